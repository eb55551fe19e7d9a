package draft

import (
	"slices"

	"eonlab/engine/scenario"
)

// UseSignal chooses between reaches in km and a fibre with amplifiers. The one replaces the other, so the draft is set aside.
func (d *Draft) UseSignal(on bool) {
	sentence := "Each format now has the reach in km that followed from its SNR."
	if on {
		sentence = "Each format now has an SNR, from which its reach follows."
	}
	d.changeSignal(on, sentence, func(*scenario.Scenario) {})
}

// changeSignal first makes another change, at or below the given paths.
func (d *Draft) changeSignal(on bool, sentence string, change func(*scenario.Scenario), paths ...string) {
	d.edited = true
	d.replaceBy(sentence, func() {
		change(d.Scenario)
		d.Scenario.UseSignal(on)
		d.forget(append(paths, "signal", "rates", "elastic")...)
		forgetOwnLoads(d.Scenario)
		d.findLoads = true
		d.endUnusedSweep()
	})
}

// UseFailures turns random cuts on, at their usual rates, or off.
func (d *Draft) UseFailures(on bool) {
	d.Edit(func(s *scenario.Scenario) {
		if s.Failures = nil; on {
			s.Failures = scenario.DefaultFailures()
		}
		d.endUnusedSweep()
	}, "failures")
}

// endUnusedSweep ends a sweep of a setting that the scenario no longer has.
func (d *Draft) endUnusedSweep() {
	s := d.Scenario
	if s.Sweep == nil {
		return
	}
	swept, err := s.Get(s.Sweep.Setting)
	if err != nil || !slices.ContainsFunc(s.Sweepable(), func(v scenario.Value) bool { return v.Path == swept.Path }) {
		d.EndSweep()
	}
}
