package planreport

import (
	"fmt"
	"slices"

	"eonlab/engine/plan"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// rangeOf is the position of a lightpath's core and band among the fibre's ranges, or -1.
func (r *Report) rangeOf(l *plan.Lightpath) int {
	return slices.IndexFunc(r.ranges, func(own scenario.SlotRange) bool { return own.Core == l.Core && own.Band == l.Band })
}

// slotsBefore counts the slots of the ranges before the one at a position.
func (r *Report) slotsBefore(position int) int { return r.ranges[position].First - position }

// startOf is a lightpath's first slot, counted through all the ranges as a plan's Slots are.
func (r *Report) startOf(l *plan.Lightpath) int { return r.slotsBefore(r.rangeOf(l)) + l.FirstSlot }

// rangesUsed counts those up to the highest slot in use, and is at least 1.
func (r *Report) rangesUsed() (count int) {
	for count < len(r.ranges) && r.slotsBefore(count) < max(r.Slots, 1) {
		count++
	}
	return count
}

// within adds the name of a range to some of its slots, if the fibre has cores or bands.
func (r *Report) within(slots string, position int) string {
	name := r.Scenario.RangeName(r.ranges[position])
	if name == "" {
		return slots
	}
	return slots + " of " + name
}

func (r *Report) highestSlot() string {
	last := r.rangesUsed() - 1
	return r.within(fmt.Sprint("slot ", r.Slots-1-r.slotsBefore(last)), last)
}

func (r *Report) blockOf(l *plan.Lightpath) string {
	return r.within(wording.Slots(l.FirstSlot, l.WidthSlots), r.rangeOf(l))
}
