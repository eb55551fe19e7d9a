package resource

import (
	"slices"

	"eonlab/engine/internal/spectrum"
)

// Departures writes down when each slot in use will be freed, for the routers that ask.
type Departures struct {
	Times *spectrum.Departures
	// sharers lists the backups that hold each slot, since one may be released early. It is nil unless they share.
	sharers map[place][]sharer
}

type place struct{ fibre, slot int32 }

// sharer is a backup, known by where its working path begins.
type sharer struct {
	protects place
	until    float64
}

// NewDepartures returns a table of an empty network.
func NewDepartures(state *spectrum.State, sharedBackups bool) *Departures {
	d := &Departures{Times: spectrum.NewDepartures(state.Layout)}
	if sharedBackups {
		d.sharers = map[place][]sharer{}
	}
	return d
}

// Hold may be called again for a lightpath that will stay longer than it was going to.
func (d *Departures) Hold(use Use) {
	if d.sharers != nil && use.Protects != nil {
		d.share(use, true)
		return
	}
	for i := range use.Legs {
		leg := &use.Legs[i]
		for _, fibre := range leg.Fibres {
			d.Times.Rewritten(fibre)
			block := d.Times.Row(fibre)[leg.Start:][:leg.Format.Width]
			for slot := range block {
				block[slot] = use.Until
			}
		}
	}
}

// Release leaves the times of the slots that it frees, which mean nothing.
func (d *Departures) Release(use Use) {
	if d.sharers != nil && use.Protects != nil {
		d.share(use, false)
	}
}

func (d *Departures) share(use Use, holds bool) {
	own := sharer{protects: place{fibre: use.Protects[0].Fibres[0], slot: use.Protects[0].Start}, until: use.Until}
	for i := range use.Legs {
		leg := &use.Legs[i]
		for _, fibre := range leg.Fibres {
			d.Times.Rewritten(fibre)
			for offset := range int32(leg.Format.Width) {
				d.shareSlot(place{fibre: fibre, slot: leg.Start + offset}, own, holds)
			}
		}
	}
}

// shareSlot makes a slot's time that of its last sharer to leave.
func (d *Departures) shareSlot(at place, own sharer, holds bool) {
	sharers := slices.DeleteFunc(d.sharers[at], func(s sharer) bool { return s.protects == own.protects })
	if holds {
		sharers = append(sharers, own)
	}
	d.sharers[at] = sharers
	last := 0.0
	for _, s := range sharers {
		last = max(last, s.until)
	}
	d.Times.Row(at.fibre)[at.slot] = last
}

// Forget clears the times, before the clock goes back.
func (d *Departures) Forget() {
	d.Times.Clear()
	clear(d.sharers)
}
