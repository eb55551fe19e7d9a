package assign

import "eonlab/engine/internal/spectrum"

// mostUsed takes the block whose slots are in use on the most fibres, summed over the block; of equals, the lowest.
type mostUsed struct{ state *spectrum.State }

func newMostUsed(setup Setup) Assigner { return &mostUsed{setup.State} }

func (m *mostUsed) Choose(offer *spectrum.Offer) (int, error) {
	best, most := -1, -1
	for start := offer.Starts.First(); start >= 0; start = offer.Starts.Next(start + 1) {
		if uses := usesOf(m.state, start, offer.Width); uses > most {
			best, most = start, uses
		}
	}
	return best, nil
}

func usesOf(state *spectrum.State, start, width int) int {
	uses := 0
	for _, fibres := range state.Users[start : start+width] {
		uses += int(fibres)
	}
	return uses
}
