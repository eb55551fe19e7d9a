package settings

import (
	"fmt"
	"math"
	"strconv"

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

func (f *Form) noiseEditor() []app.UI {
	s := f.Draft.Scenario
	choice := f.subjectSwitch("signal", "Work out each reach from the noise of a fibre with amplifiers",
		"Each format then has the signal-to-noise ratio (SNR) that it needs, in place of a reach in km.")
	if s.Signal == nil {
		return []app.UI{section(choice)}
	}
	const neighbours, headroom = "signal.neighbours", "signal.headroomDb"
	chosen := []app.UI{f.Setting(launchPath), f.Setting(neighbours)}
	if len(f.Draft.Values(headroom)) > 0 {
		chosen = append(chosen, f.Setting(headroom))
	}
	return []app.UI{
		section(choice, kit.Div("beside", kit.Div("stack", chosen...), f.powerFigure())),
		section(fields(f.others("signal", "launchDbm", "neighbours", "headroomDb")...), f.unshownProblem("signal")),
	}
}

// derivedReach is the column of the reach that follows from a format's SNR. Without a signal there is none.
func (f *Form) derivedReach() []column {
	d := f.Draft
	if d.Scenario.Signal == nil {
		return nil
	}
	return []column{{heading: "Reach, km", derived: func(path, name string) app.UI {
		snr, _ := d.Scenario.Get(path + ".snrDb")
		snrDb, _ := strconv.ParseFloat(snr.Text, 64)
		swept := report.Swept(d.Scenario)
		reach := "–"
		sweepsNoise := f.Swept(swept.Field) && field.Within(swept.Field, "signal") && swept.Path != "signal.neighbours"
		if f.Swept(snr.Field) || sweepsNoise {
			reach = "varies"
		} else if km, exists := d.Scenario.ReachKm(snrDb); exists {
			reach = wording.Number(km, 5)
		}
		return kit.Div("derived", app.Span().Class("unseen").Text("Reach of "+name+" (km): "), app.Text(reach))
	}}}
}

// powerFigure draws GSNR against launch power, after about 1,000 km.
func (f *Form) powerFigure() app.UI {
	const rangeDb, stepDb, heightPx = 7, 0.25, 210
	s := f.Draft.Scenario
	spans := int(max(1, math.Round(1000/max(s.Signal.SpanKm, 1))))
	best, exists := s.SignalAfter(spans, nil)
	if !exists {
		return kit.Div("field").ID(powerChartID)
	}
	caption := fmt.Sprintf(
		"Over %s with the whole band lit, the generalised signal-to-noise ratio (GSNR) peaks at %s dB, with %s dBm.",
		wording.Km(float64(spans)*s.Signal.SpanKm),
		wording.Fixed(best.GsnrDb, 1),
		wording.Fixed(best.LaunchDbm, 1),
	)
	chart := figure.PowerChart{
		Label:  "Chart of GSNR against launch power",
		Width:  min(f.WidthOf(powerChartID), 480),
		Height: heightPx,
	}
	if chosen, _ := s.SignalAfter(spans, s.Signal.LaunchDbm); !f.Swept(launchPath) {
		chart.Chosen = (*figure.PowerSample)(&chosen)
		if s.Signal.LaunchDbm != nil {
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
	note := "SNR is the signal-to-noise ratio that a format needs. " +
		"Its reach follows, in whole spans with the whole band lit."
	if s.Signal.Neighbours == scenario.ActualNeighbours {
		note += " With few neighbours it gets further."
	}
	return note
}
