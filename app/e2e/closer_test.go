package e2e

import (
	"strings"
	"testing"

	"eonlab/engine/scenario"
)

func TestARunIsLookedAtByLinkPairAndLightpath(t *testing.T) {
	tab := open(t, quickLink(t, nil))
	tab.Click("Run")
	waitDone(tab)
	tab.Select("Measure", "entropy")
	tab.WaitText("not measured")
	tab.Click("Run again, and measure it")
	tab.WaitFor(`document.querySelectorAll("#experiment-chart .curve").length === 2`)
	waitDone(tab)
	for _, card := range []string{"By lightpath", "By pair", "By link"} { // upwards, so that none moves as another fills
		tab.Click(card)
	}
	tab.WaitText("Jain’s index of the blocking of")
	tab.WaitFor(`document.querySelectorAll("#experiment-by-links .bar").length === 43 && document.querySelector(".heat")`)
	if rows := tab.Download("Download replication 1").Content; !strings.Contains(rows, "\n3002,working,40,9>10>14,") {
		t.Errorf("the lightpaths begin %.200q", rows)
	}
	addToReport(tab, "Add to report: by pair", 1)
	tab.Click("Report")
	tab.WaitText("msp-lbr-ff at 40 Erlang")
	tab.WaitText("Jain’s index of the blocking of")
	tab.WaitFor(picturesAreShown)
}

func TestANetworkFillsInARunAndInWatch(t *testing.T) {
	tab := open(t, quickLink(t, func(s *scenario.Scenario) {
		s.Traffic.Incremental, s.Traffic.Loads = true, []float64{20, 60, 150}
	}))
	tab.Click("Run")
	waitDone(tab)
	tab.WaitText("Traffic carried when blocking begins")
	tab.WaitNoText("Erlang")
	tab.Select("On the chart’s x axis", "Against Tb/s offered")
	tab.WaitText("Traffic offered (Tb/s)")
	tab.Click("Watch it")
	tab.WaitText("Request 1 of 150")
	tab.WaitNoText("warm-up")
}
