package scoring

import (
	"math/bits"

	"eonlab/engine/internal/spectrum"
)

// singleLosses is how many blocks of one width and path are counted one by one. Whoever asks for more is likely to ask
// about every start, and one pass over the routes counts them all faster.
const singleLosses = 3

// losses has the loss of every block of one width that fits on the path of Along.
type losses struct {
	fibres       []int32
	width, asked int
	starts       spectrum.Set
	near         spectrum.Set // the slots of those blocks
	at           []int64      // per start
}

// Loss is the worth of the room that a block would take away, as a number of free slots of average worth.
func (o *Outlook) Loss(start, width int) float64 {
	all := &o.all
	if all.width != width {
		all.width = width
		all.asked = 0
	}
	all.asked++
	if all.asked == singleLosses+1 {
		o.countAll()
	}
	if all.asked > singleLosses && all.starts.Has(start) {
		return float64(float64(all.at[start]) * o.slotsPerWorth)
	}
	return o.lossUpTo(start, width, noLimit)
}

func (o *Outlook) countAll() {
	all := &o.all
	if all.at == nil {
		all.at = make([]int64, o.state.Slots)
		all.starts = spectrum.NewSet(o.state.Slots)
		all.near = spectrum.NewSet(o.state.Slots)
	}
	clear(all.at)
	o.state.Common(all.near, all.fibres)
	all.starts.StartsOf(all.near, all.width)
	words := o.state.Words
	for i, crossing := range o.crossing {
		for ; crossing != 0; crossing &= crossing - 1 {
			r := i<<6 + bits.TrailingZeros64(crossing)
			route := &o.routes[r]
			weight := o.needs[route.pair].weight
			for group := range weight {
				weight[group] *= route.weight
			}
			all.addRoute(o.free[r*words:][:words], route.roomIn, &weight)
		}
	}
}

// addRoute goes through those of a route's free runs that some block may overlap.
func (l *losses) addRoute(free spectrum.Set, roomIn []uint64, weight *[rateGroups]int64) {
	end := 0
	for w, word := range free {
		word &= l.near[w]
		if end > w<<6 {
			word &= ^uint64(0) << (end - w<<6)
		}
		for word != 0 {
			slot := w<<6 + bits.TrailingZeros64(word)
			first := slot - free.RunBelow(slot)
			end = slot + free.RunFrom(slot)
			word &= ^uint64(0) << (end - w<<6)
			if roomIn[end-first] != 0 {
				l.addRun(first, end, roomIn, weight)
			}
		}
	}
}

// addRun adds to every block that overlaps the run, whether it fits on the path or not: telling would take longer.
func (l *losses) addRun(first, end int, roomIn []uint64, weight *[rateGroups]int64) {
	room := roomIn[end-first]
	width := l.width
	at := l.at[:end]
	for start := max(first-width+1, 0); start < len(at); start++ {
		at[start] += worthOf(room-roomIn[max(start-first, 0)]-roomIn[max(end-start-width, 0)], weight)
	}
}

// worthOf weighs an amount of room, which has groupBits for each group of rates.
func worthOf(room uint64, weight *[rateGroups]int64) int64 {
	return weight[0]*int64(room&groupMask) + weight[1]*int64(room>>groupBits&groupMask) +
		weight[2]*int64(room>>(2*groupBits)&groupMask) + weight[3]*int64(room>>(3*groupBits))
}
