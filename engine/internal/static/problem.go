// Package static solves the static problem: fit a fixed set of connections into the fewest slots.
//
// Every result is a pure function of its input. Costs are integers, and where a fraction is needed, each product is
// wrapped in float64(), so that no processor fuses it with an addition.
package static

import (
	"slices"

	"eonlab/engine/internal/paths"
)

// Protection says what a connection holds besides its working path.
type Protection uint8

// The kinds of protection.
const (
	Unprotected Protection = iota
	Dedicated              // a backup that shares no link with the working path
	Shared                 // the same, and backups may share slots if their working paths share no link
)

// Problem is a network with the connections that it is to carry. Each of them can be served when it is alone.
type Problem struct {
	*paths.Graph
	Slots      int
	Protection Protection
	// NodeDisjoint makes a backup avoid the working path's inner nodes too, and lets backups share slots only if their
	// working paths share none.
	NodeDisjoint bool
	Convert      bool // a connection may change its block and its format where it is regenerated
	Units        int  // regenerations per site, or 0 for any number
	// Rates lists the formats of each kind of connection, narrowest first.
	Rates  [][]Format
	Groups []Group // in order of From
}

// Format is one way to carry a connection.
type Format struct {
	Width int32
	Limit int64 // on the impairment of a stretch
}

// Group is Count connections that are alike.
type Group struct {
	From, To    int32
	Rate, Count int
}

func (g Group) sameRoutes(other Group) bool {
	return g.From == other.From && g.To == other.To && g.Rate == other.Rate
}

// Leg is one block of slots along some fibres.
type Leg struct {
	Fibres        []int32
	From          int32
	Format, Width int32
	Backup        bool
	// Sites, if set, is where it is regenerated, in place of the latest sites that will do.
	Sites []int32
}

// Route is one way to serve a connection: its working legs in order, and then those of its backup.
type Route []Leg

// Placement is a route with the first slot of each leg. It has no route if the connection is left out.
type Placement struct {
	Route  Route
	Starts []int32
}

// SlotsUsed is one more than the highest slot that a plan uses.
func SlotsUsed(plan []Placement) (slots int) {
	for _, placed := range plan {
		for i, leg := range placed.Route {
			slots = max(slots, int(placed.Starts[i]+leg.Width))
		}
	}
	return slots
}

func (r Route) equal(other Route) bool {
	return slices.EqualFunc(r, other, func(a, b Leg) bool {
		return a.Format == b.Format && a.Backup == b.Backup && slices.Equal(a.Fibres, b.Fibres) && slices.Equal(a.Sites, b.Sites)
	})
}

// cost is the sum of the weights of all the slots that the route holds.
func (r Route) cost(weights []int64) (cost int64) {
	for _, leg := range r {
		for _, fibre := range leg.Fibres {
			cost += int64(leg.Width) * weights[fibre]
		}
	}
	return cost
}

// A risk is something that can fail: a link, by its position, or a node, by its position after the links'.
func (p *Problem) riskCount() int { return len(p.Network.Links) + p.Nodes }

func (p *Problem) nodeRisk(node int32) int32 { return int32(len(p.Network.Links)) + node }

// risks lists those of a route's working path, whose failure brings the backup into use.
func (p *Problem) risks(route Route) []int32 { return p.pathRisks(route[0].From, pathOf(route, false)) }

func (p *Problem) pathRisks(node int32, fibres []int32) []int32 {
	risks := make([]int32, 0, len(fibres))
	for i, fibre := range fibres {
		if p.NodeDisjoint && i > 0 {
			risks = append(risks, p.nodeRisk(node))
		}
		risks = append(risks, int32(p.Link(int(fibre))))
		node = p.Across(node, fibre)
	}
	return risks
}

// stretch is how many of a path's fibres a format crosses unregenerated: all, or as many as lead to the last
// regenerator that it reaches, or 0.
func (p *Problem) stretch(from int32, fibres []int32, format Format) (crossed int) {
	var impairment int64
	for i, fibre := range fibres {
		if impairment += p.FibreImpairment[fibre]; impairment > format.Limit {
			return crossed
		}
		if from = p.Across(from, fibre); p.Regenerator[from] {
			crossed = i + 1
		}
	}
	return len(fibres)
}

// regenerations appends the fewest sites that keep a path within a format's reach, and reports whether any do.
func (p *Problem) regenerations(sites []int32, from int32, fibres []int32, format Format) ([]int32, bool) {
	for {
		crossed := p.stretch(from, fibres, format)
		if crossed == 0 || crossed == len(fibres) {
			return sites, crossed > 0
		}
		from, fibres = p.end(from, fibres[:crossed]), fibres[crossed:]
		sites = append(sites, from)
	}
}

func (p *Problem) end(from int32, fibres []int32) int32 {
	for _, fibre := range fibres {
		from = p.Across(from, fibre)
	}
	return from
}

// Sites lists where one leg of a route is regenerated: within it, as seldom as can be, and at its end if it has a sequel.
func (p *Problem) Sites(rate int, route Route, position int) []int32 {
	leg := route[position]
	if leg.Sites != nil {
		return leg.Sites
	}
	sites, _ := p.regenerations(nil, leg.From, leg.Fibres, p.Rates[rate][leg.Format])
	if position+1 < len(route) && route[position+1].Backup == leg.Backup {
		sites = append(sites, route[position+1].From)
	}
	return sites
}

func (p *Problem) allSites(rate int, route Route) (sites []int32) {
	for position := range route {
		sites = append(sites, p.Sites(rate, route, position)...)
	}
	return sites
}

// leg gives a path the narrowest format that reaches along it.
func (p *Problem) leg(rate int, from int32, fibres []int32) (Leg, bool) {
	for i, format := range p.Rates[rate] {
		if _, reaches := p.regenerations(nil, from, fibres, format); reaches {
			return Leg{Fibres: fibres, From: from, Format: int32(i), Width: format.Width}, int(format.Width) <= p.Slots
		}
	}
	return Leg{}, false
}

// ways lists how a path can carry a connection. Without conversion that is one leg. With it, a path may also be cut
// as seldom as each format needs, or at every regenerator.
func (p *Problem) ways(rate int, from int32, fibres []int32) (routes []Route) {
	if !p.Convert {
		if leg, ok := p.leg(rate, from, fibres); ok {
			routes = append(routes, Route{leg})
		}
		return routes
	}
	for _, format := range slices.Backward(p.Rates[rate]) {
		routes = addRoute(routes, p.cut(rate, from, fibres, func(from int32, rest []int32) int { return p.stretch(from, rest, format) }))
	}
	return addRoute(routes, p.cut(rate, from, fibres, func(from int32, rest []int32) (crossed int) {
		for crossed < len(rest) && (crossed == 0 || !p.Regenerator[from]) {
			from, crossed = p.Across(from, rest[crossed]), crossed+1
		}
		return crossed
	}))
}

// cut divides a path into legs, each of as many fibres as next says. It returns nil if one is out of reach.
func (p *Problem) cut(rate int, from int32, fibres []int32, next func(from int32, rest []int32) int) (route Route) {
	for len(fibres) > 0 {
		crossed := next(from, fibres)
		format := slices.IndexFunc(p.Rates[rate], func(f Format) bool { return p.stretch(from, fibres[:crossed], f) == crossed })
		if crossed == 0 || format < 0 || int(p.Rates[rate][format].Width) > p.Slots {
			return nil
		}
		route = append(route, Leg{Fibres: fibres[:crossed], From: from, Format: int32(format), Width: p.Rates[rate][format].Width})
		from, fibres = p.end(from, fibres[:crossed]), fibres[crossed:]
	}
	return route
}

func addRoute(routes []Route, route Route) []Route {
	if route == nil || slices.ContainsFunc(routes, route.equal) {
		return routes
	}
	return append(routes, route)
}

func protected(working, backup Route) Route {
	route := slices.Concat(working, backup)
	for i := len(working); i < len(route); i++ {
		route[i].Backup = true
	}
	return route
}
