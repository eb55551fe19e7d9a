package panel

import (
	"cmp"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/experiment"
)

// ChartChoice is the measure and the scale that the reader has chosen for a chart.
type ChartChoice struct {
	*kit.Kit
	Measure experiment.Measure
	Log     bool
}

// NewChartChoice starts with the first measure, on a log scale.
func NewChartChoice(k *kit.Kit) ChartChoice { return ChartChoice{k, experiment.Measures()[0], true} }

// FigureHeight leaves room below the figures for the finding and its table.
func FigureHeight() float64 {
	_, height := app.Window().Size()
	return min(max(float64(height)-465, 250), 520)
}

// ChooseMeasure also picks the scale that suits it.
func (c *ChartChoice) ChooseMeasure(key string) {
	if measure, known := experiment.FindMeasure(key); known {
		c.Measure, c.Log = measure, report.SpansDecades(measure)
	}
}

// ChartControls chooses the scale, and one of the offered measures. between stands between the two.
func (c *ChartChoice) ChartControls(id string, offered []experiment.Measure, between app.UI) app.UI {
	var measures []kit.Option
	if !slices.ContainsFunc(offered, func(m experiment.Measure) bool { return m.Key == c.Measure.Key }) {
		c.ChooseMeasure(offered[0].Key)
	}
	for _, measure := range offered {
		measures = append(measures, kit.Option{Value: measure.Key, Text: report.MeasureTitle(measure)})
	}
	return kit.Div("row spread chart-controls",
		c.DropDown(id+"-measure", c.Measure.Key, measures, c.ChooseMeasure).Aria("label", "Measure").Title(c.Measure.About), between,
		kit.When(!report.IsNearlyWhole(c.Measure), c.CheckBox(id+"-log", "Log scale", c.Log, func(log bool) { c.Log = log })))
}

// ChartDownloads saves a chart at a size that suits the width of a report's page.
func (c *ChartChoice) ChartDownloads(title string, draw func() figure.Chart) app.UI {
	const longestTitle = 80 // a longer one is cut short, so it is repeated below
	exported := func() string {
		chart := draw()
		if utf8.RuneCountInString(title) > longestTitle {
			chart.Notes = append([]string{title}, chart.Notes...)
		}
		chart.Export, chart.Title, chart.Width, chart.Height = true, cmp.Or(title, chart.Title), 680, 400
		return chart.SVG()
	}
	return FigureDownloads(c.Kit, fmt.Sprintf("%.45s %s", cmp.Or(title, "eonlab"), c.Measure.Short), exported)
}

// FigureDownloads are the buttons that save a figure, as SVG or as PNG.
func FigureDownloads(k *kit.Kit, name string, exported func() string) app.UI {
	noPNG := func() {
		k.Notices.Notify(notice.Notice{Topic: "download", Tone: notice.Bad, Text: "This browser could not make a PNG. Download the SVG instead."})
	}
	return kit.Div("row",
		k.Button("SVG", func() { browser.Download(browser.FileName(name, "svg"), "image/svg+xml", []byte(exported())) }).Title("Download the chart as SVG"),
		k.Button("PNG", func() { browser.DownloadPNG(browser.FileName(name, "png"), exported(), noPNG) }).Title("Download the chart as PNG"))
}
