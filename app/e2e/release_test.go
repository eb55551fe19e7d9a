package e2e

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// profileRuns are the experiments in a recorded profile.
var profileRuns = []string{"Finished", "Own network", "Stopped", "Interrupted"}

func TestWhatAReleaseStoredOpensWhole(t *testing.T) {
	if *recordAs != "" {
		recordProfile(t, *recordAs)
	}
	files, _ := filepath.Glob("testdata/profiles/*.json")
	if len(files) == 0 {
		t.Fatal("no profile is recorded")
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			p := readProfile[profile](t, file)
			tab := openStored(t, p.stored)
			wantDrafts(tab)
			wantRuns(t, tab, p)
			wantRoutes(tab, p)
		})
	}
}

func readProfile[P profile | subjectsProfile](t *testing.T, file string) (p P) {
	text, err := os.ReadFile(file)
	must(t, err)
	must(t, json.Unmarshal(text, &p))
	return p
}

// openStored fills a fresh browser's storage from a page that is not the site, and then opens the site.
func openStored(t *testing.T, all stored) *Tab {
	text, err := json.Marshal(all)
	must(t, err)
	tab := newProfile(t, serve(t))
	site := *tab.Host.handler.Load()
	tab.Host.Deploy(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, "<!doctype html>") }))
	tab.Visit("")
	tab.Exec(`const profile = ` + string(text) + `;
	  Object.assign(localStorage, profile.LocalStorage);
	  const request = indexedDB.open("eonlab", 1);
	  request.onupgradeneeded = () => {
	    const table = request.result.createObjectStore("records");
	    for (const [key, value] of Object.entries(profile.Records)) table.put(Uint8Array.from(atob(value), (c) => c.charCodeAt(0)), key);
	  };
	  await new Promise((resolve) => { request.onsuccess = resolve; });
	  request.result.close();`)
	tab.Host.Deploy(site)
	tab.Open("")
	return tab
}

func wantDrafts(tab *Tab) {
	waitValue(tab, "Reach of 100 Gb/s", "2222")
	waitValue(tab, "Width of 40 Gb/s", "37,5 ")
	tab.WaitText("write decimals with a point")
	waitDone(tab) // the interrupted run is the one on show, and resumes by itself
	tab.Click("Earlier…")
	tab.Click("Open Interrupted")
	waitValue(tab, "Reach of 400 Gb/s", "1,234")
	tab.WaitNoText("write decimals with a point")
}

// finishedCSV opens a run from the list, finishes it if it was stopped, and goes back to the list.
func finishedCSV(tab *Tab, title string) string {
	tab.Click(title)
	tab.WaitFor(`document.querySelector("h1").textContent === ` + quote(title))
	if title == "Stopped" {
		tab.WaitText("Stopped after 5 of 12")
		tab.Click("Continue")
	}
	waitDone(tab)
	table := tab.Download("Download CSV").Content
	tab.Click("← All results")
	return table
}

func wantRuns(t *testing.T, tab *Tab, p profile) {
	tab.Click("Results")
	tab.WaitFor(`document.querySelectorAll(".stored-name a").length === 5`)
	for _, title := range profileRuns {
		wantReleasedFigures(t, title, finishedCSV(tab, title), p.CSV[title])
	}
	tab.Click("Own network")
	tab.WaitText("4 nodes, 4 links")
	tab.WaitText("matrix of 3 pairs")
	tab.Exec("location.hash = " + quote(studyRoute))
	tab.WaitText("Stopped after")
	wantReleasedFigures(t, "the study", tab.Download("Download CSV").Content, p.StudyCSV)
}

// wantReleasedFigures compares by column, since later releases may add some. Timings differ for jobs that are done anew.
func wantReleasedFigures(t *testing.T, run, table, released string) {
	t.Helper()
	got, err := csv.NewReader(strings.NewReader(table)).ReadAll()
	must(t, err)
	want := figuresOf(t, released)
	if len(got) != len(want) {
		t.Fatalf("%s has %d rows, and had %d", run, len(got), len(want))
	}
	for column, name := range want[0] {
		at := slices.Index(got[0], name)
		for row := range want {
			if at < 0 || got[row][at] != want[row][column] {
				t.Fatalf("%s: %s was %s in row %d, and the table is now\n%s", run, name, want[row][column], row, table)
			}
		}
	}
}

func wantRoutes(tab *Tab, p profile) {
	var ids []string
	for key := range p.Records {
		if id, isRun := strings.CutPrefix(key, "run/"); isRun {
			ids = append(ids, strings.TrimSuffix(id, "/"))
		}
	}
	follow := func(route, condition string) {
		tab.t.Helper()
		tab.Exec("location.hash = " + quote(route) + "; await e2e.frames();")
		tab.WaitFor(condition)
	}
	has := func(selector string) string { return "document.querySelector(" + quote(selector) + ")" }
	for _, step := range [][2]string{
		{"#experiment", ".experiment"}, {"#network", "#network-map svg"}, {"#watch", ".watch-lane"}, {"#studies", ".claims"},
		{"#results", ".stored-run"}, {"#help", ".glossary"}, {"#results/" + ids[0], ".summary"},
		{"#results/" + strings.Join(ids, "/"), ".overlay-differences"}, {"#", ".experiment"},
	} {
		follow(step[0], has(step[1]))
	}
	for _, study := range []string{
		"link-cost/usnet/redraw", "fragmentation/mesh15/block", "assignment/usnet/redraw-pair", "rivals/mesh15/redraw", "time/usnet/redraw",
		"four-widths/mesh15/redraw", "benchmark/nsfnet/block", "joint/usnet/redraw",
	} {
		// The page writes the address of what it shows, so one that it did not know would change.
		follow("#studies/"+study, fmt.Sprintf(`location.hash === %[1]s && document.querySelector(".study-links [aria-current]")?.hash === %[1]s`, quote("#studies/"+study)))
	}
	for _, lesson := range []string{"sliver", "sfps", "msp"} {
		follow("#watch/lesson/"+lesson, has(".watch-lesson"))
		follow("#help", has(".glossary"))
	}
	follow(p.WatchLink, watchWords+" === "+quote(p.WatchWords))
	link := p.WatchLink[strings.LastIndex(p.WatchLink, "/")+1:]
	follow("#network/"+link, has("#network-map svg"))
	follow("#"+link, has(".experiment"))
	tab.WaitNoText("cannot be")
}
