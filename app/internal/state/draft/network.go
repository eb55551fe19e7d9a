package draft

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"eonlab/app/internal/content/ready"
	"eonlab/app/internal/present/field"
	"eonlab/app/internal/state/drawing"
	"eonlab/app/internal/state/editor"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// Network is the draft's network. It is shared, so clone it to change it.
func (d *Draft) Network() *network.Network { return d.Drawing.Network }

// UseNetwork replaces the draft's network, and with it the regenerators and traffic that named the old one's nodes.
// A network that the user brought is set aside, with the rest of the draft.
func (d *Draft) UseNetwork(net scenario.Network, sentence string) {
	d.ReplaceNetwork(sentence, func(s *scenario.Scenario) { s.Network = net })
}

// ReplaceNetwork is UseNetwork for a network that brings other settings with it, all of which put sets.
func (d *Draft) ReplaceNetwork(sentence string, put func(*scenario.Scenario)) {
	next, s, history := d.Stored(), d.Scenario.Clone(), d.History
	history.Record(d.Plan(), "")
	defer func() { d.History = history }()
	lost := s.Network.Custom != nil || len(s.Traffic.Matrix) > 0 || len(s.Regenerators.Nodes) > 0
	if s.Title == ready.FirstVisit().Title {
		s.Title = ""
	}
	reset := len(s.Regenerators.Nodes) > 0 || d.blank && len(d.Drawing.Regenerators) == 0
	if reset {
		s.Regenerators.Nodes, s.Regenerators.Share = nil, scenario.Default().Regenerators.Share
	}
	for _, texts := range []map[string]string{next.Typed, next.Faults} {
		maps.DeleteFunc(texts, func(path, _ string) bool { return field.Within(path, "network", "regenerators") })
	}
	s.Traffic.Matrix = nil
	forgetOwnLoads(s)
	put(s)
	net := cmp.Or(s.Topology(), &network.Network{})
	next.Settings, next.Edited, next.Blank = store.Encode(s), true, len(net.Nodes) == 0
	next.FindLoads = slices.Equal(s.Traffic.Loads, d.Scenario.Traffic.Loads)
	regenerators := len(s.RegeneratorNodes(net))
	worthSaying := !next.Blank && (reset || regenerators == 0)
	if worthSaying && regenerators == 0 {
		sentence += " It has no regenerators."
	} else if worthSaying {
		sentence += " It has regenerators on " + wording.Count(regenerators, "node") + "."
	}
	if lost {
		d.edited = true
		d.replace(next, sentence)
		return
	}
	d.restore(next)
	d.env.Save()
	if worthSaying {
		d.env.Notices.Notify(notice.Notice{Topic: OpenTopic, Text: sentence, Passing: true})
	} else {
		d.env.Notices.Dismiss(OpenTopic)
	}
}

// NewNetwork starts an empty network, without regenerators.
func (d *Draft) NewNetwork() {
	d.ReplaceNetwork("Started a new network.", func(s *scenario.Scenario) {
		s.Network, s.Regenerators = scenario.Network{Custom: &network.Network{Name: "My network"}}, editor.RegeneratorsAt(s.Regenerators, nil)
	})
}

// Plan is the draft's network, as the editor sees it.
func (d *Draft) Plan() editor.Plan {
	s := d.Scenario
	return editor.Plan{
		Source: s.Network, Network: d.Drawing.Network, Regenerators: s.Regenerators, ByReach: d.Drawing.Regenerators, Matrix: s.Traffic.Matrix,
		Layout: d.Drawing.Layout, Origin: d.Drawing.Origin,
	}
}

// Change makes a plan the draft's, as a step that can be undone.
func (d *Draft) Change(next editor.Plan, group string) {
	d.History.Record(d.Plan(), group)
	d.applyPlan(next)
}

// Undo takes back the last change to the network, its regenerators or its matrix.
func (d *Draft) Undo() {
	if d.History.CanUndo() {
		d.applyPlan(d.History.Undo(d.Plan()))
	}
}

// Redo undoes Undo.
func (d *Draft) Redo() {
	if d.History.CanRedo() {
		d.applyPlan(d.History.Redo(d.Plan()))
	}
}

// applyPlan forgets text typed in the tables, since its rows may have moved.
func (d *Draft) applyPlan(plan editor.Plan) {
	d.Edit(func(*scenario.Scenario) { d.adopt(plan) }, "network", "regenerators")
}

func (d *Draft) adopt(plan editor.Plan) {
	s := d.Scenario
	if plan.Source != s.Network && plan.Drawn() {
		d.Drawing.Cancel()
		d.Drawing = drawing.Finished(plan.Source, plan.Network, plan.Origin, plan.Layout)
	}
	// The regenerators' other settings are no steps of the history, so Undo leaves them alone.
	s.Regenerators.Nodes, s.Regenerators.Share, s.Regenerators.Count = plan.Regenerators.Nodes, plan.Regenerators.Share, plan.Regenerators.Count
	s.Network, s.Traffic.Matrix = plan.Source, plan.Matrix
}

// SetMatrix replaces the traffic between pairs. Nil makes it uniform.
func (d *Draft) SetMatrix(matrix []scenario.Demand) {
	next := d.Plan()
	next.Matrix = matrix
	d.Change(next, "")
}

// WriteNetwork writes the draft's network in a worker. A failure gets a notice, and done is not called.
func (d *Draft) WriteNetwork(format protocol.NetworkFormat, done func(content []byte)) {
	pool.Call(d.env.Files, protocol.WriteNetwork, protocol.NetworkFile{Network: d.Network(), Format: format}, nil, func(content []byte, err error) {
		if err != nil {
			d.env.Notices.Notify(notice.Notice{Topic: "download", Tone: notice.Bad, Text: fmt.Sprintf("The network could not be saved: %v.", err)})
			return
		}
		done(content)
	})
}

// NetworkName is what the editor calls the draft's network.
func (d *Draft) NetworkName() string { return cmp.Or(d.Network().Name, "Your network") }
