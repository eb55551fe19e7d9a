// Package siting chooses the regenerator sites that bring the most traffic within reach.
package siting

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"slices"
	"sync"

	"eonlab/engine/internal/paths"
	"eonlab/engine/network"
	"eonlab/internal/sorting"
)

const (
	// MaxNodes is the largest network on which the search ends in a moment.
	MaxNodes = 200
	// Up to maxSubsets choices are all tried. Beyond that, sites are added one by one, and then exchanged while that
	// helps.
	maxSubsets = 20_000
	// Up to exactNodes, a choice is judged by loop-free paths. Beyond, by walks, which is quicker and a little
	// generous.
	exactNodes = 50
	// maxExact bounds the choices of one round that are judged exactly.
	maxExact = 200
)

// Problem is a network with its traffic.
type Problem struct {
	Network     *network.Network
	Impairments []int64 // per link; nil for the lengths

	rates []rate
	pairs []pair // none if all are equally likely
}

type rate struct {
	limit  int64
	weight float64
}

type pair struct {
	from, to int
	weight   float64
}

// AddRate adds traffic that tolerates stretches up to a limit.
func (p *Problem) AddRate(limit int64, weight float64) {
	if at := slices.IndexFunc(p.rates, func(r rate) bool { return r.limit == limit }); at >= 0 {
		p.rates[at].weight += weight
	} else {
		p.rates = append(p.rates, rate{limit, weight})
	}
}

// AddPair adds an entry of the traffic matrix.
func (p *Problem) AddPair(from, to int, weight float64) {
	p.pairs = append(p.pairs, pair{from, to, weight})
}

// The page asks again each time that it draws the map.
var (
	remembering sync.Mutex
	remembered  = map[uint64][]int{}
)

const maxRemembered = 100

// Best returns count sites. They never bring less within reach than the nodes of highest degree, which win a tie.
func (p *Problem) Best(count int) []int {
	hash := fnv.New64a()
	_, _ = fmt.Fprint(hash, count, len(p.Network.Nodes), p.Network.Links, p.Impairments, p.rates, p.pairs)
	remembering.Lock()
	defer remembering.Unlock()
	if remembered[hash.Sum64()] == nil {
		if len(remembered) == maxRemembered {
			clear(remembered)
		}
		remembered[hash.Sum64()] = p.search(count)
	}
	return slices.Clone(remembered[hash.Sum64()])
}

// choice is some sites, with the traffic that they bring within reach.
type choice struct {
	sites   []int
	traffic float64
}

func (p *Problem) search(count int) []int {
	j := newJudge(p)
	byDegree := p.Network.ByDegree()
	best := choice{byDegree[:count], j.exact(byDegree[:count])}
	if best.traffic >= j.byWalks(byDegree) {
		return best.sites
	}
	if few(len(byDegree), count) {
		return j.best(best, subsets(nil, byDegree, count, nil)).sites
	}
	var grown choice
	for range count {
		grown = j.best(choice{traffic: -1}, withOneMore(grown.sites, byDegree, nil))
	}
	if grown.traffic > best.traffic {
		best = grown
	}
	for before := -1.0; best.traffic > before; {
		before = best.traffic
		for _, site := range slices.Clone(best.sites) {
			others := slices.DeleteFunc(slices.Clone(best.sites), func(kept int) bool { return kept == site })
			best = j.best(best, withOneMore(others, byDegree, nil))
		}
	}
	return best.sites
}

func few(nodes, count int) bool {
	choices := 1
	for i := 0; i < min(count, nodes-count) && choices <= maxSubsets; i++ {
		choices = choices * (nodes - i) / (i + 1)
	}
	return choices <= maxSubsets
}

func subsets(chosen, rest []int, count int, into []choice) []choice {
	if count == 0 {
		return append(into, choice{sites: slices.Clone(chosen)})
	}
	for i := range len(rest) - count + 1 {
		into = subsets(append(chosen, rest[i]), rest[i+1:], count-1, into)
	}
	return into
}

func withOneMore(sites, nodes []int, into []choice) []choice {
	for _, node := range nodes {
		if !slices.Contains(sites, node) {
			into = append(into, choice{sites: append(slices.Clip(sites), node)})
		}
	}
	return into
}

// best returns the first of the best candidates if it beats the one in hand. Walks give a bound that spares most exact
// counts.
func (j *judge) best(held choice, candidates []choice) choice {
	for i := range candidates {
		candidates[i].traffic = j.byWalks(candidates[i].sites)
	}
	sorting.StablyBy(candidates, func(a, b choice) int { return cmp.Compare(b.traffic, a.traffic) })
	for _, candidate := range candidates[:min(len(candidates), maxExact)] {
		if candidate.traffic <= held.traffic {
			break
		}
		candidate.traffic = j.exact(candidate.sites)
		if candidate.traffic > held.traffic {
			held = candidate
		}
	}
	return held
}

func (p *Problem) graph(sites []int) *paths.Graph {
	g := paths.NewGraph(p.Network, false, sites)
	if p.Impairments != nil {
		g.Impair(p.Impairments)
	}
	return g
}
