package sim

import "eonlab/engine/internal/sums"

// Job is one replication of one algorithm at one load.
//
// The msgpack keys, here and in Result, are the format of stored runs: never change or reuse one.
type Job struct {
	Algorithm   int     `msgpack:"a"` // a position in Scenario.Algorithms
	LoadErlang  float64 `msgpack:"l"`
	Replication int     `msgpack:"r"`           // from 0
	Variant     int     `msgpack:"v,omitempty"` // a position in Sweep.Values; 0 without a sweep
}

// Result is what one job counted after its warm-up. The scenario and the job fix all of it
// but Nanoseconds, and Labels, which a later release may lower.
type Result struct {
	Job Job `msgpack:"j"`

	Requests       int64   `msgpack:"n"`
	Blocked        int64   `msgpack:"b"`
	RequestedSlots int64   `msgpack:"w"` // the requests' widths, summed
	BlockedSlots   int64   `msgpack:"x"`
	RequestsByRate []int64 `msgpack:"p"` // in the order of Scenario.LineRates
	BlockedByRate  []int64 `msgpack:"q"`
	// BlockedByCause is indexed by Cause, and may end after Undecided. Without Run.Causes, only Undecided is counted.
	BlockedByCause []int64 `msgpack:"c"`

	SFR         float64   `msgpack:"f"` // the share of slots in free runs too short for any width
	Utilisation float64   `msgpack:"u"` // the share of slots in use
	LinkUse     []float32 `msgpack:"k"` // the same per link, sampled every 256 requests
	Hops        int64     `msgpack:"h"` // summed over the accepted requests
	Km          float64   `msgpack:"m"` // likewise
	Labels      int64     `msgpack:"e"` // partial paths expanded

	// Sums holds the tallies of the other measures, which package experiment reads. One that was not measured has no
	// entry.
	Sums sums.ByName `msgpack:"z,omitempty"`

	// Nanoseconds is the time taken by all Served requests, which include the warm-up.
	// It leaves out preparation and the search for causes.
	Nanoseconds int64 `msgpack:"t"`
	Served      int64 `msgpack:"s"`
}
