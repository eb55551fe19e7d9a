package scoring

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/routing/routingtest"
	"eonlab/engine/internal/spectrum"
)

func foreseen(p routingtest.Puzzle) routingtest.Puzzle {
	return p.WithTraffic().PricedBy(&routing.CostRule{New: Learned.Prices})
}

func TestForesightBlocksOnlyWhenNothingIsFeasible(t *testing.T) {
	dearer := 0
	for seed := range uint64(300) {
		p := foreseen(routingtest.NewPuzzle(seed, 8))
		var route routing.Route
		f := newForesight(p.Setup, &Learned)
		found := f.Route(p.From, p.To, p.Formats, &route) == paths.Found
		if first := p.Route(routing.NewSFPS); found != (first != nil) {
			t.Fatalf("seed %d: foresight found a path: %v; SFPS %v", seed, found, first)
		}
		if !found {
			continue
		}
		nodes := p.Tables.PathNodes(p.From, route.Fibres)
		starts := spectrum.NewSet(p.State.Slots)
		p.State.Fit(starts, route.Fibres, route.Width)
		if len(slices.Compact(slices.Sorted(slices.Values(nodes)))) != len(nodes) || nodes[len(nodes)-1] != int(p.To) ||
			p.Tables.LongestStretch(p.From, route.Fibres) > route.Format.Reach.Limit || route.Starts.Count() != 1 ||
			!starts.Has(route.Starts.First()) {
			t.Fatalf("seed %d: %v at slot %d is not feasible", seed, nodes, route.Starts.First())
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
		p := foreseen(routingtest.NewPuzzle(seed, 8))
		random := rand.New(rand.NewPCG(seed, 1))
		state := p.State
		outlook := NewOutlook(p.Setup)
		first := p.State.Snapshot()
		for step := range 60 {
			fibres := []int32{random.Int32N(int32(state.Fibres))}
			class := random.IntN(3)
			start := max(0, state.Slots-1-class-random.IntN(8))
			outlook.Refresh()
			if step%20 == 19 {
				state.Restore(first)
			} else if row := state.Row(int(fibres[0])); !row.Has(start) {
				state.Release(fibres, start, 0)
			} else if row.RunFrom(start) > class {
				outlook.Along(fibres)
				predicted := outlook.Loss(start, class+1)
				before := slices.Clone(outlook.needs)
				scale := outlook.slotsPerWorth
				state.Occupy(fibres, start, class)
				outlook.Refresh()
				var lost int64
				for pair, need := range before {
					for group, weight := range need.weight {
						lost += weight * (need.room[group] - outlook.needs[pair].room[group])
					}
				}
				if math.Abs(predicted-float64(lost)*scale) > 1e-9 {
					t.Fatalf("seed %d, step %d: a loss of %g was predicted, and %g happened",
						seed, step, predicted, float64(lost)*scale)
				}
				losses += int(min(lost, 1))
			}
		}
		outlook.Refresh()
		fresh := NewOutlook(p.Setup)
		rooms := make([][rateGroups]int64, len(outlook.pairs))
		fresh.Refresh()
		for _, route := range outlook.routes {
			for group := range rateGroups {
				rooms[route.pair][group] += plainRoom(state, route, group)
			}
		}
		if !slices.EqualFunc(outlook.needs, rooms, func(n need, room [rateGroups]int64) bool {
			return n.room == room
		}) ||
			!slices.Equal(outlook.needs, fresh.needs) || !slices.Equal(outlook.openAt, fresh.openAt) ||
			outlook.total != fresh.total {
			t.Fatalf("seed %d: the counts depend on the past", seed)
		}
	}
	if losses < 100 {
		t.Errorf("only %d blocks took any room", losses)
	}
}

func TestLossesCountedTogetherEqualThoseCountedSingly(t *testing.T) {
	together := 0
	for seed := range uint64(100) {
		p := foreseen(routingtest.NewPuzzle(seed, 8))
		outlook := NewOutlook(p.Setup)
		outlook.Refresh()
		for fibre := range int32(p.State.Fibres) {
			outlook.Along([]int32{fibre})
			for _, width := range p.State.Widths {
				for start := 0; start+width <= p.State.Slots; start++ {
					got, want := outlook.Loss(start, width), outlook.lossUpTo(start, width, noLimit)
					if got != want {
						t.Fatalf("seed %d: %d slots from %d lose %g, not %g", seed, width, start, want, got)
					}
					if start > 64 && want > 0 && outlook.all.starts.Has(start) {
						together++
					}
				}
			}
		}
	}
	if together == 0 {
		t.Error("no loss beyond the first word was counted with the others")
	}
}
