package protocol

import "eonlab/engine/sim"

// The tasks of the Watch view.
var (
	// Watch goes to a step and describes it.
	Watch = Task[Move, Scene]{"watch"}
	// CheckTrace reads a trace, and counts its requests.
	CheckTrace = Task[Material, int]{"check-trace"}
	// WriteTrace writes a job's requests as a trace.
	WriteTrace = Task[Replication, []byte]{"write-trace"}
)

// Material is the bulky part of what is watched.
type Material struct {
	Settings []byte // from Scenario.MarshalBinary
	Trace    []byte // as uploaded
}

// Source is where requests come from.
type Source uint8

// The sources.
const (
	Drawn    Source = iota // at random, as in a replication of the experiment
	Traced                 // from Material.Trace
	HandOnly               // there are none but the actions
)

// Choice is what is played, of all that a Material allows.
type Choice struct {
	Algorithms  []int // one, or two side by side
	Source      Source
	LoadErlang  float64
	Replication int // from 0
	Actions     []sim.Action
}

// Until is what a Move looks for after its step.
type Until uint8

// The things to look for.
const (
	Nothing   Until = iota
	AnyBlocks       // a request that is blocked
	OneBlocks       // a request that only one of two algorithms blocks
	LinkIsCut       // a step with a cut, or with one just before it
	AnyMoves        // a request for which other connections are moved
)

// Move says all that is needed to answer it, so a worker's memory is only a cache and may be lost.
type Move struct {
	// Edition names the Material, which is left out once the worker is thought to have it.
	Edition  int
	Material *Material
	Choice   Choice
	Step     int
	Until    Until
	Explain  int // which of Choice.Algorithms to explain, or -1
}

// Scene is the network after one step, under each algorithm.
type Scene struct {
	NeedsMaterial bool // nothing else is set: ask again, with it
	Lanes         []Lane
	Explanation   *sim.Explanation
	NotFound      bool         // nothing met Until, so this is the Move's own step
	Halted        string       // why the simulation cannot go past this step
	Fault         *ScriptFault // set if that is a script's mistake
}

// ScriptFault is a script's mistake, with what led up to it.
type ScriptFault struct {
	Algorithm      int
	Line           int // from 1, or 0
	Request, Cause string
	Printed        []string
}

// Lane is one algorithm's part of a Scene.
type Lane struct {
	Frame      sim.Frame // without its lightpaths and its counts by rate
	Lightpaths PackedLightpaths
	// Before is where the connections were that a step by hand released, or sent along new paths.
	Before []sim.Lightpath
}
