package tab

import (
	"slices"
	"strings"
	"testing"

	"eonlab/app/internal/content/leaderboard"
	"eonlab/engine/scenario"
	"eonlab/internal/scripting"
)

const scriptPath = "algorithms[1].script"

func TestATrialSetsAScriptBesideFirstFitAndGoesOutOfDate(t *testing.T) {
	tab := openSmall(t)
	d := tab.Draft
	try := func() {
		tab.Trier.Start(d.Scenario, 1)
		tab.settle()
	}
	d.Choose("algorithms[1].routing", "script")
	try()
	tried := tab.Trier.Of(1)
	if tried.Err != nil || tried.Own.Blocked == 0 || tried.Own.Blocked != tried.FirstFit.Blocked ||
		tab.Trier.Of(0) != nil {
		t.Fatalf("first fit as a script gave %+v", tried)
	}
	d.Choose("algorithms[1].name", "Mine")
	if !tried.IsOf(d.Scenario) {
		t.Error("a name has put the trial out of date")
	}
	d.Choose(scriptPath, "def allocate(request, net):\n    net.paths(request)")
	if tried.IsOf(d.Scenario) {
		t.Error("the trial passes for one of the new script")
	}
	try()
	if remark := tab.Trier.Of(1).Remark(); !strings.Contains(remark, "does allocate ever return a block?") {
		t.Errorf("it says %q", remark)
	}
	d.Choose(scriptPath, "\ndef allocate(request, net):\n    return request is None")
	try()
	if problem := tab.Trier.Of(1).Problem(); !strings.HasPrefix(problem, `Line 3: a script has no "is"`) {
		t.Errorf("it says %q", problem)
	}
}

func TestAScriptOutlastsAnotherRoutingAndAReload(t *testing.T) {
	tab := openSmall(t)
	text := scripting.ExampleText("learning")
	tab.Draft.Choose("algorithms[1].routing", "script")
	tab.Draft.Choose(scriptPath, text)
	tab.Draft.Choose("algorithms[1].routing", "ksp")
	tab.Draft.Choose("algorithms[1].choice", "cuts")
	tab.Draft.Choose("algorithms[1].routing", "script")
	tab.settle()
	if got := tab.open().Draft.Scenario.Algorithms[1]; got.Script != text || got.Choice != "" {
		t.Errorf("got %+v", got)
	}
}

func TestTwoVersionsOfOneAlgorithmAreToldApartInTheLeaderboard(t *testing.T) {
	first := scripting.ExampleText("first-fit")
	second := strings.Replace(first, "k=5", "k=4", 1)
	own := []scenario.Algorithm{
		{Name: "Mine", Routing: "script", Script: first}, {Name: "Mine", Routing: "script", Script: second},
		{Name: "Mine", Routing: "ksp", Choice: "cuts"}, {Name: "Mine", Routing: "ksp", Choice: "2*cuts"},
	}
	entrants, err := leaderboard.Entrants(false, own)
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for i, entrant := range entrants[len(entrants)-len(own):] {
		if slices.Contains(names, entrant.Name) || !strings.HasPrefix(entrant.Name, "Mine #") ||
			strings.Contains(entrant.Name, "yours") {
			t.Errorf("%q comes after %q", entrant.Name, names)
		}
		if !strings.Contains(entrant.Definition, strings.TrimSpace(own[i].Script)+own[i].Choice) {
			t.Errorf("%s is shown as %q", entrant.Name, entrant.Definition)
		}
		names = append(names, entrant.Name)
	}
	if names[1] != "Mine #"+scripting.Version(second) {
		t.Errorf("%q lacks the mark that the script has in Experiment", names[1])
	}
}
