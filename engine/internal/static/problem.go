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
	Slots      int     // one more than the highest number of a slot
	Ranges     []Range // nil for a fibre that has one
	Protection Protection
	// NodeDisjoint makes a backup avoid the working path's inner nodes too, and lets backups share slots only if their
	// working paths share none.
	NodeDisjoint bool
	Convert      bool // a connection may change its block and its format where it is regenerated
	Units        int  // regenerations per site, or 0 for any number
	Transponders int  // per node, or 0 for any number
	// ByCost keeps each group to the routes within its MostCost, and offers wider formats where they are cheaper.
	ByCost bool
	// Hurried cuts the work on the bound and on the candidates to a tenth, for a problem that is only being tried.
	Hurried bool
	// Rates lists the formats of each kind of connection, narrowest first. None is wider than Slots.
	Rates  [][]Format
	Groups []Group // in order of From
}

// Format is one way to carry a connection.
type Format struct {
	Width int32
	Limit int64 // on the impairment of a stretch
	Cost  int64 // of one lightpath, in any unit
	// Ranges are those in which it fits and has this Limit, or nil for a fibre that has one.
	Ranges []Range
}

// Group is Count connections that are alike.
type Group struct {
	From, To    int32
	Rate, Count int
	MostCost    int64 // of a route, under ByCost
}

func (g Group) sameRoutes(other Group) bool {
	return g.From == other.From && g.To == other.To && g.Rate == other.Rate
}

// Progress hears that so many more groups have been looked at. Once it has returned false the work ends soon, and it
// must go on returning false.
type Progress func(groups int) (carryOn bool)

// progressGroups is how often it hears.
const progressGroups = 16

func (p *Problem) workLimit(full int64) int64 {
	if p.Hurried {
		return full / 10
	}
	return full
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
		return a.Format == b.Format && a.Backup == b.Backup &&
			slices.Equal(a.Fibres, b.Fibres) && slices.Equal(a.Sites, b.Sites)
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

// Sites lists where one leg of a route is regenerated: within it, as seldom as can be, and at its end if another
// follows.
func (p *Problem) Sites(rate int, route Route, position int) []int32 {
	leg := route[position]
	if leg.Sites != nil {
		return leg.Sites
	}
	sites, _ := p.Regenerations(leg.From, leg.Fibres, p.Rates[rate][leg.Format].Limit)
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
