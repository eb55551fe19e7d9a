package report

import (
	"fmt"
	"maps"
	"slices"

	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// Finding leaves out the pool yardstick where there are real algorithms to judge, since it would always win.
func (r Results) Finding() string {
	isPool := func(a scenario.Algorithm) bool {
		_, usesAssignment, _ := a.Uses()
		return usesAssignment && a.Assignment == "pool"
	}
	all := r.Scenario.Algorithms
	rivals := len(slices.DeleteFunc(slices.Clone(all), isPool))
	if rivals == len(all) || rivals < 2 {
		return finding(len(all), r.Points)
	}
	sentence := finding(rivals, slices.DeleteFunc(slices.Clone(r.Points), func(p experiment.Point) bool { return isPool(all[p.Algorithm]) }))
	if sentence == "" {
		return ""
	}
	return sentence + " Pool is only a yardstick, and is not ranked."
}

// finding is one sentence on which algorithm blocks least, and whether the difference is real. It is empty until
// every algorithm has a result at some load.
func finding(algorithms int, points []experiment.Point) string {
	bbp, _ := experiment.FindMeasure("bbp")
	loads := completeLoads(algorithms, points)
	if len(loads) == 0 {
		return ""
	}
	totals := make([]float64, algorithms)
	var requests int64
	for _, atLoad := range loads {
		for i, point := range atLoad {
			totals[i] += point.Estimate(bbp).Mean
			requests += point.Requests
		}
	}
	best, heaviest := slices.Index(totals, slices.Min(totals)), loads[len(loads)-1]
	name := heaviest[best].Name
	switch {
	case slices.Max(totals) == 0:
		return fmt.Sprintf("No request was blocked in %s.", wording.Whole(requests))
	case algorithms == 1:
		return fmt.Sprintf("%s blocks %s of the requested bandwidth at %s.", name, PointCell(heaviest[0], bbp), erlang(heaviest[0]))
	case slices.Max(totals) == totals[best]:
		return "All the algorithms block exactly the same bandwidth."
	}

	leads, judged, upset := 0, false, ""
	for _, atLoad := range loads {
		beaten := 0
		for i, rival := range atLoad {
			difference := experiment.Compare(atLoad[best], rival, bbp)
			judged = judged || i != best && difference.HasInterval()
			if difference.Sign() < 0 {
				beaten++
			} else if difference.Sign() > 0 && upset == "" {
				upset = fmt.Sprintf("%s is significantly better at %s", rival.Name, erlang(rival))
			}
		}
		if beaten == algorithms-1 {
			leads++
		}
	}
	var tied []string
	for i, total := range totals {
		if total == totals[best] {
			tied = append(tied, heaviest[i].Name)
		}
	}
	totals[best] = slices.Max(totals) + 1
	next := heaviest[slices.Index(totals, slices.Min(totals))].Name
	switch {
	case len(tied) > 1:
		return wording.List(tied) + " block least, and exactly as much as each other."
	case !judged:
		return fmt.Sprintf("%s blocks least, but one replication cannot tell whether the difference is real.", name)
	case upset != "":
		return fmt.Sprintf("%s blocks least over all loads together, but %s (95%% confidence).", name, upset)
	case leads == 0:
		return fmt.Sprintf("%s blocks least, but its lead over %s may be chance: more replications would tell.", name, next)
	}
	where := fmt.Sprintf(" at %d of the %d loads", leads, len(loads))
	if len(loads) == 1 {
		where = ""
	} else if leads == len(loads) {
		where = " at every load"
	}
	if algorithms > 2 {
		next += " and the rest"
	}
	return fmt.Sprintf("%s blocks least, and its lead over %s is real%s (95%% confidence).", name, next, where)
}

func erlang(point experiment.Point) string { return wording.Number(point.LoadErlang, 6) + " Erlang" }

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

// UndecidedNote says how many requests were given up, or is empty if none was.
func UndecidedNote(points []experiment.Point) string {
	var undecided, requests int64
	for _, point := range points {
		undecided, requests = undecided+point.Undecided, requests+point.Requests
	}
	if undecided == 0 {
		return ""
	}
	return fmt.Sprintf("Undecided: %s of %s requests. Their searches were given up after a million steps, and they count as blocked.",
		wording.Whole(undecided), wording.Whole(requests))
}
