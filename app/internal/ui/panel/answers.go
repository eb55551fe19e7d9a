package panel

import (
	"fmt"
	"math"
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/answer"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/runs"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

func (p *Panel) flatAdvice(shown Shown, advice string) app.UI {
	if advice == "" || shown.Run.State != store.Done || shown.Stale {
		return kit.Nothing()
	}
	return kit.Notice(notice.Warn, advice, p.env.Inputs.SuggestControl(func() {
		if shown.Draft == nil {
			p.env.OpenInExperiment(shown.Run)
		}
		p.env.Inputs.Work.Loads.Suggest()
	}))
}

// moreControls offers to narrow the intervals of a finished run. Its buttons stay while they cannot be used, so that
// the one that was pressed keeps the focus.
func (p *Panel) moreControls(shown Shown) app.UI {
	run := shown.Run
	done := run.Scenario.Run.Replications
	usable := !shown.Stale && run.State == store.Done && done < scenario.MaxReplications
	offer := func(label, title string, press func()) app.UI {
		if !usable {
			return p.Button(label, func() {}).Aria("disabled", true)
		}
		return p.Button(label, press).Title(title)
	}
	doubled := min(2*done, scenario.MaxReplications)
	more := fmt.Sprintf("Go on to %d, keeping those already done", doubled)
	return kit.Div("row",
		offer("More replications", more, func() { run.Extend(doubled) }),
		offer("Precision…", "Go on until the intervals are narrow enough", func() { p.askGoal(run) }))
}

// askGoal is about the kind of blocking that is on show.
func (p *Panel) askGoal(run *runs.Run) {
	var precisions, caps []kit.Option
	for _, precision := range []float64{0.3, 0.2, 0.1, 0.05, 0.02, 0.01} {
		text := "± " + wording.Percent(precision, 2) + " of its mean"
		precisions = append(precisions, kit.Option{Value: fmt.Sprint(precision), Text: text})
	}
	done := run.Scenario.Run.Replications
	for _, most := range []int{20, 50, 100, 200, 500, scenario.MaxReplications} {
		if most > done {
			caps = append(caps, kit.Option{Value: strconv.Itoa(most), Text: wording.Count(most, "replication")})
		}
	}
	if p.goal.MaxReplications <= done {
		p.goal.MaxReplications, _ = strconv.Atoi(caps[0].Value)
	}
	measure := report.BlockingOr(p.Measure, run.Scenario)
	p.goal.Measure = measure.Key
	now := "There are no intervals yet."
	widest := answer.Precision(run.Points(), measure)
	if !math.IsInf(widest, 0) {
		now = "After " + wording.Count(done, "replication") + ", the widest is ± " + wording.Percent(widest, 2) + "."
	}
	p.OpenDialog("Run to a precision", func() []app.UI {
		precision := p.DropDown("goal-precision", fmt.Sprint(p.goal.Precision), precisions, func(value string) {
			p.goal.Precision, _ = strconv.ParseFloat(value, 64)
		})
		most := p.DropDown("goal-cap", strconv.Itoa(p.goal.MaxReplications), caps, func(value string) {
			p.goal.MaxReplications, _ = strconv.Atoi(value)
		})
		goOn := p.Button("Go on", func() {
			p.CloseDialog()
			run.RunToPrecision(p.goal)
		})
		return []app.UI{
			app.P().Text("Add replications until every 95% interval of " + measure.Name + " is narrow enough. " + now),
			kit.Div("columns",
				kit.Labelled("goal-precision", "Each interval within", precision),
				kit.Labelled("goal-cap", "But stop at", most)),
			kit.Hint("Half the width takes four times the replications. A point that blocks under " +
				wording.Percent(answer.PrecisionFloor, 1) + " need only be as narrow as one that blocks that much."),
			kit.Div("row", goOn.Class("primary"), p.Button("Cancel", p.CloseDialog)),
		}
	})
}
