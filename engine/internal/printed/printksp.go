package printed

import (
	"cmp"
	"fmt"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/spectrum"
	"eonlab/internal/sorting"
)

// KSP tries a pair's k paths in turn.
func KSP(p *printer, formats []paths.Format) {
	var queue []Partial
	for _, path := range p.Tables.Paths(p.Costs, p.K).Avoiding(p.State, int32(p.from), int32(p.to)) {
		queue = append(queue, p.whole(path.Fibres, formats))
	}
	if p.BySpectrum {
		orderBySpectrum(queue)
	}
	if p.LowestSlot {
		printLowestSlot(p, queue)
		return
	}
	for step := p.take(&queue); step != nil; step = p.take(&queue) {
		step.Taken.Fate = step.Queue[0].Fate
		if step.Taken.Fate == Kept {
			p.arrive(step)
			return
		}
	}
}

func orderBySpectrum(paths []Partial) {
	sorting.StablyBy(paths, func(a, b Partial) int {
		return cmp.Compare(a.Format.Width*len(a.Fibres), b.Format.Width*len(b.Fibres))
	})
}

// printLowestSlot looks at every path, and then names the one with the lowest block.
func printLowestSlot(p *printer, queue []Partial) {
	var winner *Partial
	lowest := p.State.Slots
	starts := spectrum.NewSet(p.State.Slots)
	for step := p.take(&queue); step != nil; step = p.take(&queue) {
		path := &step.Taken
		path.Fate = step.Queue[0].Fate
		if path.Fate != Kept {
			continue
		}
		starts.StartsOf(path.Free, path.Format.Width)
		start := starts.First()
		if p.Judge != nil {
			start, _ = p.Judge.Accepts(int32(p.from), path.Fibres, path.Format)
		}
		path.Fate, path.Note = Costlier, fmt.Sprintf("Its lowest block starts at slot %d.", start)
		if start < lowest {
			lowest, winner = start, new(*path)
			path.lead()
		}
	}
	if winner != nil && !p.Capped {
		winner.Note = fmt.Sprintf("No path has a block below this one's, at slot %d: this is the route.", lowest)
		p.Steps = append(p.Steps, Step{Taken: *winner})
		p.arrive(&p.Steps[len(p.Steps)-1])
	}
}
