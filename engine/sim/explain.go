package sim

import (
	"cmp"
	"fmt"
	"slices"

	"eonlab/engine/internal/connection"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/printed"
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
	// Note says what the steps do not show, such as why the working path is not the router's first choice. It may be empty.
	Note string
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
	// With a Signal, these two stand in for StretchKm and ReachKm. With actual neighbours, the first is the most that it could be.
	GsnrDb, ThresholdDb float64
	// Stretches is set where regenerators convert. The format, and what follows from it, is then that of StretchKm.
	Stretches []Stretch
	// The rest is empty for the paths of a Queue.
	Free     []SlotRun // on all its fibres
	Fate     Fate
	Sentence string
}

// Stretch is the fibres of a path between two places where it could change its block, and the slots that it needs there.
type Stretch struct {
	Fibres     []int
	WidthSlots int
}

// stretches splits a path of the present request at the sites that would convert it. It is nil if none ever do.
func (s *simulation) stretches(nodes, fibres []int, isOpen func(node int32) bool) (stretches []Stretch) {
	if !s.provision.Convert {
		return nil
	}
	formats, begin, impairment := s.mix.Rates[s.arrived.Rate].Formats, 0, int64(0)
	for i, fibre := range fibres {
		if impairment += s.tables.FibreImpairment[fibre]; i == len(fibres)-1 || isOpen(int32(nodes[i+1])) {
			format := cmp.Or(paths.NarrowestReaching(formats, impairment), &formats[len(formats)-1])
			stretches, begin, impairment = append(stretches, Stretch{fibres[begin : i+1], format.Width}), i+1, 0
		}
	}
	return stretches
}

// Fate is what a search did with a path. One that has no constant here is a refusal, and names the constraint.
type Fate string

// The fates that let a path go on, and the refusal of a loop.
const (
	FateExtended = Fate(printed.Extended) // it was taken, and its links tried
	FateArrived  = Fate(printed.Arrived)  // it was taken, and is the route
	FateKept     = Fate(printed.Kept)     // it joined the queue
	FateBest     = Fate(printed.Best)     // it is the best complete path so far
	FateLoop     = Fate(printed.Loop)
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
	s.provision.HideDown()
	s.provision.HideLinksOf(s.provision.Answer.Avoided)
	printed := s.provision.Print(r, int64(p.now.number), max(maxSteps, 1))
	s.state.Show(0)
	e := Explanation{Capped: printed.Capped, Estimates: printed.Estimates, Note: s.searchNote(&printed)}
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
	if s.outcome == paths.Found {
		e.Assignment = s.attempts(printed.Answer)
	}
	return e
}

func (s *simulation) searchNote(printed *printed.Transcript) string {
	answer, found := &s.provision.Answer, s.outcome == paths.Found
	switch {
	case found && len(answer.Moves) > 0:
		return fmt.Sprintf("The request had no room, so %s placed elsewhere. These steps search the network as that left it.", wereText(len(answer.Moves), "connection"))
	case found && len(answer.Avoided) > 0:
		avoided := wording.Joined(answer.Avoided, ", ", func(fibre int32) string { return s.fibreText(int(fibre)) })
		return fmt.Sprintf("The router's first choice left no backup, so it chose again without %s. These are the steps of that search.", avoided)
	case s.provision.Protection.HasBackup():
		return "These are the steps for the working path. A backup is looked for afterwards, without its links."
	case printed.Capped || len(printed.Steps) == 0 || found == (printed.Answer != nil) && (!found || s.took(printed.Answer)):
		return ""
	case s.method.ChoosesBlock():
		return fmt.Sprintf("%s looks for one block along the whole path, with no regard for its neighbours. That did not do, so a further search decided.", s.method.Short)
	}
	return fmt.Sprintf("%s %s, so it stopped sooner than these steps do.", s.method.Short, s.misses)
}

// took reports whether the working path is the one that a printed search found.
func (s *simulation) took(path *printed.Partial) bool {
	return slices.Equal(path.Fibres, connection.Path(nil, s.provision.Answer.Working))
}

func (s *simulation) partial(path *printed.Partial) PartialPath {
	cost := func(units int64) float64 {
		if units >= spectrum.Unusable {
			return -1
		}
		return float64(units) * s.setup.Costs.Unit
	}
	format := path.Format // at the source, the widest that this round of the search allows
	if len(path.Fibres) > 0 {
		format = path.StretchFormat()
	}
	shown := PartialPath{
		Path: path.Nodes, Fibres: widen(path.Fibres), Cost: cost(path.Cost), Estimate: cost(path.Estimate),
		Km: km(path.Metres), StretchKm: km(path.Stretch), Format: format.Name, WidthSlots: format.Width,
	}
	shown.Stretches = s.stretches(shown.Path, shown.Fibres, s.provision.IsOpen)
	if reach := format.Reach.Limit; s.signal != nil {
		if shown.StretchKm, shown.ThresholdDb = 0, format.Signal.SnrDb+s.signal.MarginDb; path.Stretch > 0 {
			shown.GsnrDb = s.bestGsnrDb(path.Stretch, format)
		}
	} else if reach != paths.Unlimited {
		shown.ReachKm = km(reach)
	}
	return shown
}

func (s *simulation) judged(path *printed.Partial) PartialPath {
	shown := s.partial(path)
	shown.Free, shown.Fate = runsOf(path.Free), Fate(path.Fate)
	last, width := s.nodeText(path.Nodes[len(path.Nodes)-1]), path.StretchFormat().Width
	switch path.Fate {
	case printed.Extended:
		shown.Sentence = fmt.Sprintf("It is first in the queue, so each link from %s is tried.", last)
	case printed.Arrived:
		shown.Sentence = fmt.Sprintf("It is feasible and ends at %s, and no path still waiting comes before it: this is the route.", last)
	case printed.Kept:
		shown.Sentence = fmt.Sprintf("Kept: it is within reach, with up to %s free.", wording.Count(path.Free.LongestRun(), "adjacent slot"))
	case printed.Best:
		shown.Sentence = fmt.Sprintf("It ends at %s, and is the best complete path so far.", last)
	case printed.Loop:
		shown.Sentence = fmt.Sprintf("Refused: it has already been through %s.", last)
	case printed.TooFar:
		shown.Sentence = s.tooFarText(path)
	case printed.NoSpectrum:
		along := "it"
		if path.Format.OnStretches != nil {
			along = "a stretch"
		}
		shown.Sentence = fmt.Sprintf("Refused: it needs %s free all along %s, and has %s.", wording.Count(width, "adjacent slot"), along, atMost(path.Free.LongestRun()))
		shown.Sentence = cmp.Or(s.barredText(path), shown.Sentence)
	case printed.Noisy:
		shown.Sentence = "Refused: in each of its free blocks, it would be too noisy itself or would make a neighbour so."
	case printed.Beaten:
		shown.Sentence = fmt.Sprintf("Dropped: %s already has a better path, and a node keeps only one.", last)
	case printed.Costlier:
		shown.Sentence = "Dropped: a better complete path is already known."
	}
	shown.Sentence = cmp.Or(path.Note, shown.Sentence)
	return shown
}

// barredText is the refusal of a path over a link that the search saw as full, but is not. It is empty for any other.
func (s *simulation) barredText(path *printed.Partial) string {
	for _, fibre := range path.Fibres {
		link := s.tables.Link(int(fibre))
		if s.provision.IsDown(int32(link)) {
			return fmt.Sprintf("Refused: %s is cut.", s.fibreText(int(fibre)))
		}
		if slices.ContainsFunc(s.provision.Answer.Avoided, func(avoided int32) bool { return s.tables.Link(int(avoided)) == link }) {
			return fmt.Sprintf("Refused: this search avoids %s, so that a backup is left.", s.fibreText(int(fibre)))
		}
	}
	return ""
}

func (s *simulation) tooFarText(path *printed.Partial) string {
	regenerator := "regenerator"
	if s.provision.Units > 0 {
		regenerator = "free regenerator"
	}
	if s.signal != nil {
		return fmt.Sprintf("Refused: with no %s, its signal is down to %s.", regenerator, s.shortfall(path.Stretch, path.Format))
	}
	return fmt.Sprintf("Refused: %s with no %s is beyond the reach of %s.", kmText(path.Stretch), regenerator, kmText(path.Format.Reach.Limit))
}

func atMost(slots int) string {
	if slots == 0 {
		return "none"
	}
	return fmt.Sprintf("at most %d", slots)
}
