package ui

import (
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/engine/scenario"
)

// glossary stands where the results will be, and says what a run is about to compare.
func glossary(s *scenario.Scenario) app.UI {
	return div("card stack",
		app.P().Class("finding").Text("Requests arrive at random. Each needs a path, and the same adjacent slots of spectrum on every fibre of it. "+
			"A request that gets none is blocked. Which algorithm blocks least?"),
		terms(s))
}

// terms spells out the abbreviations in the names of a scenario's algorithms.
func terms(s *scenario.Scenario) app.UI {
	group := func(title string, entries []scenario.Option, key func(scenario.Algorithm) string) app.UI {
		var items []app.UI
		for _, entry := range entries {
			if slices.ContainsFunc(s.Algorithms, func(a scenario.Algorithm) bool { return key(a) == entry.Key }) {
				items = append(items, app.Dt().Text(entry.Short), app.Dd().Body(app.Text(sentence(entry.Name)+" "), app.Span().Class("hint").Text(sentence(entry.About))))
			}
		}
		return when(len(items) > 0, div("field", app.H2().Text(title), app.Dl().Class("variables").Body(items...)))
	}
	return div("terms",
		group("Routing", scenario.Routings(), func(a scenario.Algorithm) string { return a.Routing }),
		group("Link cost", scenario.Costs(), func(a scenario.Algorithm) string { return a.Cost }),
		group("Spectrum assignment", scenario.Assignments(), func(a scenario.Algorithm) string { return a.Assignment }))
}
