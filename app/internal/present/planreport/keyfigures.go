package planreport

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"eonlab/internal/wording"
)

// KeyFigure is a figure to be seen at a glance.
type KeyFigure struct {
	Name, Value, Detail string
}

// KeyFigures are the slots, the bound, the traffic served, the transponders, and the regenerators if there are any.
func (r *Report) KeyFigures() []KeyFigure {
	slots := KeyFigure{"Slots used", wording.Whole(r.Slots), "of " + wording.Whole(r.Scenario.Spectrum.Slots) + " on a fibre"}
	bound := KeyFigure{"Lower bound", wording.Whole(r.Bound.Slots), "no plan takes fewer slots"}
	if LeftOut(r.Score) > 0 {
		bound.Detail = "slots, to leave nothing out"
	}
	inFull, total := r.inFull()
	served := KeyFigure{"Traffic served", r.Unit.Amount(Served(r.Score)), "all of " + wording.Count(inFull, "demand")}
	if inFull < len(r.Demands) {
		// The share is rounded down, so that it is 100% only if nothing is missing.
		share := math.Floor(1000*Served(r.Score)/max(total, math.SmallestNonzeroFloat64)) / 10
		served.Detail = fmt.Sprintf("%s%% of %s", wording.Exact(min(share, 99.9)), r.Unit.Amount(total))
	}
	figures := []KeyFigure{slots, bound, served, r.transponders().figure("Transponders")}
	if regenerators := r.regenerators(); regenerators.total > 0 {
		figures = append(figures, regenerators.figure("Regenerators"))
	}
	return figures
}

// inFull counts the demands of which nothing is missing, and adds up the traffic of all.
func (r *Report) inFull() (demands int, total float64) {
	short := map[int]bool{}
	total = Served(r.Score)
	for _, u := range r.Unserved {
		short[u.Demand] = true
		total += Missing(u)
	}
	return len(r.Demands) - len(short), total
}

func (r *Report) servedSentence() string {
	inFull, total := r.inFull()
	demands := wording.Count(len(r.Demands), "demand")
	if inFull == len(r.Demands) {
		return fmt.Sprintf("It serves %s in full: %s.", demands, r.Unit.Amount(total))
	}
	return fmt.Sprintf("It serves %s of %s in full: %s of %s.",
		wording.Whole(inFull), demands, wording.Exact(Served(r.Score)), r.Unit.Amount(total))
}

// equipment is a count, with phrases that divide it up.
type equipment struct {
	total int
	parts []string
}

func (e equipment) figure(name string) KeyFigure {
	return KeyFigure{name, wording.Whole(e.total), wording.ShortList(e.parts, 8)}
}

func (e equipment) phrase(noun string) string {
	switch {
	case e.total == 0:
		return "no " + noun + "s"
	case len(e.parts) == 0:
		return wording.Count(e.total, noun)
	}
	return fmt.Sprintf("%s (%s)", wording.Count(e.total, noun), wording.ShortList(e.parts, 8))
}

// transponders counts two for each connection, by line rate, and two more for a backup that is always lit.
func (r *Report) transponders() (e equipment) {
	byRate, shared := map[float64]int{}, r.sharesBackups()
	for i, l := range r.Lightpaths {
		begins := i == 0 || l.Connection != r.Lightpaths[i-1].Connection || l.Backup != r.Lightpaths[i-1].Backup
		if begins && (!l.Backup || !shared) {
			byRate[l.LineGbps] += 2
			e.total += 2
		}
	}
	if r.Unit != InGbps {
		return e
	}
	for _, rate := range slices.Sorted(maps.Keys(byRate)) {
		e.parts = append(e.parts, fmt.Sprintf("%s at %s", wording.Whole(byRate[rate]), Gbps(rate)))
	}
	return e
}

// regenerators counts the units, by site.
func (r *Report) regenerators() (e equipment) {
	bySite := map[int]int{}
	for _, l := range r.Lightpaths {
		for _, site := range l.Regenerated {
			bySite[site]++
			e.total++
		}
	}
	busiestFirst := func(a, b int) int { return cmp.Or(bySite[b]-bySite[a], a-b) }
	for _, site := range slices.SortedFunc(maps.Keys(bySite), busiestFirst) {
		e.parts = append(e.parts, fmt.Sprintf("%s at node %s", wording.Whole(bySite[site]), r.Node(site)))
	}
	return e
}
