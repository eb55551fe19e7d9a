package ui

import (
	"fmt"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/notice"
	"eonlab/app/internal/route"
	"eonlab/app/internal/study"
	"eonlab/app/internal/studyrun"
)

// studiesView is the list of studies beside the chosen one's claims and results.
type studiesView struct {
	*page
	trial    *studyrun.Latest
	results  *resultsPanel
	verdicts memo[verdictsKey, []study.Verdict]
}

func newStudies(p *page) screen { return &studiesView{page: p, results: newResultsPanel(p, "study")} }

func (v *studiesView) enter(args []string) {
	last := study.All()[0].On("", "")
	if v.trial != nil {
		last = v.trial.Setup
	}
	setup := studyrun.SetupAt(args, last)
	if v.trial == nil || setup.Study != last.Study {
		v.results.reset(setup.Measure)
		v.results.log = setup.Measure != "sfr"
	}
	if len(args) > 0 && study.Find(args[0]) == nil {
		v.tab.Notices.Notify(notice.Notice{Topic: "study", Tone: notice.Warn, Brief: true, Text: fmt.Sprintf("There is no study called “%.40s”.", args[0])})
	}
	v.trial = v.tab.Studies.Find(setup)
	v.closeDialog()
	replaceAddress(studyrun.Route(setup))
}

func (v *studiesView) shareItself() bool {
	v.copyLink(studyrun.Route(v.trial.Setup), "Link copied. It opens this study, on this network.")
	return true
}

func (v *studiesView) render() app.UI {
	t := v.trial
	incomplete := nothing()
	if t.Incomplete() {
		incomplete = noticeBox(notice.Warn, "Some claims need a second run, to compare with, and that is unfinished.", v.button("Finish it", t.Complete))
	}
	return div("studies", v.studyList(),
		div("stack study",
			div("stack study-head", app.H1().Text(t.Question), app.P().Text(t.About), v.controls(), v.notes()),
			incomplete,
			v.results.render(shownResults{run: t.Run, plan: t.Plan, aside: v.claimsCard(), adorn: t.AddPublished})))
}

// routeTo keeps the network and the reading, where the other study has them. A reading that was no choice is not kept.
func (v *studiesView) routeTo(other *study.Study) route.Route {
	reading := v.trial.Reading
	if len(v.trial.Readings) == 1 {
		reading = ""
	}
	return studyrun.Route(other.On(v.trial.Network, reading))
}

// studyList is links on a wide screen, and a drop-down list on a narrow one.
func (v *studiesView) studyList() app.UI {
	var links []app.UI
	var options []option
	for i, s := range study.All() {
		if i == 0 || s.Source != study.All()[i-1].Source {
			links = append(links, app.P().Class("hint").Text(string(s.Source)))
		}
		topic := fmt.Sprintf("%d. %s", i+1, s.Topic)
		link := app.A().Href(v.routeTo(s).Fragment()).Body(app.B().Text(topic), app.Text(" "), app.Span().Text(s.Question))
		if s == v.trial.Study {
			link.Aria("current", "page")
		}
		links, options = append(links, link), append(options, option{s.Key, topic})
	}
	choice := v.dropDown("study-choice", v.trial.Key, options, func(key string) { visit(v.routeTo(study.Find(key))) })
	return app.Nav().Class("study-list").Aria("label", "Studies").Body(div("study-links", links...), labelled("study-choice", "Study", choice))
}

func (v *studiesView) controls() app.UI {
	t := v.trial
	var networks []option
	for _, name := range t.Networks {
		networks = append(networks, option{name, study.NetworkTitle(name)})
	}
	network := v.dropDown("study-network", t.Network, networks, func(name string) { visit(studyrun.Route(t.On(name, t.Reading))) })
	reading := nothing()
	if len(t.Readings) > 1 {
		reading = labelled("study-reading", "When a request is out of reach",
			v.dropDown("study-reading", t.Reading, unreachableReadings, func(key string) { visit(studyrun.Route(t.On(t.Network, key))) }))
	}
	run, progress := v.runButton("Run", t.Start).Class("primary").Disabled(t.Searching), nothing()
	if working := t.Working(); working != nil {
		run, progress = v.runButton("Stop", t.Run.Stop), runProgress(working).Class("study-progress")
	} else if t.Run != nil {
		run = v.runButton("Run again", t.Start).Disabled(t.Run.Elsewhere)
	}
	edit := v.button("Open in Experiment", func() {
		if t.Run != nil {
			v.openInExperiment(t.Run)
			return
		}
		v.tab.Draft.Open(t.Plan, "Opened the settings of this study.")
		visit(route.Route{View: "experiment"})
	}).Title("Change any of this study’s settings")
	return div("row study-controls", labelled("study-network", "Network", network), reading, run, edit, progress)
}

func (v *studiesView) notes() app.UI {
	if v.trial.StandIn() {
		return hint("This network is made up. It stands in for the paper’s TOPO-15, which we do not have, so a claim that fails here may still hold there.")
	}
	return nothing()
}
