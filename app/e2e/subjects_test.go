package e2e

import (
	"testing"

	"eonlab/engine/scenario"
)

func TestNoiseAndProtectionAreChosenRunAndShared(t *testing.T) {
	tab := open(t, quickLink(t, func(s *scenario.Scenario) { s.Algorithms = []scenario.Algorithm{{Routing: "ksp"}} }))
	tab.Click("Noise")
	tab.Click("Work out each reach from the noise")
	reaches := `[...document.querySelectorAll(".entry-grid .derived")].map((cell) => parseInt(cell.lastChild.textContent.replace(",", "")))`
	tab.WaitFor(reaches + `.length === 3 && document.querySelector("svg.power-chart")`)
	atBest := eval[[]int](tab, reaches)
	tab.Fill("Launch power (dBm)", "-6")
	tab.WaitText("Your launch power gives")
	if weaker := eval[[]int](tab, reaches); weaker[1] >= atBest[1] {
		t.Errorf("the reaches were %v, and with less power %v", atBest, weaker)
	}

	tab.Click("Protection and failures")
	tab.Select("Protection", "Shared")
	tab.Click("Turn failures on")
	tab.Fill("Time to repair (hours)", "48")
	tab.Click("Traffic")
	tab.Fill("Loads (Erlang)", "40 60")
	tab.Click("Run")
	waitDone(tab)
	tab.WaitText("No backup:")
	tab.Select("Measure", "Availability of a connection")
	tab.WaitText("Only accepted connections count")
	tab.Screenshot("availability")
	tab.Click("Share")
	wantFiguresOf(t, tab, tab.Clipboard())
}
