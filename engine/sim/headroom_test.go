package sim

import (
	"fmt"
	"testing"

	"eonlab/engine/scenario"
)

// blockedUnder counts the requests that SFPS blocks with the usual modulations.
func blockedUnder(network, signal string, rates int, loadErlang float64) int64 {
	s := parse(fmt.Sprintf(`{"network": %s, "traffic": {"unreachable": "block"}, "run": {"requests": 2000}}`, network))
	s.Rates = scenario.SignalRateTable().Rates[:rates]
	s.Algorithms = []scenario.Algorithm{{}}
	s.Signal = scenario.DefaultSignal()
	if signal != "full" {
		s.Signal.Neighbours = scenario.ActualNeighbours
	}
	if signal == "headroom" {
		s.Signal.HeadroomDb = 0.5
	}
	return must(must(Prepare(s)).Replicate(Job{LoadErlang: loadErlang}, nil)).Blocked
}

func TestHeadroomKeepsANearlyEmptyLinkFromBlocking(t *testing.T) {
	link := func(km int) string {
		return fmt.Sprintf(`{"nodes": [{"id": "A"}, {"id": "B"}], "links": [{"from": "A", "to": "B", "km": %d}]}`, km)
	}
	if blocked := blockedUnder(link(750), "actual", 1, 10); blocked < 1000 {
		t.Errorf("with no headroom, only %d of 2,000 are blocked", blocked)
	}
	for km := 350; km <= 3000; km += 50 {
		if blocked := blockedUnder(link(km), "headroom", 1, 10); blocked > 0 {
			t.Errorf("%d km: %d are blocked", km, blocked)
		}
	}
}

func TestWithHeadroomActualNeighboursBlockNoMoreThanAFullBand(t *testing.T) {
	full := blockedUnder(`"usnet"`, "full", 3, 300)
	if with := blockedUnder(`"usnet"`, "headroom", 3, 300); with > full {
		t.Errorf("%d are blocked, against %d with a full band", with, full)
	}
}
