package sim

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"eonlab/engine/internal/sums"
	"eonlab/engine/scenario"
)

// networkOf writes links such as "a-b:100 b-c:200".
func networkOf(links string) string {
	var nodes, written []string
	for link := range strings.FieldsSeq(links) {
		from, to, km := link[:1], link[2:3], link[4:]
		nodes = append(nodes, fmt.Sprintf(`{"id": %q}`, from), fmt.Sprintf(`{"id": %q}`, to))
		written = append(written, fmt.Sprintf(`{"from": %q, "to": %q, "km": %s}`, from, to, km))
	}
	slices.Sort(nodes)
	return fmt.Sprintf(`"network": {"nodes": [%s], "links": [%s]}`, strings.Join(slices.Compact(nodes), ","), strings.Join(written, ","))
}

const (
	ring    = "a-b:300 b-c:500 c-d:400 d-e:200 e-a:600"
	oneRate = `"rates": [{"gbps": 100, "formats": [{"widthGHz": 50}]}]`
)

func TestDedicatedProtectionOnARingFollowsErlangB(t *testing.T) {
	m := prepare(`{` + networkOf(ring) + `, "fibres": "shared", "spectrum": {"slots": 40}, ` + oneRate + `,
		"algorithms": [{"protection": "dedicated"}, {"routing": "ksp", "k": 1, "protection": "dedicated"}], "run": {"requests": 150000}}`)
	for algorithm, load := range []float64{7, 12} {
		r := must(m.Replicate(Job{Algorithm: algorithm, LoadErlang: load}, nil))
		if got, want := float64(r.Blocked)/float64(r.Requests), erlangB(load, 10); math.Abs(got-want) > 0.004 {
			t.Errorf("at %g E: blocking %.4f, want %.4f", load, got, want)
		}
	}
}

func TestAvailabilityFollowsTheSeriesAndParallelFormulas(t *testing.T) {
	const cuts, repairHours = 100.0, 4.0
	up := func(kms ...float64) float64 {
		all := 1.0
		for _, km := range kms {
			all /= 1 + cuts*km/1000*repairHours/(365*24)
		}
		return all
	}
	series, parallel := 1-up(300, 500), (1-up(300, 500))*(1-up(400, 200, 600))
	m := prepare(fmt.Sprintf(`{%s, %s, "traffic": {"matrix": [{"from": "a", "to": "c", "weight": 1}]}, "run": {"requests": 3000},
		"failures": {"cutsPer1000KmYear": %g, "repairHours": %g, "holdingDays": 100},
		"algorithms": [{"cost": "km"}, {"cost": "km", "protection": "dedicated"}, {"cost": "km", "protection": "restore"}]}`, networkOf(ring), oneRate, cuts, repairHours))
	// A request that comes while the short way is down takes the long one, which is down more often.
	long := 1 - up(400, 200, 600)
	unprotected := (series*(1-series) + long*series*(1-long)) / (1 - parallel)
	var cutsMet []float64
	for algorithm, want := range []float64{unprotected, parallel, parallel} {
		r := must(m.Replicate(Job{Algorithm: algorithm, LoadErlang: 1}, nil))
		got := r.Sums[sums.Down] / r.Sums[sums.Lived]
		if t.Logf("down %.6f, and by the formula %.6f", got, want); math.Abs(got/want-1) > 0.05 {
			t.Errorf("algorithm %d was down for %.6f of the time, not %.6f", algorithm+1, got, want)
		}
		if survived := r.Sums[sums.Survived] / r.Sums[sums.Hit]; survived > 0 != (algorithm > 0) || survived == 1 {
			t.Errorf("with algorithm %d, %.3f of the hit connections carried on", algorithm+1, survived)
		}
		cutsMet = append(cutsMet, r.Sums[sums.Cuts])
	}
	if len(slices.Compact(cutsMet)) != 1 {
		t.Errorf("the algorithms met different cuts: %v", cutsMet)
	}
}

func TestEveryRouterServesTheTrapNetwork(t *testing.T) {
	// The shortest path, a-b-c-d, leaves no other. In the second network, avoiding its first links only leads into the trap again.
	for _, links := range []string{
		"a-b:1 b-c:1 c-d:1 a-e:5 e-c:5 b-f:5 f-d:5",
		"a-g:1 g-h:1 h-i:1 a-j:2 j-k:2 k-i:2 i-b:1 b-c:1 c-d:1 i-e:5 e-c:5 b-f:5 f-d:5",
	} {
		for _, router := range scenario.Routings() {
			for _, protection := range []string{"dedicated", "shared"} {
				m := prepare(fmt.Sprintf(`{%s, %s, "algorithms": [{"routing": %q, "protection": %q}]}`, networkOf(links), oneRate, router.Key, protection))
				paths := must(m.Replay(0, must(m.ReadTrace("0,1,a,d,100"))))[0].Lightpaths
				if len(paths) != 2 || meet(paths[0], paths[1]) {
					t.Errorf("%s with %s protection on %s gave %+v", router.Key, protection, links, paths)
				}
			}
		}
	}
}

func TestASharedBackupTakesSlotsThatItCanShare(t *testing.T) {
	m := prepare(`{` + networkOf("a-b:1 c-d:1 a-e:1 c-e:1 e-f:1 f-b:1 f-d:1") + `, "fibres": "shared", ` + oneRate + `, "algorithms": [{"cost": "km", "protection": "shared"}]}`)
	decisions := must(m.Replay(0, must(m.ReadTrace("0,9,a,b,100\n1,9,c,d,100\n2,9,a,b,100"))))
	first, apart, alongside := decisions[0].Lightpaths[1], decisions[1].Lightpaths[1], decisions[2].Lightpaths[1]
	if !overlap(first, apart) || overlap(first, alongside) {
		t.Errorf("the backups are %+v, %+v and %+v", first, apart, alongside)
	}
}

func TestWithConversionEverywhereOneSlotRequestsAreBlockedAsUnderPool(t *testing.T) {
	for _, router := range []string{`"routing": "sfps"`, `"routing": "ksp"`, `"routing": "msp"`} {
		blocked := func(assignment string, convert bool) int64 {
			m := prepare(fmt.Sprintf(`{"network": "nsfnet", "spectrum": {"slots": 16, "slotGHz": 50}, %s, "regenerators": {"share": 1, "convert": %t},
				"algorithms": [{%s, "assignment": %q}], "run": {"requests": 5000}}`, oneRate, convert, router, assignment))
			return must(m.Replicate(Job{LoadErlang: 110}, nil)).Blocked
		}
		if pool, converted, plain := blocked("pool", false), blocked("rf", true), blocked("rf", false); converted != pool || plain <= pool || pool == 0 {
			t.Errorf("%s: pool blocks %d, conversion %d, and no conversion %d", router, pool, converted, plain)
		}
	}
}

func TestUnderFullLoadNoiseActsAsAReachInWholeSpans(t *testing.T) {
	run := func(need, signal string) Result {
		m := prepare(fmt.Sprintf(`{%s, "spectrum": {"slots": 384}, "regenerators": {"nodes": ["c"]}, %s "traffic": {"unreachable": "block"},
			"rates": [{"gbps": 400, "formats": [{"name": "32-QAM", "widthGHz": 600, %s}]}], "algorithms": [{}], "run": {"requests": 3000}}`,
			networkOf("a-b:400 b-c:400 c-d:480 d-e:400 e-a:480"), signal, need))
		return must(m.Replicate(Job{LoadErlang: 15}, nil))
	}
	byKm, byNoise := run(`"reachKm": 800`, ""), run(`"snrDb": 16.16`, `"signal": {},`)
	if byKm.Blocked != byNoise.Blocked || byKm.Km != byNoise.Km || byKm.Sums[sums.Unreachable] == 0 {
		t.Errorf("by km %+v, by noise %+v", byKm, byNoise)
	}
}

func TestTheMeanGsnrIsThatOfTheLightpaths(t *testing.T) {
	p := must(prepare(`{"network": "nsfnet", "signal": {}, "algorithms": [{}], "rates": [{"gbps": 100, "formats": [
		{"name": "16-QAM", "widthGHz": 25, "snrDb": 13.24}, {"name": "QPSK", "widthGHz": 37.5, "snrDb": 6.73}]}]}`).Watch(Job{LoadErlang: 2}, nil))
	var gsnr, margin, narrow float64
	for step := 1; step <= 300; step++ {
		path := seek(t, p, step).Request.Lightpaths[0]
		gsnr, margin = gsnr+slices.Min(path.GsnrDb), margin+slices.Min(path.GsnrDb)-path.ThresholdDb+2
		if path.Format == "16-QAM" {
			narrow++
		}
	}
	sum := p.Frame().Counted.Sums
	if math.Abs(sum[sums.GsnrDb]-gsnr) > 1e-6 || math.Abs(sum[sums.MarginDb]-margin) > 1e-6 || sum[sums.OfFormat("16-QAM")] != narrow || narrow == 0 {
		t.Errorf("the sums are %v, and the lightpaths give %g, %g and %g", sum, gsnr, margin, narrow)
	}
}

func TestMovesMakeRoom(t *testing.T) {
	// After request 1 leaves, request 2 stands in the middle of the only link.
	const trace = "0,1,a,b,10\n0,9,a,b,10\n2,9,a,b,20"
	for algorithm, moved := range map[string]int{`{}`: 0, `{"defragment": true}`: 1, `{"repack": true}`: 1} {
		m := prepare(`{` + oneLink + `, "spectrum": {"slots": 3}, "algorithms": [` + algorithm + `],
			"rates": [{"gbps": 10, "formats": [{"widthGHz": 12.5}]}, {"gbps": 20, "formats": [{"widthGHz": 25}]}]}`)
		frame := seek(t, must(m.WatchTrace(0, must(m.ReadTrace(trace)), nil)), 3)
		if r := frame.Request; len(r.Moved) != moved || r.Path != nil != (moved > 0) || frame.Counted.Sums[sums.Moves] != float64(moved) {
			t.Errorf("%s gave %+v", algorithm, r)
		}
	}
}

func TestSitesPlacedByReachAreTheBestOfAllChoices(t *testing.T) {
	s := parse(`{"network": "nsfnet", "rates": [{"gbps": 100, "formats": [{"widthGHz": 50, "reachKm": 1500}]}], "regenerators": {"count": 2, "placement": "reach"}}`)
	share := func(s *scenario.Scenario) float64 { return must(must(Prepare(s)).Reach(nil))[0].PairShare }
	best, other, nodes := 0.0, s.Clone(), s.Topology().Nodes
	other.Regenerators = scenario.Regenerators{Count: 2}
	byDegree := share(other)
	for i := range nodes {
		for _, second := range nodes[:i] {
			other.Regenerators = scenario.Regenerators{Nodes: []string{nodes[i].ID, second.ID}}
			best = max(best, share(other))
		}
	}
	if got := share(s); got != best || got <= byDegree {
		t.Errorf("they join %.3f of the pairs; the best two join %.3f, and those by degree %.3f", got, best, byDegree)
	}
}
