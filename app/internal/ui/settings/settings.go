// Package settings draws the form of the draft's settings.
package settings

import (
	"fmt"
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/content/ready"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/ui/importer"
	"eonlab/app/internal/ui/inputs"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// Form edits the whole draft.
type Form struct {
	inputs.Inputs
	importer   *importer.Importer
	formulas   map[string]string // by field: the one that a named rule replaced, in case the user goes back
	pieces     kit.Memo[*network.Network, int]
	ratePage   int
	powerChart kit.Memo[string, string]
	// offersFailures is false in a view that has no use for them.
	offersFailures bool
}

// New returns the form of a draft.
func New(in inputs.Inputs, im *importer.Importer) *Form {
	return &Form{Inputs: in, importer: im, formulas: map[string]string{}}
}

// Render is the form for the whole draft: the common settings first, the rest folded.
func (f *Form) Render() app.UI { return f.RenderWithout(nil) }

// RenderWithout begins with a view's own folds, and leaves out the groups that it has no use for, unless one needs mending.
func (f *Form) RenderWithout(unused []string, own ...app.UI) app.UI {
	s := f.Draft.Scenario
	section := func(fold kit.Fold, content func() []app.UI, paths ...string) app.UI {
		fold.ID, fold.Faulty = paths[0], len(f.Draft.Problems(paths...)) > 0
		return kit.When(fold.Faulty || !slices.Contains(unused, fold.ID), f.Fold(fold, content))
	}
	loads := report.LoadRange(s.Traffic.Loads)
	if f.Draft.NeedsLoads() || f.Draft.Carried() {
		loads = "Run finds the loads"
	}
	if s.Failures != nil {
		loads += ", with cuts"
	}
	f.offersFailures = !slices.Contains(unused, "failures")
	length, lengthSettings := kit.Fold{Title: "Length and seed", Summary: fmt.Sprintf("%d × %s", s.Run.Replications, wording.Count(s.Run.Requests, "request"))}, f.lengthSettings
	if slices.Contains(unused, "run.requests") && len(f.Draft.Problems("run.requests", "run.replications")) == 0 {
		length, lengthSettings = kit.Fold{Title: "Seed", Summary: fmt.Sprint(s.Run.Seed)}, func() []app.UI { return []app.UI{f.Setting("run.seed")} }
	}
	return kit.Div("settings-list", slices.Concat(own, []app.UI{
		section(kit.Fold{Title: "Network", Summary: f.Draft.Network().Name, Open: true}, f.networkSettings, "network", "regenerators"),
		section(kit.Fold{Title: "Line rates", Summary: ratesSummary(s), Open: true}, f.rateSettings, "rates", "elastic", "signal"),
		section(kit.Fold{Title: "Sweep", Summary: sweepSummary(s)}, f.sweepSettings, "sweep"),
		section(kit.Fold{Title: "Traffic and failures", Summary: loads}, f.trafficSettings, "traffic", "failures"),
		section(kit.Fold{Title: "Algorithms", Summary: strings.Join(s.Labels(), ", ")}, f.algorithmSettings, "algorithms"),
		section(kit.Fold{Title: "Spectrum", Summary: fmt.Sprintf("%s of %g GHz", wording.Count(s.Spectrum.Slots, "slot"), s.Spectrum.SlotGHz)},
			f.spectrumSettings, "spectrum", "fibres"),
		section(length, lengthSettings, "run"),
		section(kit.Fold{Title: "Title and file", Summary: s.Title}, f.fileSettings, "title", "notes"),
	})...)
}

func (f *Form) trafficSettings() []app.UI {
	loads, _ := scenario.FindSetting("traffic.loads")
	return slices.Concat([]app.UI{
		f.Named(loads.Name, loads.Path, f.Hint("A list, or a range such as 500 to 900 step 100. "+loads.About, loads.Path),
			kit.When(f.Draft.Carried(), kit.Hint("Not used: the sweep finds loads for each of its values.")),
			kit.When(f.Draft.NeedsLoads() && !f.Draft.Carried(), kit.Hint("These were for other settings. Unless you type your own, Run finds new ones first."))),
		f.SuggestControl(f.Work.Loads.Suggest),
	}, f.others("traffic", "loads", "matrix"), []app.UI{
		f.importer.PairSettings(3),
		f.Problem("traffic.matrix", "The matrix"),
		f.failuresFold(),
	})
}

func (f *Form) spectrumSettings() []app.UI {
	s := f.Draft.Scenario
	return slices.Concat([]app.UI{
		kit.Div("columns", f.Named("Slots per fibre", "spectrum.slots"), f.Named("Slot", "spectrum.slotGHz"), f.Named("Guard slots", "spectrum.guardSlots")),
		f.Hint("The band is "+report.Band(s)+". Another slot keeps the band, and changes the number of slots.", "spectrum"),
		kit.Hint(widthsNote(s)),
		f.Setting("fibres"),
	}, f.others("spectrum", "slots", "slotGHz", "guardSlots"))
}

func (f *Form) lengthSettings() []app.UI {
	replications, _ := scenario.FindSetting("run.replications")
	seed, _ := scenario.FindSetting("run.seed")
	return append([]app.UI{
		kit.Div("columns", f.Named(replications.Name, replications.Path), f.Named("Requests each", "run.requests"), f.Named(seed.Name, seed.Path)),
		f.Hint(replications.About+" "+seed.About, replications.Path),
	}, f.others("run", "replications", "requests", "seed")...)
}

func (f *Form) fileSettings() []app.UI {
	d := f.Draft
	notes := d.Field("notes")
	return []app.UI{
		f.Field("Title", d.Field("title")),
		kit.Labelled("notes", "Notes", f.TextArea("notes", d.Text(notes), func(text string) { d.Type(notes, text) }), f.Problem("notes", ""),
			f.Hint("A task for whoever opens the link. It stands above the result, and in the printed report.", "notes")),
		kit.Div("stack", f.others("", "version", "title", "notes", "network", "fibres")...),
		kit.Div("row",
			f.Button("Download scenario", f.DownloadScenario).Disabled(len(d.Problems()) > 0),
			f.Button("Reset", func() { f.Draft.Open(ready.FirstVisit(), "The settings are those of a first visit again.") })),
		kit.Hint("Upload, under Network, opens a scenario file again."),
	}
}
