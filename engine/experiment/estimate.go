package experiment

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/stat/distuv"
)

// Estimate is a mean over N replications, with the half-width of its 95% Student-t interval.
// With N below 2 there is no interval, and with N of 0 no mean; those fields are then 0.
type Estimate struct {
	Mean, HalfWidth float64
	N               int
}

// HasInterval reports whether HalfWidth means anything.
func (e Estimate) HasInterval() bool { return e.N > 1 }

// Sign is -1 or 1 if the whole interval lies below or above zero, and else 0.
func (e Estimate) Sign() int {
	if !e.HasInterval() || math.Abs(e.Mean) <= e.HalfWidth {
		return 0
	}
	return int(math.Copysign(1, e.Mean))
}

// EstimateOf summarises independent samples, leaving out any NaN.
func EstimateOf(samples []float64) Estimate {
	samples = slices.DeleteFunc(slices.Clone(samples), math.IsNaN)
	e := Estimate{N: len(samples)}
	if e.N == 0 {
		return e
	}
	// These sums are ours because gonum's have assembly, whose last bits differ from the browser's.
	for _, sample := range samples {
		e.Mean += sample
	}
	e.Mean /= float64(e.N)
	if e.HasInterval() {
		squares := 0.0
		for _, sample := range samples {
			squares += float64((sample - e.Mean) * (sample - e.Mean))
		}
		e.HalfWidth = studentT(e.N-1) * math.Sqrt(squares/float64(e.N*(e.N-1)))
	}
	return e
}

// quantiles keeps studentT by its degrees of freedom, since a live chart asks for it often.
var quantiles sync.Map

// studentT is the 97.5% quantile. It is rounded, so that it is the same on every machine.
func studentT(degrees int) float64 {
	kept, _ := quantiles.Load(degrees)
	quantile, known := kept.(float64)
	if !known {
		quantile = math.Round(distuv.StudentsT{Sigma: 1, Nu: float64(degrees)}.Quantile(0.975)*1e8) / 1e8
		quantiles.Store(degrees, quantile)
	}
	return quantile
}
