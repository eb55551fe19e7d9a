package watch

import (
	"fmt"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

func (v *View) traceButton() app.UI {
	s := v.own
	if s.Choice.Source != protocol.Drawn {
		return kit.Nothing()
	}
	return v.Button("Download as a trace", func() {
		warmUp, _ := sim.RequestsOf(s.Scenario, s.Choice.LoadErlang)
		s.WriteTrace(func(name string, content []byte, err error) {
			if err != nil {
				text := fmt.Sprintf("No trace was written: %v.", err)
				v.Notices.Notify(notice.Notice{Topic: watchTopic, Tone: notice.Bad, Text: text})
				return
			}
			v.Attempt(func() { browser.Download(name, "text/csv", content) })
			if warmUp > 0 {
				text := "The first " + wording.Count(warmUp, "request") +
					" of the trace are the warm-up, which an experiment does not count."
				v.Notices.Notify(notice.Notice{Topic: watchTopic, Passing: true, Text: text})
			}
		})
	}).Title("This replication's requests, for a simulator of your own")
}
