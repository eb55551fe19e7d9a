package network

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/field"
	"eonlab/app/internal/state/draft"
	"eonlab/app/internal/state/editor"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
	"eonlab/topologies"
)

// itemTable is which rows of the node or link table are in view.
type itemTable struct {
	filter string
	page   int
	rows   int // on a page
}

// pick selects an item and shows its row.
func (v *View) pick(item editor.Item) {
	v.editor.Select(item)
	v.panel = nodesPanel
	v.showRow(item)
}

// showRow turns to an item's row. In the Reach panel, it makes a node the one to start from.
func (v *View) showRow(item editor.Item) {
	switch {
	case item.Kind == editor.Nothing || v.panel == trafficPanel:
	case v.panel == reachPanel:
		if item.Kind == editor.Node {
			v.reachNode = item.Index
		}
	default:
		v.panel = map[editor.Kind]int{editor.Node: nodesPanel, editor.Link: linksPanel}[item.Kind]
		table := v.tables[item.Kind]
		table.page = max(0, slices.Index(v.editor.Matching(item.Kind, table.filter), item.Index)) / table.rows
	}
}

// cell is an input for a field that may be on the page twice. Prefix keeps their ids apart.
func (v *View) cell(prefix string, f field.Field) app.HTMLInput {
	return v.Twin(prefix+f.Path, f).Aria("invalid", len(v.Draft.Problems(f.Path)) > 0)
}

// pagedTable lists one page of the items that match the filter. Cells gives a row's cells, without its Delete button.
func (v *View) pagedTable(
	kind editor.Kind,
	noun string,
	headings []string,
	add app.UI,
	cells func(i int) (name string, cells []app.UI),
) app.UI {
	table := v.tables[kind]
	matching := v.editor.Matching(kind, table.filter)
	table.page = min(table.page, max(len(matching)-1, 0)/table.rows)
	first := table.page * table.rows
	end := min(first+table.rows, len(matching))

	var heads, rows []app.UI
	for _, heading := range headings {
		heads = append(heads, app.Th().Text(heading))
	}
	heads = append(heads, app.Th().Body(app.Span().Class("unseen").Text("Delete")))
	for row, i := range matching[first:end] {
		item := editor.Item{Kind: kind, Index: i}
		name, parts := cells(i)
		deleteID := func(row int) string { return fmt.Sprint("delete-", noun, "-", row) }
		parts = append(parts, v.IconButton("×", "Delete "+noun+" "+name, func() {
			v.editor.Delete(item)
			if first+row == len(matching)-1 { // no row moves up to take the focus
				v.AfterDraw(func() { browser.Focus(noun + "-filter"); browser.Focus(deleteID(row - 1)) })
			}
		}).ID(deleteID(row)))
		for j, part := range parts {
			parts[j] = app.Td().Body(part)
		}
		handler, scope := v.On(func(event app.Event) {
			if !event.Get("target").Call("matches", "button").Bool() {
				v.editor.Select(item)
				v.editor.Reveal(item)
			}
		})
		problem := kit.Nothing()
		if problems := v.Draft.Problems(draft.PlanPath(item)); len(problems) > 0 {
			problem = app.Tr().Body(app.Td().ColSpan(len(heads)).Body(v.Problem(problems[0].Field, "")))
		}
		rows = append(
			rows,
			app.Tr().Aria("current", item == v.editor.Selected).On("focusin", handler, scope).Body(parts...),
			problem,
		)
	}

	turn := func(symbol, label string, by int, possible bool) app.UI {
		return v.IconButton(
			symbol,
			label+" "+noun+"s",
			func() { table.page = max(0, table.page+by) },
		).Aria(
			"disabled",
			!possible,
		)
	}
	position := fmt.Sprintf("%d to %d of %s", first+1, end, wording.Whole(len(matching)))
	if len(matching) == 0 {
		position = "No " + noun + "s"
	}
	filter := v.TextInput(noun+"-filter", table.filter, func(text string) {
		table.filter, table.page = text, 0
		v.editor.Select(editor.Item{})
	})
	return kit.Div(
		"stack",
		kit.Div(
			"row",
			filter.Class("grow").Placeholder("Find by node").Aria("label", "Find "+noun+"s by a node’s id or name"),
			kit.Div(
				"network-pager",
				turn("‹", "Previous", -1, first > 0),
				kit.Hint(position),
				turn("›", "Next", 1, end < len(matching)),
			),
			add,
		),
		kit.When(
			len(rows) > 0,
			app.Table().Class("network-table", "network-"+noun+"s").Aria("label", "The "+noun+"s").Body(
				app.THead().Body(app.Tr().Body(heads...)), app.TBody().Body(rows...)),
		),
	)
}

func (v *View) nodeTable() []app.UI {
	d := v.Draft
	x, y := draft.AxisNames(d.Drawing.Layout.Kind)
	add := v.Button("Add a node", func() {
		v.editor.AddNode(v.editor.FreeSpot())
		added := v.editor.Selected
		v.showRow(added)
		v.AfterDraw(func() { browser.Focus(draft.PlanPath(added) + ".name") })
	})
	cells := func(i int) (string, []app.UI) {
		fields, id := d.NodeFields(i), d.Network().Nodes[i].ID
		of, regeneratorID := " of node "+id, "regenerator-"+strconv.Itoa(i)
		place, _ := d.Plan().PlaceOf(i)
		kit.Hold(v.Kit, regeneratorID, "checked", slices.Contains(d.Drawing.Regenerators, i))
		return id, []app.UI{
			v.Input(fields.ID).Aria("label", "Id"+of),
			v.Input(fields.Name).Aria("label", "Name"+of),
			v.NumberInput(fields.X).Aria("label", x+of).Placeholder(wording.Plain(place.X)),
			v.NumberInput(fields.Y).Aria("label", y+of).Placeholder(wording.Plain(place.Y)),
			app.Input().ID(regeneratorID).Type("checkbox").Aria("label", "Regenerator at node "+id).
				OnChange(v.On(func(app.Event) { v.editor.ToggleRegenerator(i) })),
		}
	}
	unit := "X and Y are in any one unit"
	if x != "X" {
		unit = "Longitude and latitude are in degrees"
	}
	class, byShare := "", ""
	if slices.ContainsFunc(d.Plan().Origin.Nodes, func(n network.Node) bool { return len(n.ID) > 5 }) {
		class = "network-long-ids" // as they were at first, so that the column does not move while one is typed
	}
	if r := d.Scenario.Regenerators; len(r.Nodes) == 0 && r.Share > 0 {
		chosen := "have most links"
		if r.Placement == scenario.ByReach {
			chosen = "bring the most traffic within reach"
		}
		byShare = " Until you tick or clear one, they are on the " + wording.Percent(
			r.Share,
			4,
		) + " of nodes that " + chosen + "."
	}
	return []app.UI{
		kit.Div(class, v.pagedTable(editor.Node, "node", []string{"Id", "Name", x, y, "Regen."}, add, cells)),
		kit.When(
			len(d.Network().Nodes) > 0,
			kit.Hint("Regen. marks a regenerator."+byShare+" "+unit+"; they do not change the lengths."),
		),
	}
}

func (v *View) linkTable() []app.UI {
	d := v.Draft
	net := d.Network()
	cells := func(i int) (string, []app.UI) {
		name := editor.LinkName(net, i)
		return name, []app.UI{
			app.Text(net.Nodes[net.Links[i].From].Label()), app.Text(net.Nodes[net.Links[i].To].Label()),
			v.NumberInput(d.LengthField(i)).Aria("label", "Length of "+name+" (km)"),
		}
	}
	return []app.UI{
		v.Fold(kit.Fold{ID: "add-link", Title: "Add a link", Minor: true, Open: true}, v.addLinkForm),
		v.Fold(kit.Fold{ID: "scale-lengths", Title: "Scale all lengths", Minor: true}, v.scaleForm),
		v.pagedTable(editor.Link, "link", []string{"From", "To", "Length (km)"}, kit.Nothing(), cells),
		kit.Hint(sourceOf(d.Scenario.Network)),
	}
}

// sourceOf says where a built-in network's lengths come from.
func sourceOf(net scenario.Network) string {
	for _, builtin := range topologies.Builtins() {
		if net.Custom == nil && builtin.Name == net.Builtin {
			return builtin.Source
		}
	}
	return ""
}

// nodeChoice is a labelled list of the nodes, of which there must be one.
func (v *View) nodeChoice(id, label string, chosen *int, changed func()) app.UI {
	var options []kit.Option
	for i, node := range v.Draft.Network().Nodes {
		text := fmt.Sprintf("%.40s", node.ID)
		if node.Name != "" && node.Name != node.ID {
			text = fmt.Sprintf("%.40s (%s)", node.Name, text)
		}
		options = append(options, kit.Option{Value: strconv.Itoa(i), Text: text})
	}
	*chosen = min(*chosen, len(options)-1)
	return kit.Labelled(id, label, v.DropDown(id, strconv.Itoa(*chosen), options, func(position string) {
		*chosen, _ = strconv.Atoi(position)
		changed()
	}))
}
