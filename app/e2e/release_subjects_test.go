package e2e

import (
	"path/filepath"
	"strings"
	"testing"
)

// What needs no browser is checked in app/internal/state/tab. This is the rest: routes, and what the views show.
func TestAReleasesSubjectsOpenInThePage(t *testing.T) {
	if *recordAs != "" {
		recordSubjects(t, *recordAs)
	}
	files, _ := filepath.Glob("testdata/profiles/subjects/*.json")
	if len(files) == 0 {
		t.Fatal("no profile is recorded")
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			p := readProfile[subjectsProfile](t, file)
			tab := openStored(t, p.stored)
			wantAnswers(tab, p)
			follow := func(route string) { tab.Exec("location.hash = " + quote(route) + "; await e2e.frames();") }
			follow("#studies/leaderboard")
			tab.WaitFor(`document.querySelector("table.loads tbody tr").innerText.split("±").length === 5`)
			follow(p.WatchLink)
			tab.WaitFor(watchWords + " === " + quote(p.WatchWords))
			for key := range p.Records {
				if id, isPlan := strings.CutPrefix(key, "plan/"); isPlan {
					follow("#plan/" + strings.TrimSuffix(id, "/"))
					tab.WaitControl("Download CSV")
				}
			}
			follow(p.Plans["shared"].Link)
			waitPlanned(tab, "Improved for")
			if table := tab.Download("Download CSV").Content; !startsEachLine(table, p.Plans["shared"].CSV) {
				t.Errorf("the link's plan is now\n%s", table)
			}
		})
	}
}

func wantAnswers(tab *Tab, p subjectsProfile) {
	waitValue(tab, "Your answers", p.Answers)
	tab.Click("Report")
	waitValue(tab, "Your name", "A student")
}

// startsEachLine allows a table more columns at its end.
func startsEachLine(table, released string) bool {
	got, want := strings.Split(table, "\n"), strings.Split(released, "\n")
	if len(got) != len(want) {
		return false
	}
	for i := range want {
		if !strings.HasPrefix(got[i]+",", want[i]+",") {
			return false
		}
	}
	return true
}
