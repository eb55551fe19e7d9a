package ui

import (
	"fmt"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/editor"
	"eonlab/app/internal/notice"
	"eonlab/app/internal/protocol"
	"eonlab/app/internal/upload"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// trafficEntry is a matrix on its way in, and the summary of the one in use.
type trafficEntry struct {
	upload.Entry
	inUse memo[matrixKey, editor.Traffic]
}

// matrixKey relies on a matrix being replaced, never changed.
type matrixKey struct {
	network *network.Network
	first   *scenario.Demand
}

func (p *page) trafficInUse() editor.Traffic {
	net, matrix := p.tab.Draft.Network(), p.tab.Draft.Scenario.Traffic.Matrix
	return p.importing.traffic.inUse.get(matrixKey{net, &matrix[0]}, func() editor.Traffic { return editor.SummariseTraffic(net, matrix) })
}

// pairSettings chooses between uniform traffic and a matrix, and lists so many of the matrix's busiest pairs.
func (p *page) pairSettings(listed int) app.UI {
	d := p.tab.Draft
	choose := func(label string) app.HTMLButton {
		return p.button(label, p.openTraffic).ID("traffic.matrix").Disabled(len(d.Network().Nodes) < 2)
	}
	if len(d.Scenario.Traffic.Matrix) == 0 {
		return div("stack", hint("Traffic is uniform: every pair of nodes is equally likely."), div("row", choose("Use a matrix")))
	}
	uniform := p.button("Make it uniform", func() {
		before := d.Plan()
		d.SetMatrix(nil)
		p.tab.Notices.Notify(notice.Notice{Topic: "traffic", Brief: true, Text: "Traffic is uniform again.", Action: "Bring the matrix back", Act: func() {
			if now := d.Plan(); now.Source == before.Source && len(now.Matrix) == 0 {
				d.SetMatrix(before.Matrix)
			}
		}})
	})
	summary := p.trafficInUse()
	mirror := p.button("Add the way back", func() { d.SetMatrix(editor.Mirrored(d.Scenario.Traffic.Matrix)) }).
		Title("Give each pair that has traffic only one way as much in return")
	return div("stack", trafficSummary(summary, listed), div("row", choose("Replace the matrix"), uniform, when(summary.OneWay > 0, mirror)))
}

func trafficSummary(t editor.Traffic, listed int) app.UI {
	text := fmt.Sprintf("A matrix gives traffic to %s of %s.", wording.Whole(t.Pairs), wording.Count(t.AllPairs, "ordered pair"))
	if t.OneWay > 0 {
		text += fmt.Sprintf(" Traffic goes only one way for %s of them.", wording.Whole(t.OneWay))
	}
	var rows []app.UI
	for _, d := range t.Busiest[:min(listed, len(t.Busiest))] {
		rows = append(rows, app.Tr().Body(app.Td().Text(fmt.Sprintf("%.40s to %.40s", d.From, d.To)), app.Td().Text(wording.Percent(d.Weight, 3))))
	}
	return div("stack", hint(text), when(len(rows) > 0, app.Table().Class("data", "import-pairs").Body(
		app.THead().Body(app.Tr().Body(app.Th().Text("Busiest pairs"), app.Th().Text("Share of traffic"))), app.TBody().Body(rows...))))
}

func (p *page) openTraffic() {
	entry, net := &p.importing.traffic.Entry, p.tab.Draft.Network()
	var found protocol.Traffic
	var summary editor.Traffic
	forget := func() { found = protocol.Traffic{} }
	source := ""
	read := func(name string, content []byte) {
		forget()
		p.tab.Uploads.ReadTraffic(entry, content, func(traffic protocol.Traffic) {
			found, summary, source = traffic, editor.SummariseTraffic(net, traffic.Matrix), name
			p.afterDraw(func() { focus("traffic-use") })
		})
	}
	use := func() {
		p.tab.Draft.SetMatrix(found.Matrix)
		p.closeDialogs()
	}
	example := fmt.Sprintf("from,to,weight\n%.20s,%.20s,3\n%.20s,%.20s,1", net.Nodes[0].ID, net.Nodes[1].ID, net.Nodes[1].ID, net.Nodes[0].ID)
	p.showEntryDialog(entry, &dialog{title: "Traffic matrix", take: read, content: func() []app.UI {
		outcome := nothing()
		if len(found.Matrix) > 0 {
			outcome = div("stack", app.H3().Text(source), trafficSummary(summary, 3), noteList(found.Notes))
		}
		return []app.UI{
			hint("A list of pairs with their weights, a square matrix whose rows are the sources, or an SNDlib file with demands. " +
				"Nodes go by id or by name. Only the ratios of the weights matter: the load sets the total."),
			p.entryField(entry, "Matrix to read", example, forget),
			div("row", p.readButton(entry, func() { read(upload.Pasted, []byte(entry.Text)) }), p.uploadButton("Upload a matrix", read)),
			outcome,
			div("row import-actions", p.button("Cancel", p.closeDialog),
				p.button("Use this matrix", use).ID("traffic-use").Class("primary").Disabled(len(found.Matrix) == 0)),
		}
	}})
}
