package protocol

import (
	"encoding/binary"
	"errors"
	"math"
	"slices"

	"eonlab/engine/sim"
)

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

// PackedLightpaths is lightpaths as varints. There are hundreds in each of dozens of frames a second, which is too
// many for reflection.
type PackedLightpaths struct {
	Numbers []byte
	Formats []string
}

const (
	carryingFlag = 1 << iota
	downFlag
	// stepsPerDb is finer than anything that is shown.
	stepsPerDb = 1e6
)

// PackLightpaths keeps their order.
func PackLightpaths(paths []sim.Lightpath) PackedLightpaths {
	packed := PackedLightpaths{Numbers: make([]byte, 0, 28*len(paths))}
	put := func(values ...int) {
		for _, value := range values {
			packed.Numbers = binary.AppendVarint(packed.Numbers, int64(value))
		}
	}
	steps := func(db float64) int { return int(math.Round(db * stepsPerDb)) }
	for _, path := range paths {
		format, flags := slices.Index(packed.Formats, path.Format), 0
		if format < 0 {
			format, packed.Formats = len(packed.Formats), append(packed.Formats, path.Format)
		}
		if path.Carrying {
			flags |= carryingFlag
		}
		if path.Down {
			flags |= downFlag
		}
		put(len(path.Path), len(path.Fibres), len(path.GsnrDb), format, flags,
			path.Request, path.Rate, path.FirstSlot, path.WidthSlots, int(path.Role), steps(path.ThresholdDb))
		put(path.Path...)
		put(path.Fibres...)
		for _, db := range path.GsnrDb {
			put(steps(db))
		}
	}
	return packed
}

// Unpack undoes PackLightpaths.
func (p PackedLightpaths) Unpack() ([]sim.Lightpath, error) {
	const headLength = 11
	errDamaged := errors.New("a worker's list of lightpaths is damaged")
	values := make([]int, 0, len(p.Numbers))
	for packed := p.Numbers; len(packed) > 0; {
		value, length := binary.Varint(packed)
		if length <= 0 {
			return nil, errDamaged
		}
		values, packed = append(values, int(value)), packed[length:]
	}
	take := func(count int) (taken []int) {
		taken, values = values[:count:count], values[count:]
		return taken
	}
	paths := make([]sim.Lightpath, 0, len(values)/(headLength+5))
	for len(values) >= headLength {
		head := take(headLength)
		nodes, fibres, levels, format, flags := head[0], head[1], head[2], head[3], head[4]
		if min(nodes, fibres, levels, format) < 0 || max(nodes, fibres, levels, nodes+fibres+levels) > len(values) || format >= len(p.Formats) {
			return nil, errDamaged
		}
		path := sim.Lightpath{
			Format: p.Formats[format], Carrying: flags&carryingFlag != 0, Down: flags&downFlag != 0,
			Request: head[5], Rate: head[6], FirstSlot: head[7], WidthSlots: head[8], Role: sim.Role(head[9]), ThresholdDb: float64(head[10]) / stepsPerDb,
			Path: take(nodes), Fibres: take(fibres),
		}
		for _, steps := range take(levels) {
			path.GsnrDb = append(path.GsnrDb, float64(steps)/stepsPerDb)
		}
		paths = append(paths, path)
	}
	if len(values) > 0 {
		return nil, errDamaged
	}
	return paths, nil
}
