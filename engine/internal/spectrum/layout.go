package spectrum

import "sort"

// Layout is the shape of a network's spectrum.
//
// A fibre is one row of Slots positions. Where it has several cores or bands, they are Ranges of that row, with a gap
// between each two that is never free. So no block or free run can straddle two, and a search need not know of them.
type Layout struct {
	Fibres, Slots int
	Widths        []int   // the scenario's widths in slots, ascending; a class is a position in it
	Ranges        []Range // in order; nil if the whole row is one
}

// Range is the slots of one band of one core.
type Range struct {
	Core, Band   int
	First, Slots int
}

// AllRanges is Ranges, or the one range of a plain fibre.
func (l *Layout) AllRanges() []Range {
	if l.Ranges == nil {
		return []Range{{Slots: l.Slots}}
	}
	return l.Ranges
}

// Usable is the number of slots of a fibre, without the gaps.
func (l *Layout) Usable() int { return l.Slots - max(len(l.Ranges)-1, 0) }

// RangeOf returns the range that has a slot.
func (l *Layout) RangeOf(slot int) Range {
	if l.Ranges == nil {
		return Range{Slots: l.Slots}
	}
	after := sort.Search(len(l.Ranges), func(i int) bool { return l.Ranges[i].First > slot })
	return l.Ranges[max(after-1, 0)]
}

// Empty returns the free slots of a fibre that nothing uses.
func (l *Layout) Empty() Set {
	free := NewSet(l.Slots)
	for _, r := range l.AllRanges() {
		free.Flip(r.First, r.Slots)
	}
	return free
}
