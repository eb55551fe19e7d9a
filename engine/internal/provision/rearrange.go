package provision

import (
	"cmp"
	"slices"

	"eonlab/engine/internal/connection"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/traffic"
)

// Defragmenting looks at the blocks on a request's shortest paths, and tries those with fewest connections in the way.
const (
	pathsToClear  = 5
	blocksToClear = 12
	mostInTheWay  = 4
)

// Move is a connection that was placed again, to make room.
type Move struct {
	Number int64
	Rate   int32
	Before connection.Service
}

// rearranger moves live connections. Those that a cut has hit stay where they are.
type rearranger struct {
	trials   []*Answer
	order    []*connection.Connection
	newcomer connection.Connection // has no Service
	blocks   []blockToClear
	onPath   []bool  // per fibre
	inTheWay []int32 // per start
}

func (r *rearranger) trial(position int) *Answer {
	for len(r.trials) <= position {
		r.trials = append(r.trials, &Answer{})
	}
	return r.trials[position]
}

func (p *Provisioner) makeRoom(r *traffic.Request, number int64) (outcome paths.Outcome, err error) {
	p.newcomer.Request, p.newcomer.Number = *r, number
	if p.Defragment && p.Answer.Refused == 0 {
		outcome, err = p.defragment(r)
	}
	if p.Repack && outcome == paths.NotFound {
		return p.repack()
	}
	return outcome, err
}

// repack places every connection afresh, those that need most slots on their shortest path first.
func (p *Provisioner) repack() (paths.Outcome, error) {
	type sized struct {
		*connection.Connection
		slots int
	}
	shortest := p.Tables.Paths(p.Tables.Lengths(), 1)
	size := func(c *connection.Connection) sized {
		r := &c.Request
		return sized{c, p.Formats(r)[0].Width * len(shortest.Between(r.From, r.To)[0].Fibres)}
	}
	all := []sized{size(&p.newcomer)}
	for c := range p.Live.All {
		if c.Status == connection.OnWorking {
			all = append(all, size(c))
		}
	}
	slices.SortFunc(all, func(a, b sized) int { return cmp.Or(b.slots-a.slots, oldestFirst(a.Connection, b.Connection)) })
	p.order = p.order[:0]
	for _, c := range all {
		p.order = append(p.order, c.Connection)
	}
	return p.placeAgain()
}

type blockToClear struct {
	fibres       []int32
	start, width int
	inTheWay     int32
}

func (p *Provisioner) defragment(r *traffic.Request) (paths.Outcome, error) {
	costs, k := p.Tables.Lengths(), pathsToClear
	if p.Method.FixedCosts != nil {
		costs, k = p.Costs, p.K
	}
	candidates := p.Tables.Paths(costs, k).Between(r.From, r.To)
	p.blocks = p.blocks[:0]
	for _, path := range candidates[:min(len(candidates), pathsToClear)] {
		if format := paths.NarrowestReaching(p.Formats(r), path.LongestStretch); format != nil && !p.broken([]connection.Leg{{Fibres: path.Fibres}}) {
			p.listBlocks(path.Fibres, format.Width)
		}
	}
	slices.SortStableFunc(p.blocks, func(a, b blockToClear) int { return int(a.inTheWay - b.inTheWay) })
	for _, block := range p.blocks[:min(len(p.blocks), blocksToClear)] {
		p.order = append(p.order[:0], &p.newcomer)
		p.eachLegOn(block.fibres, func(c *connection.Connection, leg *connection.Leg) {
			if int(leg.Start) < block.start+block.width && block.start < int(leg.Start)+leg.Format.Width && !slices.Contains(p.order, c) {
				p.order = append(p.order, c)
			}
		})
		slices.SortFunc(p.order[1:], func(a, b *connection.Connection) int {
			return cmp.Or(b.Working[0].Format.Width-a.Working[0].Format.Width, oldestFirst(a, b))
		})
		if outcome, err := p.placeAgain(); outcome != paths.NotFound {
			return outcome, err
		}
	}
	return paths.NotFound, nil
}

// listBlocks adds a path's blocks that few connections are in the way of, but only the lowest of those with the same ones.
func (p *Provisioner) listBlocks(fibres []int32, width int) {
	slots := p.State.Slots
	p.inTheWay = append(p.inTheWay[:0], make([]int32, 2*(slots+1))...)
	enter, leave := p.inTheWay[:slots+1], p.inTheWay[slots+1:]
	p.eachLegOn(fibres, func(c *connection.Connection, leg *connection.Leg) {
		weight := int32(1)
		if c.Status != connection.OnWorking {
			weight += mostInTheWay
		}
		enter[max(0, int(leg.Start)-width+1)] += weight
		leave[int(leg.Start)+leg.Format.Width] += weight
	})
	count := int32(0)
	for start := 0; start+width <= slots; start++ {
		if count += enter[start] - leave[start]; (start == 0 || leave[start] > 0) && count > 0 && count <= mostInTheWay {
			p.blocks = append(p.blocks, blockToClear{fibres, start, width, count})
		}
	}
}

func (p *Provisioner) eachLegOn(fibres []int32, visit func(*connection.Connection, *connection.Leg)) {
	p.onPath = append(p.onPath[:0], make([]bool, p.Tables.Fibres)...)
	for _, fibre := range fibres {
		p.onPath[fibre] = true
	}
	for c := range p.Live.All {
		for leg := range c.Legs {
			if slices.ContainsFunc(leg.Fibres, func(fibre int32) bool { return p.onPath[fibre] }) {
				visit(c, leg)
			}
		}
	}
}

// placeAgain takes up the connections of the order, and has the algorithm place them in turn, the newcomer among them.
// If one finds no place, all go back to where they were.
func (p *Provisioner) placeAgain() (outcome paths.Outcome, err error) {
	p.holdOrder(-1)
	placed := 0
	for _, c := range p.order {
		if outcome, err = p.search(&c.Request, c.Number, p.trial(placed)); outcome != paths.Found {
			break
		}
		p.hold(&p.trials[placed].Service, c.Number, 1)
		placed++
	}
	for i, c := range p.order[:placed] {
		if outcome != paths.Found || c == &p.newcomer {
			p.hold(&p.trials[i].Service, c.Number, -1)
		}
	}
	if outcome != paths.Found {
		if p.holdOrder(1); err != nil {
			return outcome, err
		}
		return paths.NotFound, nil
	}
	p.keepTrials()
	return outcome, nil
}

func (p *Provisioner) holdOrder(sign int) {
	for _, c := range p.order {
		if c != &p.newcomer {
			p.hold(c.Service, c.Number, sign)
		}
	}
}

func (p *Provisioner) keepTrials() {
	var moves []Move
	for i, c := range p.order {
		switch trial := p.trials[i]; {
		case c == &p.newcomer:
			p.Answer, *trial = *trial, p.Answer
		case !trial.Equal(c.Service):
			if p.Moves++; p.Recording {
				moves = append(moves, Move{Number: c.Number, Rate: c.Request.Rate})
				moves[len(moves)-1].Before.Set(c.Service)
			}
			c.Set(&trial.Service)
		}
	}
	p.Answer.Moves = moves
}
