package sim

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"eonlab/engine/internal/paths"
)

func seek(t *testing.T, p *Player, step int) Frame {
	t.Helper()
	if err := p.Seek(step); err != nil {
		t.Fatal(err)
	}
	return p.Frame()
}

func TestTheFastDeciderDecidesAsTheGeneralOneAndWatchAsARun(t *testing.T) {
	const setting = `"network": "mesh15", "spectrum": {"slots": 70}, "run": {"requests": 600}`
	for _, algorithm := range everyAlgorithm() {
		m := prepare(`{` + setting + `, "algorithms": [` + algorithm + `]}`)
		// Failures that never come are enough to take the general way.
		general := prepare(`{` + setting + `, "failures": {"cutsPer1000KmYear": 0}, "algorithms": [` + algorithm + `]}`)
		job := Job{LoadErlang: 110, Replication: 2}
		p, other := must(m.Watch(job, nil)), must(general.Watch(job, nil))
		if reflect.TypeOf(p.simulation.decider) == reflect.TypeOf(other.simulation.decider) {
			t.Fatal("both have the same decider")
		}
		for step := 1; step <= p.Steps(); step++ {
			if p.Seek(step) != nil || other.Seek(step) != nil {
				t.Fatal("a request failed")
			}
			fast, slow := &p.simulation.decision, &other.simulation.decision
			if fast.Outcome != slow.Outcome || fast.Accepted() && !fast.Parts[0].Route().Equal(slow.Parts[0].Route()) {
				t.Fatalf("%s, request %d: %+v, against %+v", algorithm, step, fast, slow)
			}
			if step%50 == 0 { // looking must change nothing
				p.Frame()
				p.Explain(50)
			}
		}
		got, want := p.Frame().Counted, must(m.Replicate(job, nil))
		want.Job, want.LinkUse, want.Served = Job{}, nil, 0
		if !reflect.DeepEqual(got, timeless(want)) || got.Blocked == 0 {
			t.Errorf("%s: watched %+v, ran %+v", algorithm, got, want)
		}
	}
}

func TestAnyWayToAStepGivesTheSameState(t *testing.T) {
	for _, algorithm := range []string{`{"assignment": "as"}`, `{"assignment": "rf", "cost": "1/free"}`} {
		m := prepare(`{"network": "mesh15", "spectrum": {"slots": 70}, "algorithms": [` + algorithm + `], "run": {"requests": 40000}}`)
		straight, wandering := must(m.Watch(Job{LoadErlang: 110}, nil)), must(m.Watch(Job{LoadErlang: 110}, nil))
		random := rand.New(rand.NewPCG(1, 2))
		for _, step := range []int{0, 1, 1024, 1025, 3000, 3001, 20000, 43000} {
			want := seek(t, straight, step)
			for _, detour := range []int{step - 1, step + 1, random.IntN(43000)} {
				seek(t, wandering, detour)
				got := seek(t, wandering, step)
				if got.Counted.Labels = want.Counted.Labels; !reflect.DeepEqual(got, want) { // effort depends on how fresh the bounds are
					t.Fatalf("%s: step %d differs by way of %d", algorithm, step, detour)
				}
			}
		}
		if len(straight.checkpoints) > maxCheckpoints {
			t.Errorf("%d checkpoints", len(straight.checkpoints))
		}
	}
}

// byHand plays requests on a network of the nodes A to E, written as "AB 100" for a link
// and "AC 2" for a request of 2 slots, with "-1" to release the first.
func byHand(t *testing.T, links, algorithm string, actions ...string) *Player {
	t.Helper()
	var written []string
	for link := range strings.SplitSeq(links, ", ") {
		written = append(written, fmt.Sprintf(`{"from": "%c", "to": "%c", "km": %s}`, link[0], link[1], link[3:]))
	}
	m := prepare(`{"network": {"nodes": [{"id": "A"}, {"id": "B"}, {"id": "C"}, {"id": "D"}, {"id": "E"}], "links": [` + strings.Join(written, ",") + `]},
		"regenerators": {"share": 0}, "spectrum": {"slots": 3, "slotGHz": 1}, "algorithms": [` + algorithm + `], "rates": [
		{"gbps": 1, "formats": [{"widthGHz": 1, "reachKm": 1500}]}, {"gbps": 2, "formats": [{"widthGHz": 2, "reachKm": 1500}]}]}`)
	p := must(m.WatchTrace(0, nil, nil))
	for _, text := range actions {
		action := Action{Release: -int(text[1] - '0')}
		if text[0] != '-' {
			action = Action{From: int(text[0] - 'A'), To: int(text[1] - 'A'), Gbps: float64(text[3] - '0')}
		}
		if err := act(p, action); err != nil {
			t.Fatal(err)
		}
	}
	return p
}

func TestEachCauseOnItsOwnNetwork(t *testing.T) {
	const chain, diamond = "AB 500, BC 500, CD 600", "AB 100, BC 100, AD 200, DC 200, CE 100"
	for _, c := range []struct {
		player   *Player
		cause    Cause
		sentence string
		culprits []int
	}{
		{byHand(t, chain, `{}`, "AD 1"), OutOfReach, "reaches only 1,500 km, and every path has a longer stretch with no regenerator: on the shortest, A → B → C → D, it is 1,600 km", []int{0, 1, 2}},
		{byHand(t, chain, `{}`, "AE 1"), OutOfReach, "No path at all joins A and E", nil},
		{byHand(t, diamond, `{"cost": "km"}`, "AB 2", "DC 2", "AC 2"), Capacity, "needs 2 slots, but every path within reach crosses a link with fewer free: A–B has 1 and D–C has 1", []int{0, 3}},
		{byHand(t, chain, `{}`, "AB 1", "AB 1", "-1", "AB 2"), Fragmentation, "A–B has 2 free slots, but no 2 of them are adjacent (at most 1)", nil},
		{byHand(t, chain, `{}`, "AB 1", "BC 2", "BC 1", "-2", "AC 2"), Fragmentation, "The 2 links of A → B → C each have 2 or more free slots, but no 2 adjacent slots are free on all of them (at most 1)", nil},
		{byHand(t, diamond, `{"routing": "ksp", "k": 1}`, "AB 2", "AC 2"), Missed, "KSP tries only the shortest path, without success, but A → D → C is within reach and has slots 0–1 free", nil},
		{byHand(t, diamond, `{"routing": "msp", "cost": "km"}`, "AB 1", "CE 2", "CE 1", "-2", "AE 2"), Missed, "A → D → C → E is within reach", nil},
	} {
		why := c.player.Frame().Request.Why
		if why == nil || why.Cause != c.cause || !strings.Contains(why.Sentence, c.sentence) || !slices.Equal(why.Culprits, c.culprits) {
			t.Errorf("got %+v, want %v: %s", why, c.cause, c.sentence)
		}
	}
}

func TestARequestThatIsGivenUpIsUndecided(t *testing.T) {
	var nodes, links []string
	for node := range 14 {
		nodes = append(nodes, fmt.Sprintf(`{"id": %d}`, node))
		for other := range node {
			if node < 13 || other == 12 {
				links = append(links, fmt.Sprintf(`{"from": %d, "to": %d, "km": 1}`, other, node))
			}
		}
	}
	m := prepare(`{"network": {"nodes": [` + strings.Join(nodes, ",") + `], "links": [` + strings.Join(links, ",") + `]},
		"spectrum": {"slots": 6}, "algorithms": [{"routing": "spv"}]}`)
	p := must(m.WatchTrace(0, must(m.ReadTrace("0,9,12,13,400\n1,9,0,13,400")), nil))
	if frame := seek(t, p, 2); frame.Request.Why.Cause != Undecided || !frame.Request.GivenUp || frame.Counted.Blocked != 1 || frame.Counted.Labels < paths.MaxLabels {
		t.Errorf("got %+v after %d labels", frame.Request.Why, frame.Counted.Labels)
	}
}

// The paper's figure 2 is lost; this network has the steps that its text gives.
func TestSFPSTakesThePapersSteps(t *testing.T) {
	e := byHand(t, "AB 500, AC 600, BD 400, BE 700, CD 500, DE 300", `{"cost": "mhr"}`, "AE 2").Explain(100)
	var story []string
	for _, step := range e.Steps {
		text := fmt.Sprintf("%v=%g %s", step.Taken.Path, step.Taken.Estimate, step.Taken.Fate)
		for _, next := range step.Extensions {
			text += fmt.Sprintf(", %v %s", next.Path, next.Fate)
		}
		story = append(story, text)
	}
	want := []string{"[0]=2 extended, [0 1] kept, [0 2] kept", "[0 1]=2 extended, [0 1 0] loop, [0 1 3] kept, [0 1 4] kept", "[0 1 4]=2 arrived"}
	if !slices.Equal(story, want) || e.Capped || e.Steps[2].Queued != 3 {
		t.Errorf("got %q", story)
	}
}

func TestExplainShowsTheSetsTriedAndHonoursItsCap(t *testing.T) {
	p := byHand(t, "AB 500, BC 500", `{"assignment": "fs"}`, "AC 1", "AC 1")
	e := p.Explain(1)
	if !e.Capped || len(e.Steps) != 1 || len(e.Assignment) != 2 || e.Assignment[0].FirstSlot != -1 || e.Assignment[1].FirstSlot != 1 {
		t.Errorf("got %+v", e)
	}
}

func TestActionsJoinARunAndCanBeUndone(t *testing.T) {
	m := prepare(`{"run": {"requests": 100}}`)
	p := must(m.Watch(Job{LoadErlang: 500}, nil))
	untouched := seek(t, p, 2100)
	live := seek(t, p, 2000).Lightpaths
	if act(p, Action{From: 0, To: 0, Gbps: 40}) == nil || act(p, Action{Release: live[0].Request}) != nil || act(p, Action{From: 0, To: 1, Gbps: 10}) != nil {
		t.Fatal("a bad action was taken, or a good one refused")
	}
	if frame := p.Frame(); frame.Step != 2002 || frame.Request.Number != -1 || len(frame.Lightpaths) != len(live) || frame.Lightpaths[0].Request != live[1].Request {
		t.Errorf("step %d, request %+v", frame.Step, frame.Request)
	}
	if frame := seek(t, p, 2102); frame.Request.Number != 2100 || frame.Lightpaths[0].Request != -1 {
		t.Errorf("step %d, request %+v", frame.Step, frame.Request)
	}
	if err := p.SetActions(nil); err != nil || !reflect.DeepEqual(seek(t, p, 2100), untouched) {
		t.Errorf("the run is not as it was (%v)", err)
	}
}

// act does an action after the present step, and goes to it.
func act(p *Player, action Action) error {
	action.After = p.now.served
	if err := p.SetActions(append(p.Actions()[:p.now.acted], action)); err != nil {
		return err
	}
	return p.Seek(p.Step() + 1)
}
