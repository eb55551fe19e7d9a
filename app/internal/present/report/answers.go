package report

import (
	"fmt"
	"math"
	"slices"

	"eonlab/app/internal/present/answer"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// CarriedTable is the load that each algorithm carries at 0.1% and at 1% of a Measure of blocking.
type CarriedTable struct {
	Table
	Measure experiment.Measure
	// Unbracketed is set if the loads do not enclose some level. Coarse is set if they do, but too loosely.
	Unbracketed, Coarse bool
}

// Carried uses bandwidth blocking, unless the measure is another kind of blocking.
func (r Results) Carried(measure experiment.Measure) CarriedTable {
	measure = BlockingOr(measure, r.Scenario)
	table := CarriedTable{Table: r.emptyTable(), Measure: measure}
	for _, level := range []float64{answer.LowLevel, answer.HighLevel} {
		table.Columns = append(table.Columns, "At "+wording.Percent(level, 1)+" ("+LoadUnit(r.Scenario)+")")
		for algorithm := range table.Rows {
			carried, cell := r.carried(algorithm, measure, level)
			table.Rows[algorithm].Cells = append(table.Rows[algorithm].Cells, cell)
			table.Unbracketed = table.Unbracketed || carried.Place == answer.Below || carried.Place == answer.Above
			table.Coarse = table.Coarse || carried.Place == answer.Between
		}
	}
	return table
}

// NotedCarried is Carried, with how to read it.
func (r Results) NotedCarried(measure experiment.Measure) NotedTable {
	if r.Scenario.Traffic.Incremental {
		return r.filled(BlockingOr(measure, r.Scenario))
	}
	carried := r.Carried(measure)
	table := NotedTable{Heading: "Load carried at a given " + carried.Measure.Name, Table: carried.Table}
	note := func(needed bool, text string) {
		if needed {
			table.Notes = append(table.Notes, text)
		}
	}
	note(true, "The offered load at which blocking reaches the level, read off the curve on a log scale between the "+
		"two nearest loads. The 95% interval covers chance, not the bend of the curve between them."+table.Legend())
	note(carried.Unbracketed, "“Under” and “over” mean that the loads do not bracket the level: add a lighter or a "+
		"heavier one. If blocking has a floor above the level, no load is light enough.")
	note(carried.Coarse, "“Between” means that the lighter load blocked too few requests to read from: add a load "+
		"between the two.")
	note(r.Scenario.Traffic.TruncateHolding, r.truncated().Text)
	return table
}

// BlockingOr is the measure if it is one of blocking, and else the one that the scenario leads with.
func BlockingOr(measure experiment.Measure, s *scenario.Scenario) experiment.Measure {
	if measure.IsBlocking() {
		return measure
	}
	return LeadMeasure(s)
}

// LeadMeasure is the one to show of a scenario until the reader chooses another.
func LeadMeasure(s *scenario.Scenario) experiment.Measure { return answer.Blocking(s) }

// carried is the load that an algorithm carries at a level of a measure of blocking, with its cell.
func (r Results) carried(algorithm int, measure experiment.Measure, level float64) (answer.Carried, Cell) {
	curve := answer.Curve(r.Points, algorithm)
	switch {
	case len(curve) < len(r.Scenario.Traffic.Loads):
		return answer.Carried{}, Cell{Value: noFigure}
	case slices.ContainsFunc(curve, func(p experiment.Point) bool { return p.Estimate(measure).N == 0 }):
		return answer.Carried{}, Cell{Value: notMeasured}
	}
	carried := answer.CarriedLoad(curve, measure, level)
	cell := carriedCell(carried)
	if carried.Place == answer.Below {
		cell.Detail = "blocks " + PointCell(curve[0], measure).Value + " there"
	}
	return carried, cell
}

func carriedCell(carried answer.Carried) Cell {
	low := wording.Number(carried.LowErlang, 6)
	high := wording.Number(carried.HighErlang, 6)
	switch carried.Place {
	case answer.Below:
		return Cell{Value: "under " + high}
	case answer.Above:
		return Cell{Value: "over " + low}
	case answer.Between:
		return Cell{Value: "between " + low + " and " + high}
	}
	return EstimateCell(carried.Estimate, false)
}

// Advice says why a finished run's curves are flat, or is empty if they are not.
func (r Results) Advice() string {
	flatness := answer.Flat(len(r.Scenario.Algorithms), r.Points)
	sweep := r.Scenario.Sweep
	if sweep != nil && (flatness == answer.Level || len(sweep.Loads) > 0) { // loads of its own were found to suit it
		return ""
	}
	floor := "Blocking that does not depend on the load comes from requests that find no path within reach."
	if r.Scenario.Traffic.Unreachable == scenario.Block {
		floor = "Requests that are out of reach count as blocked here, at any load."
	}
	if r.hasBackups() {
		floor += " Those that find no backup are blocked too."
	}
	switch flatness {
	case answer.NothingBlocked:
		return "These loads are too light to show where blocking begins."
	case answer.MostlyBlocked:
		return "Over half of the bandwidth is blocked at every load, so the loads may be far too heavy. " + floor
	case answer.Level:
		return "Blocking hardly changes over these loads. " + floor
	}
	return ""
}

// GoalNote says how the run stands with the precision that was asked of it.
func (r Results) GoalNote(measure experiment.Measure, goal float64, maxReplications int, finished bool) string {
	precision := answer.Precision(r.Points, measure)
	intervals := "every interval of " + shortName(measure)
	within := " within ± " + wording.Percent(goal, 2) + " of its mean"
	widest := ""
	if !math.IsInf(precision, 0) {
		widest = " The widest is ± " + wording.Percent(precision, 3) + "."
	}
	switch {
	case !finished:
		return fmt.Sprintf("Going on until %s is%s, or to %s replications.%s",
			intervals, within, wording.Whole(maxReplications), widest)
	case precision <= goal:
		return fmt.Sprintf("Precision reached: %s is%s, or of %s where the mean is less.",
			intervals, within, wording.Percent(answer.PrecisionFloor, 1))
	}
	return fmt.Sprintf("The cap came before %s was%s.%s", intervals, within, widest)
}
