package scoring

import (
	"cmp"
	"math"
	"slices"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/portable"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
)

const (
	// rateGroups is how many groups of line rates are told apart. Their counts share one word.
	rateGroups = 4
	groupBits  = 64 / rateGroups
	groupMask  = 1<<groupBits - 1

	watchedPairs  = 600
	routesPerPair = 2  // more took longer, and blocked no less
	wholeRoute    = 64 // the weight of a pair's best route
	// routeChoices is how many of a pair's first paths, by links and again by length, its routes are picked from.
	routeChoices = 8
)

// watchlist is the routes on which an Outlook counts the room for later requests. It follows from the scenario alone.
type watchlist struct {
	routes []watchedRoute
	pairs  []watchedPair
	// through has, per fibre, the set of the routes that use it.
	through []spectrum.Set
	// groupShare is each group's weight, and roomUnit what counts as room for one lightpath.
	groupShare [rateGroups]float64
	roomUnit   int
}

type watchedRoute struct {
	fibres []int32
	// roomIn gives, per length of a free run, the lightpaths that it has room for: groupBits for each group of rates.
	roomIn []uint64
	weight int64
	pair   int32
}

type watchedPair struct {
	from, to int32
	share    int64 // up to 256
}

// watchlistBuilder holds what making a watchlist needs.
type watchlistBuilder struct {
	watchlist
	routing.Setup
	*ForesightConstants
	rates   []groupedRate
	reaches []int64 // ascending
	tiers   map[int]*tier
}

type groupedRate struct {
	routing.RateShare
	group int
}

// tier is what all routes that the same formats reach along have in common.
type tier struct {
	roomIn    []uint64
	meanWidth float64 // infinite if no rate reaches
}

func newWatchlist(setup routing.Setup, constants *ForesightConstants) watchlist {
	b := watchlistBuilder{Setup: setup, ForesightConstants: constants, tiers: map[int]*tier{}}
	b.roomUnit = min(64, groupMask/setup.State.Slots)
	b.groupRates()
	b.samplePairs()
	for pair := range b.pairs {
		b.pickRoutes(int32(pair))
	}
	for range setup.Tables.Fibres {
		b.through = append(b.through, spectrum.NewSet(len(b.routes)))
	}
	for i, route := range b.routes {
		for _, fibre := range route.fibres {
			b.through[fibre].Flip(i, 1)
		}
	}
	return b.watchlist
}

// groupRates merges rates that have the same formats, and puts those of like width in one group.
func (b *watchlistBuilder) groupRates() {
	widest := func(r routing.RateShare) int { return r.Formats[len(r.Formats)-1].Width }
	sorted := slices.SortedStableFunc(slices.Values(b.Traffic.Rates), func(x, y routing.RateShare) int {
		return widest(x) - widest(y)
	})
	total := 0.0
	for _, rate := range sorted {
		total += rate.Weight
		last := len(b.rates) - 1
		switch {
		case rate.Weight == 0:
		case last >= 0 && slices.EqualFunc(b.rates[last].Formats, rate.Formats, sameFormat):
			b.rates[last].Weight += rate.Weight
		default:
			b.rates = append(b.rates, groupedRate{RateShare: rate})
		}
	}
	var weights, widths [rateGroups]float64
	for i := range b.rates {
		rate := &b.rates[i]
		rate.group = i * rateGroups / len(b.rates)
		weights[rate.group] += rate.Weight
		widths[rate.group] += float64(rate.Weight * float64(widest(rate.RateShare)))
		for _, format := range rate.Formats {
			b.reaches = append(b.reaches, format.Reach.Limit)
		}
	}
	slices.Sort(b.reaches)
	b.reaches = slices.Compact(b.reaches)
	for i := range b.rates {
		b.rates[i].Weight /= weights[b.rates[i].group]
	}
	for group, weight := range weights {
		if weight > 0 {
			b.groupShare[group] = weight / total * portable.Pow(widths[group]/weight/float64(widest(b.rates[len(b.rates)-1].RateShare)), b.WidthPower)
		}
	}
}

// samplePairs keeps all pairs of a small network, and about watchedPairs of a large one, the busier the likelier.
func (b *watchlistBuilder) samplePairs() {
	total := 0.0
	for pair := range b.Traffic.Pairs {
		total += pair.Weight
	}
	// on shared fibres, both directions make one pair
	least := total / watchedPairs * float64(b.Tables.FibresPerLink) / 2
	weights := map[[2]int32]float64{}
	heaviest := 0.0
	for pair := range b.Traffic.Pairs {
		ends := [2]int32{pair.From, pair.To}
		if !b.Tables.OneWay() {
			slices.Sort(ends[:])
		}
		chance := float64(portable.Random(ends[0]).Derive(uint64(ends[1]))>>11) * 0x1p-53
		if chance*least >= pair.Weight {
			continue
		}
		if _, known := weights[ends]; !known {
			b.pairs = append(b.pairs, watchedPair{from: ends[0], to: ends[1]})
		}
		weights[ends] += max(pair.Weight, least)
		heaviest = max(heaviest, weights[ends])
	}
	for i, pair := range b.pairs {
		b.pairs[i].share = int64(math.Ceil(weights[[2]int32{pair.from, pair.to}] / heaviest * 256))
	}
}

// pickRoutes takes the paths that use least spectrum, but shuns the fibres of those already taken.
func (b *watchlistBuilder) pickRoutes(pair int32) {
	from := b.pairs[pair].from
	to := b.pairs[pair].to
	candidates := slices.Concat(b.Tables.Paths(b.Tables.Hops(), routeChoices).Between(from, to),
		b.Tables.Paths(b.Tables.Lengths(), routeChoices).Between(from, to))
	spectrumOf := func(path paths.Path) float64 { return b.tierOf(path).meanWidth * float64(len(path.Fibres)) }
	candidates = slices.DeleteFunc(candidates, func(path paths.Path) bool { return math.IsInf(spectrumOf(path), 1) })
	uses, least := map[int32]int{}, 0.0
	shunned := func(path paths.Path) float64 {
		links := float64(len(path.Fibres))
		for _, fibre := range path.Fibres {
			links += float64(b.Overlap * float64(uses[fibre]))
		}
		return b.tierOf(path).meanWidth * links
	}
	for taken := 0; taken < routesPerPair && len(candidates) > 0; taken++ {
		path := slices.MinFunc(candidates, func(x, y paths.Path) int { return cmp.Compare(shunned(x), shunned(y)) })
		if taken == 0 {
			least = spectrumOf(path)
		}
		weight := int64(math.Ceil(wholeRoute * portable.Pow(least/shunned(path), b.DetourPower)))
		b.routes = append(b.routes, watchedRoute{path.Fibres, b.tierOf(path).roomIn, weight, pair})
		for _, fibre := range path.Fibres {
			uses[fibre]++
		}
		candidates = slices.DeleteFunc(candidates, func(other paths.Path) bool {
			return slices.Equal(other.Fibres, path.Fibres)
		})
	}
}

func (b *watchlistBuilder) tierOf(path paths.Path) *tier {
	key, _ := slices.BinarySearch(b.reaches, path.LongestStretch)
	if b.tiers[key] != nil {
		return b.tiers[key]
	}
	t := &tier{roomIn: make([]uint64, b.State.Slots+1)}
	room := make([][rateGroups]float64, len(t.roomIn))
	var reaching, all, widths float64
	for _, rate := range b.rates {
		all += rate.Weight
		format := paths.NarrowestReaching(rate.Formats, path.LongestStretch)
		if format == nil {
			// A path that some rates cannot take is worth less than one that all can.
			widths += float64(2 * rate.Weight * float64(rate.Formats[len(rate.Formats)-1].Width))
			continue
		}
		reaching += rate.Weight
		widths += float64(rate.Weight * float64(format.Width))
		for run := format.Width; run < len(room); run++ {
			room[run][rate.group] += float64(rate.Weight * float64(run/format.Width))
		}
	}
	t.meanWidth = widths / all
	if reaching == 0 {
		t.meanWidth = math.Inf(1)
	}
	// Rounding down keeps a run worth at least its two parts, so no group's count ever borrows from the next.
	for run := range room {
		for group, lightpaths := range room[run] {
			t.roomIn[run] |= uint64(float64(lightpaths*float64(b.roomUnit))+1e-6) << (group * groupBits)
		}
	}
	b.tiers[key] = t
	return t
}

func sameFormat(a, b paths.Format) bool {
	return a.Name == b.Name && a.Width == b.Width && a.Reach == b.Reach
}
