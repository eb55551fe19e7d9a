package routing

import (
	"cmp"
	"fmt"
	"slices"

	"eonlab/engine/internal/spectrum"
)

// PathChoice says how KSP chooses among a pair's k paths. Its zero value takes the first that is feasible.
type PathChoice struct {
	// BySpectrum orders the paths by the slots that the request would take on them: its width times their links.
	BySpectrum bool
	// LowestSlot takes the path on which a block starts lowest; of equals, the first.
	LowestSlot bool
}

// rankedKSP is KSP with a PathChoice. Each path whose spectrum it looks at counts as one label.
type rankedKSP struct {
	ksp
	PathChoice
	tried spectrum.Set
}

func (k *rankedKSP) Route(from, to int32, formats []Format, route *Route) Outcome {
	outcome, lowestStart, fewestSlots := NotFound, 0, 0
	paths := k.table.Avoiding(k.state, from, to)
	for i := range paths {
		path := &paths[i]
		format := NarrowestReaching(formats, path.LongestStretch)
		if format == nil {
			continue
		}
		start, slots := 0, 0
		if k.BySpectrum {
			slots = format.Width * len(path.Fibres)
		}
		if outcome == Found && lowestStart == 0 && slots >= fewestSlots {
			continue
		}
		if route.Labels++; !k.state.Fit(k.tried, path.Fibres, format.Width) {
			continue
		}
		if k.LowestSlot {
			start = k.tried.First()
		}
		if outcome == NotFound || start < lowestStart || start == lowestStart && slots < fewestSlots {
			outcome, lowestStart, fewestSlots = Found, start, slots
			k.starts, k.tried = k.tried, k.starts
			route.Fibres, route.Metres, route.Starts = path.Fibres, path.Metres, k.starts
			route.Use(format)
		}
	}
	return outcome
}

func orderBySpectrum(paths []Partial) {
	slices.SortStableFunc(paths, func(a, b Partial) int {
		return cmp.Compare(a.Format.Width*len(a.Fibres), b.Format.Width*len(b.Fibres))
	})
}

// printLowestSlot looks at every path, and then names the one with the lowest block.
func printLowestSlot(p *printer, queue []Partial) {
	var winner *Partial
	lowest, starts := p.State.Slots, spectrum.NewSet(p.State.Slots)
	for step := p.take(&queue); step != nil; step = p.take(&queue) {
		path := &step.Taken
		if path.Fate = step.Queue[0].Fate; path.Fate != Kept {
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
			path.Fate, path.Note = Best, "The best so far. "+path.Note
		}
	}
	if winner != nil && !p.Capped {
		winner.Note = fmt.Sprintf("No path has a block below this one's, at slot %d: this is the route.", lowest)
		p.Steps = append(p.Steps, Step{Taken: *winner})
		p.arrive(&p.Steps[len(p.Steps)-1])
	}
}
