package watch

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

func TestAScriptsMistakeIsShownAtItsRequestWithWhatItPrinted(t *testing.T) {
	s := crowded()
	s.Algorithms[1] = scenario.Algorithm{
		Name: "Mine", Routing: "script",
		Script: "def allocate(request, net):\n    print('at', request.number)\n    x = 1 / (request.number - 90)",
	}
	b, session := start(t, s)
	if err := session.GoToPlace(RequestRoute(s, sim.Job{Algorithm: 1, LoadErlang: 50, Replication: 2},
		90).Args); err != nil {
		t.Fatal(err)
	}
	scene := b.scene(session)
	fault := scene.Fault
	if fault == nil || scene.Step != 89 || scene.Choice.Replication != 2 ||
		!slices.Equal(fault.Printed, []string{"at 90"}) ||
		!strings.HasPrefix(fault.Headline, "Mine stops at request 90 (") ||
		fault.Code != "3  x = 1 / (request.number - 90)" {
		t.Fatalf("at step %d, the fault is %+v", scene.Step, fault)
	}
	session.Step(-1)
	if scene = b.scene(session); scene.Fault != nil || !slices.Equal(scene.Lanes[0].Printed, []string{"at 88"}) {
		t.Errorf("a step back has the fault %+v, and printed %q", scene.Fault, scene.Lanes[0].Printed)
	}
}

func TestTheSearchOfAChoiceShowsEachPathsScore(t *testing.T) {
	s := crowded()
	s.Algorithms = []scenario.Algorithm{{Routing: "ksp", Choice: "start - 10*rank"}}
	b, session := start(t, s)
	session.OpenSearch(0)
	search := b.scene(session).Search
	steps := search.explanation.Steps
	if len(steps) != 4 || !slices.Equal(steps[3].Taken.Path, search.Lane.Request.Path) ||
		!strings.Contains(steps[0].Taken.Sentence, "gives 0 when start = 0, rank = 0") {
		t.Errorf("the steps are %+v", steps)
	}
}

func TestTheTraceThatIsDownloadedIsOfTheRequestsOnShow(t *testing.T) {
	b, session := start(t, crowded())
	session.Draw(50, 1)
	session.GoToRequest(40)
	want := b.scene(session).Lanes[0].Lightpaths
	var trace []byte
	session.WriteTrace(func(_ string, content []byte, err error) {
		if err != nil {
			t.Error(err)
		}
		trace = content
	})
	b.settle()
	if rows := bytes.Count(trace, []byte("\n")); rows != 1+sim.WarmUp(50)+300 {
		t.Fatalf("it has %d rows", rows)
	}
	session.UploadTrace("trace.csv", trace, func(err error) { t.Error(err) })
	b.settle()
	session.GoToRequest(40)
	same := func(a, b sim.Lightpath) bool { return a.FirstSlot == b.FirstSlot && slices.Equal(a.Path, b.Path) }
	if got := b.scene(session).Lanes[0].Lightpaths; len(got) == 0 || !slices.EqualFunc(got, want, same) {
		t.Errorf("played again, it gives\n%v\nand not\n%v", got, want)
	}
}
