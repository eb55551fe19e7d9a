package protocol

import (
	"encoding/binary"
	"errors"

	"eonlab/engine/sim"
)

// The tasks of the Watch view.
var (
	// Watch goes to a step and describes it.
	Watch = Task[Move, Scene]{"watch"}
	// CheckTrace reads a trace, and counts its requests.
	CheckTrace = Task[Material, int]{"check-trace"}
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
	NotFound      bool   // nothing met Until, so this is the Move's own step
	Halted        string // why the simulation cannot go past this step
}

// Lane is one algorithm's part of a Scene.
type Lane struct {
	Frame      sim.Frame      // without its lightpaths and its counts by rate
	Lightpaths []byte         // from PackLightpaths, in order of first slot
	Freed      *sim.Lightpath // what this step released
}

// PackLightpaths writes lightpaths as varints. There are hundreds in each of dozens of frames a second, which is too
// many for reflection.
func PackLightpaths(paths []sim.Lightpath) []byte {
	packed := make([]byte, 0, 24*len(paths))
	put := func(values ...int) {
		for _, value := range values {
			packed = binary.AppendVarint(packed, int64(value))
		}
	}
	for _, path := range paths {
		put(path.Request, path.Rate, path.FirstSlot, path.WidthSlots, len(path.Path), len(path.Fibres))
		put(path.Path...)
		put(path.Fibres...)
	}
	return packed
}

// UnpackLightpaths undoes PackLightpaths.
func UnpackLightpaths(packed []byte) ([]sim.Lightpath, error) {
	const headLength = 6
	errDamaged := errors.New("a worker's list of lightpaths is damaged")
	values := make([]int, 0, len(packed))
	for len(packed) > 0 {
		value, length := binary.Varint(packed)
		if length <= 0 {
			return nil, errDamaged
		}
		values, packed = append(values, int(value)), packed[length:]
	}
	paths := make([]sim.Lightpath, 0, len(values)/(2*headLength))
	for len(values) >= headLength {
		head, rest := values[:headLength], values[headLength:]
		nodes, fibres := head[4], head[5]
		if nodes < 0 || fibres < 0 || nodes > len(rest)-fibres {
			return nil, errDamaged
		}
		paths = append(paths, sim.Lightpath{
			Request: head[0], Rate: head[1], FirstSlot: head[2], WidthSlots: head[3],
			Path: rest[:nodes:nodes], Fibres: rest[nodes : nodes+fibres : nodes+fibres],
		})
		values = rest[nodes+fibres:]
	}
	if len(values) > 0 {
		return nil, errDamaged
	}
	return paths, nil
}
