package variables

import (
	"math/bits"

	"eonlab/engine/internal/spectrum"
	"eonlab/engine/network"
)

// Request is what is known of the request in hand, besides its formats.
type Request struct {
	Number                 int64
	From, To               int32
	Gbps, Arrival, Holding float64
}

// Outlook says how much room a block would take from later requests. Refresh comes first, then Along, then Loss.
type Outlook interface {
	Refresh()
	Along(fibres []int32)
	Loss(start, width int) float64
}

// Scene is what the variables are read from. Call Changed before reading, once the spectrum or a Path has changed.
type Scene struct {
	Network    *network.Network
	State      *spectrum.State
	Request    func() Request // called only for a variable of the request
	NewOutlook func() Outlook // called once, when loss is first read
	Crosstalk  func(fibres []int32, start, width int) float64

	outlook  Outlook
	lookedAt *Path     // the path that the outlook is along; nil if it is stale
	wasteOf  []float64 // per length of a free run
	linksAt  [][]int32 // per node
	scratch  spectrum.Set
	around   surroundings
	counted  []bool // per fibre; all false between calls
}

// Changed says that what was worked out for earlier blocks no longer holds.
func (s *Scene) Changed() {
	s.lookedAt = nil
	s.around.path = nil
}

// Path is a path whose blocks are looked at.
type Path struct {
	Fibres []int32
	Rank   int
	// Offered, if set, is the starts that a block is chosen among. below and above are then counted in those.
	Offered spectrum.Set
}

// Block is some adjacent slots along a path. Start counts right through the row of cores and bands.
type Block struct {
	Path         *Path
	Start, Width int
}

func (s *Scene) fibresPerLink() int32 { return int32(s.State.Fibres / len(s.Network.Links)) }

// surroundings counts, for each slot, the fibres beside a path on which it is free. The counts are binary numbers, with
// one set of slots for each digit, so that a block's sum takes a few word operations.
type surroundings struct {
	path           *Path // nil if it is stale
	fibres, digits int
	free           spectrum.Set
	listed         []int32
}

func (s *Scene) beside(p *Path) *surroundings {
	around := &s.around
	if around.path == p {
		return around
	}
	around.path = p
	around.listed = s.listBeside(around.listed[:0], p)
	around.fibres = len(around.listed)
	around.digits = bits.Len(uint(around.fibres))
	words := s.State.Words
	if around.free == nil {
		around.free = make(spectrum.Set, words*bits.Len(uint(s.State.Fibres)))
	}
	clear(around.free)
	for _, fibre := range around.listed {
		for word, carry := range s.State.Row(int(fibre)) {
			for at := word; carry != 0; at += words {
				around.free[at], carry = around.free[at]^carry, around.free[at]&carry
			}
		}
	}
	return around
}

// listBeside appends, each once, the fibres that touch a node of the path and are not on it.
func (s *Scene) listBeside(listed []int32, p *Path) []int32 {
	if s.linksAt == nil {
		s.counted = make([]bool, s.State.Fibres)
		s.linksAt = make([][]int32, len(s.Network.Nodes))
		for position, link := range s.Network.Links {
			s.linksAt[link.From] = append(s.linksAt[link.From], int32(position))
			s.linksAt[link.To] = append(s.linksAt[link.To], int32(position))
		}
	}
	perLink, counted := s.fibresPerLink(), s.counted
	for _, own := range p.Fibres {
		counted[own] = true
	}
	for _, own := range p.Fibres {
		ends := &s.Network.Links[own/perLink]
		for _, node := range [...]int{ends.From, ends.To} {
			for _, link := range s.linksAt[node] {
				for fibre := link * perLink; fibre < (link+1)*perLink; fibre++ {
					if !counted[fibre] {
						counted[fibre] = true
						listed = append(listed, fibre)
					}
				}
			}
		}
	}
	for _, fibres := range [...][]int32{p.Fibres, listed} {
		for _, fibre := range fibres {
			counted[fibre] = false
		}
	}
	return listed
}
