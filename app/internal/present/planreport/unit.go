package planreport

import (
	"fmt"
	"math"
	"slices"

	"eonlab/engine/plan"
	"eonlab/internal/wording"
)

// Unit is what a list of demands is counted in.
type Unit int

// The units. Lightpaths are of one slot each, so a plan's slots served count them too.
const (
	InGbps Unit = iota
	InSlots
	InLightpaths
)

// UnitOf is the unit of some demands.
func UnitOf(demands []plan.Demand) Unit {
	switch {
	case slices.ContainsFunc(demands, func(d plan.Demand) bool { return d.Slots > 0 }):
		return InSlots
	case slices.ContainsFunc(demands, func(d plan.Demand) bool { return d.Lightpaths > 0 }):
		return InLightpaths
	}
	return InGbps
}

// Name is the unit as it follows a number other than 1.
func (u Unit) Name() string { return [...]string{"Gb/s", "slots", "lightpaths"}[u] }

// Amount writes an amount of traffic.
func (u Unit) Amount(amount float64) string {
	if amount == 1 && u != InGbps {
		return "1 " + u.Name()[:len(u.Name())-1]
	}
	return wording.Exact(amount) + " " + u.Name()
}

// Gbps writes a bit rate.
func Gbps(gbps float64) string { return InGbps.Amount(gbps) }

// Served is the traffic that a plan serves, in its demands' unit.
func Served(score plan.Score) float64 { return score.ServedGbps + float64(score.ServedSlots) }

// LeftOut is the traffic that finds no room, in its demands' unit.
func LeftOut(score plan.Score) float64 { return score.LeftOutGbps + float64(score.LeftOutSlots) }

// Missing is the traffic of something unserved, in its demand's unit.
func Missing(u plan.Unserved) float64 { return u.Gbps + float64(u.Slots) }

// ArePairs reports whether demands are a plain list of pairs, which asks for one lightpath each.
func ArePairs(demands []plan.Demand) bool {
	return len(demands) > 0 && !slices.ContainsFunc(demands, func(d plan.Demand) bool {
		return d != plan.Demand{From: d.From, To: d.To, Lightpaths: 1}
	})
}

// Scaled multiplies demands by a factor. Slots and lightpaths are rounded up. For a plain list of pairs, a factor other
// than 1 is each pair's Gb/s, as it is for all pairs.
func Scaled(demands []plan.Demand, factor float64) []plan.Demand {
	times := func(count int) int { return int(min(math.MaxInt32, max(1, math.Ceil(float64(count)*factor-1e-9)))) }
	pairs := factor != 1 && ArePairs(demands)
	demands = slices.Clone(demands)
	for i := range demands {
		d := &demands[i]
		switch {
		case pairs:
			d.Gbps, d.Lightpaths = factor, 0
		case d.Slots > 0:
			d.Slots = times(d.Slots)
		case d.Lightpaths > 0:
			d.Lightpaths = times(d.Lightpaths)
		default:
			d.Gbps *= factor
		}
	}
	return demands
}

// DemandsInShort counts demands and adds them up.
func DemandsInShort(demands []plan.Demand, factor float64) string {
	demands = Scaled(demands, factor)
	total := 0.0
	for _, d := range demands {
		total += d.Gbps
		if d.Slots > 0 || d.Lightpaths > 0 {
			total += float64(max(1, d.Slots)) * float64(max(1, d.Lightpaths))
		}
	}
	return fmt.Sprintf("%s, %s in all", wording.Count(len(demands), "demand"), UnitOf(demands).Amount(total))
}
