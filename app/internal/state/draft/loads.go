package draft

import (
	"slices"

	"eonlab/app/internal/storage/store"
	"eonlab/engine/scenario"
)

const loadsPath = "traffic.loads"

// NeedsLoads reports whether the loads were meant for other settings, and are not the user's own. Until they have been
// found, the scenario is not the one that Run would run.
func (d *Draft) NeedsLoads() bool {
	if d.Carried() {
		return len(d.Scenario.Sweep.Loads) == 0
	}
	return d.findLoads && !d.Typed(loadsPath)
}

// WithoutLoads encodes all that the search for loads depends on.
func (d *Draft) WithoutLoads() string {
	s := *d.Scenario
	s.Traffic.Loads = nil
	s.Run = scenario.Run{Seed: 1}
	if s.Sweep != nil {
		s.Sweep = &scenario.Sweep{Setting: s.Sweep.Setting, Values: s.Sweep.Values}
	}
	return store.Fingerprint(&s)
}

// SetLoads replaces the loads with some that suit the other settings.
func (d *Draft) SetLoads(loads []float64) {
	d.findLoads = false
	d.Edit(func(s *scenario.Scenario) { s.Traffic.Loads = loads }, loadsPath)
}

// SetFoundLoads is SetLoads for those that a run needed. A sweep at one load takes the middle one.
func (d *Draft) SetFoundLoads(loads []float64) {
	if d.sweeping.Loads != nil {
		d.sweeping.Loads = loads
		loads = middle(loads)
	}
	d.SetLoads(loads)
}

// SetSweepLoads gives each value of the sweep its own loads, until a change may have moved them.
func (d *Draft) SetSweepLoads(loads [][]float64) {
	d.loadsFor = d.WithoutLoads()
	d.Edit(func(s *scenario.Scenario) { s.Sweep.Loads = loads })
}

func (d *Draft) dropOutdatedLoads() {
	sweep := d.Scenario.Sweep
	if sweep != nil && len(sweep.Loads) > 0 && d.loadsFor != d.WithoutLoads() {
		sweep.Loads = nil
	}
}

func forgetOwnLoads(s *scenario.Scenario) {
	if s.Sweep != nil {
		s.Sweep.Loads = nil
	}
}

func middle(loads []float64) []float64 {
	return []float64{slices.Sorted(slices.Values(loads))[len(loads)/2]}
}
