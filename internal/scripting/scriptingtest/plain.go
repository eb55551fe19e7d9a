// Package scriptingtest has each example script written again in plain Go, for tests to compare with. They look at the
// spectrum slot by slot, and use none of the engine's variables.
package scriptingtest

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"eonlab/engine/allocator"
	"eonlab/engine/scenario"
)

// Plain returns the algorithm that should decide as the example with that key does, where each direction of a link has
// its own fibre.
func Plain(key string) scenario.Algorithm {
	register()
	return scenario.Algorithm{Routing: "plain " + key}
}

var register = sync.OnceFunc(func() {
	for key, allocate := range map[string]allocator.Func{
		"first-fit": firstFit, "least-loaded": leastLoaded, "fewest-cuts": fewestCuts, "own-search": ownSearch,
		"holding-times": holdingTimes,
	} {
		allocator.Register("plain "+key, func() allocator.Allocator { return allocate })
	}
	allocator.Register("plain learning", func() allocator.Allocator { return learner{} })
})

type (
	network = allocator.Network
	request = allocator.Request
	block   = allocator.Allocation
)

func freeAlong(net *network, path []int, slot int) bool {
	for i := 1; i < len(path); i++ {
		if !net.IsFree(path[i-1], path[i], slot) {
			return false
		}
	}
	return true
}

func countFree(net *network, path []int) (count int) {
	for slot := range net.Slots() {
		if freeAlong(net, path, slot) {
			count++
		}
	}
	return count
}

func blocksOn(net *network, r request, path []int) (blocks []block) {
	format, run := net.NarrowestFormat(path), 0
	for slot := 0; format >= 0 && slot < net.Slots(); slot++ {
		run++
		if !freeAlong(net, path, slot) {
			run = 0
		}
		if width := r.Formats[format].WidthSlots; run >= width {
			blocks = append(blocks, block{Path: path, Format: format, FirstSlot: slot - width + 1})
		}
	}
	return blocks
}

func firstFit(net *network, r request) (block, bool) {
	for _, path := range net.ShortestPaths(r.From, r.To, 5) {
		if blocks := blocksOn(net, r, path); blocks != nil {
			return blocks[0], true
		}
	}
	return block{}, false
}

func leastLoaded(net *network, r request) (best block, found bool) {
	most := 0.0
	for _, path := range net.ShortestPaths(r.From, r.To, 5) {
		room := float64(countFree(net, path)) / float64(len(path)-1)
		if blocks := blocksOn(net, r, path); blocks != nil && room > most {
			best, most, found = blocks[0], room, true
		}
	}
	return best, found
}

func fewestCuts(net *network, r request) (best block, found bool) {
	var lowest []int
	for _, path := range net.ShortestPaths(r.From, r.To, 5) {
		beside := fibresBeside(net, path)
		for _, b := range blocksOn(net, r, path) {
			end, cuts, misalignment := b.FirstSlot+r.Formats[b.Format].WidthSlots, 0, 0
			for i := 1; i < len(path); i++ {
				if net.IsFree(path[i-1], path[i], b.FirstSlot-1) && net.IsFree(path[i-1], path[i], end) {
					cuts++
				}
			}
			for _, fibre := range beside {
				for slot := b.FirstSlot; slot < end; slot++ {
					misalignment--
					if net.IsFree(fibre[0], fibre[1], slot) {
						misalignment += 2
					}
				}
			}
			if score := []int{cuts, misalignment}; !found || slices.Compare(score, lowest) < 0 {
				best, lowest, found = b, score, true
			}
		}
	}
	return best, found
}

func fibresBeside(net *network, path []int) (fibres [][2]int) {
	for from := range net.Nodes() {
		for _, to := range net.Neighbours(from) {
			leaves, enters := slices.Index(path, from), slices.Index(path, to)
			if onPath := leaves >= 0 && enters == leaves+1; !onPath && max(leaves, enters) >= 0 {
				fibres = append(fibres, [2]int{from, to})
			}
		}
	}
	return fibres
}

func ownSearch(net *network, r request) (block, bool) {
	type label struct {
		cost  float64
		nodes []int
	}
	byID := func(a, b int) int { return cmp.Compare(net.ID(a), net.ID(b)) }
	queue, done := []label{{nodes: []int{r.From}}}, map[int]bool{}
	for len(queue) > 0 {
		slices.SortFunc(queue, func(a, b label) int {
			return cmp.Or(cmp.Compare(a.cost, b.cost), slices.CompareFunc(a.nodes, b.nodes, byID))
		})
		taken := queue[0]
		queue = queue[1:]
		here := taken.nodes[len(taken.nodes)-1]
		if here == r.To {
			if blocks := blocksOn(net, r, taken.nodes); blocks != nil {
				return blocks[0], true
			}
			break
		}
		for _, node := range net.Neighbours(here) {
			if free := countFree(net, []int{here, node}); !done[here] && !done[node] && free > 0 {
				cost := taken.cost + net.Km(here, node)/float64(free)
				queue = append(queue, label{cost: cost, nodes: append(slices.Clone(taken.nodes), node)})
			}
		}
		done[here] = true
	}
	return block{}, false
}

func holdingTimes(net *network, r request) (best block, found bool) {
	lowest := math.Inf(1)
	for _, path := range net.ShortestPaths(r.From, r.To, 5) {
		for _, b := range blocksOn(net, r, path) {
			sides := []int{b.FirstSlot - 1, b.FirstSlot + r.Formats[b.Format].WidthSlots}
			if freeAlong(net, path, sides[0]) && freeAlong(net, path, sides[1]) {
				continue
			}
			total := 0.0
			for i := 1; i < len(path); i++ {
				for _, slot := range sides {
					if net.IsFree(path[i-1], path[i], slot) {
						total += 2
					} else if slot >= 0 && slot < net.Slots() {
						total += min(2, math.Abs(net.FreesIn(path[i-1], path[i], slot)-r.Holding))
					}
				}
			}
			if total < lowest {
				best, lowest, found = b, total, true
			}
		}
		if found {
			break
		}
	}
	return best, found
}

// learner has each fibre's price.
type learner map[[2]int]float64

func (prices learner) Allocate(net *network, r request) (best block, found bool) {
	lowest := math.Inf(1)
	for _, path := range net.ShortestPaths(r.From, r.To, 5) {
		price := 0.0
		for i := 1; i < len(path); i++ {
			fibre, full := [2]int{path[i-1], path[i]}, 0.0
			if float64(countFree(net, fibre[:])) < 0.4*float64(net.Slots()) {
				full = 0.01
			}
			prices[fibre] = float64(0.99*prices[fibre]) + full
			price += 0.5 + prices[fibre]
		}
		if blocks := blocksOn(net, r, path); blocks != nil {
			if score := price * float64(r.Formats[blocks[0].Format].WidthSlots); score < lowest {
				best, lowest, found = blocks[0], score, true
			}
		}
	}
	return best, found
}
