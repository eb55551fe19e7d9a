package routing

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"eonlab/engine/internal/spectrum"
)

// foreseen gives the puzzle foresight's costs, and traffic between all pairs.
func (p puzzle) foreseen() puzzle {
	p.Costs, _ = learned.prices(p.Tables, p.State, 0)
	p.Costs.Refresh()
	p.Traffic.Rates = []RateShare{{1, p.formats}, {2, p.formats[len(p.formats)-1:]}}
	p.Traffic.Pairs = func(yield func(PairShare) bool) {
		for i := range int32(p.Tables.Nodes * p.Tables.Nodes) {
			if from, to := i/int32(p.Tables.Nodes), i%int32(p.Tables.Nodes); from != to && !yield(PairShare{from, to, 1}) {
				return
			}
		}
	}
	return p
}

func TestForesightBlocksOnlyWhenNothingIsFeasible(t *testing.T) {
	method, _ := FindMethod("foresight")
	dearer := 0
	for seed := range uint64(300) {
		p := newPuzzle(seed, 8).foreseen()
		var route Route
		f := newForesight(p.Setup, &learned)
		found, shown := f.Route(p.from, p.to, p.formats, &route) == Found, method.Print(p.Setup, p.from, p.to, p.formats, 100).Answer
		if first := p.route("sfps"); found != (first != nil) || found != (shown != nil) {
			t.Fatalf("seed %d: foresight found a path: %v; Watch %v; SFPS %v", seed, found, shown, first)
		}
		if !found {
			continue
		}
		nodes, starts := p.Tables.PathNodes(p.from, route.Fibres), spectrum.NewSet(p.State.Slots)
		p.State.Fit(starts, route.Fibres, route.Width)
		if len(slices.Compact(slices.Sorted(slices.Values(nodes)))) != len(nodes) || nodes[len(nodes)-1] != int(p.to) || !slices.Equal(nodes, shown.Nodes) ||
			p.Tables.LongestStretch(p.from, route.Fibres) > route.Format.Reach.Limit || route.Starts.Count() != 1 || !starts.Has(route.Starts.First()) {
			t.Fatalf("seed %d: %v at slot %d is not feasible, or not what Watch shows: %v", seed, nodes, route.Starts.First(), shown.Nodes)
		}
		if f.choose() != &f.shortlist[0] {
			dearer++
		}
	}
	if dearer == 0 {
		t.Error("the loss never outweighed the price")
	}
}

// plainRoom counts a route's room slot by slot.
func plainRoom(state *spectrum.State, route watchedRoute, group int) (room int64) {
	free := spectrum.NewSet(state.Slots)
	state.Common(free, route.fibres)
	for _, length := range free.Runs() {
		room += route.weight * int64(route.roomIn[length]>>(group*groupBits)&groupMask)
	}
	return room
}

// An outlook that has followed many changes must equal a count from nothing, and Loss must be what then happens.
func TestOutlookHasNoMemoryAndPredictsItsLoss(t *testing.T) {
	losses := 0
	for seed := range uint64(60) {
		p, random := newPuzzle(seed, 8).foreseen(), rand.New(rand.NewPCG(seed, 1))
		state, outlook, first := p.State, NewOutlook(p.Setup), p.State.Snapshot()
		for step := range 60 {
			fibres, class := []int32{random.Int32N(int32(state.Fibres))}, random.IntN(3)
			start := max(0, state.Slots-1-class-random.IntN(8))
			outlook.Refresh()
			if step%20 == 19 {
				state.Restore(first)
			} else if row := state.Row(int(fibres[0])); !row.Has(start) {
				state.Release(fibres, start, 0)
			} else if row.RunFrom(start) > class {
				outlook.Along(fibres)
				predicted, before, scale := outlook.Loss(start, class+1), slices.Clone(outlook.needs), outlook.slotsPerWorth
				state.Occupy(fibres, start, class)
				outlook.Refresh()
				var lost int64
				for pair, need := range before {
					for group, weight := range need.weight {
						lost += weight * (need.room[group] - outlook.needs[pair].room[group])
					}
				}
				if math.Abs(predicted-float64(lost)*scale) > 1e-9 {
					t.Fatalf("seed %d, step %d: a loss of %g was predicted, and %g happened", seed, step, predicted, float64(lost)*scale)
				}
				losses += int(min(lost, 1))
			}
		}
		outlook.Refresh()
		fresh, rooms := NewOutlook(p.Setup), make([][rateGroups]int64, len(outlook.pairs))
		fresh.Refresh()
		for _, route := range outlook.routes {
			for group := range rateGroups {
				rooms[route.pair][group] += plainRoom(state, route, group)
			}
		}
		if !slices.EqualFunc(outlook.needs, rooms, func(n need, room [rateGroups]int64) bool { return n.room == room }) ||
			!slices.Equal(outlook.needs, fresh.needs) || !slices.Equal(outlook.openAt, fresh.openAt) || outlook.total != fresh.total {
			t.Fatalf("seed %d: the counts depend on the past", seed)
		}
	}
	if losses < 100 {
		t.Errorf("only %d blocks took any room", losses)
	}
}

// On the line 0 - 1 - 2, slot 0 is the last that is free on both links.
func TestForesightSparesAPairsLastRoom(t *testing.T) {
	p := fixedPuzzle([][3]int{{0, 1, 1}, {1, 2, 1}}, nil, Unlimited)
	p.State = spectrum.NewState(spectrum.Layout{Fibres: 2, Slots: 4, Widths: []int{1}}, spectrum.FreeOnly)
	for slot := 1; slot < 4; slot++ {
		p.State.Occupy([]int32{1}, slot, 0)
	}
	p = p.foreseen()
	method, _ := FindMethod("foresight")
	printed := method.Print(p.Setup, 0, 1, p.formats, 100)
	if note := printed.Answer.Note; !strings.Contains(note, "from slot 1 ") {
		t.Errorf("it took: %s", note)
	}
	if note := printed.Steps[0].Taken.Note; !strings.Contains(note, "from 0 to 2 lose most: their room falls from 1.0 lightpaths to 0.0") {
		t.Errorf("of slot 0 it says: %s", note)
	}
}
