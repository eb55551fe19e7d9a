package watch

import (
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

// state is what a scene shows, without the routers' effort, which depends on the way there.
func state(scene *Scene) (frames []sim.Frame) {
	for _, lane := range scene.Lanes {
		frame := lane.Frame
		frame.Counted.Labels = 0
		frames = append(frames, frame)
	}
	return frames
}

func TestTheLastStepHasTheExperimentsFigures(t *testing.T) {
	b, s := start(t, crowded())
	s.Compare(1, 0)
	s.Draw(70.25, 3)
	s.GoToRequest(3300)
	model, _ := sim.Prepare(crowded())
	for _, lane := range b.scene(s).Lanes {
		want, err := model.Replicate(sim.Job{Algorithm: lane.Algorithm, LoadErlang: 70.25, Replication: 3}, nil)
		got := lane.Counted
		if err != nil || want.Blocked == 0 || got.Blocked != want.Blocked || got.BlockedSlots != want.BlockedSlots ||
			got.SFR != want.SFR {
			t.Errorf("watched %+v, ran %+v (%v)", got, want, err)
		}
	}
}

func TestQuickKeysAddUpAndBackThenStepReturns(t *testing.T) {
	b, s := start(t, crowded())
	s.SkipWarmUp()
	want := state(b.scene(s))
	for range 5 {
		s.Step(-1)
	}
	if len(b.inbox) != 1 || b.scene(s).Step != 2996 || !s.WarmingUp() {
		t.Fatalf("at step %d", s.Scene.Step)
	}
	s.Step(5)
	if !reflect.DeepEqual(state(b.scene(s)), want) || s.WarmingUp() {
		t.Error("the state is not as it was")
	}
}

func TestFindStopsAtEachRequestOfItsKindAndNoOther(t *testing.T) {
	b, s := start(t, crowded())
	s.Compare(0, 1)
	want := map[protocol.Until][]int{}
	for step := 3101; step <= 3300; step++ {
		s.GoToRequest(step)
		first := b.scene(s).Lanes[0].Story().Blocked
		second := s.Scene.Lanes[1].Story().Blocked
		if first || second {
			want[protocol.AnyBlocks] = append(want[protocol.AnyBlocks], step)
		}
		if first != second {
			want[protocol.OneBlocks] = append(want[protocol.OneBlocks], step)
		}
	}
	if one := len(want[protocol.OneBlocks]); one == 0 || one == len(want[protocol.AnyBlocks]) {
		t.Fatalf("the scenario cannot tell the two apart: %v", want)
	}
	for until, steps := range want {
		s.GoToRequest(3100)
		var got []int
		for s.Find(until); b.scene(s) != nil && s.Note == ""; s.Find(until) {
			got = append(got, s.Scene.Step)
		}
		if !slices.Equal(got, steps) || s.Scene.Step != steps[len(steps)-1] {
			t.Errorf("stopped at %v and then %d, want %v", got, s.Scene.Step, steps)
		}
	}
}

func TestPlayKeepsItsSpeedWithOneMoveAtATime(t *testing.T) {
	for _, speed := range []int{2, 300} {
		b, s := start(t, crowded())
		s.Speed = speed
		s.TogglePlay()
		for range 2000 {
			b.settle()
			b.pass(time.Millisecond)
		}
		if served := b.scene(s).Step - 2; served < 2*speed*98/100 || served > 2*speed {
			t.Errorf("%d requests in 2 s at %d a second", served, speed)
		}
		before := s.Scene.Step
		for range 100 {
			b.pass(time.Second)
		}
		if len(b.inbox) != 1 || b.scene(s).Step > before+speed {
			t.Errorf("a stalled worker was left a backlog, up to step %d", s.Scene.Step)
		}
		s.TogglePlay()
		b.pass(time.Minute)
		if len(b.inbox) > 0 {
			t.Error("it played on after Pause")
		}
	}
}

func TestPlayEndsAtTheLastRequest(t *testing.T) {
	b, s := start(t, crowded())
	s.GoToRequest(3299)
	s.TogglePlay()
	if b.scene(s).Step != 3300 || s.Playing {
		t.Fatalf("at step %d, playing %v", s.Scene.Step, s.Playing)
	}
	s.TogglePlay()
	if b.scene(s).Step != 1 {
		t.Errorf("it played again from step %d", s.Scene.Step)
	}
}

func TestALostWorkerLosesNothing(t *testing.T) {
	b, s := start(t, crowded())
	s.GoToRequest(500)
	b.settle()
	if err := s.Act(sim.Action{From: 0, To: 5, Gbps: 40}); err != nil {
		t.Fatal(err)
	}
	want := state(b.scene(s))
	first, last := b.posted[0], b.posted[1]
	if last >= first-len(s.material.Settings)/2 {
		t.Errorf("the settings were sent twice: %v bytes", b.posted)
	}

	b.crashes = 1
	s.Step(0)
	if !reflect.DeepEqual(state(b.scene(s)), want) || len(b.workers) != 2 {
		t.Errorf("the state differs after a crash, with %d workers", len(b.workers))
	}
	b.crashes = 3
	s.Step(0)
	b.settle()
	if s.Failure == nil {
		t.Fatal("three crashes were not reported")
	}
	s.Resume()
	if !reflect.DeepEqual(state(b.scene(s)), want) {
		t.Error("the state differs after trying again")
	}
	s.Close()
	if slices.ContainsFunc(b.workers, func(w *benchWorker) bool { return !w.terminated }) {
		t.Error("a worker outlived the session")
	}
}

func TestStopStaysAtWhatIsShown(t *testing.T) {
	b, s := start(t, crowded())
	s.Compare(1, 0)
	s.GoToRequest(3000)
	b.pass(time.Second)
	if s.Slow == nil {
		t.Fatal("a long move shows no progress")
	}
	s.Stop()
	s.Step(1)
	if b.scene(s).Step != 2 || len(s.Scene.Lanes) != 1 || s.Slow != nil || !b.workers[0].terminated {
		t.Errorf("at step %d with %d lanes", s.Scene.Step, len(s.Scene.Lanes))
	}
}

func TestASessionClosedBeforeItsFirstSceneResumesThere(t *testing.T) {
	b := &bench{t: t}
	s := New(b.platform(), crowded())
	s.Resume()
	s.Close()
	s.Resume()
	if b.scene(s).Step != 1 {
		t.Errorf("at step %d", s.Scene.Step)
	}
}

func TestAFailingFormulaHaltsBothLanesAndSaysWhy(t *testing.T) {
	setting := crowded()
	setting.Algorithms[1].Routing = "sfps"
	setting.Algorithms[1].Cost = "free - 20"
	b, s := start(t, setting)
	s.Compare(0, 1)
	s.SkipWarmUp()
	scene := b.scene(s)
	if !strings.Contains(s.Note, "stopped at request "+wording.Whole(scene.Step+1)) ||
		scene.Lanes[1].Step != scene.Step {
		t.Errorf("at steps %d and %d: %q", scene.Step, scene.Lanes[1].Step, s.Note)
	}
}

func TestByHand(t *testing.T) {
	b, s := start(t, crowded())
	s.GoToRequest(20)
	untouched := state(b.scene(s))
	if s.Act(sim.Action{From: 2, To: 2, Gbps: 40}) == nil || s.Act(sim.Action{From: 2, To: 3, Gbps: 401}) == nil {
		t.Error("a bad request was taken")
	}
	for range 2 { // the second before the first has been shown
		if err := s.Act(sim.Action{From: 0, To: 1, Gbps: 40}); err != nil {
			t.Fatal(err)
		}
	}
	lane := b.scene(s).Lanes[0]
	if story := lane.Story(); story.Headline != "Request 2 by hand: 40 Gb/s from 1 to 2" {
		t.Fatalf("got %+v", story)
	}
	s.Pick(&Spot{Fibre: lane.Request.Fibres[0], Slot: lane.Request.FirstSlot})
	number, _ := s.PickedRequest()
	if err := s.Act(sim.Action{Release: number}); err != nil || number != -2 {
		t.Fatal(number, err)
	}
	after := b.scene(s).Lanes[0]
	if slices.Contains(requestsOf(after.Lightpaths), -2) || !slices.Contains(requestsOf(after.Lightpaths), -1) ||
		!strings.Contains(after.Story().Sentence, wording.Slots(lane.Request.FirstSlot, 3)) {
		t.Errorf("got %+v", after.Story())
	}
	s.GoToRequest(21)
	if b.scene(s).Step != 24 || s.Scene.Lanes[0].Request.Number != 21 {
		t.Errorf("request 21 is at step %d", s.Scene.Step)
	}
	s.ClearHand()
	s.Step(-1)
	if !reflect.DeepEqual(state(b.scene(s)), untouched) {
		t.Error("undoing left a mark")
	}
}

func TestATraceIsPlayedOrRefusedWithItsLine(t *testing.T) {
	b, s := start(t, crowded())
	var refusal error
	upload := func(text string) *Scene {
		s.UploadTrace("mine.csv", []byte(text), func(err error) { refusal = err })
		return b.scene(s)
	}
	if scene := upload("arrival,holding,from,to,gbps\n0,5,1,2,30\n1,5,2,3,100\n"); refusal != nil ||
		scene.Steps != 2 || s.Place() != nil ||
		!strings.Contains(scene.Lanes[0].Story().Sentence, "at the line rate of 40 Gb/s") {
		t.Fatalf("%d steps, %+v (%v)", scene.Steps, scene.Lanes[0].Story(), refusal)
	}
	for text, cause := range map[string]string{"0,5,1,2,40\n1,5,2,99,40\n": "line 2", "": "empty"} {
		upload(text)
		if refusal == nil || !strings.Contains(refusal.Error(), cause) {
			t.Errorf("%q: %v", text, refusal)
		}
	}
	s.Step(1)
	if b.scene(s).Lanes[0].Story().Headline != "Request 2: 100 Gb/s from 2 to 3" {
		t.Errorf("the first trace was lost: %+v", s.Scene.Lanes[0].Story())
	}
}
