package draft

import (
	"slices"
	"strings"

	"eonlab/app/internal/content/ready"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// Sweep puts the setting at a path on the x axis, at one load. It has the values that it last had, or else some to
// start from.
func (d *Draft) Sweep(path string) {
	setUp := ready.Sweep{Setting: path, Carried: d.Carried(), AllLoads: d.Scenario.Sweep != nil}
	d.shelveSweep()
	if values, shelved := d.shelved[path+sweptSuffix]; shelved {
		setUp.Values = strings.Split(values, "\n")
	}
	d.sweep(setUp)
	d.changed("")
}

// sweptSuffix follows a setting's path, for the key under which the values of its sweep are shelved.
const sweptSuffix = ".swept"

// shelveSweep keeps the sweep's values, if they are not just those that it would start from.
func (d *Draft) shelveSweep() {
	s := d.Scenario
	if s.Sweep == nil || len(s.Sweep.Values) == 0 {
		return
	}
	delete(d.shelved, s.Sweep.Setting+sweptSuffix)
	setting, err := s.Get(s.Sweep.Setting)
	if err == nil && !slices.Equal(s.Sweep.Values, ready.Values(s, setting)) {
		d.shelved[s.Sweep.Setting+sweptSuffix] = strings.Join(s.Sweep.Values, "\n")
	}
}

// UseSweep sets up a ready sweep, with its algorithms and any line rates. The user's own work is set aside.
func (d *Draft) UseSweep(setUp ready.Sweep) {
	labels := (&scenario.Scenario{Algorithms: setUp.Algorithms}).Labels()
	sentence := setUp.Question + ": press Run. It compares " + wording.List(labels) + "."
	if len(labels) == 1 {
		sentence = setUp.Question + ": press Run. It uses " + labels[0] + "."
	}
	if setUp.Rates != nil {
		sentence += " The line rates are now " + setUp.RatesAbout + "."
	}
	if setUp.Fibre != nil {
		sentence += " A fibre now has " + setUp.Fibre.Name + "."
	}
	d.replaceBy(sentence, func() {
		s := d.Scenario
		s.Algorithms = slices.Clone(setUp.Algorithms)
		d.forget("algorithms")
		for _, subject := range setUp.Subjects {
			d.switchTo(subject, true)
		}
		if setUp.Rates != nil {
			d.setRates(scenario.RateTable{Rates: setUp.Rates})
		}
		if setUp.Fibre != nil {
			d.setFibre(*setUp.Fibre)
		}
		d.sweep(setUp)
	})
}

func (d *Draft) sweep(setUp ready.Sweep) {
	s := d.Scenario
	setting, err := s.Get(setUp.Setting)
	if err != nil {
		return
	}
	if setUp.Values == nil {
		setUp.Values = ready.Values(s, setting)
	}
	s.Sweep = &scenario.Sweep{Setting: setUp.Setting, Values: setUp.Values}
	d.sweeping.Carried = setUp.Carried
	d.forget("sweep")
	d.settleHeadroom()
	if setUp.Question != "" {
		d.restoreLoads()
	}
	if !setUp.AllLoads && len(s.Traffic.Loads) > 1 && !d.Typed(loadsPath) {
		d.sweeping.Loads = s.Traffic.Loads
		s.Traffic.Loads = middle(s.Traffic.Loads)
	}
	// Drawing again would give each value other traffic. Whoever has turned that back on is not overruled.
	if !setting.ChangesReach {
		d.restoreUnreachable()
	} else if d.sweeping.Unreachable == "" && s.Traffic.Unreachable != scenario.Block {
		d.sweeping.Unreachable = s.Traffic.Unreachable
		s.Traffic.Unreachable = scenario.Block
	}
}

func (d *Draft) restoreLoads() {
	traffic := &d.Scenario.Traffic
	if d.sweeping.Loads != nil && !d.Typed(loadsPath) && slices.Equal(traffic.Loads, middle(d.sweeping.Loads)) {
		traffic.Loads = slices.Clone(d.sweeping.Loads)
	}
	d.sweeping.Loads = nil
}

func (d *Draft) restoreUnreachable() {
	traffic := &d.Scenario.Traffic
	if d.sweeping.Unreachable != "" && traffic.Unreachable == scenario.Block {
		traffic.Unreachable = d.sweeping.Unreachable
	}
	d.sweeping.Unreachable = ""
}

// EndSweep puts load on the x axis again, and puts back what was changed for the sweep's sake.
func (d *Draft) EndSweep() {
	d.shelveSweep()
	d.endSweep()
	d.changed("")
}

func (d *Draft) endSweep() {
	d.restoreLoads()
	d.restoreUnreachable()
	d.sweeping.Carried = false
	d.Scenario.Sweep = nil
	d.forget("sweep")
	d.settleHeadroom()
}

// Carried reports whether the draft is a sweep whose values each get their own loads, to read the load carried from.
func (d *Draft) Carried() bool { return d.Scenario.Sweep != nil && d.sweeping.Carried }

// SetCarried chooses between that, and the same loads for every value.
func (d *Draft) SetCarried(carried bool) {
	d.sweeping.Carried = carried
	d.Edit(forgetOwnLoads)
}

// Swept reports whether the sweep gives the setting at a path its values, so that its own field makes no difference.
func (d *Draft) Swept(path string) bool {
	sweep := d.Scenario.Sweep
	if sweep == nil {
		return false
	}
	before, after, forAll := strings.Cut(sweep.Setting, "*")
	return path == sweep.Setting || forAll && strings.HasPrefix(path, before) && strings.HasSuffix(path, after)
}

// ToggleValue adds a choice to the sweep's values or removes it, keeping them in the given order.
func (d *Draft) ToggleValue(value string, order []string) {
	d.Edit(func(s *scenario.Scenario) {
		if s.Sweep == nil {
			return
		}
		s.Sweep.Values = slices.DeleteFunc(slices.Clone(order), func(v string) bool {
			return slices.Contains(s.Sweep.Values, v) == (v == value)
		})
	})
}
