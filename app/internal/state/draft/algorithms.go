package draft

import (
	"slices"

	"eonlab/engine/scenario"
)

// AddAlgorithm puts a copy of an algorithm last. The copy has no name, so that its label follows what is changed in it.
func (d *Draft) AddAlgorithm(a scenario.Algorithm) {
	a.Name = ""
	a.SegmentsGHz = slices.Clone(a.SegmentsGHz)
	d.Edit(func(s *scenario.Scenario) { s.Algorithms = append(s.Algorithms, a) })
}
