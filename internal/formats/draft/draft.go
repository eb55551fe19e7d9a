// Package draft collects what a reader finds and applies the rules that every format shares.
package draft

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"eonlab/engine/network"
	"eonlab/internal/text"
	"eonlab/internal/wording"
)

// Draft is a network as a file lists it.
type Draft struct {
	text.Notes
	Format string
	Name   string
	Nodes  []network.Node
	// DemandLists has the likeliest first.
	DemandLists []DemandList
	Scale
	// Conflicts counts the times that a pair was listed again with a length that differs by over a fifth.
	Conflicts int

	positions map[string]int
	links     []link
	pairs     map[[2]int]int
}

// DemandList is the demands of a network file, or of one of its layers.
type DemandList struct {
	Name    string
	Unit    string // as the file states it, or ""
	Notes   []string
	Demands []Demand
}

// Demand is traffic from one node to another, all as the file writes it.
type Demand struct {
	From, To, Amount string
	Line             int
}

// Add appends a demand.
func (l *DemandList) Add(from, to, amount string, line int) {
	l.Demands = append(l.Demands, Demand{From: from, To: to, Amount: amount, Line: line})
}

// Demands is the list of a file that has only one.
func (d *Draft) Demands() *DemandList {
	if d.DemandLists == nil {
		d.DemandLists = []DemandList{{Name: "demands"}}
	}
	return &d.DemandLists[0]
}

// HasLinks reports whether any link has been added.
func (d *Draft) HasLinks() bool { return len(d.links) > 0 }

type link struct {
	from, to int
	km       float64 // 0 when the file gives none
}

// New returns an empty draft.
func New() *Draft { return &Draft{positions: map[string]int{}, pairs: map[[2]int]int{}} }

// Position finds a node by its ID.
func (d *Draft) Position(id string) (int, bool) {
	position, found := d.positions[id]
	return position, found
}

// AddNode declares a node and returns its position.
func (d *Draft) AddNode(node network.Node, line int) (int, error) {
	_, taken := d.positions[node.ID]
	switch {
	case node.ID == "":
		return 0, text.Errorf(line, "a node has no id")
	case len(node.ID) > network.MaxNameBytes:
		return 0, text.Errorf(line, "the id %q is longer than the limit of 1,000 bytes", text.Short(node.ID))
	case taken:
		return 0, text.Errorf(line, "two nodes have the id %q", text.Short(node.ID))
	case len(d.Nodes) == network.MaxNodes:
		return 0, text.Errorf(line, "%w", text.ErrTooManyNodes)
	}
	node.ID, node.Name = strings.Clone(node.ID), d.keepName(node.Name)
	d.positions[node.ID] = len(d.Nodes)
	d.Nodes = append(d.Nodes, node)
	return len(d.Nodes) - 1, nil
}

// keepName copies a name, so that it does not hold the whole file in memory, and cuts one of absurd length.
func (d *Draft) keepName(name string) string {
	if len(name) > network.MaxNameBytes {
		d.Tally("Names longer than 1,000 bytes were cut short", text.Short(name))
	}
	return strings.Clone(strings.ToValidUTF8(name[:min(len(name), network.MaxNameBytes)], ""))
}

// AddLink joins two declared nodes, given by their IDs. A length of 0 stands for none.
func (d *Draft) AddLink(fromID, toID string, km float64, line int) error {
	var ends [2]int
	for i, id := range [2]string{fromID, toID} {
		var found bool
		ends[i], found = d.positions[id]
		if id == "" {
			return text.Errorf(line, "a link lacks one of its two ends")
		} else if !found {
			return text.Errorf(line, "a link ends at %q, which is not among the nodes", text.Short(id))
		}
	}
	added := link{ends[0], ends[1], km}
	pair := [2]int{min(added.from, added.to), max(added.from, added.to)}
	earlier, repeated := d.pairs[pair]
	switch {
	case added.from == added.to:
		d.Tally("Links from a node to itself were dropped", d.label(added.from))
	case km < 0:
		return text.Errorf(line, "the link %s has a negative length, %s km", d.describe(added), wording.Number(km, 7))
	case km > network.MaxLinkKm || math.IsNaN(km):
		return text.Errorf(line, "the link %s is longer than the limit of 1,000,000 km", d.describe(added))
	case repeated:
		d.merge(&d.links[earlier], km)
	case len(d.links) == network.MaxLinks:
		return text.Errorf(line, "%w", text.ErrTooManyLinks)
	default:
		d.pairs[pair] = len(d.links)
		d.links = append(d.links, added)
	}
	return nil
}

func (d *Draft) merge(kept *link, km float64) {
	if km > 0 && kept.km > 0 && network.Metres(km) != network.Metres(kept.km) {
		if max(km, kept.km) > 1.2*min(km, kept.km) {
			d.Conflicts++
		}
		d.Tally("Pairs listed again with another length were merged, keeping the longest",
			fmt.Sprintf("%s (%s and %s)", d.describe(*kept), wording.Km(kept.km), wording.Km(km)))
	} else {
		d.Tally("Pairs listed again, in either direction, were merged into one link", d.describe(*kept))
	}
	kept.km = max(kept.km, km)
}

// NoteHeading tells the user when lengths come from a field whose name leaves room for doubt.
func (d *Draft) NoteHeading(heading string) {
	if strength, unit := text.LengthHeading(heading); strength < text.PlainLength {
		d.Notef("The values under %q were taken as the lengths, in %s unless stated otherwise.", text.Short(heading),
			cmp.Or(d.GivenUnit, unit, "km"))
	}
}

// Reorder puts the nodes in a new order, given as their present positions. It must precede all links.
func (d *Draft) Reorder(order []int) {
	nodes := make([]network.Node, len(order))
	for position, old := range order {
		nodes[position] = d.Nodes[old]
		d.positions[d.Nodes[old].ID] = position
	}
	d.Nodes = nodes
}

func (d *Draft) label(position int) string { return text.Short(d.Nodes[position].Label()) }

func (d *Draft) describe(l link) string { return d.label(l.from) + "–" + d.label(l.to) }
