package network

import (
	"fmt"
	"math"
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/state/draftwork"
	"eonlab/app/internal/state/drawing"
	"eonlab/app/internal/state/editor"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/internal/wording"
)

const (
	networkMapID = "network-map"
	zoomStep     = 1.5
)

var networkTools = []struct{ label, help string }{
	editor.SelectTool: {
		"Select",
		"Click a node or a link to change it. Drag a node to move it, or the background to pan.",
	},
	editor.NodeTool:        {"Add nodes", "Click where a node should be."},
	editor.LinkTool:        {"Add links", "Click one node and then another, or drag from one to the other."},
	editor.RegeneratorTool: {"Regenerators", "Click a node to give it a regenerator, or to take it away."},
}

const networkMapKeys = "Keys: arrows pan; +, − and 0 zoom; Shift+arrow moves the selected node; " +
	"R toggles its regenerator; Delete removes it."

type networkMapKey struct {
	scene      editor.Scene
	drawing    *drawing.Drawing
	marks      string
	lengths    bool
	reach      *draftwork.Reachable
	reachKnown bool
}

func (v *View) toolBar() app.UI {
	var tools []app.UI
	for i, tool := range networkTools {
		tools = append(
			tools,
			v.Button(
				tool.label,
				func() { v.editor.Use(editor.Tool(i)) },
			).Aria(
				"pressed",
				v.editor.Tool == editor.Tool(i),
			),
		)
	}
	return kit.Div("row spread",
		kit.Div("network-tools", tools...).Role("group").Aria("label", "What a click on the map does"),
		kit.Div("row",
			v.CheckBox("network-lengths", "Lengths (km)", !v.hideLengths, func(shown bool) { v.hideLengths = !shown }),
			kit.Div("network-tools",
				v.RepeatButton("−", func() { v.editor.Zoom(1 / zoomStep) }).Aria("label", "Zoom out").Title("Zoom out"),
				v.RepeatButton("+", func() { v.editor.Zoom(zoomStep) }).Aria("label", "Zoom in").Title("Zoom in"),
				v.Button("Fit", v.editor.Fit).Title("Show the whole network"))))
}

func (v *View) board() app.UI {
	d := v.Draft
	key := networkMapKey{scene: v.editor.Scene(), drawing: d.Drawing, marks: d.Drawing.Marks(), lengths: !v.hideLengths}
	if v.panel == reachPanel {
		key.reach = v.reachable()
		key.reachKnown = key.reach.Nodes != nil
	}
	picture := kit.DrawingOr(d.Drawing, func() string {
		return v.mapSVG.Get(key, func() string {
			m := key.scene.Map(d.Plan())
			m.Lengths, m.Bridges = key.lengths, d.Drawing.Bridges
			if key.reachKnown {
				m.MarkedNodes = []int{v.reachNode}
				_, m.FadedNodes = v.reached(key.reach)
			}
			return m.SVG()
		})
	})
	invitation := kit.When(
		len(d.Network().Nodes) == 0,
		kit.Div("network-empty", kit.Hint("An empty network. Click here to add its first node.")),
	)
	return kit.Div(fmt.Sprint("network-map network-tool-", int(v.editor.Tool)), picture, invitation).ID(networkMapID).
		TabIndex(0).Role("application").Aria("label", "Map of the network").Aria("describedby", "network-keys").
		OnKeyDown(v.On(v.mapKey)).OnWheel(v.On(v.wheel))
}

func mapPixel(event app.Event) figure.Point {
	box := app.Window().GetElementByID(networkMapID).Call("getBoundingClientRect")
	return figure.Point{
		X: event.Get("clientX").Float() - box.Get("left").Float(),
		Y: event.Get("clientY").Float() - box.Get("top").Float(),
	}
}

// followPointers listens past go-app, which would draw the page again at every move of an idle mouse.
func (v *View) followPointers() {
	browser.Listen("pointerdown", func(event app.Event) {
		board := app.Window().GetElementByID(networkMapID)
		// The event's path holds even if a drawing has replaced its target.
		if v.shown && event.Get("button").Int() == 0 && event.Call("composedPath").Call("includes", board).Bool() {
			// The figure under the pointer is replaced as it moves.
			board.Call("setPointerCapture", event.Get("pointerId"))
			v.editor.Press(event.Get("pointerId").Int(), mapPixel(event))
		}
	})
	held := func(name string, handle func(pointer int, pixel figure.Point)) {
		browser.Listen(name, func(event app.Event) {
			if pointer := event.Get("pointerId").Int(); v.editor.Holds(pointer) {
				handle(pointer, mapPixel(event))
				v.Redraw()
			}
		})
	}
	held("pointermove", v.editor.Drag)
	held("pointercancel", func(int, figure.Point) { v.editor.Abandon() })
	held("pointerup", func(pointer int, pixel figure.Point) {
		before := v.editor.Selected
		v.editor.Release(pointer, pixel)
		if v.editor.Selected != before || v.editor.At(pixel) == before {
			v.showRow(v.editor.Selected)
		}
	})
}

func (v *View) wheel(event app.Event) {
	event.PreventDefault()
	turn := event.Get("deltaY").Float()
	if event.Get("deltaMode").Int() != 0 || event.Get("ctrlKey").Bool() {
		turn *= 10 // lines, or a pinch on a touchpad, which both come in small numbers
	}
	v.editor.ZoomAt(mapPixel(event), math.Exp(-min(max(turn, -150), 150)/400))
}

var arrowKeys = map[string]figure.Point{
	"ArrowLeft":  {X: -1},
	"ArrowRight": {X: 1},
	"ArrowUp":    {Y: -1},
	"ArrowDown":  {Y: 1},
}

func (v *View) mapKey(event app.Event) {
	const panPx, nudgePx = 60, 8
	e, key := v.editor, event.Get("key").String()
	if event.Get("ctrlKey").Bool() || event.Get("metaKey").Bool() || event.Get("altKey").Bool() {
		return
	}
	way, isArrow := arrowKeys[key]
	switch {
	case isArrow && event.Get("shiftKey").Bool():
		e.Nudge(nudgePx*way.X, nudgePx*way.Y)
	case isArrow:
		e.Pan(-panPx*way.X, -panPx*way.Y)
	case key == "+" || key == "=":
		e.Zoom(zoomStep)
	case key == "-":
		e.Zoom(1 / zoomStep)
	case key == "0":
		e.Fit()
	case key == "Delete" || key == "Backspace":
		e.Delete(e.Selected)
	case (key == "r" || key == "R") && e.Selected.Kind == editor.Node:
		e.ToggleRegenerator(e.Selected.Index)
	case key == "Escape":
		e.Abandon()
		e.Select(editor.Item{})
	default:
		return
	}
	event.PreventDefault()
}

// inspector edits the selected item beside the map, and says what the last action did.
func (v *View) inspector() app.UI {
	d, item := v.Draft, v.editor.Selected
	remove := v.Button("Delete", func() { v.editor.Delete(item); browser.Focus(networkMapID) })
	parts := []app.UI{kit.Hint(networkTools[v.editor.Tool].help)}
	switch item.Kind {
	case editor.Node:
		node := d.Network().Nodes[item.Index]
		name := v.cell("selected-", d.NodeFields(item.Index).Name)
		parts = []app.UI{
			app.H2().Text(
				fmt.Sprintf("Node %.30s", node.ID),
			),
			app.Label().Class("network-inline").Body(app.Text("Name"), name),
			v.CheckBox("selected-regenerator", "Regenerator", slices.Contains(d.Drawing.Regenerators, item.Index),
				func(bool) { v.editor.ToggleRegenerator(item.Index) }),
			remove,
		}
	case editor.Link:
		length := v.cell("selected-", d.LengthField(item.Index)).Attr("inputmode", "decimal")
		parts = []app.UI{
			app.H2().Text("Link " + editor.LinkName(d.Network(), item.Index)),
			app.Label().Class("network-inline").Body(app.Text("Length (km)"), length), remove,
		}
	case editor.Nothing:
	}
	said, class := wording.Sentence(v.editor.Said), "hint"
	switch {
	case said != "" && v.editor.Refused:
		class = "problem"
	case said != "" || item.Kind == editor.Nothing:
	case item.Kind == editor.Node && v.editor.Tool == editor.LinkTool:
		said = "Now click the node at the other end."
	default:
		said = networkTools[v.editor.Tool].help
	}
	return kit.Div("network-inspector", kit.Div("row", parts...), app.P().Class(class).Role("status").Text(said),
		app.P().ID("network-keys").Class("hint").Text(networkMapKeys))
}
