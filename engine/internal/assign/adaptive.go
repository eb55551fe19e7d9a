package assign

import "eonlab/engine/internal/spectrum"

// adaptive is the paper's Algorithm 3. A block goes in its width's own slots, else in blank
// ones, else in another width's, narrowest first, else anywhere. The State keeps the sets.
type adaptive struct{ state *spectrum.State }

func newAdaptive(setup Setup) Assigner { return &adaptive{setup.State} }

// part is the class and row of the set tried at a turn.
func (a *adaptive) part(turn, own int) (class, row int) {
	if turn == 1 {
		return Blank, a.state.BlankRow()
	}
	class = ownFirst(max(turn-1, 0), own)
	return class, a.state.OwnedRow(class)
}

func (a *adaptive) Choose(offer *spectrum.Offer) (int, error) {
	for turn := range len(a.state.Widths) + 1 {
		_, row := a.part(turn, offer.Class)
		if start := offer.Starts.FirstShared(a.state.Starts(row, offer.Class)); start >= 0 {
			return start, nil
		}
	}
	return offer.Starts.First(), nil
}

func (a *adaptive) Parts(own int) []Part {
	parts := make([]Part, len(a.state.Widths)+1)
	for turn := range parts {
		class, row := a.part(turn, own)
		parts[turn] = Part{class, a.state.Row(row)}
	}
	return parts
}
