package studies

import (
	"fmt"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/content/study"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/studyrun"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/ui/kit"
	"eonlab/app/internal/ui/panel"
	"eonlab/engine/experiment"
	"eonlab/internal/wording"
)

type verdictsKey struct {
	latest        *studyrun.Latest
	run, baseline panel.RunState
}

func (v *View) judged() []study.Verdict {
	return v.verdicts.Get(
		verdictsKey{v.latest, panel.StateOf(v.latest.Run), panel.StateOf(v.latest.Baseline)},
		v.latest.Verdicts,
	)
}

// Each ruling has a symbol as well as a colour.
var rulingLooks = map[study.Ruling]struct{ class, symbol string }{
	study.Waiting: {"waiting", "…"}, study.Holds: {"holds", "✓"}, study.HoldsInPart: {"in-part", "◐"},
	study.DoesNotHold: {"fails", "✕"}, study.TooClose: {"too-close", "≈"},
}

func (v *View) rulingLine(verdict study.Verdict) app.UI {
	look, words := rulingLooks[verdict.Ruling], verdict.Ruling.String()
	if v.latest.Run == nil {
		words = "not run yet"
	}
	return app.P().Class("claim-ruling").Body(
		app.Span().
			Class("badge", "ruling", look.class).
			Body(app.Span().Aria("hidden", true).Text(look.symbol), app.Text(" "+wording.Capital(words))),
		app.Text(" "), app.Span().Class("hint").Text(wording.Sentence(verdict.Where())))
}

func (v *View) claimsCard() app.UI {
	t := v.latest
	status := ""
	if t.Final() {
		status = "95% confidence, " + wording.Count(t.Run.Scenario.Run.Replications, "replication")
	} else if t.Run != nil {
		status = "So far: these may still change"
	}
	rows := []app.UI{
		kit.Div("row spread", app.H2().Text(string(t.Source)), app.P().Class("hint").Role("status").Text(status)),
	}
	for i, verdict := range v.judged() {
		figures := v.Button("Figures", func() { v.showFigures(i) }).
			Class("quiet").
			Aria("label", fmt.Sprintf("Figures behind claim %d", i+1))
		rows = append(rows, kit.Div(
			"claim",
			app.P().
				Class("claim-text").
				Text(verdict.Text),
			v.rulingLine(verdict),
			kit.When(verdict.Ruling != study.Waiting, figures),
			briefFigures(verdict),
		))
	}
	return kit.Div("card claims", append(rows, v.claimsToReport())...).DataSet("final", t.Final())
}

func (v *View) claimsToReport() app.UI {
	t := v.latest
	if t.Run == nil {
		return kit.Nothing()
	}
	return v.ReportButton("", func() store.Figure {
		figure := store.Figure{
			Title:    t.Run.Name() + ": the verdicts",
			Cautions: report.Notes(panel.Unfinished(t.Run, t.Baseline)),
			Origins:  []store.Origin{panel.OriginOf(t.Run, "")},
		}
		figure.Origins[0].Fragment = studyrun.Route(t.Setup).Fragment() // only the study gives verdicts
		return figure
	}).Aria("label", "Add to report: the verdicts")
}

// briefFigures spares the reader a click where a verdict rests on a few comparisons at one load.
func briefFigures(verdict study.Verdict) app.UI {
	var lines []app.UI
	for _, c := range verdict.Comparisons {
		if verdict.Ruling == study.Waiting || len(verdict.Comparisons) > 3 ||
			c.LoadErlang != verdict.Comparisons[0].LoadErlang {
			return kit.Nothing()
		}
		left, right := report.EstimateCell(c.OfLeft, c.Measure.Share), report.EstimateCell(c.OfRight, c.Measure.Share)
		text := fmt.Sprintf(
			"At %s Erlang, %s has %s; %s has %s.",
			wording.Number(c.LoadErlang, 6),
			c.Left,
			left,
			c.Right,
			right,
		)
		if c.Relative && c.Difference.N == 0 {
			text = "Against " + c.Right + ": these loads do not bracket the level closely enough."
		} else if c.Relative {
			text = fmt.Sprintf(
				"%s against %s Erlang under %s: a gain of %s.",
				left.Value,
				right.Value,
				c.Right,
				report.EstimateCell(c.Difference, true),
			)
		}
		lines = append(lines, kit.Hint(text))
	}
	return kit.Div("claim-figures", lines...)
}

func (v *View) showFigures(claim int) {
	t := v.latest
	v.OpenDialog("The figures behind a verdict", func() []app.UI {
		if v.latest != t {
			return nil
		}
		verdict := v.judged()[claim]
		first := verdict.Comparisons[0]
		return []app.UI{
			app.P().Class("finding").Text(verdict.Text),
			v.rulingLine(verdict),
			comparisonsTable(verdict.Comparisons),
			kit.Hint(
				report.MeasureTitle(first.Measure) +
					". The difference is taken replication by replication, and has a 95% interval. " +
					"A row is for the claim or against it only if its whole interval is. " + first.Note,
			),
		}
	})
}

func comparisonsTable(comparisons []study.Comparison) app.UI {
	var rows []app.UI
	for _, c := range comparisons {
		named := func(name string, e experiment.Estimate) app.UI {
			return app.Td().
				Body(app.Span().Class("interval").Text(name+" "), app.Text(report.EstimateCell(e, c.Measure.Share).Value))
		}
		load := "–"
		if c.LoadErlang > 0 {
			load = wording.Number(c.LoadErlang, 6)
		}
		rows = append(
			rows,
			app.Tr().Body(app.Th().Scope("row").Text(load), named(c.Left, c.OfLeft), named(c.Right, c.OfRight),
				panel.Cell(report.EstimateCell(c.Difference, c.Measure.Share || c.Relative)),
				app.Td().Text(c.Outcome.String())),
		)
	}
	return kit.DataTable("Comparisons", []string{"Erlang", "First", "Second", "Difference", "Evidence"}, rows)
}
