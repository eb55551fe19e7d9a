package panel

import (
	"fmt"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/pace"
	"eonlab/app/internal/state/runs"
	"eonlab/app/internal/ui/kit"
)

// RunButton ignores the second click of a double click, since Run and Stop take each other's place.
func RunButton(k *kit.Kit, label string, press func()) app.HTMLButton {
	return k.Button(label, press).ID("run").OnClick(k.On(func(event app.Event) {
		if event.Get("detail").Int() < 2 {
			press()
		}
	}))
}

// RunProgress is a bar with the time left, which stands out if that is many minutes.
func RunProgress(run *runs.Run) app.HTMLDiv {
	status := app.P().Class("hint")
	left, known := run.TimeLeft()
	share, preparing := run.Preparing()
	switch {
	case preparing && run.Progress() == 0:
		status.Text("Preparing the network’s tables: " + pace.Status(share, run.Elapsed()))
	case preparing:
		tables := " · preparing the network’s tables: " + pace.Percent(share, run.Elapsed())
		status.Text(pace.Percent(run.Progress(), 0) + tables)
	case known:
		status.Text(pace.Percent(run.Progress(), run.Elapsed()) + " · " + pace.Roughly(left) + " left")
		if left >= pace.Long {
			status.Class("long-run")
		}
	default:
		status.Text(pace.Percent(run.Progress(), 0))
	}
	return app.Div().
		Body(app.Progress().Aria("label", "Progress of the run").Value(fmt.Sprintf("%.4f", run.Progress())), status)
}
