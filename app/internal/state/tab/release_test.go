package tab

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"eonlab/app/internal/state/route"
	"eonlab/engine/experiment"
)

// released is what a release's page stored, with what it showed of that. The browser tests record it.
type released struct {
	Records        map[string][]byte
	LocalStorage   map[string]string
	RunCSV         map[string]string
	Plans          map[string]struct{ Link, CSV string }
	Export         string
	LeaderboardCSV string
	Answers        string
}

func forEachRelease(t *testing.T, check func(*testing.T, released)) {
	files, _ := filepath.Glob("../../../e2e/testdata/profiles/subjects/*.json")
	if len(files) == 0 {
		t.Fatal("no release is recorded")
	}
	for _, file := range files {
		var r released
		text, err := os.ReadFile(file)
		if err == nil {
			err = json.Unmarshal(text, &r)
		}
		if err != nil || len(r.RunCSV) == 0 || len(r.Plans) == 0 {
			t.Fatalf("%s has no runs or no plans: %v", file, err)
		}
		t.Run(filepath.Base(file), func(t *testing.T) { check(t, r) })
	}
}

func (r released) open(t *testing.T) *testTab {
	b := newBrowser(t)
	b.records = maps.Clone(r.Records)
	for key, text := range r.LocalStorage {
		b.notes[strings.TrimPrefix(key, "eonlab/")] = text
	}
	tab := b.open()
	tab.settle()
	return tab
}

// wantColumns allows a table more columns than it was released with, at its end.
func wantColumns(t *testing.T, what string, table []byte, releasedTable string) {
	t.Helper()
	got, _ := csv.NewReader(strings.NewReader(string(table))).ReadAll()
	want, err := csv.NewReader(strings.NewReader(releasedTable)).ReadAll()
	begins := func(row, start []string) bool { return len(row) >= len(start) && slices.Equal(row[:len(start)], start) }
	if err != nil || len(want) < 2 || !slices.EqualFunc(got, want, begins) {
		t.Errorf("%s is now\n%s\nand was\n%s", what, table, releasedTable)
	}
}

func (r released) wantRunsAndPlans(t *testing.T, tab *testTab) {
	t.Helper()
	tab.wantTitles("noise", "sharing", "sweep")
	for _, entry := range tab.Library.Entries {
		run := tab.opened(entry.ID)
		wantColumns(t, "the run "+entry.Title, experiment.CSV(run.Scenario, run.Results), r.RunCSV[entry.Title])
	}
	if len(tab.Library.Plans) != len(r.Plans) {
		t.Fatalf("the plans are %+v", tab.Library.Plans)
	}
	for _, header := range tab.Library.Plans {
		tab.Plans.Open(header.ID)
		tab.settle()
		// Which of a problem's plans leads may change, so the one that was stored is asked for by name.
		p := tab.Plans.Current
		report := *p.Report
		report.Plan = p.Placed
		if p.Improved != nil {
			report.Plan = p.Improved
		}
		wantColumns(t, "the plan "+header.Title, report.CSV(), r.Plans[header.Title].CSV)
	}
}

func TestAReleasesRunsAndPlansOpenFromStorageAndFromItsExport(t *testing.T) {
	forEachRelease(t, func(t *testing.T, r released) {
		keeper, importer := r.open(t), openSmall(t)
		keeper.wantImport([]byte(r.Export), "3 runs and 3 plans here already.")
		r.wantRunsAndPlans(t, keeper)
		importer.wantImport([]byte(r.Export), "3 runs and 3 plans imported.")
		r.wantRunsAndPlans(t, importer)
	})
}

func TestAReleasesPlanLinksMakeTheSamePlans(t *testing.T) {
	forEachRelease(t, func(t *testing.T, r released) {
		for title, recorded := range r.Plans {
			tab, address := openSmall(t), route.Parse(recorded.Link)
			tab.Plans.OpenLink(address.Args, tab.Uploads.OpenLink(address.Link))
			tab.settle()
			if tab.Plans.Current == nil || tab.Plans.Current.Report == nil {
				t.Fatalf("the link of %s makes no plan: %+v", title, tab.Notices.List())
			}
			wantColumns(t, "the plan "+title, tab.Plans.Current.Report.CSV(), recorded.CSV)
		}
	})
}

func TestAReleasesDraftDemandsAndLeaderboardAreAsTheyWereLeft(t *testing.T) {
	forEachRelease(t, func(t *testing.T, r released) {
		tab := r.open(t)
		if s := tab.Draft.Scenario; s.Sweep == nil || s.Sweep.Setting != "fibres" || !tab.Draft.Carried() || s.Notes == "" {
			t.Errorf("the draft is %s", s.JSON())
		}
		if form := tab.Plans.Form; form.Factor != "2.5" || !strings.Contains(form.Text, "9000") {
			t.Errorf("the demands are %+v", form.PlanForm)
		}
		tab.Board.Open()
		// The rows of newer algorithms follow the release's.
		lines := bytes.SplitAfter(tab.Board.Shown.CSV(), []byte("\n"))
		released := lines[:min(len(lines), strings.Count(r.LeaderboardCSV, "\n"))]
		wantColumns(t, "the leaderboard", bytes.Join(released, nil), r.LeaderboardCSV)
	})
}
