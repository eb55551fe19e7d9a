package noise

import (
	"math"

	"eonlab/engine/network"
)

// Noise is kept in integers, so that a sum is the same in any order, and a lightpath that leaves takes away just what
// it brought.
const (
	// Unit is the noise of an impairment of 1, as routing adds them up.
	Unit = 1e-9
	// fineBits more are kept of Ψ, and so of a noise that depends on the neighbours.
	fineBits = 20
	// hopeless is the impairment of a link that no format gets through. It keeps sums far from overflow.
	hopeless = 1e10
)

// Links is a Model on the links of one network.
type Links struct {
	*Model
	amplifiers, perPsi []int64 // per link, in Units
}

// On works out each link's noise.
func (m *Model) On(net *network.Network) *Links {
	l := &Links{Model: m}
	for _, link := range net.Links {
		amplifiers, perPsi := m.Link(link.Metres)
		if !(amplifiers < hopeless*Unit && perPsi < 1) {
			amplifiers, perPsi = hopeless*Unit, 0
		}
		l.amplifiers, l.perPsi = append(l.amplifiers, int64(math.Ceil(amplifiers/Unit))), append(l.perPsi,
			int64(math.Round(perPsi/Unit)))
	}
	return l
}

func fine(psi float64) int64 { return int64(psi * (1 << fineBits)) }

// Impairments gives each link's noise at one Ψ.
func (l *Links) Impairments(psi float64) []int64 {
	impairments := make([]int64, len(l.amplifiers))
	for link := range impairments {
		impairments[link] = l.amplifiers[link] + l.perPsi[link]*fine(psi)>>fineBits
	}
	return impairments
}

// Parts gives the amplifier noise of a link, which with its interference makes up its impairment.
func (l *Links) Parts(link int) (amplifiers float64) { return float64(l.amplifiers[link]) * Unit }

// Limit is Tolerated, as an impairment.
func (m *Model) Limit(snrDb float64) int64 { return int64(m.Tolerated(snrDb) / Unit) }

// LimitAt restates the limit of a signal whose Ψ is psi, for impairments that were worked out at the Ψ least.
// It is exact if all spans are equally long, and otherwise a little generous.
func (l *Links) LimitAt(limit int64, psi, least float64) int64 {
	own := l.Impairments(psi)
	share := 0.0
	for link, impairment := range l.Impairments(least) {
		share = max(share, float64(impairment)/float64(own[link]))
	}
	return int64(math.Ceil(float64(limit) * share))
}

// GsnrDb is the GSNR of a stretch with that impairment.
func GsnrDb(impairment int64) float64 { return -Db(float64(impairment) * Unit) }
