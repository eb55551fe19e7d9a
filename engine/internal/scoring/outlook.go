package scoring

import (
	"math"
	"math/bits"
	"slices"

	"eonlab/engine/internal/portable"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
)

const (
	scarcitySteps = 2048 // in a table of scarcity, of which scarcityStep make one lightpath
	scarcityStep  = 16
)

// Outlook counts the room that each pair of nodes has for later requests, and says how much of it a block would take.
//
// All that it keeps is a function of the present spectrum, in integers. Refresh recounts only the routes whose fibres
// have changed.
type Outlook struct {
	watchlist
	state    *spectrum.State
	scarcity [rateGroups][]int32 // per amount of room
	perStep  int64               // turns an amount of room into a position there

	stamps []int64  // per fibre, as last seen
	seen   []uint64 // likewise its free slots: the first word of each fibre, then the second
	free   []uint64 // per route, the slots that are free all along it
	openAt []uint64 // per slot, the set of routes on which it is free
	needs  []need   // per pair
	total  int64    // the sum of their worth

	routeWords    int
	changed       []uint64     // per word of slots, the routes to recount
	unweighed     spectrum.Set // the pairs whose room has changed
	crossing      spectrum.Set // the routes that share a fibre with the path of Along
	all           losses
	slotsPerWorth float64
}

// need is one pair's room, and what a unit of it is worth, for each group of rates.
type need struct {
	room, weight [rateGroups]int64
	worth        int64
}

// NewOutlook returns the outlook that foresight has.
func NewOutlook(setup routing.Setup) *Outlook { return newOutlook(setup, &Learned) }

func newOutlook(setup routing.Setup, c *ForesightConstants) *Outlook {
	o := &Outlook{watchlist: newWatchlist(setup, c)}
	o.perStep = scarcityStep << 24 / int64(wholeRoute*o.roomUnit)
	for group := range o.scarcity {
		o.scarcity[group] = make([]int32, scarcitySteps)
	}
	for step := range scarcitySteps {
		scarcity := c.Floor + portable.Pow(c.Plenty/(c.Plenty+float64(step)/scarcityStep), c.ScarcityPower)
		for group, share := range o.groupShare {
			o.scarcity[group][step] = int32(scarcity * share * (1 << 20))
		}
	}
	return o.of(setup.State)
}

// of returns an outlook that watches the same routes in another spectrum. It begins as if every fibre were full.
func (o *Outlook) of(state *spectrum.State) *Outlook {
	crossing := spectrum.NewSet(len(o.routes))
	return &Outlook{
		watchlist:  o.watchlist,
		state:      state,
		scarcity:   o.scarcity,
		perStep:    o.perStep,
		stamps:     make([]int64, state.Fibres),
		seen:       make([]uint64, state.Fibres*state.Words),
		free:       make([]uint64, len(o.routes)*state.Words),
		openAt:     make([]uint64, state.Slots*len(crossing)),
		needs:      make([]need, len(o.pairs)),
		routeWords: len(crossing),
		changed:    make([]uint64, state.Words*len(crossing)),
		unweighed:  spectrum.Block(len(o.pairs), 0, len(o.pairs)),
		crossing:   crossing,
	}
}

// Refresh brings the counts up to date with the spectrum.
func (o *Outlook) Refresh() {
	state := o.state
	o.all.asked = 0
	for fibre, stamp := range o.stamps {
		if stamp != state.Stamp(fibre) {
			o.stamps[fibre] = state.Stamp(fibre)
			o.markChanged(fibre)
		}
	}
	for at, routes := range o.changed {
		if routes != 0 {
			o.changed[at] = 0
			o.recount(at/o.routeWords, at%o.routeWords, routes)
		}
	}
	for i, pairs := range o.unweighed {
		for o.unweighed[i] = 0; pairs != 0; pairs &= pairs - 1 {
			o.weigh(i<<6 + bits.TrailingZeros64(pairs))
		}
	}
	o.slotsPerWorth = float64(int64(state.Fibres*state.Usable())-state.Used) / float64(max(o.total, 1))
}

// markChanged notes the routes on which a fibre's change may open or close a slot.
func (o *Outlook) markChanged(fibre int) {
	through := o.through[fibre]
	for w, word := range o.state.Row(fibre) {
		seen := &o.seen[w*o.state.Fibres+fibre]
		changed := spectrum.Set(o.changed[w*o.routeWords:][:len(through)])
		if word&^*seen != 0 {
			changed.Unite(through)
		} else {
			for taken := *seen &^ word; taken != 0; taken &= taken - 1 {
				for i, open := range o.openAt[(w<<6+bits.TrailingZeros64(taken))*o.routeWords:][:len(through)] {
					changed[i] |= open & through[i]
				}
			}
		}
		*seen = word
	}
}

// recount brings word w of the slots up to date, for some of the routes that make up word i of a set.
func (o *Outlook) recount(w, i int, routes uint64) {
	words := o.state.Words
	seen := o.seen[w*o.state.Fibres:]
	for ; routes != 0; routes &= routes - 1 {
		r := i<<6 + bits.TrailingZeros64(routes)
		route := &o.routes[r]
		free := spectrum.Set(o.free[r*words:][:words])
		common := ^uint64(0)
		for _, fibre := range route.fibres {
			common &= seen[fibre]
		}
		// Each turn opens or closes one stretch of adjacent slots.
		for free[w] != common {
			flipped := common &^ free[w]
			weight := route.weight
			if flipped == 0 {
				flipped, weight = free[w]&^common, -weight
			}
			stretch := flipped &^ (flipped + flipped&-flipped)
			start := w<<6 + bits.TrailingZeros64(stretch)
			end := w<<6 + bits.Len64(stretch)
			free[w] ^= stretch
			for slot := start; slot < end; slot++ {
				o.openAt[slot*o.routeWords+i] ^= routes & -routes
			}
			below := free.RunBelow(start)
			above := free.RunFrom(end)
			joined := route.roomIn[below+end-start+above] - route.roomIn[below] - route.roomIn[above]
			room := &o.needs[route.pair].room
			room[0] += weight * int64(joined&groupMask)
			room[1] += weight * int64(joined>>groupBits&groupMask)
			room[2] += weight * int64(joined>>(2*groupBits)&groupMask)
			room[3] += weight * int64(joined>>(3*groupBits))
			o.unweighed[route.pair>>6] |= 1 << (route.pair & 63)
		}
	}
}

// weigh makes a pair's room worth more the less of it there is.
func (o *Outlook) weigh(pair int) {
	n := &o.needs[pair]
	share := o.pairs[pair].share
	o.total -= n.worth
	n.worth = 0
	for group, room := range &n.room {
		n.weight[group] = share * int64(o.scarcity[group][min(room*o.perStep>>24, scarcitySteps-1)])
		n.worth += n.weight[group] * room
	}
	o.total += n.worth
}

// Along chooses the path that Loss is about.
func (o *Outlook) Along(fibres []int32) {
	o.all.fibres = append(o.all.fibres[:0], fibres...)
	o.all.asked = 0
	copy(o.crossing, o.through[fibres[0]])
	for _, fibre := range fibres[1:] {
		o.crossing.Unite(o.through[fibre])
	}
}

const noLimit = math.MaxFloat64

// lossUpTo is Loss, but may stop counting once it has passed limit.
func (o *Outlook) lossUpTo(start, width int, limit float64) float64 {
	words, end := o.state.Words, start+width
	var loss int64
	for i, crossing := range o.crossing {
		var open uint64
		for slot := start; slot < end; slot++ {
			open |= o.openAt[slot*o.routeWords+i]
		}
		for hit := open & crossing; hit != 0; hit &= hit - 1 {
			r := i<<6 + bits.TrailingZeros64(hit)
			route := &o.routes[r]
			lost := roomLost(o.free[r*words:][:words], route.roomIn, start, end)
			loss += route.weight * worthOf(lost, &o.needs[route.pair].weight)
		}
		if float64(loss)*o.slotsPerWorth > limit {
			break
		}
	}
	return float64(float64(loss) * o.slotsPerWorth)
}

// roomLost is the room in the runs that a block overlaps, less that in what it leaves of them.
func roomLost(free spectrum.Set, roomIn []uint64, start, end int) uint64 {
	below := free.RunBelow(start)
	above := free.RunFrom(end)
	var lost uint64
	run := below
	for slot := start; slot < end; slot++ {
		taken := int(free[slot>>6]>>(slot&63)&1) - 1 // all ones or 0: a branch here would be hard to predict
		lost += roomIn[run&taken]
		run = (run + 1) &^ taken
	}
	return lost + roomIn[run+above] - roomIn[below] - roomIn[above]
}

// Loser is the pair that loses most by a block. Its room is in lightpaths, averaged over the rates.
type Loser struct {
	From, To              int32
	RoomBefore, RoomAfter float64
}

// loser is nil if the block takes no pair's room.
func (o *Outlook) loser(start, width int) *Loser {
	words := o.state.Words
	worth := make([]int64, len(o.pairs))
	lost := make([][rateGroups]int64, len(o.pairs))
	for r := o.crossing.First(); r >= 0; r = o.crossing.Next(r + 1) {
		route := &o.routes[r]
		groups := roomLost(o.free[r*words:][:words], route.roomIn, start, start+width)
		for group, weight := range o.needs[route.pair].weight {
			room := route.weight * int64(groups>>(group*groupBits)&groupMask)
			lost[route.pair][group] += room
			worth[route.pair] += weight * room
		}
	}
	if len(worth) == 0 || slices.Max(worth) == 0 {
		return nil
	}
	var before, after float64
	pair := slices.Index(worth, slices.Max(worth))
	shares := 0.0
	for group, share := range o.groupShare {
		room := o.needs[pair].room[group]
		before += share * float64(room)
		after += share * float64(room-lost[pair][group])
		shares += share
	}
	unit := shares * float64(wholeRoute*o.roomUnit)
	return &Loser{From: o.pairs[pair].from, To: o.pairs[pair].to, RoomBefore: before / unit, RoomAfter: after / unit}
}
