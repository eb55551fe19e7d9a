package report

import (
	"fmt"
	"slices"
	"strings"

	"eonlab/app/internal/present/answer"
	"eonlab/app/internal/present/figure"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/internal/scripting"
	"eonlab/internal/wording"
)

// Styles gives each algorithm the style of what it does, whatever it is named.
func Styles(s *scenario.Scenario) []figure.Style {
	var keys []string
	for _, algorithm := range s.Algorithms {
		algorithm.Name = ""
		// A script keeps its style while it is edited.
		keys = append(keys, strings.TrimSuffix(algorithm.Label(), scripting.Version(algorithm.Script)))
	}
	return figure.Styles(keys)
}

// MeasureTitle spells out a measure, with its abbreviation or its unit.
func MeasureTitle(measure experiment.Measure) string {
	title := wording.Capital(measure.Name)
	if isAbbreviated(measure) {
		return title + " (" + measure.Short + ")"
	} else if measure.Unit != "" {
		return title + " (" + measure.Unit + ")"
	}
	return title
}

// isAbbreviated is false where the name has the abbreviation already, as GSNR's and a format's do.
func isAbbreviated(measure experiment.Measure) bool {
	return measure.Short == strings.ToUpper(measure.Short) && !strings.Contains(measure.Name, measure.Short)
}

// MenuOf lists the measures to offer for some scenarios: the one that the first leads with, the other kinds of
// blocking, and the rest.
func MenuOf(scenarios ...*scenario.Scenario) (menu []experiment.Measure) {
	add := func(measure experiment.Measure) {
		if !slices.ContainsFunc(menu, func(m experiment.Measure) bool { return m.Key == measure.Key }) {
			menu = append(menu, measure)
		}
	}
	add(LeadMeasure(scenarios[0]))
	for _, key := range []string{"bbp", "gbps_blocking", "blocking"} {
		add(measureOf(key))
	}
	for _, s := range scenarios {
		for _, measure := range experiment.MeasuresOf(s) {
			add(measure)
		}
	}
	for _, measure := range experiment.Measures() { // so that they can be found, and asked for
		if measure.NeedsDetails() {
			add(measure)
		}
	}
	return menu
}

// SpansDecades reports whether a measure is best drawn on a log scale.
func SpansDecades(measure experiment.Measure) bool {
	return measure.IsBlocking() || measure.Key == downtimeKey
}

// IsNearlyWhole reports whether a measure lies so near 100% that its axis ends there, and is never a log scale.
func IsNearlyWhole(measure experiment.Measure) bool { return measure.Key == availabilityKey }

// Figures is a chart, with its table and what they show.
type Figures struct {
	Chart figure.Chart
	Table Table
	// Subject says what the table's cells are. Finding is empty while there are too few results.
	Subject, Finding string
	About            string // the measure

	unplotted bool // the table has a figure, or a bound on one, that the chart lacks
}

// Figures draws a measure: against load, or for a sweep along the cut. With no points the chart is an empty frame.
func (r Results) Figures(measure experiment.Measure, log bool, cut Cut) (f Figures) {
	switch {
	case r.Scenario.Sweep == nil:
		f = r.againstLoad(r.Loads(), measure, log)
		f.Finding = r.Finding(measure)
	case cut == Cut{}:
		f = r.againstLoad(r.Loads(), measure, log)
		f.Finding = r.sweep().summary(measure)
	default:
		f = r.sweep().figures(measure, log, cut)
	}
	f.About = measure.About
	return f
}

func emptyChart(measure experiment.Measure, log bool) figure.Chart {
	chart := figure.Chart{YLabel: MeasureTitle(measure), Percent: measure.Share, NearlyWhole: IsNearlyWhole(measure)}
	chart.Log = log && !chart.NearlyWhole
	if SpansDecades(measure) {
		chart.ZeroLabel = none
	}
	return chart
}

// againstLoad has a curve for each algorithm, and in a sweep for each value of it. The table has these loads.
func (r Results) againstLoad(loads []float64, measure experiment.Measure, log bool) Figures {
	f := Figures{Chart: emptyChart(measure, log), Subject: MeasureTitle(measure)}
	f.Chart.Title = f.Subject + " against load"
	if r.Scenario.Traffic.Incremental {
		f.Chart.Title = f.Subject + " against the requests offered"
	}
	f.Chart.XLabel, f.Chart.XUnit = loadTitle(r.Scenario), LoadUnit(r.Scenario)
	// A draft may hold any number; the axis takes only those that could be run.
	f.Chart.Xs = slices.DeleteFunc(slices.Clone(loads), func(load float64) bool {
		return load < 0.001 || load > scenario.MaxLoadErlang
	})
	var taken []figure.Style
	labels := r.Scenario.Labels()
	words := NamedValues(r.Scenario)
	for variant, plain := range r.Values() {
		table := plain.atLoads(loads, measure)
		f.Table.Across = table.Across
		f.Table.Columns = table.Columns
		for algorithm, row := range table.Rows {
			if variant < len(words) {
				row.Name, row.Style = words[variant]+": "+labels[algorithm], row.Style.Unlike(taken)
			}
			series := figure.Series{Name: row.Name, Style: row.Style}
			for _, point := range answer.Curve(plain.Points, algorithm) {
				if sample, ok := sampleOf(point, measure); ok {
					series.Samples = append(series.Samples, sample)
				} else if measure.Key == ninesKey {
					f.unplotted = true
				}
			}
			f.Table.Rows = append(f.Table.Rows, row)
			f.Chart.Series = append(f.Chart.Series, series)
			taken = append(taken, row.Style)
		}
	}
	if r.ByTraffic && r.Scenario.Traffic.Incremental {
		r.againstTraffic(&f)
	}
	return f
}

// Beside is Figures for a run with a second to compare it with, neither of them a sweep. The second's curves are faint,
// and have the words after their names. The finding is of the first alone.
func (r Results) Beside(second Results, words string, measure experiment.Measure, log bool) Figures {
	loads := slices.Compact(slices.Sorted(slices.Values(slices.Concat(r.Loads(), second.Loads()))))
	f := r.againstLoad(loads, measure, log)
	other := second.againstLoad(loads, measure, log)
	f.Finding, f.About = r.Finding(measure), measure.About
	for i, curve := range other.Chart.Series {
		curve.Name += " " + words
		curve.Style = curve.Style.Faint()
		for j := range curve.Samples {
			curve.Samples[j].Point = "" // it would open the first run's
		}
		f.Chart.Series = append(f.Chart.Series, curve)
		f.Table.Rows = append(f.Table.Rows, TableRow{curve.Name, curve.Style, other.Table.Rows[i].Cells})
	}
	return f
}

// Crop leaves the chart as many curves as can be told apart, and returns a caution if that is not all.
func (f *Figures) Crop() []Caution {
	curves := len(f.Chart.Series)
	if curves <= figure.StyleCount {
		return nil
	}
	f.Chart.Series = f.Chart.Series[:figure.StyleCount]
	text := fmt.Sprintf("The chart has the first %d of %d curves. The table has all.", figure.StyleCount, curves)
	return []Caution{{Grave: true, Text: text}}
}

// sampleOf has the load for its X.
func sampleOf(point experiment.Point, measure experiment.Measure) (sample figure.Sample, measured bool) {
	e := point.Estimate(measure)
	place := Place{point.Variant, point.Algorithm, point.LoadErlang}
	sample = figure.Sample{
		X:     point.LoadErlang,
		Y:     e.Mean,
		Text:  PointCell(point, measure).String(),
		Point: place.String(),
	}
	if low, high, ok := point.Bounds(measure); ok {
		sample.HalfWidth = (high - low) / 2
		sample.Skew = (low+high)/2 - e.Mean
	}
	return sample, e.N > 0
}

// Place is a point of a run.
type Place struct {
	Variant, Algorithm int
	LoadErlang         float64
}

func (p Place) String() string { return fmt.Sprint(p.Variant, p.Algorithm, p.LoadErlang) }

// ParsePlace reads the Point of a chart's sample.
func ParsePlace(text string) (p Place, err error) {
	_, err = fmt.Sscan(text, &p.Variant, &p.Algorithm, &p.LoadErlang)
	return p, err
}

// Method says how the figures were got, and how to read the cells that need it.
func (f Figures) Method(s *scenario.Scenario, finished bool) string {
	requests := RequestsWords(s)
	replications := wording.Count(s.Run.Replications, "replication")
	text := f.Subject + ": mean and 95% interval over " + replications + " of " + requests + "."
	if !finished {
		text = f.Subject + ": mean and 95% interval over the replications so far."
	} else if s.Run.Replications == 1 {
		text = f.Subject + " in one replication of " + requests + ", which gives no interval."
	}
	if s.Traffic.Incremental {
		text += " Blocking counts all the requests so far, and the network is measured after the last."
	}
	return text + f.Table.Legend()
}
