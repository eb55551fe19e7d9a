package importer

import (
	"fmt"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/editor"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/upload"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// trafficEntry is a matrix on its way in, and the summary of the one in use.
type trafficEntry struct {
	upload.Entry
	inUse kit.Memo[matrixKey, editor.Traffic]
}

// matrixKey relies on a matrix being replaced, never changed.
type matrixKey struct {
	network *network.Network
	first   *scenario.Demand
}

func (im *Importer) trafficInUse() editor.Traffic {
	net, matrix := im.Draft.Network(), im.Draft.Scenario.Traffic.Matrix
	return im.traffic.inUse.Get(matrixKey{net, &matrix[0]},
		func() editor.Traffic { return editor.SummariseTraffic(net, matrix) })
}

// PairSettings chooses between uniform traffic and a matrix, and lists so many of the matrix's busiest pairs.
func (im *Importer) PairSettings(listed int) app.UI {
	d := im.Draft
	choose := func(label string) app.HTMLButton {
		return im.Button(label, im.openTraffic).ID("traffic.matrix").Disabled(len(d.Network().Nodes) < 2)
	}
	if len(d.Scenario.Traffic.Matrix) == 0 {
		return kit.Div("stack", kit.Hint("Traffic is uniform: every pair of nodes is equally likely."),
			kit.Div("row", choose("Use a matrix")))
	}
	uniform := im.Button("Make it uniform", func() {
		before := d.Plan()
		d.SetMatrix(nil)
		im.Notices.Notify(notice.Notice{Topic: "traffic", Brief: true, Text: "Traffic is uniform again.",
			Action: "Bring the matrix back", Act: func() {
				if now := d.Plan(); now.Source == before.Source && len(now.Matrix) == 0 {
					d.SetMatrix(before.Matrix)
				}
			}})
	})
	summary := im.trafficInUse()
	mirror := im.Button("Add the way back", func() { d.SetMatrix(editor.Mirrored(d.Scenario.Traffic.Matrix)) }).
		Title("Give each pair that has traffic only one way as much in return")
	return kit.Div("stack", trafficSummary(summary, listed),
		kit.Div("row", choose("Replace the matrix"), uniform, kit.When(summary.OneWay > 0, mirror)))
}

func trafficSummary(t editor.Traffic, listed int) app.UI {
	text := fmt.Sprintf("A matrix gives traffic to %s of %s.", wording.Whole(t.Pairs),
		wording.Count(t.AllPairs, "ordered pair"))
	if t.OneWay > 0 {
		text += fmt.Sprintf(" Traffic goes only one way for %s of them.", wording.Whole(t.OneWay))
	}
	var rows []app.UI
	for _, d := range t.Busiest[:min(listed, len(t.Busiest))] {
		rows = append(rows, app.Tr().Body(app.Td().Text(fmt.Sprintf("%.40s to %.40s", d.From, d.To)),
			app.Td().Text(wording.Percent(d.Weight, 3))))
	}
	return kit.Div("stack", kit.Hint(text), kit.When(len(rows) > 0, app.Table().Class("data", "import-pairs").Body(
		app.THead().Body(app.Tr().Body(app.Th().Text("Busiest pairs"), app.Th().Text("Share of traffic"))),
		app.TBody().Body(rows...))))
}

func (im *Importer) openTraffic() {
	entry, net := &im.traffic.Entry, im.Draft.Network()
	read := func(name string, content []byte) { im.uploads.ReadMatrix(entry, name, content) }
	example := fmt.Sprintf("from,to,weight\n%.20s,%.20s,3\n%.20s,%.20s,1", net.Nodes[0].ID, net.Nodes[1].ID,
		net.Nodes[1].ID, net.Nodes[0].ID)
	im.showEntryDialog(entry, &kit.Dialog{Title: "Traffic matrix", Take: read, Content: func() []app.UI {
		return []app.UI{
			kit.Hint("A list of pairs with their weights, a square matrix whose rows are the sources, or an SNDlib " +
				"file with demands. " +
				"Nodes go by id or by name. Only the ratios of the weights matter: the load sets the total."),
			im.entryField(entry, "Matrix to read", example),
			kit.Div("row import-actions", kit.When(entry.Point != nil, im.Button(upload.PointAction, entry.Point)),
				im.UploadButton("Upload a matrix", read), im.Button("Cancel", im.CloseDialog),
				im.readButton(entry, func() { read(upload.Pasted, []byte(entry.Text)) }).Class("primary")),
		}
	}})
}
