// Package placing is what the simulator lends to the planner, so that both decide with the one engine.
package placing

import (
	"eonlab/engine/internal/connection"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/traffic"
)

// Engine is a scenario made ready.
type Engine struct {
	Tables *paths.Tables
	Rates  []traffic.Rate
	// Start sets one of the scenario's algorithms to work on an empty network.
	Start func(algorithm int) (Placer, error)
}

// Request is a connection that never leaves. Its fields are positions.
type Request struct{ From, To, Rate int32 }

// Placer serves requests one by one.
type Placer interface {
	// Place serves a request, or gives the name of the cause for which it is blocked.
	Place(Request) (cause string, err error)
	// Clear empties the network.
	Clear()
	// Legs gives the working path of each request since Clear, in their order; nil for one that was blocked.
	Legs() [][]connection.Leg
	// Backups is Legs for the backup paths.
	Backups() [][]connection.Leg
	// HoldsSlots is false for a yardstick that only counts slots.
	HoldsSlots() bool
}
