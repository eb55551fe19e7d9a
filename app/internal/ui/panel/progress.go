package panel

import (
	"fmt"
	"time"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/runs"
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

// RunProgress is a bar with the time left.
func RunProgress(run *runs.Run) app.HTMLDiv {
	status := fmt.Sprintf("%.0f%%", 100*run.Progress())
	if share, preparing := run.Preparing(); preparing {
		status += fmt.Sprintf(" · preparing the network’s tables (%.0f%%)", 100*share)
	} else if left, known := run.TimeLeft(); known {
		status += " · about " + roughly(left) + " left"
	}
	return app.Div().Body(app.Progress().Aria("label", "Progress of the run").Value(fmt.Sprintf("%.4f", run.Progress())), kit.Hint(status))
}

func roughly(d time.Duration) string {
	switch {
	case d < 90*time.Second:
		return fmt.Sprintf("%.0f s", max(d.Seconds(), 1))
	case d < 90*time.Minute:
		return fmt.Sprintf("%.0f min", d.Minutes())
	}
	return fmt.Sprintf("%.0f h", d.Hours())
}
