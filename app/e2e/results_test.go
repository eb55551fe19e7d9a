package e2e

import (
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp/kb"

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
	tab.WaitFor(`document.querySelector('[aria-label="Load carried"] td:last-child').textContent.includes(" to ")`)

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

// withTwoRuns has run "Narrow" and then "Wide", which has more slots, and shows the list of results.
func withTwoRuns(t *testing.T) (tab *Tab, narrowLink string) {
	narrowLink = quickLink(t, func(s *scenario.Scenario) { s.Title = "Narrow" })
	tab = open(t, narrowLink)
	tab.Click("Run")
	waitDone(tab)
	tab.Exec("location.hash = " + quote(quickLink(t, func(s *scenario.Scenario) { s.Title, s.Spectrum.Slots = "Wide", 48 })))
	tab.WaitText("Out of date")
	tab.Click("Run")
	tab.WaitNoText("Out of date")
	waitDone(tab)
	tab.Click("Results")
	waitListed(tab, "Wide", "Narrow")
	return tab, narrowLink
}

func waitListed(tab *Tab, names ...string) {
	tab.t.Helper()
	tab.WaitFor(`[...document.querySelectorAll(".stored-name a")].map((link) => link.textContent).join() === ` + quote(strings.Join(names, ",")))
}

func TestExportThenImportInAFreshProfile(t *testing.T) {
	tab, link := withTwoRuns(t)
	tab.Screenshot("results-list")
	file := tab.Download("Export all")

	laptop := newProfile(t, tab.Host)
	laptop.Open("#results")
	laptop.WaitText("No runs yet")
	laptop.Screenshot("results-empty")
	laptop.Upload("Import", File{"notes.txt", "from,to,km\n"})
	laptop.WaitText("not a file that Export wrote")
	laptop.Upload("Import", file)
	laptop.WaitText("2 runs imported")
	laptop.Drop(".stored", file)
	laptop.WaitText("2 runs here already")
	laptop.Reload()
	waitListed(laptop, "Wide", "Narrow")
	laptop.Click("Narrow")
	wantFiguresOf(t, laptop, link)
	laptop.Screenshot("results-run")
}

func TestRenameDeleteAndUndoAreSeenInAnotherTab(t *testing.T) {
	tab, link := withTwoRuns(t)
	other := tab.NewTab()
	other.Open("#results")
	waitListed(other, "Wide", "Narrow")

	tab.Click("Rename Narrow")
	tab.WaitFor(`document.activeElement.id === "run-name"`)
	tab.Press("<b>Forty" + kb.Enter)
	waitListed(tab, "Wide", "<b>Forty")
	waitListed(other, "Wide", "<b>Forty")
	tab.Click("Delete <b>Forty")
	waitListed(tab, "Wide")
	waitListed(other, "Wide")
	tab.Screenshot("results-deleted")
	tab.Click("Undo")
	waitListed(other, "Wide", "<b>Forty")
	other.Click("<b>Forty")
	wantFiguresOf(t, other, link)
}

func TestOverlayListsWhatDiffers(t *testing.T) {
	tab, narrowLink := withTwoRuns(t)
	tab.Click("Overlay Narrow")
	tab.Click("Overlay Wide")
	tab.Click("Overlay")
	tab.WaitFor(`document.querySelectorAll("svg.chart .curve").length === 4`)
	differences := eval[string](tab, `document.querySelector(".overlay-differences").textContent`)
	if want := "What differsSlots per fibreA40B48"; differences != want {
		t.Errorf("the differences are %q", differences)
	}
	tab.Screenshot("results-overlay")
	tab.Reload()
	tab.Select("Algorithm", "msp-lbr-ff")
	tab.WaitFor(`document.querySelectorAll("svg.chart .curve").length === 2 && document.querySelectorAll(".summary tbody tr").length === 2`)
	if svg := tab.Download("SVG").Content; !strings.Contains(svg, "B, slots per fibre 48: msp-lbr-ff") || !strings.Contains(svg, "B: Wide") {
		t.Errorf("the saved chart does not say what B is:\n%s", svg)
	}
	if table := tab.Download("Download CSV").Content; !strings.Contains(table, `"B, slots per fibre 48",Wide`) {
		t.Errorf("the CSV is\n%s", table)
	}
	tab.Click("Share")
	tab.Click("Copy link to A")
	if link := tab.Clipboard(); !strings.HasSuffix(link, narrowLink) {
		t.Errorf("the link to A is %s, want %s", link, narrowLink)
	}
}

func TestAPrintedRunIsAReport(t *testing.T) {
	link := quickLink(t, nil)
	tab := open(t, link)
	tab.Click("Run")
	waitDone(tab)
	tab.Fill("Reach of 400 Gb/s", "999")
	tab.WaitText("Out of date")
	call(tab, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"})
	for _, text := range []string{"USNET: 24 nodes", "75 GHz to 800 km", "3 replications of 500 requests", "40 Erlang", link} {
		tab.WaitText(text)
	}
	shown := eval[[]string](tab, `[...document.querySelectorAll("button, input, nav, svg.map, svg.chart")].filter((e) => e.checkVisibility()).map((e) => e.classList[0])`)
	if !slices.Equal(shown, []string{"map", "chart"}) {
		t.Errorf("on paper there are %q", shown)
	}
}
