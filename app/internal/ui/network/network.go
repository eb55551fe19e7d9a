// Package network is the Network view.
package network

import (
	"fmt"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/draft"
	"eonlab/app/internal/state/editor"
	"eonlab/app/internal/ui/importer"
	"eonlab/app/internal/ui/inputs"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/network"
	"eonlab/internal/wording"
)

// View edits the draft's network, on a map and in tables.
type View struct {
	inputs.Inputs
	importer *importer.Importer
	editor   *editor.Editor
	shown    bool
	panel    int // in networkPanels
	summary  kit.Memo[*network.Network, editor.Summary]

	mapSVG      kit.Memo[networkMapKey, string]
	hideLengths bool

	tables  map[editor.Kind]*itemTable
	newLink linkForm
	factor  typedNumber

	reachNode, reachRate int
}

const (
	nodesPanel = iota
	linksPanel
	reachPanel
	trafficPanel
)

var networkPanels = []string{nodesPanel: "Nodes", linksPanel: "Links", reachPanel: "Reach", trafficPanel: "Traffic"}

// New returns the view.
func New(in inputs.Inputs, im *importer.Importer) *View {
	v := &View{
		Inputs: in, importer: im, editor: editor.New(in.Draft), newLink: linkForm{to: 1},
		tables: map[editor.Kind]*itemTable{editor.Node: {rows: 12}, editor.Link: {rows: 10}},
	}
	v.followPointers()
	return v
}

func (v *View) Enter([]string) { v.shown = true }

func (v *View) Leave() {
	v.shown = false
	v.editor.Abandon()
}

func (v *View) ShareArgs() []string { return nil }

func (v *View) Render() app.UI {
	v.editor.Follow(v.WidthOf(networkMapID), v.HeightOf(networkMapID))
	return kit.Div("network",
		v.header(),
		kit.Div(
			"network-body",
			app.Section().Class(
				"card",
				"network-board",
			).Aria(
				"label",
				"Map",
			).Body(
				v.toolBar(),
				v.board(),
				v.inspector(),
			),
			app.Section().Class("card", "network-side").Aria("label", "Tables").Body(v.side()...),
		),
	)
}

func (v *View) header() app.UI {
	d := v.Draft
	name := d.NetworkNameField()
	return kit.Div("stack",
		kit.Div(
			"row",
			app.H1().Text("Network"),
			v.Input(name).Class("network-name").Aria("label", "Name of the network").Disabled(!d.Drawing.Ready),
			kit.Div(
				"row network-actions",
				append(
					[]app.UI{v.Button("New", d.NewNetwork).Title("Start an empty network")},
					append(
						v.importer.Buttons(),
						v.Button("Save", func() { v.OpenDialog("Save", v.saveChoices) }),
					)...)...),
			app.A().Href("#experiment").Class("button", "primary").Text("Done"),
		),
		v.status(),
	)
}

func (v *View) summarised() editor.Summary {
	net := v.Draft.Network()
	return v.summary.Get(net, func() editor.Summary { return editor.Summarise(net) })
}

// status is one line, so that the map does not move under the pointer as the network becomes valid.
func (v *View) status() app.UI {
	d, summary := v.Draft, v.summarised()
	net := d.Network()
	facts := report.NetworkSize(net)
	if len(net.Links) > 0 {
		facts += " of " + summary.LengthRange()
	}
	facts += ", " + wording.Count(len(d.Drawing.Regenerators), "regenerator") + "."
	class, warning, show := "network-warning", "", editor.Item{}
	problems := d.Problems("network")
	switch {
	case len(problems) > 0 && len(net.Links) == 0:
		warning = "It cannot run yet. " + wording.Sentence(problems[0].Cause)
	case len(problems) > 0:
		class, warning, show = "problem", "It cannot run yet. "+wording.Sentence(
			problems[0].Cause,
		), draft.ItemAt(
			problems[0].Field,
		)
	case d.SaveFailure != nil:
		class, warning = "problem", fmt.Sprintf("It will not survive a reload, so save it: %v.", d.SaveFailure)
	case summary.Pieces > 1:
		show = editor.Item{Kind: editor.Node, Index: summary.Apart[0]}
		warning = editor.PiecesWarning(summary.Pieces)
	case len(d.Drawing.Bridges) > 0:
		show = editor.Item{Kind: editor.Link, Index: d.Drawing.Bridges[0]}
		warning = "No backup can avoid " + wording.Count(len(d.Drawing.Bridges), "hatched link") + "."
	}
	return kit.Div(
		"network-status",
		kit.Hint(facts),
		app.P().Class(class).Role("status").Text(warning),
		kit.When(
			show.Kind != editor.Nothing,
			v.Button("Show me", func() { v.pick(show); v.editor.Reveal(show) }).Class("quiet"),
		),
	)
}

func (v *View) side() []app.UI {
	var tabs []app.UI
	for i, title := range networkPanels {
		tabs = append(tabs, v.Button(title, func() { v.panel = i }).Aria("pressed", v.panel == i))
	}
	content := []app.UI{kit.Hint("Laying out the network…")}
	if v.Draft.Drawing.Ready {
		panels := []func() []app.UI{
			nodesPanel: v.nodeTable, linksPanel: v.linkTable, reachPanel: v.reachTable, trafficPanel: v.trafficTable,
		}
		content = panels[v.panel]()
	}
	return []app.UI{
		kit.Div("network-tabs", tabs...).Role("group").Aria("label", "Table to show"),
		kit.Div("stack", content...),
	}
}

func (v *View) trafficTable() []app.UI {
	return []app.UI{v.importer.PairSettings(12), v.Problem("traffic.matrix", "The matrix")}
}

// Undo is the draft's, and lets go of a selection that may be another item's by then.
func (v *View) Undo() { v.editor.Undo() }

// Redo undoes Undo.
func (v *View) Redo() { v.editor.Redo() }
