package printed

import (
	"fmt"
	"math"

	"eonlab/engine/internal/paths"

	"eonlab/engine/internal/scoring"
)

// Joint shows each complete path that was scored. A blocked request gets the search that found none.
func Joint(p *printer, formats []paths.Format) {
	var scored []Partial
	var winner Partial
	for _, weighed := range scoring.JointPaths(p.Setup, int32(p.from), int32(p.to), formats) {
		note := fmt.Sprintf("Its best block starts at slot %d and scores %.1f: "+
			"a width of %d times the path's price of %.2f, plus %.0f%% for lying high in the spectrum, "+
			"%.0f%% for the gaps that it leaves and %.0f%% for slots that adjoining fibres could have used.",
			weighed.Start, weighed.Score, weighed.Format.Width, weighed.Price,
			weighed.HighPercent, weighed.GapsPercent, weighed.AdjoinPercent)
		path := p.scored(weighed.Fibres, weighed.Format, note)
		if weighed.Leads {
			winner = path
			path.lead()
		}
		scored = append(scored, path)
	}
	p.printScored(scored, winner, formats)
}

// Foresight shows each block of the shortlist. A blocked request gets the search that found no path.
func Foresight(c *scoring.ForesightConstants) Search {
	return func(p *printer, formats []paths.Format) {
		var scored []Partial
		var winner Partial
		lowest := math.Inf(1)
		for _, b := range c.Shortlist(p.Setup, int32(p.from), int32(p.to), formats) {
			score := b.Price + b.Charge
			note := fmt.Sprintf("The block from slot %d scores %.1f: a price of %.1f for its slots, "+
				"and %.1f for the room that it takes from later requests.", b.Start, score, b.Price, b.Charge)
			path := p.scored(b.Fibres, b.Format, note+p.describeLoser(b.Loser))
			if b.Chosen {
				winner = path
			}
			if score < lowest {
				lowest = score
				path.lead()
			}
			scored = append(scored, path)
		}
		p.printScored(scored, winner, formats)
	}
}

func (p *printer) describeLoser(loser *scoring.Loser) string {
	if loser == nil {
		return ""
	}
	nodes := p.Tables.Network.Nodes
	return fmt.Sprintf(" Requests from %s to %s lose most: their room falls from %.1f lightpaths to %.1f.",
		nodes[loser.From].Label(), nodes[loser.To].Label(), loser.RoomBefore, loser.RoomAfter)
}

func (p *printer) scored(fibres []int32, format *paths.Format, note string) Partial {
	path := p.whole(fibres, []paths.Format{*format})
	path.Fate = Costlier
	path.Note = note
	return path
}

// lead marks a path as the best so far.
func (p *Partial) lead() {
	p.Fate = Best
	p.Note = "The best so far. " + p.Note
}

// printScored takes paths that already have their fates in turn, and then the winner.
func (p *printer) printScored(scored []Partial, winner Partial, formats []paths.Format) {
	if len(scored) == 0 {
		SFPS(p, formats)
		return
	}
	for step := p.take(&scored); step != nil; step = p.take(&scored) {
		step.Taken.Fate = step.Queue[0].Fate
	}
	winner.Fate = Arrived
	winner.Note = "Of all the paths and blocks tried, this scores lowest. " + winner.Note
	p.Answer = &winner
	if !p.Capped {
		p.Steps = append(p.Steps, Step{Taken: winner})
	}
}
