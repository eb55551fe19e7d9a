package e2e

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
	"testing"

	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
)

// holdJobs keeps a run in progress, however small, from holdJobs() until releaseJobs().
const holdJobs = `{
	const post = Worker.prototype.postMessage;
	let held;
	globalThis.holdJobs = () => { held = []; };
	globalThis.releaseJobs = () => { held.forEach((send) => send()); held = undefined; };
	Worker.prototype.postMessage = function (...args) {
		if (held) held.push(() => post.apply(this, args));
		else post.apply(this, args);
	};
}`

// A trial is a quick experiment, with the blocking that the engine gives it outside the browser.
type trial struct {
	title, link string
	bbp         []string
}

func newTrial(t *testing.T, seed int) trial {
	t.Helper()
	s, err := scenario.Parse(fmt.Appendf(nil, `{
		"title": "Trial %[1]d", "network": "nsfnet", "spectrum": {"slots": 40}, "traffic": {"loads": [60, 90]},
		"algorithms": [{"routing": "ksp"}], "run": {"requests": 500, "replications": 2, "seed": %[1]d}}`, seed))
	must(t, err)
	link, err := s.Link()
	must(t, err)
	results, err := experiment.Run(t.Context(), s, 1, func(int, int) {})
	must(t, err)
	return trial{s.Title, link, bbpColumn(t, string(experiment.CSV(s, results)))}
}

func (tr trial) run(tab *Tab) {
	tab.t.Helper()
	tab.Click("Run")
	tr.wantFigures(tab)
}

func (tr trial) wantFigures(tab *Tab) {
	tab.t.Helper()
	tab.WaitFor(`document.querySelector(".summary[data-state=done]")`)
	if got := bbpColumn(tab.t, tab.Download("Download CSV").Content); !slices.Equal(got, tr.bbp) {
		tab.Fatalf("the page's bbp is %v, the engine's %v", got, tr.bbp)
	}
}

func bbpColumn(t testing.TB, text string) (values []string) {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	must(t, err)
	if len(rows) < 2 || !slices.Contains(rows[0], "bbp") {
		t.Fatalf("no bbp in %q", text)
	}
	for _, row := range rows[1:] {
		values = append(values, row[slices.Index(rows[0], "bbp")])
	}
	return values
}
