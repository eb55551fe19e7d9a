package watch

import (
	"errors"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// shelves are one tab's notes, and those that all tabs share.
type shelves struct {
	own, site map[string]string
	failure   error
}

func newShelves() *shelves { return &shelves{own: map[string]string{}, site: map[string]string{}} }

func (s *shelves) newTab() *shelves { return &shelves{own: map[string]string{}, site: s.site} }

func (s *shelves) Latest(key string) string { return s.site[key] }

func (s *shelves) Keys(string) []string { return nil }

func (s *shelves) Get(key string) string {
	if s.own[key] != "" {
		return s.own[key]
	}
	return s.site[key]
}

func (s *shelves) Set(key, text string) error {
	if s.failure == nil {
		s.own[key], s.site[key] = text, text
	}
	return s.failure
}

// load opens Watch as a page does.
func (b *bench) load(setting *scenario.Scenario, notes *shelves) *Session {
	s := New(b.platform(), setting)
	s.Restore(notes)
	s.Resume()
	b.scene(s)
	return s
}

// change follows an edit of the settings.
func (b *bench) change(old *Session, setting *scenario.Scenario) *Session {
	old.Close()
	s := New(b.platform(), setting)
	s.TakeOver(old, false)
	s.Resume()
	b.settle()
	return s
}

func (b *bench) act(s *Session, actions ...sim.Action) {
	b.t.Helper()
	for _, action := range actions {
		b.settle()
		if err := s.Act(action); err != nil {
			b.t.Fatal(err)
		}
	}
	b.settle()
}

// worked has one action of each kind, after request 20 of the second replication.
func worked(t *testing.T) (*bench, *Session, *shelves) {
	b, notes := &bench{t: t}, newShelves()
	s := b.load(crowded(), notes)
	s.Draw(70.25, 1)
	s.GoToRequest(20)
	b.act(s, request(0, 14, 400), request(0, 5, 40), release(1), sim.Action{Release: 20}, cut(0))
	return b, s, notes
}

func texts(s *Session) (all []string) {
	for _, row := range s.HandRows() {
		all = append(all, row.Text+row.LeftOut)
	}
	return all
}

const twoRequests = "arrival,holding,from,to,gbps\n0,5,1,2,30\n1,5,2,15,100\n"

func TestHandWorkOutlastsEveryChoiceOfRequests(t *testing.T) {
	b, s, _ := worked(t)
	want := state(b.scene(s))
	for name, choose := range map[string]func(){
		"replication": func() { s.Draw(70.25, 2) },
		"load":        func() { s.Draw(0.5, 1) },
		"no requests": func() { s.Use(protocol.HandOnly) },
		"trace":       func() { s.UploadTrace("two.csv", []byte(twoRequests), func(err error) { t.Error(err) }) },
	} {
		choose()
		b.settle()
		if name == "trace" {
			s.ShowAction(4)
		}
		lane := b.scene(s).Lanes[0]
		if lane.Story().Headline != "Link 1–2 is cut" || !slices.Contains(requestsOf(lane.Lightpaths), -2) {
			t.Errorf("%s: it shows %+v", name, lane.Story())
		}
		s.Draw(70.25, 1)
		if !reflect.DeepEqual(state(b.scene(s)), want) {
			t.Errorf("%s: the way back leads to step %d of %q", name, s.Scene.Step, texts(s))
		}
	}
}

func TestAnEarlierActionKeepsTheLaterOnesAndWhatTheyRelease(t *testing.T) {
	b, s, _ := worked(t)
	s.GoToRequest(5)
	b.act(s, request(2, 3, 100))
	want := []string{
		"Add 100 Gb/s from 3 to 4, after request 5", "Add 400 Gb/s from 1 to 15, after request 20",
		"Add 40 Gb/s from 1 to 6, after request 20", "Release request 2 by hand, after request 20",
		"Release request 20, after request 20", "Cut link 1–2, after request 20",
	}
	if !slices.Equal(texts(s), want) || s.Scene.Step != 6 {
		t.Errorf("at step %d of %q", s.Scene.Step, texts(s))
	}
	s.RemoveAction(1)
	if got := texts(s); !slices.Equal(got, []string{want[0], want[2], want[4], want[5]}) {
		t.Errorf("without the request and its release: %q", got)
	}
}

func TestHandWorkOutlastsSettingsThatCannotPlayIt(t *testing.T) {
	b, s, _ := worked(t)
	want := state(b.scene(s))
	slower := crowded()
	slower.Rates = slower.Rates[:2]
	s = b.change(s, slower)
	rows := s.HandRows()
	if len(b.scene(s).Choice.Actions) != 3 || !strings.Contains(rows[0].LeftOut, "400 Gb/s") || rows[2].LeftOut == "" {
		t.Errorf("it plays %+v of %q", s.Choice.Actions, texts(s))
	}
	if err := s.GoToPlace(s.Place()); err != nil || s.SetAside { // as a reload does
		t.Errorf("its own address set it aside (%v)", err)
	}
	s = b.change(s, crowded())
	if !reflect.DeepEqual(state(b.scene(s)), want) {
		t.Errorf("the way back leads to step %d of %q", s.Scene.Step, texts(s))
	}
}

func TestHandWorkAndATraceOutlastAReload(t *testing.T) {
	b, s, notes := worked(t)
	if again := b.load(crowded(), notes); !reflect.DeepEqual(state(again.Scene), state(s.Scene)) {
		t.Errorf("it opens at step %d of %q", again.Scene.Step, texts(again))
	}
	s.ClearHand()
	s.UploadTrace("two.csv", []byte(twoRequests), func(err error) { t.Error(err) })
	b.settle()
	s = b.load(crowded(), notes)
	if s.Scene.Steps != 2 || s.TraceName() != "two.csv" || len(s.EarlierTexts()) != 1 || s.Unstored() != "" {
		t.Errorf("%d steps of %q, and %q set aside", s.Scene.Steps, s.TraceName(), s.EarlierTexts())
	}

	smaller := crowded()
	smaller.Network.Builtin = "cost239"
	smaller.Regenerators = scenario.Regenerators{}
	s = b.change(s, smaller)
	if s.Failure == nil {
		t.Error("a trace was played on a network that lacks its nodes")
	}
	s.Use(protocol.Drawn)
	b.scene(s)
	s = b.change(s, crowded())
	s.Use(protocol.Traced)
	if b.scene(s).Steps != 2 {
		t.Error("the trace was lost")
	}
}

func TestWhatCannotBeStoredIsSaid(t *testing.T) {
	b, s, notes := worked(t)
	long := twoRequests + strings.Repeat("2.00000000000000000,5,1,2,40\n", mostTraceBytes/25)
	s.UploadTrace("long.csv", []byte(long), func(err error) { t.Error(err) })
	b.settle()
	again := b.load(crowded(), notes)
	if !strings.Contains(s.Unstored(), "trace") || again.DoneByHand() != 5 {
		t.Errorf("it says %q, and a reload has %q", s.Unstored(), texts(again))
	}
	notes.failure = errors.New("full")
	b.act(s, cut(1))
	if !strings.Contains(s.Unstored(), "by hand") {
		t.Errorf("it says %q", s.Unstored())
	}
}

func TestWhatALinkOrClearReplacesCanBeBroughtBack(t *testing.T) {
	for name, replace := range map[string]func(*Session){
		"a link":         func(s *Session) { _ = s.GoToPlace([]string{placeMark, "cut=3:2:4", "step=4"}) },
		"a chart":        func(s *Session) { _ = s.GoToPlace(FirstCounted(s.Scenario, 0, 0.5)) },
		"plain settings": (*Session).StartAfresh,
		"Clear all":      (*Session).ClearHand,
	} {
		b, s, notes := worked(t)
		want := state(b.scene(s))
		replace(s)
		if len(b.scene(s).Choice.Actions) > 1 || s.SetAside == (name == "Clear all") {
			t.Errorf("%s left %q, and SetAside %v", name, texts(s), s.SetAside)
		}
		s = b.load(crowded(), notes)
		s.BringBack(0)
		if !reflect.DeepEqual(state(b.scene(s)), want) {
			t.Errorf("after %s, it brings back %q", name, texts(s))
		}
	}
}

func TestLeavingBeforeAnActionIsShownKeepsIt(t *testing.T) {
	b, s, _ := worked(t)
	if err := s.Act(repair(0)); err != nil {
		t.Fatal(err)
	}
	s.Close()
	s.Resume()
	if story := b.scene(s).Lanes[0].Story(); story.Headline != "Link 1–2 is repaired" {
		t.Errorf("it shows %+v", story)
	}
}

func TestTwoTabsKeepEachOthersHandWork(t *testing.T) {
	b, notes := &bench{t: t}, newShelves()
	first := b.load(crowded(), notes)
	second := b.load(crowded(), notes.newTab())
	for link := range 15 {
		b.act(first, cut(link))
		b.act(second, request(0, link%14+1, 40))
	}
	third := b.load(crowded(), notes.newTab())
	got := third.EarlierTexts()
	if !slices.Equal(got, []string{"Cut link 1–2, after request 1, and 14 more"}) {
		t.Errorf("a new tab has %q set aside", got)
	}
	if !slices.Equal(texts(third), texts(second)) {
		t.Errorf("a new tab has %q", texts(third))
	}
	want := texts(first)
	first.StartAfresh()
	first.BringBackLast()
	if !slices.Equal(texts(first), want) {
		t.Errorf("the first tab brings back %q", texts(first))
	}
}

// Whatever is done, and however quickly: only a change that was asked for alters the list, Undo takes back each such
// change, and a link shows what its sender sees.
func TestRandomSessionsLoseNothing(t *testing.T) {
	slower := crowded()
	slower.Rates = slower.Rates[:2]
	slower.Traffic.Loads = []float64{3}
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 1))
		b := &bench{t: t}
		s := b.load(crowded(), newShelves())
		var history [][]HandAction
		edits := map[string]func(){
			"add": func() {
				_ = s.Act(request(random.IntN(7), 7+random.IntN(8), []float64{40, 400}[random.IntN(2)]))
			},
			"cut":     func() { _ = s.Act(s.CutOrRepair(random.IntN(3))) },
			"release": func() { _ = s.Act(sim.Action{Release: []int{-2, -1, 3}[random.IntN(3)]}) },
			"remove":  func() { s.RemoveAction(random.IntN(12)) },
		}
		moves := []func(){
			func() { s.GoToRequest(random.IntN(30)) },
			func() { s.Step(random.IntN(5) - 2) },
			func() { s.Draw(s.Scenario.Traffic.Loads[0], random.IntN(3)) },
			func() { s.Use(protocol.HandOnly) },
			func() { s.Compare(random.IntN(2), random.IntN(2)) },
			func() { s = b.change(s, []*scenario.Scenario{crowded(), slower}[random.IntN(2)]) },
			func() {
				s.Close()
				s.Resume()
			},
		}
		for range 60 {
			before := s.hand.Actions
			if random.IntN(2) == 0 {
				name := slices.Sorted(maps.Keys(edits))[random.IntN(len(edits))]
				edits[name]()
				if name != "remove" && !holdsAll(s.hand.Actions, before) {
					t.Fatalf("seed %d: %s turned %+v into %+v", seed, name, before, s.hand.Actions)
				}
				if !slices.Equal(before, s.hand.Actions) {
					history = append(history, before)
				}
			} else {
				moves[random.IntN(len(moves))]()
				if !slices.Equal(before, s.hand.Actions) {
					t.Fatalf("seed %d: a move turned %+v into %+v", seed, before, s.hand.Actions)
				}
			}
			if !slices.IsSortedFunc(s.hand.Actions, func(x, y HandAction) int { return x.After - y.After }) {
				t.Fatalf("seed %d: out of order: %+v", seed, s.hand.Actions)
			}
			if random.IntN(3) > 0 && !slices.Equal(b.scene(s).Choice.Actions, s.played().actions) {
				t.Fatalf("seed %d: it shows %+v of %q", seed, s.Scene.Choice.Actions, texts(s))
			}
		}
		b.scene(s)
		receiver := b.load(s.Scenario, newShelves())
		err := receiver.GoToPlace(s.Place())
		if err != nil || !reflect.DeepEqual(state(b.scene(receiver)), state(s.Scene)) {
			t.Errorf("seed %d: %q leads elsewhere (%v)", seed, s.Place(), err)
		}
		last := s.hand.Actions
		for _, want := range slices.Backward(history) {
			s.Undo()
			if !slices.Equal(s.hand.Actions, want) {
				t.Fatalf("seed %d: Undo gives %+v, want %+v", seed, s.hand.Actions, want)
			}
		}
		for s.CanRedo() {
			s.Redo()
		}
		b.scene(s)
		if !slices.Equal(s.hand.Actions, last) || len(history) < 5 {
			t.Errorf("seed %d: Redo of %d changes gives %+v, want %+v", seed, len(history), s.hand.Actions, last)
		}
	}
}
