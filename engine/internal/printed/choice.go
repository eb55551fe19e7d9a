package printed

import (
	"fmt"

	"eonlab/engine/internal/choice"
	"eonlab/engine/internal/formula"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
)

// Choice shows each of the k paths with its best block by a formula.
func Choice(parsed *formula.Formula) Search {
	return func(p *printer, formats []paths.Format) {
		var scored []Partial
		var winner *Partial
		router := choice.New(p.Setup, parsed)
		router.Weighed = func(weighed choice.Weighed) {
			if weighed.Format == nil {
				path := p.whole(weighed.Fibres, formats)
				if path.Fate == Kept {
					path.Fate = Noisy
				}
				scored = append(scored, path)
				return
			}
			note := fmt.Sprintf("Its best block starts at slot %d: %s.", weighed.Start, weighed.Score)
			path := p.scored(weighed.Fibres, weighed.Format, note)
			if weighed.Leads {
				winner = new(path)
				path.lead()
			}
			scored = append(scored, path)
		}
		router.Route(int32(p.from), int32(p.to), formats, &routing.Route{})
		if winner != nil {
			p.printScored(scored, *winner, formats)
			return
		}
		for step := p.take(&scored); step != nil; step = p.take(&scored) {
			step.Taken.Fate = step.Queue[0].Fate
		}
	}
}
