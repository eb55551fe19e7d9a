package ui

import (
	"fmt"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/draft"
	"eonlab/app/internal/field"
	"eonlab/app/internal/report"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// settings is the form for the whole draft: the common settings first, the rest folded.
func (p *page) settings() app.UI {
	s := p.tab.Draft.Scenario
	section := func(f fold, content func() []app.UI, paths ...string) app.UI {
		f.id, f.faulty = paths[0], len(p.tab.Draft.Problems(paths...)) > 0
		return p.fold(f, content)
	}
	return div("settings-list",
		section(fold{title: "Network", summary: p.tab.Draft.Network().Name, open: true}, p.networkSettings, "network", "regenerators"),
		section(fold{title: "Line rates", summary: ratesSummary(s), open: true}, p.rateSettings, "rates", "elastic"),
		section(fold{title: "Traffic", summary: report.LoadRange(s.Traffic.Loads)}, p.trafficSettings, "traffic"),
		section(fold{title: "Algorithms", summary: strings.Join(s.Labels(), ", ")}, p.algorithmSettings, "algorithms"),
		section(fold{title: "Spectrum", summary: fmt.Sprintf("%s of %g GHz", wording.Count(s.Spectrum.Slots, "slot"), s.Spectrum.SlotGHz)},
			p.spectrumSettings, "spectrum", "fibres"),
		section(fold{title: "Length and seed", summary: fmt.Sprintf("%d × %s", s.Run.Replications, wording.Count(s.Run.Requests, "request"))},
			p.lengthSettings, "run"),
		section(fold{title: "Title and file", summary: s.Title}, p.fileSettings, "title"),
	)
}

var unreachableReadings = []option{
	{scenario.Redraw, "Draw its rate and node pair again"},
	{scenario.RedrawPair, "Keep its rate, and draw another pair"},
	{scenario.Block, "Count it as blocked"},
}

func (p *page) trafficSettings() []app.UI {
	traffic := &p.tab.Draft.Scenario.Traffic
	return []app.UI{
		p.field("Loads (Erlang)", field.List("traffic.loads", &traffic.Loads),
			hint("Separated by spaces. A load is the mean number of lightpaths that would be up if none were blocked.")),
		p.suggestControl(p.tab.Draft.SuggestLoads),
		p.choice("When a request is out of reach", "traffic.unreachable", &traffic.Unreachable, unreachableReadings,
			when(traffic.Unreachable == scenario.Redraw, hint("As we read the paper. Rates with a short reach become rare."))),
		div("field", p.flag("Truncate holding times at twice the mean", "traffic.truncateHolding", &traffic.TruncateHolding),
			hint("As the DeepRMSA benchmark does. Only 69% of the stated load is then offered.")),
		p.pairSettings(3),
		p.problem("traffic.matrix", "The matrix"),
	}
}

var fibreModels = []option{
	{scenario.SharedFibres, "One, shared by both directions"},
	{scenario.PerDirectionFibres, "Two, one for each direction"},
}

func (p *page) spectrumSettings() []app.UI {
	s := p.tab.Draft.Scenario
	return []app.UI{
		div("columns",
			p.numberField("Slots per fibre", field.Whole("spectrum.slots", &s.Spectrum.Slots), ""),
			p.numberField("Slot (GHz)", field.Number("spectrum.slotGHz", &s.Spectrum.SlotGHz), ""),
			p.numberField("Guard slots", field.Whole("spectrum.guardSlots", &s.Spectrum.GuardSlots), "")),
		p.choice("Fibres per link", "fibres", &s.Fibres, fibreModels),
	}
}

func (p *page) lengthSettings() []app.UI {
	run := &p.tab.Draft.Scenario.Run
	return []app.UI{
		div("columns",
			p.numberField("Replications", field.Whole("run.replications", &run.Replications), ""),
			p.numberField("Requests each", field.Whole("run.requests", &run.Requests), ""),
			p.numberField("Seed", field.Whole("run.seed", &run.Seed), "")),
		hint("A replication is one simulation, with its own random requests. More of them narrow the intervals. The same seed gives the same figures."),
		p.flag("Find why each request is blocked (slower)", "run.causes", &run.Causes),
	}
}

func (p *page) fileSettings() []app.UI {
	d := p.tab.Draft
	return []app.UI{
		p.field("Title", field.Text("title", &d.Scenario.Title)),
		div("row",
			p.button("Download scenario", func() { downloadScenario(d.Scenario) }).Disabled(len(d.Problems()) > 0),
			p.button("Reset", func() { p.tab.Draft.Open(draft.FirstVisit(), "The settings are those of a first visit again.") })),
		hint("Upload, under Network, opens a scenario file again."),
	}
}

func (p *page) openEarlier() {
	drafts := p.tab.Draft.Earlier()
	p.openDialog("Earlier settings", func() []app.UI {
		rows := []app.UI{hint("Settings that you had edited when a link, a file, a network or another tab replaced them. " +
			"If you open one, your present edits join this list.")}
		for _, d := range drafts {
			open := p.button("Open", func() {
				p.closeDialog()
				p.tab.Draft.GoBack(d.ID)
			})
			rows = append(rows, div("row", div("grow", app.B().Text(d.Title), hint(d.About)), open.Aria("label", "Open "+d.Title)))
		}
		return rows
	})
}
