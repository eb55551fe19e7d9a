package tab

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"eonlab/app/internal/content/ready"
	"eonlab/app/internal/present/field"
	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/state/draft"
	"eonlab/app/internal/storage/store"
	"eonlab/engine/scenario"
)

func pick[T any](random *rand.Rand, items []T) T { return items[random.IntN(len(items))] }

// editAtRandom does one of the things that the form and the network's editor offer. The settings and the subjects come
// from the table of settings. Mistakes allows text that cannot be read.
func (t *testTab) editAtRandom(random *rand.Rand, mistakes bool) {
	d := t.Draft
	d.History.EndStep()
	plan := d.Plan()
	setAValue := func() {
		value := pick(random, d.Values())
		f := d.Field(value.Field)
		switch {
		case value.Kind == scenario.KindTable || field.Within(value.Field, "sweep", "version", "run"):
		case value.Kind == scenario.KindFlag:
			d.Choose(value.Field, fmt.Sprint(value.Text != "true"))
		case len(value.Choices()) > 0:
			d.Choose(value.Field, pick(random, value.Choices()).Key)
		case mistakes && random.IntN(3) == 0:
			t.typeIn(value.Field, "1", "12", "12O")
		default:
			t.typeIn(value.Field, "", f.Text+pick(random, []string{"", "0"}))
		}
	}
	edits := []func(){
		setAValue, setAValue, setAValue, setAValue,
		func() {
			subject := pick(random, draft.Subjects())
			d.Switch(subject, !draft.IsOn(d.Scenario, subject))
		},
		func() { d.Sweep(pick(random, d.Scenario.Sweepable()).Field) },
		func() { d.SetCarried(random.IntN(2) == 0) },
		d.EndSweep,
		func() { d.UseFibre(pick(random, ready.Fibres())) },
		func() { d.ListRates(random.IntN(2) == 0) },
		func() { d.UseSweep(pick(random, ready.Sweeps(d.Scenario))) },
		func() { d.UseRateTable(pick(random, draft.RateTables(d.Scenario))) },
		func() { d.AddAlgorithm(scenario.Algorithm{Routing: "ksp", Cost: "km", Assignment: "ff"}) },
		func() {
			if list := pick(random, []string{"rates", "algorithms"}); d.Scenario.Entries(list) > 1 {
				d.RemoveRow(list, 0)
			}
		},
		func() { d.UseNetwork(scenario.Network{Builtin: pick(random, []string{"nsfnet", "mesh15"})}, "") },
		func() {
			if links := len(plan.Network.Links); links > 0 {
				d.Type(d.LengthField(random.IntN(links)), "432")
			}
		},
		func() {
			if nodes := len(plan.Network.Nodes); nodes > 0 {
				d.Change(plan.ToggleRegenerator(random.IntN(nodes)), "")
			}
		},
	}
	if mistakes {
		edits = append(edits, d.NewNetwork, func() { d.Open(small(), "") }, func() {
			next, _ := plan.AddNode(figure.Point{X: 5, Y: 5})
			d.Change(next, "")
		})
	}
	pick(random, edits)()
}

// seen is all of a draft that the student sees, or that decides a run.
func seen(d *draft.Draft) string {
	stored := d.Stored()
	return fmt.Sprint(string(d.Scenario.JSON()), stored.Typed, stored.Faults, d.NeedsLoads(), d.Carried(), d.Network().Links)
}

func TestUndoAndRedoRestoreEveryStepExactly(t *testing.T) {
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 1))
		tab := openSmall(t)
		d := tab.Draft
		steps := []string{seen(d)}
		for range 25 {
			tab.editAtRandom(random, true)
			now := seen(d)
			if now == steps[len(steps)-1] {
				continue
			}
			d.Undo()
			if before := steps[len(steps)-1]; seen(d) != before {
				t.Fatalf("seed %d: Undo gave\n%s\nwant\n%s", seed, seen(d), before)
			}
			d.Redo()
			steps = append(steps, now)
		}
		// A step may change only what is kept out of sight, so those that show no change are passed over.
		var undone []string
		for ; d.History.CanUndo(); d.Undo() {
			undone = append(undone, seen(d))
		}
		var redone []string
		for d.History.CanRedo() {
			d.Redo()
			redone = append(redone, seen(d))
		}
		slices.Reverse(undone)
		if !slices.Equal(undone, redone) || !slices.Equal(slices.Compact(undone), steps) {
			t.Fatalf("seed %d: %d steps, of which %d were undone and %d redone", seed, len(steps), len(undone), len(redone))
		}
	}
}

func TestSwitchingAnySubjectThereAndBackRestoresTheScenario(t *testing.T) {
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 2))
		tab := openSmall(t)
		for range 12 {
			tab.editAtRandom(random, true)
			subject := pick(random, draft.Subjects())
			before := seen(tab.Draft)
			on := draft.IsOn(tab.Draft.Scenario, subject)
			tab.Draft.Switch(subject, !on)
			if draft.IsOn(tab.Draft.Scenario, subject) == on {
				t.Fatalf("seed %d: %s was not switched", seed, subject)
			}
			if random.IntN(4) == 0 {
				tab.SaveDraft()
				tab = tab.open()
			}
			tab.Draft.Switch(subject, on)
			if after := seen(tab.Draft); after != before {
				t.Fatalf("seed %d: %s there and back gave\n%s\nwant\n%s", seed, subject, after, before)
			}
		}
	}
}

// An edit between the two switches rules out simply going back to the draft as it was.
func TestEverySubjectKeepsItsValuesThroughOtherEdits(t *testing.T) {
	for _, subject := range draft.Subjects() {
		tab := openSmall(t)
		d := tab.Draft
		off := d.Scenario.Clone()
		d.Switch(subject, true)
		tab.wantNoProblems(subject)
		for _, value := range d.Values() {
			own := field.Within(value.Field, subject) || subject == draft.Costs && strings.HasSuffix(value.Field, ".cost")
			if own && value.Kind == scenario.KindNumber && value.Text != "" {
				tab.typeIn(value.Field, value.Text+"1")
			}
		}
		on := d.Scenario.Clone()
		for seed, want := range []*scenario.Scenario{off, on} {
			tab.typeIn("run.seed", fmt.Sprint(seed+5))
			want.Run.Seed = int64(seed + 5)
			d.Switch(subject, want == on)
			if !bytes.Equal(store.Encode(d.Scenario), store.Encode(want)) {
				t.Errorf("%s gave\n%s\nwant\n%s", subject, d.Scenario.JSON(), want.JSON())
			}
		}
	}
}

func TestALinksReceiverRunsWhatItsSenderRuns(t *testing.T) {
	searched := 0
	for seed := range uint64(8) {
		random := rand.New(rand.NewPCG(seed, 3))
		sender := openSmall(t)
		for range 5 {
			sender.editAtRandom(random, false)
			if s := sender.Draft.Scenario; len(sender.Draft.Problems()) > 0 || s.SlotsPerFibre() > 72 || s.Variants() > 5 {
				sender.Draft.Undo()
			}
		}
		if sender.Draft.NeedsLoads() {
			searched++
		}
		link := ""
		sender.Work.Loads.BeforePassing(func() { link, _ = sender.Draft.Scenario.Link() })
		sender.settle()
		if link == "" {
			t.Fatalf("seed %d: no link, but the notice %q", seed, sender.lastNotice().Text)
		}
		receiver := openSmall(t)
		receiver.editAtRandom(random, true)
		receiver.Uploads.OpenLink(link[1:])
		var ran [2][]byte
		for i, tab := range []*testTab{sender, receiver} {
			tab.RunDraft()
			tab.until(func() bool { return tab.Current != nil })
			ran[i] = tab.Current.Scenario.JSON()
		}
		if !bytes.Equal(ran[0], ran[1]) {
			t.Errorf("seed %d: the sender ran\n%s\nand the receiver\n%s", seed, ran[0], ran[1])
		}
	}
	if searched < 3 {
		t.Errorf("only %d of the drafts were shared before their loads were found", searched)
	}
}

func TestALinkToTheSameSettingsBringsItsLoads(t *testing.T) {
	tab := openSmall(t)
	tab.Draft.UseNetwork(scenario.Network{Builtin: "nsfnet"}, "")
	link, _ := tab.Draft.Scenario.Link()
	tab.Uploads.OpenLink(link[1:])
	if tab.Draft.NeedsLoads() {
		t.Error("Run would replace the link's loads")
	}
}

func TestNoiseOnAndOffKeepsTheReachesTheirSweepAndTheLoads(t *testing.T) {
	tab := openSmall(t)
	d := tab.Draft
	d.Sweep("rates[2].formats[0].reachKm")
	tab.typeIn("sweep.values", "700 900")
	want := d.Scenario.Clone()
	d.Switch("signal", true)
	tab.typeIn("signal.spanKm", "100")
	d.SetFoundLoads([]float64{7, 8, 9})
	d.Switch("signal", false)
	if !reflect.DeepEqual(d.Scenario, want) || d.NeedsLoads() {
		t.Errorf("got %s", d.Scenario.JSON())
	}
	d.EndSweep()
	d.Switch("signal", true)
	d.RemoveRow("rates", 0)
	tab.typeIn("rates[0].gbps", "200")
	d.Switch("signal", false)
	if rates := d.Scenario.Rates; rates[0].Formats[0].ReachKm != 2500 || rates[1].Formats[0].ReachKm != 800 {
		t.Errorf("got %+v", rates)
	}
}

func TestWhatAChoicePutsOutOfUseComesBack(t *testing.T) {
	tab := openSmall(t)
	d := tab.Draft
	tab.typeIn("algorithms[0].k", "7")
	tab.typeIn("algorithms[1].cost", "km + 5")
	d.Sweep("spectrum.guardSlots")
	tab.typeIn("sweep.values", "1 2")
	want := d.Scenario.Clone()
	d.EndSweep()
	for i, own := range []string{"ksp", "msp"} {
		for _, routing := range []string{"sfps", "ksp", "joint", own} {
			d.Choose(field.Row("algorithms", i)+".routing", routing)
			tab = tab.reload()
			d = tab.Draft
		}
	}
	d.Sweep("spectrum.guardSlots")
	if !reflect.DeepEqual(d.Scenario, want) {
		t.Errorf("got %s", d.Scenario.JSON())
	}
}

func TestUndoOfNewBringsBackTheLoads(t *testing.T) {
	tab := openSmall(t)
	tab.Draft.NewNetwork()
	tab.Draft.Undo()
	tab.RunDraft()
	if tab.Current == nil || !reflect.DeepEqual(tab.Current.Scenario, small()) {
		t.Errorf("Run did not take the scenario as it was: %s", tab.Draft.Scenario.JSON())
	}
}

func TestAMistypedLengthStaysAMistakeAndChangesNoLength(t *testing.T) {
	for _, keystrokes := range [][]string{{"105", "10", "1", ""}, {"1", "12", "12O", "12OO"}} {
		tab := openSmall(t)
		d := tab.Draft
		d.Type(d.LengthField(3), "1050")
		d.History.EndStep()
		for _, text := range keystrokes {
			d.Type(d.LengthField(3), text)
		}
		d.Change(d.Plan().ToggleRegenerator(0), "")
		d.Change(d.Plan().DeleteLink(0), "")
		d.Type(d.LengthField(0), "77")
		length := d.LengthField(2)
		if length.Text != "1050" || d.Text(length) != keystrokes[3] || len(d.Problems(length.Path)) != 1 {
			t.Errorf("%s km, shown as %q, with the problems %v", length.Text, d.Text(length), d.Problems())
		}
	}
}

func TestAFieldTakesWordsAndOtherUnits(t *testing.T) {
	tab := openSmall(t)
	tab.Draft.Switch("failures", true)
	for _, c := range [][3]string{
		{"rates[0].formats[0].reachKm", "No limit", ""}, {"regenerators.units", "unlimited", ""},
		{"rates[2].gbps", "1 Tb/s", "1000"}, {"failures.repairHours", "24 h", "24"},
		{"traffic.loads", "800, 1 200, 2 500", "800 1200 2500"},
	} {
		tab.typeIn(c[0], c[1])
		if value, _ := tab.Draft.Scenario.Get(c[0]); value.Text != c[2] || len(tab.Draft.Problems()) > 0 {
			t.Errorf("%q gave %q, with the problems %v", c[1], value.Text, tab.Draft.Problems())
		}
	}
}

func TestMessagesNameASettingAsTheFormDoes(t *testing.T) {
	for want, edit := range map[string]func(*testTab){
		"nothing uses “Paths per pair (k)” any more": func(tab *testTab) {
			tab.Draft.Sweep("algorithms[*].k")
			tab.Draft.Choose("algorithms[0].routing", "sfps")
		},
		"set “Interference” to “As if the whole band were lit”": func(tab *testTab) {
			tab.Draft.Switch("signal", true)
			tab.Draft.Choose("signal.neighbours", scenario.ActualNeighbours)
			tab.Draft.Choose("algorithms[0].protection", scenario.SharedProtection)
		},
		"with 2, “40 Gb/s width”: 40 Gb/s needs": func(tab *testTab) {
			tab.Draft.Sweep("spectrum.slots")
			tab.typeIn("sweep.values", "2")
		},
	} {
		tab := openSmall(t)
		edit(tab)
		if problems := tab.Draft.Problems(); len(problems) != 1 || !strings.Contains(problems[0].Cause, want) {
			t.Errorf("got %v, want %s", problems, want)
		}
	}
}

func TestChoosingActualNeighboursBringsHeadroom(t *testing.T) {
	tab := openSmall(t)
	d := tab.Draft
	d.Switch("signal", true)
	wantHeadroom := func(want float64, after string) {
		t.Helper()
		if got := d.Scenario.Signal.HeadroomDb; got != want {
			t.Errorf("%v dB after %s, want %v", got, after, want)
		}
	}
	d.Sweep("signal.neighbours")
	wantHeadroom(ready.HeadroomDb, "a sweep of both")
	d.EndSweep()
	wantHeadroom(0, "the sweep")
	d.Choose("signal.neighbours", scenario.ActualNeighbours)
	wantHeadroom(ready.HeadroomDb, "the choice")
	tab.typeIn("signal.headroomDb", "0")
	old := d.Scenario.Clone()
	d.Choose("signal.neighbours", scenario.FullBand)
	d.Choose("signal.neighbours", scenario.ActualNeighbours)
	wantHeadroom(0, "0 was typed")
	d.Open(small(), "")
	d.Open(old, "")
	d.Choose("run.causes", "false")
	wantHeadroom(0, "an old scenario was opened")
}
