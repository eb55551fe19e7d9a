// Package settings draws the form of the draft's settings: a side bar with the network, the line rates, the algorithms
// and a line for each other subject, and in the main area, the editor of the one that is open.
package settings

import (
	"fmt"
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/field"
	"eonlab/app/internal/present/place"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/importer"
	"eonlab/app/internal/ui/inputs"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
)

const editorID = "editor"

// Form edits the whole draft.
type Form struct {
	inputs.Inputs
	importer *importer.Importer
	places   []place.Place
	groups   []scenario.Group
	// unused has the paths of the settings and groups that the view has no use for, with [] for any entry of a list.
	unused []string

	opened    string // the ID of the place whose editor is open, or ""
	algorithm int    // the one in the editor
	ratePage  int
	formulas  map[string]string // by field: the one that a named rule replaced, in case the user goes back

	pieces         kit.Memo[*network.Network, int]
	powerChart     kit.Memo[string, string]
	regeneratorMap kit.Memo[mapKey, string]
}

// New returns the form of a draft.
func New(in inputs.Inputs, im *importer.Importer) *Form {
	return &Form{
		Inputs:   in,
		importer: im,
		places:   place.All(),
		groups:   scenario.Groups(),
		formulas: map[string]string{},
	}
}

// Render is the side bar.
func (f *Form) Render() app.UI { return f.RenderWithout(nil) }

// RenderWithout begins with a view's own folds, and leaves out the settings that it has no use for, unless one needs
// mending.
func (f *Form) RenderWithout(unused []string, own ...app.UI) app.UI {
	f.unused = unused
	f.IgnoresSweep = slices.Contains(unused, "sweep")
	var lines []app.UI
	for _, p := range f.places {
		onFirstScreen := slices.Contains([]string{place.Network, place.Rates, place.Algorithms}, p.ID)
		if !onFirstScreen {
			lines = append(lines, kit.When(f.shows(p), f.placeLine(p)))
		}
	}
	subjects := app.Nav().Class("places").Aria("label", "Other subjects").Body(lines...)
	return kit.Div("settings-list", append(own, f.networkPart(), f.ratesPart(), f.algorithmsPart(), subjects)...)
}

// uses reports whether the view has a use for the setting or group at a path, or it needs mending.
func (f *Form) uses(path string) bool {
	general := path
	if setting, known := scenario.FindSetting(path); known {
		general = setting.Path
	}
	return !field.Within(general, f.unused...) || len(f.Draft.Problems(path)) > 0
}

func (f *Form) shows(p place.Place) bool {
	return slices.ContainsFunc(p.Paths, f.uses) || len(f.algorithmKeys(p)) > 0 || f.opened == p.ID
}

func (f *Form) faulty(p place.Place) bool {
	return slices.ContainsFunc(f.Draft.Problems(), func(problem *scenario.Problem) bool {
		return place.Of(f.places, problem.Field).ID == p.ID
	})
}

// titleAndSummary words a place for this view, which may have a use for only some of it.
func (f *Form) titleAndSummary(p place.Place) (title, summary string) {
	s := f.Draft.Scenario
	switch {
	case p.ID == "run" && !f.uses("run.requests"):
		return "Seed", fmt.Sprint(s.Run.Seed)
	case p.ID == "failures" && !f.uses("failures"):
		uncut := *s
		uncut.Failures = nil
		return "Protection", p.Summary(&uncut)
	case p.ID == "traffic" && (f.Draft.NeedsLoads() || f.Draft.Carried()):
		return p.Title, "Run finds the loads"
	case s.Sweep != nil && f.uses("sweep") && place.Of(f.places, s.Sweep.Setting).ID == p.ID && p.ID != "title":
		return p.Title, "in the sweep"
	}
	return p.Title, p.Summary(s)
}

func (f *Form) placeLine(p place.Place) app.UI {
	title, summary := f.titleAndSummary(p)
	state := app.Span().Class("place-summary").Title(summary).Text(summary)
	switch {
	case f.faulty(p):
		state.Class("problem").Text("to mend")
	case summary == place.Off:
		state.Class("off")
	}
	return f.opener(p.ID, "place", app.Span().Class("place-title").Text(title), app.Text(" "), state)
}

// opener opens a place's editor, or closes it if it is open.
func (f *Form) opener(id, class string, content ...app.UI) app.UI {
	return app.Button().Type("button").ID("place-"+id).Class(class).Aria("expanded", f.opened == id).Body(content...).
		OnClick(f.On(func(event app.Event) {
			switch {
			case event.Get("detail").Int() > 1:
			case f.opened == id:
				f.Close()
			default:
				f.open(id)
			}
		}))
}

// part is one of those on the first screen.
func part(heading app.UI, content ...app.UI) app.UI {
	return app.Section().Class("part").Body(append([]app.UI{heading}, content...)...)
}

func (f *Form) open(id string) {
	f.opened = id
	f.AfterDraw(func() { browser.Focus(editorID) })
}

// Close gives the main area back to the view's own content.
func (f *Form) Close() { f.opened = "" }

// done is Close for the editor's own button, which takes the focus with it.
func (f *Form) done() {
	id := f.opened
	f.Close()
	f.AfterDraw(func() { browser.Focus("place-" + id) })
}

// EditorOr is the main area: the editor that is open, or else the view's own content.
func (f *Form) EditorOr(content func() app.UI) app.UI {
	if f.opened == "" {
		return content()
	}
	p := place.Of(f.places, f.opened)
	title, _ := f.titleAndSummary(p)
	f.Linked = ""
	about := f.Hint(p.About, p.ID)
	if p.About != "" {
		f.Linked = f.Course.SectionOf(p.ID)
	}
	body := f.editorOf(p)
	if p.ID == place.Algorithms {
		title = "Algorithm: " + f.Draft.Scenario.Labels()[f.algorithm]
	}
	heading := kit.Div("editor-heading",
		kit.Div("grow", app.H2().ID(editorID).TabIndex(-1).Text(title), about),
		f.Button("Done", f.done).Title("Close this, and show the results"))
	escape, scope := f.On(func(event app.Event) {
		if event.Get("key").String() == "Escape" && !event.Get("target").Call("matches", "textarea, select").Bool() {
			f.done()
		}
	})
	return app.Section().Class("card", "editor").Aria("labelledby", editorID).OnKeyDown(escape, scope).
		Body(append([]app.UI{heading}, body...)...)
}

// editorOf lays out by hand the places that need it. Any other is drawn from the table of settings.
func (f *Form) editorOf(p place.Place) []app.UI {
	byHand := map[string]func() []app.UI{
		place.Rates:      f.ratesEditor,
		place.Algorithms: f.algorithmEditor,
		"traffic":        f.trafficEditor,
		"sweep":          f.sweepEditor,
		"regenerators":   f.regeneratorEditor,
		"spectrum":       f.spectrumEditor,
		"signal":         f.noiseEditor,
		"failures":       f.protectionEditor,
		"transponders":   f.equipmentEditor,
		"cores":          f.coresEditor,
		"run":            f.lengthEditor,
		"title":          f.fileEditor,
	}
	if editor := byHand[p.ID]; editor != nil {
		return editor()
	}
	parts := []app.UI{f.algorithmTable(p)}
	for _, path := range p.Paths {
		parts = append(parts, f.group(path))
	}
	return parts
}

// Reveal opens the editor that holds a problem's field, and moves the focus there.
func (f *Form) Reveal(path string) {
	f.OpenFaultyFolds()
	var rate int
	if _, err := fmt.Sscanf(path, "rates[%d]", &rate); err == nil {
		f.ratePage = rate / ratesPerPage
	}
	_, _ = fmt.Sscanf(path, "algorithms[%d]", &f.algorithm) // any other path leaves it as it is
	f.opened = place.Of(f.places, path).ID
	if f.opened == place.Network {
		f.Close()
	}
	if strings.HasSuffix(path, "]") {
		path = path[:strings.LastIndex(path, "[")] // an entry of a list that is typed in one field
	}
	f.AfterDraw(func() { browser.Focus(path) })
}
