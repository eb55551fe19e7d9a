package resource

import (
	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/spectrum"
)

// Sharing keeps the slots of shared backups. It is also the assignment rule for one.
//
// A risk is what may fail and put backups to use: a link, or where backups avoid nodes, a node too. Two backups may
// share a slot if their working paths have no risk in common.
type Sharing struct {
	// View is a spectrum in which the slots that the next backup may share are free, and Costs prices its fibres.
	// Both are as Open left them.
	View  *spectrum.State
	Costs *paths.Costs

	graph      *paths.Graph
	state      *spectrum.State
	avoidNodes bool

	slots    int64
	backups  []*counts // per fibre and word; nil until a backup has had one of its slots
	reserved rows      // the slots that any has
	needs    []needs   // per link, and then per node
	// lists stands in for needs on a network of more than mostFibresForNeeds, and is nil otherwise.
	lists *backupLists
	risks []int32 // of the working path in hand

	shareable rows // as Open left them
	along     spectrum.Set
}

// counts says how many backups have each slot of a word. They are fewer than the risks, since no two have one in common.
type counts [64]int16

// needs is the slots that one risk would put to use, on the fibres that have had any.
type needs struct {
	fibres     []fibreNeeds
	positionOf []int32 // per fibre, its position among them plus 1
}

// fibreNeeds keeps only the words that have been used, from the first on. Backups lie together, so those are few.
type fibreNeeds struct {
	fibre, firstWord int32
	words            spectrum.Set
}

func (n *needs) flip(fibres int, fibre int32, start, width int) {
	if n.positionOf == nil {
		n.positionOf = make([]int32, fibres)
	}
	first, end := start>>6, (start+width+63)>>6
	if n.positionOf[fibre] == 0 {
		n.fibres = append(n.fibres, fibreNeeds{fibre: fibre, firstWord: int32(first)})
		n.positionOf[fibre] = int32(len(n.fibres))
	}
	own := &n.fibres[n.positionOf[fibre]-1]
	had := int(own.firstWord)
	if first < had || end > had+len(own.words) {
		first = min(first, had)
		words := make(spectrum.Set, max(end, had+len(own.words))-first)
		copy(words[had-first:], own.words)
		own.firstWord = int32(first)
		own.words = words
	}
	own.words.Flip(start-int(own.firstWord)<<6, width)
}

// A fibre costs a backup hopCost, and up to ownSlotsCost more, the less it has to share.
const (
	hopCost      = 1 << 10
	ownSlotsCost = 4 * hopCost
)

// NewSharing returns one that takes its slots in state.
func NewSharing(g *paths.Graph, state *spectrum.State, avoidNodes bool) *Sharing {
	var lists *backupLists
	if state.Fibres > mostFibresForNeeds {
		lists = newBackupLists(len(g.Network.Links) + g.Nodes)
	}
	return &Sharing{
		lists:      lists,
		View:       spectrum.NewState(state.Layout, spectrum.FreeOnly),
		Costs:      paths.NewMovingCosts(g, make([]int64, g.Fibres), 1.0/hopCost, nil),
		graph:      g,
		state:      state,
		avoidNodes: avoidNodes,
		backups:    make([]*counts, state.Fibres*state.Words),
		reserved:   newRows(state.Fibres, state),
		needs:      make([]needs, len(g.Network.Links)+g.Nodes),
		shareable:  newRows(state.Fibres, state),
		along:      spectrum.NewSet(state.Slots),
	}
}

func (s *Sharing) Hold(use Use)    { s.change(use, 1) }
func (s *Sharing) Release(use Use) { s.change(use, -1) }
func (s *Sharing) Slots() int64    { return s.slots }

// risksOf lists the risks of a working path, in a buffer that the next call reuses.
func (s *Sharing) risksOf(working []lightpath.Leg) []int32 {
	s.risks = s.risks[:0]
	node := working[0].From
	for i := range working {
		for _, fibre := range working[i].Fibres {
			if s.avoidNodes && node != working[0].From {
				s.risks = append(s.risks, int32(len(s.graph.Network.Links))+node)
			}
			s.risks = append(s.risks, int32(s.graph.Link(int(fibre))))
			node = s.graph.Across(node, fibre)
		}
	}
	return s.risks
}

func (s *Sharing) change(use Use, sign int) {
	if use.Protects == nil {
		return
	}
	risks := s.risksOf(use.Protects)
	for i := range use.Legs {
		leg := &use.Legs[i]
		tabled := risks
		if s.lists != nil {
			s.lists.change(risks, leg, sign)
			tabled = nil
		}
		for hop, fibre := range leg.Fibres {
			for _, risk := range tabled {
				s.needs[risk].flip(s.state.Fibres, fibre, int(leg.Start), leg.Format.Width)
			}
			s.changeOwnSlots(leg, hop, sign)
		}
	}
}

// changeOwnSlots takes or frees those of a leg's slots on one fibre that no other backup has.
func (s *Sharing) changeOwnSlots(leg *lightpath.Leg, hop, sign int) {
	fibre := leg.Fibres[hop]
	backups := s.backups[int(fibre)*s.state.Words:]
	end := int(leg.Start) + leg.Format.Width
	// Adding finds no backup on a slot of its own, and removing leaves none.
	alone := int16(max(sign, 0))
	run := 0
	for slot := int(leg.Start); slot <= end; slot++ {
		if slot < end {
			if backups[slot>>6] == nil {
				backups[slot>>6] = new(counts)
			}
			count := &backups[slot>>6][slot&63]
			*count += int16(sign)
			if *count == alone {
				run++
				continue
			}
		}
		if run > 0 {
			s.reserved.at(fibre).Flip(slot-run, run)
			s.state.Change(leg.Fibres[hop:hop+1], slot-run, run, leg.Format.Class, sign)
			s.slots += int64(sign * run)
		}
		run = 0
	}
}

// Open prepares View, Costs and Choose for the backup of a working path. It hides in View what the spectrum hides.
func (s *Sharing) Open(working []lightpath.Leg) {
	s.View.Show(0)
	copy(s.shareable.all, s.reserved.all)
	risks := s.risksOf(working)
	if s.lists != nil {
		s.lists.removeFrom(&s.shareable, risks)
	}
	for _, risk := range risks {
		for _, needed := range s.needs[risk].fibres {
			s.shareable.at(needed.fibre)[needed.firstWord:][:len(needed.words)].Subtract(needed.words)
		}
	}
	width := int64(working[0].Format.Width)
	for fibre := range int32(s.state.Fibres) {
		shareable := s.shareable.at(fibre)
		free := s.state.Row(int(fibre))[:len(shareable)]
		row := s.View.Row(int(fibre))[:len(shareable)]
		var changed uint64
		for i, word := range shareable {
			word |= free[i]
			changed |= row[i] ^ word
			row[i] = word
		}
		if changed != 0 {
			s.View.Rewritten(fibre)
		}
		// No slot is both free and reserved, so the view's count gives that of the shareable ones.
		count := int64(s.View.FreeCount[fibre] - s.state.FreeCount[fibre])
		s.Costs.Of[fibre] = hopCost + ownSlotsCost*width/(width+count)
	}
	for fibre := range s.state.HiddenFibres {
		s.View.Hide(fibre)
		s.Costs.Of[fibre] = spectrum.Unusable
	}
}

// Choose takes the block that shares most slots. Of equals it takes the highest, which keeps backups together and away
// from first fit.
func (s *Sharing) Choose(offer *spectrum.Offer) (int, error) {
	clear(s.along)
	for _, fibre := range offer.Fibres {
		s.along.Unite(s.shareable.at(fibre))
	}
	best := offer.Starts.Last()
	most := 0
	all := offer.Width * len(offer.Fibres)
	lowest := s.along.First() - offer.Width + 1
	// Going down, the first block that shares all its slots is the answer.
	for start := best; start >= max(lowest, 0) && most < all; start = offer.Starts.Previous(start - 1) {
		if s.along.CountIn(start, offer.Width)*len(offer.Fibres) <= most {
			continue
		}
		shared := 0
		for _, fibre := range offer.Fibres {
			shared += s.shareable.at(fibre).CountIn(start, offer.Width)
		}
		if shared > most {
			best = start
			most = shared
		}
	}
	return best, nil
}

// Claims is the shared slots that carry traffic, of which no two backups may use the same.
type Claims struct{ inUse rows }

// NewClaims returns none.
func NewClaims(state *spectrum.State) *Claims { return &Claims{newRows(state.Fibres, state)} }

// Clear drops all claims.
func (c *Claims) Clear() { clear(c.inUse.all) }

// Claim takes a backup's slots, unless another is using one of them.
func (c *Claims) Claim(backup []lightpath.Leg) bool {
	for _, leg := range backup {
		for _, fibre := range leg.Fibres {
			if c.inUse.at(fibre).CountIn(int(leg.Start), leg.Format.Width) > 0 {
				return false
			}
		}
	}
	for _, leg := range backup {
		for _, fibre := range leg.Fibres {
			c.inUse.at(fibre).Flip(int(leg.Start), leg.Format.Width)
		}
	}
	return true
}
