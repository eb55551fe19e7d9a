package scoring

import (
	"math"
	"math/bits"
	"slices"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/portable"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
)

const (
	maxForesightLabels = 60
	shortlistLength    = 8
	// shortlistMargin, in thousandths, is how much dearer than the cheapest block another may be and still have its
	// loss counted.
	shortlistMargin = 800
	// Departures tell blocks apart better, so it pays to weigh more.
	shortlistWithDepartures = 16
)

// NewRouter returns Foresight with these constants. Its costs must be the constants' Prices.
func (c *ForesightConstants) NewRouter(setup routing.Setup) routing.Router {
	return newForesight(setup, c)
}

// NewRouter returns Foresight with departures. Its costs must be the constants' Prices.
func (c *DepartureConstants) NewRouter(setup routing.Setup) routing.Router {
	return c.newForesight(setup)
}

func (c *DepartureConstants) newForesight(setup routing.Setup) *foresight {
	f := newForesight(setup, &c.ForesightConstants)
	f.stay = newStay(setup, c, f.outlook)
	f.mostBlocks = shortlistWithDepartures
	f.margin = int64(c.Margin * whole)
	return f
}

// Prices is Foresight's cost of each fibre.
func (c *ForesightConstants) Prices(t *paths.Tables, state *spectrum.State, _ int) (*paths.Costs, error) {
	priceAt := make([]int64, state.Slots+1)
	for free := range priceAt {
		// The cap keeps scores within 63 bits on the widest spectrum.
		priceAt[free] = int64(whole * min(1e5,
			portable.Pow((float64(state.Usable())+c.Cushion)/(float64(free)+c.Cushion), c.PricePower)))
	}
	return pricedByFreeSlots(t, state, priceAt), nil
}

// foresight lists the blocks with the lowest prices, adds to each a charge for what it would take from later requests,
// and takes the lowest sum.
type foresight struct {
	routing.Setup
	*ForesightConstants
	search  *pathSearch
	outlook *Outlook
	highAt  []int64   // per start
	gapAt   [][]int32 // per class and length of gap
	// anyStart is set where all blocks are one slot wide, so that none can fragment a run.
	anyStart bool
	stay     *stay // nil unless it knows departures
	// The shortlist's length and margin.
	mostBlocks int
	margin     int64

	formats     []paths.Format
	firstFormat *paths.Format
	firstHops   int
	fibres      []int32 // of the paths found, one after another
	shortlist   []block // cheapest first
}

// block is a place for a request. Its price, with the surcharges, is in millionths.
type block struct {
	fibres []int32
	format *paths.Format
	start  int
	price  int64
}

func newForesight(setup routing.Setup, c *ForesightConstants) *foresight {
	slots, widths := setup.State.Slots, setup.State.Widths
	f := &foresight{
		Setup:              setup,
		ForesightConstants: c,
		mostBlocks:         shortlistLength,
		margin:             shortlistMargin,
		outlook:            newOutlook(setup, c),
		gapAt:              make([][]int32, len(widths)),
		anyStart:           widths[len(widths)-1] == 1,
	}
	for start := range slots {
		f.highAt = append(f.highAt, int64(c.High*whole*float64(start)/float64(slots)))
	}
	f.search = newPathSearch(setup, maxForesightLabels, 0, f.highAt, f.list)
	return f
}

func (f *foresight) Route(from, to int32, formats []paths.Format, route *routing.Route) paths.Outcome {
	f.formats = formats
	f.shortlist = f.shortlist[:0]
	f.fibres = f.fibres[:0]
	outcome := f.search.run(from, to, formats, route)
	if outcome == paths.Found {
		best := f.choose()
		f.search.answer(route, best.fibres, best.format, best.start)
	}
	return outcome
}

// list puts a path's blocks on the shortlist, if they are cheap enough. Only a block at an end of a free run may be
// listed.
func (f *foresight) list(fibres []int32, cost int64, starts spectrum.Set) {
	search, format := f.search, f.search.format
	if len(f.fibres) == 0 {
		f.firstFormat = format
		f.firstHops = len(fibres)
	} else if format == f.firstFormat && slices.Equal(fibres, f.fibres[:f.firstHops]) ||
		format != f.firstFormat && f.firstFormat.Within == nil &&
			paths.NarrowestReaching(f.formats, f.Tables.LongestStretch(search.first.Query.From, fibres)) != format {
		return // it has been listed, or has a narrower format
	}
	f.fibres = append(f.fibres, fibres...)
	fibres = f.fibres[len(f.fibres)-len(fibres):]
	gapAt := f.gapTable(format)
	for i, word := range starts {
		if !f.anyStart {
			word = runEnds(starts, i)
		}
		for ; word != 0; word &= word - 1 {
			start := i<<6 + bits.TrailingZeros64(word)
			price := cost * (whole + f.highAt[start])
			if price >= search.ceiling {
				return // and so for all higher starts
			}
			for hop := 0; hop < len(fibres) && price < search.ceiling && !f.anyStart; hop++ {
				row := f.State.Row(int(fibres[hop]))
				price += f.Costs.Of[fibres[hop]] * int64(gapAt[row.RunBelow(start)]+
					gapAt[row.RunFrom(start+format.Width)])
			}
			if price < search.ceiling {
				f.insert(block{fibres, format, start, price * int64(format.Width)})
			}
		}
	}
}

func (f *foresight) insert(b block) {
	if len(f.shortlist) < f.mostBlocks {
		f.shortlist = append(f.shortlist, b)
	}
	at := len(f.shortlist) - 1
	for ; at > 0 && f.shortlist[at-1].price > b.price; at-- {
		f.shortlist[at] = f.shortlist[at-1]
	}
	f.shortlist[at] = b
	limit := f.shortlist[0].price / whole * (whole + f.margin)
	if len(f.shortlist) == f.mostBlocks {
		limit = min(limit, f.shortlist[f.mostBlocks-1].price)
	}
	f.search.lower(limit)
}

// gapTable gives the surcharge for leaving each number of free slots on one side of a block.
func (f *foresight) gapTable(format *paths.Format) []int32 {
	if f.gapAt[format.Class] == nil {
		table := make([]int32, f.State.Slots+1)
		for slots := 1; slots < len(table); slots++ {
			surcharge := f.Gap + float64(f.Waste*spectrum.Waste(slots, f.State.Widths))
			if slots%format.Width != 0 {
				surcharge += f.Odd
			}
			table[slots] = int32(whole * surcharge)
		}
		f.gapAt[format.Class] = table
	}
	return f.gapAt[format.Class]
}

// lookAhead brings the outlooks up to date, and returns the price of a loss in the present one.
func (f *foresight) lookAhead() (perLoss float64) {
	f.outlook.Refresh()
	perLoss = f.Loss * whole * whole
	if f.stay == nil {
		return perLoss
	}
	f.stay.refresh()
	return perLoss * f.stay.share[0]
}

// choose returns the block with the lowest price plus charge; of equals, the first.
func (f *foresight) choose() *block {
	best := &f.shortlist[0]
	if len(f.shortlist) == 1 {
		return best
	}
	perLoss := f.lookAhead()
	lowest := math.Inf(1)
	for i := range f.shortlist {
		b := &f.shortlist[i]
		if float64(b.price) >= lowest {
			break
		}
		f.outlook.Along(b.fibres)
		loss := f.outlook.lossUpTo(b.start, b.format.Width, (lowest-float64(b.price))/perLoss)
		score := float64(b.price) + float64(perLoss*loss)
		for stage := 0; f.stay != nil && stage < laterStages && score < lowest; stage++ {
			score += f.stay.charge(stage, b, lowest-score)
		}
		if score < lowest {
			best = b
			lowest = score
		}
	}
	return best
}
