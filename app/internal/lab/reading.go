package lab

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"eonlab/app/internal/figure"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// Styles gives each algorithm the style of what it does, whatever it is named.
func Styles(s *scenario.Scenario) []figure.Style {
	var keys []string
	for _, algorithm := range s.Algorithms {
		algorithm.Name = ""
		keys = append(keys, algorithm.Label())
	}
	return figure.Styles(keys)
}

// MeasureTitle spells out a measure, with its abbreviation or its unit.
func MeasureTitle(measure experiment.Measure) string {
	title := strings.ToUpper(measure.Name[:1]) + measure.Name[1:]
	if measure.Short == strings.ToUpper(measure.Short) {
		return title + " (" + measure.Short + ")"
	} else if measure.Unit != "" {
		return title + " (" + measure.Unit + ")"
	}
	return title
}

// IsBlocking reports whether a measure is zero exactly when no request was blocked.
func IsBlocking(measure experiment.Measure) bool {
	return measure.Key == "bbp" || measure.Key == "blocking"
}

// Reading is an estimate in words. Interval is empty where there is none.
type Reading struct{ Value, Interval string }

func (r Reading) String() string { return strings.TrimSpace(r.Value + " " + r.Interval) }

// Read words a point's measure, to the precision that its interval supports.
func Read(point experiment.Point, measure experiment.Measure) Reading {
	if IsBlocking(measure) && point.Blocked == 0 {
		return noneIn(point.Requests)
	}
	return ReadEstimate(point.Estimate(measure), measure.Share)
}

func noneIn(requests int64) Reading {
	return Reading{Value: "none in " + figure.Fixed(float64(requests), 0)}
}

// ReadEstimate words an estimate, as a percentage if it is a share.
func ReadEstimate(e experiment.Estimate, share bool) Reading {
	if e.N == 0 {
		return Reading{Value: "–"}
	}
	unit := ""
	if share {
		e.Mean, e.HalfWidth, unit = 100*e.Mean, 100*e.HalfWidth, "%"
	}
	decimals := figure.Decimals(e.Mean, 3)
	if !e.HasInterval() || e.HalfWidth <= 1e-12*math.Abs(e.Mean) { // equal samples leave a rounding error
		return Reading{Value: figure.Fixed(e.Mean, decimals) + unit}
	}
	decimals = min(figure.Decimals(e.HalfWidth, 2), max(decimals, figure.Decimals(e.HalfWidth, 1)), decimals+3)
	return Reading{figure.Fixed(e.Mean, decimals) + unit, "± " + figure.Fixed(e.HalfWidth, decimals)}
}

// Chart plots a measure against load. With no points it is an empty frame with the scenario's legend.
func Chart(s *scenario.Scenario, points []experiment.Point, measure experiment.Measure, log bool) figure.Chart {
	chart := figure.Chart{
		Title: MeasureTitle(measure) + " against load", XLabel: "Offered load (Erlang)", XUnit: "Erlang",
		YLabel: MeasureTitle(measure), Percent: measure.Share, Log: log,
	}
	// A draft may hold any number; the axis takes only those that could be run.
	chart.Xs = slices.DeleteFunc(slices.Clone(s.Traffic.Loads), func(load float64) bool { return load < 0.001 || load > scenario.MaxLoadErlang })
	if IsBlocking(measure) {
		chart.ZeroLabel = "none"
	}
	styles := Styles(s)
	for i, label := range s.Labels() {
		chart.Series = append(chart.Series, figure.Series{Name: label, Style: styles[i]})
	}
	for _, point := range points {
		if e, series := point.Estimate(measure), &chart.Series[point.Algorithm]; e.N > 0 {
			sample := figure.Sample{X: point.LoadErlang, Y: e.Mean, HalfWidth: e.HalfWidth, Text: Read(point, measure).String()}
			series.Samples = append(series.Samples, sample)
		}
	}
	return chart
}

// Point finds the results of one algorithm at one load, if there are any yet.
func (r *Run) Point(algorithm int, loadErlang float64) (experiment.Point, bool) {
	for _, point := range r.Points() {
		if point.Algorithm == algorithm && point.LoadErlang == loadErlang {
			return point, true
		}
	}
	return experiment.Point{}, false
}

// Loads lists the run's loads in ascending order.
func (r *Run) Loads() []float64 { return slices.Sorted(slices.Values(r.Scenario.Traffic.Loads)) }

// Table is readings with a row for each algorithm.
type Table struct {
	Columns []string
	Rows    []TableRow
}

// TableRow has a reading for each column.
type TableRow struct {
	Name     string
	Style    figure.Style
	Readings []Reading
}

func emptyTable(s *scenario.Scenario) (table Table) {
	styles := Styles(s)
	for i, label := range s.Labels() {
		table.Rows = append(table.Rows, TableRow{Name: label, Style: styles[i]})
	}
	return table
}

type column struct {
	heading    string
	loadErlang float64
	read       func(experiment.Point) Reading
}

func (r *Run) table(columns []column) Table {
	table := emptyTable(r.Scenario)
	for _, c := range columns {
		table.Columns = append(table.Columns, c.heading)
		for algorithm := range table.Rows {
			reading := Reading{Value: "–"}
			if point, found := r.Point(algorithm, c.loadErlang); found {
				reading = c.read(point)
			}
			table.Rows[algorithm].Readings = append(table.Rows[algorithm].Readings, reading)
		}
	}
	return table
}

// ByLoad tabulates a measure at each load.
func (r *Run) ByLoad(measure experiment.Measure) Table { return r.atLoads(r.Loads(), measure) }

func (r *Run) atLoads(loads []float64, measure experiment.Measure) Table {
	var columns []column
	for _, load := range loads {
		columns = append(columns, column{figure.Number(load, 6) + " Erlang", load, func(p experiment.Point) Reading { return Read(p, measure) }})
	}
	return r.table(columns)
}

// ByCause tabulates the share of requests that each cause blocked at one load. It leaves out the causes that the
// scenario rules out or that a run rarely meets, unless they occurred.
func (r *Run) ByCause(loadErlang float64) Table {
	var columns []column
	for _, cause := range sim.Causes() {
		measure := experiment.BlockingByCause(cause)
		rare := cause == sim.OutOfReach || cause == sim.Undecided
		if rare && !slices.ContainsFunc(r.Points(), func(p experiment.Point) bool { return p.Estimate(measure).Mean > 0 }) {
			continue
		}
		name := cause.String()
		columns = append(columns, column{strings.ToUpper(name[:1]) + name[1:], loadErlang, func(p experiment.Point) Reading {
			if mean := p.Estimate(measure).Mean; mean > 0 {
				return Reading{Value: figure.Percent(mean, 3)}
			}
			return Reading{Value: "none"}
		}})
	}
	return r.table(columns)
}

// ByRate tabulates the share of each rate's requests that was blocked at one load. Many rates are pooled into bands.
func (r *Run) ByRate(loadErlang float64) Table {
	const maxColumns = 6
	rates := r.Scenario.LineRates()
	order := make([]int, len(rates))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(rates[a].Gbps, rates[b].Gbps) })
	var columns []column
	for band := range slices.Chunk(order, max(1, (len(rates)+maxColumns-1)/maxColumns)) {
		heading := figure.Number(rates[band[0]].Gbps, 6)
		if len(band) > 1 {
			heading = fmt.Sprintf("%s–%s", heading, figure.Number(rates[band[len(band)-1]].Gbps, 6))
		}
		columns = append(columns, column{heading + " Gb/s", loadErlang, func(p experiment.Point) Reading { return readBand(p, band) }})
	}
	return r.table(columns)
}

func readBand(point experiment.Point, band []int) Reading {
	var requests, blocked int64
	for _, result := range point.Results {
		for _, rate := range band {
			if rate < min(len(result.RequestsByRate), len(result.BlockedByRate)) {
				requests, blocked = requests+result.RequestsByRate[rate], blocked+result.BlockedByRate[rate]
			}
		}
	}
	switch {
	case requests == 0:
		return Reading{Value: "no requests"}
	case blocked == 0:
		return noneIn(requests)
	}
	return Reading{Value: figure.Percent(float64(blocked)/float64(requests), 3)}
}
