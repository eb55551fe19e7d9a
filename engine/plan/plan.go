// Package plan places a fixed set of demands in as few slots as it can, or at as low a cost, and says how far below
// that any plan could go.
//
// A plan is a pure function of the scenario, the demands, the options and the number of steps.
package plan

// MaxLightpaths limits the demands, and the connections into which they are split.
const MaxLightpaths = 20_000

// Demand is traffic between two nodes, given by their IDs. It has Gbps, or else Slots, Lightpaths or both. The demands
// of one plan are all in Gb/s, or none is.
//
// The msgpack keys, here and below, are the format of stored plans: never change or reuse one.
type Demand struct {
	From string  `json:"from" msgpack:"f"`
	To   string  `json:"to"   msgpack:"t"`
	Gbps float64 `json:"gbps" msgpack:"g"`
	// Slots is the width of each of its lightpaths, to which the scenario's guard is added. Left out, it is 1.
	Slots int `json:"slots,omitempty" msgpack:"s,omitempty"`
	// Lightpaths is how many it needs. Left out, it is 1.
	Lightpaths int `json:"lightpaths,omitempty" msgpack:"n,omitempty"`
	// ReachKm is how far those get without a regenerator, or 0 for any distance. A demand in Gb/s has its formats'
	// reach.
	ReachKm float64 `json:"reachKm,omitempty" msgpack:"r,omitempty"`
}

func (d Demand) inSlots() bool { return d.Slots != 0 || d.Lightpaths != 0 }

// Score is how good a plan is.
type Score struct {
	Slots       int     `json:"slots"       msgpack:"s"` // up to the highest in use, through all cores and bands in order
	ServedGbps  float64 `json:"servedGbps"  msgpack:"g"`
	LeftOutGbps float64 `json:"leftOutGbps" msgpack:"l"` // of what could be served if it were alone
	// For demands in slots or in lightpaths, these two stand in for those. They add up widths without the guard.
	ServedSlots  int `json:"servedSlots,omitempty" msgpack:"gs,omitempty"`
	LeftOutSlots int `json:"leftOutSlots,omitempty" msgpack:"ls,omitempty"`
	// Cost and Watts are those of the equipment. They are 0 unless the plan is Priced.
	Cost  float64 `json:"cost,omitempty" msgpack:"c,omitempty"`
	Watts float64 `json:"watts,omitempty" msgpack:"w,omitempty"`
}

// Beats reports whether s serves more than another, or as much in fewer slots, or else at less cost.
func (s Score) Beats(other Score) bool { return FewestSlots.Prefers(s, other) }

// Plan gives demands their paths and slots. Nodes, fibres, demands and algorithms are positions, as in package sim.
type Plan struct {
	Score `json:"score" msgpack:"c,noinline"`
	// Algorithm and Order are those that placed the demands one by one, before any Steps of improvement.
	Algorithm int   `json:"algorithm" msgpack:"a"`
	Order     Order `json:"order"     msgpack:"o"`
	Steps     int   `json:"steps"     msgpack:"n"`
	// Curve has the first plan's score and then some of the better ones. It is empty unless the plan is Improve's.
	Curve      []Gain      `json:"curve,omitempty"    msgpack:"v"`
	Bound      Bound       `json:"bound"              msgpack:"b"`
	Lightpaths []Lightpath `json:"lightpaths"         msgpack:"p"`
	Unserved   []Unserved  `json:"unserved,omitempty" msgpack:"u"`
	// Notes are sentences on whatever changes the plan's meaning.
	Notes []string `json:"notes,omitempty" msgpack:"t"`

	// Minimise is LeastCost, or empty.
	Minimise Aim `json:"minimise,omitempty" msgpack:"m,omitempty"`
	// Priced says that the costs, powers and Bound.Cost are filled in: the aim or the scenario is about equipment.
	Priced bool `json:"priced,omitempty" msgpack:"pr,omitempty"`
	// Rides says who shares each connection, in the order of the demands. It is empty without grooming.
	Rides []Ride `json:"rides,omitempty" msgpack:"r,omitempty"`
	// SwitchedGbps is, under multi-hop grooming, the traffic that changes lightpaths at each node.
	SwitchedGbps []float64 `json:"switchedGbps,omitempty" msgpack:"sw,omitempty"`
}

// Optimal reports whether the plan serves all that can be served, and meets the bound on slots, and if cost is its aim,
// that on cost too.
func (p *Plan) Optimal() bool {
	return p.servesAll() && p.Slots == p.Bound.Slots && (p.Minimise != LeastCost || p.Cheapest())
}

// Cheapest reports whether the plan serves all that can be served, and meets the bound on cost.
func (p *Plan) Cheapest() bool { return p.servesAll() && p.Priced && p.Cost == p.Bound.Cost }

func (s Score) servesAll() bool { return s.LeftOutGbps == 0 && s.LeftOutSlots == 0 && s.Slots > 0 }

// Ride is a demand, or a part of one, on a connection that others may share.
type Ride struct {
	Demand     int     `json:"demand" msgpack:"d"`
	Connection int     `json:"connection" msgpack:"c"`
	Gbps       float64 `json:"gbps" msgpack:"g"`
	// Reversed says that it goes from the end of the connection's path to the beginning, as shared fibres allow.
	Reversed bool `json:"reversed,omitempty" msgpack:"r,omitempty"`
}

// Gain is a step at which the search found a better plan.
type Gain struct {
	Step  int `json:"step"  msgpack:"n"`
	Score `json:"score" msgpack:"c,noinline"`
}

// Bound is a limit on every plan, over any paths, that serves all the lightpaths which can be served alone.
type Bound struct {
	// Load is the lightpaths' cheapest cost under Weights, over the sum of the weights.
	Load float64 `json:"load" msgpack:"l"`
	// Slots is Load rounded up to what the widths can add up to, and at least the widest lightpath's.
	Slots   int       `json:"slots"   msgpack:"s"`
	Weights []float64 `json:"weights" msgpack:"w"` // per fibre, from 0 to 1
	// CutLink is, under shared protection, the link without which the lightpaths must still fit; or -1.
	CutLink int `json:"cutLink" msgpack:"c"`
	// MostLoad is, under dedicated protection, the most that a longer search could raise Load to; or else 0.
	MostLoad float64 `json:"mostLoad,omitempty" msgpack:"m,omitempty"`
	// CutNode, if set, is the node whose failure stands in for that of CutLink, where backups avoid nodes.
	CutNode *int `json:"cutNode,omitempty" msgpack:"n,omitempty"`
	// Cost is a limit on every plan of these demands with this protection and grooming, whatever its lightpaths.
	Cost float64 `json:"cost,omitempty" msgpack:"co,omitempty"`
}

// Lightpath is one block of slots along a path. A connection has several if it has a backup, or changes its block.
// Under grooming, Demand is the first of those that ride it, and Gbps their sum.
type Lightpath struct {
	Demand     int     `json:"demand"           msgpack:"d"`
	Connection int     `json:"connection"       msgpack:"c"`
	Gbps       float64 `json:"gbps"             msgpack:"g"` // the connection's part of a demand in Gb/s
	LineGbps   float64 `json:"lineGbps"         msgpack:"l"`
	Format     string  `json:"format,omitempty" msgpack:"m,omitempty"`
	Backup     bool    `json:"backup,omitempty" msgpack:"b,omitempty"`
	Path       []int   `json:"path"             msgpack:"p"`
	Fibres     []int   `json:"fibres"           msgpack:"f"`
	FirstSlot  int     `json:"firstSlot"        msgpack:"s"`
	WidthSlots int     `json:"widthSlots"       msgpack:"w"`
	// Regenerated lists the fewest sites that keep it within reach, and its last node if the connection goes on.
	Regenerated []int `json:"regenerated,omitempty" msgpack:"r,omitempty"`
	// Core and Band are positions. FirstSlot counts within that band of that core.
	Core int `json:"core,omitempty" msgpack:"cr,omitempty"`
	Band int `json:"band,omitempty" msgpack:"ba,omitempty"`
	// Cost and Watts include its regenerations. They are 0 unless the plan is Priced.
	Cost  float64 `json:"cost,omitempty" msgpack:"co,omitempty"`
	Watts float64 `json:"watts,omitempty" msgpack:"wa,omitempty"`
}

// Unserved is a demand, or a part of one, that the plan leaves out.
type Unserved struct {
	Demand int     `json:"demand" msgpack:"d"`
	Gbps   float64 `json:"gbps"   msgpack:"g"`
	Cause  string  `json:"cause"  msgpack:"c"`                    // a phrase
	Slots  int     `json:"slots,omitempty" msgpack:"s,omitempty"` // in place of Gbps, as in a Score
}
