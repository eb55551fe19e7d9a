package routing

import (
	"iter"
	"math"

	"eonlab/engine/internal/portable"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/variables"
)

// Context is what a router may know besides the spectrum. Using none of it costs nothing.
type Context struct {
	// Request and Purpose describe the search in hand.
	Request func() variables.Request
	Purpose func() Purpose
	// Random is the seed of a stream that nothing else draws from.
	Random portable.Random
	// Departures returns the table of when slots are freed. It is kept up to date from the first call on.
	Departures func() *spectrum.Departures
	// Crosstalk is that of a block's worst slot and stretch along a path, as a ratio. It is 0 without adjacent cores.
	Crosstalk func(fibres []int32, start, width int) float64
	// Live yields the lightpaths that are up and could carry traffic away from a node, oldest first.
	// It is nil in a scenario that does not count equipment, and so is Ride.
	Live func(from int32) iter.Seq[LiveLightpath]
	// Ride gives the request in hand the live lightpath with that serial, or says why it cannot have it.
	// The router must then answer NotFound.
	Ride func(serial int64) error
}

// Purpose is what a path is looked for.
type Purpose uint8

// The purposes.
const (
	ForWorking Purpose = iota // a new lightpath
	ForBackup
	ForMoving // a live lightpath, after a cut or to make room
)

// LiveLightpath is a lightpath as a router sees it. Fibres lead from From to To, in a buffer that the next one reuses.
type LiveLightpath struct {
	Serial             int64
	From, To           int32
	Fibres             []int32
	LineGbps, UsedGbps float64
	Until              float64 // when its last rider leaves
}

// RoomGbps is what no request uses of its line rate. It is exact to a kb/s, as the engine's own sums are.
func (l LiveLightpath) RoomGbps() float64 { return math.Round((l.LineGbps-l.UsedGbps)*1e6) / 1e6 }

// Printing is a router that has something to say of its decisions.
type Printing interface {
	Router
	// Printed lists the lines since ClearPrinted. Only read them.
	Printed() []string
	ClearPrinted()
}

// Remembering is a router whose answers may depend on earlier requests. Watch goes back by starting it afresh.
type Remembering interface {
	Router
	Remembers() bool
}
