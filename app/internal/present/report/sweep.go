package report

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"eonlab/app/internal/present/answer"
	"eonlab/app/internal/present/field"
	"eonlab/app/internal/present/figure"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// Cut is what a sweep's chart has for each value: a measure at a load, or the load carried at a level of blocking.
// With neither, the chart has a whole curve against load for each.
type Cut struct{ LoadErlang, Level float64 }

func (c Cut) String() string {
	switch {
	case c.Level > 0:
		return "Load carried at " + wording.Percent(c.Level, 1)
	case c.LoadErlang > 0:
		return "At " + wording.Exact(c.LoadErlang) + " Erlang"
	}
	return "Against load"
}

// Cuts lists those that the scenario's loads allow, and the one to show first.
func Cuts(s *scenario.Scenario) (cuts []Cut, first Cut) {
	if s.Sweep == nil {
		return []Cut{{}}, Cut{}
	}
	loads := slices.Sorted(slices.Values(s.LoadsOf(0)))
	for variant := range s.Variants() {
		loads = slices.DeleteFunc(loads, func(load float64) bool { return !slices.Contains(s.LoadsOf(variant), load) })
	}
	for _, load := range loads {
		cuts = append(cuts, Cut{LoadErlang: load})
	}
	ownLoads := len(s.Sweep.Loads) > 0
	if ownLoads || len(loads) != 1 {
		cuts = append(cuts, Cut{Level: answer.HighLevel}, Cut{Level: answer.LowLevel}, Cut{})
	}
	switch {
	case ownLoads:
		return cuts, Cut{Level: answer.HighLevel}
	case s.Variants() <= 2 && len(loads) > 2:
		return cuts, Cut{}
	}
	return cuts, cuts[len(loads)/2]
}

// Swept is the setting that a scenario sweeps. It is empty if there is none.
func Swept(s *scenario.Scenario) (value scenario.Value) {
	if s.Sweep != nil {
		value, _ = s.Get(s.Sweep.Setting)
	}
	return value
}

// gridNames are what the field calls these slots.
var gridNames = map[string]string{"12.5": " (flexible grid)", "50": " (fixed grid)"}

// ValueWords words each value of the sweep, if there is one.
func ValueWords(s *scenario.Scenario) (words []string) {
	swept := Swept(s)
	for i := 0; s.Sweep != nil && i < len(s.Sweep.Values); i++ {
		text := s.Sweep.Values[i]
		if words = append(words, swept.Words(text)); swept.Path == "spectrum.gridGHz" {
			words[i] += gridNames[text]
		}
	}
	return words
}

// NamedValues is ValueWords for where nothing else names the setting, which a bare number needs.
func NamedValues(s *scenario.Scenario) []string {
	words, swept := ValueWords(s), Swept(s)
	for i := 0; swept.Unit == "" && len(swept.Choices()) == 0 && i < len(words); i++ {
		words[i] = lowerFirst(swept.Label()) + " " + words[i]
	}
	return words
}

// SweepWords says briefly what is swept, such as "400 Gb/s reach, 500 km to 3,000 km".
func SweepWords(s *scenario.Scenario) string {
	w := Results{Scenario: s}.sweep()
	if w.numeric {
		return w.swept.Label() + ", " + w.words[w.order[0]] + " to " + w.words[w.order[len(w.order)-1]]
	}
	return w.swept.Label() + ", " + wording.ShortList(w.words, 4)
}

// sweep is a sweep's results with its axis. Its lists go by the position of a value.
type sweep struct {
	Results
	swept  scenario.Value
	values []Results
	words  []string
	xs     []float64
	// numeric values stand at their own X. Others, and a mere pair, stand side by side by name.
	numeric bool
	order   []int // from left to right
}

func (r Results) sweep() sweep {
	w := sweep{Results: r, swept: Swept(r.Scenario), values: r.Values(), words: ValueWords(r.Scenario)}
	w.numeric = len(w.words) > 2 && (w.swept.Kind == scenario.KindWhole || w.swept.Kind == scenario.KindNumber)
	for i, text := range r.Scenario.Sweep.Values {
		x, err := strconv.ParseFloat(field.Shown(r.Scenario, w.swept.Setting, text), 64)
		w.xs, w.order, w.numeric = append(w.xs, x), append(w.order, i), w.numeric && err == nil && math.Abs(x) < 1e12
	}
	for i := 0; !w.numeric && i < len(w.xs); i++ {
		w.xs[i] = float64(i)
	}
	slices.SortFunc(w.order, func(a, b int) int { return cmp.Compare(w.xs[a], w.xs[b]) })
	return w
}

// reading is one algorithm's figure at one value.
type reading struct {
	cell    Cell
	sample  figure.Sample
	plotted bool
}

func (w sweep) read(variant, algorithm int, measure experiment.Measure, cut Cut) (r reading) {
	r.cell.Value = "–"
	if len(w.Points) == 0 {
		return r
	}
	plain := w.values[variant]
	if cut.Level > 0 {
		carried := plain.carried(algorithm, measure, cut.Level)
		r.cell, r.plotted = carriedCell(carried), carried.Place == answer.Interpolated
		r.sample = figure.Sample{Y: carried.Mean, HalfWidth: carried.HalfWidth, Text: r.cell.String(), Point: Place{variant, algorithm, carried.HighErlang}.String()}
	} else if point, found := plain.Point(algorithm, cut.LoadErlang); found {
		r.cell = PointCell(point, measure)
		r.sample, r.plotted = sampleOf(point, measure)
	}
	r.sample.X = w.xs[variant]
	return r
}

func (w sweep) figures(measure experiment.Measure, log bool, cut Cut) Figures {
	f := Figures{Chart: emptyChart(measure, log), Table: w.emptyTable(), Subject: MeasureTitle(measure) + " at " + wording.Exact(cut.LoadErlang) + " Erlang"}
	f.Chart.YLabel = shortTitle(measure) + " at " + wording.Exact(cut.LoadErlang) + " Erlang"
	if cut.Level > 0 {
		measure = blockingOr(measure)
		f.Subject = cut.String() + " " + lowerFirst(shortTitle(measure)) + " (Erlang)"
		f.Chart = figure.Chart{YLabel: f.Subject}
	}
	f.Chart.Title, f.Chart.XLabel, f.Chart.Xs = f.Subject+" against "+lowerFirst(w.swept.Label()), w.swept.Label(), w.xs
	if w.numeric {
		f.Chart.XLabel, f.Chart.XUnit = field.Label(w.swept.Label(), w.swept.Setting), field.Unit(w.swept.Setting)
	} else {
		f.Chart.XNames = w.words
	}
	for _, variant := range w.order {
		f.Table.Columns = append(f.Table.Columns, w.words[variant])
	}
	f.Table.Across = w.swept.Label()
	readings := make([][]reading, len(f.Table.Rows))
	for algorithm := range f.Table.Rows {
		row := &f.Table.Rows[algorithm]
		series := figure.Series{Name: row.Name, Style: row.Style, Unjoined: !w.numeric}
		for _, variant := range w.order {
			r := w.read(variant, algorithm, measure, cut)
			if row.Cells, readings[algorithm] = append(row.Cells, r.cell), append(readings[algorithm], r); r.plotted {
				series.Samples = append(series.Samples, r.sample)
			}
		}
		f.Chart.Series = append(f.Chart.Series, series)
	}
	f.Finding = w.finding(readings, measure, cut)
	return f
}

// shortTitle is a measure's abbreviation, if it has one.
func shortTitle(measure experiment.Measure) string {
	if isAbbreviated(measure) {
		return measure.Short
	}
	return MeasureTitle(measure)
}

// summary is the finding for whole curves: the load carried if every value has one, or else the heaviest load.
func (w sweep) summary(measure experiment.Measure) string {
	cuts, _ := Cuts(w.Scenario)
	carried := w.figures(measure, false, Cut{Level: answer.HighLevel})
	whole := slices.ContainsFunc(carried.Chart.Series, func(s figure.Series) bool { return len(s.Samples) == len(w.words) })
	cuts = slices.DeleteFunc(cuts, func(c Cut) bool { return c.LoadErlang == 0 })
	if whole && IsBlocking(measure) || len(cuts) == 0 {
		return carried.Finding
	}
	return w.figures(measure, false, cuts[len(cuts)-1]).Finding
}

func (w sweep) cautions(measure experiment.Measure) []Caution {
	var names []string
	var ordered []Results
	var lastValue string
	named := NamedValues(w.Scenario)
	for _, variant := range w.order {
		if len(w.values[variant].Points) > 0 {
			names, ordered, lastValue = append(names, "at "+w.words[variant]), append(ordered, w.values[variant]), named[variant]
		}
	}
	if len(ordered) == 0 {
		return nil
	}
	last := ordered[len(ordered)-1]
	traffic, reach := otherTraffic("These points", names, ordered), last.outOfReach()
	switch {
	case traffic.Unreachable != "":
		reach = Caution{}
	case w.swept.ChangesReach && !w.redraws() && slices.ContainsFunc(ordered, Results.hasUnreachable):
		reach = Caution{Unreachable: scenario.Redraw, Text: "Requests out of reach count as blocked, so that none is swapped for an easier one. They are " +
			shareOf(ordered[0].unreachable()) + " of all " + names[0] + " and " + shareOf(last.unreachable()) + " " + names[len(names)-1] + ", and no lighter load removes that floor."}
		if count, _ := last.unreachable(); count > 0 && field.Within(w.swept.Field, "regenerators") {
			reach.Text += last.linksTooLong()
		}
	case reach.Text != "" && (w.swept.Path == "traffic.unreachable" || rateMix(last.Scenario) != rateMix(ordered[0].Scenario)):
		reach.Text = wording.Capital(names[len(names)-1]) + ": " + reach.Text
	}
	if w.swept.Path == "traffic.unreachable" {
		traffic.Unreachable, reach.Unreachable = "", ""
	}
	floor := last.routerFloor(measure)
	if floor.Text != "" && field.Within(w.swept.Field, "algorithms") {
		floor.Text = strings.Replace(floor.Text, ": ", ", with "+lastValue+": ", 1)
	}
	var ofAnyValue []Caution // of each kind, that of the first value that has one
	for _, plain := range ordered {
		own := slices.Concat([]Caution{plain.unsettledSFR(measure)}, plain.signalCautions(measure), plain.protectionCautions(measure))
		for i := range ofAnyValue {
			own[i] = cmp.Or(ofAnyValue[i], own[i])
		}
		ofAnyValue = own
	}
	return present(slices.Concat([]Caution{
		{Text: UndecidedNote(w.Points), Grave: true}, w.bestPower(), traffic, reach, floor, otherGrids(ordered), otherWidths(measure, ordered),
	}, ofAnyValue, []Caution{w.truncated()})...)
}

// Unplotted explains the loads carried that a table words and its chart lacks.
func (f Figures) Unplotted() []Caution {
	lacks := func(cell Cell) bool {
		return slices.ContainsFunc([]string{"under ", "over ", "between "}, func(word string) bool { return strings.HasPrefix(cell.Value, word) })
	}
	if !f.Table.has(lacks) {
		return nil
	}
	return []Caution{{Text: "A point is missing where the loads do not enclose that level of blocking: see the table. With a floor above the level, no load is carried at it."}}
}
