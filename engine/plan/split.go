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

// carrier is a line rate that can join some pair, at the width that it then has at least.
type carrier struct {
	rate     int
	capacity kbps
	width    int
}

// part is what one connection carries of a demand.
type part struct {
	rate  int
	share kbps
}

// exactSlots is the spectrum within which every mix is tried. What a demand needs beyond it goes to the most efficient rate.
const exactSlots = 1024

// split gives a demand the smallest rate that is large enough, or else the mix that takes the fewest slots, and of
// those, the fewest lightpaths. Carriers are in order of capacity. It returns nil if that takes more than most parts.
func split(demand kbps, carriers []carrier, most int) (parts []part) {
	if at := slices.IndexFunc(carriers, func(c carrier) bool { return c.capacity >= demand }); at >= 0 {
		return []part{{carriers[at].rate, demand}}
	}
	carriers = undominated(carriers)
	efficient := slices.MaxFunc(carriers, func(a, b carrier) int {
		return cmp.Or(cmp.Compare(a.capacity*kbps(b.width), b.capacity*kbps(a.width)), cmp.Compare(a.capacity, b.capacity))
	})
	needed := (demand + efficient.capacity - 1) / efficient.capacity
	plain := max(0, needed-kbps(max(1, exactSlots/efficient.width)))
	if plain > kbps(most) {
		return nil
	}
	rest := cover(demand-plain*efficient.capacity, carriers, int(needed-plain)*efficient.width)
	mix := append(slices.Repeat([]carrier{efficient}, int(plain)), rest...)
	slices.SortStableFunc(mix, func(a, b carrier) int { return cmp.Compare(b.capacity, a.capacity) })
	for _, c := range mix {
		parts = append(parts, part{c.rate, min(demand, c.capacity)})
		demand -= c.capacity
	}
	return parts
}

// undominated drops each carrier for which a larger one is no wider.
func undominated(carriers []carrier) (kept []carrier) {
	for _, c := range slices.Backward(carriers) {
		if len(kept) == 0 || c.width < kept[len(kept)-1].width {
			kept = append(kept, c)
		}
	}
	return kept
}

// cover returns the fewest carriers that hold a demand in the fewest slots, which are at most enough.
func cover(demand kbps, carriers []carrier, enough int) (mix []carrier) {
	extend := func(into, from []kbps, slots int) {
		for _, c := range carriers {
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
		c := carriers[slices.IndexFunc(carriers, func(c carrier) bool {
			return c.width <= slots && layers[n-1][slots-c.width]+c.capacity >= demand
		})]
		mix, slots, demand = append(mix, c), slots-c.width, demand-c.capacity
	}
	return mix
}
