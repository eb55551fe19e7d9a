package settings

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/drawing"
	"eonlab/app/internal/state/editor"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
	"eonlab/topologies"
)

func (f *Form) networkPart() app.UI {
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
	earlier := kit.When(
		f.Draft.CanGoBack(),
		f.Button("Earlier…", f.openEarlier).Class("quiet").Title("Go back to settings that were replaced"),
	)
	pieces := f.pieces.Get(d.Network(), func() int { return editor.Summarise(d.Network()).Pieces })
	return part(kit.Div("network-choice", app.H2().Text("Network"), list.Aria("label", "Network").Title(source)),
		kit.Div("row", append(f.importer.Buttons(), edit, earlier)...),
		f.Problem("network", ""),
		kit.When(pieces > 1, kit.Notice(notice.Warn, editor.PiecesWarning(pieces))))
}

// mapKey has all that the map of the regenerators depends on.
type mapKey struct {
	drawing *drawing.Drawing
	marks   string
	width   float64
}

func (f *Form) regeneratorFigure() app.UI {
	const id, heightPx = "regenerator-map", 380
	drawn := f.Draft.Drawing
	key := mapKey{drawing: drawn, marks: drawn.Marks(), width: f.WidthOf(id)}
	return app.Div().ID(id).Body(kit.DrawingOr(drawn, func() string {
		return f.regeneratorMap.Get(key, func() string {
			m := drawn.Map()
			m.Width = key.width
			m.Height = heightPx
			return m.SVG()
		})
	}))
}

func (f *Form) regeneratorEditor() []app.UI {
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
	own := append([]app.UI{
		way(share, "regenerators.share"),
		way("Or on this many of them", "regenerators.count"),
		way("Or on these nodes (names, separated by commas)", "regenerators.nodes"),
	}, f.others("regenerators", "share", "count", "nodes")...)
	return []app.UI{section(kit.Div("beside", kit.Div("stack", own...), f.regeneratorFigure()))}
}
