package e2e

import (
	"testing"

	"eonlab/engine/scenario"
)

func TestAFlatRunLeadsToACarriedLoadAndAPrecision(t *testing.T) {
	tab := open(t, quickLink(t, func(s *scenario.Scenario) {
		s.Traffic.Loads, s.Algorithms, s.Run.Requests = []float64{0.1, 0.2}, s.Algorithms[:1], 2000
	}))
	tab.Click("Run")
	tab.WaitText("too light")
	tab.WaitText("over 0.2")
	tab.Screenshot("flat")
	tab.Click("Suggest loads")
	tab.WaitText("The loads now go from")
	tab.Screenshot("suggested")
	tab.Click("Run")
	tab.WaitNoText("over 0.2")
	waitDone(tab)
	tab.WaitFor(`document.querySelector('[aria-label="Load carried"] td:last-child').textContent.includes("±")`)

	tab.Click("Precision…")
	tab.Select("Each interval within", "± 1%")
	tab.Select("But stop at", "20")
	tab.Screenshot("precision")
	tab.Click("Go on")
	tab.WaitText("The cap came")
	tab.WaitText("over 20 replications")
	tab.WaitNoText("Out of date")
	tab.Exec(`document.querySelector('[aria-label="Load carried"]').scrollIntoView()`)
	tab.Screenshot("carried")
}
