package printed

import (
	"fmt"
	"math"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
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

// Shortlister is Foresight's constants, with departures or without.
type Shortlister interface {
	Shortlist(setup routing.Setup, from, to int32, formats []paths.Format) scoring.Shortlist
}

// Foresight shows each path of the shortlist, with its best block. A blocked request gets the search that found none.
func Foresight(c Shortlister) Search {
	return func(p *printer, formats []paths.Format) {
		var scored []Partial
		var winner Partial
		lowest := math.Inf(1)
		list := c.Shortlist(p.Setup, int32(p.from), int32(p.to), formats)
		for _, listed := range list.Paths {
			path := p.scored(listed.Fibres, listed.Best.Format, p.describeBlocks(listed, list.Stay))
			if listed.Chosen {
				winner = path
			}
			if listed.Best.Score() < lowest {
				lowest = listed.Best.Score()
				path.lead()
			}
			scored = append(scored, path)
		}
		p.printScored(scored, winner, formats)
	}
}

func (p *printer) describeBlocks(path scoring.ShortlistedPath, stay float64) string {
	best, cheapest := path.Best, path.Cheapest
	text := fmt.Sprintf("The block from slot %d", best.Start)
	if path.Blocks > 1 {
		text += fmt.Sprintf(", the best of %d weighed on this path,", path.Blocks)
	}
	text += fmt.Sprintf(" scores %.1f: a price of %.1f for its slots,", best.Score(), best.Price)
	if stay == 0 {
		text += fmt.Sprintf(" and %.1f for the room that it takes from later requests.", best.Charge)
	} else {
		text += fmt.Sprintf(" %.1f for the room that it takes from other requests now, and %.1f for what it takes "+
			"later, once some lightpaths have left. The request is known to stay %.2f times the mean holding time.",
			best.Charge, best.LaterCharge, stay)
	}
	if cheapest.Start == best.Start {
		return text + p.describeLoser(best.Loser)
	}
	return text + fmt.Sprintf(" The cheapest block, from slot %d, takes more room and would score %.1f.",
		cheapest.Start, cheapest.Score()) + p.describeLoser(cheapest.Loser)
}

func (p *printer) describeLoser(loser *scoring.Loser) string {
	if loser == nil {
		return ""
	}
	nodes := p.Tables.Network.Nodes
	return fmt.Sprintf(" Requests from %s to %s lose most by it: their room falls from %.1f lightpaths to %.1f.",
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
