package e2e

import (
	"encoding/csv"
	"os/exec"
	"reflect"
	"slices"
	"strings"
	"testing"

	"eonlab/engine/scenario"
)

func waitDone(tab *Tab) { tab.WaitFor(`document.querySelector(".summary[data-state=done]")`) }

// quickLink is a link to a run of a second or so, after any changes.
func quickLink(t *testing.T, change func(*scenario.Scenario)) string {
	s := scenario.Default()
	s.Title, s.Spectrum.Slots, s.Traffic.Loads, s.Algorithms = "Quick", 40, []float64{20, 40}, s.Algorithms[4:6]
	s.Run = scenario.Run{Requests: 500, Replications: 3, Seed: 1, Causes: true}
	if change != nil {
		change(s)
	}
	link, err := s.Link()
	must(t, err)
	return link
}

// figuresOf reads a run's CSV without the timings, which are all that may differ between two runs.
func figuresOf(t *testing.T, table string) [][]string {
	rows, err := csv.NewReader(strings.NewReader(table)).ReadAll()
	must(t, err)
	if len(rows) < 2 {
		t.Fatalf("no figures in %q", table)
	}
	timing := slices.Index(rows[0], "us_per_request")
	for i := range rows {
		rows[i] = slices.Delete(rows[i], timing, timing+2)
	}
	return rows
}

// wantFiguresOf checks, once the tab's run is done, that its CSV is that of `eonlab run` on the link.
func wantFiguresOf(t *testing.T, tab *Tab, link string) {
	t.Helper()
	printed, err := exec.CommandContext(t.Context(), "go", "run", "../cmd/eonlab", "run", link).Output()
	must(t, err)
	waitDone(tab)
	if got, want := figuresOf(t, tab.Download("Download CSV").Content), figuresOf(t, string(printed)); !reflect.DeepEqual(got, want) {
		t.Errorf("the page's figures are\n%v\nand those of eonlab run are\n%v", got, want)
	}
}

func TestUploadRunReloadAndShare(t *testing.T) {
	host := serve(t)
	tab := newProfile(t, host)
	tab.Open(quickLink(t, nil))
	tab.Upload("Upload", File{"ring.csv", "from,to,km\nAyr,Bath,700\nBath,Cork,900\nCork,Deal,600\nDeal,Ely,1100\nEly,Ayr,850\nAyr,Cork,1300\n"})
	tab.Click("Use this network")
	tab.WaitNoText("Use this network?")
	tab.WaitText("5 nodes, 6 links")
	tab.WaitText("reaches 20% of pairs")
	tab.Fill("Reach of 400 Gb/s", "1000")
	tab.WaitNoText("reaches 20% of pairs")
	tab.Click("Run")
	waitDone(tab)
	tab.Screenshot("uploaded")

	tab.Reload()
	if reach := tab.Value("Reach of 400 Gb/s"); reach != "1000" {
		t.Errorf("after a reload the reach is %q", reach)
	}
	tab.Click("Share")
	link := tab.Clipboard()
	wantFiguresOf(t, tab, link)

	classmate := newProfile(t, host)
	classmate.Open(link)
	classmate.WaitText("5 nodes, 6 links")
	classmate.WaitText("Press Run")
	classmate.Click("Run")
	wantFiguresOf(t, classmate, link)
}

func TestFirstVisitGivesAChartInOneClick(t *testing.T) {
	tab := open(t, "")
	tab.WaitText("reaches 100% of pairs")
	tab.Screenshot("first-visit")
	tab.Click("Run")
	tab.WaitFor(`document.querySelectorAll("svg.chart .curve").length === 5`)
	tab.WaitFor(`document.querySelector("svg.chart").getBoundingClientRect().bottom < innerHeight && scrollY === 0`)
	tab.Screenshot("running")
	tab.Click("Stop")
	tab.WaitText("Stopped after")
	waitWritten(tab)
	tab.Reload()
	tab.WaitText("Stopped after")
	tab.WaitControl("Continue")
}

func TestATableOfEightLoadsShowsItsLastColumn(t *testing.T) {
	tab := open(t, quickLink(t, func(s *scenario.Scenario) { s.Traffic.Loads = []float64{24, 27, 30, 33, 36, 39, 42, 45} }))
	tab.Click("Run")
	waitDone(tab)
	tab.Screenshot("many-loads")
	if hidden := eval[int](tab, `(box => box.scrollWidth - box.clientWidth)(document.querySelector(".summary .scroll"))`); hidden > 0 {
		t.Errorf("%d pixels of the table are out of sight", hidden)
	}
}

func TestMistakesAreExplainedAndLoseNothing(t *testing.T) {
	tab := open(t, quickLink(t, nil))
	tab.Click("Run")
	waitDone(tab)
	if png := tab.Download("PNG").Content; !strings.HasPrefix(png, "\x89PNG") {
		t.Errorf("the PNG begins %.8q", png)
	}
	tab.Fill("Width of 40 Gb/s", "37,500 ")
	tab.WaitText("mean 37500 or 37.5?")
	tab.WaitText("Out of date")
	tab.Click("sfps-lbr-as")
	tab.Select("Link cost", "Your own formula")
	tab.Fill("Formula for the Link cost", "1/fre + km")
	tab.WaitFor(`document.querySelector(".problem mark")?.textContent === "f"`)
	tab.Screenshot("mistakes")

	tab.Upload("Upload", File{"bad.csv", "from,to,km\na,b,100\nb,c,-5\n"})
	tab.WaitText("line 3")
	link := quickLink(t, func(s *scenario.Scenario) { s.Network.Builtin = "nsfnet" })
	tab.Exec("location.hash = " + quote(link[:len(link)-10]))
	tab.WaitText("cut short")
	tab.Exec("location.hash = " + quote(link))
	tab.WaitText("14 nodes")
	tab.Click("Go back to my settings")
	tab.WaitText("24 nodes")
	tab.Select("Network", "COST239")
	tab.Exec("location.hash = " + quote(link))
	tab.Click("Earlier…")
	tab.Click("css:dialog .row:last-child > button")
	tab.WaitText("11 nodes")

	tab.Reload()
	tab.Click("Show me")
	tab.WaitFor(`document.activeElement.value === "37,500 "`) // the first mistake in the form
	tab.Fill("Width of 40 Gb/s", "37,5 GHz")
	tab.Click("Show me")
	tab.WaitFor(`document.activeElement.value === "1/fre + km"`)
}

// The reach comes from a worker, by when the user may be aiming at a control below it.
func TestTheSettingsStayInPlaceWhenTheReachArrives(t *testing.T) {
	tab := newProfile(t, serve(t))
	tab.BeforeLoad(`globalThis.heights = new Set();
		new MutationObserver(() => document.querySelectorAll(".part .entry-grid").forEach((note) => heights.add(note.offsetHeight)))
			.observe(document, {subtree: true, childList: true, characterData: true});`)
	tab.Open("")
	tab.WaitText("reaches 100% of pairs")
	if heights := eval[[]int](tab, `[...heights].filter(Boolean)`); len(heights) != 1 {
		t.Errorf("the table of rates was %v pixels high", heights)
	}
}
