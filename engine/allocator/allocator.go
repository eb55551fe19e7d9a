// Package allocator lets a program add its own algorithm, and run it beside the built-in ones.
//
// After Register, a scenario's algorithm may have the key for its Routing. It then meets the same requests as the
// others, and has the same measures, intervals and CSV. The engine checks each of its answers.
package allocator

import (
	"fmt"

	"eonlab/engine/internal/routers"
	"eonlab/engine/internal/routing"
)

// Allocator chooses a path and a block of slots for each request.
type Allocator interface {
	// Allocate returns false to block the request. It may not keep net for later.
	Allocate(net *Network, request Request) (Allocation, bool)
}

// Func is an Allocator that needs no memory.
type Func func(net *Network, request Request) (Allocation, bool)

// Allocate calls f.
func (f Func) Allocate(net *Network, request Request) (Allocation, bool) { return f(net, request) }

// Request asks for a lightpath. Nodes are positions in the network's list.
type Request struct {
	From, To int
	// Formats are those of its line rate that can join the two in the empty network, narrowest first. There is at least
	// one.
	Formats []Format

	Number int64 // from 1
	Gbps   float64
	// Arrival is when it came, and Holding how long it will stay, both in mean holding times.
	Arrival, Holding float64
	// Backup is set when the lightpath is wanted for the request's backup.
	Backup bool
}

// Format is one way to carry a request.
type Format struct {
	Name       string
	WidthSlots int // the guard included
}

// Allocation is an allocator's answer.
type Allocation struct {
	Path      []int // nodes, from Request.From to Request.To
	Format    int   // a position in Request.Formats
	FirstSlot int
}

// Register makes key a value of Algorithm.Routing. Each job calls create for an allocator of its own, and jobs run on
// several goroutines. Register panics if the key is empty or taken.
func Register(key string, create func() Allocator) {
	method := routers.Method{
		Key:     key,
		Short:   key,
		Name:    "a registered allocator",
		About:   "It comes from the program that runs this scenario.",
		Misses:  func(int) string { return "chooses by its own rules" },
		OwnCost: &routing.CostRules[0],
		New:     func(setup routing.Setup) routing.Router { return newChecked(create(), setup) },
	}
	if key == "" || !routers.Register(method) {
		panic(fmt.Sprintf("allocator: the key %q is empty or taken", key))
	}
}
