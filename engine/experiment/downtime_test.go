package experiment

import (
	"math"
	"testing"

	"eonlab/engine/internal/sums"
	"eonlab/engine/sim"
)

func pointWithDowntime(perMillion ...float64) (p Point) {
	for replication, down := range perMillion {
		result := &sim.Result{
			Job: sim.Job{Replication: replication}, Sums: sums.ByName{sums.Down: down, sums.Lived: 1e6},
		}
		p.Results = append(p.Results, result)
	}
	return p
}

func TestNinesAreComparedOverReplicationsWithNoOutageToo(t *testing.T) {
	nines, _ := FindMeasure("availability_nines")
	minutes, _ := FindMeasure("downtime_minutes")
	often := pointWithDowntime(4000, 4400, 3600, 4000)
	seldom := pointWithDowntime(0, 0, 16, 0)
	never := pointWithDowntime(0, 0, 0, 0)

	got := Compare(seldom, often, nines)
	inMinutes := Compare(seldom, often, minutes)
	if got.N != 4 || got.Sign() != 1 || math.Abs(got.Mean-3) > 1e-9 {
		t.Errorf("a thousandth of the downtime gives %+v, want 3 more nines", got)
	}
	if math.Abs(inMinutes.Mean+3996*0.5256) > 1e-6 ||
		math.Abs(got.HalfWidth/got.Mean+inMinutes.HalfWidth/inMinutes.Mean) > 1e-9 {
		t.Errorf("the difference is %+v in nines, and %+v in minutes", got, inMinutes)
	}
	if e := Compare(often, never, nines); e.N != 4 || e.Sign() != -1 {
		t.Errorf("against no outage at all: %+v", e)
	}
	for _, p := range []Point{never, often} {
		if e := Compare(p, p, nines); e != (Estimate{N: 4}) {
			t.Errorf("a point against itself: %+v", e)
		}
	}
}
