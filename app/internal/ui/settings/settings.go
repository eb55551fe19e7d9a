// Package settings draws the form of the draft's settings.
package settings

import (
	"fmt"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/draft"
	"eonlab/app/internal/field"
	"eonlab/app/internal/report"
	"eonlab/app/internal/ui/importer"
	"eonlab/app/internal/ui/inputs"
	"eonlab/app/internal/ui/kit"
	"eonlab/app/internal/ui/share"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// Form edits the whole draft.
type Form struct {
	inputs.Inputs
	importer *importer.Importer
	formulas map[string]string // by field: the one that a named rule replaced, in case the user goes back
	pieces   kit.Memo[*network.Network, int]
	ratePage int
}

// New returns the form of a draft.
func New(in inputs.Inputs, im *importer.Importer) *Form {
	return &Form{Inputs: in, importer: im, formulas: map[string]string{}}
}

// Render is the form for the whole draft: the common settings first, the rest folded.
func (f *Form) Render() app.UI {
	s := f.Draft.Scenario
	section := func(fold kit.Fold, content func() []app.UI, paths ...string) app.UI {
		fold.ID, fold.Faulty = paths[0], len(f.Draft.Problems(paths...)) > 0
		return f.Fold(fold, content)
	}
	return kit.Div("settings-list",
		section(kit.Fold{Title: "Network", Summary: f.Draft.Network().Name, Open: true}, f.networkSettings, "network", "regenerators"),
		section(kit.Fold{Title: "Line rates", Summary: ratesSummary(s), Open: true}, f.rateSettings, "rates", "elastic"),
		section(kit.Fold{Title: "Traffic", Summary: report.LoadRange(s.Traffic.Loads)}, f.trafficSettings, "traffic"),
		section(kit.Fold{Title: "Algorithms", Summary: strings.Join(s.Labels(), ", ")}, f.algorithmSettings, "algorithms"),
		section(kit.Fold{Title: "Spectrum", Summary: fmt.Sprintf("%s of %g GHz", wording.Count(s.Spectrum.Slots, "slot"), s.Spectrum.SlotGHz)},
			f.spectrumSettings, "spectrum", "fibres"),
		section(kit.Fold{Title: "Length and seed", Summary: fmt.Sprintf("%d × %s", s.Run.Replications, wording.Count(s.Run.Requests, "request"))},
			f.lengthSettings, "run"),
		section(kit.Fold{Title: "Title and file", Summary: s.Title}, f.fileSettings, "title"),
	)
}

func (f *Form) trafficSettings() []app.UI {
	traffic := &f.Draft.Scenario.Traffic
	return []app.UI{
		f.Field("Loads (Erlang)", field.List("traffic.loads", &traffic.Loads),
			kit.Hint("Separated by spaces. A load is the mean number of lightpaths that would be up if none were blocked.")),
		f.SuggestControl(f.Draft.SuggestLoads),
		f.Choice("When a request is out of reach", "traffic.unreachable", &traffic.Unreachable, inputs.UnreachableOptions,
			kit.When(traffic.Unreachable == scenario.Redraw, kit.Hint("As we read the paper. Rates with a short reach become rare."))),
		kit.Div("field", f.Flag("Truncate holding times at twice the mean", "traffic.truncateHolding", &traffic.TruncateHolding),
			kit.Hint("As the DeepRMSA benchmark does. Only 69% of the stated load is then offered.")),
		f.importer.PairSettings(3),
		f.Problem("traffic.matrix", "The matrix"),
	}
}

var fibreModels = []kit.Option{
	{Value: scenario.SharedFibres, Text: "One, shared by both directions"},
	{Value: scenario.PerDirectionFibres, Text: "Two, one for each direction"},
}

func (f *Form) spectrumSettings() []app.UI {
	s := f.Draft.Scenario
	return []app.UI{
		kit.Div("columns",
			f.NumberField("Slots per fibre", field.Whole("spectrum.slots", &s.Spectrum.Slots), ""),
			f.NumberField("Slot (GHz)", field.Number("spectrum.slotGHz", &s.Spectrum.SlotGHz), ""),
			f.NumberField("Guard slots", field.Whole("spectrum.guardSlots", &s.Spectrum.GuardSlots), "")),
		f.Choice("Fibres per link", "fibres", &s.Fibres, fibreModels),
	}
}

func (f *Form) lengthSettings() []app.UI {
	run := &f.Draft.Scenario.Run
	return []app.UI{
		kit.Div("columns",
			f.NumberField("Replications", field.Whole("run.replications", &run.Replications), ""),
			f.NumberField("Requests each", field.Whole("run.requests", &run.Requests), ""),
			f.NumberField("Seed", field.Whole("run.seed", &run.Seed), "")),
		kit.Hint("A replication is one simulation, with its own random requests. More of them narrow the intervals. The same seed gives the same figures."),
		f.Flag("Find why each request is blocked (slower)", "run.causes", &run.Causes),
	}
}

func (f *Form) fileSettings() []app.UI {
	d := f.Draft
	return []app.UI{
		f.Field("Title", field.Text("title", &d.Scenario.Title)),
		kit.Div("row",
			f.Button("Download scenario", func() { share.DownloadScenario(d.Scenario) }).Disabled(len(d.Problems()) > 0),
			f.Button("Reset", func() { f.Draft.Open(draft.FirstVisit(), "The settings are those of a first visit again.") })),
		kit.Hint("Upload, under Network, opens a scenario file again."),
	}
}
