// Package placing is what the simulator lends to the planner, so that both decide with the one engine.
package placing

import (
	"eonlab/engine/internal/diagnosis"
	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/traffic"
)

// Engine is a scenario made ready.
type Engine struct {
	Tables *paths.Tables
	Rates  []traffic.Rate
	// PricedRates has every format of Scenario.LineRates, those that are only cheaper too, each with its own reach.
	PricedRates func() []traffic.Rate
	// Start sets one of the scenario's algorithms to work on an empty network.
	Start func(algorithm int) (Placer, error)
}

// Request is a connection that never leaves. Its fields are positions.
type Request struct{ From, To, Rate int32 }

// Placer serves requests one by one.
type Placer interface {
	// Serve gives a request one lightpath, or the cause for which it is blocked.
	Serve(Request) (served bool, cause diagnosis.Cause, err error)
	// Clear empties the network.
	Clear()
	// Legs gives the working path of each request since Clear, in their order; nil for one that was blocked.
	Legs() [][]lightpath.Leg
	// Backups is Legs for the backup paths.
	Backups() [][]lightpath.Leg
	// HoldsSlots is false for a yardstick that only counts slots.
	HoldsSlots() bool
}
