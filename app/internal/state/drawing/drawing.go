// Package drawing lays out a scenario's network for a map, without holding up the page.
package drawing

import (
	"fmt"
	"slices"

	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// Drawing is a scenario's network, ready for a figure.Map once Ready is set.
type Drawing struct {
	Network      *network.Network
	Regenerators []int
	Bridges      []int // the links that no backup can avoid, if the scenario has backups
	Layout       figure.Layout
	Ready        bool
	Failure      error            // why it never will be
	Origin       *network.Network // the one that was laid out, before any edits

	source scenario.Network
	cancel func()
}

// Maker makes drawings. It calls Changed when a worker has finished one.
type Maker struct {
	Workers *pool.Pool
	Changed func()
}

// Draw lays out a scenario's network, in a worker if that is slow. It takes over previous, which may be nil, and
// keeps its layout if the network is the same one.
func (m Maker) Draw(s *scenario.Scenario, previous *Drawing) *Drawing {
	d := previous
	if d == nil || d.source != s.Network {
		if d != nil {
			d.cancel()
		}
		d = m.arrange(s)
	}
	d.Regenerators = s.RegeneratorNodes(d.Network)
	d.Bridges = nil
	if slices.Contains(sim.CausesOf(s), sim.Bridge) {
		d.Bridges = d.Network.Bridges()
	}
	return d
}

// Marks changes whenever the regenerators or the bridges do.
func (d *Drawing) Marks() string { return fmt.Sprint(d.Regenerators, d.Bridges) }

func (m Maker) arrange(s *scenario.Scenario) *Drawing {
	d := &Drawing{Network: s.Topology(), source: s.Network, cancel: func() {}}
	if d.Network == nil {
		d.Network = &network.Network{}
	}
	d.Origin = d.Network
	if !figure.IsSlowToArrange(d.Network) {
		d.Layout = figure.Arrange(d.Network)
		d.Ready = true
		return d
	}
	d.cancel = pool.Call(m.Workers, protocol.Arrange, d.Network, nil, func(layout figure.Layout, err error) {
		d.Layout = layout
		d.Ready = err == nil
		d.Failure = err
		m.Changed()
	})
	return d
}

// Map starts a figure of the drawing.
func (d *Drawing) Map() figure.Map {
	return figure.Map{Network: d.Network, Layout: d.Layout, Regenerators: d.Regenerators}
}

// Finished is the drawing of a network whose layout is known.
func Finished(source scenario.Network, net, origin *network.Network, layout figure.Layout) *Drawing {
	return &Drawing{Network: net, Layout: layout, Ready: true, Origin: origin, source: source, cancel: func() {}}
}

// Cancel stops the worker that is laying it out, if there is one.
func (d *Drawing) Cancel() { d.cancel() }
