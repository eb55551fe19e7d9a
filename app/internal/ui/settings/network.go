package settings

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/editor"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
	"eonlab/topologies"
)

func (f *Form) networkSettings() []app.UI {
	const ownNetwork = "own"
	d := f.Draft
	var options []kit.Option
	chosen, source := d.Scenario.Network.Builtin, ""
	if d.Scenario.Network.Custom != nil {
		chosen, options = ownNetwork, []kit.Option{{Value: ownNetwork, Text: d.NetworkName()}}
	}
	for _, builtin := range topologies.Builtins() {
		options = append(options, kit.Option{Value: builtin.Name, Text: builtin.Title})
		if builtin.Name == chosen {
			source = builtin.Source
		}
	}
	list := f.DropDown("network", chosen, options, func(name string) {
		if name != ownNetwork {
			d.UseNetwork(scenario.Network{Builtin: name}, "Changed the network.")
		}
	})
	edit := app.A().Href("#network").Class("button").Text("Edit").Title("Edit this network, or draw a new one")
	if problems := d.Problems("network"); len(problems) > 0 && problems[0].Field != "network" {
		edit.ID(problems[0].Field) // so that the problem leads here
	}
	earlier := kit.When(f.Draft.CanGoBack(), f.Button("Earlier…", f.openEarlier).Class("quiet").Title("Go back to settings that were replaced"))
	pieces := f.pieces.Get(d.Network(), func() int { return editor.Summarise(d.Network()).Pieces })
	regenerators := kit.Fold{
		ID: "regenerators", Title: "Regenerators", Minor: true, Faulty: len(d.Problems("regenerators")) > 0,
		Summary: "on " + wording.Count(len(d.Drawing.Regenerators), "node"),
	}
	if len(d.Drawing.Regenerators) > 0 {
		regenerators.Summary += report.RegeneratorKind(d.Scenario.Regenerators)
	}
	return []app.UI{
		list.Aria("label", "Network"),
		kit.Div("row", append(f.importer.Buttons(), edit, earlier)...),
		f.Problem("network", ""),
		kit.When(pieces > 1, kit.Notice(notice.Warn, editor.PiecesWarning(pieces))),
		kit.Hint(source),
		f.Fold(regenerators, f.regeneratorSettings),
	}
}

func (f *Form) regeneratorSettings() []app.UI {
	d := f.Draft
	// The ways to place them exclude each other, so only the one in use shows a value.
	way := func(label, path string) app.UI {
		input := d.Field(path)
		if len(d.Values(path)) == 0 {
			input.Text = ""
		}
		return f.Field(label, input)
	}
	share := "On the best-connected nodes (% of all)"
	if d.Scenario.Regenerators.Placement == scenario.ByReach {
		share = "On the best-placed nodes (% of all)"
	}
	return append([]app.UI{
		f.Hint("A regenerator restores the signal, so its reach starts afresh.", "regenerators"),
		way(share, "regenerators.share"),
		way("Or on this many of them", "regenerators.count"),
		way("Or on these nodes (names, separated by commas)", "regenerators.nodes"),
	}, f.others("regenerators", "share", "count", "nodes")...)
}
