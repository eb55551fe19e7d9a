package resource

import "eonlab/engine/internal/spectrum"

// Departures writes down when each slot in use will be freed, for the routers that ask.
type Departures struct {
	Times *spectrum.Departures
	// sharedBackups says that several backups may hold one slot.
	sharedBackups bool
}

// NewDepartures returns a table of an empty network.
func NewDepartures(state *spectrum.State, sharedBackups bool) *Departures {
	return &Departures{Times: spectrum.NewDepartures(state.Layout), sharedBackups: sharedBackups}
}

// Hold may be called again for a lightpath that will stay longer than it was going to.
func (d *Departures) Hold(use Use) {
	shared := d.sharedBackups && use.Protects != nil
	for i := range use.Legs {
		leg := &use.Legs[i]
		for _, fibre := range leg.Fibres {
			block := d.Times.Row(fibre)[leg.Start:][:leg.Format.Width]
			for slot, until := range block {
				if !shared || until < use.Until {
					block[slot] = use.Until
				}
			}
		}
	}
}

// Release leaves the times, which mean nothing once a slot is free.
func (d *Departures) Release(Use) {}

// Forget clears the times, before the clock goes back.
func (d *Departures) Forget() { d.Times.Clear() }
