package pointing

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"strconv"

	"eonlab/engine/network"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
)

// errFirstNode refuses numbers that fit the nodes' positions in two ways.
var errFirstNode = errors.New("the nodes are not named by the network's ids, and as positions they could be " +
	"counted from 0 or from 1")

// Nodes finds the nodes that a table names.
type Nodes struct {
	// FirstNode is as in Options. It is empty if the nodes go by id or by name.
	FirstNode string

	fitting []string // the values of FirstNode that fit the ends, if they are not all ids
	all     []network.Node
	roster  *sheet.Roster
	guess   string // why positions were guessed
}

// NodesOf goes by ids and names, unless some of the ends are neither and all are positions, counted in only one way.
func NodesOf(nodes []network.Node, ends iter.Seq[string], firstNode string) (*Nodes, error) {
	n := &Nodes{FirstNode: firstNode, all: nodes, roster: sheet.NewRoster(nodes)}
	if firstNode != "" {
		return n, nil
	}
	least, most, stranger := len(nodes), 0, ""
	seen, strangers := map[int]bool{}, 0
	for end := range ends {
		number, isWhole := Whole(end)
		if !isWhole {
			return n, nil
		}
		least, most = min(least, number), max(most, number)
		if !seen[number] && !n.Has(end) {
			stranger = cmp.Or(stranger, end)
			strangers++
		}
		seen[number] = true
	}
	if strangers > 0 && most < len(nodes) {
		n.fitting = append(n.fitting, "0")
	}
	if strangers > 0 && least > 0 && most <= len(nodes) {
		n.fitting = append(n.fitting, "1")
	}
	switch {
	case len(n.fitting) == 0:
	case !consecutive(nodes) && 2*strangers < len(seen): // more likely ids, of nodes that the network has lost
	case len(n.fitting) > 1:
		return n, errFirstNode
	default:
		n.FirstNode, n.guess = n.fitting[0], fmt.Sprintf("No node has the id %s, so the", stranger)
	}
	return n, nil
}

func consecutive(nodes []network.Node) bool {
	first, _ := Whole(nodes[0].ID)
	for position, node := range nodes {
		if number, isWhole := Whole(node.ID); !isWhole || number != first+position {
			return false
		}
	}
	return true
}

// Tries are the options that take the nodes by position, where that fits and was not done.
func (n *Nodes) Tries(given Options) (tries []Options) {
	for _, first := range n.fitting {
		if n.FirstNode == "" {
			tries = append(tries, given.With(Options{FirstNode: first}))
		}
	}
	return tries
}

// Whole reads a count or a position, also as a spreadsheet writes it.
func Whole(cell string) (int, bool) {
	number, err := strconv.ParseUint(text.PlainID(cell), 10, 31)
	return int(number), err == nil
}

// Has reports whether a cell is a node's id or name.
func (n *Nodes) Has(cell string) bool {
	position, _ := n.roster.Look(cell)
	return position >= 0
}

// MayBe reports whether a cell could name a node in any way.
func (n *Nodes) MayBe(cell string) bool {
	number, isWhole := Whole(cell)
	return isWhole && number <= len(n.all) || n.Has(cell)
}

// Find returns the position of the node that a cell names.
func (n *Nodes) Find(cell string) (int, error) {
	if n.FirstNode == "" {
		return n.roster.Find(cell)
	}
	first, _ := Whole(n.FirstNode)
	number, isWhole := Whole(cell)
	if !isWhole || number < first || number-first >= len(n.all) {
		return -1, fmt.Errorf("%q is no node's position, which is from %d to %d", text.Short(cell), first,
			len(n.all)-1+first)
	}
	return number - first, nil
}

// Note says so if the nodes go by position.
func (n *Nodes) Note(notes *text.Notes) {
	if n.FirstNode == "" || len(n.all) == 0 {
		return
	}
	start := n.guess
	if start == "" {
		start = "The"
	}
	notes.Notef("%s nodes were taken by position, counted from %s: the file's %s is the network's %q.",
		start, n.FirstNode, n.FirstNode, text.Short(n.all[0].Label()))
}
