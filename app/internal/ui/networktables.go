package ui

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/draft"
	"eonlab/app/internal/editor"
	"eonlab/app/internal/field"
	"eonlab/engine/network"
	"eonlab/internal/wording"
)

// itemTable is which rows of the node or link table are in view.
type itemTable struct {
	filter string
	page   int
	rows   int // on a page
}

// typedNumber is a field that does nothing until its button is pressed.
type typedNumber struct {
	text    string
	failure error
}

type linkForm struct {
	from, to int
	km       typedNumber
}

// pick selects an item and shows its row.
func (v *networkView) pick(item editor.Item) {
	v.editor.Select(item)
	v.panel = nodesPanel
	v.showRow(item)
}

// showRow turns to an item's row. In the Reach panel, it makes a node the one to start from.
func (v *networkView) showRow(item editor.Item) {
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
func (v *networkView) cell(prefix string, f field.Field) app.HTMLInput {
	d := v.tab.Draft
	return v.textInput(prefix+f.Path, d.Text(f), func(text string) { d.Type(f, text) }).Aria("invalid", len(d.Problems(f.Path)) > 0)
}

// pagedTable lists one page of the items that match the filter. Cells gives a row's cells, without its Delete button.
func (v *networkView) pagedTable(kind editor.Kind, noun string, headings []string, add app.UI, cells func(i int) (name string, cells []app.UI)) app.UI {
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
		parts = append(parts, v.iconButton("×", "Delete "+noun+" "+name, func() {
			v.editor.Delete(item)
			if first+row == len(matching)-1 { // no row moves up to take the focus
				v.afterDraw(func() { focus(noun + "-filter"); focus(deleteID(row - 1)) })
			}
		}).ID(deleteID(row)))
		for j, part := range parts {
			parts[j] = app.Td().Body(part)
		}
		handler, scope := v.on(func(event app.Event) {
			if !event.Get("target").Call("matches", "button").Bool() {
				v.editor.Select(item)
				v.editor.Reveal(item)
			}
		})
		problem := nothing()
		if problems := v.tab.Draft.Problems(draft.PlanPath(item)); len(problems) > 0 {
			problem = app.Tr().Body(app.Td().ColSpan(len(heads)).Body(v.problem(problems[0].Field, "")))
		}
		rows = append(rows, app.Tr().Aria("current", item == v.editor.Selected).On("focusin", handler, scope).Body(parts...), problem)
	}

	turn := func(symbol, label string, by int, possible bool) app.UI {
		return v.iconButton(symbol, label+" "+noun+"s", func() { table.page = max(0, table.page+by) }).Aria("disabled", !possible)
	}
	position := fmt.Sprintf("%d to %d of %s", first+1, end, wording.Whole(len(matching)))
	if len(matching) == 0 {
		position = "No " + noun + "s"
	}
	filter := v.textInput(noun+"-filter", table.filter, func(text string) {
		table.filter, table.page = text, 0
		v.editor.Select(editor.Item{})
	})
	return div("stack",
		div("row", filter.Class("grow").Placeholder("Find by node").Aria("label", "Find "+noun+"s by a node’s id or name"),
			div("network-pager", turn("‹", "Previous", -1, first > 0), hint(position), turn("›", "Next", 1, end < len(matching))), add),
		when(len(rows) > 0, app.Table().Class("network-table", "network-"+noun+"s").Aria("label", "The "+noun+"s").Body(
			app.THead().Body(app.Tr().Body(heads...)), app.TBody().Body(rows...))))
}

func (v *networkView) nodeTable() []app.UI {
	d := v.tab.Draft
	x, y := draft.AxisNames(d.Drawing.Layout.Kind)
	add := v.button("Add a node", func() {
		v.editor.AddNode(v.editor.FreeSpot())
		added := v.editor.Selected
		v.showRow(added)
		v.afterDraw(func() { focus(draft.PlanPath(added) + ".name") })
	})
	cells := func(i int) (string, []app.UI) {
		fields, id := d.NodeFields(i), d.Network().Nodes[i].ID
		of, regeneratorID := " of node "+id, "regenerator-"+strconv.Itoa(i)
		place, _ := d.Plan().PlaceOf(i)
		hold(v.page, regeneratorID, "checked", slices.Contains(d.Drawing.Regenerators, i))
		return id, []app.UI{
			v.input(fields.ID).Aria("label", "Id"+of),
			v.input(fields.Name).Aria("label", "Name"+of),
			v.numberInput(fields.X).Aria("label", x+of).Placeholder(wording.Plain(place.X)),
			v.numberInput(fields.Y).Aria("label", y+of).Placeholder(wording.Plain(place.Y)),
			app.Input().ID(regeneratorID).Type("checkbox").Aria("label", "Regenerator at node "+id).
				OnChange(v.on(func(app.Event) { v.editor.ToggleRegenerator(i) })),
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
		byShare = " Until you tick or clear one, they are on the " + wording.Percent(r.Share, 4) + " of nodes that have most links."
	}
	return []app.UI{
		div(class, v.pagedTable(editor.Node, "node", []string{"Id", "Name", x, y, "Regen."}, add, cells)),
		when(len(d.Network().Nodes) > 0, hint("Regen. marks a regenerator."+byShare+" "+unit+"; they do not change the lengths.")),
	}
}

func (v *networkView) linkTable() []app.UI {
	d := v.tab.Draft
	net := d.Network()
	cells := func(i int) (string, []app.UI) {
		name := editor.LinkName(net, i)
		return name, []app.UI{
			app.Text(net.Nodes[net.Links[i].From].Label()), app.Text(net.Nodes[net.Links[i].To].Label()),
			v.numberInput(d.LengthField(i)).Aria("label", "Length of "+name+" (km)"),
		}
	}
	return []app.UI{
		v.fold(fold{id: "add-link", title: "Add a link", minor: true, open: true}, v.addLinkForm),
		v.fold(fold{id: "scale-lengths", title: "Scale all lengths", minor: true}, v.scaleForm),
		v.pagedTable(editor.Link, "link", []string{"From", "To", "Length (km)"}, nothing(), cells),
	}
}

// nodeChoice is a labelled list of the nodes, of which there must be one.
func (v *networkView) nodeChoice(id, label string, chosen *int, changed func()) app.UI {
	var options []option
	for i, node := range v.tab.Draft.Network().Nodes {
		text := fmt.Sprintf("%.40s", node.ID)
		if node.Name != "" && node.Name != node.ID {
			text = fmt.Sprintf("%.40s (%s)", node.Name, text)
		}
		options = append(options, option{strconv.Itoa(i), text})
	}
	*chosen = min(*chosen, len(options)-1)
	return labelled(id, label, v.dropDown(id, strconv.Itoa(*chosen), options, func(position string) {
		*chosen, _ = strconv.Atoi(position)
		changed()
	}))
}

func (v *networkView) typedInput(id string, number *typedNumber, act func()) app.HTMLInput {
	input := v.textInput(id, number.text, func(text string) { *number = typedNumber{text: text} })
	return flagged(input.Attr("inputmode", "decimal").OnKeyDown(v.onEnter(act)), id, number.failure)
}

func (v *networkView) addLinkForm() []app.UI {
	const id = "new-link-km"
	form, plan := &v.newLink, v.tab.Draft.Plan()
	if len(plan.Network.Nodes) < 2 {
		return []app.UI{hint("A link needs two nodes. Add those first.")}
	}
	add := func() {
		km := 0.0
		if strings.TrimSpace(form.km.text) != "" {
			if km, form.km.failure = wording.ParseKm(form.km.text); form.km.failure != nil {
				return
			}
		}
		if form.km.failure = v.editor.AddLink(form.from, form.to, km); form.km.failure == nil {
			form.km.text = ""
			v.showRow(v.editor.Selected)
		}
	}
	mended := func() { form.km.failure = nil }
	from, to := v.nodeChoice("new-link-from", "From", &form.from, mended), v.nodeChoice("new-link-to", "To", &form.to, mended)
	length := v.typedInput(id, &form.km, add).Placeholder(wording.Number(plan.LikelyKm(form.from, form.to), 3))
	return []app.UI{
		div("network-form", from, to, labelled(id, "Length (km)", length), v.button("Add", add).Aria("label", "Add the link")),
		failure(id, "", form.km.failure),
	}
}

func (v *networkView) scaleForm() []app.UI {
	const id = "length-factor"
	scale := func() {
		factor, err := wording.ParsePositive(v.factor.text)
		if err == nil {
			err = v.editor.ScaleLengths(factor)
		}
		v.factor.failure = err
	}
	return []app.UI{
		div("network-form network-scale", labelled(id, "Multiply every length by", v.typedInput(id, &v.factor, scale)),
			v.button("Multiply", scale).Disabled(len(v.tab.Draft.Network().Links) == 0)),
		failure(id, "", v.factor.failure),
		hint("Fibre follows roads and railways, so it is longer than the great circle between its ends."),
	}
}
