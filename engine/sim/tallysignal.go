package sim

import (
	"math"
	"slices"

	"eonlab/engine/internal/noise"
	"eonlab/engine/internal/provision"
	"eonlab/engine/internal/sums"
)

// signalTally counts the signals of the accepted requests.
type signalTally struct {
	// The product of their noises is product × 2^exponent. That gives the mean in decibels with one logarithm.
	product  float64
	exponent int64
	snrDb    float64
	names    []string // of the formats
	byName   []int64
	along    []int64
}

func newSignalTally(names []string) *signalTally {
	return &signalTally{product: 1, names: names, byName: make([]int64, len(names))}
}

func (t *signalTally) clone() *signalTally {
	own := *t
	own.byName = slices.Clone(t.byName)
	own.along = nil
	return &own
}

// count takes an accepted request at its weakest: the working leg with the least margin.
func (t *signalTally) count(net *provision.Network, d *provision.Decision) {
	var worst int64
	var weakest *noise.Signal
	for i := range d.Parts {
		legs := d.Parts[i].Route().Working
		for j := range legs {
			t.along = net.NoiseAlong(t.along[:0], &legs[j])
			total := slices.Max(t.along)
			signal := legs[j].Format.Signal
			t.byName[signal.Name]++
			if weakest == nil || float64(total)*float64(weakest.Limit) > float64(worst)*float64(signal.Limit) {
				worst = total
				weakest = signal
			}
		}
	}
	t.snrDb += weakest.SnrDb
	t.product *= float64(worst)
	if t.product > 0x1p900 {
		t.product *= 0x1p-900
		t.exponent += 900
	}
}

func (t *signalTally) sum(r *Result) {
	const dbPerDoubling = 10 * math.Ln2 / math.Ln10
	accepted := float64(r.Requests - r.Blocked)
	gsnrDb := -noise.Db(t.product) - float64(float64(t.exponent)*dbPerDoubling) - float64(accepted*noise.Db(noise.Unit))
	r.Sums[sums.GsnrDb] = gsnrDb
	r.Sums[sums.MarginDb] = gsnrDb - t.snrDb
	for i, count := range t.byName {
		r.Sums[sums.Lightpaths] += float64(count)
		if i < sums.MaxFormats {
			r.Sums[sums.OfFormat(t.names[i])] = float64(count)
		}
	}
}
