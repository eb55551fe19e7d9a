package sim

import (
	"slices"

	"eonlab/engine/internal/noise"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
)

// signalModel is the noise model on a scenario's network and formats.
type signalModel struct {
	*noise.Bandwidths
	actual bool
	// leastPsi is the Ψ of the graph's impairments: with actual neighbours, that of the narrowest signal, alone.
	leastPsi float64
	names    []string
	limited  map[[2]float64]bool // the SNRs and bandwidths that have a limit of their own
}

func newSignalModel(s *scenario.Scenario, net *network.Network, rates []scenario.LineRate) *signalModel {
	model := noise.New(noise.Settings(*s.Signal), float64(s.Spectrum.Slots)*s.Spectrum.SlotGHz)
	m := &signalModel{
		Bandwidths: noise.NewBandwidths(model.On(net), s.Spectrum.Slots, s.Spectrum.SlotGHz),
		actual:     s.Signal.Neighbours == scenario.ActualNeighbours,
		leastPsi:   model.FullPsi,
		names:      s.FormatNames(),
		limited:    map[[2]float64]bool{},
	}
	for _, rate := range rates {
		for i := 0; m.actual && i < len(rate.Formats); i++ {
			m.leastPsi = min(m.leastPsi, model.SelfPsi(rate.Formats[i].WidthGHz))
		}
	}
	return m
}

// signal describes a format. reach is its limit as routers see it: with actual neighbours,
// as far as it could get alone.
func (m *signalModel) signal(format scenario.LineFormat, guardSlots int) (signal *noise.Signal, reach int64) {
	limit := m.Limit(format.SnrDb)
	signal = &noise.Signal{
		Slots: int32(format.WidthSlots - guardSlots),
		Limit: limit, SetUpLimit: limit, AloneLimit: limit,
		SnrDb: format.SnrDb,
		Name:  slices.Index(m.names, format.Name),
	}
	if !m.actual {
		return signal, limit
	}
	signal.Bandwidth = m.Bandwidth(format.WidthGHz)
	signal.SetUpLimit = m.Limit(format.SnrDb + m.HeadroomDb)
	// Each limit needs tables of its own. Past a few, the signal's limit serves, as a looser bound.
	if len(m.limited) > maxLimits {
		return signal, limit
	}
	m.limited[[2]float64{format.SnrDb, format.WidthGHz}] = true
	alone := m.SelfPsi(format.WidthGHz)
	signal.AloneLimit = m.LimitAt(limit, alone, m.leastPsi)
	if m.HeadroomDb == 0 {
		return signal, signal.AloneLimit
	}
	withHeadroom := m.LimitAt(signal.SetUpLimit, alone, m.leastPsi)
	withFullBand := m.LimitAt(limit, m.FullPsi, m.leastPsi)
	return signal, max(withHeadroom, withFullBand)
}

const maxLimits = 40
