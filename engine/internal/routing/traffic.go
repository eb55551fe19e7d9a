package routing

import (
	"iter"

	"eonlab/engine/internal/paths"
)

// Traffic is what the scenario says of requests, for a router that looks ahead.
type Traffic struct {
	Rates []RateShare
	// Pairs yields each ordered pair that has traffic.
	Pairs iter.Seq[PairShare]
	// MeanHolding is in the unit of the requests' times.
	MeanHolding float64
}

// RateShare is a line rate, and how often it is asked for relative to the others.
type RateShare struct {
	Weight  float64
	Formats []paths.Format
}

// PairShare is an ordered pair, and how often it is asked for relative to the others.
type PairShare struct {
	From, To int32
	Weight   float64
}
