package static

import "slices"

// Range is the slots of one band of one core. A fibre's slots are numbered right through its ranges, with one number
// left out between each two.
type Range struct{ First, Slots int32 }

// SlotsBelow counts the slots of a fibre that are numbered below end.
func (p *Problem) SlotsBelow(end int) int {
	slots := end
	for _, r := range p.Ranges {
		if r.First > 0 && int(r.First) <= end {
			slots--
		}
	}
	return slots
}

// slotsToHold is how far through a fibre's ranges a load must go, if a divisor divides every block's width.
func (p *Problem) slotsToHold(load, divisor int) (slots int) {
	for _, r := range p.Ranges {
		held := int(r.Slots) / divisor * divisor
		if load <= held {
			break
		}
		load -= held
		slots += int(r.Slots)
	}
	return slots + load
}

// Allows reports whether a block in this format may begin at a slot, as far as its ranges go.
func (f *Format) Allows(start int32) bool {
	within := func(r Range) bool { return start >= r.First && start+f.Width <= r.First+r.Slots }
	return f.Ranges == nil || slices.ContainsFunc(f.Ranges, within)
}

// covers reports whether a format may lie in every range that another may.
func (f *Format) covers(other *Format) bool {
	return !slices.ContainsFunc(other.Ranges, func(r Range) bool { return !slices.Contains(f.Ranges, r) })
}

// waysInOtherRanges lists the ways in which a path can carry a connection in ranges that its narrowest format may not
// use, or, where cost counts, its cheapest.
func (p *Problem) waysInOtherRanges(rate int, from int32, fibres []int32) (routes []Route) {
	formats := p.Rates[rate]
	for i := range formats {
		_, reaches := p.Regenerations(from, fibres, formats[i].Limit)
		if !reaches {
			continue
		}
		own := Route{{Fibres: fibres, From: from, Format: int32(i), Width: formats[i].Width}}
		asGood := func(earlier Route) bool {
			return formats[earlier[0].Format].covers(&formats[i]) && (!p.ByCost || p.Cost(rate, earlier) <= p.Cost(rate, own))
		}
		if !slices.ContainsFunc(routes, asGood) {
			routes = append(routes, own)
		}
	}
	return routes
}

// outOfRange is what a start costs that would put a block outside its ranges. No eviction weighs as much.
const outOfRange = 1 << 29

// closeOtherRanges adds that to the steps of a leg's starts.
func closeOtherRanges(steps []int32, format *Format) {
	steps[0] += outOfRange
	for _, r := range format.Ranges {
		end := r.First + r.Slots - format.Width + 1
		if int(r.First) < len(steps) {
			steps[r.First] -= outOfRange
		}
		if int(end) < len(steps) {
			steps[end] += outOfRange
		}
	}
}
