package planreport

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"eonlab/engine/plan"
	"eonlab/internal/sorting"
	"eonlab/internal/wording"
)

// KeyFigure is a figure to be seen at a glance.
type KeyFigure struct {
	Name, Value, Detail string
}

// KeyFigures are the slots, the bound, the traffic served, the transponders, and the regenerators if there are any.
// A priced plan has its cost too, which leads if it is the aim.
func (r *Report) KeyFigures() []KeyFigure {
	slots := KeyFigure{
		Name: "Slots used", Value: wording.Whole(r.Slots),
		Detail: "of " + wording.Whole(r.Scenario.SlotsPerFibre()) + " on a fibre",
	}
	bound := KeyFigure{
		Name: "Lower bound", Value: wording.Whole(r.Bound.Slots), Detail: "no plan takes fewer slots",
	}
	if LeftOut(r.Score) > 0 {
		bound.Detail = "slots, to leave nothing out"
	}
	inFull, total := r.inFull()
	served := KeyFigure{
		Name: "Traffic served", Value: r.Unit.Amount(Served(r.Score)), Detail: "all of " + wording.Count(inFull, "demand"),
	}
	if inFull < len(r.Demands) {
		// The share is rounded down, so that it is 100% only if nothing is missing.
		share := math.Floor(1000*Served(r.Score)/max(total, math.SmallestNonzeroFloat64)) / 10
		served.Detail = fmt.Sprintf("%s%% of %s", wording.Exact(min(share, 99.9)), r.Unit.Amount(total))
	}
	figures := []KeyFigure{slots, bound, served, r.transponders().figure("Transponders")}
	if r.Priced {
		cost := KeyFigure{
			Name: "Cost", Value: wording.Exact(r.Cost), Detail: "the lower bound is " + wording.Exact(r.Bound.Cost),
		}
		if LeftOut(r.Score) > 0 {
			cost.Detail = "at least " + wording.Exact(r.Bound.Cost) + " to leave nothing out"
		}
		figures = slices.Insert(figures, 2, cost)
		if r.Minimise == plan.LeastCost {
			slots.Detail += "; these lightpaths take at least " + bound.Value
			figures = slices.Replace(figures, 0, 3, cost, slots)
		}
	}
	regenerators := r.regenerators()
	if regenerators.total > 0 {
		figures = append(figures, regenerators.figure("Regenerators"))
	}
	if r.Watts > 0 {
		figures = append(figures, KeyFigure{
			Name: "Power", Value: wording.Exact(r.Watts) + " W", Detail: "of transponders and regenerators",
		})
	}
	if len(r.SwitchedGbps) > 0 {
		total, nodes := r.switched()
		figures = append(figures, KeyFigure{
			Name: "Switched", Value: Gbps(total), Detail: "at " + wording.Count(len(nodes), "node"),
		})
	}
	return figures
}

func (r *Report) costSentence() string {
	if !r.Priced {
		return ""
	}
	text := fmt.Sprintf("They cost %s (the lower bound is %s)", wording.Exact(r.Cost), wording.Exact(r.Bound.Cost))
	if r.Watts > 0 {
		text += fmt.Sprintf(", and take %s W", wording.Exact(r.Watts))
	}
	return text + "."
}

// switched adds up the traffic that changes lightpaths, and lists the nodes where it does, the busiest first.
func (r *Report) switched() (gbps float64, nodes []int) {
	for node, own := range r.SwitchedGbps {
		if own > 0 {
			gbps += own
			nodes = append(nodes, node)
		}
	}
	sorting.StablyBy(nodes, func(a, b int) int { return cmp.Compare(r.SwitchedGbps[b], r.SwitchedGbps[a]) })
	return gbps, nodes
}

func (r *Report) switchedSentence() string {
	total, nodes := r.switched()
	if total == 0 {
		return ""
	}
	var parts []string
	for _, node := range nodes {
		parts = append(parts, wording.Exact(r.SwitchedGbps[node])+" at node "+r.Node(node))
	}
	return fmt.Sprintf("%s are switched from one lightpath to another: %s.", Gbps(total), wording.ShortList(parts, 8))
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
	return KeyFigure{Name: name, Value: wording.Whole(e.total), Detail: wording.ShortList(e.parts, 8)}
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
		if r.beginsPath(i) && (!l.Backup || !shared) {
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
	for _, site := range sorting.Collect(maps.Keys(bySite), busiestFirst) {
		e.parts = append(e.parts, fmt.Sprintf("%s at node %s", wording.Whole(bySite[site]), r.Node(site)))
	}
	return e
}
