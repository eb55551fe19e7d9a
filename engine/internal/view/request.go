package view

import (
	"errors"
	"math"
	"slices"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/scoring"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/traffic"
	"eonlab/engine/internal/variables"
)

// NewScene returns the scene of a router's state and its request in hand.
func NewScene(setup routing.Setup) *variables.Scene {
	return &variables.Scene{
		Network: setup.Tables.Network, State: setup.State, Request: setup.Request, Crosstalk: setup.Crosstalk,
		NewOutlook: func() variables.Outlook { return scoring.NewOutlook(setup) },
	}
}

// Ranker returns the function that finds a path's place among KSP's for the request in hand. It gives 0 for any other.
func Ranker(setup routing.Setup) func(fibres []int32) int {
	return func(fibres []int32) int {
		request := setup.Request()
		listed := setup.Tables.Paths(setup.Costs, setup.K).Avoiding(setup.State, request.From, request.To)
		return max(0, slices.IndexFunc(listed, func(path paths.Path) bool { return slices.Equal(path.Fibres, fibres) }))
	}
}

// IsBackup reports whether the router is being asked for a backup.
func (v *View) IsBackup() bool { return v.Setup.Purpose() == routing.ForBackup }

// Random is the next number, from 0 up to 1, of the router's own stream.
func (v *View) Random() float64 { return float64(v.Setup.Random.Next()>>11) * 0x1p-53 }

// FreesIn is the time until a slot is free: 0 if it is, and infinite if it never will be, or if its fibre is hidden.
func (v *View) FreesIn(fibre int32, slot int) float64 {
	state := v.Setup.State
	within := state.RangeOf(slot)
	switch {
	case state.Row(int(fibre)).Has(slot):
		return 0
	case state.IsHidden(fibre) || slot >= within.First+within.Slots:
		return math.Inf(1)
	}
	return v.TimeUntil(v.Setup.Departures().Row(fibre)[slot])
}

// TimeUntil is how far off a departure is.
func (v *View) TimeUntil(departure float64) float64 {
	if departure >= traffic.Forever {
		return math.Inf(1)
	}
	return max(0, departure-v.now)
}

// Judged reports whether a block that is free and within reach may still be refused.
func (v *View) Judged() bool { return v.Setup.Admits != nil }

// keepAdmitted removes the starts that would be refused, and reports whether any is left.
func (v *View) keepAdmitted(starts spectrum.Set, fibres []int32, format *paths.Format) bool {
	for start := starts.First(); start >= 0; start = starts.Next(start + 1) {
		if !v.Setup.Admits(v.From, fibres, format, start) {
			starts.Flip(start, 1)
		}
	}
	return starts.First() >= 0
}

// judge lets a search pass over the paths that have no block that would be accepted.
type judge struct {
	view   *View
	starts spectrum.Set
}

func (j *judge) Accepts(from int32, fibres []int32, format *paths.Format) (start int, accepted bool) {
	setup := &j.view.Setup
	if !format.Fit(setup.State, j.starts, fibres) {
		return 0, false
	}
	for start := j.starts.First(); start >= 0; start = j.starts.Next(start + 1) {
		if setup.Admits(from, fibres, format, start) {
			return start, true
		}
	}
	return 0, false
}

// Lightpaths lists the live ones that could carry more traffic away from a node, oldest first. There are none in a
// scenario that gives each request a lightpath of its own.
func (v *View) Lightpaths(from int32) (live []routing.LiveLightpath) {
	if v.Setup.Live == nil {
		return nil
	}
	for lightpath := range v.Setup.Live(from) {
		lightpath.Fibres = slices.Clone(lightpath.Fibres)
		live = append(live, lightpath)
	}
	return live
}

// Ride answers with a live lightpath, or says why the request cannot have it.
func (v *View) Ride(serial int64) (paths.Outcome, error) {
	err := errors.New("in this scenario, each request has a lightpath of its own")
	if v.Setup.Ride != nil {
		err = v.Setup.Ride(serial)
	}
	if err != nil {
		return paths.Failed, err
	}
	return paths.NotFound, nil // no new lightpath is wanted
}
