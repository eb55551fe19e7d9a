package editor

import (
	"fmt"
	"slices"
	"strings"

	"eonlab/app/internal/present/figure"
	"eonlab/engine/network"
	"eonlab/internal/wording"
)

// Document holds the plan that is being edited, and its history.
type Document interface {
	Plan() Plan
	// Change replaces the plan. Changes in a row with the same group, unless that is empty, are one step for Undo.
	Change(next Plan, group string)
	Undo()
	Redo()
}

// Tool is what a click on the map does.
type Tool int

// The tools.
const (
	SelectTool Tool = iota
	NodeTool
	LinkTool
	RegeneratorTool
)

// Kind says what an Item is.
type Kind int

// The kinds of item.
const (
	Nothing Kind = iota
	Node
	Link
)

// Item is a node or a link, by its position. The zero value is neither.
type Item struct {
	Kind  Kind
	Index int
}

// Editor is the state of the Network view. Its methods ignore an item that no longer exists, since an event can
// arrive between an edit and the next drawing.
type Editor struct {
	Selected Item
	Tool     Tool
	// Said is a sentence on the last action, and Refused is set if that changed nothing.
	Said    string
	Refused bool

	document      Document
	origin        *network.Network
	width, height float64
	camera        camera
	gesture       gesture
}

// New returns an editor of the document's plan.
func New(document Document) *Editor { return &Editor{document: document} }

// Follow gives the map's size in pixels, and catches up with changes made elsewhere. Call it before each drawing.
func (e *Editor) Follow(width, height float64) {
	e.width, e.height = width, height
	if plan := e.document.Plan(); plan.Origin != e.origin {
		e.origin = plan.Origin
		e.camera = camera{}
		e.gesture = gesture{}
		e.Selected = Item{}
		e.Said = ""
		e.Tool = SelectTool
		if len(plan.Network.Nodes) == 0 {
			e.Tool = NodeTool
		}
	}
	if !e.document.Plan().Has(e.Selected) {
		e.Selected = Item{}
	}
}

// Has reports whether the item exists and has its place in the layout.
func (p Plan) Has(item Item) bool {
	count := map[Kind]int{Node: len(p.Network.Nodes), Link: len(p.Network.Links)}[item.Kind]
	return item.Index >= 0 && item.Index < count && p.Drawn()
}

// Drawn reports whether the layout is ready.
func (p Plan) Drawn() bool { return len(p.Layout.Points) == len(p.Network.Nodes) }

// Use picks a tool.
func (e *Editor) Use(tool Tool) {
	e.Tool, e.Said = tool, ""
	if tool == LinkTool {
		e.Selected = Item{} // or the first click would link to it
	}
}

// Select marks an item.
func (e *Editor) Select(item Item) {
	if item != e.Selected {
		e.Selected, e.Said = item, ""
	}
}

func (e *Editor) commit(next Plan, group, said string) {
	e.holdStill()
	e.document.Change(next, group)
	e.Said, e.Refused = said, false
}

func (e *Editor) label(node int) string {
	return fmt.Sprintf("%.40s", e.document.Plan().Network.Nodes[node].Label())
}

// AddNode adds a node at a pixel of the map, and selects it.
func (e *Editor) AddNode(pixel figure.Point) {
	next, err := e.document.Plan().AddNode(e.Frame().Point(pixel))
	if err != nil {
		e.Said, e.Refused = err.Error(), true
		return
	}
	added := len(next.Network.Nodes) - 1
	e.commit(next, "", "Added node "+next.Network.Nodes[added].ID+".")
	e.Selected = Item{Node, added}
}

// AddLink joins two nodes, and selects the link. With a length of 0 it is measured on the drawing.
func (e *Editor) AddLink(from, to int, km float64) error {
	plan, measured := e.document.Plan(), ""
	if !plan.Has(Item{Node, from}) || !plan.Has(Item{Node, to}) {
		return nil
	}
	if km == 0 {
		km, measured = plan.LikelyKm(from, to), ", as measured on the drawing"
	}
	next, err := plan.AddLink(from, to, km)
	if err != nil {
		return err
	}
	added := len(next.Network.Links) - 1
	e.commit(
		next,
		"",
		fmt.Sprintf("Added %s: %s km%s.", LinkName(next.Network, added), wording.Number(km, 7), measured),
	)
	e.Selected = Item{Link, added}
	return nil
}

// Delete removes a node or a link, and says what went with it.
func (e *Editor) Delete(item Item) {
	plan := e.document.Plan()
	if !plan.Has(item) {
		return
	}
	e.Selected, e.gesture = Item{}, gesture{}
	if item.Kind == Link {
		e.commit(plan.DeleteLink(item.Index), "", "Deleted "+LinkName(plan.Network, item.Index)+".")
		return
	}
	next := plan.DeleteNode(item.Index)
	said := "Deleted node " + e.label(item.Index)
	if links := len(plan.Network.Links) - len(next.Network.Links); links == 1 {
		said += " and its link"
	} else if links > 1 {
		said += fmt.Sprintf(" and its %d links", links)
	}
	switch {
	case len(plan.Matrix) > 0 && len(next.Matrix) == 0:
		said += ". The matrix had no other traffic, so traffic is uniform again"
	case len(next.Matrix) < len(plan.Matrix):
		said += ". Its traffic has left the matrix"
	}
	e.commit(next, "", said+".")
}

// ToggleRegenerator adds or removes a node's regenerator.
func (e *Editor) ToggleRegenerator(node int) {
	plan := e.document.Plan()
	if !plan.Has(Item{Node, node}) {
		return
	}
	said := "Node " + e.label(node) + " has a regenerator now."
	if slices.Contains(plan.RegeneratorNodes(), node) {
		said = "Node " + e.label(node) + " has no regenerator now."
	}
	e.commit(plan.ToggleRegenerator(node), "", said)
}

// ScaleLengths multiplies every length.
func (e *Editor) ScaleLengths(factor float64) error {
	next, err := e.document.Plan().ScaleLengths(factor)
	if err == nil {
		e.commit(next, "", fmt.Sprintf("Multiplied every length by %g.", factor))
	}
	return err
}

// Undo takes back the last step.
func (e *Editor) Undo() { e.travel(e.document.Undo) }

// Redo undoes Undo.
func (e *Editor) Redo() { e.travel(e.document.Redo) }

func (e *Editor) travel(step func()) {
	before := e.document.Plan().Network
	step()
	if after := e.document.Plan().Network; len(after.Nodes) != len(before.Nodes) ||
		len(after.Links) != len(before.Links) {
		e.Selected = Item{} // its position may be another's now
	}
	e.Said, e.gesture = "", gesture{}
}

// Matching lists the positions of the nodes or links whose ids or names hold the text, in any case. The selected one
// is always among them, so that a row does not vanish while it is being renamed.
func (e *Editor) Matching(kind Kind, text string) (positions []int) {
	net, text := e.document.Plan().Network, strings.ToLower(strings.TrimSpace(text))
	found := make([]bool, len(net.Nodes))
	for i, node := range net.Nodes {
		found[i] = text == "" || strings.Contains(strings.ToLower(node.ID+"\n"+node.Name), text)
		if kind == Node && (found[i] || e.Selected == Item{Node, i}) {
			positions = append(positions, i)
		}
	}
	for i, link := range net.Links {
		if kind == Link && (found[link.From] || found[link.To] || e.Selected == Item{Link, i}) {
			positions = append(positions, i)
		}
	}
	return positions
}
