package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"eonlab/app/internal/present/answer"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
)

// WhenRead says when the state of the network is measured, to follow the word "means".
func WhenRead(s *scenario.Scenario) string {
	if s.Traffic.Incremental {
		return "of the network after its last request"
	}
	return "of the network as the requests find it"
}

// filled is the traffic that a network whose requests never leave has taken when it begins to block. It reads the
// longest filling, of which the shorter ones are the start.
func (r Results) filled(blocking experiment.Measure) NotedTable {
	longest := slices.Max(r.Scenario.Traffic.Loads)
	at := func(heading, key string) column {
		measure := measureOf(key)
		read := func(p experiment.Point) Cell { return PointCell(p, measure) }
		return column{heading: heading, loadErlang: longest, read: read}
	}
	table := NotedTable{Heading: "Traffic carried when blocking begins", Table: r.table([]column{
		at("At the first block (Tb/s)", "tbps_at_first_block"),
		at("At 1% "+shortName(blocking)+" (Tb/s)", "tbps_at_1pct_"+blocking.Key),
	})}
	table.Notes = []string{"Each replication is read just before its first blocked request, and again when the " +
		"blocking of all its requests so far first reaches 1%." + table.Legend()}
	if table.has(func(cell Cell) bool { return cell.Value == notReached }) {
		table.Notes = append(table.Notes, fmt.Sprintf("“Not reached” means that %s were too few: offer more.",
			LoadWords(r.Scenario, longest)))
	}
	return table
}

const notReached = "not reached"

func isOfFilling(measure experiment.Measure) bool { return strings.HasPrefix(measure.Key, "tbps_at_") }

// notReachedCell is for a point at which some replication ended before the moment that a measure is read at.
func notReachedCell(point experiment.Point, measure experiment.Measure) Cell {
	short := 0
	for _, result := range point.Results {
		if math.IsNaN(measure.Of(result)) {
			short++
		}
	}
	in := fmt.Sprintf("in %d of %d replications", short, len(point.Results))
	return Cell{Value: notReached, Interval: in, Detail: in}
}

// againstTraffic puts the Tb/s offered on the x axis of a chart against load. All algorithms meet the same requests, so
// each load takes the figure of the one that has most replications.
func (r Results) againstTraffic(f *Figures) {
	offered := measureOf("offered_tbps")
	f.Chart.Title = f.Subject + " against the traffic offered"
	f.Chart.XLabel, f.Chart.XUnit, f.Chart.Xs = MeasureTitle(offered), offered.Unit, nil
	algorithms := len(r.Scenario.Algorithms)
	for variant, plain := range r.Values() {
		tbps := map[float64]experiment.Estimate{}
		for algorithm := range algorithms {
			for _, point := range answer.Curve(plain.Points, algorithm) {
				e := point.Estimate(offered)
				if e.N > tbps[point.LoadErlang].N {
					tbps[point.LoadErlang] = e
				}
			}
		}
		for _, series := range f.Chart.Series[variant*algorithms:][:algorithms] {
			for i := range series.Samples {
				sample := &series.Samples[i]
				sample.X = answer.Rounded(tbps[sample.X].Mean, 4)
			}
		}
	}
}

// otherKindsOfLoad warns of a chart whose x axis counts two different things.
func (all sideBySide) otherKindsOfLoad() Caution {
	if !all.differ(LoadUnit) {
		return Caution{}
	}
	return Caution{
		Grave: true,
		Lead:  "Only in some of these runs do requests leave, so their loads cannot be compared.",
		Text: "Only in some of these runs do requests leave. Their loads are in Erlang, and those of the others are " +
			"numbers of requests, so the curves cannot be compared.",
	}
}

// timedWithDetails is for a time that includes more than the algorithm's work.
func (r Results) timedWithDetails(measure experiment.Measure) Caution {
	if measure.Key != "us_per_request" || !r.Scenario.Run.Details {
		return Caution{}
	}
	return Caution{
		Text: "These times include the measuring of fragmentation. Turn that off to time the algorithms alone.",
	}
}
