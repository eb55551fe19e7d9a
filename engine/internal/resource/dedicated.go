package resource

import (
	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/spectrum"
)

// Backups is a resource that holds the slots of backups.
type Backups interface {
	Resource
	// Slots is the slots, over all fibres, that backups hold. One that several share counts once.
	Slots() int64
}

// Dedicated gives each backup slots of its own.
type Dedicated struct {
	state *spectrum.State
	slots int64
}

// NewDedicated returns one that takes its slots in state.
func NewDedicated(state *spectrum.State) *Dedicated { return &Dedicated{state: state} }

func (d *Dedicated) Hold(use Use)    { d.change(use, 1) }
func (d *Dedicated) Release(use Use) { d.change(use, -1) }
func (d *Dedicated) Slots() int64    { return d.slots }

func (d *Dedicated) change(use Use, sign int) {
	if use.Protects == nil {
		return
	}
	before := d.state.Used
	lightpath.ChangeSlots(d.state, use.Legs, sign)
	d.slots += d.state.Used - before
}
