package ui

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/editor"
	"eonlab/app/internal/field"
	"eonlab/app/internal/notice"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
	"eonlab/topologies"
)

func (p *page) networkSettings() []app.UI {
	const ownNetwork = "own"
	d := p.tab.Draft
	var options []option
	chosen, source := d.Scenario.Network.Builtin, ""
	if d.Scenario.Network.Custom != nil {
		chosen, options = ownNetwork, []option{{ownNetwork, networkName(d.Network())}}
	}
	for _, builtin := range topologies.Builtins() {
		options = append(options, option{builtin.Name, builtin.Title})
		if builtin.Name == chosen {
			source = builtin.Source
		}
	}
	list := p.dropDown("network", chosen, options, func(name string) {
		if name != ownNetwork {
			d.UseNetwork(scenario.Network{Builtin: name}, "Changed the network.")
		}
	})
	edit := app.A().Href("#network").Class("button").Text("Edit").Title("Edit this network, or draw a new one")
	if problems := d.Problems("network"); len(problems) > 0 && problems[0].Field != "network" {
		edit.ID(problems[0].Field) // so that the problem leads here
	}
	earlier := when(p.tab.Draft.CanGoBack(), p.button("Earlier…", p.openEarlier).Class("quiet").Title("Go back to settings that were replaced"))
	pieces := p.pieces.get(d.Network(), func() int { return editor.Summarise(d.Network()).Pieces })
	regenerators := fold{
		id: "regenerators", title: "Regenerators", minor: true, faulty: len(d.Problems("regenerators")) > 0,
		summary: "on " + wording.Count(len(d.Drawing.Regenerators), "node"),
	}
	return []app.UI{
		list.Aria("label", "Network"),
		div("row", append(p.importButtons(), edit, earlier)...),
		p.problem("network", ""),
		when(pieces > 1, noticeBox(notice.Warn, piecesWarning(pieces))),
		hint(source),
		p.fold(regenerators, p.regeneratorSettings),
	}
}

func (p *page) regeneratorSettings() []app.UI {
	regenerators := &p.tab.Draft.Scenario.Regenerators
	share := p.tab.Draft.Undoable(field.Percent("regenerators.share", &regenerators.Share))
	return []app.UI{
		hint("A regenerator restores the signal, so its reach starts afresh."),
		labelled(share.Path, "On the best-connected nodes (% of all)",
			p.numberInput(share).Disabled(len(regenerators.Nodes) > 0 && len(p.tab.Draft.Problems(share.Path)) == 0), p.problem(share.Path, "")),
		p.field("Or on these nodes (ids, separated by commas)", p.tab.Draft.Undoable(field.Names("regenerators.nodes", &regenerators.Nodes))),
	}
}
