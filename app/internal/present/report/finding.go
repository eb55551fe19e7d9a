package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/internal/sorting"
	"eonlab/internal/wording"
)

// Finding is a sentence on which algorithm does best by the measure, and whether the difference is real. It is empty
// until every algorithm has a result at some load. The results must have no sweep.
func (r Results) Finding(measure experiment.Measure) string {
	loads := completeLoads(len(r.Scenario.Algorithms), r.Points)
	if len(loads) == 0 {
		return ""
	}
	c := contest{scenario: r.Scenario, measure: measure, loads: loads}
	remarks := c.dropUnmeasured()
	if len(c.loads) == 0 || len(c.loads[0]) == 0 {
		return "This run has no figures for the " + shortName(measure) + "."
	}
	remarks += c.dropPool()
	return c.sentence() + remarks
}

// completeLoads groups the points by ascending load, leaving out loads at which an algorithm has no result yet.
func completeLoads(algorithms int, points []experiment.Point) (loads [][]experiment.Point) {
	byLoad := map[float64][]experiment.Point{}
	for _, point := range points {
		byLoad[point.LoadErlang] = append(byLoad[point.LoadErlang], point)
	}
	for _, load := range slices.Sorted(maps.Keys(byLoad)) {
		if len(byLoad[load]) == algorithms {
			loads = append(loads, byLoad[load])
		}
	}
	return loads
}

// contest ranks algorithms by one measure.
type contest struct {
	scenario *scenario.Scenario
	measure  experiment.Measure
	loads    [][]experiment.Point // by ascending load, with the same algorithms at each
}

// estimate takes availability for nines, which rank the same but have no value where nothing was ever down.
func (c *contest) estimate(point experiment.Point) experiment.Estimate {
	if c.measure.Key == ninesKey {
		return point.Estimate(measureOf(availabilityKey))
	}
	return point.Estimate(c.measure)
}

func (c *contest) drop(algorithm int) {
	for i := range c.loads {
		c.loads[i] = slices.DeleteFunc(c.loads[i], func(p experiment.Point) bool { return p.Algorithm == algorithm })
	}
}

// dropUnmeasured leaves out the algorithms that lack the measure at every load, and then the loads at which any does.
func (c *contest) dropUnmeasured() (remark string) {
	lacks := func(p experiment.Point) bool { return c.estimate(p).N == 0 }
	var names []string
	for i, point := range slices.Backward(slices.Clone(c.loads[0])) {
		if !slices.ContainsFunc(c.loads, func(atLoad []experiment.Point) bool { return !lacks(atLoad[i]) }) {
			names = slices.Insert(names, 0, point.Name)
			c.drop(point.Algorithm)
		}
	}
	c.loads = slices.DeleteFunc(c.loads, func(atLoad []experiment.Point) bool {
		return slices.ContainsFunc(atLoad, lacks)
	})
	if len(names) == 0 {
		return ""
	}
	return " There is no figure for " + wording.ShortList(names, 3) + "."
}

// dropPool leaves out that yardstick where there are real algorithms to judge, since it would always win.
func (c *contest) dropPool() (remark string) {
	var pools []int
	for _, point := range c.loads[0] {
		algorithm := c.scenario.Algorithms[point.Algorithm]
		_, usesAssignment, _ := algorithm.Uses()
		if usesAssignment && algorithm.Assignment == "pool" {
			pools = append(pools, point.Algorithm)
		}
	}
	if len(pools) == 0 || len(c.loads[0])-len(pools) < 2 {
		return ""
	}
	for _, algorithm := range pools {
		c.drop(algorithm)
	}
	return " Pool is only a yardstick, and is not ranked."
}

// direction is 1 if the highest figure is the one to name, and else -1.
func (c *contest) direction() int {
	if c.measure.Better() < 0 {
		return -1
	}
	return 1
}

// ranking lists the algorithms' positions, the one to name first, with their figures summed over the loads.
func (c *contest) ranking() (order []int, totals []float64) {
	totals = make([]float64, len(c.loads[0]))
	for i := range totals {
		order = append(order, i)
		for _, atLoad := range c.loads {
			totals[i] += c.estimate(atLoad[i]).Mean
		}
	}
	sorting.StablyBy(order, func(a, b int) int { return c.direction() * cmp.Compare(totals[b], totals[a]) })
	return order, totals
}

func (c *contest) sentence() string {
	order, totals := c.ranking()
	heaviest := c.loads[len(c.loads)-1]
	what := shortName(c.measure)
	var tied []string
	for _, i := range order {
		if totals[i] == totals[order[0]] {
			tied = append(tied, heaviest[i].Name)
		}
	}
	switch {
	case c.measure.IsBlocking() && slices.Max(totals) == 0:
		return fmt.Sprintf("No request was blocked in %s.", wording.Whole(c.requests()))
	case isOfDowntime(c.measure) && !slices.ContainsFunc(slices.Concat(c.loads...), hadOutage):
		return "No connection was ever down, so this run is too short to measure that."
	case len(order) == 1:
		load := LoadWords(c.scenario, heaviest[0].LoadErlang)
		figure := PointCell(heaviest[0], c.measure)
		return fmt.Sprintf("At %s, the %s of %s is %s.", load, what, tied[0], figure.in(c.measure.Unit))
	case len(tied) == len(order):
		return "All the algorithms have exactly the same " + what + "."
	case len(tied) > 1:
		return fmt.Sprintf("%s %s, and are exactly level.", wording.List(tied), c.wins("block", "have"))
	}
	return tied[0] + " " + c.wins("blocks", "has") + c.certainty(order)
}

func (c *contest) requests() (requests int64) {
	for _, point := range slices.Concat(c.loads...) {
		requests += point.Requests
	}
	return requests
}

// wins takes the two verbs in the number that the sentence needs.
func (c *contest) wins(blocks, has string) string {
	switch {
	case c.measure.IsBlocking():
		return blocks + " least"
	case c.direction() < 0:
		return has + " the lowest " + shortName(c.measure)
	}
	return has + " the highest " + shortName(c.measure)
}

// certainty ends the sentence on the algorithm that comes first in the order.
func (c *contest) certainty(order []int) string {
	rivals := order[1:]
	var leads int    // the loads at which it is clear of every rival
	var judged bool  // some difference has an interval
	var upset string // a rival that is clear of it
	beaten := map[int]bool{}
	for _, atLoad := range c.loads {
		behind := 0
		for _, rival := range rivals {
			difference := experiment.Compare(atLoad[order[0]], atLoad[rival], c.measure)
			judged = judged || difference.HasInterval()
			lead := c.direction() * difference.Sign()
			if lead > 0 {
				behind++
				beaten[rival] = true
			} else if lead < 0 && upset == "" {
				upset = c.upset(atLoad[rival])
			}
		}
		if behind == len(rivals) {
			leads++
		}
	}
	// Where neither end of a measure is better, being first is no lead.
	margin := "its lead over "
	if c.measure.Better() == 0 {
		margin = "its difference from "
	}
	switch {
	case !judged:
		return ", but " + cannotTell(c.loads[0]...) + "."
	case upset != "":
		return " over all loads together, but " + upset + " (95% confidence)."
	case leads == 0:
		nearest := "the others"
		if i := slices.IndexFunc(rivals, func(rival int) bool { return !beaten[rival] }); i >= 0 {
			nearest = c.loads[0][rivals[i]].Name
		}
		return ", but " + margin + nearest + " may be chance: more replications would tell."
	}
	next := c.loads[0][rivals[0]].Name
	if len(rivals) > 1 {
		next += " and the rest"
	}
	return ", and " + margin + next + " is real" + c.where(leads) + " (95% confidence)."
}

func (c *contest) upset(rival experiment.Point) string {
	word := "better"
	if c.measure.Better() == 0 {
		word = "higher"
	}
	return rival.Name + " is significantly " + word + " at " + LoadWords(c.scenario, rival.LoadErlang)
}

// where counts among all the run's loads, some of which may have no figures yet.
func (c *contest) where(leads int) string {
	loads := len(c.scenario.Traffic.Loads)
	switch {
	case loads == 1:
		return ""
	case leads == loads:
		return " at every load"
	}
	return fmt.Sprintf(" at %d of the %d loads", leads, loads)
}

// cannotTell says why the difference between some points has no interval.
func cannotTell(points ...experiment.Point) string {
	if slices.ContainsFunc(points, func(p experiment.Point) bool { return len(p.Results) < 2 }) {
		return "one replication cannot tell whether the difference is real"
	}
	return "too few replications have this figure to tell whether the difference is real"
}
