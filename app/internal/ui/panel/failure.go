package panel

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/route"
	"eonlab/app/internal/state/runs"
	"eonlab/app/internal/state/watch"
	"eonlab/app/internal/ui/kit"
	"eonlab/internal/scripting"
	"eonlab/internal/wording"
)

// failure says why a run failed. A script's mistake leads to its line and to its request.
func (p *Panel) failure(run *runs.Run) app.UI {
	text := "The run failed. " + wording.Sentence(run.Failure)
	mistake, isScripts := scripting.ReadFailure(run.Failure)
	job := run.FailedJob
	if !isScripts || job == nil {
		return kit.Notice(notice.Bad, text, p.Button("Try again", run.Continue))
	}
	visit := func(label string, address route.Route) app.UI {
		return p.Button(label, func() { p.env.Visit(run, address) })
	}
	return kit.Notice(
		notice.Bad,
		text,
		visit("Mend the script", route.Script(job.Algorithm)),
		kit.When(
			mistake.Request > 0,
			visit("Show it in Watch", watch.RequestRoute(run.Scenario, *job, mistake.Request)),
		),
	)
}
