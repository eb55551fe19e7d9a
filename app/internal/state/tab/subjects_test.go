package tab

import (
	"reflect"
	"regexp"
	"slices"
	"testing"

	"eonlab/app/internal/content/ready"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/draft"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
)

func (t *testTab) wantNoProblems(after string) {
	t.t.Helper()
	if t.settle(); len(t.Draft.Problems()) > 0 || t.Work.Reach.Failure != nil {
		t.t.Errorf("after %s: %v, %v", after, t.Draft.Problems(), t.Work.Reach.Failure)
	}
}

func TestNothingThatTheFormOffersBreaksAScenarioWithASignal(t *testing.T) {
	tab := openSmall(t)
	d := tab.Draft
	d.Sweep("reachFactor")
	mine := d.Scenario.Clone()
	d.Switch("signal", true)
	tab.wantNoProblems("the switch")
	if d.Undo(); !reflect.DeepEqual(d.Scenario, mine) {
		t.Errorf("went back to %s", d.Scenario.JSON())
	}
	tables := draft.RateTables(d.Scenario)
	d.UseRateTable(tables[len(tables)-1])
	for _, table := range draft.RateTables(d.Scenario) {
		d.UseRateTable(table)
		if key, _ := draft.RateTableOf(d.Scenario); key != table.Key || d.Scenario.Signal == nil {
			t.Errorf("%s became %q", table.Key, key)
		}
		if table.Elastic != nil {
			d.Edit(draft.AddModulation)
		} else {
			d.Edit(func(s *scenario.Scenario) { s.Rates = s.Rates[:1]; s.Rates[0].Gbps = 10; draft.AddRate(s) })
		}
		tab.wantNoProblems(table.Key)
	}
	for _, setUp := range ready.Sweeps(d.Scenario) {
		d.UseSweep(setUp)
		tab.wantNoProblems(setUp.Question)
	}
	d.Switch("cores", false) // they rule out actual neighbours
	d.Switch("failures", true)
	for _, setting := range d.Scenario.Sweepable() {
		if d.Sweep(setting.Field); len(d.Problems()) > 0 || d.Scenario.Variants() < 2 {
			t.Errorf("%s: %v, with the problems %v", setting.Field, d.Scenario.Sweep, d.Problems())
		}
	}
	d.Sweep("failures.repairHours")
	d.Switch("failures", false)
	tab.wantNoProblems("failures were turned off")
	d.Sweep("signal.launchDbm")
	if tab.typeIn("sweep.values", "−4 to -1 step 1,5"); !slices.Equal(d.Scenario.Sweep.Values, []string{"-4", "-2.5", "-1"}) {
		t.Errorf("the powers are %v: %v", d.Scenario.Sweep.Values, d.Problems())
	}
	d.Switch("signal", false)
	tab.wantNoProblems("the switch back")
}

func TestEditingTheNetworkKeepsTheKindOfRegenerator(t *testing.T) {
	tab := openSmall(t)
	d := tab.Draft
	d.UseNetwork(scenario.Network{Builtin: "usnet"}, "")
	byDegree := d.Drawing.Regenerators
	d.Choose("regenerators.placement", scenario.ByReach)
	d.Choose("regenerators.convert", "true")
	tab.typeIn("regenerators.units", "7")
	placed := d.Drawing.Regenerators
	if d.Change(d.Plan().ToggleRegenerator(placed[0]), ""); slices.Equal(placed, byDegree) || !slices.Equal(d.Drawing.Regenerators, placed[1:]) {
		t.Errorf("by degree %v, by reach %v, and without the first %v", byDegree, placed, d.Drawing.Regenerators)
	}
	for i, edit := range []func(){func() { d.Change(d.Plan().DeleteNode(placed[1]), "") }, d.Undo, d.Undo, d.NewNetwork} {
		edit()
		if r := d.Scenario.Regenerators; !r.Convert || r.Units != 7 || r.Placement != scenario.ByReach {
			t.Errorf("edit %d left %+v", i, r)
		}
	}
}

func TestBridgesAreMarkedOnceThereAreBackups(t *testing.T) {
	tab := openSmall(t)
	tab.Uploads.Upload("tail.csv", []byte("from,to,km\na,b,99\nb,c,99\nc,a,99\nc,d,99\n"))
	tab.settle()
	tab.Uploads.UsePreview()
	for protection, want := range map[string][]int{scenario.Restoration: nil, scenario.SharedProtection: {3}} {
		if tab.Draft.Choose("algorithms[0].protection", protection); !slices.Equal(tab.Draft.Drawing.Bridges, want) {
			t.Errorf("%s: %v", protection, tab.Draft.Drawing.Bridges)
		}
	}
}

func TestRunFindsLoadsForEachKindOfProtectionUnderFailures(t *testing.T) {
	tab := openSmall(t)
	tab.Draft.Edit(func(s *scenario.Scenario) {
		s.Algorithms, s.Run.Requests = []scenario.Algorithm{{Routing: "ksp"}, {Routing: "ksp", Protection: scenario.DedicatedProtection}}, 2000
		s.Rates = []scenario.Rate{{Gbps: 100, Formats: []scenario.Format{{WidthGHz: 25}}}}
	})
	tab.Draft.Switch("failures", true)
	tab.Draft.UseNetwork(scenario.Network{Builtin: "nsfnet"}, "")
	tab.RunDraft()
	tab.settle()
	for _, row := range tab.Current.Report().Carried(experiment.Measures()[0]).Rows {
		if atOnePercent := row.Cells[1]; atOnePercent.Interval == "" {
			t.Errorf("at %v, %s carries %s", tab.Current.Scenario.Traffic.Loads, row.Name, atOnePercent)
		}
	}
}

func TestTheReadySweepsOfPowerAndUnitsAnswerTheirQuestions(t *testing.T) {
	for setting, finding := range map[string]string{
		"signal.launchDbm":   `is lowest at −[23] dBm: .*, against .* at −7 dBm and .* at 2 dBm\.`,
		"regenerators.units": `goes from .* to unlimited\. From \d+ on, it differs from unlimited by no more than chance\.`,
	} {
		tab := newBrowser(t).open()
		tab.Draft.Edit(func(s *scenario.Scenario) {
			s.Spectrum.Slots, s.Traffic.Loads, s.Run = 80, []float64{90}, scenario.Run{Requests: 1500, Replications: 6, Seed: 1}
		})
		tab.typeIn("traffic.loads", "90")
		setUps := ready.Sweeps(tab.Draft.Scenario)
		tab.Draft.UseSweep(setUps[slices.IndexFunc(setUps, func(s ready.Sweep) bool { return s.Setting == setting })])
		tab.RunDraft()
		tab.settle()
		_, cut := report.Cuts(tab.Current.Scenario)
		if f := tab.Current.Report().Figures(experiment.Measures()[0], true, cut); !regexp.MustCompile(finding).MatchString(f.Finding) {
			t.Errorf("%s\n%v", f.Finding, f.Table)
		}
	}
}

func TestARunWithEverySubjectIsExportedWhole(t *testing.T) {
	tab := runEdited(t, func(s *scenario.Scenario) {
		s.UseSignal(true)
		s.Signal.LaunchDbm, s.Failures, s.Algorithms[1].Protection = new(0.0), scenario.DefaultFailures(), scenario.SharedProtection
		s.Regenerators = scenario.Regenerators{Count: 3, Placement: scenario.ByReach, Convert: true, Units: 2}
	})
	tab, other := tab.reload(), openSmall(t)
	other.wantImport(tab.exported(), "1 run imported.")
	imported := other.opened(tab.Current.ID)
	if got, want := experiment.CSV(imported.Scenario, imported.Results), experiment.CSV(tab.Current.Scenario, tab.Current.Results); string(got) != string(want) {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	if s := imported.Scenario; !reflect.DeepEqual(s, tab.Draft.Scenario) || s.Signal.LaunchDbm == nil || s.Failures == nil || s.Regenerators.Units != 2 {
		t.Errorf("imported %s", s.JSON())
	}
}
