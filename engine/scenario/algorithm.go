package scenario

import (
	"cmp"
	"slices"

	"eonlab/engine/internal/assign"
	"eonlab/engine/internal/routers"
	"eonlab/engine/internal/routing"
)

const defaultRouting, defaultAssignment = "sfps", "ff"

// method is the zero Method if the routing is not known.
func (a Algorithm) method() routers.Method {
	method, _ := routers.Find(cmp.Or(a.Routing, defaultRouting))
	return method
}

// withDefaults fills in what is left out, so that Go and JSON mean the same.
func (a Algorithm) withDefaults() Algorithm {
	method := a.method()
	a.Routing = cmp.Or(a.Routing, defaultRouting)
	a.Cost = cmp.Or(a.Cost, method.DefaultCost())
	a.Assignment = cmp.Or(a.Assignment, defaultAssignment)
	if a.usesChoice() && a.Assignment == defaultAssignment {
		a.Assignment = ""
	}
	if method.ChoosesBlock() && a.Cost == method.DefaultCost() && a.Assignment == defaultAssignment {
		a.Cost, a.Assignment = "", ""
	}
	return a
}

// withDefaults shares all but the algorithms with s.
func (s *Scenario) withDefaults() *Scenario {
	filled := *s
	filled.Algorithms = slices.Clone(s.Algorithms)
	for i, algorithm := range s.Algorithms {
		filled.Algorithms[i] = algorithm.withDefaults()
	}
	return &filled
}

// Normalised fills in the defaults and drops what the router does not use or take. Call it after changing one part.
func (a Algorithm) Normalised() Algorithm {
	if method := a.method(); method.ChoosesBlock() {
		a.Cost, a.Assignment = "", ""
	} else if !method.Takes(a.Cost) {
		a.Cost = ""
	}
	if !a.usesScript() {
		a.Script = ""
	}
	if a.usesChoice() {
		a.Assignment = ""
	} else {
		a.Choice = ""
	}
	a = a.withDefaults()
	if !a.usesK() {
		a.K = 0
	}
	if !a.usesSegments() {
		a.SegmentsGHz = nil
	}
	if !a.ordersPaths() {
		a.BySpectrum, a.LowestSlot = false, false
	}
	a.Departures = a.Departures && a.takesDepartures()
	return a
}

// Uses reports which of its fields, besides Routing, make a difference to the algorithm.
func (a Algorithm) Uses() (cost, assignment, k bool) {
	return a.usesCost(), a.usesAssignment(), a.usesK()
}

func (a Algorithm) usesCost() bool { return !a.method().ChoosesBlock() }

func (a Algorithm) usesAssignment() bool { return a.usesCost() && !a.usesChoice() }

func (a Algorithm) ordersPaths() bool { return a.listsPaths() && !a.usesChoice() }

func (a Algorithm) listsPaths() bool { return a.method().UsesK }

func (a Algorithm) takesDepartures() bool { return a.method().WithDepartures != nil }

func (a Algorithm) usesK() bool {
	rule, _ := routing.FindCost(a.Cost)
	return a.method().UsesK || a.usesCost() && rule.UsesK
}

func (a Algorithm) usesSegments() bool {
	rule, _ := assign.Find(a.Assignment)
	return a.usesAssignment() && rule.UsesSegments
}

// Costs lists the named costs that its router takes, and reports whether it takes a formula too.
func (a Algorithm) Costs() (named []Option, formula bool) {
	method := a.method()
	if method.ChoosesBlock() {
		return nil, false
	}
	return slices.DeleteFunc(Costs(), func(o Option) bool { return !method.Takes(o.Key) }), method.FixedCosts == nil
}

// Misses says why its router can block a request that had a feasible path, as a phrase such as
// "tries only the 3 shortest paths". It is empty for a router that cannot.
func (a Algorithm) Misses() string {
	if method := a.method(); method.Misses != nil {
		return method.Misses(cmp.Or(a.K, DefaultK))
	}
	return ""
}

// Misses is Algorithm.Misses for one of the scenario's algorithms. With actual neighbours, more routers can miss.
func (s *Scenario) Misses(algorithm int) string {
	a := s.Algorithms[algorithm]
	switch own := a.Misses(); {
	case own != "" || !s.actualNeighbours() && !s.ActualCrosstalk():
		return own
	case !a.method().Exhaustive:
		return "tries only its first few paths against the actual neighbours"
	case s.Regenerators.Convert:
		return "chooses the block of each stretch without regard to the later ones"
	}
	return ""
}
