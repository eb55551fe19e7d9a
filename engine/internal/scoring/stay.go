package scoring

import (
	"math"
	"math/bits"
	"slices"

	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/variables"
)

// stay is what Foresight with departures knows of the time for which the request in hand will stay.
//
// It divides that time into stages, and judges each by one spectrum: the first by the present one, and the others by
// what will be left of it at a set time ahead. Those times do not depend on the request, so from one request to the
// next the spectra change little, and their outlooks need few recounts.
type stay struct {
	*DepartureConstants
	request     func() variables.Request
	meanHolding float64
	ahead       [laterStages]*forecast
	// length is the request's holding time over the mean, or 0 if it never leaves.
	length float64
	// share is each stage's part of the stay, the present first. What comes after the last is too far off to count.
	share [1 + laterStages]float64
}

const (
	laterStages = 2
	// endless is a stay, in mean holding times, that stands for never leaving.
	endless = 1e6
)

func newStay(setup routing.Setup, c *DepartureConstants, present *Outlook) *stay {
	s := &stay{DepartureConstants: c, request: setup.Request, meanHolding: setup.Traffic.MeanHolding}
	for stage := range s.ahead {
		s.ahead[stage] = newForecast(setup.State, setup.Departures(), present)
	}
	return s
}

// refresh takes in the request in hand, and brings the forecasts that it needs up to date.
func (s *stay) refresh() {
	request := s.request()
	s.share = [...]float64{1, 0, 0}
	s.length = request.Holding / s.meanHolding
	// Where nothing ever leaves, as in a plan, the present is all that there is to know.
	if !(s.length > 0 && s.length < endless) {
		s.length = 0
		return
	}
	begins := 0.0
	for stage, lasts := range [...]float64{s.Lasts0, s.Lasts1, s.Lasts2} {
		s.share[stage] = min(max(s.length-begins, 0), lasts) / s.length
		begins += lasts
	}
	for stage, ahead := range [...]float64{s.Ahead1, s.Ahead2} {
		if s.share[1+stage] > 0 {
			s.ahead[stage].moveTo(request.Arrival + float64(ahead*s.meanHolding))
		}
	}
}

// charge prices the room that a block takes from a later stage. It may stop counting once it has passed limit.
func (s *stay) charge(stage int, b *block, limit float64) float64 {
	perLoss := float64([...]float64{s.Loss1, s.Loss2}[stage]*s.share[1+stage]) * (whole * whole)
	if perLoss == 0 {
		return 0
	}
	outlook := s.ahead[stage].outlook
	outlook.Along(b.fibres)
	return float64(perLoss * outlook.lossUpTo(b.start, b.format.Width, limit/perLoss))
}

// forecast is the spectrum as it would be at a later time if no request came, with its outlook.
type forecast struct {
	present    *spectrum.State
	departures *spectrum.Departures
	later      *spectrum.State
	usable     spectrum.Set // all but the gaps between cores and bands
	outlook    *Outlook
	time       float64
	fibres     []forecastFibre
}

// forecastFibre says for how long a fibre's row of a forecast holds.
type forecastFibre struct {
	stamp, departuresStamp int64
	nextFreed              float64
}

func newForecast(present *spectrum.State, departures *spectrum.Departures, like *Outlook) *forecast {
	later := spectrum.NewState(present.Layout, spectrum.FreeOnly)
	return &forecast{
		present:    present,
		departures: departures,
		later:      later,
		usable:     slices.Clone(later.Row(0)),
		outlook:    like.of(later),
		fibres:     make([]forecastFibre, present.Fibres),
	}
}

func (f *forecast) moveTo(time float64) {
	if time < f.time {
		clear(f.fibres)
	}
	f.time = time
	for fibre := range int32(len(f.fibres)) {
		known := &f.fibres[fibre]
		stamp := f.present.Stamp(int(fibre))
		departuresStamp := f.departures.Stamp(fibre)
		if known.stamp != stamp || known.departuresStamp != departuresStamp || known.nextFreed <= time {
			*known = forecastFibre{stamp: stamp, departuresStamp: departuresStamp, nextFreed: f.rewrite(fibre)}
		}
	}
	f.outlook.Refresh()
}

// rewrite returns when the first slot that it leaves in use will be freed.
func (f *forecast) rewrite(fibre int32) (nextFreed float64) {
	nextFreed = math.Inf(1)
	row := f.later.Row(int(fibre))
	times := f.departures.Row(fibre)
	// A hidden fibre only looks full, and stays so.
	hidden := f.present.IsHidden(fibre)
	for w, free := range f.present.Row(int(fibre)) {
		for used := f.usable[w] &^ free; used != 0 && !hidden; used &= used - 1 {
			slot := w<<6 + bits.TrailingZeros64(used)
			if times[slot] <= f.time {
				free |= used & -used
			} else if times[slot] < nextFreed {
				nextFreed = times[slot]
			}
		}
		row[w] = free
	}
	f.later.Used += int64(int(f.later.FreeCount[fibre]) - row.Count())
	f.later.Rewritten(fibre)
	return nextFreed
}
