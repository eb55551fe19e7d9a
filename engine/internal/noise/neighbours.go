package noise

import (
	"slices"

	"eonlab/engine/internal/spectrum"
)

// Signal is a format as the noise model sees it.
type Signal struct {
	Bandwidth int32 // a position in Bandwidths.GHz
	Slots     int32 // its block's width, without the guard
	Limit     int64 // the most noise that it tolerates, in Units
	// SetUpLimit is the most that it may begin with, unless it would pass with the whole band lit. It is Limit less the
	// headroom.
	SetUpLimit int64
	// AloneLimit is Limit in terms of the graph's impairments, for a signal that has no neighbour.
	AloneLimit int64
	SnrDb      float64
	Name       int // a position among the names of the scenario's formats
}

// Bandwidths is the bandwidths of a scenario's formats, with what each adds to the Ψ of another. One serves all jobs.
type Bandwidths struct {
	*Links
	GHz []float64

	slotGHz float64
	slots   int
	self    []int64
	cross   []int32 // per cell; filled for the first Neighbours
}

// maxCells bounds the table of a scenario with hundreds of bandwidths. Beyond it, Ψ is worked out each time.
const maxCells = 1 << 22

// NewBandwidths returns none yet.
func NewBandwidths(links *Links, slots int, slotGHz float64) *Bandwidths {
	return &Bandwidths{Links: links, slots: slots, slotGHz: slotGHz}
}

// Bandwidth returns the position of a bandwidth. Add them all before the first use.
func (b *Bandwidths) Bandwidth(ghz float64) int32 {
	if !slices.Contains(b.GHz, ghz) {
		b.GHz, b.self = append(b.GHz, ghz), append(b.self, fine(b.SelfPsi(ghz)))
	}
	return int32(slices.Index(b.GHz, ghz))
}

// cell stands for two bandwidths, with the half slots between their centres.
func (b *Bandwidths) cell(own, other, halfSlots int32) int {
	return (int(own)*len(b.GHz)+int(other))*(2*b.slots+1) + int(halfSlots)
}

// psi is what the other adds to the own. It is just small enough to be inlined.
func (b *Bandwidths) psi(cell int) int64 {
	if cell < len(b.cross) {
		return int64(b.cross[cell])
	}
	return b.workOut(cell)
}

func (b *Bandwidths) workOut(cell int) int64 {
	pair, halfSlots := cell/(2*b.slots+1), cell%(2*b.slots+1)
	own, other := b.GHz[pair/len(b.GHz)], b.GHz[pair%len(b.GHz)]
	return max(1, fine(b.CrossPsi(own, other, float64(halfSlots)*b.slotGHz/2)))
}

func (b *Bandwidths) tabulate() {
	if b.cross != nil {
		return
	}
	b.cross = make([]int32, min(maxCells, b.cell(int32(len(b.GHz)), 0, 0)))
	for cell := range b.cross {
		b.cross[cell] = int32(b.workOut(cell))
	}
}

// Neighbours knows the signals on each fibre, and how much more noise each can take.
//
// Most stretches would work even with the whole band lit. Only the others, the fragile ones, are followed.
type Neighbours struct {
	*Bandwidths

	version   int64
	linkShift int
	lit       [][]light // per fibre
	fragile   [][]int32 // per fibre, positions in stretches
	stretches []stretch
	unused    []int32
	touched   []int32
}

// light is a signal on one fibre. Its centre is in half slots.
type light struct{ centre, bandwidth int32 }

type stretch struct {
	light
	slots, fibre int32 // the first
	headroom     int64 // in fine units
	owner        int64
	shared       int64 // scratch: the interference for each unit of Ψ, over the fibres that a path shares with it
}

// NewNeighbours returns a dark network.
func NewNeighbours(bandwidths *Bandwidths, fibresPerLink int) *Neighbours {
	bandwidths.tabulate()
	fibres := len(bandwidths.amplifiers) * fibresPerLink
	return &Neighbours{
		Bandwidths: bandwidths,
		linkShift:  fibresPerLink - 1,
		lit:        make([][]light, fibres),
		fragile:    make([][]int32, fibres),
	}
}

// VersionOn changes whenever a signal on the fibre may have more or less room.
func (n *Neighbours) VersionOn(int32) int64 { return n.version }

func (s *Signal) at(start int) light { return light{2*int32(start) + s.Slots, s.Bandwidth} }

func apart(a, b int32) int32 { return max(a-b, b-a) }

// Robust reports whether a stretch works whatever its neighbours.
func (n *Neighbours) Robust(fibres []int32, signal *Signal) bool {
	var total int64
	for _, fibre := range fibres {
		total += n.MostNoise(fibre)
	}
	return total <= signal.Limit
}

// MostNoise is what one fibre adds to a signal when the whole band is lit.
func (n *Neighbours) MostNoise(fibre int32) int64 {
	link := fibre >> n.linkShift
	// One more for what rounding adds to each neighbour.
	return n.amplifiers[link] + n.perPsi[link]*(fine(n.FullPsi)+int64(n.slots))>>fineBits + 1
}

// Noise is what one fibre adds to a signal that starts at a slot, rounded up. The signal may be there already.
func (n *Neighbours) Noise(fibre int32, signal *Signal, start int) int64 {
	return (n.fineNoise(fibre, signal.at(start)) + 1<<fineBits - 1) >> fineBits
}

func (n *Neighbours) fineNoise(fibre int32, own light) int64 {
	psi := n.self[own.bandwidth]
	for _, other := range n.lit[fibre] {
		if other.centre != own.centre {
			psi += n.psi(n.cell(own.bandwidth, other.bandwidth, apart(own.centre, other.centre)))
		}
	}
	return n.amplifiers[fibre>>n.linkShift]<<fineBits + n.perPsi[fibre>>n.linkShift]*psi
}

// LeastNoise is at most the Noise at any start from first to last, all of which must be free.
func (n *Neighbours) LeastNoise(fibre int32, signal *Signal, first, last int) int64 {
	psi := n.self[signal.Bandwidth]
	low := signal.at(first).centre
	high := signal.at(last).centre
	for _, other := range n.lit[fibre] {
		psi += n.psi(n.cell(signal.Bandwidth, other.bandwidth, max(high-other.centre, other.centre-low)))
	}
	return n.amplifiers[fibre>>n.linkShift] + n.perPsi[fibre>>n.linkShift]*psi>>fineBits
}

// Add lights a stretch.
func (n *Neighbours) Add(fibres []int32, signal *Signal, start int, owner int64) {
	own := signal.at(start)
	n.disturb(fibres, own, 1)
	if !n.Robust(fibres, signal) {
		s := stretch{
			light:    own,
			slots:    signal.Slots,
			fibre:    fibres[0],
			headroom: signal.Limit << fineBits,
			owner:    owner,
		}
		at := int32(len(n.stretches))
		if last := len(n.unused) - 1; last >= 0 {
			at = n.unused[last]
			n.unused = n.unused[:last]
		} else {
			n.stretches = append(n.stretches, s)
		}
		for _, fibre := range fibres {
			s.headroom -= n.fineNoise(fibre, own)
			n.fragile[fibre] = append(n.fragile[fibre], at)
		}
		n.stretches[at] = s
	}
	for _, fibre := range fibres {
		n.lit[fibre] = append(n.lit[fibre], own)
	}
}

// Remove undoes Add.
func (n *Neighbours) Remove(fibres []int32, signal *Signal, start int) {
	own := signal.at(start)
	for hop, fibre := range fibres {
		n.lit[fibre] = without(n.lit[fibre], slices.Index(n.lit[fibre], own))
		for i, at := range n.fragile[fibre] {
			if n.stretches[at].light == own {
				n.fragile[fibre] = without(n.fragile[fibre], i)
				if hop == 0 {
					n.unused = append(n.unused, at)
				}
				break
			}
		}
	}
	n.disturb(fibres, own, -1)
}

func without[T light | int32](list []T, at int) []T {
	list[at] = list[len(list)-1]
	return list[:len(list)-1]
}

func (n *Neighbours) disturb(fibres []int32, by light, sign int64) {
	n.version++
	for _, fibre := range fibres {
		perPsi := sign * n.perPsi[fibre>>n.linkShift]
		for _, at := range n.fragile[fibre] {
			s := &n.stretches[at]
			s.headroom -= perPsi * n.psi(n.cell(s.bandwidth, by.bandwidth, apart(s.centre, by.centre)))
		}
	}
}

// meet lists the fragile stretches on some fibres, and sets their shared. The caller clears it.
func (n *Neighbours) meet(fibres []int32) []int32 {
	n.touched = n.touched[:0]
	for _, fibre := range fibres {
		perPsi := n.perPsi[fibre>>n.linkShift]
		for _, at := range n.fragile[fibre] {
			if n.stretches[at].shared == 0 && perPsi > 0 {
				n.touched = append(n.touched, at)
			}
			n.stretches[at].shared += perPsi
		}
	}
	return n.touched
}

// DropDisturbing removes the starts at which a signal on these fibres would bring another below its threshold, and
// reports whether any is left.
func (n *Neighbours) DropDisturbing(starts spectrum.Set, fibres []int32, signal *Signal) bool {
	left := true
	for _, at := range n.meet(fibres) {
		s := &n.stretches[at]
		left = left && n.spare(starts, s, s.shared, signal)
		s.shared = 0
	}
	return left
}

// DropDisturbingOn is DropDisturbing for one fibre.
func (n *Neighbours) DropDisturbingOn(starts spectrum.Set, fibre int32, signal *Signal) {
	perPsi := n.perPsi[fibre>>n.linkShift]
	for _, at := range n.fragile[fibre] {
		if !n.spare(starts, &n.stretches[at], perPsi, signal) {
			return
		}
	}
}

// guessError, in half slots, is how far from its guess spare goes step by step.
const guessError = 3

// spare removes the starts that would harm one stretch, and returns false if that leaves none.
func (n *Neighbours) spare(starts spectrum.Set, s *stretch, perPsi int64, signal *Signal) bool {
	harmful := s.slots + signal.Slots
	safe := int32(2 * n.slots)
	if harmful > safe || perPsi*n.psi(n.cell(s.bandwidth, signal.Bandwidth, harmful)) <= s.headroom {
		return true
	}
	// Interference falls with distance, so the harmful starts are those nearer than some gap.
	farthest := perPsi * n.psi(n.cell(s.bandwidth, signal.Bandwidth, safe))
	if farthest > s.headroom {
		harmful = safe
	}
	// It falls about as 1 over the distance, so the search begins where that puts the gap, and next tries beside it.
	guess := int32(float64(safe) * min(1, float64(farthest)/float64(max(s.headroom, 1))))
	guess = max(guess, harmful)
	middle := guess + 1
	for safe-harmful > 1 {
		if middle <= harmful || middle >= safe || max(middle-guess, guess-middle) > guessError {
			middle = (harmful + safe) >> 1
		}
		if perPsi*n.psi(n.cell(s.bandwidth, signal.Bandwidth, middle)) <= s.headroom {
			safe = middle
			middle--
		} else {
			harmful = middle
			middle++
		}
	}
	starts.Remove(int(s.centre-safe-signal.Slots)>>1+1, int(s.centre+safe-signal.Slots-1)>>1)
	return starts.First() >= 0
}

// Harm is what a new signal would do to one that is there.
type Harm struct {
	Owner         int64
	Fibre         int32 // the first of its stretch
	Before, After int64 // its noise beyond its limit, in Units; the first is not above 0
}

// WorstHarm finds the stretch that a signal would take furthest below its threshold.
func (n *Neighbours) WorstHarm(fibres []int32, signal *Signal, start int) (worst Harm, harms bool) {
	own := signal.at(start)
	for _, at := range n.meet(fibres) {
		s := &n.stretches[at]
		excess := s.shared*n.psi(n.cell(s.bandwidth, own.bandwidth, apart(s.centre, own.centre))) - s.headroom
		after := (excess + 1<<fineBits - 1) >> fineBits
		s.shared = 0
		if after > worst.After ||
			after == worst.After && (s.owner < worst.Owner || s.owner == worst.Owner && s.fibre < worst.Fibre) {
			worst = Harm{s.owner, s.fibre, -s.headroom >> fineBits, after}
		}
	}
	return worst, worst.After > 0
}
