package e2e

import "testing"

func TestFirstVisit(t *testing.T) {
	tab := open(t, "")
	tab.WaitText("of pairs")
	tab.Screenshot("first-visit")
	tab.Click("Run")
	tab.WaitFor(`document.querySelectorAll("svg.chart .curve").length === 5`)
	tab.Click("Stop")
	tab.WaitText("Stopped after")
}
