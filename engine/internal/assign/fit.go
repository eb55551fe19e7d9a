package assign

import (
	"eonlab/engine/internal/portable"
	"eonlab/engine/internal/spectrum"
)

// A free run that has n starts is width+n-1 slots long, so these rules need only the starts.

// firstFit takes the lowest start.
type firstFit struct{}

func newFirstFit(Setup) Assigner { return firstFit{} }

func (firstFit) Choose(offer *spectrum.Offer) (int, error) { return offer.Starts.First(), nil }

// lastFit takes the highest start.
type lastFit struct{}

func newLastFit(Setup) Assigner { return lastFit{} }

func (lastFit) Choose(offer *spectrum.Offer) (int, error) { return offer.Starts.Last(), nil }

// bestFit takes the bottom of the shortest run that fits; of equals, the lowest.
type bestFit struct{}

func newBestFit(Setup) Assigner { return bestFit{} }

func (bestFit) Choose(offer *spectrum.Offer) (int, error) {
	best, fewest := -1, 0
	for start, count := range offer.Starts.Runs() {
		if best < 0 || count < fewest {
			best, fewest = start, count
		}
	}
	return best, nil
}

// exactFit takes the lowest run that the block fills, or else the lowest start.
type exactFit struct{}

func newExactFit(Setup) Assigner { return exactFit{} }

func (exactFit) Choose(offer *spectrum.Offer) (int, error) {
	for start, count := range offer.Starts.Runs() {
		if count == 1 {
			return start, nil
		}
	}
	return offer.Starts.First(), nil
}

// randomFit takes any start with equal chance. Its number comes from the request's own,
// so it leaves the traffic alone and repeats itself when a request is served again.
type randomFit struct{ random portable.Random }

func newRandomFit(setup Setup) Assigner { return &randomFit{setup.Random} }

func (r *randomFit) Choose(offer *spectrum.Offer) (int, error) {
	skip := portable.Below(uint32(r.random.Derive(uint64(offer.Request))), offer.Starts.Count())
	chosen := -1
	for start, count := range offer.Starts.Runs() {
		if skip < count {
			chosen = start + skip
			break
		}
		skip -= count
	}
	return chosen, nil
}
