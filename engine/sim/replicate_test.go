package sim

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"
	"time"

	"eonlab/engine/internal/sums"
	"eonlab/engine/internal/traffic"
)

func erlangB(load float64, servers int) float64 {
	blocking := 1.0
	for n := 1; n <= servers; n++ {
		blocking = load * blocking / (float64(n) + load*blocking)
	}
	return blocking
}

func TestOneLinkFollowsErlangB(t *testing.T) {
	for _, c := range []struct {
		settings      string
		load, offered float64
	}{
		{`"fibres": "shared"`, 7, 7},
		{`"fibres": "shared"`, 15, 15},
		{`"fibres": "per-direction"`, 16, 8},
		{`"traffic": {"truncateHolding": true}`, 12, 12 * (1 - 2/(math.Exp(2)-1))},
	} {
		m := prepare(`{` + oneLink + `,` + c.settings + `, "spectrum": {"slots": 40},
			"rates": [{"gbps": 100, "formats": [{"widthGHz": 50}]}], "run": {"requests": 1000000}}`)
		r := must(m.Replicate(Job{Algorithm: 4, LoadErlang: c.load}, nil))
		want := erlangB(c.offered, 10)
		if got := float64(r.Blocked) / float64(r.Requests); math.Abs(got-want) > 0.002 {
			t.Errorf("%s at %g E: blocking %.4f, want %.4f", c.settings, c.load, got, want)
		}
		if perFibre := float64(m.layout.Fibres) * 100 * c.offered; math.Abs(r.Sums[sums.OfferedGbps]-perFibre) > 1e-6 ||
			math.Abs(r.Sums[sums.CarriedGbps]/perFibre-(1-want)) > 0.002 {
			t.Errorf("%s at %g E: the sums are %v", c.settings, c.load, r.Sums)
		}
		if use := c.offered * (1 - want) / 10; math.Abs(r.Utilisation-use) > 0.003 || math.Abs(float64(r.LinkUse[0])-use) > 0.01 {
			t.Errorf("%s at %g E: use %.4f and %.4f, want %.4f", c.settings, c.load, r.Utilisation, r.LinkUse[0], use)
		}
	}
}

func timeless(r Result) Result {
	r.Nanoseconds = 0
	return r
}

func TestAJobDependsOnNothingElse(t *testing.T) {
	alone := prepare(`{"algorithms": [{"assignment": "rf"}], "traffic": {"loads": [700]}, "run": {"requests": 2000, "causes": true}}`)
	among := prepare(`{"algorithms": [{"routing": "ksp"}, {"assignment": "rf"}], "run": {"requests": 2000, "causes": true}}`)
	rival := must(among.Replicate(Job{Algorithm: 0, LoadErlang: 700, Replication: 3}, nil))
	want, got := must(alone.Replicate(Job{Algorithm: 0, LoadErlang: 700, Replication: 3}, nil)), must(among.Replicate(Job{Algorithm: 1, LoadErlang: 700, Replication: 3}, nil))
	if got.Job = want.Job; !reflect.DeepEqual(timeless(got), timeless(want)) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if !reflect.DeepEqual(rival.RequestsByRate, want.RequestsByRate) || rival.RequestedSlots != want.RequestedSlots {
		t.Error("two algorithms met different requests")
	}
	if other := must(alone.Replicate(Job{Algorithm: 0, LoadErlang: 700, Replication: 4}, nil)); reflect.DeepEqual(other.RequestsByRate, want.RequestsByRate) {
		t.Error("two replications met the same requests")
	}
	if rival.BlockedByCause[Missed] == 0 || want.BlockedByCause[Missed] != 0 || want.BlockedByCause[Capacity]+want.BlockedByCause[Fragmentation] != want.Blocked {
		t.Errorf("causes: KSP %v, SFPS %v of %d", rival.BlockedByCause, want.BlockedByCause, want.Blocked)
	}
}

// On this line, 400 Gb/s joins only a and b: 2 of the 6 ordered pairs.
const line = `"network": {"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}],
	"links": [{"from": "a", "to": "b", "km": 800}, {"from": "b", "to": "c", "km": 801}]}, "run": {"requests": 60000, "causes": true}`

func TestTheReadingsOfAnUnreachableRequest(t *testing.T) {
	const rare = `, "matrix": [{"from": "a", "to": "b", "weight": 1e-9}, {"from": "a", "to": "c"}]`
	for _, c := range []struct {
		traffic        string
		share, blocked float64
	}{
		{`"redraw"`, 1.0 / 7, 0}, {`"redraw-pair"`, 1.0 / 3, 0}, {`"block"`, 1.0 / 3, 2.0 / 9}, {`"redraw-pair"` + rare, 1.0 / 3, 0},
	} {
		m := prepare(`{` + line + `, "traffic": {"unreachable": ` + c.traffic + `}}`)
		r, reach := must(m.Replicate(Job{LoadErlang: 1}, nil)), must(m.Reach(nil))[2]
		share, blocked := float64(r.RequestsByRate[2])/60000, float64(r.BlockedByCause[OutOfReach])/60000
		if math.Abs(share-c.share) > 0.007 || math.Abs(blocked-c.blocked) > 0.007 || r.Blocked != r.BlockedByCause[OutOfReach] {
			t.Errorf("%s: 400 Gb/s is %.3f of the requests, and %.3f are blocked", c.traffic, share, blocked)
		}
		unreachable, redrawn := 2.0/9, r.Sums[sums.Unreachable]
		if strings.Contains(c.traffic, "matrix") {
			unreachable = 1.0 / 3
		} else if c.blocked > 0 {
			redrawn = 0
		}
		if math.Abs(r.Sums[sums.Unreachable]/60000-unreachable) > 0.007 || r.Sums[sums.Redrawn] != redrawn {
			t.Errorf("%s: the sums are %v", c.traffic, r.Sums)
		}
		if math.Abs(reach.TrafficShare-c.share) > 1e-9 || reach.PairShare != 1.0/3 {
			t.Errorf("%s: foretold %+v", c.traffic, reach)
		}
	}
}

func TestWeightsShapeTheTraffic(t *testing.T) {
	m := prepare(`{` + line + `, "rates": [{"gbps": 1, "weight": 3, "formats": [{"widthGHz": 1}]},
		{"gbps": 2, "weight": 0, "formats": [{"widthGHz": 1}]}, {"gbps": 3, "formats": [{"widthGHz": 1}]}],
		"traffic": {"matrix": [{"from": "a", "to": "b", "weight": 4}, {"from": "c", "to": "a"}]}}`)
	r := must(m.Replicate(Job{LoadErlang: 1}, nil))
	if share, hops := float64(r.RequestsByRate[0])/60000, float64(r.Hops)/60000; math.Abs(share-0.75) > 0.007 || r.RequestsByRate[1] != 0 || math.Abs(hops-1.2) > 0.007 {
		t.Errorf("requests by rate %v, mean hops %g", r.RequestsByRate, hops)
	}
}

func TestAnEndlessRedrawIsRefusedBeforeTheRun(t *testing.T) {
	m := prepare(`{` + line + `, "traffic": {"unreachable": "redraw-pair", "matrix": [{"from": "b", "to": "c"}]}}`)
	if _, err := m.Replicate(Job{LoadErlang: 1}, nil); err == nil || !strings.Contains(err.Error(), "400 Gb/s reaches no pair") {
		t.Errorf("got %v", err)
	}
}

func TestProgressCanStopAJobOrItsPreparation(t *testing.T) {
	m := prepare(`{}`)
	for algorithm, preparing := range []bool{false, true} { // the second is MIR
		var heard Progress
		_, err := m.Replicate(Job{Algorithm: algorithm, LoadErlang: 100}, func(p Progress) bool { heard = p; return false })
		if !errors.Is(err, ErrStopped) || heard.Preparing != preparing {
			t.Errorf("algorithm %d: %v after %+v", algorithm, err, heard)
		}
	}
}

func TestSlowRequestsAreReportedOneByOneAndGiveTheSameFigures(t *testing.T) {
	defer func(usual time.Duration) { progressEvery = usual }(progressEvery)
	progressEvery = 0 // so that every request is too slow
	m, job, reports := prepare(`{"run": {"requests": 700, "causes": true}}`), Job{LoadErlang: 900}, 0
	want := must(m.Replicate(job, nil))
	got := must(m.Replicate(job, func(Progress) bool { reports++; return true }))
	if got.Nanoseconds = want.Nanoseconds; int64(reports) != want.Served || !reflect.DeepEqual(got, want) {
		t.Errorf("after %d reports, got\n%+v\nwant\n%+v", reports, got, want)
	}
}

func TestServingARequestAllocatesNothing(t *testing.T) {
	for _, algorithm := range everyAlgorithm() {
		m := prepare(fmt.Sprintf(`{"network": "mesh15", "spectrum": {"slots": 70}, "algorithms": [%s], "run": {"causes": true}}`, algorithm))
		s, stream, err := m.startJob(Job{LoadErlang: 100}, nil)
		if err != nil {
			t.Fatal(err)
		}
		batch := make([]traffic.Request, traffic.Batch)
		s.counting, s.diagnosing, s.links = true, true, newLinkUse(m.tables.Graph)
		serve := func() {
			s.commit()
			stream.Fill(batch)
			if err := s.serve(batch); err != nil {
				t.Fatal(err)
			}
		}
		for range 100 { // until the tables are full and the buffers have grown
			serve()
		}
		if perBatch := testing.AllocsPerRun(40, serve); perBatch > 0 {
			t.Errorf("%s: %g allocations per %d requests", algorithm, perBatch, len(batch))
		}
	}
}
