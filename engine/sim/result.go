package sim

// Cause is why a request was blocked.
type Cause uint8

// The causes. A request has the first that applies, judged over all loop-free paths and all its formats.
const (
	OutOfReach    Cause = iota // no path is within reach
	Missed                     // a feasible path existed, which the router did not find
	Capacity                   // every path within reach has a fibre with too few free slots
	Fragmentation              // some path has enough free slots, but not the same adjacent ones
	Undecided                  // its searches were given up after a million labels
)

var causeNames = [...]string{"reach", "missed", "capacity", "fragmentation", "undecided"}

// Causes lists every cause, in order.
func Causes() []Cause { return []Cause{OutOfReach, Missed, Capacity, Fragmentation, Undecided} }

func (c Cause) String() string {
	if int(c) >= len(causeNames) {
		return "unknown"
	}
	return causeNames[c]
}

// Job is one replication of one algorithm at one load.
//
// The msgpack keys, here and in Result, are the format of stored runs: never change or reuse one.
type Job struct {
	Algorithm   int     `msgpack:"a"` // a position in Scenario.Algorithms
	LoadErlang  float64 `msgpack:"l"`
	Replication int     `msgpack:"r"` // from 0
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
	// BlockedByCause is indexed by Cause. Without Run.Causes, only Undecided is counted.
	BlockedByCause []int64 `msgpack:"c"`

	SFR         float64   `msgpack:"f"` // the share of slots in free runs too short for any width
	Utilisation float64   `msgpack:"u"` // the share of slots in use
	LinkUse     []float32 `msgpack:"k"` // the same per link, sampled every 256 requests
	Hops        int64     `msgpack:"h"` // summed over the accepted requests
	Km          float64   `msgpack:"m"` // likewise
	Labels      int64     `msgpack:"e"` // partial paths expanded

	// Nanoseconds is the time taken by all Served requests, which include the warm-up.
	// It leaves out preparation and the search for causes.
	Nanoseconds int64 `msgpack:"t"`
	Served      int64 `msgpack:"s"`
}
