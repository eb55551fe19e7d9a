package sim

import (
	"cmp"
	"fmt"
	"strings"

	"eonlab/engine/internal/assign"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
	"eonlab/internal/wording"
)

// Explanation shows how the present request was routed and assigned.
type Explanation struct {
	// Steps is the search as the paper prints it, with no pruning, over each format in turn.
	Steps []SearchStep
	// Capped says that the search went on beyond these steps.
	Capped bool
	// Estimates says that the router adds a lower bound to a path's cost; for others the two are equal.
	Estimates bool
	// Assignment is the sets of slots tried, in order; the last one has the block. It is nil for a blocked request.
	Assignment []Attempt
}

// SearchStep takes one path from the queue and tries to extend it.
type SearchStep struct {
	Queue      []PartialPath // the front of the queue before the step
	Queued     int           // its whole length
	Taken      PartialPath
	Extensions []PartialPath
}

// PartialPath is a path that a search considered.
type PartialPath struct {
	Path           []int
	Fibres         []int
	Cost, Estimate float64 // negative if it has to cross a fibre too full for any request
	Km, StretchKm  float64 // the stretch is the last one; for a router that tries whole paths, the longest
	Format         string
	WidthSlots     int
	ReachKm        float64 // 0 for unlimited
	// The rest is empty for the paths of a Queue.
	Free     []SlotRun // on all its fibres
	Fate     Fate
	Sentence string
}

// Fate is what a search did with a path. One that has no constant here is a refusal, and names the constraint.
type Fate string

// The fates that let a path go on, and the refusal of a loop.
const (
	FateExtended = Fate(routing.Extended) // it was taken, and its links tried
	FateArrived  = Fate(routing.Arrived)  // it was taken, and is the route
	FateKept     = Fate(routing.Kept)     // it joined the queue
	FateBest     = Fate(routing.Best)     // it is the best complete path so far
	FateLoop     = Fate(routing.Loop)
)

// Attempt is a look for the block within one set of slots.
type Attempt struct {
	Name      string
	Free      []SlotRun // the slots of the set that are free on the whole path
	FirstSlot int       // -1 if the block does not fit
	Sentence  string
}

// Explain searches again for the present request, for at most maxSteps steps. It is empty if the step has no request.
func (p *Player) Explain(maxSteps int) Explanation {
	s, r := p.simulation, &p.now.request[0]
	if p.now.number == 0 {
		return Explanation{}
	}
	printed := s.method.Print(s.setup, r.From, r.To, s.mix.Rates[r.Rate].Formats, max(maxSteps, 1))
	e := Explanation{Capped: printed.Capped, Estimates: printed.Estimates}
	for _, step := range printed.Steps {
		shown := SearchStep{Queued: step.Queued, Taken: s.judged(&step.Taken)}
		for i := range step.Queue {
			shown.Queue = append(shown.Queue, s.partial(&step.Queue[i]))
		}
		for i := range step.Extensions {
			shown.Extensions = append(shown.Extensions, s.judged(&step.Extensions[i]))
		}
		e.Steps = append(e.Steps, shown)
	}
	if s.outcome == routing.Found {
		e.Assignment = s.attempts(printed.Answer)
	}
	return e
}

func (s *simulation) partial(path *routing.Partial) PartialPath {
	cost := func(units int64) float64 {
		if units >= spectrum.Unusable {
			return -1
		}
		return float64(units) * s.setup.Costs.Unit
	}
	shown := PartialPath{
		Path: path.Nodes, Fibres: widen(path.Fibres), Cost: cost(path.Cost), Estimate: cost(path.Estimate),
		Km: km(path.Metres), StretchKm: km(path.Stretch), Format: path.Format.Name, WidthSlots: path.Format.Width,
	}
	if reach := path.Format.Reach.Limit; reach != routing.Unlimited {
		shown.ReachKm = km(reach)
	}
	return shown
}

func (s *simulation) judged(path *routing.Partial) PartialPath {
	shown := s.partial(path)
	shown.Free, shown.Fate = runsOf(path.Free), Fate(path.Fate)
	last, width := s.nodeText(path.Nodes[len(path.Nodes)-1]), path.Format.Width
	switch path.Fate {
	case routing.Extended:
		shown.Sentence = fmt.Sprintf("It is first in the queue, so each link from %s is tried.", last)
	case routing.Arrived:
		shown.Sentence = fmt.Sprintf("It is feasible and ends at %s, and no path still waiting comes before it: this is the route.", last)
	case routing.Kept:
		shown.Sentence = fmt.Sprintf("Kept: it is within reach, with up to %s free.", wording.Count(path.Free.LongestRun(), "adjacent slot"))
	case routing.Best:
		shown.Sentence = fmt.Sprintf("It ends at %s, and is the best complete path so far.", last)
	case routing.Loop:
		shown.Sentence = fmt.Sprintf("Refused: it has already been through %s.", last)
	case routing.TooFar:
		shown.Sentence = fmt.Sprintf("Refused: %s with no regenerator is beyond the reach of %s.", kmText(path.Stretch), kmText(path.Format.Reach.Limit))
	case routing.NoSpectrum:
		shown.Sentence = fmt.Sprintf("Refused: it needs %s free all along it, and has %s.", wording.Count(width, "adjacent slot"), atMost(path.Free.LongestRun()))
	case routing.Beaten:
		shown.Sentence = fmt.Sprintf("Dropped: %s already has a better path, and a node keeps only one.", last)
	case routing.Costlier:
		shown.Sentence = "Dropped: a better complete path is already known."
	}
	shown.Sentence = cmp.Or(path.Note, shown.Sentence)
	return shown
}

func (s *simulation) attempts(answer *routing.Partial) []Attempt {
	route := &s.route
	free := spectrum.NewSet(s.layout.Slots)
	s.state.Common(free, route.Fibres)
	block := wording.Slots(s.start, route.Width)
	var attempts []Attempt
	try := func(name string, slots spectrum.Set) *Attempt {
		attempt := Attempt{Name: name, FirstSlot: none}
		within := spectrum.NewSet(s.layout.Slots)
		within.Unite(slots)
		within.Intersect(free)
		switch attempt.Free = runsOf(within); {
		case within.LongestRun() >= route.Width:
			attempt.FirstSlot, attempt.Sentence = s.start, fmt.Sprintf("The block fits here, and the lowest place is %s.", block)
		case slots.First() < 0:
			attempt.Sentence = "There are no such slots."
		default:
			attempt.Sentence = fmt.Sprintf("It needs %s, and here the path has %s.", wording.Count(route.Width, "adjacent slot"), atMost(within.LongestRun()))
		}
		attempts = append(attempts, attempt)
		return &attempts[len(attempts)-1]
	}
	segmenter, segments := s.assigner.(assign.Segmenter)
	if segments {
		for _, part := range segmenter.Parts(route.Class) {
			if try(s.partName(part), part.Slots).FirstSlot != none {
				return attempts
			}
		}
	}
	last := try("All slots", spectrum.Block(s.layout.Slots, 0, s.layout.Slots))
	scorer, scores := s.assigner.(assign.Scorer)
	switch {
	case segments:
		last.Sentence = fmt.Sprintf("The block fits in no one set, so it takes the lowest place that straddles two: %s.", block)
	case s.method.ChoosesBlock():
		last.Sentence = fmt.Sprintf("The block was chosen together with the path: %s.", block)
		if answer != nil {
			last.Sentence = answer.Note
		}
	case s.rule.Tracking == spectrum.Pooled:
		last.Sentence = fmt.Sprintf("Each fibre gives up %s, wherever they lie.", wording.Count(route.Width, "slot"))
	case scores:
		last.Sentence = fmt.Sprintf("Of the %s where the block fits, %s has its lowest value, %.6g, at %s.",
			wording.Count(route.Starts.Count(), "place"), s.rule.Key, scorer.Score(&route.Offer, s.start), block)
	default:
		last.Sentence = fmt.Sprintf("The block fits in %s, and %s chooses %s. %s", wording.Count(route.Starts.Count(), "place"), s.rule.Name, block, "It "+strings.ToLower(s.rule.About))
	}
	return attempts
}

func (s *simulation) partName(part assign.Part) string {
	switch part.Class {
	case assign.Blank:
		return "The blank slots, which no fibre uses"
	case s.route.Class:
		return fmt.Sprintf("Its own slots, for blocks of %d", s.route.Width)
	}
	return fmt.Sprintf("The slots for blocks of %d", s.layout.Widths[part.Class])
}

func atMost(slots int) string {
	if slots == 0 {
		return "none"
	}
	return fmt.Sprintf("at most %d", slots)
}
