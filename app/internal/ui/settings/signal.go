package settings

import (
	"fmt"
	"math"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/field"
	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

const (
	powerChartID = "power-chart"
	launchPath   = "signal.launchDbm"
)

func (f *Form) reachChoice() app.UI {
	const id, typed, noise = "reach-source", "km", "signal"
	chosen := typed
	if f.Draft.Scenario.Signal != nil {
		chosen = noise
	}
	options := []kit.Option{{Value: typed, Text: "Reaches in km, as typed"}, {Value: noise, Text: "The noise of a fibre with amplifiers"}}
	return kit.Labelled(id, "What limits a signal", f.DropDown(id, chosen, options, func(key string) { f.Draft.Switch("signal", key == noise) }))
}

// reachHeadings head the columns of reachCells.
func (f *Form) reachHeadings() []string {
	if f.Draft.Scenario.Signal == nil {
		return []string{"Reach, km"}
	}
	return []string{"SNR, dB", "Reach, km"}
}

// gridClass is that of a table with reachCells.
func (f *Form) gridClass() string {
	if f.Draft.Scenario.Signal == nil {
		return "entry-grid"
	}
	return "entry-grid with-snr"
}

// reachCells are a format's reach, or its SNR with the reach that follows.
func (f *Form) reachCells(path, name string, snrDb float64) []app.UI {
	d := f.Draft
	if d.Scenario.Signal == nil {
		return []app.UI{f.NumberInput(d.Field(path+".reachKm")).Placeholder("no limit").Aria("label", "Reach of "+name+" (km)")}
	}
	reach := "–"
	if swept := report.Swept(d.Scenario); d.Swept(path+".snrDb") || field.Within(swept.Field, "signal") && swept.Path != "signal.neighbours" {
		reach = "varies"
	} else if km, exists := d.Scenario.ReachKm(snrDb); exists {
		reach = wording.Number(km, 5)
	}
	return []app.UI{
		f.NumberInput(d.Field(path+".snrDb")).Aria("label", "SNR needed by "+name+" (dB)"),
		kit.Div("derived", app.Span().Class("unseen").Text("Reach of "+name+" (km): "), app.Text(reach)),
	}
}

func (f *Form) signalFold() app.UI {
	d := f.Draft
	if d.Scenario.Signal == nil {
		return kit.Nothing()
	}
	fold := kit.Fold{
		ID: "signal", Title: "Fibre and amplifiers", Summary: "spans of " + wording.Km(d.Scenario.Signal.SpanKm),
		Open: true, Minor: true, Faulty: len(d.Problems("signal")) > 0,
	}
	return f.Fold(fold, func() []app.UI {
		return append([]app.UI{f.powerFigure(), f.Setting(launchPath)}, f.others("signal", "launchDbm")...)
	})
}

// powerFigure draws GSNR against launch power, after about 1,000 km.
func (f *Form) powerFigure() app.UI {
	const rangeDb, stepDb, heightPx = 7, 0.25, 170
	s := f.Draft.Scenario
	spans := int(max(1, math.Round(1000/max(s.Signal.SpanKm, 1))))
	best, exists := s.SignalAfter(spans, nil)
	if !exists {
		return kit.Div("field").ID(powerChartID)
	}
	caption := fmt.Sprintf("Over %s with the whole band lit, the generalised signal-to-noise ratio (GSNR) peaks at %s dB, with %s dBm.",
		wording.Km(float64(spans)*s.Signal.SpanKm), wording.Fixed(best.GsnrDb, 1), wording.Fixed(best.LaunchDbm, 1))
	chart := figure.PowerChart{Label: "Chart of GSNR against launch power", Width: min(f.WidthOf(powerChartID), 420), Height: heightPx}
	if chosen, _ := s.SignalAfter(spans, s.Signal.LaunchDbm); !f.Draft.Swept(launchPath) {
		if chart.Chosen = (*figure.PowerSample)(&chosen); s.Signal.LaunchDbm != nil {
			caption += " Your launch power gives " + wording.Fixed(chosen.GsnrDb, 1) + " dB."
		}
	}
	svg := f.powerChart.Get(fmt.Sprint(best, chart.Chosen, chart.Width), func() string {
		for offset := float64(-rangeDb); offset <= rangeDb; offset += stepDb {
			quality, _ := s.SignalAfter(spans, new(best.LaunchDbm+offset))
			chart.Samples = append(chart.Samples, figure.PowerSample(quality))
		}
		return chart.SVG()
	})
	return kit.Div("field", app.Raw(svg), f.Hint(caption, "signal")).ID(powerChartID)
}

// signalNote says what the SNR and the reach beside it are.
func signalNote(s *scenario.Scenario) string {
	if s.Signal == nil {
		return ""
	}
	note := "SNR is the signal-to-noise ratio that a format needs. Its reach follows, in whole spans with the whole band lit."
	if s.Signal.Neighbours == scenario.ActualNeighbours {
		note += " With few neighbours it gets further."
	}
	return note
}
