package allocator_test

import (
	"math"
	"slices"
	"testing"

	"eonlab/engine/allocator"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// viewing uses what scripts have, to decide as the script below does.
func viewing(net *allocator.Network, r allocator.Request) (best allocator.Allocation, found bool) {
	for _, live := range net.Lightpaths(r.From) {
		if live.Path[len(live.Path)-1] == r.To && live.RoomGbps >= r.Gbps && live.Holding > r.Holding {
			return net.Ride(live)
		}
	}
	path, _ := net.CheapestPath(func(from, to int) float64 {
		return float64(len(net.FreeRuns(from, to))) / float64(net.FreeSlots(from, to))
	})
	if net.Random() < 0.2 {
		path = net.ShortestPathsByHops(r.From, r.To, 1)[0]
	}
	lowest := math.Inf(1)
	for _, block := range net.Blocks(path) {
		if score, err := net.Variable("misalignment", block); err == nil && score < lowest {
			best, lowest, found = block, score, true
		}
	}
	return best, found
}

const viewingScript = `
def allocate(request, net):
    for live in net.lightpaths(request):
        if live.room >= request.gbps and live.holding > request.holding:
            return live
    path = net.cheapest(request, lambda link: len(link.runs()) / link.free)
    if net.random() < 0.2:
        path = net.paths(request, k=1, by="hops")[0]
    return min(path.blocks() if path else [], key=lambda b: b.misalignment, default=None)
`

func init() {
	allocator.Register("viewing", func() allocator.Allocator { return allocator.Func(viewing) })
}

func TestAnAllocatorSeesWhatAScriptSees(t *testing.T) {
	s := scenario.Default()
	s.Network.Builtin, s.Spectrum.Slots, s.Run.Requests = "nsfnet", 16, 300
	s.Traffic.Sizes = []scenario.Size{{Gbps: 10}, {Gbps: 40}}
	s.Algorithms = []scenario.Algorithm{{Routing: "viewing"}, {Routing: "script", Script: viewingScript}}
	model, err := sim.Prepare(s)
	if err != nil {
		t.Fatal(err)
	}
	var results [2]sim.Result
	for algorithm := range results {
		if results[algorithm], err = model.Replicate(sim.Job{Algorithm: algorithm, LoadErlang: 40}, nil); err != nil {
			t.Fatal(err)
		}
	}
	got, want := results[0], results[1]
	if want.Blocked == 0 || got.Blocked != want.Blocked || got.SFR != want.SFR ||
		!slices.Equal(got.LinkUse, want.LinkUse) {
		t.Errorf("got %+v\nwant %+v", got, want)
	}
}
