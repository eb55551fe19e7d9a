package report

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"eonlab/app/internal/present/answer"
	"eonlab/app/internal/present/field"
	"eonlab/app/internal/present/figure"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/internal/sorting"
	"eonlab/internal/wording"
)

// Cut is what a sweep's chart has for each value: a measure at a load, or the load carried at a level of blocking.
// With neither, the chart has a whole curve against load for each.
type Cut struct{ LoadErlang, Level float64 }

// Words names a cut of the scenario's sweep.
func (c Cut) Words(s *scenario.Scenario) string {
	switch {
	case c.Level > 0:
		return "Load carried at " + wording.Percent(c.Level, 1)
	case c.LoadErlang > 0:
		return "At " + LoadWords(s, c.LoadErlang)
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
	floorLoad, floors := onlyFloors(s)
	switch {
	case floors: // a chart of the load carried would be empty
		return cuts, Cut{LoadErlang: floorLoad}
	case ownLoads:
		return cuts, Cut{Level: answer.HighLevel}
	case s.Variants() <= 2 && len(loads) > 2:
		return cuts, Cut{}
	}
	return cuts, cuts[len(loads)/2]
}

// onlyFloors reports whether the search for each value's loads found nothing but the one that shows its floor.
func onlyFloors(s *scenario.Scenario) (load float64, floors bool) {
	own := s.Sweep.Loads
	if len(own) == 0 || len(own[0]) != 1 || !answer.StartsNearlyEmpty(own[0]) {
		return 0, false
	}
	return own[0][0], !slices.ContainsFunc(own, func(loads []float64) bool { return !slices.Equal(loads, own[0]) })
}

// Swept is the setting that a scenario sweeps. It is empty if there is none.
func Swept(s *scenario.Scenario) (value scenario.Value) {
	if s.Sweep != nil {
		value, _ = s.Get(s.Sweep.Setting)
	}
	return value
}

// labelInSentence leaves the name of an algorithm or a format as it is.
func labelInSentence(value scenario.Value) string {
	if value.Owner != "" {
		return value.Label()
	}
	return lowerFirst(value.Label())
}

// gridNames are what the field calls these slots.
var gridNames = map[string]string{"12.5": " (flexible grid)", "50": " (fixed grid)"}

// ValueWords words each value of the sweep, if there is one.
func ValueWords(s *scenario.Scenario) (words []string) {
	swept := Swept(s)
	for i := 0; s.Sweep != nil && i < len(s.Sweep.Values); i++ {
		text := s.Sweep.Values[i]
		words = append(words, swept.Words(text))
		if swept.Path == "spectrum.gridGHz" {
			words[i] += gridNames[text]
		}
	}
	return words
}

// NamedValues is ValueWords for where nothing else names the setting, which a bare number needs.
func NamedValues(s *scenario.Scenario) []string {
	words, swept := ValueWords(s), Swept(s)
	for i := 0; swept.Unit == "" && len(swept.Choices()) == 0 && i < len(words); i++ {
		words[i] = labelInSentence(swept) + " " + words[i]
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
		w.xs = append(w.xs, x)
		w.order = append(w.order, i)
		w.numeric = w.numeric && err == nil && math.Abs(x) < 1e12
	}
	for i := 0; !w.numeric && i < len(w.xs); i++ {
		w.xs[i] = float64(i)
	}
	sorting.By(w.order, func(a, b int) int { return cmp.Compare(w.xs[a], w.xs[b]) })
	return w
}

func (w sweep) figures(measure experiment.Measure, log bool, cut Cut) Figures {
	atLoad := " at " + LoadWords(w.Scenario, cut.LoadErlang)
	f := Figures{Chart: emptyChart(measure, log), Table: w.emptyTable(), Subject: MeasureTitle(measure) + atLoad}
	f.Chart.YLabel = shortTitle(measure) + atLoad
	if cut.Level > 0 {
		measure = BlockingOr(measure, w.Scenario)
		f.Subject = cut.Words(w.Scenario) + " " + shortName(measure) + " (" + LoadUnit(w.Scenario) + ")"
		f.Chart = figure.Chart{YLabel: f.Subject}
	}
	f.Chart.Title = f.Subject + " against " + labelInSentence(w.swept)
	f.Chart.XLabel = w.swept.Label()
	f.Chart.Xs = w.xs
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
			row.Cells = append(row.Cells, r.cell)
			readings[algorithm] = append(readings[algorithm], r)
			if r.plotted {
				series.Samples = append(series.Samples, r.sample)
			} else if r.known || r.carried.Place != answer.Unknown {
				f.unplotted = true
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

// shortName is shortTitle within a sentence, and without a unit.
func shortName(measure experiment.Measure) string {
	if isAbbreviated(measure) {
		return measure.Short
	}
	return measure.Name
}

// summary is the finding for whole curves. For blocking it is of the load carried, if the values have loads of their
// own or all pass the level. Else it is of the heaviest load that all have.
func (w sweep) summary(measure experiment.Measure) string {
	cuts, _ := Cuts(w.Scenario)
	cuts = slices.DeleteFunc(cuts, func(c Cut) bool { return c.LoadErlang == 0 })
	if measure.IsBlocking() {
		carried := w.figures(measure, false, Cut{Level: answer.HighLevel})
		passes := len(w.Scenario.Sweep.Loads) > 0
		for algorithm, curve := range carried.Chart.Series {
			passes = passes || len(curve.Samples) == len(w.words) && w.canAffect(algorithm)
		}
		if passes || len(cuts) == 0 {
			return carried.Finding
		}
	}
	if len(cuts) == 0 {
		return "Each value was run at loads of its own, so compare the " + shortName(measure) +
			" where the curves overlap."
	}
	return w.figures(measure, false, cuts[len(cuts)-1]).Finding
}
