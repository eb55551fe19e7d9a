package ui

import (
	"fmt"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/drawing"
	"eonlab/app/internal/editor"
	"eonlab/app/internal/figure"
	"eonlab/app/internal/notice"
	"eonlab/app/internal/upload"
	"eonlab/engine/network"
	"eonlab/internal/wording"
)

const previewLengthID = "preview-length"

type previewKey struct {
	network       *network.Network
	width, height float64
}

// previewDialog shows what was read, before it replaces anything.
func (p *page) previewDialog(preview *upload.Preview) *dialog {
	var svg memo[previewKey, string]
	use := func() {
		if p.tab.Uploads.UsePreview() {
			p.closeDialogs()
		} else {
			focus(previewLengthID)
		}
	}
	content := func() []app.UI {
		key := previewKey{preview.Network, p.widthOf("preview-map"), p.heightOf("preview-map")}
		picture := drawingOr(preview.Drawing, func() string {
			return svg.get(key, func() string {
				m := preview.Drawing.Map()
				m.Network, m.Estimated, m.Width, m.Height = key.network, preview.Estimated, key.width, key.height
				m.Sketch = len(m.Network.Links) > figure.ManyLinks
				return m.SVG()
			})
		})
		demands := p.checkBox("preview-demands", fmt.Sprintf("Use the file’s %s as the traffic matrix", wording.Count(len(preview.Demands), "demand")),
			preview.UseDemands, func(use bool) { preview.UseDemands = use })
		return []app.UI{
			div("import-preview", div("import-map", picture).ID("preview-map"), previewFacts(preview)),
			noteList(preview.Notes),
			p.previewLengths(preview, use),
			when(len(preview.Demands) > 0, demands),
			hint(p.replacedByImport()),
			div("row import-actions", p.button("Cancel", p.closeDialog), p.button("Use this network", use).ID("preview-use").Class("primary")),
		}
	}
	return &dialog{title: "Use this network?", content: content, opened: func() {
		if preview.AsksForLengths() {
			focus(previewLengthID)
		} else {
			focus("preview-use")
		}
	}}
}

// drawingOr is a drawing's figure, or else why there is none.
func drawingOr(drawn *drawing.Drawing, svg func() string) app.UI {
	switch {
	case drawn.Failure != nil:
		return hint("The network could not be drawn. " + wording.Sentence(drawn.Failure.Error()))
	case !drawn.Ready:
		return hint("Laying out the network…")
	}
	return app.Raw(svg())
}

func previewFacts(preview *upload.Preview) app.UI {
	net, lengths, total := preview.Network, "not known", ""
	if !preview.NoLengths {
		lengths = lengthRange(preview.Summary)
		total = fmt.Sprintf("Median %s\u00a0km, total\u00a0%s\u00a0km", wording.Number(preview.Summary.MedianKm, 3), wording.Number(preview.Summary.TotalKm, 3))
	}
	pieces := "All in one piece"
	if preview.Summary.Pieces > 1 {
		pieces = "In " + wording.Count(preview.Summary.Pieces, "piece")
	}
	return div("stack",
		app.Div().Body(app.H3().Text(net.Name), hint(fmt.Sprintf("Read from %s as %s", preview.Source, preview.Format))),
		app.Div().Body(app.P().Text(sizeOf(net)), hint(pieces)),
		app.Div().Body(app.P().Text("Lengths: "+lengths), hint(total),
			when(len(preview.Estimated) > 0, hint(wording.Count(len(preview.Estimated), "length")+" estimated"))),
	)
}

func sizeOf(net *network.Network) string {
	return wording.Count(len(net.Nodes), "node") + ", " + wording.Count(len(net.Links), "link")
}

func lengthRange(s editor.Summary) string {
	if s.ShortestKm == s.LongestKm {
		return wording.Number(s.LongestKm, 3) + " km"
	}
	return wording.Number(s.ShortestKm, 3) + " to " + wording.Number(s.LongestKm, 3) + " km"
}

func noteList(notes []string) app.UI {
	if len(notes) == 0 {
		return hint("Nothing was merged, dropped or estimated.")
	}
	var items []app.UI
	for _, note := range notes {
		items = append(items, app.P().Role("listitem").Text(note))
	}
	return div("import-notes", items...).Role("list").Aria("label", "Notes on the reading")
}

func (p *page) previewLengths(preview *upload.Preview, use func()) app.UI {
	if !preview.AsksForLengths() {
		return nothing()
	}
	chosen, label, ways := "all", "Length of every link (km)", []option{{"all", "One length for all links"}}
	if preview.CanScale() {
		ways = append(ways, option{"scale", "Measured on the drawing"})
	}
	if preview.ByScale {
		chosen, label = "scale", "Scale (km to one unit of the drawing)"
	}
	way := p.dropDown("preview-way", chosen, ways, func(way string) { preview.SetLengths(way == "scale", "") })
	input := p.textInput(previewLengthID, preview.LengthText, func(text string) { preview.SetLengths(preview.ByScale, text) }).
		Attr("inputmode", "decimal").OnKeyDown(p.onEnter(use))
	return div("stack",
		noticeBox(notice.Warn, "The file has no lengths, and no longitudes and latitudes to work them out from. Give the links some."),
		div("import-lengths", labelled("preview-way", "Where the lengths come from", way),
			labelled(previewLengthID, label, flagged(input, previewLengthID, preview.LengthProblem), failure(previewLengthID, "", preview.LengthProblem))))
}

// onEnter makes a key handler for a field that one button acts on.
func (p *page) onEnter(do func()) (app.EventHandler, int) {
	return p.on(func(event app.Event) {
		if event.Get("key").String() == "Enter" {
			event.PreventDefault() // or it would also press the button that gets the focus
			do()
		}
	})
}

// replacedByImport says what goes with the draft's network, because it names that network's nodes.
func (p *page) replacedByImport() string {
	s, parts := p.tab.Draft.Scenario, []string{fmt.Sprintf("%.60s", networkName(p.tab.Draft.Network()))}
	if len(s.Regenerators.Nodes) > 0 {
		parts = append(parts, "its list of regenerators")
	}
	if len(s.Traffic.Matrix) > 0 {
		parts = append(parts, "its traffic matrix")
	}
	return "It replaces " + strings.Join(parts, " and ") + ". The other settings stay."
}
