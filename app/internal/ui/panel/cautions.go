package panel

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/runs"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
)

// Cautions gives one line to each thing that changes the meaning of a result. A line opens for the rest, and paper has
// it all. remedy, which may be nil, gives the button that answers one.
func Cautions(cautions []report.Caution, remedy func(report.Caution) app.UI) app.UI {
	var lines []app.UI
	for _, caution := range cautions {
		button := kit.Nothing()
		if remedy != nil {
			button = remedy(caution)
		}
		line := kit.Div("caution", app.P().Text(caution.Text), button)
		if caution.Lead != "" {
			more := app.Details().Class("screen-only").Body(
				app.Summary().Text(caution.Lead), app.P().Text(caution.Text))
			line = kit.Div("caution", more, app.P().Class("print-only").Text(caution.Text), button)
		}
		if caution.Grave {
			line.Class("grave")
		}
		lines = append(lines, line)
	}
	return kit.Div("cautions", lines...)
}

// remedyButton runs the same settings again, but for the one that would remove a caution's cause.
func (p *Panel) remedyButton(run *runs.Run, caution report.Caution) app.UI {
	switch caution.Unreachable {
	case "":
		return kit.Nothing()
	case scenario.Block:
		return p.rerunButton(run, "Count them as blocked", "traffic.unreachable", caution.Unreachable)
	}
	return p.rerunButton(run, "Draw them again instead", "traffic.unreachable", caution.Unreachable)
}

func (p *Panel) rerunButton(run *runs.Run, label, setting, value string) app.UI {
	return p.Button(label, func() { p.env.Rerun(run, setting, value) }).
		Class("quiet").Title("Run again in Experiment, with only this changed")
}
