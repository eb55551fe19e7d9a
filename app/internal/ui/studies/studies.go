// Package studies is the Studies view.
package studies

import (
	"fmt"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/content/leaderboard"
	"eonlab/app/internal/content/study"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/route"
	"eonlab/app/internal/state/studyrun"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/inputs"
	"eonlab/app/internal/ui/kit"
	"eonlab/app/internal/ui/panel"
	"eonlab/app/internal/ui/share"
)

// View is the list of studies beside the chosen one's claims and results.
type View struct {
	*kit.Kit
	env      panel.Env
	finder   *studyrun.Finder
	latest   *studyrun.Latest
	board    *studyrun.Leaderboard
	onBoard  bool // the leaderboard is shown in place of latest
	results  *panel.Panel
	verdicts kit.Memo[verdictsKey, []study.Verdict]
}

// New returns the view.
func New(env panel.Env, finder *studyrun.Finder, board *studyrun.Leaderboard) *View {
	return &View{Kit: env.Inputs.Kit, env: env, finder: finder, board: board, results: panel.New(env, "study")}
}

func (v *View) Enter(args []string) {
	last := study.All()[0].On("", "")
	if v.latest != nil {
		last = v.latest.Setup
	}
	setup := studyrun.SetupAt(args, last)
	if v.latest == nil || setup.Study != last.Study {
		v.results.Reset(setup.Measure)
		v.results.Log = setup.Measure != "sfr"
	}
	if len(args) > 0 {
		v.onBoard = args[0] == leaderboard.Key
	}
	if len(args) > 0 && !v.onBoard && study.Find(args[0]) == nil {
		v.Notices.Notify(
			notice.Notice{
				Topic: "study",
				Tone:  notice.Warn,
				Brief: true,
				Text:  fmt.Sprintf("There is no study called “%.40s”.", args[0]),
			},
		)
	}
	v.latest = v.finder.Find(setup)
	v.CloseDialog()
	if v.onBoard {
		v.board.Open()
		browser.ReplaceAddress(leaderboardRoute)
		return
	}
	browser.ReplaceAddress(studyrun.Route(setup))
}

func (v *View) ShareItself() bool {
	if v.onBoard {
		share.CopyLink(
			v.Kit,
			leaderboardRoute,
			"Link copied. It opens the leaderboard, without any algorithms that you entered.",
		)
		return true
	}
	share.CopyLink(v.Kit, studyrun.Route(v.latest.Setup), "Link copied. It opens this study, on this network.")
	return true
}

func (v *View) Render() app.UI {
	if v.onBoard {
		return kit.Div("studies", v.studyList(), v.leaderboardPage())
	}
	t := v.latest
	incomplete := kit.Nothing()
	if t.Incomplete() {
		incomplete = kit.Notice(
			notice.Warn,
			"Some claims need a second run, to compare with, and that is unfinished.",
			v.Button("Finish it", t.Complete),
		)
	}
	return kit.Div("studies", v.studyList(),
		kit.Div("stack study",
			kit.Div("stack study-head", app.H1().Text(t.Question), app.P().Text(t.About), v.paper(),
				v.controls(), v.notes()),
			incomplete,
			v.results.Render(panel.Shown{
				Run: t.Run, Plan: t.Plan, Second: t.Baseline, SecondWords: t.BaselineWords,
				Aside: v.claimsCard(), Adorn: t.AddPublished,
			})))
}

// routeTo keeps the network and the reading, where the other study has them. A reading that was no choice is not kept.
func (v *View) routeTo(other *study.Study) route.Route {
	reading := v.latest.Reading
	if len(v.latest.Readings) == 1 {
		reading = ""
	}
	return studyrun.Route(other.On(v.latest.Network, reading))
}

// studyList is links on a wide screen, and a drop-down list on a narrow one.
func (v *View) studyList() app.UI {
	var links []app.UI
	var options []kit.Option
	chosen, routes := v.latest.Key, map[string]route.Route{}
	if v.onBoard {
		chosen = leaderboard.Key
	}
	add := func(key, topic, question string, to route.Route) {
		topic, routes[key] = fmt.Sprintf("%d. %s", len(options)+1, topic), to
		link := app.A().Href(to.Fragment()).Body(app.B().Text(topic), app.Text(" "), app.Span().Text(question))
		if key == chosen {
			link.Aria("current", "page")
		}
		links, options = append(links, link), append(options, kit.Option{Value: key, Text: topic})
	}
	for i, s := range study.All() {
		if i == 0 || s.Source != study.All()[i-1].Source {
			links = append(links, app.P().Class("hint").Text(string(s.Source)))
		}
		add(s.Key, s.Topic, s.Question, v.routeTo(s))
	}
	add(leaderboard.Key, leaderboardTopic, leaderboardQuestion, leaderboardRoute)
	choice := v.DropDown("study-choice", chosen, options, func(key string) { browser.Visit(routes[key]) })
	return app.Nav().
		Class("study-list").
		Aria("label", "Studies").
		Body(kit.Div("study-links", links...), kit.Labelled("study-choice", "Study", choice))
}

func (v *View) controls() app.UI {
	t := v.latest
	var networks []kit.Option
	for _, name := range t.Networks {
		networks = append(networks, kit.Option{Value: name, Text: study.NetworkTitle(name)})
	}
	network := v.DropDown(
		"study-network",
		t.Network,
		networks,
		func(name string) { browser.Visit(studyrun.Route(t.On(name, t.Reading))) },
	)
	reading := kit.Nothing()
	if len(t.Readings) > 1 {
		reading = kit.Labelled(
			"study-reading",
			"When a request is out of reach",
			v.DropDown(
				"study-reading",
				t.Reading,
				inputs.UnreachableOptions,
				func(key string) { browser.Visit(studyrun.Route(t.On(t.Network, key))) },
			),
		)
	}
	run, progress := panel.RunButton(v.Kit, "Run", t.Start).Class("primary").Disabled(t.Searching), kit.Nothing()
	working := t.Working()
	if working != nil {
		run, progress = panel.RunButton(v.Kit, "Stop", t.Run.Stop), panel.RunProgress(working).Class("study-progress")
	} else if t.Run != nil {
		run = panel.RunButton(v.Kit, "Run again", t.Start).Disabled(t.Run.Elsewhere)
	}
	edit := v.Button("Open in Experiment", func() {
		if t.Run != nil {
			v.env.OpenInExperiment(t.Run)
			return
		}
		v.env.Inputs.Draft.Open(t.Plan, "Opened the settings of this study.")
		browser.Visit(route.Route{View: "experiment"})
	}).Title("Change any of this study’s settings")
	return kit.Div(
		"row study-controls",
		kit.Labelled("study-network", "Network", network),
		reading,
		run,
		edit,
		progress,
	)
}

func (v *View) paper() app.UI {
	return kit.When(v.latest.Source == study.Paper, kit.Hint("The paper: "+study.Citation+"."))
}

func (v *View) notes() app.UI {
	if v.latest.StandIn() {
		return kit.Hint(
			"This network is made up. It stands in for the paper’s TOPO-15, which we do not have, so a claim that " +
				"fails here may still hold there.",
		)
	}
	return kit.Nothing()
}
