// Package resource has what a lightpath uses up besides the slots of its working path, a file for each.
//
// A resource keeps nothing that does not follow from the uses that it holds. So the order of Hold and Release makes no
// difference, a trial leaves no trace, and Watch goes back by releasing what is live and holding what was.
package resource

import (
	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/spectrum"
)

// Use is one path of a lightpath. A resource may not keep its slices.
type Use struct {
	Legs []lightpath.Leg
	// Protects is the working path, if this is its backup.
	Protects []lightpath.Leg
	// Owner is the lightpath's serial, or 0 in a trial.
	Owner int64
	// Until is when the lightpath will end, on the clock that people see.
	Until float64
}

// Resource holds and releases.
type Resource interface {
	// Hold takes what a use needs. Whoever calls it has made sure that it is there.
	Hold(Use)
	// Release undoes the Hold of an equal use.
	Release(Use)
}

// Judge is a resource that has a say in which block a stretch gets.
type Judge interface {
	Resource
	// Choose lets the rule choose among the starts that the resource allows. It may remove any others from s.Starts,
	// and moves s.Regenerations to where the chosen block needs them.
	Choose(s *Stretch, rule Rule) (start int, chosen bool)
}

// Rule chooses one of the Starts of the stretch in hand, of which there must be one.
type Rule interface {
	Choose() (start int, chosen bool)
}

// Stretch is some fibres that are to have one block.
type Stretch struct {
	From   int32
	Fibres []int32
	Format *paths.Format
	// Sites is where it may be regenerated, or nil for nowhere.
	Sites *paths.Sites
	// Starts is where the block is free.
	Starts spectrum.Set
	// Regenerations lists the hops before which it is regenerated.
	Regenerations []int
	// RuleScores says that the rule scores every start each time that it is asked, as a formula does.
	RuleScores bool
}

func (s *Stretch) mayRegenerateAt(node int32) bool { return s.Sites != nil && s.Sites.IsOpen(node) }

// Regenerate places the regenerations as late as it can, and reports whether that keeps every part within the limit.
// impairment has an entry for each hop.
func (s *Stretch) Regenerate(g *paths.Graph, impairment []int64, limit int64) bool {
	s.Regenerations = s.Regenerations[:0]
	var total, sinceSite int64
	site := 0
	node := s.From
	for hop, added := range impairment {
		if s.mayRegenerateAt(node) {
			site = hop
			sinceSite = 0
		}
		total += added
		sinceSite += added
		if sinceSite > limit {
			return false
		}
		if total > limit {
			s.Regenerations = append(s.Regenerations, site)
			total = sinceSite
		}
		node = g.Across(node, s.Fibres[hop])
	}
	return true
}

// transparentHops counts the fibres that a signal from node crosses before it is regenerated, and gives the node there.
// With byStretch, that is all of them; otherwise every site on the way regenerates it.
func transparentHops(g *paths.Graph, node int32, fibres []int32, byStretch bool) (hops int, end int32) {
	for _, fibre := range fibres {
		node = g.Across(node, fibre)
		hops++
		if !byStretch && g.Regenerator[node] {
			break
		}
	}
	return hops, node
}

// rows is a set of slots for each of some fibres.
type rows struct {
	words int
	all   []uint64
}

func newRows(count int, state *spectrum.State) rows {
	return rows{words: state.Words, all: make([]uint64, count*state.Words)}
}

func (r *rows) at(row int32) spectrum.Set { return r.all[int(row)*r.words:][:r.words] }
