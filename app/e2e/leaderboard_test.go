package e2e

import (
	"strings"
	"testing"
	"time"

	"eonlab/app/internal/state/tuning"
	"eonlab/app/internal/worker/batch"
	"eonlab/engine/scenario"
	"eonlab/engine/tune"
)

func TestTheLeaderboardShowsAFirstRowAndTakesAnEntry(t *testing.T) {
	tab := open(t, "#studies")
	tab.Click("10. The leaderboard")
	tab.WaitText("read off a figure")
	tab.Screenshot("leaderboard-unrun")
	tab.Click("Enter your algorithm")
	tab.Screenshot("leaderboard-enter")
	began := time.Now()
	tab.Click("Enter SFPS(LBR)+AS")
	const firstRow = `document.querySelector("table.loads tbody tr").innerText`
	tab.WaitFor(firstRow + `.split("±").length === 6`)
	t.Logf("the first row took %v", time.Since(began))
	tab.Click("Stop")
	before := eval[string](tab, firstRow)
	tab.Screenshot("leaderboard-begun")

	waitWritten(tab)
	tab.Reload()
	tab.WaitControl("Continue")
	if after := eval[string](tab, firstRow); after != before {
		t.Errorf("the first row was %q, and after a reload %q", before, after)
	}
	if file := tab.Download("Download CSV"); !strings.Contains(file.Content, "deeprmsa-nsfnet,Graph transformer (published),194.0") {
		t.Error(file.Content)
	}
	tab.Click("MaskRSA on JPN48")
	tab.WaitText("Opened MaskRSA on JPN48")
}

func TestTuningInThePageEndsAsItDoesNatively(t *testing.T) {
	s := scenario.Default()
	s.Network.Builtin, s.Spectrum.Slots, s.Traffic.Loads, s.Run.Requests = "nsfnet", 40, []float64{40}, 2000
	s.Algorithms = []scenario.Algorithm{{Name: "Mine", Assignment: "start + 0?*cuts + 0?*waste"}}
	native, err := tune.New(s, tune.Options{})
	must(t, err)
	must(t, batch.Run(t.Context(), native, 2, func() {}))
	link, err := s.Link()
	must(t, err)

	tab := open(t, link)
	tab.Click("Mine")
	tab.Click("Tune")
	tab.WaitFor(`document.querySelector("#tune-chart .curve")`)
	tab.Click("Stop tuning")
	tab.WaitText("The gain has not been measured")
	tab.Screenshot("tune-stopped")
	tab.Click("Continue")
	tab.WaitText(tuning.Finding(native))
	tab.Screenshot("tune-done")
	tab.Click("Use this formula")
	tab.WaitFor(`document.getElementById("algorithms[0].assignment").value === ` + quote(native.Best().Assignment))
	tab.Click("Undo")
	tab.WaitFor(`document.getElementById("algorithms[0].assignment").value.includes("0?")`)
}
