package editor

import (
	"fmt"
	"slices"

	"eonlab/app/internal/present/figure"
)

const (
	nodeReachPx = 14 // how near a press must be
	linkReachPx = 8
	clickSlopPx = 4 // a press that moves less is a click

	mostLinksInMotion = 400 // more are only sketched during a drag
)

// gesture is what the pointers that are down have done so far.
type gesture struct {
	pointers map[int]figure.Point
	start    figure.Point
	at       figure.Point
	pressed  Item
	dragged  bool
}

// At is the item at a pixel of the map. A node hides a link.
func (e *Editor) At(pixel figure.Point) (found Item) {
	plan, frame := e.document.Plan(), e.Frame()
	if !plan.Drawn() {
		return found
	}
	nearest := float64(nodeReachPx)
	for i, point := range plan.Layout.Points {
		if apart := figure.Distance(frame.Pixel(point), pixel); apart < nearest {
			found, nearest = Item{Node, i}, apart
		}
	}
	if found.Kind == Node {
		return found
	}
	m := Scene{frame: frame, width: e.width, height: e.height}.Map(plan)
	if link := m.Plot().LinkAt(pixel, linkReachPx); link >= 0 {
		return Item{Link, link}
	}
	return found
}

// Press starts a gesture. A second pointer turns it into a pinch.
func (e *Editor) Press(pointer int, pixel figure.Point) {
	if g := &e.gesture; len(g.pointers) > 0 && !e.Holds(pointer) {
		g.pointers[pointer], g.pressed, g.dragged = pixel, Item{}, true
		return
	}
	e.gesture = gesture{pointers: map[int]figure.Point{pointer: pixel}, start: pixel, at: pixel, pressed: e.At(pixel)}
}

// Holds reports whether a pointer is part of a gesture.
func (e *Editor) Holds(pointer int) bool {
	_, down := e.gesture.pointers[pointer]
	return down
}

// Drag follows a pointer. The plan changes only when it is released.
func (e *Editor) Drag(pointer int, pixel figure.Point) {
	g := &e.gesture
	if !e.Holds(pointer) || !g.dragged && figure.Distance(pixel, g.start) < clickSlopPx {
		return
	}
	last := g.pointers[pointer]
	g.pointers[pointer], g.at, g.dragged = pixel, pixel, true
	if g.pressed.Kind == Node {
		return
	}
	fingers := float64(len(g.pointers))
	e.Pan((pixel.X-last.X)/fingers, (pixel.Y-last.Y)/fingers)
	for other, at := range g.pointers {
		if before := figure.Distance(last, at); other != pointer && before > 0 {
			e.ZoomAt(figure.Point{X: (at.X + pixel.X) / 2, Y: (at.Y + pixel.Y) / 2}, figure.Distance(pixel, at)/before)
		}
	}
}

// Abandon ends a gesture without its effect on the plan.
func (e *Editor) Abandon() { e.gesture = gesture{} }

// Release ends a pointer's part in a gesture.
func (e *Editor) Release(pointer int, pixel figure.Point) {
	if !e.Holds(pointer) {
		return
	}
	e.Drag(pointer, pixel)
	g := e.gesture
	delete(g.pointers, pointer)
	if len(g.pointers) > 0 {
		return
	}
	e.Abandon()
	target := e.At(pixel)
	switch {
	case g.pressed.Kind != Nothing && !e.document.Plan().Has(g.pressed):
	case !g.dragged:
		e.click(g.pressed, g.start)
	case g.pressed.Kind != Node:
	case e.Tool != LinkTool:
		e.move(g.pressed.Index, pixel.X-g.start.X, pixel.Y-g.start.Y, "")
	case target.Kind == Node && target != g.pressed:
		e.join(g.pressed.Index, target.Index)
	}
}

func (e *Editor) click(item Item, pixel figure.Point) {
	onNode := item.Kind == Node
	switch {
	case (e.Tool == NodeTool || len(e.document.Plan().Network.Nodes) == 0) && !onNode && e.document.Plan().Drawn():
		e.AddNode(pixel)
	case e.Tool == LinkTool && onNode && item == e.Selected:
		e.Select(Item{})
	case e.Tool == LinkTool && onNode && e.Selected.Kind == Node:
		e.join(e.Selected.Index, item.Index)
	case e.Tool == RegeneratorTool && onNode:
		e.Select(item)
		e.ToggleRegenerator(item.Index)
	default:
		e.Select(item)
	}
}

func (e *Editor) join(from, to int) {
	if err := e.AddLink(from, to, 0); err != nil {
		e.Selected, e.Said, e.Refused = Item{}, err.Error(), true
	}
}

// Nudge moves the selected node by so many pixels. Several nudges are one step.
func (e *Editor) Nudge(right, down float64) {
	if e.Selected.Kind == Node && e.document.Plan().Has(e.Selected) {
		e.move(e.Selected.Index, right, down, fmt.Sprint("nudge ", e.Selected.Index))
		e.Reveal(e.Selected)
	}
}

func (e *Editor) move(node int, right, down float64, group string) {
	e.commit(
		e.document.Plan().MoveNode(node, e.shifted(node, right, down)),
		group,
		"Moved node "+e.label(node)+". Its links keep their lengths.",
	)
	e.Selected = Item{Node, node}
}

func (e *Editor) shifted(node int, right, down float64) figure.Point {
	point, scale := e.document.Plan().Layout.Points[node], e.Frame().Scale
	return figure.Point{X: point.X + right/scale, Y: point.Y + down/scale}
}

// Scene is all that decides the map, apart from the plan.
type Scene struct {
	frame         figure.Frame
	width, height float64
	selected      Item
	dragged       Item
	linking       bool
	moving        bool
	to            figure.Point // where the drag has got to, in the layout
}

// Scene is what the map shows now.
func (e *Editor) Scene() Scene {
	s := Scene{frame: e.Frame(), width: e.width, height: e.height, selected: e.Selected, moving: e.gesture.dragged}
	if g := e.gesture; g.dragged && g.pressed.Kind == Node && e.document.Plan().Has(g.pressed) {
		s.selected, s.dragged, s.linking = g.pressed, g.pressed, e.Tool == LinkTool
		s.to = e.shifted(g.pressed.Index, g.at.X-g.start.X, g.at.Y-g.start.Y)
		if s.linking {
			s.to = s.frame.Point(g.at)
		}
	}
	return s
}

// Map starts a figure of the plan in this scene.
func (s Scene) Map(plan Plan) figure.Map {
	m := figure.Map{
		Network:      plan.Network,
		Layout:       plan.Layout,
		Regenerators: plan.RegeneratorNodes(),
		Frame:        s.frame,
		Width:        s.width,
		Height:       s.height,
		Exact:        true,
	}
	m.Sketch = s.moving && len(plan.Network.Links) > mostLinksInMotion || len(plan.Network.Links) > figure.ManyLinks
	switch s.selected.Kind {
	case Node:
		m.MarkedNodes = []int{s.selected.Index}
	case Link:
		m.MarkedLinks = []int{s.selected.Index}
	case Nothing:
	}
	if s.linking {
		m.Guide = []figure.Point{m.Layout.Points[s.dragged.Index], s.to}
	} else if s.dragged.Kind == Node {
		m.Layout.Points = slices.Clone(m.Layout.Points)
		m.Layout.Points[s.dragged.Index] = s.to
	}
	return m
}
