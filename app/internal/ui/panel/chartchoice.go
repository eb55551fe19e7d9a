package panel

import (
	"cmp"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/experiment"
)

// ChartChoice is what the reader has chosen for a chart and its tables.
type ChartChoice struct {
	*kit.Kit
	Measure   experiment.Measure
	Log       bool
	ByTraffic bool // the x axis has the Tb/s offered, where requests never leave
	Intervals bool // are shown in its tables

	linear bool // the chart is of loads carried, which have no log scale
	chosen bool // or else the measure follows the scenario
}

// NewChartChoice starts with the first measure, on a log scale.
func NewChartChoice(k *kit.Kit) ChartChoice {
	return ChartChoice{Kit: k, Measure: experiment.Measures()[0], Log: true}
}

// FigureHeight suits a figure that shares the screen with others.
func FigureHeight() float64 {
	_, height := app.Window().Size()
	return min(max(float64(height)-465, 250), 520)
}

// ChartHeight makes the chart the largest thing, and leaves room for the finding, two cautions and five rows.
func ChartHeight() float64 {
	width, height := app.Window().Size()
	return max(min(float64(height)-425, 0.8*float64(width), 620), 300)
}

// ChooseMeasure also picks the scale that suits it. An empty key leaves the choice to the scenario.
func (c *ChartChoice) ChooseMeasure(key string) {
	measure, known := experiment.FindMeasure(key)
	c.chosen = known
	if known {
		c.show(measure)
	}
}

func (c *ChartChoice) show(measure experiment.Measure) {
	c.Measure, c.Log = measure, report.SpansDecades(measure)
}

// ChartControls chooses the scale, and one of the offered measures. between stands between the two, and last at the
// far end.
func (c *ChartChoice) ChartControls(id string, offered []experiment.Measure, between, last app.UI) app.UI {
	var measures []kit.Option
	at := slices.IndexFunc(offered, func(m experiment.Measure) bool { return m.Key == c.Measure.Key })
	if at < 0 || at > 0 && !c.chosen {
		c.chosen = false
		c.show(offered[0])
	}
	for _, measure := range offered {
		measures = append(measures, kit.Option{Value: measure.Key, Text: report.MeasureTitle(measure)})
	}
	measure := c.DropDown(id+"-measure", c.Measure.Key, measures, c.ChooseMeasure)
	scale := c.CheckBox(id+"-log", "Log scale", c.Log, func(log bool) { c.Log = log })
	return kit.Div("row chart-controls",
		measure.Aria("label", "Measure").Title(c.Measure.About), between,
		kit.When(!c.linear && !report.IsNearlyWhole(c.Measure), scale), last)
}

// AxisChoice is for a chart against load, where requests never leave.
func (c *ChartChoice) AxisChoice(id string) app.UI {
	options := []kit.Option{{Value: "false", Text: "Against requests"}, {Value: "true", Text: "Against Tb/s offered"}}
	return c.DropDown(id, fmt.Sprint(c.ByTraffic), options, func(chosen string) { c.ByTraffic = chosen == "true" }).
		Aria("label", "On the chart’s x axis")
}

// ChartDownloads saves a chart at a size that suits the width of a report's page.
func (c *ChartChoice) ChartDownloads(title string, draw func() figure.Chart) app.UI {
	const longestTitle = 80 // a longer one is cut short, so it is repeated below
	exported := func() string {
		chart := draw()
		if utf8.RuneCountInString(title) > longestTitle {
			chart.Notes = append([]string{title}, chart.Notes...)
		}
		chart.Title = cmp.Or(title, chart.Title)
		return report.OnPaper(chart)
	}
	return c.FigureDownloads(fmt.Sprintf("%.45s %s", cmp.Or(title, "eonlab"), c.Measure.Short), exported)
}
