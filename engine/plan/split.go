package plan

import (
	"cmp"
	"math"
	"slices"
)

// kbps is a bit rate as a whole number, so that parts add up exactly.
type kbps int64

const kbpsPerGbps = 1e6

func toKbps(gbps float64) kbps { return kbps(max(1, math.Round(min(gbps, maxGbps)*kbpsPerGbps))) }

func (k kbps) gbps() float64 { return float64(k) / kbpsPerGbps }

// maxGbps keeps the sum of all demands within 63 bits.
const maxGbps = 1e8

// pairRate is a line rate that can join some pair, at the width that it then has at least.
type pairRate struct {
	rate     int
	capacity kbps
	width    int
}

// part is what one connection carries of a demand.
type part struct {
	rate int
	load kbps
}

// exactSlots is the spectrum within which every mix is tried. What a demand needs beyond it goes to the most
// efficient rate.
const exactSlots = 1024

// split gives a demand the smallest rate that is large enough, or else the mix that takes the fewest slots, and of
// those, the fewest lightpaths. Rates are in order of capacity. It returns nil if that takes more than most parts.
func split(demand kbps, rates []pairRate, most int) (parts []part) {
	at := slices.IndexFunc(rates, func(c pairRate) bool { return c.capacity >= demand })
	if at >= 0 {
		return []part{{rate: rates[at].rate, load: demand}}
	}
	rates = undominated(rates)
	efficient := slices.MaxFunc(rates, func(a, b pairRate) int {
		perSlot := cmp.Compare(a.capacity*kbps(b.width), b.capacity*kbps(a.width))
		return cmp.Or(perSlot, cmp.Compare(a.capacity, b.capacity))
	})
	needed := (demand + efficient.capacity - 1) / efficient.capacity
	plain := max(0, needed-kbps(max(1, exactSlots/efficient.width)))
	if plain > kbps(most) {
		return nil
	}
	rest := cover(demand-plain*efficient.capacity, rates, int(needed-plain)*efficient.width)
	mix := append(slices.Repeat([]pairRate{efficient}, int(plain)), rest...)
	slices.SortStableFunc(mix, func(a, b pairRate) int { return cmp.Compare(b.capacity, a.capacity) })
	for _, c := range mix {
		parts = append(parts, part{rate: c.rate, load: min(demand, c.capacity)})
		demand -= c.capacity
	}
	return parts
}

// undominated drops each pairRate for which a larger one is no wider.
func undominated(rates []pairRate) (kept []pairRate) {
	for _, c := range slices.Backward(rates) {
		if len(kept) == 0 || c.width < kept[len(kept)-1].width {
			kept = append(kept, c)
		}
	}
	return kept
}

// cover returns the fewest rates that hold a demand in the fewest slots, which are at most enough.
func cover(demand kbps, rates []pairRate, enough int) (mix []pairRate) {
	extend := func(into, from []kbps, slots int) {
		for _, c := range rates {
			if c.width <= slots {
				into[slots] = max(into[slots], from[slots-c.width]+c.capacity)
			}
		}
	}
	// held[s] is the most that s slots hold, and layers[n][s] the most that they hold in n lightpaths.
	held, slots := make([]kbps, enough+1), 0
	for held[slots] < demand {
		slots++
		extend(held, held, slots)
	}
	layers := [][]kbps{make([]kbps, slots+1)}
	for last := layers[0]; last[slots] < demand; last = layers[len(layers)-1] {
		layers = append(layers, make([]kbps, slots+1))
		for s := range slots + 1 {
			extend(layers[len(layers)-1], last, s)
		}
	}
	for n := len(layers) - 1; n > 0; n-- {
		c := rates[slices.IndexFunc(rates, func(c pairRate) bool {
			return c.width <= slots && layers[n-1][slots-c.width]+c.capacity >= demand
		})]
		mix = append(mix, c)
		slots -= c.width
		demand -= c.capacity
	}
	return mix
}
