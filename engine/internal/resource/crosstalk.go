package resource

import (
	"slices"

	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/noise"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/spectrum"
)

// Coupling describes the adjacent cores of a fibre.
type Coupling struct {
	Adjacent [][]int // per core
	// Stride is from a slot of one core to the same slot of the next.
	Stride int
	// PerMetre is the crosstalk from one lit neighbour along one metre.
	PerMetre float64
	// Actual says that only the lightpaths that are there count as lit, and not every adjacent core.
	Actual     bool
	GuardSlots int
}

// Crosstalk is the room for crosstalk that the live signals have left.
//
// It counts exposure: the metres that a slot of a stretch runs beside a lit core, summed over the adjacent cores. That
// is a whole number, so it is the same in any order.
type Crosstalk struct {
	Coupling
	graph     *paths.Graph
	slots     int
	byStretch bool

	// Per fibre and slot, with actual neighbours: how many adjacent cores are lit there, and the fragile stretch that
	// is, as its position plus 1.
	litBeside []uint8
	fragileAt []int32
	fragile   []fragileStretch
	unused    []int32

	// The stretch in hand: its fibres, and its parts if it is regenerated wherever it can be.
	onPath []bool
	parts  []part
}

// fragileStretch is a live one that would fail if all its adjacent cores were lit.
type fragileStretch struct {
	part
	owner int64
}

// part is some fibres with no regeneration between them, and the exposure that its signal bears.
type part struct {
	fibres []int32
	bears  int64
}

// NewCrosstalk returns a dark network. byStretch says that a signal is regenerated only between two legs.
// Without actual neighbours it has nothing to hold.
func NewCrosstalk(g *paths.Graph, slots int, coupling Coupling, byStretch bool) *Crosstalk {
	c := &Crosstalk{Coupling: coupling, graph: g, slots: slots, byStretch: byStretch, onPath: make([]bool, g.Fibres)}
	if c.Actual {
		c.litBeside = make([]uint8, g.Fibres*slots)
		c.fragileAt = make([]int32, g.Fibres*slots)
	}
	return c
}

// bears is the most exposure that a format stands along some fibres. With a signal, it is what their noise leaves.
func (c *Crosstalk) bears(fibres []int32, format *paths.Format) int64 {
	if format.Signal == nil {
		return format.BearsExposure
	}
	left := format.Signal.Limit
	for _, fibre := range fibres {
		left -= c.graph.FibreImpairment[fibre]
	}
	if left < 0 {
		return -1
	}
	return int64(min(float64(left)*noise.Unit/c.PerMetre, paths.Unlimited))
}

// exposure is that of one slot along some fibres.
func (c *Crosstalk) exposure(fibres []int32, slot int) (metres int64) {
	if !c.Actual {
		return int64(len(c.Adjacent[slot/c.Stride])) * c.graph.Metres(fibres)
	}
	for _, fibre := range fibres {
		metres += int64(c.litBeside[int(fibre)*c.slots+slot]) * c.graph.FibreMetres[fibre]
	}
	return metres
}

func (c *Crosstalk) worstExposure(fibres []int32, start, width int) (worst int64) {
	for slot := start; slot < start+width-c.GuardSlots; slot++ {
		worst = max(worst, c.exposure(fibres, slot))
	}
	return worst
}

// Along is the crosstalk of a block's worst slot, on some fibres with no regeneration between them.
func (c *Crosstalk) Along(fibres []int32, start, width int) float64 {
	return float64(float64(c.worstExposure(fibres, start, width)) * c.PerMetre)
}

// Of is the crosstalk of a leg's worst stretch. The leg may be lit or not.
func (c *Crosstalk) Of(leg *lightpath.Leg) float64 {
	return c.worstStretch(leg.From, leg.Fibres, int(leg.Start), leg.Format.Width, c.byStretch)
}

// OnPath is the crosstalk of a block's worst stretch along a path, if it is regenerated at every site.
func (c *Crosstalk) OnPath(fibres []int32, start, width int) float64 {
	from, other := c.graph.Ends(int(fibres[0]))
	if len(fibres) > 1 {
		a, b := c.graph.Ends(int(fibres[1]))
		if from == a || from == b {
			from = other
		}
	}
	return c.worstStretch(int32(from), fibres, start, width, false)
}

func (c *Crosstalk) worstStretch(node int32, rest []int32, start, width int, byStretch bool) (worst float64) {
	for len(rest) > 0 {
		var hops int
		hops, node = transparentHops(c.graph, node, rest, byStretch)
		worst = max(worst, c.Along(rest[:hops], start, width))
		rest = rest[hops:]
	}
	return worst
}

func (c *Crosstalk) Hold(use Use)    { c.change(use, true) }
func (c *Crosstalk) Release(use Use) { c.change(use, false) }

func (c *Crosstalk) change(use Use, lit bool) {
	if !c.Actual {
		return
	}
	for i := range use.Legs {
		leg := &use.Legs[i]
		c.changeBeside(leg, lit)
		node := leg.From
		for rest := leg.Fibres; len(rest) > 0; {
			var hops int
			hops, node = transparentHops(c.graph, node, rest, c.byStretch)
			if lit {
				c.follow(leg, rest[:hops], use.Owner)
			} else {
				c.forget(leg, rest[:hops])
			}
			rest = rest[hops:]
		}
	}
}

func (c *Crosstalk) changeBeside(leg *lightpath.Leg, lit bool) {
	by := uint8(1)
	if !lit {
		by = ^uint8(0) // adding it takes 1 away
	}
	core := int(leg.Start) / c.Stride
	litSlots := leg.Format.Width - c.GuardSlots
	for _, fibre := range leg.Fibres {
		for _, other := range c.Adjacent[core] {
			block := c.litBeside[int(fibre)*c.slots+int(leg.Start)+(other-core)*c.Stride:][:litSlots]
			for i := range block {
				block[i] += by
			}
		}
	}
}

// follow keeps a stretch if its neighbours could ever be too many for it.
func (c *Crosstalk) follow(leg *lightpath.Leg, fibres []int32, owner int64) {
	bears := c.bears(fibres, leg.Format)
	if int64(len(c.Adjacent[int(leg.Start)/c.Stride]))*c.graph.Metres(fibres) <= bears {
		return
	}
	if len(c.unused) == 0 {
		c.fragile = append(c.fragile, fragileStretch{})
		c.unused = append(c.unused, int32(len(c.fragile)))
	}
	mark := c.unused[len(c.unused)-1]
	c.unused = c.unused[:len(c.unused)-1]
	s := &c.fragile[mark-1]
	s.fibres = append(s.fibres[:0], fibres...)
	s.bears = bears
	s.owner = owner
	c.mark(leg, fibres, mark)
}

func (c *Crosstalk) forget(leg *lightpath.Leg, fibres []int32) {
	mark := c.fragileAt[int(fibres[0])*c.slots+int(leg.Start)]
	if mark != 0 {
		c.unused = append(c.unused, mark)
		c.mark(leg, fibres, 0)
	}
}

func (c *Crosstalk) mark(leg *lightpath.Leg, fibres []int32, mark int32) {
	for _, fibre := range fibres {
		block := c.fragileAt[int(fibre)*c.slots+int(leg.Start):][:leg.Format.Width-c.GuardSlots]
		for i := range block {
			block[i] = mark
		}
	}
}

const choicesBeforeCheckingAll = 16

// Choose lets the rule choose among the blocks that bear their own crosstalk, and harm no live signal.
//
// Checking every block would cost more than a plain rule does. So that chooses first. After a bad choice the starts are
// checked from there up to the next good one, which is all that first fit needs, and only after many, all of them.
func (c *Crosstalk) Choose(s *Stretch, rule Rule) (start int, chosen bool) {
	c.takeInHand(s)
	defer c.markPath(s.Fibres, false)
	lit := s.Format.Width - c.GuardSlots
	if s.RuleScores {
		c.dropBad(s, 0, false)
	}
	for refused := 0; s.Starts.First() >= 0; refused++ {
		start, chosen = rule.Choose()
		if !chosen {
			break
		}
		if c.lastBadSlot(s.Fibres, start, start+lit) < 0 {
			c.regenerate(s, start)
			return start, true
		}
		if refused < choicesBeforeCheckingAll {
			c.dropBad(s, start, true)
		} else {
			c.dropBad(s, 0, false)
		}
	}
	return 0, false
}

func (c *Crosstalk) markPath(fibres []int32, on bool) {
	for _, fibre := range fibres {
		c.onPath[fibre] = on
	}
}

func (c *Crosstalk) takeInHand(s *Stretch) {
	c.markPath(s.Fibres, true)
	c.parts = c.parts[:0]
	begin := 0
	node := s.From
	for hop, fibre := range s.Fibres {
		node = c.graph.Across(node, fibre)
		if hop == len(s.Fibres)-1 || s.mayRegenerateAt(node) {
			fibres := s.Fibres[begin : hop+1]
			c.parts = append(c.parts, part{fibres: fibres, bears: c.bears(fibres, s.Format)})
			begin = hop + 1
		}
	}
}

// dropBad removes the bad starts from one on, or with untilGood, only those before the first good one.
func (c *Crosstalk) dropBad(s *Stretch, from int, untilGood bool) {
	lit := s.Format.Width - c.GuardSlots
	goodBelow := 0 // the slots of the last block that was looked at are good up to here
	for start := s.Starts.Next(from); start >= 0; start = s.Starts.Next(start + 1) {
		bad := c.lastBadSlot(s.Fibres, max(start, goodBelow), start+lit)
		goodBelow = start + lit
		switch {
		case bad < 0 && untilGood:
			return
		case bad < 0:
		case c.Actual:
			s.Starts.Remove(start, bad)
		default:
			s.Starts.Remove(start, (start/c.Stride+1)*c.Stride-1) // the whole core is alike
		}
	}
}

// lastBadSlot is the highest slot before end, from first on, that the stretch in hand may not light; or -1.
func (c *Crosstalk) lastBadSlot(fibres []int32, first, end int) int {
	for slot := end - 1; slot >= first; slot-- {
		var total int64
		for i := range c.parts {
			exposure := c.exposure(c.parts[i].fibres, slot)
			if exposure > c.parts[i].bears {
				return slot
			}
			total += exposure
		}
		if c.Actual && total > 0 && c.victimAt(fibres, slot).stretch != nil {
			return slot
		}
	}
	return -1
}

type victim struct {
	stretch  *fragileStretch
	slot     int
	exposure int64 // with the newcomer
}

// victimAt finds a live stretch that lighting a slot along the marked path would take over its limit.
func (c *Crosstalk) victimAt(fibres []int32, slot int) victim {
	core := slot / c.Stride
	for _, other := range c.Adjacent[core] {
		beside := slot + (other-core)*c.Stride
		var spared int32 // a stretch often runs beside several fibres of the path
		for _, fibre := range fibres {
			mark := c.fragileAt[int(fibre)*c.slots+beside]
			if mark == 0 || mark == spared {
				continue
			}
			s := &c.fragile[mark-1]
			var exposure int64
			for _, own := range s.fibres {
				lit := int64(c.litBeside[int(own)*c.slots+beside])
				if c.onPath[own] {
					lit++
				}
				exposure += lit * c.graph.FibreMetres[own]
			}
			if exposure > s.bears {
				return victim{stretch: s, slot: beside, exposure: exposure}
			}
			spared = mark
		}
	}
	return victim{}
}

// regenerate joins the parts in hand as far as reach and crosstalk let the block at start go without a regeneration.
func (c *Crosstalk) regenerate(s *Stretch, start int) {
	s.Regenerations = s.Regenerations[:0]
	if !c.byStretch {
		return
	}
	begin, end := 0, 0
	for _, next := range c.parts {
		longer := s.Fibres[begin : end+len(next.fibres)]
		var impairment int64
		for _, fibre := range longer {
			impairment += c.graph.FibreImpairment[fibre]
		}
		if impairment > s.Format.Reach.Limit || c.worstExposure(longer, start, s.Format.Width) > c.bears(longer, s.Format) {
			s.Regenerations = append(s.Regenerations, end)
			begin = end
		}
		end += len(next.fibres)
	}
}

// Victim is a live signal that a new one would take over its limit.
type Victim struct {
	Owner  int64   // 0 for one that is held as a trial
	Fibres []int32 // of its stretch
	Slot   int
	// After is its crosstalk on that slot with the newcomer, and Bears the most that it may have.
	After, Bears float64
}

// VictimOf finds a live signal that a leg would harm.
func (c *Crosstalk) VictimOf(leg *lightpath.Leg) (found Victim, harms bool) {
	c.markPath(leg.Fibres, true)
	defer c.markPath(leg.Fibres, false)
	for slot := int(leg.Start); c.Actual && slot < int(leg.Start)+leg.Format.Width-c.GuardSlots; slot++ {
		v := c.victimAt(leg.Fibres, slot)
		if v.stretch != nil {
			return Victim{
				Owner:  v.stretch.owner,
				Fibres: slices.Clone(v.stretch.fibres),
				Slot:   v.slot,
				After:  float64(v.exposure) * c.PerMetre,
				Bears:  float64(v.stretch.bears) * c.PerMetre,
			}, true
		}
	}
	return Victim{}, false
}

// StrideOf is Coupling.Stride for a layout of so many cores.
func StrideOf(layout *spectrum.Layout, cores int) int { return (layout.Slots + 1) / cores }
