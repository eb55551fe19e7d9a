package importer

import (
	"fmt"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/content/ready"
	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/route"
	"eonlab/app/internal/state/upload"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/network"
	"eonlab/internal/wording"
)

const previewLengthID = "preview-length"

type previewKey struct {
	network       *network.Network
	width, height float64
}

// previewDialog shows what was read, before it replaces anything.
func (im *Importer) previewDialog(preview *upload.Preview) *kit.Dialog {
	var svg kit.Memo[previewKey, string]
	use := func() {
		if !im.uploads.UsePreview() {
			browser.Focus(previewLengthID)
			return
		}
		im.CloseDialogs()
		if preview.PlanDemands {
			browser.Visit(route.Route{View: "plan"})
		}
	}
	content := func() []app.UI {
		key := previewKey{preview.Network, im.WidthOf("preview-map"), im.HeightOf("preview-map")}
		picture := kit.DrawingOr(preview.Drawing, func() string {
			return svg.Get(key, func() string {
				m := preview.Drawing.Map()
				m.Network, m.Estimated, m.Width, m.Height = key.network, preview.Estimated, key.width, key.height
				m.Sketch = len(m.Network.Links) > figure.ManyLinks
				return m.SVG()
			})
		})
		demands := im.CheckBox("preview-demands", "Use them as the traffic matrix of Experiment",
			preview.UseDemands, func(use bool) { preview.UseDemands = use })
		planned := im.CheckBox("preview-plan", "Open the file’s demands in Plan", preview.PlanDemands,
			func(plan bool) { preview.PlanDemands = plan })
		outcome := kit.Div("stack",
			kit.Div("import-preview", kit.Div("import-map", kit.When(preview.Refusal == "", picture)).ID("preview-map"),
				previewFacts(preview)),
			kit.When(preview.Refusal == "", noteList(preview.OtherNotes())),
			im.previewLengths(preview, use),
			kit.When(len(preview.Demands) > 0, kit.Div("stack", planned, demands)),
			kit.Hint(im.replacedByImport(preview)))
		label := "Use this network"
		if preview.Doubt != "" {
			label += " anyway"
		}
		return []app.UI{
			kit.Div("import-sides", im.pointing(preview), outcome),
			kit.Div("row import-actions",
				kit.When(!preview.Pointing.Shown, im.Button(upload.PointAction, func() {
					preview.ShowPointing()
					im.AfterDraw(func() { browser.Focus(pointingID) })
				})),
				im.Button("Cancel", im.CloseDialog),
				im.Button(label, use).ID("preview-use").Class("primary").Disabled(preview.Refusal != "" ||
					preview.Pointing.Busy())),
		}
	}
	return &kit.Dialog{Title: "Use this network?", Content: content, Closed: im.uploads.ClosePreview, Opened: func() {
		switch {
		case preview.Pointing.Shown: // so that Enter does not accept a reading that is in doubt
			browser.Focus(pointingID)
		case preview.AsksForLengths():
			browser.Focus(previewLengthID)
		default:
			browser.Focus("preview-use")
		}
	}}
}

func previewFacts(preview *upload.Preview) app.UI {
	net, lengths, total := preview.Network, "not known", ""
	if preview.Refusal != "" {
		return kit.Div("stack", app.Div().Body(app.H3().Text(net.Name),
			kit.Hint("No network has been read from "+preview.Source)))
	}
	if !preview.NoLengths {
		lengths = preview.Summary.LengthRange()
		total = fmt.Sprintf("Median %s\u00a0km, total\u00a0%s\u00a0km", wording.Number(preview.Summary.MedianKm, 3),
			wording.Number(preview.Summary.TotalKm, 3))
	}
	pieces := "All in one piece"
	if preview.Summary.Pieces > 1 {
		pieces = "In " + wording.Count(preview.Summary.Pieces, "piece")
	}
	return kit.Div("stack",
		app.Div().Body(app.H3().Text(net.Name),
			kit.Hint(fmt.Sprintf("Read from %s as %s", preview.Source, preview.Format))),
		app.Div().Body(app.P().Text(report.NetworkSize(net)), kit.Hint(pieces)),
		app.Div().Body(app.P().Text("Lengths: "+lengths), kit.Hint(total),
			kit.When(len(preview.Estimated) > 0,
				kit.Hint(wording.Count(len(preview.Estimated), "length")+" estimated"))),
	)
}

func noteList(notes []string) app.UI {
	if len(notes) == 0 {
		return kit.Hint("Nothing was merged, dropped or estimated.")
	}
	var items []app.UI
	for _, note := range notes {
		items = append(items, app.P().Role("listitem").Text(note))
	}
	return kit.Div("import-notes", items...).Role("list").Aria("label", "Notes on the reading")
}

func (im *Importer) previewLengths(preview *upload.Preview, use func()) app.UI {
	if !preview.AsksForLengths() {
		return kit.Nothing()
	}
	chosen, label, ways := "all", "Length of every link (km)",
		[]kit.Option{{Value: "all", Text: "One length for all links"}}
	if preview.CanScale() {
		ways = append(ways, kit.Option{Value: "scale", Text: "Measured on the drawing"})
	}
	if preview.ByScale {
		chosen, label = "scale", "Scale (km to one unit of the drawing)"
	}
	way := im.DropDown("preview-way", chosen, ways, func(way string) { preview.SetLengths(way == "scale", "") })
	input := im.TextInput(previewLengthID, preview.LengthText,
		func(text string) { preview.SetLengths(preview.ByScale, text) }).
		Attr("inputmode", "decimal").OnKeyDown(im.OnEnter(use))
	return kit.Div("stack",
		kit.When(!preview.IsBenchmark(), kit.Notice(notice.Warn,
			"No lengths were found, and no longitudes and latitudes to work them out from. Give the links some.")),
		kit.Div("import-lengths", kit.Labelled("preview-way", "Where the lengths come from", way),
			kit.Labelled(previewLengthID, label, kit.Flagged(input, previewLengthID, preview.LengthProblem),
				kit.Failure(previewLengthID, "", preview.LengthProblem))))
}

// replacedByImport says what goes with the draft's network, because it names that network's nodes.
func (im *Importer) replacedByImport(preview *upload.Preview) string {
	s, parts := im.Draft.Scenario, []string{fmt.Sprintf("%.60s", im.Draft.NetworkName())}
	if len(s.Regenerators.Nodes) > 0 {
		parts = append(parts, "its list of regenerators")
	}
	if len(s.Traffic.Matrix) > 0 {
		parts = append(parts, "its traffic matrix")
	}
	sentence := "It replaces " + strings.Join(parts, " and ") + ". "
	if preview.PlanDemands && preview.IsBenchmark() {
		sentence += ready.BenchmarkSettings + " "
	} else if s.Regenerators.Share > 0 || s.Regenerators.Count > 0 {
		sentence += "Some of its nodes get regenerators, as set under Regenerators. "
	}
	return sentence + "The other settings stay."
}
