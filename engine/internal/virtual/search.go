package virtual

import (
	"cmp"
	"slices"

	"eonlab/engine/internal/portable"
)

const (
	// The search ends after movesPerFlow moves for each flow, or mostWork, whichever comes first.
	movesPerFlow = 400
	mostWork     = 150_000_000
	// mostMoved is the most flows that a move takes off one pair.
	mostMoved = 12
	// At first a move may raise the price by about this share of a lightpath's. It falls to 0.
	firstTemperature = 0.12
	progressMoves    = 256
	unaffordable     = 1 << 60
)

// search is simulated annealing. A move takes the flows off a lit pair, with a few that pass nearby, and gives each in
// turn the chain that adds least to the price.
type search struct {
	*topology
	random portable.Random
	// tieBreak is the most that a lot may add to the price of lighting a pair.
	tieBreak int
	moved    []int32
	before   []Chain // of those
	shunned  int32   // a pair that this move may not add lightpaths to, or none

	// The flow in hand, and its best chain so far.
	size  int64
	best  Chain
	least int64
}

// Groom gives each flow a chain, at as low a price as it can find. That is never more than the price of carrying each
// directly, where that can be done. Progress hears of the share that is done, and stops the search by returning false.
func (n *Network) Groom(flows []Flow, random portable.Random, progress func(share float64) bool) []Chain {
	s := &search{topology: newTopology(n, flows), random: random, shunned: none}
	s.begin(progress)
	best, leastPrice, leastRent := slices.Clone(s.chains), s.price, s.rent
	if len(s.lit) == 0 {
		return best
	}
	var lightpathPrice int64
	for _, pair := range s.lit {
		price, _ := n.Pairs[pair].Mixes.cheapest(1)
		lightpathPrice += price / int64(len(s.lit))
	}
	s.tieBreak = int(min(lightpathPrice/64, 1<<30))
	s.work = 0
	for move := 0; ; move++ {
		share := max(float64(move)/float64(movesPerFlow*len(flows)), float64(s.work)/mostWork)
		if share >= 1 || move%progressMoves == 0 && !progress(share) {
			return best
		}
		temperature := float64(float64(lightpathPrice)*firstTemperature) * (1 - share)
		lot := float64(s.random.Next()>>11+1) / (1 << 53)
		s.move(int64(-temperature * portable.Log(lot)))
		if s.price < leastPrice || s.price == leastPrice && s.rent < leastRent {
			copy(best, s.chains)
			leastPrice, leastRent = s.price, s.rent
		}
	}
}

// begin carries each flow directly, or else on the best of all chains.
func (s *search) begin(progress func(share float64) bool) {
	reachable := make([][]int32, s.Nodes)
	for _, pair := range s.Pairs {
		reachable[pair.From] = append(reachable[pair.From], pair.To)
		if !s.Directed {
			reachable[pair.To] = append(reachable[pair.To], pair.From)
		}
	}
	for i, flow := range s.flows {
		s.size, s.best, s.least = flow.Size, Chain{}, unaffordable
		s.offer(flow.From, flow.To)
		if s.best.hops == 0 && progress(0) {
			for _, first := range reachable[flow.From] {
				s.offer(flow.From, first, flow.To)
				for _, second := range reachable[first] {
					s.offer(flow.From, first, second, flow.To)
				}
			}
		}
		s.board(int32(i), s.best)
	}
}

func (s *search) below(n int) int { return portable.Below(uint32(s.random.Next()), n) }

// move is undone if it raises the price and the rent by more than is allowed.
func (s *search) move(allowed int64) {
	limit := s.price + s.rent + allowed
	s.moved, s.before = s.moved[:0], s.before[:0]
	pair, other := s.lit[s.below(len(s.lit))], s.lit[s.below(len(s.lit))]
	if s.links[other].load < s.links[pair].load {
		pair = other
	}
	s.takeOff(pair, mostMoved)
	for range s.below(4) {
		s.takeOffNear(s.flows[s.moved[s.below(len(s.moved))]])
	}
	s.shunned = none
	if s.below(2) == 0 {
		s.shunned = pair
	}
	s.shuffle()
	placed := 0
	for placed < len(s.moved) && s.price+s.rent <= limit {
		s.board(s.moved[placed], s.cheapestChain(s.moved[placed], s.before[placed]))
		placed++
	}
	if placed == len(s.moved) && s.price+s.rent <= limit {
		return
	}
	for _, flow := range s.moved[:placed] {
		s.alight(flow)
	}
	for i, flow := range s.moved {
		s.board(flow, s.before[i])
	}
}

// takeOff takes up to so many of a pair's flows off their chains.
func (s *search) takeOff(pair int32, most int) {
	l := &s.links[pair]
	for range min(most, len(l.flows)) {
		flow := l.flows[s.below(len(l.flows))]
		s.moved = append(s.moved, flow)
		s.before = append(s.before, s.chains[flow])
		s.alight(flow)
	}
}

// takeOffNear makes room on a lit pair at one of a flow's ends.
func (s *search) takeOffNear(flow Flow) {
	leaving, entering := s.leaving[flow.From], s.entering[flow.To]
	if len(leaving)+len(entering) == 0 {
		return
	}
	at := s.below(len(leaving) + len(entering))
	most := 1 + s.below(3)
	if s.below(8) == 0 {
		most = mostMoved
	}
	if at < len(leaving) {
		s.takeOff(s.between(flow.From, leaving[at]), most)
	} else {
		s.takeOff(s.between(entering[at-len(leaving)], flow.To), most)
	}
}

// shuffle puts the moved flows in an order by lot, and every other time the largest first.
func (s *search) shuffle() {
	largestFirst := s.below(2) == 0
	for i := range s.moved {
		j := i + s.below(len(s.moved)-i)
		for k := i; largestFirst && k < len(s.moved); k++ {
			if cmp.Less(s.flows[s.moved[j]].Size, s.flows[s.moved[k]].Size) {
				j = k
			}
		}
		s.moved[i], s.moved[j] = s.moved[j], s.moved[i]
		s.before[i], s.before[j] = s.before[j], s.before[i]
	}
}

// cheapestChain looks at the chains that have at most one pair which is dark. If none will do, it gives the fallback.
func (s *search) cheapestChain(position int32, fallback Chain) Chain {
	from, to := s.flows[position].From, s.flows[position].To
	s.size, s.best, s.least = s.flows[position].Size, fallback, unaffordable
	s.offer(from, to)
	for _, first := range s.leaving[from] {
		s.offer(from, first, to)
	}
	for _, last := range s.entering[to] {
		s.offer(from, last, to)
	}
	for _, first := range s.leaving[from] {
		if s.added(s.between(from, first)) >= s.least {
			continue
		}
		for _, last := range s.entering[to] {
			s.offer(from, first, last, to)
		}
		for _, last := range s.leaving[first] {
			s.offer(from, first, last, to)
		}
	}
	for _, last := range s.entering[to] {
		if s.added(s.between(last, to)) >= s.least {
			continue
		}
		for _, first := range s.entering[last] {
			s.offer(from, first, last, to)
		}
	}
	return s.best
}

// offer keeps the chain through some nodes if it is the best so far.
func (s *search) offer(nodes ...int32) {
	hops := len(nodes) - 1
	if hops == MostHops && (nodes[0] == nodes[2] || nodes[1] == nodes[3]) {
		return
	}
	chain := Chain{hops: hops}
	var price int64
	for hop := range hops {
		chain.pairs[hop] = s.between(nodes[hop], nodes[hop+1])
		price += s.added(chain.pairs[hop])
		if price >= s.least {
			return
		}
	}
	price += int64(s.below(s.tieBreak))
	if price < s.least {
		s.best, s.least = chain, price
	}
}

// added is what the flow in hand would add to a pair's price and rent.
func (s *search) added(pair int32) int64 {
	s.work++
	if pair == none {
		return unaffordable
	}
	l := &s.links[pair]
	if l.load+s.size <= l.capacity {
		return l.rent(s.size)
	}
	if pair == s.shunned {
		return unaffordable
	}
	s.work += 2
	price, _ := s.Pairs[pair].Mixes.cheapest(l.load + s.size)
	return price - l.price + l.rent(s.size)
}
