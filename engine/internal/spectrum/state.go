package spectrum

import "slices"

// Tracking says what a State keeps besides the free slots.
type Tracking uint8

// The kinds of tracking.
const (
	FreeOnly Tracking = iota
	Owners            // also how many fibres use each slot, and which width it belongs to
	Pooled            // free slots are kept packed at the bottom, so only their number matters
)

// Offer is a path on which a block of some width fits.
type Offer struct {
	Fibres       []int32
	Width, Class int
	Starts       Set   // where the block fits on every fibre; not empty
	Request      int64 // the request's number
}

// Unusable is the cost of a fibre that no block fits on. Sums of it along a path stay far from overflow.
const Unusable = 1 << 50

const (
	cachedClasses = 16      // start sets kept per row; more classes share them
	stampStep     = 1 << 20 // above any class, so that stamp+class tells both
)

// State is the spectrum of every fibre.
//
// It has one row of bits per fibre, then with Owners one per width and one for the blank slots.
type State struct {
	Layout
	Words     int
	FreeCount []int32
	Scarcity  []int64 // per fibre, floor(2³² / free slots): the LBR cost
	Users     []int32 // per slot, the fibres that use it; only with Owners
	Used      int64   // slots in use, over all fibres
	Stranded  int64   // slots in free runs shorter than the narrowest width

	tracking   Tracking
	rows       []uint64
	owner      []int32
	scarcityAt []int64

	// Start sets are made when a search first asks, and last until their row changes.
	stamps []int64
	ways   int
	starts []uint64
	tags   []int64

	hidden     []hiddenFibre
	hiddenRows []uint64
}

// NewState returns an empty network's spectrum.
func NewState(layout Layout, tracking Tracking) *State {
	s := &State{Layout: layout, tracking: tracking, Words: (layout.Slots + 63) / 64}
	rows := layout.Fibres
	if tracking == Owners {
		rows += len(layout.Widths) + 1
		s.Users = make([]int32, layout.Slots)
		s.owner = make([]int32, layout.Slots)
	}
	s.rows = make([]uint64, rows*s.Words)
	s.stamps = slices.Repeat([]int64{stampStep}, rows)
	s.ways = min(len(layout.Widths), cachedClasses)
	s.starts = make([]uint64, rows*s.ways*s.Words)
	s.tags = make([]int64, rows*s.ways)
	s.scarcityAt = slices.Repeat([]int64{Unusable}, layout.Slots+1)
	for free := layout.Widths[0]; free <= layout.Slots; free++ {
		s.scarcityAt[free] = 1 << 32 / int64(free)
	}
	s.FreeCount = slices.Repeat([]int32{int32(layout.Usable())}, layout.Fibres)
	s.Scarcity = slices.Repeat([]int64{s.scarcityAt[layout.Usable()]}, layout.Fibres)
	empty := layout.Empty()
	for fibre := range layout.Fibres {
		copy(s.Row(fibre), empty)
	}
	if tracking == Owners {
		copy(s.Row(s.BlankRow()), empty)
	}
	for _, r := range layout.Ranges {
		s.Stranded += int64(layout.Fibres * Sliver(r.Slots, layout.Widths[0]))
	}
	return s
}

// Row returns a fibre's free slots, or the set of an OwnedRow or the BlankRow. Only read it.
func (s *State) Row(row int) Set {
	at := row * s.Words
	return s.rows[at : at+s.Words]
}

// OwnedRow is the row of the slots that belong to a width.
func (s *State) OwnedRow(class int) int { return s.Fibres + class }

// BlankRow is the row of the slots that no fibre uses.
func (s *State) BlankRow() int { return s.Fibres + len(s.Widths) }

// Stamp changes whenever the row does.
func (s *State) Stamp(row int) int64 { return s.stamps[row] }

// Starts returns where a block of the class fits in a row. It is valid until the next change.
func (s *State) Starts(row, class int) Set {
	way := row*s.ways + class&(cachedClasses-1)
	starts := Set(s.starts[way*s.Words : (way+1)*s.Words])
	if tag := s.stamps[row] + int64(class); s.tags[way] != tag {
		s.tags[way] = tag
		starts.StartsOf(s.Row(row), s.Widths[class])
	}
	return starts
}

// Common makes into the slots that are free on all the fibres.
func (s *State) Common(into Set, fibres []int32) {
	// Beginning with both ends saves a copy, which under WebAssembly is a call.
	into.Meet(s.Row(int(fibres[0])), s.Row(int(fibres[len(fibres)-1])))
	for i := 1; i < len(fibres)-1; i++ {
		into.Intersect(s.Row(int(fibres[i])))
	}
}

// Fit makes starts the slots at which a block fits on all the fibres, and reports whether there is one.
func (s *State) Fit(starts Set, fibres []int32, width int) bool {
	for _, fibre := range fibres {
		if int(s.FreeCount[fibre]) < width {
			return false
		}
	}
	s.Common(starts, fibres)
	return starts.StartsOf(starts, width)
}

// Occupy takes a block, which must be free, on each fibre.
func (s *State) Occupy(fibres []int32, start, class int) {
	s.Change(fibres, start, s.Widths[class], class, 1)
}

// Release gives back what Occupy took.
func (s *State) Release(fibres []int32, start, class int) {
	s.Change(fibres, start, s.Widths[class], class, -1)
}

// Change is Occupy for sign 1 and Release for -1, of a block or a part of one. The two mirror each other: the same bits
// flip, and the slivers beside the block appear or vanish. So SFR never needs a scan.
func (s *State) Change(fibres []int32, start, width, class, sign int) {
	narrowest := s.Widths[0]
	s.Used += int64(sign * width * len(fibres))
	if s.tracking == Pooled {
		s.changePooled(fibres, width, sign)
		return
	}
	// This is count and Flip written out, with what all the fibres have in common worked out once.
	rows := s.rows
	words := s.Words
	freeCount := s.FreeCount
	scarcity := s.Scarcity
	stamps := s.stamps
	taken := int32(sign * width)
	inFirstWord := min(width, 64-start&63)
	mask := ones(inFirstWord) << (start & 63)
	stranded := 0
	for _, fibre := range fibres {
		free := freeCount[fibre] - taken
		freeCount[fibre] = free
		scarcity[fibre] = s.scarcityAt[free]
		stamps[fibre] += stampStep
		rows[int(fibre)*words+start>>6] ^= mask
	}
	for i := 0; i < len(fibres) && (inFirstWord < width || narrowest > 1); i++ {
		row := s.Row(int(fibres[i]))
		row.Flip(start+inFirstWord, width-inFirstWord)
		if narrowest > 1 {
			stranded += Sliver(row.RunBelow(start), narrowest) + Sliver(row.RunFrom(start+width), narrowest)
		}
	}
	// A part of a block may lie in a run that is a sliver even with it.
	for i := 0; width < narrowest && i < len(fibres); i++ {
		row := s.Row(int(fibres[i]))
		stranded -= Sliver(row.RunBelow(start)+width+row.RunFrom(start+width), narrowest)
	}
	s.Stranded += int64(sign * stranded)
	if s.tracking == Owners {
		s.changeOwners(start, width, class, int32(sign*len(fibres)))
	}
}

// Sliver is the length of a free run if it is too short for the narrowest width, else 0.
func Sliver(run, narrowest int) int { return run & ((run - narrowest) >> 63) }

// Waste is the part of a block that is left over when blocks of one width fill a free run, averaged over the widths.
func Waste(run int, widths []int) (blocks float64) {
	for _, width := range widths {
		blocks += float64(run%width) / float64(width)
	}
	return blocks / float64(len(widths))
}

func (s *State) count(fibre int32, taken int) {
	free := s.FreeCount[fibre] - int32(taken)
	s.FreeCount[fibre] = free
	s.Scarcity[fibre] = s.scarcityAt[free]
	s.stamps[fibre] += stampStep
}

func (s *State) changePooled(fibres []int32, width, sign int) {
	for _, fibre := range fibres {
		before := int(s.FreeCount[fibre])
		after := before - sign*width
		s.Row(int(fibre)).Flip(min(before, after), width)
		s.count(fibre, sign*width)
		s.Stranded += int64(Sliver(after, s.Widths[0]) - Sliver(before, s.Widths[0]))
	}
}

// changeOwners gives a blank slot to the width that takes it, until it is blank again.
func (s *State) changeOwners(start, width, class int, fibres int32) {
	for slot := start; slot < start+width; slot++ {
		before := s.Users[slot]
		s.Users[slot] = before + fibres
		if before == 0 {
			s.owner[slot] = int32(class)
		} else if before+fibres != 0 {
			continue
		}
		for _, row := range [...]int{s.BlankRow(), s.OwnedRow(int(s.owner[slot]))} {
			s.Row(row)[slot>>6] ^= 1 << (slot & 63)
			s.stamps[row] += stampStep
		}
	}
}

// Snapshot is a State at one moment.
type Snapshot struct {
	rows                    []uint64
	freeCount, users, owner []int32
	used, stranded          int64
}

// Snapshot copies the present state.
func (s *State) Snapshot() Snapshot {
	return Snapshot{
		slices.Clone(s.rows), slices.Clone(s.FreeCount), slices.Clone(s.Users), slices.Clone(s.owner), s.Used,
		s.Stranded,
	}
}

// Restore returns to a snapshot of this state.
func (s *State) Restore(snapshot Snapshot) {
	copy(s.rows, snapshot.rows)
	copy(s.FreeCount, snapshot.freeCount)
	copy(s.Users, snapshot.users)
	copy(s.owner, snapshot.owner)
	s.Used, s.Stranded = snapshot.used, snapshot.stranded
	for fibre, free := range s.FreeCount {
		s.Scarcity[fibre] = s.scarcityAt[free]
	}
	for row := range s.stamps {
		s.stamps[row] += stampStep
	}
}
