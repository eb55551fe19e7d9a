package plan

import (
	"cmp"
	"errors"
	"slices"

	"eonlab/engine/internal/portable"
	"eonlab/engine/internal/static"
)

const (
	// Tolls rise by half in each round, from firstTollPercent of what a slot costs in the cheapest design.
	tollRounds       = 16
	firstTollPercent = 4
	// mostTollPerSlot keeps the price of any route within range.
	mostTollPerSlot = 1 << 40
	// The designs that are tried to win back cost are retryWork over the connections, within these limits.
	retryWork                  = 6000
	fewestRetries, mostRetries = 4, 40
	fitSteps                   = 4000
)

// fitTheBand returns the cheapest design that it can fit into the band and the transponders, or else the one that
// serves most. While one does not fit, it raises tolls on the fullest fibres and nodes, which makes narrower formats,
// higher line rates and detours worth their cost. It then takes back as many of those changes as it can.
func (e *emptyNetwork) fitTheBand(b *bundling, prices *pairPrices) (*design, error) {
	cheapest := e.mixesOf(b, prices)
	best, err := e.tryDesign(b, cheapest)
	if err != nil || best.fits() {
		return best, err
	}
	var pairs []pair
	for _, bundle := range b.bundles {
		pairs = append(pairs, bundle.pair)
	}
	slices.SortFunc(pairs, comparePairs)
	pairs = slices.Compact(pairs)

	w := e.weightsOf(LeastCost)
	slotToll, endToll := best.firstTolls()
	last, lastMixes := best, cheapest
	for range tollRounds {
		last.raiseTolls(w, slotToll, endToll)
		slotToll, endToll = min(slotToll*3/2, mostTollPerSlot), endToll*3/2
		prices, err = e.pricePairs(pairs, w, e)
		if err != nil {
			return nil, err
		}
		mixes := e.mixesOf(b, prices)
		if len(e.changed(lastMixes, mixes)) == 0 {
			continue
		}
		next, err := e.tryDesign(b, mixes)
		if errors.Is(err, errTooMany) {
			break
		}
		if err != nil {
			return nil, err
		}
		if next.fits() {
			return e.winBackCost(b, next, mixes, cheapest), nil
		}
		if next.fitsBetterThan(best) {
			best = next
		}
		last, lastMixes = next, mixes
	}
	return best, nil
}

func (d *design) fits() bool {
	return !slices.ContainsFunc(d.fitted, func(placed static.Placement) bool { return placed.Route == nil })
}

func (d *design) fitsBetterThan(other *design) bool {
	return LeastCost.Prefers(d.score(d.fitted), other.score(other.fitted))
}

// tryDesign makes a design, and fits as much of it as a short search can.
func (t *task) tryDesign(b *bundling, mixes []mix) (*design, error) {
	d, err := t.newDesign(b, mixes)
	if err != nil {
		return nil, err
	}
	t.designsTried++
	connections, empty := d.valued(), make([]static.Placement, len(d.connections))
	d.fitted = d.problem.FirstFit(connections, d.knownRoutes(empty), empty)
	if d.fits() {
		return d, nil
	}
	d.problem.Hurried = true
	carryOn := d.progressOf(FittingTheBand)
	search, _ := d.newSearch(d.fitted)
	for search != nil && search.Steps < fitSteps+2*len(connections) && !search.ServesAll() && carryOn(0) {
		search.Run(search.Steps + tickSteps)
	}
	if t.stopped {
		return nil, ErrStopped
	}
	d.fitted = search.Best
	// A connection that has found a cheaper route than it was quoted is held to that.
	for i, placed := range d.fitted {
		c := &d.connections[i]
		if placed.Route != nil && d.problem.Cost(c.rate, placed.Route) < d.problem.Cost(c.rate, c.alone) {
			c.alone = placed.Route
		}
	}
	d.group()
	return d, nil
}

func (d *design) firstTolls() (perSlot, perEnd int64) {
	var cost, slots float64
	for _, c := range d.connections {
		cost += float64(d.problem.Cost(c.rate, c.alone))
		for _, leg := range c.alone {
			slots += float64(int(leg.Width) * len(leg.Fibres))
		}
	}
	toll := max(cost, 1) * static.Foremost * firstTollPercent / 100
	return 2 + int64(toll/slots), 2 + int64(toll/float64(len(d.connections)))
}

// raiseTolls goes by what the design would take if nothing were left out.
func (d *design) raiseTolls(w weights, slotToll, endToll int64) {
	slots, ends := make([]float64, d.problem.Fibres), make([]int, d.problem.Nodes)
	for i, c := range d.connections {
		route := d.fitted[i].Route
		if route == nil {
			route = c.alone
		}
		for _, leg := range route {
			for _, fibre := range leg.Fibres {
				slots[fibre] += float64(leg.Width)
			}
		}
		ends[c.from] += d.problem.TranspondersPerEnd()
		ends[c.to] += d.problem.TranspondersPerEnd()
	}
	for node, count := range ends {
		if d.problem.Transponders > 0 && count > d.problem.Transponders {
			w.ends[node] += endToll
		}
	}
	const sharpness = 6
	fullest := max(slices.Max(slots), float64(d.problem.Slots))
	for fibre, load := range slots {
		w.slots[fibre] += int64(float64(slotToll) * portable.Pow(load/fullest, sharpness))
	}
}

func (t *task) costOfMix(m mix) (cost int64) {
	for _, c := range m {
		cost += t.blank.Cost(c.rate, c.alone)
	}
	return cost
}

// changed lists the bundles whose mixes differ in their rates or costs.
func (t *task) changed(before, after []mix) (bundles []int) {
	alike := func(a, b servable) bool {
		return a.rate == b.rate && t.blank.Cost(a.rate, a.alone) == t.blank.Cost(b.rate, b.alone)
	}
	for i := range before {
		if !slices.EqualFunc(before[i], after[i], alike) {
			bundles = append(bundles, i)
		}
	}
	return bundles
}

// winBackCost gives bundles their cheapest mixes again, those that save most first, as long as the design still fits.
// It tries many at once, and halves a set that does not fit.
func (t *task) winBackCost(b *bundling, best *design, mixes, cheapest []mix) *design {
	saving := func(bundle int) int64 { return t.costOfMix(mixes[bundle]) - t.costOfMix(cheapest[bundle]) }
	dearer := slices.DeleteFunc(t.changed(cheapest, mixes), func(bundle int) bool { return saving(bundle) <= 0 })
	slices.SortStableFunc(dearer, func(x, y int) int { return cmp.Compare(saving(y), saving(x)) })
	sets := [][]int{dearer[:len(dearer)/2], dearer[len(dearer)/2:]}
	retries := min(max(retryWork/len(best.connections), fewestRetries), mostRetries)
	for retries > 0 && len(sets) > 0 && !t.stopped {
		set := sets[0]
		sets = sets[1:]
		if len(set) == 0 {
			continue
		}
		retries--
		tried := slices.Clone(mixes)
		for _, bundle := range set {
			tried[bundle] = cheapest[bundle]
		}
		d, err := t.tryDesign(b, tried)
		if err == nil && d.fits() && d.fitsBetterThan(best) {
			best, mixes = d, tried
		} else if len(set) > 1 {
			sets = append(sets, set[:len(set)/2], set[len(set)/2:])
		}
	}
	return best
}
