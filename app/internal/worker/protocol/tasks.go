package protocol

import (
	"time"

	"eonlab/app/internal/present/answer"
	"eonlab/app/internal/present/breakdown"
	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/storage/archive"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// The tasks. Each has one line in package work's table.
var (
	// Replicate does one job.
	Replicate = Task[Replication, sim.Result]{"replicate"}
	// Detail does one job again, for its figures by link and by pair, and Lightpaths for its lightpaths.
	Detail     = Task[Replication, sim.Detail]{"detail"}
	Lightpaths = Task[Replication, breakdown.Lit]{"lightpaths"}
	// Reach finds how far each rate of an encoded scenario gets.
	Reach = Task[[]byte, []sim.RateReach]{"reach"}
	// SuggestLoads finds the loads worth simulating for an encoded scenario.
	SuggestLoads = Task[[]byte, answer.Suggestion]{"suggest-loads"}
	// EnclosingLoads finds the loads from which the load carried can be read, for an encoded scenario.
	EnclosingLoads = Task[[]byte, []float64]{"enclosing-loads"}
	// EstimateTime tries a run for a moment, and says how long all of it would take.
	EstimateTime = Task[PlannedRun, time.Duration]{"estimate-time"}
	// ReadRuns reads a file of exported runs.
	ReadRuns = Task[[]byte, archive.Contents]{"read-runs"}
	// ReadFile reads a network or a scenario.
	ReadFile = Task[[]byte, File]{"read-file"}
	// PeakMemory gives the most bytes that a worker has held, for the benchmark.
	PeakMemory = Task[struct{}, uint64]{"peak-memory"}
	// Arrange lays out a network.
	Arrange = Task[*network.Network, figure.Layout]{"arrange"}
)

// Replication is a job with its scenario.
type Replication struct {
	Settings []byte // from Scenario.MarshalBinary; a worker compares it with the last, to keep what it has prepared
	Job      sim.Job
	// Listed asks Lightpaths for a list as well as the counts.
	Listed bool `msgpack:",omitempty"`
}

// PlannedRun is an encoded scenario, with the number of workers that would run it.
type PlannedRun struct {
	Settings []byte
	Workers  int
}

// File is what a file held: a scenario, or else a reading of it as a network.
type File struct {
	Scenario *scenario.Scenario
	Note     string // on how the scenario's text was decoded
	Reading  Reading
}
