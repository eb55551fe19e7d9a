package draft

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"eonlab/app/internal/content/ready"
	"eonlab/app/internal/present/field"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// Sweep puts the setting at a path on the x axis, with values to start from, at one load.
func (d *Draft) Sweep(path string) {
	d.sweep(ready.Sweep{Setting: path, Carried: d.Carried(), AllLoads: d.Scenario.Sweep != nil})
	d.changed()
}

// UseSweep sets up a ready sweep, with its algorithms and any line rates. The user's own work is set aside.
func (d *Draft) UseSweep(setUp ready.Sweep) {
	sentence := setUp.Question + ": press Run. It compares " + wording.List(labelsOf(setUp.Algorithms)) + "."
	if len(setUp.Algorithms) == 1 {
		sentence = setUp.Question + ": press Run. It uses " + setUp.Algorithms[0].Label() + "."
	}
	if setUp.Rates != nil {
		sentence += " The line rates are now " + setUp.RatesAbout + "."
	}
	d.replaceBy(sentence, func() {
		s := d.Scenario
		s.Algorithms = slices.Clone(setUp.Algorithms)
		d.forget("algorithms")
		if setUp.Rates != nil {
			s.Rates, s.Elastic, s.Spectrum.GuardSlots = setUp.Rates, nil, 0
			s.UseSignal(setUp.Signal || s.Signal != nil)
			d.forget("rates", "elastic", "spectrum.guardSlots")
			d.findLoads = true
		}
		d.sweep(setUp)
	})
}

// replaceBy sets the draft aside as it was before a change that leaves the network alone.
func (d *Draft) replaceBy(sentence string, change func()) {
	before := d.Stored()
	change()
	next, history := d.Stored(), d.History
	d.restore(before)
	d.id = before.ID
	d.replace(next, sentence)
	d.History = history
}

func labelsOf(algorithms []scenario.Algorithm) []string {
	return (&scenario.Scenario{Algorithms: algorithms}).Labels()
}

func (d *Draft) forget(paths ...string) {
	for _, texts := range []map[string]string{d.typed, d.faults} {
		maps.DeleteFunc(texts, func(path, _ string) bool { return field.Within(path, paths...) })
	}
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
	s.Sweep, d.sweeping.Carried = &scenario.Sweep{Setting: setUp.Setting, Values: setUp.Values}, setUp.Carried
	d.forget("sweep")
	if setUp.Question != "" {
		d.restoreLoads()
	}
	if !setUp.AllLoads && len(s.Traffic.Loads) > 1 && !d.Typed("traffic.loads") {
		d.sweeping.Loads, s.Traffic.Loads = s.Traffic.Loads, middle(s.Traffic.Loads)
	}
	// Drawing again would give each value other traffic. Whoever has turned that back on is not overruled.
	if !setting.ChangesReach {
		d.restoreUnreachable()
	} else if d.sweeping.Unreachable == "" && s.Traffic.Unreachable != scenario.Block {
		d.sweeping.Unreachable, s.Traffic.Unreachable = s.Traffic.Unreachable, scenario.Block
	}
}

func middle(loads []float64) []float64 {
	return []float64{slices.Sorted(slices.Values(loads))[len(loads)/2]}
}

func (d *Draft) restoreLoads() {
	if loads := &d.Scenario.Traffic.Loads; d.sweeping.Loads != nil && !d.Typed("traffic.loads") && slices.Equal(*loads, middle(d.sweeping.Loads)) {
		*loads = d.sweeping.Loads
	}
	d.sweeping.Loads = nil
}

func (d *Draft) restoreUnreachable() {
	if policy := &d.Scenario.Traffic.Unreachable; d.sweeping.Unreachable != "" && *policy == scenario.Block {
		*policy = d.sweeping.Unreachable
	}
	d.sweeping.Unreachable = ""
}

// EndSweep puts load on the x axis again, and puts back what was changed for the sweep's sake.
func (d *Draft) EndSweep() {
	d.restoreLoads()
	d.restoreUnreachable()
	d.sweeping.Carried = false
	d.Edit(func(s *scenario.Scenario) { s.Sweep = nil }, "sweep")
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
		if s.Sweep != nil {
			s.Sweep.Values = slices.DeleteFunc(slices.Clone(order), func(v string) bool { return slices.Contains(s.Sweep.Values, v) == (v == value) })
		}
	})
}

func forgetOwnLoads(s *scenario.Scenario) {
	if s.Sweep != nil {
		s.Sweep.Loads = nil
	}
}

// dropOutdatedLoads has Run find each value's loads anew, after a change that may have moved them.
func (d *Draft) dropOutdatedLoads() {
	if sweep := d.Scenario.Sweep; sweep != nil && len(sweep.Loads) > 0 && d.loadsFor != d.withoutLoads() {
		sweep.Loads = nil
	}
}

// encloseLevels finds each value's loads in the workers, and then calls run.
func (d *Draft) encloseLevels(run func()) {
	settings, count := d.withoutLoads(), d.Scenario.Variants()
	loads, shares, left := make([][]float64, count), make([]float64, count), count
	var cancels []func()
	search := &Suggesting{ForRun: true, cancel: func() {
		for _, cancel := range slices.Backward(cancels) {
			cancel()
		}
	}}
	d.Suggesting = search
	advance := func(variant int, share float64) {
		search.Progress += (share - shares[variant]) / float64(count)
		shares[variant] = share
		d.env.ChangedSoon()
	}
	found := func(variant int, own []float64, err error) {
		advance(variant, 1)
		switch loads[variant], left = own, left-1; {
		case err != nil:
			d.StopSuggesting()
			d.env.Notices.Notify(notice.Notice{Topic: SuggestTopic, Tone: notice.Bad, Text: fmt.Sprintf("No loads can be found for value %d of the sweep: %v.", variant+1, err)})
		case settings != d.withoutLoads() || !d.Carried() || len(d.Problems()) > 0:
			d.StopSuggesting()
			d.env.Notices.Notify(notice.Notice{Topic: SuggestTopic, Tone: notice.Warn, Text: "The settings changed during the search for loads. Press Run again."})
		case left == 0:
			d.Suggesting, d.loadsFor = nil, settings
			d.Edit(func(s *scenario.Scenario) { s.Sweep.Loads = loads })
			run()
		}
	}
	for variant := range count {
		plain, _ := d.Scenario.Variant(variant) // the draft has no problems
		cancels = append(cancels, pool.Call(d.env.Quick, protocol.EnclosingLoads, store.Encode(plain),
			func(progress protocol.Progress) { advance(variant, progress.Share) },
			func(own []float64, err error) { found(variant, own, err) }))
	}
}
