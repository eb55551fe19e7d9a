package e2e

import (
	"slices"
	"testing"
)

func rulings(tab *Tab) []string {
	return eval[[]string](tab, `[...document.querySelectorAll(".claims .ruling")].map((ruling) => ruling.classList[2])`)
}

func TestAStudyFromClickToVerdict(t *testing.T) {
	tab := open(t, "")
	tab.Click("Studies")
	tab.WaitText("Not run yet")
	tab.Screenshot("study-unrun")
	tab.Click("2. Fragmentation")
	tab.WaitFor(`location.hash === "#studies/fragmentation/usnet/redraw"`)
	// The address changes first. Until the page is drawn again, its controls are still those of study 1.
	tab.WaitText("FS and AS both fragment the spectrum less than FF.")
	tab.Select("Network", "15-node mesh (stand-in)")
	tab.WaitText("This network is made up")
	tab.Click("Run")
	// The gap between first fit and the segmenting rules is so wide that a few replications settle it.
	tab.WaitFor(`document.querySelector(".claim .ruling").classList.contains("holds")`)
	tab.Screenshot("study-running")
	tab.Click("Figures behind claim 1")
	tab.WaitFor(`document.querySelectorAll("dialog tbody tr").length === 12`)
	tab.Screenshot("study-figures")
	tab.Click("Close")

	tab.Reload()
	tab.Click("Stop")
	tab.WaitText("Stopped after")
	before := rulings(tab)
	tab.Select("When a request is out of reach", "Count it as blocked")
	tab.WaitText("Not run yet")
	tab.Exec(`history.back()`)
	tab.WaitText("Stopped after")
	if after := rulings(tab); len(before) != 3 || before[0] == "waiting" || !slices.Equal(before, after) {
		t.Errorf("the verdicts were %v, and then %v", before, after)
	}

	tab.Click("Open in Experiment")
	tab.WaitText("450 to 900 Erlang")
	tab.WaitText("Stopped after")
	tab.WaitNoText("Out of date")
}

func TestTheBenchmarkDrawsThePublishedPoints(t *testing.T) {
	tab := open(t, "#studies/benchmark/cost239")
	tab.Click("Run")
	tab.WaitFor(`document.querySelector('.chart .column[aria-label^="600"]')?.ariaLabel.includes("Published KSP+FF: 6.69% ± 0.35")`)
	tab.Click("Stop")
	tab.WaitText("Stopped after")
}
