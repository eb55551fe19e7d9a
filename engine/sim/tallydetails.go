package sim

import (
	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/provision"
	"eonlab/engine/internal/sums"
)

// efficiencyEvery is how many arrivals there are to each look through the live lightpaths.
const efficiencyEvery = 32

// detailsTally takes the measures of Run.Details.
type detailsTally struct {
	fibres  *fibreTally
	slotGHz float64
	// These are summed over the fibres, and over the looks.
	gbps, slots float64
}

func newDetailsTally(s *simulation) *detailsTally {
	return &detailsTally{fibres: newFibreTally(s), slotGHz: s.model.scenario.Spectrum.SlotGHz}
}

func (t *detailsTally) countState(net *provision.Network) {
	if t.fibres.samples%efficiencyEvery == 0 {
		t.slots += float64(net.State.Used)
		t.gbps += gbpsOnFibres(net)
	}
	t.fibres.countState(net)
}

func gbpsOnFibres(net *provision.Network) (sum float64) {
	for l := range net.Live.All {
		gbps := l.Request.Gbps
		if net.Options.Equipment.Counted {
			gbps = float64(l.UsedKbps) / 1e6
		}
		if l.Status != lightpath.Down {
			sum += float64(gbps * float64(lightpath.Hops(l.Carrying())))
		}
	}
	return sum
}

func (t *detailsTally) sum(sum sums.ByName) {
	if t.slots > 0 {
		sum[sums.SpectralEfficiency] = t.gbps / (t.slots * t.slotGHz)
	}
	fibres := t.fibres.means()
	if t.fibres.pooled || len(fibres) == 0 {
		return
	}
	var external, entropy float64
	for _, fibre := range fibres {
		external += fibre.ExternalFragmentation
		entropy += fibre.Entropy
	}
	sum[sums.ExternalFragmentation] = external / float64(len(fibres))
	sum[sums.Entropy] = entropy / float64(len(fibres))
}
