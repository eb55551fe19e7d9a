package watch

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/labreport"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/route"
	"eonlab/app/internal/state/watch"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/worker/protocol"
	"eonlab/internal/wording"
)

// toReport adds the moment that is on show, and stays there.
func (v *View) toReport() app.UI {
	s := v.session()
	return v.ReportButton(".watch-lesson-text, .watch-lane, .watch-foot .watch-legend", func() store.Figure {
		s.Pause()
		return v.moment(s)
	}).Disabled(s.Busy() && !s.Playing)
}

func (v *View) moment(s *watch.Session) store.Figure {
	settings := report.Describe(s.Scenario)
	origin := store.Origin{Settings: labreport.Pairs(settings)}
	figure := store.Figure{Title: "Watch, with requests added by hand"}
	switch {
	case v.lesson != nil:
		lesson := watch.Lessons[v.lesson.index]
		figure.Title = "Watch, in the lesson “" + lesson.Title + "”"
		origin.Fragment = route.Route{View: "watch", Args: []string{"lesson", lesson.Name}}.Fragment()
	case s.Choice.Source == protocol.Traced:
		figure.Title = "Watch, playing the trace " + s.TraceName()
		figure.Cautions = []string{"The link holds the settings and not the trace. Hand in " + s.TraceName() + " too."}
		origin = labreport.OriginOf(v.env.Draft.Scenario, route.Route{View: "watch"}, settings)
	default:
		origin = labreport.OriginOf(v.env.Draft.Scenario, route.Route{View: "watch", Args: v.place()}, settings)
	}
	if v.lesson == nil && s.Choice.Source == protocol.Drawn {
		figure.Title = "Watch, at " + report.LoadWords(s.Scenario, s.Choice.LoadErlang) +
			", in replication " + wording.Whole(s.Choice.Replication+1)
	}
	if s.WarmingUp() {
		figure.Cautions = append(figure.Cautions, "This is in the warm-up, while the network fills. An experiment does not count it.")
	}
	figure.Origins = []store.Origin{origin}
	return figure
}
