package ui

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/draft"
	"eonlab/app/internal/editor"
	"eonlab/app/internal/notice"
	"eonlab/app/internal/protocol"
	"eonlab/engine/network"
	"eonlab/internal/wording"
)

// networkView edits the draft's network, on a map and in tables.
type networkView struct {
	*page
	editor  *editor.Editor
	shown   bool
	panel   int // in networkPanels
	summary memo[*network.Network, editor.Summary]

	mapSVG      memo[networkMapKey, string]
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

func newNetworkEditor(p *page) screen {
	v := &networkView{
		page: p, editor: editor.New(p.tab.Draft), newLink: linkForm{to: 1},
		tables: map[editor.Kind]*itemTable{editor.Node: {rows: 12}, editor.Link: {rows: 10}},
	}
	listen("keydown", v.undoKeys)
	v.followPointers()
	return v
}

func (v *networkView) enter([]string) { v.shown = true }

func (v *networkView) leave() {
	v.shown = false
	v.editor.Abandon()
}

func (v *networkView) shareArgs() []string { return nil }

func networkName(net *network.Network) string { return cmp.Or(net.Name, "Your network") }

func (v *networkView) render() app.UI {
	v.editor.Follow(v.widthOf(networkMapID), v.heightOf(networkMapID))
	return div("network",
		v.header(),
		div("network-body",
			app.Section().Class("card", "network-board").Aria("label", "Map").Body(v.toolBar(), v.board(), v.inspector()),
			app.Section().Class("card", "network-side").Aria("label", "Tables").Body(v.side()...)),
	)
}

func (v *networkView) header() app.UI {
	d := v.tab.Draft
	// These stay focusable when there is nothing left to undo, so that the keyboard keeps its place.
	step := func(label, keys string, do func(), possible bool) app.UI {
		return v.button(label, do).Title(label+" ("+keys+")").Aria("disabled", !possible)
	}
	name := d.NetworkNameField()
	return div("stack",
		div("row",
			app.H1().Text("Network"),
			v.input(name).Class("network-name").Aria("label", "Name of the network").Disabled(!d.Drawing.Ready),
			div("row network-actions",
				step("Undo", "Ctrl+Z", v.editor.Undo, d.History.CanUndo()), step("Redo", "Ctrl+Shift+Z", v.editor.Redo, d.History.CanRedo())),
			div("row", append([]app.UI{v.button("New", d.NewNetwork).Title("Start an empty network")},
				append(v.importButtons(), v.button("Save", func() { v.openDialog("Save", v.saveChoices) }))...)...),
			app.A().Href("#experiment").Class("button", "primary").Text("Done")),
		v.status(),
	)
}

func (v *networkView) summarised() editor.Summary {
	net := v.tab.Draft.Network()
	return v.summary.get(net, func() editor.Summary { return editor.Summarise(net) })
}

// status is one line, so that the map does not move under the pointer as the network becomes valid.
func (v *networkView) status() app.UI {
	d, summary := v.tab.Draft, v.summarised()
	net := d.Network()
	facts := sizeOf(net)
	if len(net.Links) > 0 {
		facts += " of " + lengthRange(summary)
	}
	facts += ", " + wording.Count(len(d.Drawing.Regenerators), "regenerator") + "."
	class, warning, show := "network-warning", "", editor.Item{}
	switch problems := d.Problems("network"); {
	case len(problems) > 0 && len(net.Links) == 0:
		warning = "It cannot run yet. " + wording.Sentence(problems[0].Cause)
	case len(problems) > 0:
		class, warning, show = "problem", "It cannot run yet. "+wording.Sentence(problems[0].Cause), draft.ItemAt(problems[0].Field)
	case d.SaveFailure != nil:
		class, warning = "problem", fmt.Sprintf("It will not survive a reload, so save it: %v.", d.SaveFailure)
	case summary.Pieces > 1:
		show = editor.Item{Kind: editor.Node, Index: summary.Apart[0]}
		warning = piecesWarning(summary.Pieces)
	}
	return div("network-status", hint(facts), app.P().Class(class).Role("status").Text(warning),
		when(show.Kind != editor.Nothing, v.button("Show me", func() { v.pick(show); v.editor.Reveal(show) }).Class("quiet")))
}

func piecesWarning(pieces int) string {
	return fmt.Sprintf("It is in %d pieces: requests between them are out of reach.", pieces)
}

func (v *networkView) side() []app.UI {
	var tabs []app.UI
	for i, title := range networkPanels {
		tabs = append(tabs, v.button(title, func() { v.panel = i }).Aria("pressed", v.panel == i))
	}
	content := []app.UI{hint("Laying out the network…")}
	if v.tab.Draft.Drawing.Ready {
		content = []func() []app.UI{nodesPanel: v.nodeTable, linksPanel: v.linkTable, reachPanel: v.reachTable, trafficPanel: v.trafficTable}[v.panel]()
	}
	return []app.UI{div("network-tabs", tabs...).Role("group").Aria("label", "Table to show"), div("stack", content...)}
}

func (v *networkView) trafficTable() []app.UI {
	return []app.UI{v.pairSettings(12), v.problem("traffic.matrix", "The matrix")}
}

// undoKeys leaves fields that are not part of the network to the browser's own undo.
func (v *networkView) undoKeys(event app.Event) {
	if !v.shown || v.shownDialog() != nil || !event.Get("ctrlKey").Truthy() && !event.Get("metaKey").Truthy() || event.Get("altKey").Truthy() {
		return
	}
	if isTyping(event) && !strings.Contains(event.Get("target").Get("id").String(), "network.") {
		return
	}
	switch key := strings.ToLower(event.Get("key").String()); {
	case key == "y" || key == "z" && event.Get("shiftKey").Bool():
		v.editor.Redo()
	case key == "z":
		v.editor.Undo()
	default:
		return
	}
	event.PreventDefault()
	v.redraw()
}

func (v *networkView) saveChoices() []app.UI {
	d := v.tab.Draft
	choice := func(label, about string, problems int, save func()) app.UI {
		return div("network-save", v.button(label, save).Disabled(problems > 0), hint(about))
	}
	networkAs := func(label, about string, format protocol.NetworkFormat, mediaType string) app.UI {
		return choice(label, about, len(d.Problems("network")), func() {
			name := fileName(networkName(d.Network()), string(format))
			v.tab.Draft.WriteNetwork(format, func(content []byte) { download(name, mediaType, content) })
		})
	}
	obstacle := nothing()
	if problems := append(d.Problems("network"), d.Problems()...); len(problems) > 0 {
		obstacle = noticeBox(notice.Warn, "A file with a mistake would not open again. "+wording.Sentence(problems[0].Cause))
	}
	return []app.UI{
		obstacle,
		networkAs("CSV", "Comma-separated values: a row for each link, for a spreadsheet.", protocol.CSV, "text/csv"),
		networkAs("GraphML", "For NetworkX, Gephi and other graph tools.", protocol.GraphML, "application/xml"),
		networkAs("Node-link JSON", "For NetworkX and XLRON.", protocol.NodeLink, "application/json"),
		choice("Scenario JSON", "The network with its regenerators, its traffic and all other settings.",
			len(d.Problems()), func() { downloadScenario(d.Scenario) }),
		hint("Upload opens each of them again. The first three hold only the nodes and links."),
	}
}
