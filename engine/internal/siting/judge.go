package siting

import (
	"math/bits"

	"eonlab/engine/internal/paths"
)

// nodeSet has a bit for each of up to MaxNodes nodes.
type nodeSet [(MaxNodes + 63) / 64]uint64

func (s *nodeSet) has(node int) bool { return s[node>>6]>>(node&63)&1 != 0 }
func (s *nodeSet) add(node int)      { s[node>>6] |= 1 << (node & 63) }

func (s *nodeSet) unite(other *nodeSet) {
	for i := range s {
		s[i] |= other[i]
	}
}

// judge counts the traffic that some sites bring within reach.
type judge struct {
	*Problem
	near   [][]nodeSet // per rate and node, the nodes within one stretch, itself included
	joined []nodeSet
}

func newJudge(p *Problem) *judge {
	g := p.graph(nil)
	j := &judge{Problem: p, near: make([][]nodeSet, len(p.rates)), joined: make([]nodeSet, g.Nodes)}
	for to := range int32(g.Nodes) {
		impairments := g.CheapestTo(to, g.FibreImpairment)
		for i, rate := range p.rates {
			var near nodeSet
			for from, impairment := range impairments {
				if impairment <= rate.limit {
					near.add(from)
				}
			}
			j.near[i] = append(j.near[i], near)
		}
	}
	return j
}

// byWalks joins any two nodes that are each near a site of one chain of sites. It allows a detour that repeats a node.
func (j *judge) byWalks(sites []int) (traffic float64) {
	for i, near := range j.near {
		copy(j.joined, near)
		var chained nodeSet
		for _, first := range sites {
			if chained.has(first) {
				continue
			}
			var served nodeSet
			served.add(first)
			for grew := true; grew; {
				grew = false
				for _, site := range sites {
					if served.has(site) && !chained.has(site) {
						chained.add(site)
						served.unite(&near[site])
						grew = true
					}
				}
			}
			for node := range j.joined {
				if served.has(node) {
					j.joined[node].unite(&served)
				}
			}
		}
		traffic += j.weigh(j.rates[i].weight)
	}
	return traffic
}

func (j *judge) exact(sites []int) (traffic float64) {
	if len(j.joined) > exactNodes {
		return j.byWalks(sites)
	}
	tables := paths.NewTables(j.graph(sites))
	for i, rate := range j.rates {
		reach := tables.Reach(rate.limit)
		copy(j.joined, j.near[i])
		for to := range j.joined {
			for from := range to {
				if !j.joined[to].has(from) && reach.Joins(int32(from), int32(to)) {
					j.joined[to].add(from)
					j.joined[from].add(to)
				}
			}
		}
		traffic += j.weigh(rate.weight)
	}
	return traffic
}

// weigh sums the traffic of one rate over the pairs that are joined.
func (j *judge) weigh(weight float64) float64 {
	sum := 0.0
	for _, pair := range j.pairs {
		if j.joined[pair.from].has(pair.to) {
			sum += pair.weight
		}
	}
	for node := 0; len(j.pairs) == 0 && node < len(j.joined); node++ {
		for _, word := range j.joined[node] {
			sum += float64(bits.OnesCount64(word))
		}
	}
	return float64(sum * weight)
}
