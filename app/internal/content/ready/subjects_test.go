package ready

import (
	"os"
	"testing"

	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// blockedSlots runs a file that sweeps the full band against actual neighbours, with the page's headroom.
func blockedSlots(t *testing.T, name string) (full, actual int64) {
	t.Helper()
	check := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	content, err := os.ReadFile("testdata/" + name)
	check(err)
	s, err := scenario.Parse(content)
	check(err)
	s.Signal.HeadroomDb = HeadroomDb
	var blocked [2]int64
	for i := range blocked {
		variant, err := s.Variant(i)
		check(err)
		model, err := sim.Prepare(variant)
		check(err)
		for replication := range s.Run.Replications {
			result, err := model.Replicate(sim.Job{LoadErlang: s.Traffic.Loads[0], Replication: replication}, nil)
			check(err)
			blocked[i] += result.BlockedSlots
		}
	}
	return blocked[0], blocked[1]
}

func TestWithThePagesHeadroomActualNeighboursLookNoWorseThanTheyAre(t *testing.T) {
	if _, actual := blockedSlots(t, "actual-one-link.json"); actual > 0 {
		t.Errorf("one nearly empty link blocks %d slots", actual)
	}
	if full, actual := blockedSlots(t, "actual-usnet.json"); actual > full {
		t.Errorf("USNET blocks %d slots, against %d under a full band", actual, full)
	}
}
