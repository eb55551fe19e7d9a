// Package explain describes a decision for Watch: the lightpaths, the search as printed, and the reasons, in English.
//
// Package sim copies what it writes into the released types of the same names.
package explain

import (
	"eonlab/engine/internal/assign"
	"eonlab/engine/internal/diagnosis"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/provision"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
)

const none = -1

// Setup is what an Explainer is made from.
type Setup struct {
	Provisioner *provision.Provisioner
	Diagnoser   *diagnosis.Diagnoser
	Rule        assign.Rule
	// Misses says why the router can block a request that has a feasible path, or is empty.
	Misses string
	// MarginDb is what a signal needs above its format's SNR.
	MarginDb float64
	// RangeName is such as "core 3", or empty for a plain fibre.
	RangeName func(spectrum.Range) string
}

// Explainer describes one simulation. A decision that it is given must not have been committed. It leaves the network
// as it finds it.
type Explainer struct {
	Setup
	net    *provision.Network
	tables *paths.Tables
	state  *spectrum.State
	probe  *routing.Probe
}

// New returns an Explainer.
func New(setup Setup) *Explainer {
	net := setup.Provisioner.Network()
	return &Explainer{
		Setup:  setup,
		net:    net,
		tables: net.Tables,
		state:  net.State,
		probe:  routing.NewProbe(net.Tables, net.State),
	}
}

// SlotRun is some adjacent slots.
type SlotRun struct{ First, Count int }

// RunsOf lists the runs of a set.
func RunsOf(set spectrum.Set) []SlotRun {
	var runs []SlotRun
	for first, count := range set.Runs() {
		runs = append(runs, SlotRun{First: first, Count: count})
	}
	return runs
}

// Ints copies positions into the type that the API has for them.
func Ints(positions []int32) []int {
	wide := make([]int, len(positions))
	for i, position := range positions {
		wide[i] = int(position)
	}
	return wide
}

func km(metres int64) float64 { return float64(metres) / 1000 }

func (e *Explainer) pooled() bool { return e.Rule.Tracking == spectrum.Pooled }

// commonFor is the slots that are free on all of some fibres, in the cores and bands that a format may use.
func (e *Explainer) commonFor(fibres []int32, format *paths.Format) spectrum.Set {
	free := spectrum.NewSet(e.state.Slots)
	e.state.Common(free, fibres)
	if format.Within != nil {
		free.Intersect(format.Within)
	}
	return free
}
