package report

import (
	"slices"

	"eonlab/app/internal/figure"
	"eonlab/engine/experiment"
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

// Algorithms lists each label once.
func (o Overlay) Algorithms() (labels []string) {
	for _, run := range o.Runs {
		for _, label := range run.Scenario.Labels() {
			if !slices.Contains(labels, label) {
				labels = append(labels, label)
			}
		}
	}
	return labels
}

// Figures returns the chart and its table. The chart has as many curves as can be told apart; the table has all.
func (o Overlay) Figures(measure experiment.Measure, log bool) (chart figure.Chart, table Table) {
	var loads []float64
	for _, run := range o.Runs {
		loads = append(loads, run.Loads()...)
	}
	slices.Sort(loads)
	loads = slices.Compact(loads)
	var series []figure.Series
	var styles []figure.Style
	for position, run := range o.Runs {
		chart = Chart(run.Scenario, run.Points, measure, log)
		own := run.atLoads(loads, measure)
		table.Columns = own.Columns
		for i, curve := range chart.Series {
			if o.Only != "" && curve.Name != o.Only {
				continue
			}
			curve.Name, curve.Style = Letter(position)+": "+curve.Name, curve.Style.Unlike(styles)
			series, styles = append(series, curve), append(styles, curve.Style)
			table.Rows = append(table.Rows, TableRow{curve.Name, curve.Style, own.Rows[i].Cells})
		}
	}
	chart.Series, chart.Xs = series[:min(len(series), figure.StyleCount)], nil
	return chart, table
}

// Difference is a setting with its value in each run.
type Difference struct {
	Name   string
	Values []string
}

// Settings sorts the runs' settings into those that differ and those that all share.
func (o Overlay) Settings() (differing []Difference, shared []Setting) {
	var all []Difference
	for _, run := range o.Runs {
		for i, setting := range Describe(run.Scenario) {
			if i == len(all) {
				all = append(all, Difference{Name: setting.Name})
			}
			all[i].Values = append(all[i].Values, setting.Value)
		}
	}
	for _, d := range all {
		if slices.Min(d.Values) == slices.Max(d.Values) {
			shared = append(shared, Setting{d.Name, d.Values[0]})
		} else {
			differing = append(differing, d)
		}
	}
	return differing, shared
}
