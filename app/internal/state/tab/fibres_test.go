package tab

import (
	"reflect"
	"slices"
	"testing"

	"eonlab/app/internal/content/ready"
	"eonlab/engine/scenario"
)

func TestEveryReadyFibreRunsOnAFirstVisitAndKeepsItsLimitsWhileOff(t *testing.T) {
	for _, fibre := range ready.Fibres() {
		tab := newBrowser(t).open()
		d := tab.Draft
		d.UseFibre(fibre)
		tab.wantNoProblems(fibre.Name)
		for i, rate := range tab.Work.Reach.Rates {
			if rate.PairShare == 0 {
				t.Errorf("%s: rate %d reaches no pair", fibre.Name, i)
			}
		}
		limit := d.Scenario.Rates[2].Formats[0].CrosstalkDb
		if fibre.Cores != nil && (limit == nil || *limit != -25.57) {
			t.Errorf("%s: 16-QAM bears %v", fibre.Name, limit)
		}
		on := d.Scenario.Clone()
		d.Switch(fibre.Subject(), false)
		if !reflect.DeepEqual(d.Scenario.Rates, ready.FirstVisit().Rates) {
			t.Errorf("%s left %s", fibre.Name, d.Scenario.JSON())
		}
		tab.typeIn("run.seed", "1")
		d.Switch(fibre.Subject(), true)
		if !reflect.DeepEqual(d.Scenario, on) {
			t.Errorf("%s came back as %s", fibre.Name, d.Scenario.JSON())
		}
	}
}

func TestNoReadySweepIsRefusedWhateverIsOn(t *testing.T) {
	for _, fibre := range ready.Fibres() {
		d := openSmall(t).Draft
		d.UseFibre(fibre)
		for _, setUp := range ready.Sweeps(d.Scenario) {
			d.UseSweep(setUp)
			if len(d.Problems()) > 0 || d.Scenario.Variants() < 2 {
				t.Errorf("%s, %s: %v with %v", fibre.Name, setUp.Question, d.Scenario.Sweep, d.Problems())
			}
			d.Undo()
		}
	}
}

func TestTheReadySweepsOfGroomingAndCoresShowTheirEffect(t *testing.T) {
	for setting, rises := range map[string]bool{
		"algorithms[*].grooming": true, "cores.count": true, "cores.crosstalkDbPerKm": false,
	} {
		tab := newBrowser(t).open()
		d := tab.Draft
		d.Edit(func(s *scenario.Scenario) {
			s.Spectrum.Slots = 24
			s.Run = scenario.Run{Requests: 200, Replications: 1, Seed: 1}
		})
		setUps := ready.Sweeps(d.Scenario)
		d.UseSweep(setUps[slices.IndexFunc(setUps, func(s ready.Sweep) bool { return s.Setting == setting })])
		d.Edit(func(s *scenario.Scenario) {
			s.Sweep.Values = []string{s.Sweep.Values[0], s.Sweep.Values[len(s.Sweep.Values)-1]}
		})
		tab.RunDraft()
		tab.settle()
		// The heaviest of a value's own loads is one at which it has begun to block.
		loads := d.Scenario.Sweep.Loads
		if len(loads) != 2 || (slices.Max(loads[1]) > slices.Max(loads[0])) != rises || len(tab.Current.Results) == 0 {
			t.Errorf("%s ran at %v", setting, loads)
		}
	}
}

func TestAnotherTableOfRatesIsStillLimitedByCrosstalk(t *testing.T) {
	d := openSmall(t).Draft
	d.UseFibre(ready.Fibres()[0])
	d.UseRateTable(scenario.RateTables()[2])
	if limit := d.Scenario.Elastic.Modulations[2].CrosstalkDb; limit == nil || *limit != -23.23 {
		t.Errorf("8-QAM bears %v", limit)
	}
}

func TestRatesKeepTheirSlotsWhenTheirSharedTableIsWrittenOut(t *testing.T) {
	s := small()
	s.Rates = nil
	s.Elastic = &scenario.Elastic{Gbps: []float64{25, 100}, Modulations: scenario.RateTables()[2].Elastic.Modulations}
	d := openSmall(t).Draft
	d.Open(s, "")
	d.Switch("elastic", false)
	if got := d.Scenario.LineRates(); d.Scenario.Elastic != nil || !reflect.DeepEqual(got, s.LineRates()) {
		t.Errorf("got %+v, want %+v", got, s.LineRates())
	}
}
