package allocator

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/variables"
	"eonlab/engine/internal/view"
)

// Network is a read-only view of the network and its spectrum, as a request finds them. Nodes are positions in the
// network's list, and a path is a list of nodes.
type Network struct {
	view   *view.View
	fibres []int32
	starts spectrum.Set
	scored variables.Path
	riding *Lightpath // from Ride, for the request in hand
}

func (n *Network) tables() *paths.Tables  { return n.view.Setup.Tables }
func (n *Network) state() *spectrum.State { return n.view.Setup.State }

// Nodes is the number of nodes.
func (n *Network) Nodes() int { return n.tables().Nodes }

// ID is a node's id in the scenario.
func (n *Network) ID(node int) string { return n.tables().Network.Nodes[node].ID }

// Slots is the number of slots on each fibre. With cores or bands, they are numbered right through, with one that is
// never free between two ranges; scenario.Ranges says where each lies.
func (n *Network) Slots() int { return n.state().Slots }

// Neighbours lists the nodes that have a link to this one, ascending.
func (n *Network) Neighbours(node int) (nodes []int) {
	for _, arc := range n.tables().Arcs(int32(node)) {
		nodes = append(nodes, int(arc.To))
	}
	return nodes
}

// Regenerates reports whether a node can regenerate the request.
func (n *Network) Regenerates(node int) bool { return n.view.Formats[0].Reach.Regenerates(node) }

// Km is the length of the link between two nodes, or 0 if there is none.
func (n *Network) Km(from, to int) float64 {
	if arc := n.view.Arc(from, to); arc != nil {
		return float64(arc.Metres) / 1000
	}
	return 0
}

// IsFree reports whether a slot is free on the fibre from one node to the next.
func (n *Network) IsFree(from, to, slot int) bool {
	arc := n.view.Arc(from, to)
	return arc != nil && n.state().Row(int(arc.Fibre)).Has(slot)
}

// FreeSlots counts those of the fibre from one node to the next.
func (n *Network) FreeSlots(from, to int) int {
	if arc := n.view.Arc(from, to); arc != nil {
		return int(n.state().FreeCount[arc.Fibre])
	}
	return 0
}

// Run is some adjacent slots.
type Run struct{ FirstSlot, Slots int }

// FreeRuns lists, ascending, those of the fibre from one node to the next.
func (n *Network) FreeRuns(from, to int) (runs []Run) {
	if arc := n.view.Arc(from, to); arc != nil {
		for first, length := range n.state().Row(int(arc.Fibre)).Runs() {
			runs = append(runs, Run{FirstSlot: first, Slots: length})
		}
	}
	return runs
}

// FreesIn is the time until a slot is free on the fibre from one node to the next, in mean holding times. It is 0 if
// the slot is free, and infinite if it never will be or there is no such slot.
func (n *Network) FreesIn(from, to, slot int) float64 {
	if arc := n.view.Arc(from, to); arc != nil && slot >= 0 && slot < n.Slots() {
		return n.view.FreesIn(arc.Fibre, slot)
	}
	return math.Inf(1)
}

// Random is the next number, from 0 up to 1, of a stream that the scenario's seed and the job fix.
func (n *Network) Random() float64 { return n.view.Random() }

// ShortestPaths lists the k shortest loop-free paths by km, whatever their reach and spectrum. They are worked out only
// once.
func (n *Network) ShortestPaths(from, to, k int) (paths [][]int) {
	return n.firstPaths(n.tables().Lengths(), from, to, k)
}

// ShortestPathsByHops is ShortestPaths by the number of links, and of equals by km.
func (n *Network) ShortestPathsByHops(from, to, k int) [][]int {
	return n.firstPaths(n.tables().Hops(), from, to, k)
}

func (n *Network) firstPaths(costs *paths.Costs, from, to, k int) (found [][]int) {
	if k < 1 {
		return nil
	}
	for _, path := range n.tables().Paths(costs, k).Avoiding(n.state(), int32(from), int32(to)) {
		found = append(found, n.tables().PathNodes(int32(from), path.Fibres))
	}
	return found
}

// CheapestPath is SFPS's path for the request in hand, or nil. cost is asked about each fibre that has room for a
// block, and must give a number of 0 or more, or infinity to avoid it.
func (n *Network) CheapestPath(cost func(from, to int) float64) ([]int, error) {
	fibres, _, err := n.view.Cheapest(func(fibre int) (float64, error) {
		from, to := n.tables().Ends(fibre)
		value := cost(from, to)
		if !(value >= 0) {
			return 0, fmt.Errorf("the cost from node %d to node %d is %g; it must be 0 or more", from, to, value)
		}
		return value, nil
	})
	if fibres == nil {
		return nil, err
	}
	return n.tables().PathNodes(n.view.From, fibres), nil
}

// NarrowestFormat is the position in Request.Formats of the first that reaches along a path, or -1.
func (n *Network) NarrowestFormat(path []int) int {
	if !n.trace(path) {
		return -1
	}
	return n.view.Narrowest(int32(path[0]), n.fibres)
}

// FreeStarts lists, ascending, the first slots of the blocks of that width that are free on every fibre of a path.
func (n *Network) FreeStarts(path []int, widthSlots int) (starts []int) {
	if !n.trace(path) || widthSlots < 1 || !n.state().Fit(n.starts, n.fibres, widthSlots) {
		return nil
	}
	for start := n.starts.First(); start >= 0; start = n.starts.Next(start + 1) {
		starts = append(starts, start)
	}
	return starts
}

// Blocks lists, lowest first, the answers that the engine would accept on a path of the request in hand, in the
// narrowest format that has any. Unlike FreeStarts, it heeds a signal's actual neighbours, and its reach in each core
// and band.
func (n *Network) Blocks(path []int) (blocks []Allocation) {
	fibres, err := n.view.CheckPath(nil, path, strconv.Itoa)
	if err != nil {
		return nil
	}
	format := n.view.Position(n.view.Blocks(n.starts, fibres))
	for start := n.starts.First(); format >= 0 && start >= 0; start = n.starts.Next(start + 1) {
		blocks = append(blocks, Allocation{Path: path, Format: format, FirstSlot: start})
	}
	return blocks
}

// Variable is what a formula's variable of that name, such as "cuts", is for a block that is free. "rank" is 0, since
// the path comes from no list. Its error says that there is no such variable, or which constraint the block breaks.
func (n *Network) Variable(name string, block Allocation) (float64, error) {
	variable := variables.Find(name)
	if variable == nil {
		return 0, fmt.Errorf("there is no variable %q", name)
	}
	fibres, err := n.view.CheckPath(n.fibres[:0], block.Path, strconv.Itoa)
	if err != nil {
		return 0, err
	}
	n.fibres = fibres
	if err := n.view.CheckBlock(fibres, block.Format, block.FirstSlot, strconv.Itoa); err != nil {
		return 0, err
	}
	if !slices.Equal(fibres, n.scored.Fibres) { // the scene keeps what it has worked out for a path
		n.scored.Fibres = slices.Clone(fibres)
		n.view.Scene.Changed()
	}
	width := n.view.Formats[block.Format].Width
	return variable.Of(n.view.Scene, variables.Block{Path: &n.scored, Start: block.FirstSlot, Width: width}), nil
}

// trace puts a path's fibres in n.fibres, and reports whether a link joins each node to the next.
func (n *Network) trace(path []int) bool {
	var broken int
	n.fibres, broken = n.view.Trace(n.fibres[:0], path)
	return broken < 0
}
