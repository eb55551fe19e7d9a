package results

import (
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/present/labreport"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/runs"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/app/internal/ui/panel"
	"eonlab/engine/experiment"
	"eonlab/internal/wording"
)

// overlayPanel draws several runs on one chart.
type overlayPanel struct {
	panel.ChartChoice
	only    string
	content kit.Memo[overlayKey, overlayContent]
}

type overlayKey struct {
	runs           [report.MaxOverlaid]panel.RunState
	only, measure  string
	log, byTraffic bool
	width, height  float64
}

type overlayContent struct {
	svg string
	report.Figures
	differing []report.Difference
	shared    []report.Setting
	cautions  []report.Caution
}

func (o *overlayPanel) Render(opened []*runs.Run) app.UI {
	const id = "overlay-chart"
	var overlay report.Overlay
	for _, run := range opened {
		overlay.Runs = append(overlay.Runs, run.Report())
	}
	filling := !slices.ContainsFunc(opened, func(run *runs.Run) bool { return !run.Scenario.Traffic.Incremental })
	for i := range overlay.Runs {
		overlay.Runs[i].ByTraffic = filling && o.ByTraffic
	}
	algorithms := []kit.Option{{Value: "", Text: "All algorithms"}}
	for _, label := range overlay.Algorithms() {
		algorithms = append(algorithms, kit.Option{Value: label, Text: label})
		if label == o.only {
			overlay.Only = label
		}
	}
	var content overlayContent
	choice := o.DropDown("overlay-algorithm", overlay.Only, algorithms, func(label string) { o.only = label })
	add := o.FigureButton(func() store.Figure { return overlayFigure(content, opened) })
	between := kit.Div("row", choice.Aria("label", "Algorithm"), kit.When(filling, o.AxisChoice(id+"-axis")))
	controls := o.ChartControls(id, overlay.Measures(), between, add)
	content = o.contentOf(overlay, opened, o.WidthOf(id))
	names := runNames(opened)
	return kit.Div("results stack",
		kit.Div("figures charted tall-aside",
			kit.Div("card chart-card", controls, kit.Div("chart-frame", app.Raw(content.svg)).ID(id)),
			kit.Div("card stack summary",
				panel.Cautions(content.cautions, nil),
				o.Table("overlay-table", content.Chart.Title, content.Table),
				kit.Div("row spread", app.P().Class("hint", "grow").Text(content.method()),
					o.IntervalsChoice("overlay-intervals")),
				kit.Hint(content.About),
				o.downloads(overlay, opened, content)),
			kit.Div("card", kit.Div("row", app.H2().Text("The runs")), panel.SettingsList(names),
				differences(content.differing))),
		kit.Div("card stack", app.H2().Text("The same in every run"), panel.SettingsList(content.shared)))
}

func (o *overlayPanel) contentOf(overlay report.Overlay, opened []*runs.Run, width float64) overlayContent {
	key := overlayKey{
		only: overlay.Only, measure: o.Measure.Key, log: o.Log, byTraffic: o.ByTraffic,
		width: width, height: panel.ChartHeight(),
	}
	for i, run := range opened {
		key.runs[i] = panel.StateOf(run)
	}
	return o.content.Get(key, func() (c overlayContent) {
		c.Figures = overlay.Figures(o.Measure, o.Log)
		c.cautions = slices.Concat(overlay.Cautions(o.Measure), c.Unplotted(), c.Crop())
		chart := c.Chart
		chart.Width, chart.Height = key.width, key.height
		c.svg = chart.SVG()
		c.differing, c.shared = overlay.Settings()
		return c
	})
}

func (c overlayContent) method() string {
	return c.Subject + ": mean and 95% interval. A dash marks a point that a run does not have." + c.Table.Legend()
}

func runNames(opened []*runs.Run) (names []report.Setting) {
	for i, run := range opened {
		name := run.Name() + " · " + browser.DateOf(run.CreatedUnixMs)
		if run.State != store.Done {
			name += " · unfinished"
		}
		names = append(names, report.Setting{Name: report.Letter(i), Value: name})
	}
	return names
}

func (o *overlayPanel) downloads(overlay report.Overlay, opened []*runs.Run, content overlayContent) app.UI {
	pictures := o.ChartDownloads("", func() figure.Chart {
		chart := content.Chart
		for _, name := range runNames(opened) {
			chart.Notes = append(chart.Notes, name.Name+": "+name.Value)
		}
		chart.Notes = append(chart.Notes, report.Notes(content.cautions)...)
		return chart
	})
	table := o.Button("Download CSV", func() {
		var tables [][]byte
		var titles []string
		for _, run := range opened {
			tables = append(tables, experiment.CSV(run.Scenario, run.Results))
			titles = append(titles, run.Name())
		}
		browser.Download(browser.FileName("eonlab overlay", "csv"), "text/csv", overlay.CSV(tables, titles))
	})
	return kit.Div("row", table, pictures, panel.PrintButton(o.Kit))
}

func overlayFigure(content overlayContent, opened []*runs.Run) store.Figure {
	var origins []store.Origin
	for i, run := range opened {
		origins = append(origins, panel.OriginOf(run, report.Letter(i)+": "+run.Name()))
	}
	return labreport.FigureOf(report.Exhibit{
		Title:    wording.Count(len(opened), "run") + " on one chart",
		Pictures: []string{report.OnPaper(content.Chart)},
		Tables:   []report.NotedTable{{Table: content.Table, Notes: []string{content.method(), content.About}}},
		Cautions: slices.Concat(content.cautions, panel.Unfinished(opened...)),
	}, origins...)
}

func differences(differing []report.Difference) app.UI {
	parts := []app.UI{
		app.H2().Text("What differs"),
		kit.When(len(differing) == 0, kit.Hint("Nothing: these runs have the same settings.")),
	}
	for _, d := range differing {
		var values []report.Setting
		for i, value := range d.Values {
			values = append(values, report.Setting{Name: report.Letter(i), Value: value})
		}
		parts = append(parts, kit.Div("field", app.H3().Text(d.Name), panel.SettingsList(values)))
	}
	return kit.Div("stack overlay-differences", parts...)
}
