package scoring

import (
	"math/bits"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
)

// The joint router's constants, the same for all networks. Stored links promise the same figures
// for ever, so they may not change. Surcharges are in thousandths of a price.
const (
	whole = 1000
	// cushionSlots keeps prices nearly level on a small spectrum, where a detour wastes more than it spares.
	cushionSlots = 100

	highSurcharge      = 700 // at the top of the spectrum; nothing at the bottom
	neighbourSurcharge = 300 // if the block is free on all the fibres that join the path
	oddSurcharge       = 200 // for a gap that blocks of this width cannot fill
	wasteSurcharge     = 600 // times the part of a block left over in a gap, averaged over the widths
)

// JointCost is the joint router's price of a fibre: 1 when it is empty, rising as 1/(free + 100)³.
var JointCost = routing.CostRule{New: func(t *paths.Tables, state *spectrum.State, _ int) (*paths.Costs, error) {
	cube := func(free int) int64 { n := int64(free + cushionSlots); return n * n * n }
	priceAt := make([]int64, state.Slots+1)
	for free := range priceAt {
		priceAt[free] = whole * cube(state.Usable()) / cube(free)
	}
	return pricedByFreeSlots(t, state, priceAt), nil
}}

// bid is a block on a path, with the parts of its score per slot, in thousandths of a price.
type bid struct {
	start                        int
	price, high, gaps, neighbour int64
}

func (b *bid) perSlot() int64 { return b.price + b.high + b.gaps + b.neighbour }

// scorer finds the best block on a path.
type scorer struct {
	routing.Setup
	highAt     []int64   // per start
	wasteOf    []int64   // per length of gap
	gapTables  [][]int16 // per class
	neighbours []spectrum.Set
}

func newScorer(setup routing.Setup) scorer {
	slots, widths := setup.State.Slots, setup.State.Widths
	s := scorer{
		Setup:     setup,
		highAt:    make([]int64, slots+1),
		wasteOf:   make([]int64, slots+1),
		gapTables: make([][]int16, len(widths)),
	}
	for n := range slots + 1 {
		s.highAt[n] = int64(highSurcharge * n / slots)
		for _, width := range widths {
			s.wasteOf[n] += int64(wasteSurcharge * (n % width) / width)
		}
		s.wasteOf[n] /= int64(len(widths))
	}
	return s
}

// best returns the lowest bid that is below ceiling, of equals the lowest start. Only a block at an end of a free run
// may bid.
func (s *scorer) best(
	from int32, fibres []int32, cost int64, format *paths.Format, starts spectrum.Set, ceiling int64,
) (best bid, found bool) {
	gap := s.gapTable(format)
	neighboursKnown := false
	for i := range starts {
		for ends := runEnds(starts, i); ends != 0; ends &= ends - 1 {
			start := i<<6 + bits.TrailingZeros64(ends)
			b := bid{start: start, price: cost * whole, high: cost * s.highAt[start]}
			room := ceiling - b.price - b.high
			if room <= 0 {
				return best, found // and so for all higher starts
			}
			for hop := 0; hop < len(fibres) && b.gaps < room; hop++ {
				row := s.State.Row(int(fibres[hop]))
				b.gaps += s.Costs.Of[fibres[hop]] * int64(gap[row.RunBelow(start)]+gap[row.RunFrom(start+format.Width)])
			}
			if b.gaps >= room {
				continue
			}
			if !neighboursKnown {
				s.findNeighbours(from, fibres, format.Class)
				neighboursKnown = true
			}
			var open int64
			for _, neighbour := range s.neighbours {
				open += int64(neighbour[i] >> (start & 63) & 1)
			}
			b.neighbour = cost * (neighbourSurcharge * open / int64(max(1, len(s.neighbours))))
			if b.perSlot() < ceiling {
				best = b
				found = true
				ceiling = b.perSlot()
			}
		}
	}
	return best, found
}

// gapTable gives the surcharge for leaving each number of free slots on one side of a block.
func (s *scorer) gapTable(format *paths.Format) []int16 {
	if s.gapTables[format.Class] == nil {
		table := make([]int16, len(s.wasteOf))
		for slots, waste := range s.wasteOf {
			table[slots] = int16(waste)
			if slots%format.Width != 0 {
				table[slots] += oddSurcharge
			}
		}
		s.gapTables[format.Class] = table
	}
	return s.gapTables[format.Class]
}

// findNeighbours lists the starts of each fibre by which another lightpath could join or leave the path.
// A block that they do not have takes nothing from such a lightpath.
func (s *scorer) findNeighbours(node int32, fibres []int32, class int) {
	s.neighbours = s.neighbours[:0]
	in := int32(paths.None)
	for hop := 0; hop <= len(fibres); hop++ {
		out := int32(paths.None)
		if hop < len(fibres) {
			out = fibres[hop]
		}
		arcs := s.Tables.Arcs(node)
		for i := range arcs {
			arc := &arcs[i]
			switch {
			case arc.Fibre == out:
				node = arc.To
			case arc.Back == in:
			default:
				if out != paths.None {
					s.neighbours = append(s.neighbours, s.State.Starts(int(arc.Back), class))
				}
				if in != paths.None && (out == paths.None || arc.Fibre != arc.Back) {
					s.neighbours = append(s.neighbours, s.State.Starts(int(arc.Fibre), class))
				}
			}
		}
		in = out
	}
}
