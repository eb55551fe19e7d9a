// Package printed has the searches as the paper prints them, with no pruning, for a student to follow in Watch.
// They share no code with the fast ones, and tests hold the two to the same answers.
package printed

import (
	"cmp"
	"slices"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
)

// Fate is what became of a path in a step of a printed search.
type Fate string

// The fates.
const (
	Extended   Fate = "extended" // taken from the queue, and its links tried
	Arrived    Fate = "arrived"  // it is the answer
	Kept       Fate = "kept"     // put in the queue
	Best       Fate = "best"     // complete, and the best so far
	Loop       Fate = "loop"
	TooFar     Fate = "reach"
	NoSpectrum Fate = "spectrum"
	Noisy      Fate = "noise"    // it is complete, and the judge refuses it
	Beaten     Fate = "beaten"   // its last node already has a better path
	Costlier   Fate = "costlier" // a better complete path is known
)

// Partial is a path in a printed search.
type Partial struct {
	Nodes    []int
	Fibres   []int32
	Cost     int64
	Estimate int64 // the cost, plus for SFPS the lower bound on the rest
	Metres   int64
	Stretch  int64        // the impairment since the last regenerator before its last node
	Free     spectrum.Set // on all its fibres
	Format   *paths.Format
	Fate     Fate
	Note     string // says more than the fate does, if set
}

func (p *Partial) last() int { return p.Nodes[len(p.Nodes)-1] }

// StretchFormat is the format that its last stretch needs: its own, or where it may convert, the narrowest that
// reaches.
func (p *Partial) StretchFormat() *paths.Format {
	return cmp.Or(paths.NarrowestReaching(p.Format.OnStretches, p.Stretch), p.Format)
}

// keepWithin removes the slots of the cores and bands that a format may not use.
func keepWithin(free spectrum.Set, format *paths.Format) {
	if format.Within != nil {
		free.Intersect(format.Within)
	}
}

// hasBlock reports whether its last stretch has room for a format that reaches along it.
func (p *Partial) hasBlock() bool {
	if p.Format.OnStretches == nil {
		return p.Free.LongestRun() >= p.Format.Width
	}
	return slices.ContainsFunc(p.Format.OnStretches, func(format paths.Format) bool {
		free := slices.Clone(p.Free)
		keepWithin(free, &format)
		return format.Reach.Limit >= p.Stretch && free.LongestRun() >= format.Width
	})
}

func comparePartials(a, b Partial) int {
	return cmp.Or(cmp.Compare(a.Estimate, b.Estimate), cmp.Compare(a.Metres, b.Metres),
		cmp.Compare(len(a.Nodes), len(b.Nodes)), slices.Compare(a.Nodes, b.Nodes))
}

// Step is one turn of a printed search.
type Step struct {
	Queue      []Partial // its front, before the step
	Queued     int       // its whole length
	Taken      Partial
	Extensions []Partial
}

// Transcript is a whole printed search, over all the formats that it tried.
type Transcript struct {
	Steps  []Step
	Answer *Partial // nil if it found none
	Capped bool     // it was cut off, so a nil Answer says nothing
	// Estimates says that the search added a lower bound to each path's cost.
	Estimates bool
}

const shownQueue = 12

type printer struct {
	routing.Setup
	Transcript
	from, to, maxSteps int
	rest               []int64 // nil for a search that has no lower bound
}

// Search is the printed form of one router's search.
type Search func(p *printer, formats []paths.Format)

// Run follows a search for at most maxSteps steps. A nil search has none. The costs must be fresh.
func (search Search) Run(setup routing.Setup, from, to int32, formats []paths.Format, maxSteps int) Transcript {
	p := &printer{Setup: setup, from: int(from), to: int(to), maxSteps: maxSteps}
	if search != nil {
		search(p, formats)
	}
	p.Estimates = p.rest != nil
	return p.Transcript
}

func (p *printer) source(format *paths.Format) Partial {
	source := Partial{Nodes: []int{p.from}, Free: p.State.Empty(), Format: format}
	keepWithin(source.Free, format)
	if p.rest != nil {
		source.Estimate = p.rest[p.from]
	}
	return source
}

// take begins a step with the front of the queue, or returns nil if the search is over.
func (p *printer) take(queue *[]Partial) *Step {
	if len(*queue) == 0 {
		return nil
	}
	p.Capped = len(p.Steps) == p.maxSteps
	if p.Capped {
		return nil
	}
	p.Steps = append(p.Steps,
		Step{Queue: slices.Clone((*queue)[:min(len(*queue), shownQueue)]), Queued: len(*queue), Taken: (*queue)[0]})
	*queue = (*queue)[1:]
	step := &p.Steps[len(p.Steps)-1]
	step.Taken.Fate = Extended
	return step
}

// extend is line 9 of Algorithm 1.
func (p *printer) extend(path *Partial, arc paths.Arc) Partial {
	next := Partial{
		Nodes: append(slices.Clone(path.Nodes), int(arc.To)), Fibres: append(slices.Clone(path.Fibres), arc.Fibre),
		Cost: path.Cost + p.Costs.Of[arc.Fibre], Metres: path.Metres + arc.Metres, Stretch: arc.Impairment,
		Free: slices.Clone(path.Free), Format: path.Format, Fate: Kept,
	}
	next.Estimate = next.Cost
	if p.rest != nil {
		next.Estimate += p.rest[arc.To]
	}
	if !path.Format.Reach.Regenerates(path.last()) {
		next.Stretch += path.Stretch
	} else if path.Format.OnStretches != nil {
		next.Free = p.State.Empty()
	}
	next.Free.Intersect(p.State.Row(int(arc.Fibre)))
	switch {
	case slices.Contains(path.Nodes, int(arc.To)):
		next.Fate = Loop
	case next.Stretch > path.Format.Reach.Limit:
		next.Fate = TooFar
	case !next.hasBlock():
		next.Fate = NoSpectrum
	case int(arc.To) == p.to && p.Refuses(int32(p.from), next.Fibres, next.Format):
		next.Fate = Noisy
	}
	return next
}

func (p *printer) arrive(step *Step) {
	step.Taken.Fate = Arrived
	p.Answer = new(step.Taken)
}

// whole describes a complete path, with its longest stretch and the narrowest format that reaches along it.
func (p *printer) whole(fibres []int32, formats []paths.Format) Partial {
	path := Partial{
		Nodes: p.Tables.PathNodes(int32(p.from), fibres), Fibres: slices.Clone(fibres),
		Stretch: formats[0].Reach.LongestStretch(int32(p.from), fibres), Free: spectrum.NewSet(p.State.Slots),
	}
	for _, fibre := range fibres {
		path.Cost += p.Costs.Of[fibre]
		path.Metres += p.Tables.FibreMetres[fibre]
	}
	path.Estimate = path.Cost
	p.State.Common(path.Free, fibres)
	fitting := paths.FirstFitting(formats, path.Stretch, p.State, spectrum.NewSet(p.State.Slots), fibres)
	path.Format = cmp.Or(fitting, paths.NarrowestReaching(formats, path.Stretch))
	if path.Format != nil {
		keepWithin(path.Free, path.Format)
	}
	switch {
	case path.Format == nil:
		path.Format = &formats[len(formats)-1]
		path.Fate = TooFar
	case p.Judge != nil:
		p.judge(&path, formats)
	case path.Free.LongestRun() < path.Format.Width:
		path.Fate = NoSpectrum
	default:
		path.Fate = Kept
	}
	return path
}

// judge gives a complete path that is within reach the narrowest format that the judge accepts, or the reason for none.
func (p *printer) judge(path *Partial, formats []paths.Format) {
	for i := range formats {
		if !p.Refuses(int32(p.from), path.Fibres, &formats[i]) {
			path.Format, path.Fate = &formats[i], Kept
			return
		}
	}
	format := path.Format
	if format.OnStretches != nil {
		format = &formats[len(formats)-1]
	}
	walked := p.source(format)
	for i := 1; i < len(path.Nodes) && walked.Fate != NoSpectrum; i++ {
		walked = p.extend(&walked, *p.Tables.ArcBetween(int32(path.Nodes[i-1]), int32(path.Nodes[i])))
	}
	path.Fate = walked.Fate
	if path.Fate == NoSpectrum {
		path.Format = format
		path.Free = walked.Free
		path.Stretch = walked.Stretch
	}
}
