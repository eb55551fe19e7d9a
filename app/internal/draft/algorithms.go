package draft

import (
	"eonlab/app/internal/field"
	"eonlab/engine/scenario"
)

// EditAlgorithm changes an algorithm, and then brings the fields that depend on the change into line.
func (d *Draft) EditAlgorithm(index int, change func(*scenario.Algorithm)) {
	if index >= len(d.Scenario.Algorithms) {
		return
	}
	a := d.Scenario.Algorithms[index]
	before := a
	change(&a)
	switch usesCost, _, _ := a.Uses(); {
	case !usesCost:
		a.Cost, a.Assignment = "", ""
	case a.Routing == "ksp" && a.Cost != "mhr":
		a.Cost = "km"
	case a.Routing != before.Routing && a.Cost == "":
		a.Cost = "lbr"
	}
	_, usesAssignment, usesK := a.Uses()
	if usesAssignment && a.Routing != before.Routing && a.Assignment == "" {
		a.Assignment = "ff"
	}
	var reset []string
	for key, outdated := range map[string]bool{
		".cost": a.Cost != before.Cost, ".assignment": a.Assignment != before.Assignment, ".k": !usesK, ".segmentsGHz": a.Assignment != "fs",
	} {
		if outdated {
			reset = append(reset, field.Row("algorithms", index)+key)
		}
	}
	if !usesK {
		a.K = 0
	}
	if a.Routing != "ksp" {
		a.BySpectrum, a.LowestSlot = false, false
	}
	if a.Assignment != "fs" {
		a.SegmentsGHz = nil
	}
	d.Edit(func(s *scenario.Scenario) { s.Algorithms[index] = a }, reset...)
}
