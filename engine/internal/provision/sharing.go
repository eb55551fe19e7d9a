package provision

import (
	"eonlab/engine/internal/connection"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/spectrum"
)

// sharing keeps the slots of shared backups. It is also the assignment rule for one.
type sharing struct {
	graph *paths.Graph
	state *spectrum.State

	backups  []int32 // per fibre and slot, how many have it
	reserved rows    // the slots that any has
	needs    []needs // per link

	// As open left them: the slots that the next backup may share, a spectrum in which those are free, and its costs.
	shareable rows
	view      *spectrum.State
	costs     *paths.Costs
	along     spectrum.Set
}

// rows is a set of slots for each of some fibres.
type rows struct {
	words int
	all   []uint64
}

func newRows(state *spectrum.State) rows {
	return rows{state.Words, make([]uint64, state.Fibres*state.Words)}
}

func (r *rows) at(row int32) spectrum.Set { return r.all[int(row)*r.words:][:r.words] }

// needs is the slots that the cut of one link would put to use. It has rows only for the fibres that have had any.
type needs struct {
	rows
	fibres []int32
	rowOf  []int32 // per fibre, its row plus 1
}

func (n *needs) on(fibre int32, state *spectrum.State) spectrum.Set {
	if n.rowOf == nil {
		n.rowOf, n.words = make([]int32, state.Fibres), state.Words
	}
	if n.rowOf[fibre] == 0 {
		n.fibres, n.all = append(n.fibres, fibre), append(n.all, make([]uint64, n.words)...)
		n.rowOf[fibre] = int32(len(n.fibres))
	}
	return n.at(n.rowOf[fibre] - 1)
}

func newSharing(t *paths.Tables, state *spectrum.State) *sharing {
	return &sharing{
		graph: t.Graph, state: state, backups: make([]int32, state.Fibres*state.Slots), reserved: newRows(state), needs: make([]needs, len(t.Network.Links)),
		shareable: newRows(state), view: spectrum.NewState(state.Layout, spectrum.FreeOnly), costs: paths.NewMovingCosts(t.Graph, make([]int64, t.Fibres), 1.0/hopCost, nil), along: spectrum.NewSet(state.Slots),
	}
}

func (s *sharing) empty() {
	clear(s.backups)
	clear(s.reserved.all)
	clear(s.needs)
}

// change adds or removes a leg of a backup, and counts the slots that no other has. With inState, it takes or frees those.
func (s *sharing) change(leg *connection.Leg, working []connection.Leg, sign int, inState bool) (own int) {
	start, width := int(leg.Start), leg.Format.Width
	// Adding finds no backup on a slot of its own, and removing leaves none.
	alone := int32(max(sign, 0))
	for hop, fibre := range leg.Fibres {
		for i := range working {
			for _, protected := range working[i].Fibres {
				s.needs[s.graph.Link(int(protected))].on(fibre, s.state).Flip(start, width)
			}
		}
		backups, run := s.backups[int(fibre)*s.state.Slots:], 0
		for slot := start; slot <= start+width; slot++ {
			if slot < start+width {
				if backups[slot] += int32(sign); backups[slot] == alone {
					run++
					continue
				}
			}
			if s.reserved.at(fibre).Flip(slot-run, run); run > 0 && inState {
				s.state.Change(leg.Fibres[hop:hop+1], slot-run, run, leg.Format.Class, sign)
			}
			own, run = own+run, 0
		}
	}
	return own
}

// A fibre costs a backup hopCost, and up to ownSlotsCost more, the less it has to share.
const (
	hopCost      = 1 << 10
	ownSlotsCost = 4 * hopCost
)

// open prepares the view for the backup of a working path. It hides there what the state hides.
func (s *sharing) open(working []connection.Leg) {
	s.view.Show(0)
	copy(s.shareable.all, s.reserved.all)
	for i := range working {
		for _, protected := range working[i].Fibres {
			n := &s.needs[s.graph.Link(int(protected))]
			for row, fibre := range n.fibres {
				s.shareable.at(fibre).Subtract(n.at(int32(row)))
			}
		}
	}
	width := int64(working[0].Format.Width)
	for fibre := range int32(s.state.Fibres) {
		shareable, free, row, changed := s.shareable.at(fibre), s.state.Row(int(fibre)), s.view.Row(int(fibre)), false
		for i, word := range shareable {
			changed = changed || row[i] != word|free[i]
			row[i] = word | free[i]
		}
		if changed {
			s.view.Rewritten(fibre)
		}
		s.costs.Of[fibre] = hopCost + ownSlotsCost*width/(width+int64(shareable.Count()))
	}
	for fibre := range s.state.HiddenFibres {
		s.view.Hide(fibre)
		s.costs.Of[fibre] = spectrum.Unusable
	}
}

// Choose takes the block that shares most slots; of equals the highest, which keeps backups together and away from first fit.
func (s *sharing) Choose(offer *spectrum.Offer) (int, error) {
	clear(s.along)
	for _, fibre := range offer.Fibres {
		s.along.Unite(s.shareable.at(fibre))
	}
	best, most := offer.Starts.Last(), 0
	for start := offer.Starts.Next(max(0, s.along.First()-offer.Width+1)); start >= 0; start = offer.Starts.Next(start + 1) {
		anywhere := s.along.CountIn(start, offer.Width)
		if anywhere == 0 || anywhere*len(offer.Fibres) < most {
			continue
		}
		shared := 0
		for _, fibre := range offer.Fibres {
			shared += s.shareable.at(fibre).CountIn(start, offer.Width)
		}
		if shared >= most {
			best, most = start, shared
		}
	}
	return best, nil
}
