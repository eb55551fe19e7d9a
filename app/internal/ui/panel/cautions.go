package panel

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/runs"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
)

// Cautions draws what changes the meaning of a result. remedy, which may be nil, gives the button that answers one.
func Cautions(cautions []report.Caution, remedy func(report.Caution) app.UI) app.UI {
	var lines []app.UI
	for _, caution := range cautions {
		button := kit.Nothing()
		if remedy != nil && caution.Unreachable != "" {
			button = remedy(caution)
		}
		if caution.Grave {
			lines = append(lines, kit.Notice(notice.Warn, caution.Text, button))
		} else {
			lines = append(lines, app.P().Class("caution").Body(app.Text(caution.Text+" "), button))
		}
	}
	return kit.Div("cautions", lines...)
}

// rerunButton runs the same settings, but for what becomes of requests that are out of reach.
func (p *Panel) rerunButton(run *runs.Run, caution report.Caution) app.UI {
	label := "Draw them again instead"
	if caution.Unreachable == scenario.Block {
		label = "Count them as blocked"
	}
	button := p.Button(label, func() { p.env.Rerun(run, caution.Unreachable) }).Title("Run again in Experiment, with only this changed")
	if !caution.Grave {
		button.Class("quiet")
	}
	return button
}
