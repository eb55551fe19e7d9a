package studies

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/content/leaderboard"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/route"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/app/internal/ui/panel"
	"eonlab/internal/benchmark"
	"eonlab/internal/wording"
)

const leaderboardTopic, leaderboardQuestion = "The leaderboard", "Who carries most in the published benchmarks?"

var leaderboardRoute = route.Route{View: "studies", Args: []string{leaderboard.Key}}

func (v *View) leaderboardPage() app.UI {
	b := v.board
	failure := kit.Nothing()
	if b.Runner.Failure != nil {
		failure = kit.Notice(notice.Bad, wording.Sentence(b.Runner.Failure.Error()))
	} else if b.SaveFailure != nil {
		failure = kit.Notice(notice.Warn, "This browser did not store these figures, so a reload would lose them.")
	}
	return kit.Div(
		"stack study leaderboard",
		kit.Div(
			"stack study-head",
			app.H1().Text(leaderboardQuestion),
			app.P().
				Text("A graph transformer, a neural network trained on GPUs, leads the published results in these "+
					"eleven settings. "+
					"Each figure is the load, in Erlang, at which 0.1% of the requests are blocked. Higher is better."),
			v.leaderboardControls(),
		),
		failure,
		kit.Div(
			"card stack",
			v.loadsTable(),
			kit.Hint(fmt.Sprintf("Ours have 95%% intervals, from %s of %s requests. %s",
				v.replicationsSoFar(), wording.Whole(leaderboard.Requests), leaderboard.Informed+" "+leaderboard.Source)),
			v.boardToReport("the loads at 0.1% blocking"),
		),
		kit.Div("figures", v.standingsCard(), v.agreementCard()),
	)
}

// boardToReport adds the card that it stands in.
func (v *View) boardToReport(part string) app.UI {
	return v.ReportButton("", func() store.Figure {
		origin := store.Origin{Fragment: leaderboardRoute.Fragment(), Settings: [][2]string{
			{"Length", v.replicationsSoFar() + " of " + wording.Count(leaderboard.Requests, "request")},
			{"Algorithms", wording.Joined(v.board.Experiment(0).Algorithms, "; ", report.DescribeAlgorithm)},
		}}
		figure := store.Figure{Title: leaderboardTopic + ": " + part, Origins: []store.Origin{origin}}
		if v.board.Share < 1 {
			figure.Cautions = append(
				figure.Cautions,
				"The leaderboard was unfinished, so its figures may still change.",
			)
		}
		if slices.ContainsFunc(v.board.Entrants, func(e leaderboard.Entrant) bool { return e.Own }) {
			figure.Cautions = append(figure.Cautions, "The link opens the leaderboard without the algorithms that "+
				"were entered here. The settings list them.")
		}
		return figure
	}).Aria("label", "Add to report: "+part)
}

func (v *View) replicationsSoFar() string {
	if v.board.Share < 1 {
		return "up to " + wording.Count(v.board.Replications, "replication")
	}
	return wording.Count(v.board.Replications, "replication")
}

func (v *View) leaderboardControls() app.UI {
	b := v.board
	run, progress := panel.RunButton(v.Kit, "Run", b.Start).Class("primary"), kit.Nothing()
	more := b.MoreReplications()
	switch {
	case b.Runner.Running():
		run = panel.RunButton(v.Kit, "Stop", b.Runner.Stop)
		progress = kit.Div(
			"study-progress",
			app.Progress().Aria("label", "Progress of the leaderboard").Value(fmt.Sprintf("%.3f", b.Share)),
			kit.Hint(fmt.Sprintf("%.0f%% · %s", 100*b.Share, leaderboard.SettingName(b.Settings[b.Row]))),
		)
	case b.Share == 1:
		run = panel.RunButton(v.Kit, "More replications", b.Refine).Disabled(more == 0).Title("Narrow the intervals")
	case len(b.Counts()) > 0:
		run = panel.RunButton(v.Kit, "Continue", b.Start).Class("primary")
	}
	download := v.Button("Download CSV", func() { browser.Download("leaderboard.csv", "text/csv", b.Shown.CSV()) })
	yardsticks := v.CheckBox(
		"yardsticks",
		"Add yardsticks that move live lightpaths",
		b.HasYardsticks(),
		b.SetYardsticks,
	)
	return kit.Div(
		"row study-controls",
		run,
		v.Button("Enter your algorithm", v.offerEntries),
		download,
		yardsticks,
		progress,
	)
}

// offerEntries lists the algorithms of the Experiment view, which is where a student writes one.
func (v *View) offerEntries() {
	var refusal error
	v.OpenDialog("Enter your algorithm", func() []app.UI {
		s := v.env.Inputs.Draft.Scenario
		parts := []app.UI{
			app.P().
				Text("These are the algorithms in Experiment. To write your own, press “Add your own” there, for a " +
					"formula or a script."),
		}
		for i, label := range s.Labels() {
			enter := v.Button("Enter", func() {
				refusal = v.board.Enter(s.Algorithms[i])
				if refusal == nil {
					v.CloseDialog()
				}
			})
			parts = append(
				parts,
				kit.Div("row", app.Span().Class("grow entrant").Text(label), enter.Aria("label", "Enter "+label)),
			)
		}
		return append(parts, kit.Failure("entry", "", refusal))
	})
}

// loadsTable puts the published estimates last, so that they are what a narrow screen hides, not the user's own column.
func (v *View) loadsTable() app.UI {
	t := v.board.Shown
	algorithms, estimates := leaderboard.PublishedColumns[:2], leaderboard.PublishedColumns[2:]
	headings := []app.UI{app.Th().Scope("col").Text("Setting")}
	for _, column := range algorithms {
		headings = append(headings, app.Th().Scope("col").Text(column.Name))
	}
	for _, entrant := range t.Entrants {
		headings = append(headings, app.Th().Scope("col").Class("entrant").Text(entrant.Name))
	}
	for _, column := range estimates {
		headings = append(headings, app.Th().Scope("col").Text(column.Name))
	}
	var rows []app.UI
	for row, setting := range t.Settings {
		name := leaderboard.SettingName(setting)
		open := v.Button(name, func() {
			v.env.Inputs.Draft.Open(v.board.Experiment(row), "Opened "+name+".")
			browser.Visit(route.Route{View: "experiment"})
		})
		cells := append([]app.UI{app.Th().Scope("row").Body(
			open.Class("quiet").Title("Open this setting in Experiment"), app.Span().Class("print-only").Text(name),
		)}, publishedCells(setting, algorithms)...)
		for _, carried := range t.Loads[row] {
			cells = append(cells, panel.Cell(leaderboard.LoadCell(carried)))
		}
		rows = append(rows, app.Tr().Body(append(cells, publishedCells(setting, estimates)...)...))
	}
	group := func(title string, columns int) app.UI { return app.Th().Scope("colgroup").ColSpan(columns).Text(title) }
	groups := app.Tr().
		Class("groups").
		Body(app.Td(), group("Published", len(algorithms)), group("Simulated here", len(t.Entrants)), group("Published", len(estimates)))
	return kit.Scrolling(
		"Loads at 0.1% blocking",
		app.Table().
			Class("data", "loads").
			Body(app.THead().Body(groups, app.Tr().Body(headings...)), app.TBody().Body(rows...)),
	)
}

func publishedCells(setting benchmark.Setting, columns []leaderboard.PublishedColumn) (cells []app.UI) {
	for _, column := range columns {
		text := "off the figure"
		load := column.Load(setting)
		if load > 0 {
			text = wording.Exact(load)
		}
		cells = append(cells, app.Td().Text(text))
	}
	return cells
}

func (v *View) standingsCard() app.UI {
	b := v.board
	var rows, withdrawals []app.UI
	for _, s := range b.Shown.Standings() {
		place, gain, settings := "–", panel.Cell(leaderboard.GainCell(s.Gain)), fmt.Sprintf("%d / %d", s.Ahead, s.Behind)
		if s.Place > 0 {
			place = strconv.Itoa(s.Place)
		}
		if s.Name == leaderboard.TransformerName {
			gain, settings = app.Td(), ""
		}
		name := app.Th().Scope("row").Class("entrant").Body(app.Text(s.Name), kit.Hint(s.Remark()))
		rows = append(
			rows,
			app.Tr().DataSet("own", s.Own).Body(app.Td().Text(place), name, gain, app.Td().Text(settings)),
		)
	}
	for i, entrant := range b.Entrants {
		if entrant.Own {
			withdrawals = append(withdrawals, v.ownEntry(i, entrant))
		}
	}
	table, status := kit.Hint("Places are given once every setting has its figures."), ""
	if b.Shown.Filled() {
		table = kit.Div(
			"stack",
			kit.DataTable("Places", []string{"Place", "Algorithm", "Mean load", "Ahead / behind"}, rows),
			kit.Hint(
				"Both columns are against the transformer. A setting counts as ahead or behind only if the whole "+
					"interval is.",
			),
		)
		if b.Share < 1 {
			status = "So far: these may still change"
		}
	}
	return kit.Div(
		"card stack standings",
		kit.Div("row spread", app.H2().Text("Places"), app.P().Class("hint").Role("status").Text(status)),
		table,
		app.Div().Body(withdrawals...),
		kit.When(b.Shown.Filled(), v.boardToReport("the places")),
	)
}

// ownEntry shows what was entered, since the algorithm in Experiment may have changed since.
func (v *View) ownEntry(position int, entrant leaderboard.Entrant) app.UI {
	show := v.Button("Show "+entrant.Name, func() {
		v.OpenDialog(entrant.Name, func() []app.UI {
			return []app.UI{app.Pre().Class("script-lines", "whole").Body(app.Text(entrant.Definition))}
		})
	})
	withdraw := v.Button("Withdraw "+entrant.Name, func() { v.board.Withdraw(position) })
	return kit.Div("row", show.Class("quiet", "entrant"), withdraw.Class("quiet", "entrant"))
}

func (v *View) agreementCard() app.UI {
	t := v.board.Shown
	var checks, differences []app.UI
	for _, a := range t.Agreements() {
		checks = append(checks, kit.When(a.Within+len(a.Open)+len(a.Outside) > 0, app.P().Text(t.AgreementSentence(a))))
	}
	for _, difference := range leaderboard.Differences {
		differences = append(differences, app.Li().Class("hint").Text(difference))
	}
	return kit.Div(
		"card stack",
		app.H2().Text("Do we measure the same thing?"),
		kit.Div("stack", checks...),
		app.Ul().Body(differences...),
		v.env.Inputs.Hint(
			"The best heuristic is first fit on 50 paths, in order of the spectrum that they use; on JPN48, the "+
				"lowest slot of any. "+
				"The defragmentation estimate repacks: it places every lightpath afresh when a request would be "+
				"blocked. Neither estimate is a true bound.",
			"leaderboard",
		),
	)
}
