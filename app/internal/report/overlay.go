package report

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strings"

	"eonlab/app/internal/field"
	"eonlab/app/internal/figure"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/internal/sheet"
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
	labels := o.Labels()
	for position, run := range o.Runs {
		chart = Chart(run.Scenario, run.Points, measure, log)
		own := run.atLoads(loads, measure)
		table.Columns = own.Columns
		for i, curve := range chart.Series {
			if o.Only != "" && curve.Name != o.Only {
				continue
			}
			curve.Name, curve.Style = labels[position]+": "+curve.Name, curve.Style.Unlike(styles)
			series, styles = append(series, curve), append(styles, curve.Style)
			table.Rows = append(table.Rows, TableRow{curve.Name, curve.Style, own.Rows[i].Cells})
		}
	}
	chart.Series, chart.Xs = series[:min(len(series), figure.StyleCount)], nil
	return chart, table
}

func (o Overlay) differences() []Difference {
	scenarios := make([]*scenario.Scenario, len(o.Runs))
	for i, run := range o.Runs {
		scenarios[i] = run.Scenario
	}
	return compare(scenarios...)
}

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
	var names, texts []string
	whose := map[string][]string{}
	for i, run := range o.Runs {
		names = append(names, "in "+Letter(i))
		for _, text := range Notes(run.Cautions(measure)) {
			if whose[text] = append(whose[text], Letter(i)); len(whose[text]) == 1 {
				texts = append(texts, text)
			}
		}
	}
	cautions := present(otherTraffic("These runs", names, o.Runs), otherWidths(measure, o.Runs))
	for _, text := range texts {
		cautions = append(cautions, Caution{Text: strings.Join(whose[text], ", ") + ": " + text})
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
	rows, labels := [][]string{slices.Concat(columns, []string{"run", "run_name"})}, o.Labels()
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
