package printed

import (
	"slices"

	"eonlab/engine/internal/paths"
)

// SFPS is the paper's Algorithm 1.
func SFPS(p *printer, formats []paths.Format) { p.eachFormat(formats, printSFPS) }

// SPV is the breadth-first search that the paper compares SFPS with.
func SPV(p *printer, formats []paths.Format) { p.eachFormat(formats, printSPV) }

// MSP is Dijkstra's algorithm with a check of spectrum and reach.
func MSP(p *printer, formats []paths.Format) { p.eachFormat(formats, printMSP) }

func (p *printer) eachFormat(formats []paths.Format, search func(*printer, *paths.Format)) {
	for len(formats) > 0 && p.Answer == nil && !p.Capped {
		count := paths.OfOneWidth(formats)
		search(p, p.bestOfOneWidth(formats[:count], search))
		formats = formats[count:]
	}
}

// bestOfOneWidth chooses the search to show, of formats that differ only in their cores and bands: the one that finds
// the first path, or failing that, the last.
func (p *printer) bestOfOneWidth(formats []paths.Format, search func(*printer, *paths.Format)) *paths.Format {
	best := &formats[len(formats)-1]
	if len(formats) == 1 || best.OnStretches != nil {
		return best
	}
	var first *Partial
	for i := range formats {
		trial := &printer{Setup: p.Setup, from: p.from, to: p.to, maxSteps: p.maxSteps}
		search(trial, &formats[i])
		if trial.Answer != nil && (first == nil || comparePartials(*trial.Answer, *first) < 0) {
			first = trial.Answer
			best = &formats[i]
		}
	}
	return best
}

// bestFirst takes paths in order. admit may refuse a feasible extension, or remove paths that it beats.
func (p *printer) bestFirst(format *paths.Format, admit func(next *Partial, queue *[]Partial)) {
	queue := []Partial{p.source(format)}
	for step := p.take(&queue); step != nil; step = p.take(&queue) {
		if step.Taken.last() == p.to {
			p.arrive(step)
			return
		}
		for _, arc := range p.Tables.Arcs(int32(step.Taken.last())) {
			next := p.extend(&step.Taken, arc)
			if next.Fate == Kept && admit != nil {
				admit(&next, &queue)
			}
			if next.Fate == Kept {
				at, _ := slices.BinarySearchFunc(queue, next, comparePartials)
				queue = slices.Insert(queue, at, next)
			}
			step.Extensions = append(step.Extensions, next)
		}
	}
}

func printSFPS(p *printer, format *paths.Format) {
	p.rest = p.Tables.CheapestTo(int32(p.to), p.Costs.Of)
	p.bestFirst(format, nil)
}

func printMSP(p *printer, format *paths.Format) {
	best := map[int]Partial{}
	p.bestFirst(format, func(next *Partial, queue *[]Partial) {
		if held, known := best[next.last()]; known && comparePartials(held, *next) < 0 {
			next.Fate = Beaten
			return
		}
		best[next.last()] = *next
		*queue = slices.DeleteFunc(*queue, func(waiting Partial) bool { return waiting.last() == next.last() })
	})
}

func printSPV(p *printer, format *paths.Format) {
	var best *Partial
	queue := []Partial{p.source(format)}
	for step := p.take(&queue); step != nil; step = p.take(&queue) {
		if best != nil && step.Taken.Cost > best.Cost {
			step.Taken.Fate = Costlier
			continue
		}
		for _, arc := range p.Tables.Arcs(int32(step.Taken.last())) {
			next := p.extend(&step.Taken, arc)
			complete := next.last() == p.to
			switch {
			case next.Fate != Kept:
			case best != nil && (next.Cost > best.Cost || complete && comparePartials(*best, next) < 0):
				next.Fate = Costlier
			case complete:
				next.Fate, best = Best, &next
			default:
				queue = append(queue, next)
			}
			step.Extensions = append(step.Extensions, next)
		}
	}
	if best != nil && !p.Capped {
		p.Steps = append(p.Steps, Step{Taken: *best})
		p.arrive(&p.Steps[len(p.Steps)-1])
	}
}
