package sim

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"eonlab/engine/internal/resource"
	"eonlab/engine/scenario"
)

// drawSubjects is a small random scenario with any of noise, conversion, units and failures.
func drawSubjects(t *rapid.T, algorithm string) *scenario.Scenario {
	between := func(least, most int) int { return rapid.IntRange(least, most).Draw(t, "") }
	// Without the bias that rapid has towards small numbers, every mix of subjects comes up.
	subjects := rapid.Uint64().Draw(t, "subjects") * 0x9e3779b97f4a7c15 >> 32
	chance := func(oneIn uint64) (yes bool) {
		subjects, yes = subjects/oneIn, subjects%oneIn == 0
		return yes
	}
	s := drawScenario(t, algorithm)
	s.Spectrum.Slots, s.Spectrum.SlotGHz, s.Regenerators.Share = between(8, 20), 12.5, float64(between(3, 10))/10
	if s.Regenerators.Convert = chance(2); chance(2) {
		s.Regenerators.Units = between(1, 3)
	}
	if chance(3) {
		s.Failures = &scenario.Failures{CutsPer1000KmYear: 40, RepairHours: 40, HoldingDays: 30}
	}
	if !chance(3) {
		s.Signal = scenario.DefaultSignal()
		if s.Signal.LaunchDbm = new(float64(between(0, 3))); !chance(3) && s.Algorithms[0].Protection != scenario.SharedProtection {
			s.Signal.Neighbours = scenario.ActualNeighbours
			s.Signal.HeadroomDb = float64(between(0, 2)) / 2
		}
	}
	for i := range s.Rates {
		narrow := between(1, 3)
		s.Rates[i].Formats = []scenario.Format{
			{Name: "narrow", WidthGHz: 12.5*float64(narrow) - 1, ReachKm: float64(between(3, 12)) * 100},
			{Name: "wide", WidthGHz: 12.5 * float64(narrow+between(1, 2)), ReachKm: float64(between(7, 20)) * 100},
		}
		for f := range s.Rates[i].Formats {
			if format := &s.Rates[i].Formats[f]; s.Signal != nil {
				format.SnrDb, format.ReachKm = 43.5-10*math.Log10(format.ReachKm), 0
			}
		}
	}
	return s
}

// checkLightpaths holds all that is live to every constraint.
func checkLightpaths(t *rapid.T, o *oracle) {
	for i, path := range o.paths {
		if path.FirstSlot < 0 || path.FirstSlot+path.WidthSlots > o.Spectrum.Slots || !o.works(path, o.paths, 1e-4) {
			t.Fatalf("%+v lies outside the spectrum, or is out of reach", path)
		}
		if o.Signal != nil && math.Abs(slices.Min(path.GsnrDb)+10*math.Log10(o.worst(path, o.paths))) > 0.001 {
			t.Fatalf("%+v should have %.4f dB", path, -10*math.Log10(o.worst(path, o.paths)))
		}
		working := o.links(o.paths, path.Request, true)
		for _, other := range o.paths[:i] {
			mayShare := path.Role == SharedBackup && other.Role == SharedBackup && (!path.Carrying || !other.Carrying)
			if overlap(path, other) && (!mayShare || !disjoint(working, o.links(o.paths, other.Request, true))) {
				t.Fatalf("%+v overlaps %+v", path, other)
			}
		}
		if backup := o.links(o.paths, path.Request, false); !disjoint(working, backup) || len(backup) > 0 != o.Algorithms[0].HasBackup() {
			t.Fatalf("request %d works on links %v, with a backup on %v", path.Request, working, backup)
		}
		if o.Algorithms[0].AvoidsNodes() {
			checkNodesAvoided(t, o, path, o.paths[:i])
		}
		if path.Carrying && o.broken(path.Fibres) || path.Role == Working && !path.Carrying && disjoint(working, o.down) {
			t.Fatalf("%+v, with links %v down", path, o.down)
		}
		if i > 0 && path.Request == o.paths[i-1].Request && path.Role == o.paths[i-1].Role {
			before, site := o.paths[i-1], path.Path[0]
			sameBlock := before.FirstSlot == path.FirstSlot && before.WidthSlots == path.WidthSlots
			if before.Path[len(before.Path)-1] != site || !slices.Contains(o.sites, site) || !sameBlock && !o.Regenerators.Convert {
				t.Fatalf("%+v cannot follow %+v", path, before)
			}
			if units := o.Regenerators.Units; units > 0 && o.unitsUsed(site) > units {
				t.Fatalf("node %d regenerates %d connections", site, o.unitsUsed(site))
			}
		}
	}
}

// checkDecision compares a decision with brute force, in the network as the request found it.
func checkDecision(t *rapid.T, o *oracle, r *Request) {
	algorithm := o.Algorithms[0]
	o.paths = slices.DeleteFunc(o.paths, func(path Lightpath) bool { return path.Request == r.Number })
	_, assigns, _ := algorithm.Uses()
	switch {
	case r.Why == nil:
		var narrowest, widest, working = impossible, 0, 0
		for _, path := range r.Lightpaths {
			if path.Role == Working {
				narrowest, widest, working = min(narrowest, path.WidthSlots), max(widest, path.WidthSlots), working+1
			}
		}
		if path := r.Lightpaths[0]; r.Moved == nil && !o.mayBegin(path, o.paths, 1e-4) {
			t.Fatalf("%+v begins without its headroom", path)
		}
		if !o.actual() && assigns && r.Moved == nil && o.fewestLightpaths(r.Rate, r.Fibres, r.Path, narrowest, widest) != working {
			t.Fatalf("%+v is regenerated more often than it needs", r)
		}
	case r.Why.Sentence == "" || strings.Contains(r.Why.Sentence, "%!") || r.Why.Cause == Undecided:
		t.Fatalf("blocked, with %+v", r.Why)
	case r.Why.Cause == Bridge || o.actual() && o.Regenerators.Convert:
	case o.feasible(r) != (r.Why.Cause == Missed || r.Why.Cause == NoBackup), r.Why.Cause == Missed && algorithm.Misses() == "":
		t.Fatalf("brute force says %v to a working path, but the cause is %v: %s", o.feasible(r), r.Why.Cause, r.Why.Sentence)
	}
}

var subjectAlgorithms = []string{
	`{}`, `{"routing": "spv", "assignment": "rf"}`, `{"routing": "msp", "cost": "1/free"}`, `{"routing": "ksp", "k": 2, "lowestSlot": true}`,
	`{"routing": "joint"}`, `{"routing": "foresight"}`, `{"cost": "km", "assignment": "as", "protection": "restore"}`,
	`{"protection": "dedicated"}`, `{"protection": "shared", "assignment": "as"}`, `{"routing": "ksp", "protection": "shared"}`,
	`{"routing": "joint", "protection": "shared"}`, `{"defragment": true}`, `{"repack": true, "routing": "ksp"}`, `{"defragment": true, "protection": "shared"}`,
	`{"protection": "dedicated", "disjoint": "nodes"}`, `{"protection": "shared", "disjoint": "nodes"}`,
}

func TestConnectionsObeyEveryConstraintAndBruteForceAgreesOnWhatIsBlocked(t *testing.T) {
	causes := map[Cause]int{}
	for _, algorithm := range subjectAlgorithms {
		t.Run(algorithm, rapid.MakeCheck(func(t *rapid.T) {
			s := drawSubjects(t, algorithm)
			p, o := must(must(Prepare(s)).Watch(Job{LoadErlang: float64(rapid.IntRange(10, 40).Draw(t, "load"))}, nil)), newOracle(s)
			for step := 9; step < 120; step += 9 {
				if err := p.Seek(step); err != nil {
					t.Fatal(err)
				}
				frame := p.Frame()
				o.paths, o.down = slices.Clone(frame.Lightpaths), frame.Down
				checkLightpaths(t, o)
				checkDecision(t, o, frame.Request)
				if why := frame.Request.Why; why != nil {
					checkReason(t, o, frame.Request)
					causes[why.Cause]++
				}
				if p.Explain(30); !reflect.DeepEqual(p.Frame(), frame) {
					t.Fatal("explaining changed the frame")
				}
			}
			checkEndsEmpty(t, p)
		}))
	}
	for cause := range Cut + 1 {
		if causes[cause] == 0 && cause != Undecided {
			t.Errorf("no request was blocked for the cause %v", cause)
		}
	}
}

func checkEndsEmpty(t *rapid.T, p *Player) {
	p.simulation.commit()
	net := p.simulation.net
	net.Advance(net.Now + 50)
	state := net.State
	if state.Used != 0 || state.Stranded != 0 || slices.Min(state.FreeCount) != slices.Max(state.FreeCount) || net.BackupSlots() != 0 {
		t.Fatalf("all have left, but %d slots are in use, %d by backups", state.Used, net.BackupSlots())
	}
	if net.Units != nil && slices.Max(net.Units.Used) != 0 {
		t.Fatalf("all have left, but these units are in use: %v", net.Units.Used)
	}
	if equipment := net.Transponders; equipment != nil && (equipment.Bill != resource.Bill{} || slices.Max(equipment.Used) != 0) {
		t.Fatalf("all have left, but this equipment is in use: %+v", equipment)
	}
	if net.Live.UsedKbps != 0 || net.Live.CarriedKbps != 0 {
		t.Fatalf("all have left, but %d kb/s are carried", net.Live.CarriedKbps)
	}
}

func TestEveryProtectedConnectionCarriesOnAfterAnySingleCut(t *testing.T) {
	for _, algorithm := range []string{`{"protection": "dedicated"}`, `{"protection": "shared"}`, `{"protection": "shared", "repack": true}`} {
		switched := 0
		t.Run(algorithm, rapid.MakeCheck(func(t *rapid.T) {
			s := drawSubjects(t, algorithm)
			s.Failures = nil
			p, o := must(must(Prepare(s)).Watch(Job{LoadErlang: 15}, nil)), newOracle(s)
			var actions []Action
			for link := range o.net.Links {
				actions = append(actions, Action{After: 60, Cut: true, Link: link}, Action{After: 60, Repair: true, Link: link})
			}
			if err := p.SetActions(actions); err != nil {
				t.Fatal(err)
			}
			for i := range actions {
				_ = p.Seek(61 + i)
				frame := p.Frame()
				o.paths, o.down = frame.Lightpaths, frame.Down
				checkLightpaths(t, o)
				if switched += len(frame.Outages[0].Switched); slices.ContainsFunc(frame.Lightpaths, func(path Lightpath) bool { return path.Down }) {
					t.Fatal(frame.Outages[0].Sentence)
				}
			}
		}))
		if switched == 0 {
			t.Errorf("%s: no connection ever used its backup", algorithm)
		}
	}
}

// everySubject has scenarios that between them use every part of the provisioner, with some blocking.
func everySubject() (scenarios []string) {
	const signal = `"rates": [{"gbps": 100, "formats": [{"name": "A", "widthGHz": 25, "snrDb": 15}, {"name": "B", "widthGHz": 45, "snrDb": 11}]}], "signal": `
	const failures = `"failures": {"cutsPer1000KmYear": 20, "repairHours": 60}, `
	for _, subject := range [][2]string{
		{signal + `{}, `, `{}`},
		{signal + `{"neighbours": "actual", "launchDbm": 1}, "regenerators": {"count": 5, "convert": true, "units": 4}, ` + failures, `{"protection": "restore", "assignment": "rf"}`},
		{failures, `{"protection": "shared", "assignment": "as"}`},
		{failures, `{"protection": "dedicated", "routing": "ksp"}`},
		{`"regenerators": {"count": 5, "units": 3}, `, `{"defragment": true, "routing": "foresight"}`},
	} {
		scenarios = append(scenarios, fmt.Sprintf(`{"network": "mesh15", "spectrum": {"slots": 40}, %s"algorithms": [%s], "run": {"requests": 500}}`, subject[0], subject[1]))
	}
	return scenarios
}

func TestWatchCountsWhatARunDoesAndCanGoBackUnderEverySubject(t *testing.T) {
	for _, text := range everySubject() {
		m, job := prepare(text), Job{LoadErlang: 200}
		p := must(m.Watch(job, nil))
		early, end := seek(t, p, 2100), seek(t, p, p.Steps())
		want := must(m.Replicate(job, nil))
		if want.Job, want.LinkUse, want.Served = (Job{}), nil, 0; !reflect.DeepEqual(end.Counted, timeless(want)) || want.Blocked == 0 {
			t.Errorf("%s: watched %+v, ran %+v", text, end.Counted, want)
		}
		if !reflect.DeepEqual(seek(t, p, 2100), early) || !reflect.DeepEqual(seek(t, p, p.Steps()), end) {
			t.Errorf("%s: going back changed a frame", text)
		}
	}
}
