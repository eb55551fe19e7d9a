//go:build unix

package e2e

import (
	"flag"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
)

var otherBrowsers = flag.Bool("other-browsers", false, "run the main job in WebKitGTK and Firefox too")

// comparedScenarios are files of docs/scenarios, which each browser must run to the native engine's figures.
// A feature that brings arithmetic of its own needs one here.
var comparedScenarios = []string{
	"usnet.json",
	"flex-rate.json",
	"joint-nsfnet.json",
	"foresight-nsfnet.json",
	"lab-1-one-link.json",
	"lab-3-fragmentation.json",
	"lab-5-launch-power.json",
	"lab-6-protection.json",
	"lab-8-line-rates.json",
	"lab-9-own-algorithm.json",
	"lab-10-crosstalk.json",
}

func TestOtherBrowsers(t *testing.T) {
	if !*otherBrowsers {
		t.Skip("make test-browsers runs this")
	}
	for name, start := range map[string]func(*testing.T) driver{"webkit": startWebKit, "firefox": startFirefox} {
		t.Run(name, func(t *testing.T) {
			b := built(t)
			host, browser := newHost(t, b.release.Handler(b.headers)), start(t)
			step := func(name string, do func(*driven)) {
				t.Run(name, func(t *testing.T) {
					page := &driven{t, browser, host}
					do(page)
					page.wantNoErrors()
				})
			}
			step("upload, run, reload and share", mainJob)
			step("Results, Watch and PNG", otherViews)
			for _, file := range comparedScenarios {
				step(file, func(page *driven) {
					runsAsTheEngineDoes(page, shortened(page.t, filepath.Join(b.root, "docs", "scenarios", file)))
				})
			}
			step("offline", worksOffline)
		})
	}
}

// shortened reads a scenario, and cuts its run to seconds.
func shortened(t *testing.T, file string) *scenario.Scenario {
	text, err := os.ReadFile(file)
	must(t, err)
	s, err := scenario.Parse(text)
	must(t, err)
	s.Run.Requests, s.Run.Replications = min(s.Run.Requests, 3000), 2
	s.Traffic.Loads = s.Traffic.Loads[len(s.Traffic.Loads)-1:]
	if s.Sweep != nil {
		s.Sweep.Values, s.Sweep.Loads = []string{s.Sweep.Values[0], s.Sweep.Values[s.Variants()/2]}, nil
	}
	return s
}

func runsAsTheEngineDoes(page *driven, s *scenario.Scenario) {
	link, err := s.Link()
	must(page.t, err)
	page.open(link)
	page.run()
	wantEngineFigures(page, s)
}

func wantEngineFigures(page *driven, s *scenario.Scenario) {
	t := page.t
	t.Helper()
	results, err := experiment.Run(t.Context(), s, 1, func(int, int) {})
	must(t, err)
	got, want := figuresOf(t, page.download("Download CSV")), figuresOf(t, string(experiment.CSV(s, results)))
	if !reflect.DeepEqual(got, want) {
		t.Errorf("the page's figures are\n%v\nand the native engine's are\n%v", got, want)
	}
}

func mainJob(page *driven) {
	page.open(quickLink(page.t, nil))
	page.upload(File{"ring.csv", "from,to,km\nAyr,Bath,70\nBath,Cork,90\nCork,Deal,60\nDeal,Ely,110\nEly,Ayr,85\nAyr,Cork,130\n"})
	page.click("Use this network")
	page.waitFor(`!e2e.shows("Use this network") && e2e.shows("5 nodes, 6 links")`)
	page.run()

	page.open("")
	page.waitFor(`document.querySelector(".summary[data-state=done]")`)
	page.screenshot("experiment")
	page.evaluate(`navigator.clipboard.writeText = async (text) => { window.copied = text; }`)
	page.click("Share")
	page.waitFor(`window.copied`)
	shared, err := scenario.FromLink(page.evaluate(`window.copied`))
	must(page.t, err)
	if nodes := len(shared.Topology().Nodes); nodes != 5 {
		page.t.Fatalf("the shared link has %d nodes, not the 5 that were uploaded", nodes)
	}
	wantEngineFigures(page, shared)
}

func otherViews(page *driven) {
	page.open("")
	if png := page.download("PNG"); !strings.HasPrefix(png, "\x89PNG") {
		page.t.Errorf("the PNG begins %.8q", png)
	}
	page.click("Results")
	page.waitFor(`document.querySelector(".stored-run")`)
	page.screenshot("results")
	// Two algorithms, three replications, and the six loads that Run found for the uploaded network.
	if lines := strings.Count(page.download("Export all"), `{"result":`); lines != 36 {
		page.t.Errorf("the export has %d of the 36 results", lines)
	}
	page.click("Watch")
	page.waitFor(`document.querySelector("#watch-grid-0 canvas")?.image`)
	page.screenshot("watch")
}

func worksOffline(page *driven) {
	page.open("")
	page.evaluate(`eonlab.storeForOffline()`)
	page.waitFor(`navigator.serviceWorker.controller`)
	page.host.GoOffline()
	s, err := scenario.FromLink(quickLink(page.t, nil))
	must(page.t, err)
	runsAsTheEngineDoes(page, s)
}
