package experiment

import "math"

// Bounds is the point's 95% interval of a measure. exists is false with fewer than two replications and,
// for blocking, when too few requests were blocked to give one.
//
// Rare blocking comes in a few bursts, so its mean is skewed, and a run that saw few of them also sees too little
// spread. Its interval is therefore that of a count: it stays above zero, and tends to the Student-t interval as
// blocking grows. So is that of downtime and availability. Other measures have the Student-t interval.
func (p Point) Bounds(measure Measure) (low, high float64, exists bool) {
	e := p.Estimate(measure)
	switch {
	case !e.HasInterval():
		return 0, 0, false
	case measure.fromDowntime != nil:
		return p.downtimeBounds(measure.fromDowntime)
	case !measure.blocking:
		return e.Mean - e.HalfWidth, e.Mean + e.HalfWidth, true
	case p.Blocked == p.Requests && e.Mean > 0:
		return e.Mean - e.HalfWidth, min(1, e.Mean+e.HalfWidth), true
	}
	return p.burstBounds(measure, float64(p.Blocked)*float64(p.Requests)/float64(p.Requests-p.Blocked))
}

// burstBounds takes the bursts to be as many as independent events would need for the spread, up to a limit.
func (p Point) burstBounds(measure Measure, mostBursts float64) (low, high float64, exists bool) {
	e := p.Estimate(measure)
	withBursts := 0
	for _, result := range p.Results {
		if measure.Of(result) > 0 {
			withBursts++
		}
	}
	if withBursts < 2 {
		return 0, 0, false
	}
	t := studentT(e.N - 1)
	precision := t * e.Mean / e.HalfWidth
	bursts := min(float64(precision*precision), mostBursts)
	low = e.Mean * gammaQuantile(bursts, -t) / bursts
	high = e.Mean * gammaQuantile(bursts+1, t) / bursts
	if !(low > 0) {
		return 0, 0, false
	}
	return low, min(1, high), true
}

// gammaQuantile is Wilson and Hilferty's approximation, so many standard deviations from the middle.
func gammaQuantile(shape, deviations float64) float64 {
	root := 1 - 1/(9*shape) + deviations/(3*math.Sqrt(shape))
	return shape * root * root * root
}
