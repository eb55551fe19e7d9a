package e2e

import (
	"slices"
	"testing"

	"eonlab/engine/scenario"
)

func TestHelpDefinesEveryAlgorithmAndLeadsToALesson(t *testing.T) {
	tab := open(t, "")
	tab.Click("Help")
	tab.WaitFor(`document.querySelectorAll("svg.primer").length === 3`)
	tab.Screenshot("help")
	defined := eval[[]string](tab, `[...document.querySelectorAll(".glossary dt")].map((term) => term.textContent)`)
	for _, option := range slices.Concat(scenario.Routings(), scenario.Costs(), scenario.Assignments()) {
		if !slices.Contains(defined, option.Short) {
			t.Errorf("the glossary lacks %s", option.Short)
		}
	}
	tab.Click("See it happen")
	tab.WaitText("strands a sliver")
}
