package variables

import (
	"slices"

	"eonlab/engine/internal/spectrum"
	"eonlab/engine/network"
)

// Request is what is known of the request in hand, besides its ends and formats.
type Request struct {
	Number                 int64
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

	outlook  Outlook
	lookedAt *Path     // the path that the outlook is along; nil if it is stale
	wasteOf  []float64 // per length of a free run
	linksAt  [][]int32 // per node
	scratch  spectrum.Set
}

// Changed says that what was worked out for earlier blocks no longer holds.
func (s *Scene) Changed() { s.lookedAt = nil }

// Path is a path whose blocks are looked at. It remembers the fibres beside it, so change Fibres only through Set.
type Path struct {
	Fibres []int32
	Rank   int

	beside      []int32
	besideKnown bool
}

// Set makes p another path, and keeps its buffers. It does not copy the fibres.
func (p *Path) Set(fibres []int32, rank int) { p.Fibres, p.Rank, p.besideKnown = fibres, rank, false }

// Block is some adjacent slots along a path.
type Block struct {
	Path         *Path
	Start, Width int
}

func (s *Scene) fibresPerLink() int32 { return int32(s.State.Fibres / len(s.Network.Links)) }

// beside lists, each once, the fibres that touch a node of the path and are not on it.
func (s *Scene) beside(p *Path) []int32 {
	if p.besideKnown {
		return p.beside
	}
	if s.linksAt == nil {
		s.linksAt = make([][]int32, len(s.Network.Nodes))
		for position, link := range s.Network.Links {
			s.linksAt[link.From] = append(s.linksAt[link.From], int32(position))
			s.linksAt[link.To] = append(s.linksAt[link.To], int32(position))
		}
	}
	perLink := s.fibresPerLink()
	p.beside, p.besideKnown = p.beside[:0], true
	for _, own := range p.Fibres {
		ends := &s.Network.Links[own/perLink]
		for _, node := range [...]int{ends.From, ends.To} {
			for _, link := range s.linksAt[node] {
				for fibre := link * perLink; fibre < (link+1)*perLink; fibre++ {
					if !slices.Contains(p.Fibres, fibre) && !slices.Contains(p.beside, fibre) {
						p.beside = append(p.beside, fibre)
					}
				}
			}
		}
	}
	return p.beside
}
