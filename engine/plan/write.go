package plan

import (
	"slices"

	"eonlab/engine/internal/static"
	"eonlab/engine/scenario"
)

// plan writes an outcome out.
func (t *task) plan(o *outcome) *Plan {
	d := t.design
	p := &Plan{
		Score:     o.score,
		Algorithm: o.algorithm,
		Order:     o.order,
		Bound:     t.bounds(),
		Unserved:  t.unservedIn(o),
		Notes:     slices.Clone(t.notes),
		Priced:    t.priced,
	}
	if t.options.Minimise == LeastCost {
		p.Minimise = LeastCost
	}
	if t.rules.protection == static.Shared && o.causes != nil && o.score.Slots > 0 {
		p.Notes = append(p.Notes, "Placed one by one, shared backups begin at the top of the spectrum, "+
			"so the highest slot says little. Improving moves them down.")
	}
	firstRiders := make([]int, len(d.connections))
	for _, piece := range slices.Backward(d.pieces) {
		if piece.missing(o.placements) < 0 {
			for _, connection := range piece.connections {
				firstRiders[connection] = piece.demand
			}
		}
	}
	loads, _, _ := d.carried(o.placements)
	for connection, load := range loads {
		if load > 0 {
			p.Lightpaths = d.appendLightpaths(p.Lightpaths, connection, firstRiders[connection], load, o.placements)
		}
	}
	if t.rules.grooming != "" {
		p.Rides, p.SwitchedGbps = d.rides(o.placements)
	}
	return p
}

func (t *task) bounds() Bound {
	found := t.design.lowerBound()
	bound := Bound{Load: found.Load, Slots: found.Slots, CutLink: found.CutLink, MostLoad: found.MostLoad}
	if found.CutNode >= 0 {
		bound.CutNode = new(found.CutNode)
	}
	heaviest := int64(1)
	for _, weight := range found.Weights {
		heaviest = max(heaviest, weight)
	}
	for _, weight := range found.Weights {
		bound.Weights = append(bound.Weights, float64(weight)/float64(heaviest))
	}
	if t.priced {
		bound.Cost = t.leastCost()
	}
	return bound
}

func (t *task) unservedIn(o *outcome) []Unserved {
	unserved := slices.Clone(t.hopeless)
	for _, piece := range t.design.pieces {
		missing := piece.missing(o.placements)
		if missing < 0 {
			continue
		}
		cause := t.crowdedOut()
		if o.causes != nil {
			cause = o.causes[missing]
		}
		unserved = append(unserved, t.unserved(piece.demand, piece.load, cause))
	}
	slices.SortStableFunc(unserved, func(a, b Unserved) int { return a.Demand - b.Demand })
	return unserved
}

func (d *design) appendLightpaths(
	lightpaths []Lightpath, connection, demand int, load kbps, placements []static.Placement,
) []Lightpath {
	rate, placed := d.connections[connection].rate, placements[connection]
	line := &d.rates.lines[rate]
	for position, leg := range placed.Route {
		within := scenario.RangeOf(d.ranges, int(placed.Starts[position]))
		l := Lightpath{
			Demand:      demand,
			Connection:  connection,
			Format:      d.rates.details[rate][leg.Format].Name,
			Backup:      leg.Backup,
			Path:        d.problem.PathNodes(leg.From, leg.Fibres),
			Fibres:      widen(leg.Fibres),
			FirstSlot:   int(placed.Starts[position]) - within.First,
			Core:        within.Core,
			Band:        within.Band,
			WidthSlots:  int(leg.Width),
			Regenerated: widen(d.problem.Sites(rate, placed.Route, position)),
		}
		if !d.inSlots {
			l.Gbps, l.LineGbps = load.gbps(), line.Gbps
		}
		if d.priced {
			own := d.billOfLeg(rate, placed.Route, position)
			l.Cost, l.Watts = own.cost.float(), own.watts.float()
		}
		lightpaths = append(lightpaths, l)
	}
	return lightpaths
}

// rides adds up the pieces of a demand that share a connection, and under multi-hop, the traffic that each node switches.
func (d *design) rides(placements []static.Placement) (rides []Ride, switchedGbps []float64) {
	positions := map[Ride]int{}
	var loads []kbps
	switched := make([]kbps, d.problem.Nodes)
	for _, piece := range d.pieces {
		if piece.missing(placements) >= 0 {
			continue
		}
		node := d.demands[piece.demand].from
		for hop, connection := range piece.connections {
			if hop > 0 {
				switched[node] += piece.load
			}
			c := &d.connections[connection]
			ride := Ride{Demand: piece.demand, Connection: connection, Reversed: node != c.from}
			node = c.from + c.to - node
			_, known := positions[ride]
			if !known {
				positions[ride] = len(rides)
				rides = append(rides, ride)
				loads = append(loads, 0)
			}
			loads[positions[ride]] += piece.load
		}
	}
	for i, load := range loads {
		rides[i].Gbps = load.gbps()
	}
	for node := 0; node < len(switched) && d.multiHop(); node++ {
		switchedGbps = append(switchedGbps, switched[node].gbps())
	}
	return rides, switchedGbps
}

func widen(narrow []int32) (wide []int) {
	for _, value := range narrow {
		wide = append(wide, int(value))
	}
	return wide
}
