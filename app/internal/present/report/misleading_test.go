package report

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"eonlab/app/internal/present/answer"
	"eonlab/engine/experiment"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
)

func parsed(t *testing.T, keys string) *scenario.Scenario {
	t.Helper()
	s, err := scenario.Parse([]byte("{" + keys + "}"))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// carriedSweep finds each value's loads as the page does, and runs them.
func carriedSweep(t *testing.T, keys string) Results {
	t.Helper()
	s := parsed(t, keys+`, "run": {"requests": 3000, "replications": 3}`)
	var own [][]float64
	for variant := range s.Variants() {
		plain, _ := s.Variant(variant)
		loads, err := answer.EnclosingLoads(plain, nil)
		if err != nil {
			t.Fatal(err)
		}
		own = append(own, loads)
	}
	s.Sweep.Loads = own
	results, err := experiment.Run(t.Context(), s, 2, nil)
	if err != nil {
		t.Fatal(err)
	}
	return Results{Scenario: s, Points: experiment.Summarise(s, results)}
}

func wantMatch(t *testing.T, text, pattern string) {
	t.Helper()
	if !regexp.MustCompile(pattern).MatchString(text) {
		t.Errorf("got %q, want it to match %q", text, pattern)
	}
}

func cautionsOf(r Results, key string) string {
	return strings.Join(Notes(r.Cautions(measureOf(key))), "\n")
}

func TestTheLoadCarriedAgainstKIsAboutKSPAndShowsItsFloor(t *testing.T) {
	r := carriedSweep(t, `"spectrum": {"slots": 100}, "algorithms": [{"routing": "ksp"}, {}],
		"sweep": {"setting": "algorithms[*].k", "values": [1, 3, 20]}`)
	_, cut := Cuts(r.Scenario)
	f := r.Figures(measureOf("bbp"), true, cut)
	wantMatch(t, f.Finding,
		`^The load that KSP\(km\)\+FF carries at 1% BBP rises from under 1 Erlang to \d\d.* from 1 to 20\.$`)
	cell := f.Table.Rows[0].Cells[0]
	if cell.Value != "under 1" || !strings.HasPrefix(cell.Detail, "blocks ") {
		t.Errorf("at k = 1, KSP has %+v", cell)
	}
	samples := f.Chart.Series[0].Samples
	if len(samples) != 3 || samples[0].Y != 0 || len(f.Unplotted()) > 0 {
		t.Errorf("KSP's curve is %+v", samples)
	}
	// Whole curves of another measure say nothing of the load carried.
	finding := r.Figures(measureOf("sfr"), false, Cut{}).Finding
	if !strings.Contains(finding, "SFR") || strings.Contains(finding, "BBP") {
		t.Error(finding)
	}

	// A run that was stored without the light load says on which side it misses the level.
	for i := range r.Scenario.Sweep.Loads[:2] {
		r.Scenario.Sweep.Loads[i] = r.Scenario.Sweep.Loads[i][1:]
	}
	r.Points = slices.DeleteFunc(r.Points, func(p experiment.Point) bool { return p.Variant < 2 && p.LoadErlang == 1 })
	f = r.Figures(measureOf("bbp"), true, cut)
	wantMatch(t, f.Finding,
		`^The load that KSP.* With paths per pair \(k\) 1 and 3, it blocks more than that even at the lightest`)
	if len(f.Unplotted()) == 0 {
		t.Error("the missing points are not explained")
	}
}

func TestASweepThatCarriesNoLoadDrawsItsFloor(t *testing.T) {
	r := carriedSweep(t,
		small+`"traffic": {"unreachable": "block"}, "sweep": {"setting": "regenerators.count", "values": [0, 4, 14]}`)
	_, first := Cuts(r.Scenario)
	f := r.Figures(measureOf("bbp"), true, first)
	if len(f.Chart.Series[1].Samples) != 3 || f.Chart.YLabel != "BBP at 1 Erlang" || r.Advice() != "" {
		t.Errorf("the chart is %+v, with the advice %q", f.Chart, r.Advice())
	}
	wantMatch(t, f.Finding, `^At 1 Erlang, the BBP of SFPS.* falls from`)
	wantMatch(t, cautionsOf(r, "bbp"),
		`^No load is carried at 1% blocking, because even a nearly empty network blocks more`)
	carried := r.Figures(measureOf("bbp"), true, Cut{Level: answer.HighLevel})
	wantMatch(t, carried.Finding,
		`carries no load at 1% BBP, whatever the number of regenerators: it blocks more than that even at 1 Erlang`)
}

func TestAFindingIsAboutTheMeasureOnShow(t *testing.T) {
	r, _ := simulated(t,
		anyReach+`"network": "nsfnet", "spectrum": {"slots": 40}, "failures": {}, "traffic": {"loads": [30]},
		"algorithms": [{"name": "Bare"}, {"name": "Backed", "protection": "dedicated"}]`)
	for key, want := range map[string]string{
		"bbp":           `^Bare blocks least, and its lead over Backed is real`,
		availabilityKey: `^Backed has the highest availability of a connection, and its lead over Bare is real`,
		ninesKey:        `^Backed has the highest availability in nines, and its lead over Bare is real`,
		downtimeKey:     `^Backed has the lowest downtime`,
		"carried_tbps":  `^Bare has the highest traffic carried`,
		"utilisation":   `^Backed has the highest share of slots in use, and its difference from Bare is real`,
		"offered_tbps":  `^All the algorithms have exactly the same traffic offered`,
		"mean_gsnr_db":  `^This run has no figures for the mean GSNR`,
	} {
		wantMatch(t, r.Figures(measureOf(key), false, Cut{}).Finding, want)
	}
	for _, measure := range experiment.Measures() {
		finding := r.Finding(measure)
		if !measure.IsBlocking() && !strings.Contains(finding, shortName(measure)) {
			t.Errorf("%s: %s", measure.Key, finding)
		}
	}
	wantMatch(t, cautionsOf(r, "mean_km"), "Only accepted connections count")
}

func TestReplicationsWithNoOutageCountInAComparisonOfNines(t *testing.T) {
	r, _ := simulated(t, anyReach+`"network": "nsfnet", "failures": {}, "traffic": {"loads": [5]}, "algorithms": [{}],
		"run": {"requests": 100, "replications": 3}, "sweep": {"setting": "algorithms[*].protection", "values": ["none", "dedicated"]}`)
	for want, protected := range map[string][]float64{
		`is highest with Dedicated, at 5\.00, and lowest with None, at 2\.40\.$`:          {0, 30, 0},
		`is highest with Dedicated, at no outage seen, and lowest with None, at 2\.40\.$`: {0, 0, 0},
	} {
		for variant, down := range [][]float64{{3900, 4000, 4100}, protected} {
			for i, result := range r.Points[variant].Results {
				result.Sums["down"] = down[i]
				result.Sums["lived"] = 1e6
			}
		}
		wantMatch(t, r.Figures(measureOf(ninesKey), false, Cut{LoadErlang: 5}).Finding, want)
	}
}

const noisyNSFNET = `"network": "nsfnet", "signal": {}, "regenerators": {"nodes": []}, "algorithms": [{}],
	"rates": [{"gbps": 100, "formats": [{"name": "8-QAM", "widthGHz": 21.3, "snrDb": 10.85}]}],
	"run": {"requests": 1000, "replications": 2}, `

func TestUnderNoiseASweepOfSlotsSaysThatItShortensReach(t *testing.T) {
	const slots = `"sweep": {"setting": "spectrum.slots", "values": [50, 100, 400, 800]}`
	const shorter = `a wider band shortens every reach.* 100 Gb/s reaches [\d,]+ km on 0.625 THz, and [\d,]+ km on 10 THz`
	blocked, _ := simulated(t, noisyNSFNET+`"traffic": {"loads": [20], "unreachable": "block"}, `+slots)
	wantMatch(t, cautionsOf(blocked, "bbp"), shorter+`(?s).*count as blocked.* is \d+% at 50 and \d+% at 800`)
	redrawn, _ := simulated(t, noisyNSFNET+`"traffic": {"loads": [20], "unreachable": "redraw"}, `+slots)
	wantMatch(t, cautionsOf(redrawn, "bbp"), shorter+`(?s).*These points met different traffic`)

	values := redrawn.Values()
	overlaid := strings.Join(Notes(Overlay{Runs: []Results{values[0], values[3]}}.Cautions(measureOf("bbp"))), "\n")
	wantMatch(t, overlaid, `These runs met different traffic(?s).*`+shorter)

	grids, _ := simulated(t, noisyNSFNET+`"spectrum": {"slots": 401}, "traffic": {"loads": [20]},
		"sweep": {"setting": "spectrum.gridGHz", "values": [12.5, 50]}`)
	text := cautionsOf(grids, "bbp")
	if strings.Contains(text, "wider band") || strings.Contains(text, "different traffic") {
		t.Errorf("two grids on one band: %s", text)
	}
}

func TestANoteOnASweepGivesTheTurnBetweenItsEnds(t *testing.T) {
	for _, policy := range []string{scenario.Block, scenario.Redraw} {
		r, _ := simulated(t, noisyNSFNET+`"traffic": {"loads": [20], "unreachable": "`+policy+`"},
			"sweep": {"setting": "signal.launchDbm", "values": [-7, -5, -2, 0, 2]}`)
		least := shareWords(r.Values()[2])
		wantMatch(t, cautionsOf(r, "bbp"), fmt.Sprintf(`%s at −7 dBm, %s at −2 dBm and %s at 2 dBm`,
			shareWords(r.Values()[0]), least, shareWords(r.Values()[4])))
	}
}

func shareWords(r Results) string { return fmt.Sprintf("%.0f%%", 100*r.unreachableShare()) }

func TestActualNeighboursAreBlamedOnlyWithoutHeadroom(t *testing.T) {
	const keys = `"network": {"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"from": "a", "to": "b", "km": 750}]},
		"rates": [{"gbps": 100, "formats": [{"widthGHz": 25, "snrDb": 13}]}], "spectrum": {"slots": 8}, "algorithms": [{}],
		"traffic": {"loads": [9]}, "run": {"requests": 200, "replications": 2}, "signal": {"neighbours": "actual", "headroomDb": `
	for rest, want := range map[string]bool{
		`0}`: true, `0.5}`: false, `0.5}, "sweep": {"setting": "signal.headroomDb", "values": [0, 0.5]}`: true,
	} {
		r, _ := simulated(t, keys+rest)
		if text := cautionsOf(r, "bbp"); strings.Contains(text, "narrowest format") != want {
			t.Errorf("%s: %s", rest, text)
		}
	}
}

func TestDifferencesNameLinksNodesAndPairs(t *testing.T) {
	builtin := parsed(t, `"network": "nsfnet"`)
	own := builtin.Clone()
	own.Network = scenario.Network{Custom: builtin.Topology()}
	own = own.Clone()
	id := func(name string) string {
		nodes := builtin.Topology().Nodes
		return nodes[slices.IndexFunc(nodes, func(n network.Node) bool { return n.Name == name })].ID
	}
	matrix := func(weight float64) []scenario.Demand {
		return []scenario.Demand{
			{From: id("UT"), To: id("TX"), Weight: weight}, {From: id("WA"), To: id("TX"), Weight: 1},
		}
	}
	type edit func(*scenario.Scenario)
	unchanged := func(*scenario.Scenario) {}
	for want, edits := range map[string][2]edit{
		`^Link WA – \w+ 900 km$`: {
			func(s *scenario.Scenario) { s.Network.Custom.Links[0].Metres = 900_000 }, unchanged,
		},
		`^Link WA – \w+: none$`: {
			func(s *scenario.Scenario) { s.Network.Custom.Links = s.Network.Custom.Links[1:] }, unchanged,
		},
		`^$`:                        {func(s *scenario.Scenario) { s.Network.Custom.Nodes[0].Place.X++ }, unchanged},
		`^Order of nodes and links`: {func(s *scenario.Scenario) { slices.Reverse(s.Network.Custom.Links) }, unchanged},
		`km in all · Link WA`: {func(s *scenario.Scenario) {
			for i := range s.Network.Custom.Links {
				s.Network.Custom.Links[i].Metres *= 2
			}
		}, unchanged},
		`^Network: USNET$`: {func(s *scenario.Scenario) { s.Network = scenario.Network{Builtin: "usnet"} }, unchanged},
		`^Regenerators at: UT, TX$`: {
			func(s *scenario.Scenario) {
				s.Regenerators = scenario.Regenerators{Nodes: []string{id("UT"), id("TX")}}
			},
			func(s *scenario.Scenario) { s.Regenerators = scenario.Regenerators{Nodes: []string{id("UT")}} },
		},
		`^Regenerators: UT, TX$`: {
			func(s *scenario.Scenario) {
				s.Regenerators = scenario.Regenerators{Nodes: []string{id("UT"), id("TX")}}
			}, unchanged,
		},
		`^Weight of UT → TX 5$`: {
			func(s *scenario.Scenario) { s.Traffic.Matrix = matrix(5) },
			func(s *scenario.Scenario) { s.Traffic.Matrix = matrix(2) },
		},
		`^Node pairs: by a matrix of 2 pairs$`: {
			func(s *scenario.Scenario) { s.Traffic.Matrix = matrix(5) }, unchanged,
		},
	} {
		a, b := own.Clone(), own.Clone()
		edits[0](a)
		edits[1](b)
		wantMatch(t, Differences(a, b), want)
	}
	own.Network.Custom.Links[0].Metres = 900_000
	labels := Overlay{Runs: []Results{{Scenario: builtin}, {Scenario: own}}}.Labels()
	wantMatch(t, strings.Join(labels, "; "), `^A, link WA – \w+ 1,050 km; B, link WA – \w+ 900 km$`)
}

func TestAMeasureThatAStoredRunLacksIsMissingEverywhere(t *testing.T) {
	r, _ := simulated(t, small+`"traffic": {"loads": [1, 30, 60]}`)
	lacking := measureOf("bbp")
	lacking.Of = measureOf("mean_gsnr_db").Of
	f := r.Figures(lacking, true, Cut{})
	shown := func(cell Cell) bool { return cell.Value != notMeasured }
	if f.Table.has(shown) || r.Carried(lacking).has(shown) || len(f.Chart.Series[0].Samples) > 0 {
		t.Errorf("got %v and %v", f.Table, r.Carried(lacking))
	}
	wantMatch(t, f.Finding, "^This run has no figures for")
}
