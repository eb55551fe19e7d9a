package virtual

import (
	"math"
	"math/rand/v2"
	"testing"

	"eonlab/engine/internal/portable"
)

func carryOn(float64) bool { return true }

func TestAMixIsTheCheapestOfAll(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		var options []Option
		for rate := range 3 {
			options = append(options, Option{Rate: rate, Capacity: 10 + r.Int64N(100), Price: 1 + r.Int64N(30)})
		}
		load, want := 1+r.Int64N(300), int64(math.MaxInt64)
		for a := range int64(31) {
			for b := range int64(31) {
				c := (max(0, load-a*options[0].Capacity-b*options[1].Capacity) + options[2].Capacity - 1) / options[2].Capacity
				want = min(want, a*options[0].Price+b*options[1].Price+c*options[2].Price)
			}
		}
		mixes := NewMixes(options)
		var price, capacity int64
		for _, option := range mixes.Mix(load, 100) {
			price += option.Price
			capacity += option.Capacity
		}
		if price != want || capacity < load || mixes.Floor(load) != want {
			t.Fatalf("%d over %v: %d for %d, want %d", load, options, price, capacity, want)
		}
	}
}

func TestALoadBeyondTheTableIsStillHeld(t *testing.T) {
	mixes := NewMixes([]Option{{Capacity: 10, Price: 3}})
	if len(mixes.Mix(50_001, 6000)) != 5001 || mixes.Floor(50_001) != 15_001 || mixes.Mix(50_001, 5000) != nil {
		t.Errorf("%d lightpaths, and a floor of %d", len(mixes.Mix(50_001, 6000)), mixes.Floor(50_001))
	}
}

// randomNetwork has four nodes, most of whose pairs can be joined.
func randomNetwork(r *rand.Rand) (n *Network, flows []Flow) {
	n = &Network{Nodes: 4, Directed: r.IntN(2) == 0}
	for from := range int32(4) {
		for to := range int32(4) {
			if (from < to || from > to && n.Directed) && r.IntN(6) > 0 {
				options := []Option{{Capacity: 10, Price: 1000 + r.Int64N(900)}, {Capacity: 25, Price: 1500 + r.Int64N(2000)}}
				n.Pairs = append(n.Pairs, Pair{From: from, To: to, Mixes: NewMixes(options[:1+r.IntN(2)])})
			}
		}
	}
	for range 5 {
		from := r.Int32N(4)
		flows = append(flows, Flow{From: from, To: (from + 1 + r.Int32N(3)) % 4, Size: 1 + r.Int64N(14)})
	}
	return n, flows
}

// leastPrice tries every chain for each flow from the first on.
func leastPrice(t *topology, first int32) int64 {
	if int(first) == len(t.flows) {
		return t.price
	}
	least := int64(math.MaxInt64)
	var extend func(chain Chain, node int32)
	extend = func(chain Chain, node int32) {
		if node == t.flows[first].To {
			t.board(first, chain)
			least = min(least, leastPrice(t, first+1))
			t.alight(first)
			return
		}
		for next := int32(0); next < 4 && chain.hops < MostHops; next++ {
			longer := chain
			longer.pairs[chain.hops] = t.between(node, next)
			longer.hops++
			if next != t.flows[first].From && t.between(node, next) != none {
				extend(longer, next)
			}
		}
	}
	extend(Chain{}, t.flows[first].From)
	return least
}

func TestTheLeastPriceLiesBetweenTheBoundAndTheSearch(t *testing.T) {
	cases, found, met := 0, 0, 0
	for seed := range uint64(120) {
		n, flows := randomNetwork(rand.New(rand.NewPCG(seed, 5)))
		least := leastPrice(newTopology(n, flows), 0)
		if least == math.MaxInt64 {
			continue
		}
		groomed := newTopology(n, flows)
		for flow, chain := range n.Groom(flows, portable.Random(seed), carryOn) {
			groomed.board(int32(flow), chain)
		}
		bound := n.LowerBound(flows, nil)
		if bound > least || groomed.price < least {
			t.Fatalf("seed %d: the least price is %d, the bound %d and the search's %d", seed, least, bound, groomed.price)
		}
		cases++
		if groomed.price == least {
			found++
		}
		if bound*10 >= least*7 {
			met++
		}
	}
	if cases < 80 || found*10 < cases*9 || met*10 < cases*7 {
		t.Errorf("of %d cases, the search solves %d, and the bound is within 30%% of %d", cases, found, met)
	}
}

func TestFourteenNodesTakeAtMost23LightpathsWhateverTheSeed(t *testing.T) {
	n := &Network{Nodes: 14}
	var flows []Flow
	for to := range int32(14) {
		for from := range to {
			n.Pairs = append(n.Pairs, Pair{From: from, To: to, Mixes: NewMixes([]Option{{Capacity: 100, Price: 1000}})})
			flows = append(flows, Flow{From: from, To: to, Size: 10})
		}
	}
	for seed := range portable.Random(2) {
		groomed := newTopology(n, flows)
		for flow, chain := range n.Groom(flows, seed, carryOn) {
			groomed.board(int32(flow), chain)
		}
		if groomed.price > 23_000 {
			t.Errorf("seed %d: %d lightpaths", seed, groomed.price/1000)
		}
	}
	if n.LowerBound(flows, nil) != 16_546 {
		t.Errorf("the bound is %d, want 1,000 × 182 / 11", n.LowerBound(flows, nil))
	}
}
