package settings

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/report"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
)

func (f *Form) failuresFold() app.UI {
	d := f.Draft
	fold := kit.Fold{ID: "failures", Title: "Failures", Summary: "off", Minor: true, Faulty: len(d.Problems("failures")) > 0}
	if d.Scenario.Failures != nil {
		fold.Summary = "on"
	}
	return f.Fold(fold, func() []app.UI {
		return append([]app.UI{
			kit.Div("field", f.CheckBox("failures", "Cut links at random, and repair them", d.Scenario.Failures != nil, func(on bool) { d.Switch("failures", on) }),
				f.Hint("The run then measures availability. Protection is a choice on each algorithm.", "failures"),
				kit.Hint(report.ExpectedCuts(d.Scenario, d.Network()))),
		}, f.others("failures")...)
	})
}

// protectionField also offers the failures, without which protection shows only its cost.
func (f *Form) protectionField(value scenario.Value) app.UI {
	if value.Text == scenario.NoProtection || f.Draft.Scenario.Failures != nil || !f.offersFailures {
		return kit.Div("field", f.Setting(value.Field))
	}
	note := "No link is cut, so the run shows only what the backups cost."
	if value.Text == scenario.Restoration {
		note = "No link is cut, so this is the same as none."
	}
	return kit.Div("field", f.Setting(value.Field), kit.Notice("", note, f.Button("Turn failures on", func() {
		f.Draft.Switch("failures", true)
		f.SetFold("traffic", true)
		f.SetFold("failures", true)
		f.AfterDraw(func() { browser.Focus("failures") })
	})))
}
