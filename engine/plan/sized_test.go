package plan_test

import (
	"slices"
	"strings"
	"testing"

	"eonlab/engine/plan"
	"eonlab/engine/scenario"
)

func TestDemandsInSlotsKeepTheirOwnWidthsAndReaches(t *testing.T) {
	s := ring(6)
	s.Spectrum.Slots, s.Spectrum.SlotGHz, s.Rates = 20, 0.1, []scenario.Rate{{Gbps: 100, Formats: []scenario.Format{{WidthGHz: 0.3, ReachKm: 1}}}}
	demands := []plan.Demand{
		{From: "1", To: "4", Slots: 7},
		{From: "1", To: "3", Slots: 3, Lightpaths: 2, ReachKm: 200},
		{From: "1", To: "3", Lightpaths: 1},
		{From: "1", To: "4", Slots: 2, Lightpaths: 3, ReachKm: 299},
		{From: "1", To: "2", Slots: 21},
	}
	p := improve(t, newPlanner(t, s, demands), 1000)
	must(t, check(s, demands, p))
	want := []plan.Unserved{
		{Demand: 3, Slots: 6, Cause: "no path is within reach"},
		{Demand: 4, Slots: 21, Cause: "it is wider than the whole spectrum"},
	}
	if p.Score != (plan.Score{Slots: 7, ServedSlots: 14}) || !p.Optimal() || !slices.Equal(p.Unserved, want) {
		t.Errorf("%+v with a bound of %d, and %+v left out", p.Score, p.Bound.Slots, p.Unserved)
	}
	if alone := improve(t, newPlanner(t, s, demands[4:]), 0); alone.Slots != 0 || len(alone.Unserved) != 1 {
		t.Errorf("a demand that is too wide gives %+v", alone)
	}
}

func TestWhatDemandsInSlotsLeaveAsideIsNoted(t *testing.T) {
	s := ring(4)
	s.Signal, s.Rates, s.Spectrum.GuardSlots = scenario.DefaultSignal(), scenario.SignalRateTable().Rates, 1
	s.Signal.Neighbours = scenario.ActualNeighbours
	p := improve(t, newPlanner(t, s, []plan.Demand{{From: "1", To: "2", Lightpaths: 1}}), 0)
	for _, words := range []string{"takes one slot", "line rates play no part", "1 guard slot", "noise plays no part"} {
		if !strings.Contains(strings.Join(p.Notes, " "), words) || p.Slots != 2 {
			t.Errorf("%d slots, and %q is not in %q", p.Slots, words, p.Notes)
		}
	}
}
