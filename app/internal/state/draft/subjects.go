package draft

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"
	"strings"

	"eonlab/app/internal/content/ready"
	"eonlab/app/internal/present/field"
	"eonlab/app/internal/storage/store"
	"eonlab/engine/scenario"
)

// Costs is the subject of the formats' costs and powers, which is no group of settings.
const Costs = "costs"

// Subjects lists all that Switch turns on and off: Costs, and the optional groups of the table of settings.
func Subjects() []string {
	subjects := []string{Costs}
	for _, group := range scenario.Groups() {
		if group.Optional && group.Path != "sweep" {
			subjects = append(subjects, group.Path)
		}
	}
	return subjects
}

// IsOn reports whether a scenario has one of Subjects.
func IsOn(s *scenario.Scenario, subject string) bool {
	if subject == Costs {
		return s.HasCosts()
	}
	return s.Entries(subject) > 0
}

// sameLoads are the subjects that leave the loads at which a network begins to block much as they are.
var sameLoads = []string{"failures", "transponders", Costs}

// Switch turns one of Subjects on or off. What the draft had on the side that it leaves is kept, and comes back with
// that side: the subject's values, the reaches or SNRs of the formats, a sweep of any of them, and the loads.
func (d *Draft) Switch(subject string, on bool) {
	d.switchTo(subject, on)
	d.changed("")
}

func (d *Draft) switchTo(subject string, on bool) {
	s := d.Scenario
	if IsOn(s, subject) == on {
		return
	}
	left := store.Side{
		Settings: store.Encode(withoutNetwork(s)), Typed: maps.Clone(d.typed), Faults: maps.Clone(d.faults),
		FindLoads: d.findLoads, Sweep: d.sweeping, LoadsFor: digest(d.WithoutLoads()),
	}
	swept := ""
	if s.Sweep != nil {
		swept = s.Sweep.Setting
	}
	side := d.sides[subject]
	earlier := &scenario.Scenario{}
	if earlier.UnmarshalBinary(side.Settings) != nil || IsOn(earlier, subject) != on {
		side = store.Side{}
		earlier = nil
	}
	if earlier != nil && side.Became == d.digest() {
		d.returnToSide(side, earlier)
	} else {
		d.switchValues(subject, on, side, earlier)
		d.endUnusedSweep()
		d.resumeSweep(side, earlier)
		d.switchLoads(subject, side, earlier)
	}
	if s.Sweep != nil && len(s.Sweep.Loads) > 0 && side.LoadsFor == digest(d.WithoutLoads()) {
		d.loadsFor = d.WithoutLoads()
	}
	d.dropOutdatedLoads()
	left.EndedSweep = swept != "" && (s.Sweep == nil || s.Sweep.Setting != swept)
	left.Became = d.digest()
	d.sides[subject] = left
}

// UseFibre gives the draft a ready fibre's cores or bands.
func (d *Draft) UseFibre(fibre ready.Fibre) {
	d.setFibre(fibre)
	d.changed("")
}

func (d *Draft) setFibre(fibre ready.Fibre) {
	d.switchTo(fibre.Subject(), true)
	fibre.Apply(d.Scenario)
	d.forget(fibre.Subject())
	d.forgetOvertaken("")
	d.endUnusedSweep()
	d.findLoads = true
}

func digest(text string) string { return fmt.Sprintf("%.16x", sha256.Sum256([]byte(text))) }

// digest changes with the scenario and with the text of any field.
func (d *Draft) digest() string { return digest(fmt.Sprint(string(store.Encode(d.Scenario)), d.typed)) }

// returnToSide undoes a switch after which nothing has changed.
func (d *Draft) returnToSide(side store.Side, earlier *scenario.Scenario) {
	earlier.Network = d.Scenario.Network
	earlier.Traffic.Matrix = d.Scenario.Traffic.Matrix
	*d.Scenario = *earlier
	d.typed = cloneMap(side.Typed)
	d.faults = cloneMap(side.Faults)
	d.findLoads = side.FindLoads
	d.sweeping = side.Sweep
}

// switchValues switches the subject's own settings. Earlier is the scenario when it was last on this side, or nil.
func (d *Draft) switchValues(subject string, on bool, side store.Side, earlier *scenario.Scenario) {
	s := d.Scenario
	d.forget(subject)
	switch {
	case subject == "elastic":
		d.forget("rates")
		switchRates(s, on, earlier)
	case subject == Costs:
		switchCosts(s, on, earlier)
		d.forgetKeys("cost", "watts")
	case on && earlier != nil:
		s.CopyGroup(subject, earlier)
	case on:
		ready.Start(s, subject)
	case subject != "signal":
		s.CopyGroup(subject, &scenario.Scenario{})
	}
	if subject == "signal" {
		s.UseSignal(on)
		matchFormats(s, earlier, func(now, before format) {
			*now.reachKm = *before.reachKm
			*now.snrDb = *before.snrDb
		})
		d.forgetKeys("reachKm", "snrDb")
	}
	if subject == "cores" {
		switchCrosstalkLimits(s, on, earlier)
		d.forgetKeys("crosstalkDb")
	}
	for path, cause := range side.Faults {
		if field.Within(path, subject) {
			d.typed[path] = side.Typed[path]
			d.faults[path] = cause
		}
	}
}

// forgetKeys forgets the text of these settings in every format.
func (s *state) forgetKeys(keys ...string) {
	for path := range s.typed {
		if field.Within(path, "rates", "elastic") && slices.Contains(keys, path[strings.LastIndex(path, ".")+1:]) {
			s.forget(path)
		}
	}
}

// endUnusedSweep ends a sweep of a setting that the scenario no longer has.
func (d *Draft) endUnusedSweep() {
	s := d.Scenario
	if s.Sweep != nil && !canSweep(s, s.Sweep.Setting) {
		d.endSweep()
	}
}

func canSweep(s *scenario.Scenario, path string) bool {
	swept, err := s.Get(path)
	return err == nil && slices.ContainsFunc(s.Sweepable(), func(v scenario.Value) bool { return v.Path == swept.Path })
}

// resumeSweep brings back the sweep that ended when this side was left, unless there is another by now.
func (d *Draft) resumeSweep(side store.Side, earlier *scenario.Scenario) {
	s := d.Scenario
	if side.EndedSweep && s.Sweep == nil && earlier.Sweep != nil && canSweep(s, earlier.Sweep.Setting) {
		d.sweep(ready.Sweep{
			Setting: earlier.Sweep.Setting, Values: earlier.Sweep.Values,
			Carried: side.Sweep.Carried, AllLoads: side.Sweep.Loads == nil,
		})
	}
}

// switchLoads brings back this side's loads if they still suit the other settings, and else has Run find new ones.
func (d *Draft) switchLoads(subject string, side store.Side, earlier *scenario.Scenario) {
	switch {
	case slices.Contains(sameLoads, subject):
	case side.LoadsFor != digest(d.WithoutLoads()) || d.Typed(loadsPath):
		d.findLoads = true
	default:
		_, wereTyped := side.Typed[loadsPath]
		d.Scenario.Traffic.Loads = earlier.Traffic.Loads
		d.Scenario.Sweep = earlier.Sweep
		d.sweeping.Loads = side.Sweep.Loads
		d.findLoads = side.FindLoads && !wereTyped
	}
}
