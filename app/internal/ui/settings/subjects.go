package settings

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/content/ready"
	"eonlab/app/internal/present/place"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/draft"
	"eonlab/app/internal/ui/kit"
)

func (f *Form) trafficEditor() []app.UI {
	d := f.Draft
	loads, _ := d.Scenario.Get("traffic.loads")
	note := ""
	if d.Carried() {
		note = "Not used: the sweep finds loads for each of its values."
	} else if d.NeedsLoads() {
		note = "These were for other settings. Unless you type your own, Run finds new ones first."
	}
	hint := f.Hint("A list, or a range such as 500 to 900 step 100. "+loads.About, loads.Path)
	return []app.UI{
		section(
			kit.Div(
				"stack narrow",
				f.Named(loads.Name, loads.Path, hint, kit.Hint(note)),
				f.SuggestControl(f.Work.Loads.Suggest),
			),
		),
		section(fields(f.others("traffic", "loads", "matrix")...)),
		section(kit.Div("stack narrow", f.importer.PairSettings(5), f.Problem("traffic.matrix", "The matrix"))),
	}
}

func (f *Form) spectrumEditor() []app.UI {
	s := f.Draft.Scenario
	band := "The band is " + report.Band(s) + ". Another slot keeps the band, and changes the number of slots."
	if len(s.Bands) > 0 {
		band = "Each band has its own number of slots, under Cores and bands."
	}
	return []app.UI{
		section(fields(f.others("spectrum")...), app.Div().Body(kit.Hint(band), kit.Hint(widthsNote(s)))),
		section(fields(f.Setting("fibres"))),
	}
}

func (f *Form) protectionEditor() []app.UI {
	cuts := kit.Hint(report.ExpectedCuts(f.Draft.Scenario, f.Draft.Network()))
	return []app.UI{f.algorithmTable(place.Of(f.places, "failures")), f.group("failures", cuts), f.failuresOffer()}
}

func (f *Form) equipmentEditor() []app.UI {
	costs := []app.UI{f.subjectSwitch(draft.Costs, "Give each format a cost and a power",
		"Both are for one lightpath: the transponders at its two ends together. A regeneration counts as one more.")}
	if f.Draft.Scenario.HasCosts() || f.typesCosts() {
		costs = append(costs, f.formatTable(isCost, false))
	}
	return []app.UI{
		section(kit.Div("fields", f.group("transponders"), section(costs...), f.group("traffic.sizes"))),
		f.algorithmTable(place.Of(f.places, "transponders")),
	}
}

func (f *Form) lengthEditor() []app.UI { return []app.UI{section(fields(f.others("run")...))} }

func (f *Form) fileEditor() []app.UI {
	d := f.Draft
	notes := d.Field("notes")
	area := f.TextArea("notes", d.Text(notes), func(text string) { d.Type(notes, text) }).Rows(10)
	hint := f.Hint("A task for whoever opens the link. It stands above the result, and in the printed report.", "notes")
	reset := f.Button("Reset", func() { d.Open(ready.FirstVisit(), "The settings are those of a first visit again.") })
	return []app.UI{
		section(f.Field("Title", d.Field("title")), kit.Labelled("notes", "Notes", area, f.Problem("notes", ""), hint),
			fields(f.others("", "version", "title", "notes", "network", "fibres")...)),
		section(
			kit.Div("row", f.Button("Download scenario", f.DownloadScenario).Disabled(len(d.Problems()) > 0), reset),
			kit.Hint("Upload, under Network, opens a scenario file again."),
		),
	}
}
