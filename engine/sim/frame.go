package sim

import (
	"cmp"
	"slices"

	"eonlab/engine/internal/assign"
	"eonlab/engine/internal/connection"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/spectrum"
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
	Released       int      // the Lightpath.Request that this step released by hand, or 0
	Lightpaths     []Lightpath
	// Parts are the FS segments or AS sets as the request found them; nil for other rules.
	Parts []Part
	// Pooled says that lightpaths hold no particular slots. They are then shown packed from slot 0,
	// one entry per fibre.
	Pooled bool
	// Counted is the running count: of the warm-up until that ends, and then afresh.
	// It has no causes, times or LinkUse.
	Counted Result

	Down []int // the links that are cut
	// Outages are the cuts and repairs since the step before, in order.
	Outages []Outage
	// UnitsUsed is, per node, the connections that it regenerates. It is nil unless regenerators convert or have units.
	UnitsUsed []int
}

// Request is the request of a step, and what became of it.
type Request struct {
	Number   int // from 1; those made by hand are -1, -2 and so on
	From, To int
	Rate     int
	Gbps     float64 // as asked, which in a trace may be below the rate
	Decision
	Fibres      []int
	Format      string
	Km          float64
	Regenerated []int // the nodes at which its working path is regenerated
	Why         *Why  // nil if it was accepted
	// Moved is where the connections were that were placed elsewhere to make room for it.
	Moved []Lightpath
}

// SlotRun is some adjacent slots.
type SlotRun struct{ First, Count int }

// Part is the slots that a segmenting rule keeps for one width.
type Part struct {
	WidthSlots int // 0 for the blank slots
	Slots      []SlotRun
}

func runsOf(set spectrum.Set) []SlotRun {
	var runs []SlotRun
	for first, count := range set.Runs() {
		runs = append(runs, SlotRun{first, count})
	}
	return runs
}

func widen(fibres []int32) []int {
	wide := make([]int, len(fibres))
	for i, fibre := range fibres {
		wide[i] = int(fibre)
	}
	return wide
}

func km(metres int64) float64 { return float64(metres) / 1000 }

// Frame describes the present step.
func (p *Player) Frame() Frame {
	s, now := p.simulation, &p.now
	f := Frame{
		Step: now.step, Steps: p.Steps(), Served: now.served, WarmUp: p.warmUp, Released: now.released,
		Pooled: s.rule.Tracking == spectrum.Pooled, Counted: s.result(p.loadErlang),
	}
	s.provision.With(s.pending, func() {
		for c := range s.live.All {
			f.Lightpaths = append(f.Lightpaths, s.lightpaths(c.Service, c.Number, c.Request.Rate)...)
		}
		if s.provision.ByStretch() {
			f.UnitsUsed = widen(s.provision.UnitsUsed)
		}
	})
	if len(s.provision.Down) > 0 {
		f.Down = widen(s.provision.Down)
	}
	for _, o := range s.outages {
		f.Outages = append(f.Outages, s.describe(o))
	}
	slices.SortStableFunc(f.Lightpaths, func(a, b Lightpath) int { return a.Request - b.Request })
	if now.number != 0 {
		f.Request = p.request()
		f.Lightpaths = append(f.Lightpaths, f.Request.Lightpaths...)
	}
	if segmenter, ok := s.assigner.(assign.Segmenter); ok {
		for _, part := range segmenter.Parts(0) {
			f.Parts = append(f.Parts, s.part(part))
		}
		slices.SortFunc(f.Parts, func(a, b Part) int { return cmp.Compare(a.WidthSlots, b.WidthSlots) })
	}
	if f.Pooled {
		f.Lightpaths = packed(f.Lightpaths, s.layout.Fibres)
	}
	return f
}

func (s *simulation) part(part assign.Part) Part {
	if part.Class == assign.Blank {
		return Part{0, runsOf(part.Slots)}
	}
	return Part{s.layout.Widths[part.Class], runsOf(part.Slots)}
}

func packed(paths []Lightpath, fibres int) []Lightpath {
	var pieces []Lightpath
	used := make([]int, fibres)
	for _, path := range paths {
		for _, fibre := range path.Fibres {
			piece := path
			piece.FirstSlot, piece.Fibres = used[fibre], []int{fibre}
			pieces, used[fibre] = append(pieces, piece), used[fibre]+path.WidthSlots
		}
	}
	return pieces
}

func (p *Player) request() *Request {
	s, asked := p.simulation, &p.now.request[0]
	r := &Request{
		Number: p.now.number, From: int(asked.From), To: int(asked.To), Rate: int(asked.Rate),
		Gbps: s.mix.Rates[asked.Rate].Gbps, Decision: s.decision(),
	}
	if r.Number < 0 {
		r.Gbps = p.actions[p.now.acted-1].Gbps
	} else if p.trace != nil {
		r.Gbps = p.trace.gbps[r.Number-1]
	}
	if s.outcome != paths.Found {
		r.Why = s.why(asked)
		return r
	}
	answer := &s.provision.Answer
	fibres := connection.Path(nil, answer.Working)
	r.Fibres, r.Format, r.Km = widen(fibres), answer.Working[0].Format.Name, km(s.tables.Metres(fibres))
	for _, node := range r.Path[1 : len(r.Path)-1] {
		beginsLeg := slices.ContainsFunc(answer.Working, func(leg connection.Leg) bool { return int(leg.From) == node })
		if beginsLeg || s.tables.Regenerator[node] && !s.provision.ByStretch() {
			r.Regenerated = append(r.Regenerated, node)
		}
	}
	for _, move := range answer.Moves {
		r.Moved = append(r.Moved, s.lightpaths(&move.Before, move.Number, move.Rate)...)
	}
	for i := range r.Moved {
		r.Moved[i].GsnrDb = nil // it would be of a signal that is no longer there
	}
	return r
}
