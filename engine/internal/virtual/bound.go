package virtual

import "math"

// LowerBound is a price that no virtual topology which carries the flows is below, whatever its chains. Each option's
// price must be one that no such lightpath is below. Unlisted stands for any pair that the network does not list, or is
// nil if none of those can be joined. A flow between such a pair must be one that no lightpath can carry directly.
func (n *Network) LowerBound(flows []Flow, unlisted *Mixes) int64 {
	return max(n.boundAtNodes(flows, unlisted), n.boundOnTransit(flows, unlisted))
}

// roundUp allows for the rounding of the sums that led to a bound.
func roundUp(bound float64) int64 { return int64(math.Ceil(bound * (1 - 1e-10))) }

// boundAtNodes: the lightpaths that end at a node must hold all of its own traffic, and each has two ends.
func (n *Network) boundAtNodes(flows []Flow, unlisted *Mixes) int64 {
	// A side is a node, or if the network is directed, the sending or the receiving half of one.
	receiving := 0
	if n.Directed {
		receiving = n.Nodes
	}
	loads := make([]int64, n.Nodes+receiving)
	for _, flow := range flows {
		loads[flow.From] += flow.Size
		loads[int(flow.To)+receiving] += flow.Size
	}
	options := make([][]Option, len(loads))
	for _, pair := range n.Pairs {
		for _, side := range []int{int(pair.From), int(pair.To) + receiving} {
			options[side] = withCheaper(options[side], pair.Mixes)
		}
	}
	var sum int64
	for side, load := range loads {
		mixes := NewMixes(withCheaper(options[side], unlisted))
		if mixes != nil {
			sum += mixes.Floor(load)
		}
	}
	return (sum + 1) / 2
}

// withCheaper adds some more options, and keeps only the cheapest of each capacity.
func withCheaper(options []Option, more *Mixes) []Option {
	if more == nil {
		return options
	}
next:
	for _, option := range more.options {
		for i := range options {
			if options[i].Capacity == option.Capacity {
				options[i].Price = min(options[i].Price, option.Price)
				continue next
			}
		}
		options = append(options, option)
	}
	return options
}

// boundOnTransit is a Lagrangian bound. Each pair sells the room that its own traffic leaves, at some share of its
// thrifty option's unit price, and traffic that does not go directly buys room on two pairs or more. Sales are at least
// purchases, so no topology costs less than the sum of what each pair would pay if it chose alone.
func (n *Network) boundOnTransit(flows []Flow, unlisted *Mixes) int64 {
	positions := n.positions()
	detour := n.detours(positions, unlisted)
	own := make([]int64, len(n.Pairs))
	var indirect float64 // the detours of the flows that have no pair
	for _, flow := range flows {
		pair := positions[int(flow.From)*n.Nodes+int(flow.To)]
		if pair == none {
			indirect += float64(float64(flow.Size) * detour(flow.From, flow.To))
		} else {
			own[pair] += flow.Size
		}
	}
	detours := make([]float64, len(n.Pairs))
	for i, pair := range n.Pairs {
		if own[i] > 0 {
			detours[i] = detour(pair.From, pair.To)
		}
	}
	bound := func(share float64) float64 {
		sum := float64(share * indirect)
		for i, pair := range n.Pairs {
			if own[i] > 0 {
				sum += pair.Mixes.leastNetPrice(own[i], share, detours[i])
			}
		}
		return sum
	}
	// The bound is concave in the share.
	low, high := 0.0, 1.0
	for range 40 {
		third := (high - low) / 3
		if bound(low+third) < bound(high-third) {
			low += third
		} else {
			high -= third
		}
	}
	return roundUp(max(bound(high), bound(1)))
}

// leastNetPrice is the least that a pair pays for its own load, after it has sold its spare room.
func (m *Mixes) leastNetPrice(load int64, share, detour float64) float64 {
	sale, purchase := float64(share*m.thrifty.unitPrice()), float64(share*detour)
	// No lightpath sells for more than it costs, so a mix that has one to spare is no better than the same without it.
	enough := load + m.options[0].Capacity
	m.fill(enough)
	if m.top() < enough {
		return float64(float64(load) * min(m.thrifty.unitPrice(), purchase))
	}
	least := math.Inf(1)
	for _, mix := range m.table {
		direct := min(load, mix.capacity)
		if purchase < sale {
			direct = 0
		}
		sold, bought := float64(sale*float64(mix.capacity-direct)), float64(purchase*float64(load-direct))
		least = min(least, float64(mix.price)-sold+bought)
		if mix.capacity >= enough {
			break
		}
	}
	return least
}

// noDetour is the unit price of a detour that does not exist. It is finite, so that 0 times it is 0.
const noDetour = 1e30

// detours returns a function that gives the least sum of thrifty unit prices over a chain of two or three pairs.
func (n *Network) detours(positions []int32, unlisted *Mixes) func(from, to int32) float64 {
	if unlisted != nil {
		least := unlisted.thrifty.unitPrice()
		for _, pair := range n.Pairs {
			least = min(least, pair.Mixes.thrifty.unitPrice())
		}
		return func(_, _ int32) float64 { return 2 * least }
	}
	one := make([]float64, len(positions))
	for at, pair := range positions {
		one[at] = noDetour
		if pair != none {
			one[at] = n.Pairs[pair].Mixes.thrifty.unitPrice()
		}
	}
	two := make([]float64, len(positions))
	through := func(first []float64, from, to int) float64 {
		least := noDetour
		for via := range n.Nodes {
			if via != from && via != to {
				least = min(least, first[from*n.Nodes+via]+one[via*n.Nodes+to])
			}
		}
		return least
	}
	for at := range two {
		two[at] = through(one, at/n.Nodes, at%n.Nodes)
	}
	return func(from, to int32) float64 {
		return min(two[int(from)*n.Nodes+int(to)], through(two, int(from), int(to)))
	}
}
