package scoring

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/routing/routingtest"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/variables"
)

// timed gives each slot of a puzzle a time of departure, and lets the test choose the request.
func timed(seed uint64, request *variables.Request) (routingtest.Puzzle, *spectrum.Departures) {
	p := routingtest.NewPuzzle(seed, 8).WithTraffic().PricedBy(&routing.CostRule{New: LearnedWithDepartures.Prices})
	random := rand.New(rand.NewPCG(seed, 30))
	departures := spectrum.NewDepartures(p.State.Layout)
	for fibre := range int32(p.State.Fibres) {
		for slot := range p.State.Slots {
			departures.Row(fibre)[slot] = random.ExpFloat64()
		}
	}
	p.Traffic.MeanHolding = 1
	p.Request = func() variables.Request { return *request }
	p.Departures = func() *spectrum.Departures { return departures }
	return p, departures
}

func TestAForecastHasFreedWhatLeavesByItsTime(t *testing.T) {
	for seed := range uint64(40) {
		p, departures := timed(seed, nil)
		state := p.State
		random := rand.New(rand.NewPCG(seed, 31))
		f := newForecast(state, departures, NewOutlook(p.Setup))
		time := 0.0
		for step := range 40 {
			fibre := random.Int32N(int32(state.Fibres))
			switch random.IntN(5) {
			case 0:
				state.Hide(fibre)
			case 1: // a groomed lightpath gets a rider that stays longer
				departures.Row(fibre)[random.IntN(state.Slots)] += 5
				departures.Rewritten(fibre)
			case 2: // Watch goes back
				time /= 2
			case 3:
				if start := state.Starts(int(fibre), 0).First(); start >= 0 {
					state.Occupy([]int32{fibre}, start, 0)
				}
			}
			time += 0.1 * random.Float64()
			f.moveTo(time)
			used := int64(0)
			for fibre := range int32(state.Fibres) {
				for slot, until := range departures.Row(fibre) {
					free := state.Row(int(fibre)).Has(slot) || until <= time && !state.IsHidden(fibre)
					if f.later.Row(int(fibre)).Has(slot) != free {
						t.Fatalf("seed %d, step %d: slot %d of fibre %d is wrong", seed, step, slot, fibre)
					}
					if !free {
						used++
					}
				}
			}
			if f.later.Used != used {
				t.Fatalf("seed %d, step %d: %d slots are in use, not %d", seed, step, used, f.later.Used)
			}
			state.Show(0)
		}
	}
}

func TestTheShortlistHasEachPathOnceAndTheChoiceScoresLowest(t *testing.T) {
	var request variables.Request
	changed, merged := 0, 0
	for seed := range uint64(60) {
		p, _ := timed(seed, &request)
		var starts []int
		for _, request.Holding = range []float64{0, 0.01, 1, math.Inf(1)} {
			var route routing.Route
			found := LearnedWithDepartures.NewRouter(p.Setup).Route(p.From, p.To, p.Formats, &route) == paths.Found
			listed := LearnedWithDepartures.Shortlist(p.Setup, p.From, p.To, p.Formats).Paths
			if found != (p.Route(routing.NewSFPS) != nil) || found != (listed != nil) {
				t.Fatalf("seed %d: it found a path: %v, and lists %v", seed, found, listed)
			}
			if !found {
				continue
			}
			starts = append(starts, route.Starts.First())
			chosen := listed[slices.IndexFunc(listed, func(path ShortlistedPath) bool { return path.Chosen })]
			for i, path := range listed {
				merged += path.Blocks - 1
				again := slices.ContainsFunc(listed[:i], func(earlier ShortlistedPath) bool {
					return slices.Equal(earlier.Fibres, path.Fibres)
				})
				if again || !(chosen.Best.Score() <= path.Best.Score()*(1+1e-12)) {
					t.Fatalf("seed %d, holding %g: it chose %+v among %+v", seed, request.Holding, chosen, listed)
				}
			}
		}
		if len(slices.Compact(starts)) > 1 {
			changed++
		}
	}
	if changed == 0 || merged == 0 {
		t.Errorf("the holding time changed %d choices, and %d blocks shared a path", changed, merged)
	}
}
