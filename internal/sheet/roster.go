package sheet

import (
	"fmt"

	"eonlab/engine/network"
	"eonlab/internal/text"
)

// Roster finds nodes as people type them: by ID or by name, in any letter case, and 7 as 7.0.
type Roster struct {
	positions map[string]int // by ID
	byFold    map[string]int // by folded ID or name
}

// The position of a spelling that fits several nodes.
const ambiguous = -2

// NewRoster lists nodes, to which Add may add more.
func NewRoster(nodes []network.Node) *Roster {
	r := &Roster{positions: map[string]int{}, byFold: map[string]int{}}
	for position, node := range nodes {
		r.Add(node, position)
	}
	return r
}

// Add makes a node known.
func (r *Roster) Add(node network.Node, position int) {
	r.positions[node.ID] = position
	for _, key := range []string{text.Fold(node.ID), text.Fold(node.Name)} {
		if other, taken := r.byFold[key]; taken && other != position {
			r.byFold[key] = ambiguous
		} else if key != "" {
			r.byFold[key] = position
		}
	}
}

// Look returns the position of the node that a cell names, or -1 if there is none.
func (r *Roster) Look(cell string) (int, error) {
	for _, id := range [...]string{Unguard(cell), cell, text.PlainID(cell)} {
		if position, exact := r.positions[id]; exact {
			return position, nil
		}
	}
	switch position, found := r.byFold[text.Fold(Unguard(cell))]; {
	case position == ambiguous:
		return -1, fmt.Errorf("%q fits more than one node; use the node's id", text.Short(cell))
	case found:
		return position, nil
	case IsError(cell):
		return -1, fmt.Errorf("the spreadsheet error %s stands where a node is expected", cell)
	}
	return -1, nil
}

// Find is Look for a node that must be there.
func (r *Roster) Find(cell string) (int, error) {
	position, err := r.Look(cell)
	if position < 0 && err == nil {
		err = fmt.Errorf("the network has no node with the id %q, and none of that name", text.Short(cell))
	}
	return position, err
}
