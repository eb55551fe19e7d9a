package report

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"maps"
	"slices"
	"strings"

	"eonlab/app/internal/present/field"
	"eonlab/app/internal/present/figure"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/internal/sheet"
	"eonlab/internal/sorting"
)

// MaxOverlaid is how many runs can share a chart.
const MaxOverlaid = 8

// Overlay is several runs on one chart. They go by the letters A, B and so on.
type Overlay struct {
	Runs []Results
	// Only, if set, is the label of the one algorithm to show.
	Only string
}

// Letter names the run at a position.
func Letter(position int) string { return string(rune('A' + position)) }

// labelled names each run's algorithms as if all stood in one scenario, so that k shows in all if it differs between
// runs.
func (o Overlay) labelled() (runs []Results) {
	for _, run := range o.Runs {
		s := *run.Scenario
		s.Algorithms = slices.Clone(s.Algorithms)
		for _, other := range o.Runs {
			s.Algorithms = append(s.Algorithms, other.Scenario.Algorithms...)
		}
		labels := s.Labels()
		s.Algorithms = s.Algorithms[:len(run.Scenario.Algorithms)]
		for i := range s.Algorithms {
			s.Algorithms[i].Name = labels[i]
		}
		run.Scenario = &s
		runs = append(runs, run)
	}
	return runs
}

// Algorithms lists each label once.
func (o Overlay) Algorithms() (labels []string) {
	for _, run := range o.labelled() {
		for _, label := range run.Scenario.Labels() {
			if !slices.Contains(labels, label) {
				labels = append(labels, label)
			}
		}
	}
	return labels
}

// Measures lists those that any of the runs has.
func (o Overlay) Measures() []experiment.Measure { return MenuOf(o.scenarios()...) }

// sharedCuts gives each run's first cut, if they sweep one setting along one axis.
func (o Overlay) sharedCuts() (cuts []Cut) {
	for _, run := range o.Runs {
		_, cut := Cuts(run.Scenario)
		if cut == (Cut{}) || len(cuts) > 0 && cut.Level != cuts[0].Level {
			return nil
		}
		own, first := run.sweep(), o.Runs[0].sweep()
		if own.swept.Label() != first.swept.Label() ||
			(!own.numeric || !first.numeric) && !slices.Equal(own.words, first.words) {
			return nil
		}
		cuts = append(cuts, cut)
	}
	return cuts
}

// Figures joins the runs' charts and tables: along their sweep if they share one, and else against load.
func (o Overlay) Figures(measure experiment.Measure, log bool) (joined Figures) {
	var loads []float64
	for _, run := range o.Runs {
		loads = append(loads, run.Loads()...)
	}
	slices.Sort(loads)
	loads = slices.Compact(loads)
	cuts, labels := o.sharedCuts(), o.Labels()
	oneCut := len(slices.Compact(slices.Clone(cuts))) <= 1
	runs := o.labelled()
	all := make([]Figures, len(o.Runs))
	columnXs := map[string]float64{}
	for i, run := range runs {
		if cuts != nil {
			all[i] = run.Figures(measure, log, cuts[i])
		} else {
			all[i] = run.againstLoad(loads, measure, log)
		}
		xs := loads
		if cuts != nil {
			xs = slices.Sorted(slices.Values(all[i].Chart.Xs))
		}
		for column, x := range xs {
			columnXs[all[i].Table.Columns[column]] = x
		}
	}
	joined = Figures{Chart: all[0].Chart, Subject: all[0].Subject, Table: Table{Across: all[0].Table.Across}}
	joined.About = measure.About
	if cuts == nil && (sideBySide{results: o.Runs}).differ(LoadUnit) {
		const either = "Load (Erlang, or requests that never leave)"
		joined.Chart.XLabel, joined.Chart.XUnit, joined.Table.Across = either, "", either
	}
	joined.Chart.Series, joined.Chart.Xs = nil, nil
	joined.Table.Columns = sorting.Collect(maps.Keys(columnXs), func(a, b string) int {
		return cmp.Or(cmp.Compare(columnXs[a], columnXs[b]), cmp.Compare(a, b))
	})
	if !oneCut {
		joined.Subject, joined.Chart.YLabel, joined.Chart.Title = MeasureTitle(measure), MeasureTitle(measure), MeasureTitle(measure)
	}
	var styles []figure.Style
	for position, own := range all {
		algorithms := runs[position].Scenario.Labels()
		if !oneCut {
			labels[position] += ", " + lowerFirst(cuts[position].Words(runs[position].Scenario))
		}
		for i, curve := range own.Chart.Series {
			if o.Only != "" && algorithms[i%len(algorithms)] != o.Only {
				continue
			}
			curve.Name, curve.Style = labels[position]+": "+curve.Name, curve.Style.Unlike(styles)
			for i := range curve.Samples {
				curve.Samples[i].Point = "" // it would not say of which run
			}
			row := TableRow{
				curve.Name, curve.Style, slices.Repeat([]Cell{{Value: noFigure}}, len(joined.Table.Columns)),
			}
			for column, cell := range own.Table.Rows[i].Cells {
				row.Cells[slices.Index(joined.Table.Columns, own.Table.Columns[column])] = cell
			}
			joined.Chart.Series = append(joined.Chart.Series, curve)
			joined.Table.Rows = append(joined.Table.Rows, row)
			joined.unplotted = joined.unplotted || own.unplotted
			styles = append(styles, curve.Style)
		}
	}
	return joined
}

func (o Overlay) scenarios() (scenarios []*scenario.Scenario) {
	for _, run := range o.Runs {
		scenarios = append(scenarios, run.Scenario)
	}
	return scenarios
}

func (o Overlay) differences() []Difference { return compare(o.scenarios()...) }

// Labels gives each run its letter and what sets it apart, such as "B, 400 Gb/s reach 1,500 km".
func (o Overlay) Labels() (labels []string) {
	all := o.differences()
	differences := telling(all)
	if len(differences) == 0 {
		differences = slices.DeleteFunc(all, func(d Difference) bool { return !field.Within(d.path, "run") })
	}
	for i := range o.Runs {
		labels = append(labels, brief(append([]string{Letter(i)}, phrases(differences, i)...), 3))
	}
	return labels
}

// Settings sorts the runs' settings into those that differ and those that all share.
func (o Overlay) Settings() (differing []Difference, shared []Setting) {
	shared = Describe(o.Runs[0].Scenario)
	for _, run := range o.Runs[1:] {
		own := Describe(run.Scenario)
		shared = slices.DeleteFunc(shared, func(setting Setting) bool { return !slices.Contains(own, setting) })
	}
	return o.differences(), shared
}

// Cautions lists what a reader must know to compare the runs, and then what holds for some or all of them.
func (o Overlay) Cautions(measure experiment.Measure) []Caution {
	var names []string
	var own []Caution
	whose := map[string][]string{}
	for i, run := range o.Runs {
		names = append(names, "in "+Letter(i))
		for _, caution := range run.Cautions(measure) {
			whose[caution.Text] = append(whose[caution.Text], Letter(i))
			if len(whose[caution.Text]) == 1 {
				own = append(own, caution)
			}
		}
	}
	all := sideBySide{o.Runs, names}
	cautions := present(all.otherKindsOfLoad(), all.otherTraffic("These runs"), all.otherBands(),
		otherGrids(o.Runs), otherWidths(measure, o.Runs))
	for _, caution := range own {
		caution.Unreachable = "" // no one run is to be run again
		cautions = append(cautions, caution.of(strings.Join(whose[caution.Text], ", ")))
	}
	return cautions
}

// CSV joins the runs' tables, each given as experiment.CSV writes it. Two columns at the end say whose a row is.
func (o Overlay) CSV(tables [][]byte, names []string) []byte {
	var columns []string
	read := make([][][]string, len(tables))
	for i, table := range tables {
		read[i], _ = csv.NewReader(bytes.NewReader(table)).ReadAll() // it is our own
		for _, column := range read[i][0] {
			if !slices.Contains(columns, column) {
				columns = append(columns, column)
			}
		}
	}
	rows := [][]string{slices.Concat(columns, []string{"run", "run_name"})}
	labels := o.Labels()
	for i, table := range read {
		for _, cells := range table[1:] {
			row := make([]string, len(columns))
			for at, cell := range cells {
				row[slices.Index(columns, table[0][at])] = cell
			}
			rows = append(rows, append(row, sheet.Guard(labels[i]), sheet.Guard(names[i])))
		}
	}
	var joined bytes.Buffer
	_ = csv.NewWriter(&joined).WriteAll(rows) // a buffer takes every write
	return joined.Bytes()
}
