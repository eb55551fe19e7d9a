// Package diagnosis finds why a request was blocked.
package diagnosis

import (
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/provision"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/traffic"
)

// Cause is why a request was blocked.
type Cause uint8

// The causes. Package sim describes them. Stored runs have their numbers, so a new one goes at the end.
const (
	OutOfReach Cause = iota
	Missed
	Capacity
	Fragmentation
	Undecided
	Noise
	NoRegenerator
	NoBackup
	Bridge
	Cut
	NoTransponder
	Crosstalk
	// Count is the number of causes.
	Count = int(iota)
)

var names = [Count]string{
	"reach",
	"missed",
	"capacity",
	"fragmentation",
	"undecided",
	"noise",
	"no_regenerator",
	"no_backup",
	"bridge",
	"cut",
	"no_transponder",
	"crosstalk",
}

func (c Cause) String() string {
	if int(c) >= len(names) {
		return "unknown"
	}
	return names[c]
}

// Diagnoser finds the causes in one provisioner's network.
type Diagnoser struct {
	provisioner *provision.Provisioner
	net         *provision.Network
	probe       *routing.Probe
	canMiss     bool
	route       routing.Route
}

// New returns a Diagnoser. canMiss says that the router may block a request that has a feasible path.
func New(p *provision.Provisioner, canMiss bool) *Diagnoser {
	net := p.Network()
	return &Diagnoser{provisioner: p, net: net, probe: routing.NewProbe(net.Tables, net.State), canMiss: canMiss}
}

// Cause says why a request was blocked. The network must be as the request found it, and is left so.
//
// It is about the lightpath that could not be had, beside any that had been found for the same request, and about the
// links that are up.
func (d *Diagnoser) Cause(decision *provision.Decision) Cause {
	refusal := decision.Refusal
	r := refusal.Request
	switch {
	case len(d.provisioner.AtAllSites(r)) == 0:
		return OutOfReach
	case len(d.provisioner.Formats(r)) == 0:
		return Crosstalk
	case refusal.NoTransponder:
		return NoTransponder
	case decision.Outcome == paths.GivenUp:
		return Undecided
	case d.provisioner.Separated(r):
		return Bridge
	case refusal.Refused > 0:
		return NoBackup
	}
	d.net.HoldParts(decision)
	defer d.net.ReleaseParts(decision)
	d.net.HideDown()
	defer d.net.State.Show(0)
	d.route.Labels = decision.Labels
	// Each question drops a constraint. The first that has a path for an answer names the cause.
	for _, cause := range [...]Cause{Missed, Cut, Noise, Crosstalk, NoRegenerator, Fragmentation} {
		switch d.ask(cause, r) {
		case paths.Found:
			return cause
		case paths.GivenUp:
			return Undecided
		case paths.NotFound, paths.Failed:
		}
	}
	return Capacity
}

// ask looks for a path that would show a cause. The links that are down are hidden before and after.
func (d *Diagnoser) ask(cause Cause, r *traffic.Request) paths.Outcome {
	p := d.provisioner
	switch {
	case cause == Missed && d.canMiss:
		return d.feasible(r)
	case cause == Cut && len(d.net.Down) > 0:
		return d.feasibleIfRepaired(r)
	case cause == Noise && d.net.Noise != nil, cause == Crosstalk && d.net.Crosstalk != nil:
		return d.probe.Feasible(r.From, r.To, p.AtOpenSites(r), &d.route)
	case cause == NoRegenerator && d.net.Options.Units > 0:
		return d.probe.Feasible(r.From, r.To, p.AtAllSites(r), &d.route)
	case cause == Fragmentation:
		return d.probe.EnoughSlots(r.From, r.To, p.AtAllSites(r), &d.route)
	}
	return paths.NotFound
}

func (d *Diagnoser) feasible(r *traffic.Request) paths.Outcome {
	if !d.net.Judged() {
		return d.probe.Feasible(r.From, r.To, d.provisioner.Formats(r), &d.route)
	}
	_, outcome := d.provisioner.Feasible(r)
	return outcome
}

// feasibleIfRepaired also gives Found if the cuts leave no path within reach, whatever the spectrum.
func (d *Diagnoser) feasibleIfRepaired(r *traffic.Request) paths.Outcome {
	p := d.provisioner
	if p.WithinReach(r.From, r.To, p.AtAllSites(r), &routing.Route{}) == paths.NotFound {
		return paths.Found
	}
	d.net.State.Show(0)
	defer d.net.HideDown()
	_, outcome := p.Feasible(r)
	return outcome
}
