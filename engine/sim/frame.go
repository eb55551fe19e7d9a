package sim

import (
	"cmp"
	"slices"

	"eonlab/engine/internal/assign"
	"eonlab/engine/internal/explain"
	"eonlab/engine/internal/provision"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
	"eonlab/internal/sorting"
)

// Frame is the network just after a Player's present step.
//
// Nodes, links and rates are positions in the scenario's lists. With shared fibres, fibre l is
// link l. With one per direction, fibre 2l runs from link l's From to its To, and 2l+1 back.
type Frame struct {
	Step, Steps int
	// Served of the source's requests have come; the first WarmUp of them are not counted.
	Served, WarmUp int
	Request        *Request // nil at step 0, and after a release, a cut or a repair by hand
	Released       int      // the number of the request that this step released by hand, or 0
	Lightpaths     []Lightpath
	// Parts are the FS segments or AS sets as the request found them; nil for other rules.
	Parts []Part
	// Pooled says that lightpaths hold no particular slots. They are then shown packed from slot 0,
	// one entry per fibre.
	Pooled bool
	// Counted is the running count: of the warm-up until that ends, and then afresh.
	// It has no causes, times or LinkUse.
	Counted Result

	// Printed is what a script printed during this step.
	Printed []string

	Down []int // the links that are cut
	// Outages are the cuts and repairs since the step before, in order.
	Outages []Outage
	// UnitsUsed is, per node, the connections that it regenerates.
	// It is nil unless regenerators convert or have units.
	UnitsUsed []int
	// TranspondersUsed is, per node, the lightpaths that end there. It is nil unless the scenario counts equipment.
	TranspondersUsed []int
}

// Request is the request of a step, and what became of it.
type Request struct {
	Number   int // from 1; those made by hand are -1, -2 and so on
	From, To int
	Rate     int
	Gbps     float64 // as asked, which may differ from the rate
	Decision
	Fibres      []int
	Format      string
	Km          float64
	Regenerated []int // the nodes at which its working path is regenerated
	Why         *Why  // nil if it was accepted
	// Moved is where the connections were that were placed elsewhere to make room for it.
	Moved []Lightpath
	// Packing says which lightpaths it rides, if it is accepted in a scenario that counts equipment.
	Packing string
}

// Part is the slots that a segmenting rule keeps for one width.
type Part struct {
	WidthSlots int // 0 for the blank slots
	Slots      []SlotRun
}

// Frame describes the present step.
func (p *Player) Frame() Frame {
	s := p.simulation
	f := Frame{
		Step:     p.now.step,
		Steps:    p.Steps(),
		Served:   p.now.served,
		WarmUp:   p.warmUp,
		Released: p.now.released,
		Parts:    s.parts(),
		Pooled:   s.explaining.Rule.Tracking == spectrum.Pooled,
		Counted:  s.result(p.loadErlang),
	}
	if router, prints := s.provisioner.Router().(routing.Printing); prints && p.now.step > 0 {
		f.Printed = slices.Clone(router.Printed())
	}
	if len(s.net.Down) > 0 {
		f.Down = explain.Ints(s.net.Down)
	}
	for _, o := range s.outages {
		f.Outages = append(f.Outages, Outage(p.explainer.Outage(o.link, o.down, o.changes)))
	}
	if p.now.hasRequest {
		f.Request = p.request()
	}
	p.addLightpaths(&f)
	if f.Pooled {
		f.Lightpaths = packed(f.Lightpaths, s.net.State.Fibres)
	}
	return f
}

// addLightpaths fills in what is live, with the frame's request as if it had been committed.
func (p *Player) addLightpaths(f *Frame) {
	net := p.simulation.net
	var pending *provision.Decision
	if p.simulation.pending {
		pending = &p.simulation.decision
		net.HoldParts(pending)
		defer net.ReleaseParts(pending)
	}
	for l := range net.Live.All {
		f.Lightpaths = append(f.Lightpaths, each(p.explainer.Lightpaths(l), lightpathOf)...)
	}
	sorting.StablyBy(
		f.Lightpaths,
		func(a, b Lightpath) int { return cmp.Or(a.Request-b.Request, a.Number-b.Number) },
	)
	riders := p.explainer.Riders(pending)
	if pending != nil {
		for i := range f.Request.Lightpaths {
			ridden := &f.Request.Lightpaths[i]
			ridden.Riders = each(riders[ridden.Number], riderOf)
			if !ridden.Groomed {
				f.Lightpaths = append(f.Lightpaths, *ridden)
			}
		}
	}
	for i := range f.Lightpaths {
		f.Lightpaths[i].Riders = each(riders[f.Lightpaths[i].Number], riderOf)
	}
	if net.Units != nil {
		f.UnitsUsed = explain.Ints(net.Units.Used)
	}
	if net.Transponders != nil {
		f.TranspondersUsed = explain.Ints(net.Transponders.Used)
	}
}

func (s *simulation) parts() (parts []Part) {
	segmenter, segments := s.provisioner.Algorithm().Assigner.(assign.Segmenter)
	if !segments {
		return nil
	}
	for _, part := range segmenter.Parts(0) {
		shown := Part{Slots: each(explain.RunsOf(part.Slots), slotRunOf)}
		if part.Class != assign.Blank {
			shown.WidthSlots = s.net.State.Widths[part.Class]
		}
		parts = append(parts, shown)
	}
	sorting.By(parts, func(a, b Part) int { return cmp.Compare(a.WidthSlots, b.WidthSlots) })
	return parts
}

func packed(paths []Lightpath, fibres int) []Lightpath {
	var pieces []Lightpath
	used := make([]int, fibres)
	for _, path := range paths {
		for _, fibre := range path.Fibres {
			piece := path
			piece.FirstSlot = used[fibre]
			piece.Fibres = []int{fibre}
			pieces = append(pieces, piece)
			used[fibre] += path.WidthSlots
		}
	}
	return pieces
}

func (p *Player) request() *Request {
	s := p.simulation
	d := &s.decision
	asked := d.Request
	r := &Request{
		Number:   int(asked.Number),
		From:     int(asked.From),
		To:       int(asked.To),
		Rate:     int(asked.Rate),
		Gbps:     asked.Gbps,
		Decision: s.describe(p.explainer),
	}
	if !d.Accepted() {
		r.Why = whyOf(p.explainer.Why(d))
		return r
	}
	fibres := wayOf(d, s.net.Tables.Graph)
	r.Fibres = explain.Ints(fibres)
	r.Format = r.Lightpaths[0].Format
	r.Km = float64(s.net.Tables.Metres(fibres)) / 1000
	r.Regenerated = s.regenerated(r.Path)
	r.Packing = p.explainer.Packing(d)
	for _, part := range d.Parts {
		if part.New == nil {
			continue
		}
		for i := range part.New.Moves {
			r.Moved = append(r.Moved, each(p.explainer.Lightpaths(&part.New.Moves[i].Before), lightpathOf)...)
		}
	}
	for i := range r.Moved {
		r.Moved[i].GsnrDb = nil // it would be of a signal that is no longer there
	}
	return r
}

// regenerated lists the nodes of the pending decision's path at which a working lightpath is regenerated.
func (s *simulation) regenerated(path []int) (nodes []int) {
	graph := s.net.Tables.Graph
	regenerates := map[int]bool{}
	for _, part := range s.decision.Parts {
		for i, leg := range part.Route().Working {
			along := graph.PathNodes(leg.From, leg.Fibres)
			if i > 0 {
				regenerates[along[0]] = true
			}
			for _, node := range along[1 : len(along)-1] {
				regenerates[node] = regenerates[node] || graph.Regenerator[node] && !s.net.Options.ByStretch()
			}
		}
	}
	for _, node := range path[1 : len(path)-1] {
		if regenerates[node] {
			nodes = append(nodes, node)
		}
	}
	return nodes
}
