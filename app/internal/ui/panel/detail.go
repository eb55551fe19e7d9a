package panel

import (
	"fmt"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/breakdown"
	"eonlab/app/internal/present/labreport"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/runs"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/experiment"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

// inquiries are the questions that are open about one run.
type inquiries struct {
	run        *runs.Run
	detail     runs.Inquiry[runs.Detail]
	lightpaths runs.Inquiry[breakdown.AllLit]
	// These are set while a card is drawn that needs the answer.
	wantsDetail, wantsLightpaths bool
}

// inquireInto makes a run, which may be nil, the one that questions are about.
func (p *Panel) inquireInto(run *runs.Run) {
	if p.asked == nil || p.asked.run != run {
		if p.asked != nil {
			p.asked.detail.Stop()
			p.asked.lightpaths.Stop()
		}
		p.asked = &inquiries{run: run}
	}
}

// detailCards work nothing out until they are opened, and stop when they are closed.
func (p *Panel) detailCards(shown Shown) []app.UI {
	asked := p.asked
	asked.wantsDetail, asked.wantsLightpaths = false, false
	cards := []app.UI{
		p.detailCard(shown, "link", "use, highest slot and fragmentation", p.byLink),
		p.detailCard(shown, "pair", "who is blocked, and how fairly", p.byPair),
		p.detailCard(shown, "lightpath", "histograms of length, latency and more", p.byLightpath),
	}
	if !asked.wantsDetail {
		asked.detail.Stop()
	}
	if !asked.wantsLightpaths {
		asked.lightpaths.Stop()
	}
	return cards
}

// inspected is the point that a card is about.
type inspected struct {
	experiment.Point
	plain report.Results
	name  string // for downloads
}

// detailCard takes a function that gives the card's content, and whether that is the figures.
func (p *Panel) detailCard(shown Shown, by, summary string, content func(inspected) ([]app.UI, bool)) app.UI {
	run, part := shown.Run, "by "+by
	fold := kit.Fold{ID: p.id + "-by-" + by, Title: "By " + by, Summary: summary}
	return p.Fold(fold, func() []app.UI {
		plain, place := p.chosenPoint(shown)
		point, exists := plain.Point(place.Algorithm, place.LoadErlang)
		subject := point.Name + " at " + p.placeWords(shown)
		parts, ready := []app.UI{kit.Hint("This point has no results yet.")}, false
		if run.Running() {
			parts = []app.UI{kit.Hint("These figures are worked out once the run has ended, or is stopped.")}
		} else if exists {
			parts, ready = content(inspected{Point: point, plain: plain, name: subject})
		}
		add := p.ReportButton("", func() store.Figure {
			exhibit := report.Exhibit{Title: run.Name() + ": " + subject, Cautions: p.blockingCautions(shown)}
			exhibit.Cautions = append(exhibit.Cautions, Unfinished(run)...)
			return labreport.FigureOf(exhibit, OriginOf(run, ""))
		})
		choices := kit.Div(
			"row",
			p.algorithmChoice(shown, by+"s"),
			p.valueChoice(shown, by+"s"),
			p.loadChoice(shown, by+"s"),
		)
		head := kit.Div("row spread unreported", choices, add.Aria("label", "Add to report: "+part).Disabled(!ready))
		return append([]app.UI{head}, parts...)
	}).Class("card", "detail-card")
}

func waitingFor[Answer any](q *runs.Inquiry[Answer]) []app.UI {
	if q.Failure != nil {
		return []app.UI{kit.Notice(notice.Bad, "That could not be worked out. "+wording.Sentence(q.Failure.Error()))}
	}
	return []app.UI{
		app.Progress().Aria("label", "Progress of the closer look").Value(fmt.Sprintf("%.3f", q.Progress)),
		kit.Hint("Simulating this point again, to look closer. Closing this card stops it."),
	}
}

func (p *Panel) detailOf(point inspected) *runs.Inquiry[runs.Detail] {
	p.asked.wantsDetail = true
	p.asked.run.AskDetail(&p.asked.detail, point.Point)
	return &p.asked.detail
}

func (p *Panel) byLink(point inspected) ([]app.UI, bool) {
	q := p.detailOf(point)
	if q.Answer == nil {
		return waitingFor(q), false
	}
	method := "Means " + report.WhenRead(point.plain.Scenario) + ", over " +
		wording.Count(len(point.Results), "replication") + "."
	if point.plain.Scenario.Algorithms[point.Algorithm].Assignment == "pool" {
		method += " Pool holds no particular slots, so it has only a use."
	}
	p.breakdown.Intervals = p.Intervals
	foot := kit.Div("row spread", app.P().Class("hint", "grow").Text(method), p.IntervalsChoice(p.id+"-link-intervals"))
	return append(p.breakdown.Links(point.name, q.Answer.ByLink), foot), true
}

func (p *Panel) byPair(point inspected) ([]app.UI, bool) {
	q := p.detailOf(point)
	if q.Answer == nil {
		return waitingFor(q), false
	}
	return p.breakdown.Pairs(point.name, q.Answer.ByPair), true
}

func (p *Panel) byLightpath(point inspected) ([]app.UI, bool) {
	q := &p.asked.lightpaths
	p.asked.wantsLightpaths = true
	p.asked.run.AskLightpaths(q, point.Point)
	if q.Answer == nil {
		return waitingFor(q), false
	}
	lit := q.Answer
	replications := wording.Count(len(point.Results), "replication")
	if lit.Count == 0 {
		return []app.UI{kit.Hint("No lightpath was set up in " + replications + ".")}, false
	}
	if lit.Cut {
		replications += ", up to the first " + wording.Whole(breakdown.MostLit) + " of each"
	}
	about := fmt.Sprintf(
		"The %s set up for the counted requests of %s. A backup counts as one, and so does each stretch "+
			"where regenerators convert or have units. Rank is the path’s place among those between its ends, "+
			"the shortest first, up to %d. Latency is one way, at 5 µs per km.",
		wording.Count(lit.Count, "lightpath"),
		replications,
		sim.MaxRank,
	)
	first := "replication " + wording.Whole(point.Results[0].Job.Replication+1)
	list := p.Button("Download "+first, func() {
		browser.Download(browser.FileName(point.name+" lightpaths of "+first, "csv"), "text/csv", lit.FirstCSV)
	}).Title("A CSV with a row for each lightpath of " + first)
	parts := []app.UI{kit.Div("row spread", app.P().Class("hint", "grow").Text(about), list)}
	return append(parts, p.breakdown.Lightpaths(point.name, lit.Histograms)...), true
}
