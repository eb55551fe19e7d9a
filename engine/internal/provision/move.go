package provision

import (
	"cmp"
	"slices"

	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
)

// Defragmenting looks at the blocks on a request's shortest paths, and tries those with fewest lightpaths in the way.
const (
	pathsToClear  = 5
	blocksToClear = 12
	mostInTheWay  = 4
)

// Move is a lightpath that was placed again, to make room.
type Move struct {
	Before lightpath.Lightpath
}

// mover holds the buffers for moving live lightpaths. Those that a cut has hit stay where they are.
type mover struct {
	trials []*Search
	// order is the lightpaths to place, with the newcomer, which has no route.
	order    []*lightpath.Lightpath
	newcomer lightpath.Lightpath

	blocks   []blockToClear
	pathsOn  []uint8 // per fibre, a bit for each of the paths to clear that has it
	crossing []crossingLeg
	inTheWay []int32 // per start
}

type blockToClear struct {
	path         uint8 // its bit
	start, width int
	inTheWay     int32
}

// crossingLeg is a leg that shares a fibre with some of the paths to clear.
type crossingLeg struct {
	owner      *lightpath.Lightpath
	start, end int
	paths      uint8
}

func (m *mover) trial(position int) *Search {
	for len(m.trials) <= position {
		m.trials = append(m.trials, &Search{})
	}
	return m.trials[position]
}

func (p *Provisioner) makeRoom(s *Search) (outcome paths.Outcome, err error) {
	p.mover.newcomer.Request = *s.Request
	p.mover.newcomer.Serial = p.net.Live.Lit() + 1
	if p.net.Options.Defragment && s.Refused == 0 {
		outcome, err = p.defragment(s)
	}
	if p.net.Options.Repack && outcome == paths.NotFound {
		return p.repack(s)
	}
	return outcome, err
}

// repack places every lightpath afresh, those that need most slots on their shortest path first.
func (p *Provisioner) repack(s *Search) (paths.Outcome, error) {
	type sized struct {
		lightpath *lightpath.Lightpath
		slots     int
	}
	shortest := p.net.Tables.Paths(p.net.Tables.Lengths(), 1)
	size := func(l *lightpath.Lightpath) sized {
		r := &l.Request
		return sized{l, p.formats(r)[0].Width * len(shortest.Between(r.From, r.To)[0].Fibres)}
	}
	m := &p.mover
	all := []sized{size(&m.newcomer)}
	for l := range p.net.Live.All {
		if l.Status == lightpath.OnWorking {
			all = append(all, size(l))
		}
	}
	slices.SortFunc(all, func(a, b sized) int {
		return cmp.Or(b.slots-a.slots, lightpath.OldestFirst(a.lightpath, b.lightpath))
	})
	m.order = m.order[:0]
	for _, entry := range all {
		m.order = append(m.order, entry.lightpath)
	}
	return p.placeAgain(s)
}

func (p *Provisioner) defragment(s *Search) (paths.Outcome, error) {
	m := &p.mover
	p.listBlocksToClear(s)
	for _, block := range m.blocks {
		m.order = append(m.order[:0], &m.newcomer)
		for i := range m.crossing {
			leg := &m.crossing[i]
			// One test for both ends, which few legs pass, is one that the processor can predict.
			overlaps := (leg.start-block.start-block.width)&(block.start-leg.end) < 0
			if overlaps && leg.paths&block.path != 0 && !slices.Contains(m.order, leg.owner) {
				m.order = append(m.order, leg.owner)
			}
		}
		slices.SortFunc(m.order[1:], func(a, b *lightpath.Lightpath) int {
			return cmp.Or(b.Working[0].Format.Width-a.Working[0].Format.Width, lightpath.OldestFirst(a, b))
		})
		outcome, err := p.placeAgain(s)
		if outcome != paths.NotFound {
			return outcome, err
		}
	}
	return paths.NotFound, nil
}

// listBlocksToClear fills the mover's blocks, fewest lightpaths in the way first, and its crossing legs.
func (p *Provisioner) listBlocksToClear(s *Search) {
	n, m := p.net, &p.mover
	costs, k := n.Tables.Lengths(), pathsToClear
	if p.algorithm.Method.FixedCosts != nil {
		costs, k = p.algorithm.Setup.Costs, p.algorithm.Setup.K
	}
	candidates := n.Tables.Paths(costs, k).Between(s.Request.From, s.Request.To)
	candidates = candidates[:min(len(candidates), pathsToClear)]
	m.listCrossing(n, candidates)
	m.blocks = m.blocks[:0]
	for i, path := range candidates {
		format := paths.NarrowestReaching(p.formats(s.Request), path.LongestStretch)
		if format != nil && !n.crossesCut(path.Fibres) {
			m.listBlocks(1<<i, n.State, format)
		}
	}
}

// keepIfClearer puts a block after those with no more in the way, unless enough of those are known.
func (m *mover) keepIfClearer(block blockToClear) {
	at := len(m.blocks)
	for at > 0 && m.blocks[at-1].inTheWay > block.inTheWay {
		at--
	}
	if at < blocksToClear {
		m.blocks = slices.Insert(m.blocks[:min(len(m.blocks), blocksToClear-1)], at, block)
	}
}

// listCrossing goes through the live lightpaths once, for all the paths and blocks that will be tried.
func (m *mover) listCrossing(n *Network, candidates []paths.Path) {
	m.pathsOn = append(m.pathsOn[:0], make([]uint8, n.Tables.Fibres)...)
	for i, path := range candidates {
		for _, fibre := range path.Fibres {
			m.pathsOn[fibre] |= 1 << i
		}
	}
	m.crossing = m.crossing[:0]
	for l := range n.Live.All {
		for leg := range l.Legs {
			var crossed uint8
			for _, fibre := range leg.Fibres {
				crossed |= m.pathsOn[fibre]
			}
			if crossed != 0 {
				start := int(leg.Start)
				m.crossing = append(m.crossing, crossingLeg{l, start, start + leg.Format.Width, crossed})
			}
		}
	}
}

// listBlocks adds a path's blocks that few lightpaths are in the way of, but only the lowest of those with the same.
func (m *mover) listBlocks(path uint8, state *spectrum.State, format *paths.Format) {
	width := format.Width
	slots := state.Slots
	starts := state.Empty()
	if format.Within != nil {
		starts.Intersect(format.Within)
	}
	starts.StartsOf(starts, width)
	m.inTheWay = append(m.inTheWay[:0], make([]int32, 2*(slots+1))...)
	enter, leave := m.inTheWay[:slots+1], m.inTheWay[slots+1:]
	for _, leg := range m.crossing {
		if leg.paths&path == 0 {
			continue
		}
		weight := int32(1)
		if leg.owner.Status != lightpath.OnWorking {
			weight += mostInTheWay
		}
		enter[max(0, leg.start-width+1)] += weight
		leave[leg.end] += weight
	}
	count := int32(0)
	for start := 0; start+width <= slots; start++ {
		count += enter[start] - leave[start]
		if count == 0 || count > mostInTheWay || !starts.Has(start) {
			continue
		}
		if leave[start] > 0 || !starts.Has(start-1) {
			m.keepIfClearer(blockToClear{path: path, start: start, width: width, inTheWay: count})
		}
	}
}

// placeAgain takes up the lightpaths of the order, and has the algorithm place them in turn, the newcomer among them.
// If one finds no place, all go back to where they were. Otherwise s gets the newcomer's route, which is not held.
func (p *Provisioner) placeAgain(s *Search) (outcome paths.Outcome, err error) {
	n, m := p.net, &p.mover
	for _, l := range m.order {
		if l != &m.newcomer {
			n.release(&l.Route)
		}
	}
	placed := 0
	for _, l := range m.order {
		trial := m.trial(placed)
		trial.Request = &l.Request
		outcome, err = p.search(trial, routing.ForMoving)
		if outcome != paths.Found {
			break
		}
		n.hold(&trial.Route, l.Serial, &l.Request)
		placed++
	}
	for i, l := range m.order[:placed] {
		if outcome != paths.Found || l == &m.newcomer {
			n.release(&m.trials[i].Route)
		}
	}
	if outcome == paths.Found {
		p.keepTrials(s)
		return outcome, nil
	}
	for _, l := range m.order {
		if l != &m.newcomer {
			n.hold(&l.Route, l.Serial, &l.Request)
		}
	}
	if err != nil {
		return outcome, err
	}
	return paths.NotFound, nil
}

func (p *Provisioner) keepTrials(s *Search) {
	m := &p.mover
	request := s.Request
	var moves []Move
	for i, l := range m.order {
		trial := m.trials[i]
		switch {
		case l == &m.newcomer:
			*s, *trial = *trial, *s
		case !trial.Equal(&l.Route):
			p.net.Counts.Moves++
			if p.Recording {
				moves = append(moves, Move{Before: *l})
				l.Route = lightpath.Route{} // the move keeps the old buffers
			}
			l.Set(&trial.Route)
		}
	}
	s.Request = request
	s.Moves = moves
}
