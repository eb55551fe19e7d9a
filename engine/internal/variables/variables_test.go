package variables

import (
	"math/rand/v2"
	"testing"

	"eonlab/engine/internal/spectrum"
	"eonlab/engine/network"
)

// The path is 0-1-2, in a triangle with a spur 2-3 and a far link 3-4. Each link has a fibre in each direction.
func TestABlockWorkedOutOnPaper(t *testing.T) {
	net := &network.Network{Nodes: make([]network.Node, 5), Links: []network.Link{
		{From: 0, To: 1, Metres: 100_000}, {From: 1, To: 2, Metres: 50_500}, {From: 0, To: 2, Metres: 1},
		{From: 2, To: 3, Metres: 1}, {From: 3, To: 4, Metres: 1},
	}}
	for _, tracking := range []spectrum.Tracking{spectrum.FreeOnly, spectrum.Owners} {
		state := spectrum.NewState(spectrum.Layout{Fibres: 10, Slots: 12, Widths: []int{2, 3}}, tracking)
		state.Occupy([]int32{0}, 0, 1)    // 0 to 2
		state.Occupy([]int32{2}, 2, 0)    // 2 and 3
		state.Occupy([]int32{2}, 9, 0)    // 9 and 10
		state.Occupy([]int32{4, 8}, 5, 0) // 5 and 6, beside the path and far from it
		scene := &Scene{Network: net, State: state, Request: func() Request { return Request{Gbps: 40, Holding: 0.5} }}
		block := Block{Path: &Path{Fibres: []int32{0, 2}, Rank: 3}, Start: 4, Width: 2}
		for name, want := range map[string]float64{
			"start": 4, "width": 2, "slots": 12, "hops": 2, "below": 0, "above": 3, "cuts": 1, "slivers": 1, "uses": 2,
			"rank": 3, "km": 150.5, "common": 6, "fewest": 8, "misalignment": 11 - 1, "gbps": 40, "holding": 0.5,
		} {
			if got := Find(name).Of(scene, block); got != want {
				t.Errorf("%s is %g, want %g", name, got, want)
			}
		}
	}
}

func TestAColumnHasWhatEachOfItsBlocksHas(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	ranges := []spectrum.Range{{Slots: 70}, {Core: 1, First: 71, Slots: 70}}
	state := spectrum.NewState(
		spectrum.Layout{Fibres: 3, Slots: 141, Widths: []int{1, 2}, Ranges: ranges}, spectrum.FreeOnly)
	for range 40 {
		fibre, slot := random.IntN(3), random.IntN(141)
		if state.Row(fibre).Has(slot) {
			state.Occupy([]int32{int32(fibre)}, slot, 0)
		}
	}
	scene, block := &Scene{State: state}, Block{Path: &Path{Fibres: []int32{0, 1, 2}}, Width: 2}
	free := spectrum.NewSet(state.Slots)
	state.Fit(free, block.Path.Fibres, block.Width)
	var starts []int32
	for start := free.First(); start >= 0; start = free.Next(start + 1) {
		starts = append(starts, int32(start))
	}
	for _, variable := range Table {
		if variable.ofAll == nil {
			continue
		}
		column := make([]float64, len(starts))
		variable.ofAll(scene, block, starts, column)
		for row, start := range starts {
			block.Start = int(start)
			if want := variable.Of(scene, block); column[row] != want {
				t.Errorf("%s at slot %d is %g, want %g", variable.Name, start, column[row], want)
			}
		}
	}
}
