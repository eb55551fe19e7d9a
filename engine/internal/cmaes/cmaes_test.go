package cmaes

import (
	"math"
	"testing"
)

// Rosenbrock's valley is narrow and curved, so a search that did not learn its shape would not get to the end.
func TestItFindsTheEndOfRosenbrocksValley(t *testing.T) {
	search := New(4, 12, 1)
	for range 300 {
		var values []float64
		for _, x := range search.Ask() {
			value := 0.0
			for i := range len(x) - 1 {
				valley := x[i+1] - x[i]*x[i]
				value += 100*valley*valley + (1-x[i])*(1-x[i])
			}
			values = append(values, value)
		}
		search.Tell(values)
	}
	for _, x := range search.Mean {
		if math.Abs(x-1) > 1e-4 {
			t.Fatalf("it ended at %v", search.Mean)
		}
	}
}
