package ui

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/editor"
	"eonlab/app/internal/lab"
	"eonlab/engine/scenario"
	"eonlab/topologies"
)

func (p *page) networkSettings() []app.UI {
	const ownNetwork = "own"
	draft := p.lab.Draft
	var options []option
	chosen, source := draft.Scenario.Network.Builtin, ""
	if draft.Scenario.Network.Custom != nil {
		chosen, options = ownNetwork, []option{{ownNetwork, networkName(draft.Network())}}
	}
	for _, builtin := range topologies.Builtins() {
		options = append(options, option{builtin.Name, builtin.Title})
		if builtin.Name == chosen {
			source = builtin.Source
		}
	}
	list := p.dropDown("network", chosen, options, func(name string) {
		if name != ownNetwork {
			draft.UseNetwork(scenario.Network{Builtin: name}, "Changed the network.")
		}
	})
	edit := app.A().Href("#network").Class("button").Text("Edit").Title("Edit this network, or draw a new one")
	if problems := draft.Problems("network"); len(problems) > 0 && problems[0].Field != "network" {
		edit.ID(problems[0].Field) // so that the problem leads here
	}
	earlier := when(p.lab.CanGoBack(), p.button("Earlier…", p.openEarlier).Class("quiet").Title("Go back to settings that were replaced"))
	pieces := p.pieces.get(draft.Network(), func() int { return editor.Summarise(draft.Network()).Pieces })
	regenerators := fold{
		id: "regenerators", title: "Regenerators", minor: true, faulty: len(draft.Problems("regenerators")) > 0,
		summary: "on " + count(len(draft.Drawing.Regenerators), "node"),
	}
	return []app.UI{
		list.Aria("label", "Network"),
		div("row", append(p.importButtons(), edit, earlier)...),
		p.problem("network", ""),
		when(pieces > 1, notice(lab.Warn, piecesWarning(pieces))),
		hint(source),
		p.fold(regenerators, p.regeneratorSettings),
	}
}

func (p *page) regeneratorSettings() []app.UI {
	regenerators := &p.lab.Draft.Scenario.Regenerators
	share := p.lab.Draft.Undoable(lab.PercentField("regenerators.share", &regenerators.Share))
	return []app.UI{
		hint("A regenerator restores the signal, so its reach starts afresh."),
		labelled(share.Path, "On the best-connected nodes (% of all)",
			p.numberInput(share).Disabled(len(regenerators.Nodes) > 0 && len(p.lab.Draft.Problems(share.Path)) == 0), p.problem(share.Path, "")),
		p.field("Or on these nodes (ids, separated by commas)", p.lab.Draft.Undoable(lab.NamesField("regenerators.nodes", &regenerators.Nodes))),
	}
}
