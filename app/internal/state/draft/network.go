package draft

import (
	"cmp"
	"reflect"
	"slices"
	"strings"

	"eonlab/app/internal/content/ready"
	"eonlab/app/internal/present/field"
	"eonlab/app/internal/state/drawing"
	"eonlab/app/internal/state/editor"
	"eonlab/app/internal/state/notice"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// Network is the draft's network. It is shared, so clone it to change it.
func (d *Draft) Network() *network.Network { return d.Drawing.Network }

// NetworkName is what the editor calls the draft's network.
func (d *Draft) NetworkName() string { return cmp.Or(d.Network().Name, "Your network") }

// UseNetwork replaces the draft's network, and with it the regenerators and traffic that named the old one's nodes.
// A network that the user brought is set aside, with the rest of the draft.
func (d *Draft) UseNetwork(net scenario.Network, sentence string) {
	d.ReplaceNetwork(sentence, func(s *scenario.Scenario) { s.Network = net })
}

// ReplaceNetwork is UseNetwork for a network that brings other settings with it, all of which put sets.
func (d *Draft) ReplaceNetwork(sentence string, put func(*scenario.Scenario)) {
	s := copyOf(d.Scenario)
	lost := s.Network.Custom != nil || len(s.Traffic.Matrix) > 0 || len(s.Regenerators.Nodes) > 0
	if s.Title == ready.FirstVisit().Title {
		s.Title = ""
	}
	reset := len(s.Regenerators.Nodes) > 0 || d.blank && len(d.Drawing.Regenerators) == 0
	if reset {
		s.Regenerators.Nodes = nil
		s.Regenerators.Share = scenario.Default().Regenerators.Share
	}
	s.Traffic.Matrix = nil
	forgetOwnLoads(s)
	put(s)
	net := cmp.Or(s.Topology(), &network.Network{})
	regenerators := len(s.RegeneratorNodes(net))
	worthSaying := len(net.Nodes) > 0 && (reset || regenerators == 0)
	if worthSaying && regenerators == 0 {
		sentence += " It has no regenerators."
	} else if worthSaying {
		sentence += " It has regenerators on " + wording.Count(regenerators, "node") + "."
	}
	change := func() {
		d.forget("network", "regenerators")
		d.blank = len(net.Nodes) == 0
		d.findLoads = slices.Equal(s.Traffic.Loads, d.Scenario.Traffic.Loads)
		*d.Scenario = *s
	}
	d.edited = true
	if lost {
		d.replaceBy(sentence, change)
		return
	}
	change()
	d.begin()
	d.env.Notices.Dismiss(OpenTopic)
	if worthSaying {
		d.env.Notices.Notify(notice.Notice{Topic: OpenTopic, Text: sentence, Passing: true})
	}
}

// NewNetwork starts an empty network, without regenerators.
func (d *Draft) NewNetwork() {
	d.ReplaceNetwork("Started a new network.", func(s *scenario.Scenario) {
		s.Network = scenario.Network{Custom: &network.Network{Name: "My network"}}
		s.Regenerators = editor.RegeneratorsAt(s.Regenerators, nil)
	})
}

// Plan is the draft's network, as the editor sees it.
func (d *Draft) Plan() editor.Plan {
	s := d.Scenario
	return editor.Plan{
		Source: s.Network, Network: d.Drawing.Network, Regenerators: s.Regenerators, ByReach: d.Drawing.Regenerators,
		Matrix: s.Traffic.Matrix, Layout: d.Drawing.Layout, Origin: d.Drawing.Origin,
	}
}

// Change makes a plan the draft's. Changes in a row with the same group, unless that is empty, are one step for Undo.
// Text in the network's tables that could not be read stays with its node or link.
func (d *Draft) Change(next editor.Plan, group string) {
	before := d.clone()
	net := d.Network()
	if !reflect.DeepEqual(next.Regenerators, d.Scenario.Regenerators) {
		d.forget("regenerators")
	}
	d.forget("network")
	for path, cause := range before.faults {
		if !field.Within(path, "network") {
			continue
		}
		item := ItemAt(path)
		if moved, remains := itemAfter(item, net, next.Network); remains {
			movedPath := PlanPath(moved) + strings.TrimPrefix(path, PlanPath(item))
			d.typed[movedPath] = before.typed[path]
			d.faults[movedPath] = cause
		}
	}
	d.adopt(next)
	d.changed(group)
}

// itemAfter finds a node or a link again after an edit, by the ids of the nodes.
func itemAfter(item editor.Item, before, after *network.Network) (moved editor.Item, remains bool) {
	ends := func(net *network.Network, link network.Link) [2]string {
		return [2]string{net.Nodes[link.From].ID, net.Nodes[link.To].ID}
	}
	switch {
	case item.Kind == editor.Node && item.Index < len(before.Nodes):
		item.Index, remains = after.Positions()[before.Nodes[item.Index].ID]
		return item, remains
	case item.Kind == editor.Link && item.Index < len(before.Links):
		wanted := ends(before, before.Links[item.Index])
		item.Index = slices.IndexFunc(after.Links, func(link network.Link) bool { return ends(after, link) == wanted })
		return item, item.Index >= 0
	}
	return item, item.Kind == editor.Nothing
}

func (d *Draft) adopt(plan editor.Plan) {
	s := d.Scenario
	if plan.Source != s.Network && plan.Drawn() {
		d.Drawing.Cancel()
		d.Drawing = drawing.Finished(plan.Source, plan.Network, plan.Origin, plan.Layout)
	}
	s.Network = plan.Source
	s.Regenerators = plan.Regenerators
	s.Traffic.Matrix = plan.Matrix
}

// SetMatrix replaces the traffic between pairs. Nil makes it uniform.
func (d *Draft) SetMatrix(matrix []scenario.Demand) {
	d.Edit(func(s *scenario.Scenario) { s.Traffic.Matrix = matrix })
}
