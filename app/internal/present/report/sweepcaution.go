package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"eonlab/app/internal/present/answer"
	"eonlab/app/internal/present/field"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// sideBySide is results that a reader will compare, from left to right, with words such as "at 800 km" for each.
type sideBySide struct {
	results []Results
	names   []string
}

func (w sweep) cautions(measure experiment.Measure) []Caution {
	var all sideBySide
	for _, variant := range w.order {
		if len(w.Points) > 0 && len(w.values[variant].Points) > 0 {
			all.results = append(all.results, w.values[variant])
			all.names = append(all.names, "at "+w.words[variant])
		}
	}
	if len(all.results) == 0 {
		return nil
	}
	traffic := all.otherTraffic("These points")
	var reach Caution
	if traffic.Unreachable == "" {
		reach = w.outOfReachAlong(all)
	}
	if w.swept.Path == "traffic.unreachable" {
		traffic.Unreachable, reach.Unreachable = "", ""
	}
	cautions := []Caution{
		undecided(w.Points), w.nothingCarried(measure), w.bestPower(), all.otherBands(), traffic, reach,
		w.routerFloorAlong(measure), otherGrids(all.results), otherWidths(measure, all.results),
	}
	var ofAnyValue []Caution // of each kind, that of the first value that has one
	for _, plain := range all.results {
		own := plain.subjectCautions(measure)
		for i := range ofAnyValue {
			own[i] = cmp.Or(ofAnyValue[i], own[i])
		}
		ofAnyValue = own
	}
	return present(append(cautions, ofAnyValue...)...)
}

// outOfReachAlong tells of the requests out of reach, for values that met the same requests.
func (w sweep) outOfReachAlong(all sideBySide) Caution {
	last := all.results[len(all.results)-1]
	if w.swept.ChangesReach && !w.redraws() && slices.ContainsFunc(all.results, Results.hasUnreachable) {
		shares := all.course(Results.unreachableShare)
		caution := Caution{
			Lead: "Requests out of reach count as blocked: " + shares + ".",
			Text: "Requests out of reach count as blocked, so that none is swapped for an easier one. " +
				"Their share of all requests is " + shares + ", and no lighter load removes that floor.",
			Unreachable: scenario.Redraw,
		}
		if last.hasUnreachable() && field.Within(w.swept.Field, "regenerators") {
			caution.Text += last.linksTooLong()
		}
		return caution
	}
	caution := last.outOfReach()
	differs := w.swept.Path == "traffic.unreachable" || rateMix(last.Scenario) != rateMix(all.results[0].Scenario)
	if caution.Text != "" && differs {
		return caution.of(wording.Capital(all.names[len(all.names)-1]))
	}
	return caution
}

// course words a share at both ends, and wherever between them it is lower or higher than at either.
func (all sideBySide) course(share func(Results) float64) string {
	shares := make([]float64, len(all.results))
	for i, r := range all.results {
		shares[i] = share(r)
	}
	last := len(shares) - 1
	words := func(i int) string { return wording.Percent(shares[i], 2) }
	shown := []int{0, last}
	for _, extreme := range []float64{slices.Min(shares), slices.Max(shares)} {
		i := slices.Index(shares, extreme)
		if words(i) != words(0) && words(i) != words(last) {
			shown = append(shown, i)
		}
	}
	slices.Sort(shown)
	var phrases []string
	for _, i := range slices.Compact(shown) {
		phrases = append(phrases, words(i)+" "+all.names[i])
	}
	return wording.List(phrases)
}

// routerFloorAlong gives the floor of the last value that has one, and names that value if others may differ.
func (w sweep) routerFloorAlong(measure experiment.Measure) Caution {
	for i, variant := range slices.Backward(w.order) {
		floor := w.values[variant].routerFloor(measure)
		if floor.Text == "" {
			continue
		}
		if i < len(w.order)-1 || field.Within(w.swept.Field, "algorithms") {
			with := ", with " + NamedValues(w.Scenario)[variant] + ": "
			floor.Lead = strings.Replace(floor.Lead, ": ", with, 1)
			floor.Text = strings.Replace(floor.Text, ": ", with, 1)
		}
		return floor
	}
	return Caution{}
}

// nothingCarried explains why a sweep of the load carried was run at one light load only.
func (w sweep) nothingCarried(measure experiment.Measure) Caution {
	load, floors := onlyFloors(w.Scenario)
	blocking := BlockingOr(measure, w.Scenario)
	blocksLess := func(p experiment.Point) bool { return p.Estimate(blocking).Mean < answer.HighLevel }
	if !floors || slices.ContainsFunc(w.Points, blocksLess) {
		return Caution{}
	}
	level := wording.Percent(answer.HighLevel, 1)
	return Caution{
		Grave: true,
		Lead: fmt.Sprintf("No load is carried at %s blocking: even %s blocks more, with every value.",
			level, LoadWords(w.Scenario, load)),
		Text: fmt.Sprintf("No load is carried at %s blocking, because even a nearly empty network blocks more, with "+
			"every value. "+
			"So the sweep was run at %s only, which shows the height of that floor.", level,
			LoadWords(w.Scenario, load)),
	}
}

// Unplotted explains the figures that a table words and its chart lacks.
func (f Figures) Unplotted() []Caution {
	if !f.unplotted {
		return nil
	}
	return []Caution{{
		Lead: "The chart lacks some points. The table says why.",
		Text: "A load carried is missing where the loads do not enclose that level of blocking: “under” a load may " +
			"be far under it, or nothing at all. “Between” means that the lighter load blocked too few requests to " +
			"read from. Nines are missing where no connection was ever down.",
	}}
}
