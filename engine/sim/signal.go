package sim

import (
	"math"
	"slices"

	"eonlab/engine/internal/connection"
	"eonlab/engine/internal/noise"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/sums"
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
		Bandwidths: noise.NewBandwidths(model.On(net), s.Spectrum.Slots, s.Spectrum.SlotGHz), actual: s.Signal.Neighbours == scenario.ActualNeighbours,
		leastPsi: model.FullPsi, names: s.FormatNames(), limited: map[[2]float64]bool{},
	}
	for _, rate := range rates {
		for i := 0; m.actual && i < len(rate.Formats); i++ {
			m.leastPsi = min(m.leastPsi, model.SelfPsi(rate.Formats[i].WidthGHz))
		}
	}
	return m
}

// signal describes a format. reach is its limit as routers see it: with actual neighbours, as far as it could get alone.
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

// noiseOf is what one of its fibres adds to a leg's signal.
func (s *simulation) noiseOf(leg *connection.Leg, fibre int32) int64 {
	if s.provision == nil {
		return s.tables.FibreImpairment[fibre]
	}
	return s.provision.Noise(leg, fibre)
}

// noiseAlong gives the noise of a leg's signal at the end of each of its links, in a buffer that the next call reuses.
func (s *simulation) noiseAlong(leg *connection.Leg) []int64 {
	s.noise = s.noise[:0]
	node, total := leg.From, int64(0)
	for _, fibre := range leg.Fibres {
		total += s.noiseOf(leg, fibre)
		s.noise = append(s.noise, total)
		if node = s.tables.Across(node, fibre); s.tables.Regenerator[node] && !s.scenario.Regenerators.ByStretch() {
			total = 0
		}
	}
	return s.noise
}

// signalTally counts the signals of the accepted requests.
type signalTally struct {
	// The product of their noises is product × 2^exponent. That gives the mean in decibels with one logarithm.
	product  float64
	exponent int64
	snrDb    float64
	byName   []int64
}

// add takes a connection at its weakest: the leg with the least margin.
func (t *signalTally) add(s *simulation, legs []connection.Leg) {
	var worst int64
	var weakest *noise.Signal
	for i := range legs {
		total, signal := slices.Max(s.noiseAlong(&legs[i])), legs[i].Format.Signal
		if t.byName[signal.Name]++; weakest == nil || float64(total)*float64(weakest.Limit) > float64(worst)*float64(signal.Limit) {
			worst, weakest = total, signal
		}
	}
	t.take(worst, weakest)
}

// addRoute is add for a run that has no provisioner.
func (t *signalTally) addRoute(s *simulation, from int32, route *routing.Route) {
	t.byName[route.Format.Signal.Name]++
	t.take(s.tables.LongestStretch(from, route.Fibres), route.Format.Signal)
}

func (t *signalTally) take(total int64, signal *noise.Signal) {
	if t.snrDb, t.product = t.snrDb+signal.SnrDb, t.product*float64(total); t.product > 0x1p900 {
		t.product, t.exponent = t.product*0x1p-900, t.exponent+900
	}
}

func (t *signalTally) sum(r *Result, names []string) {
	accepted := float64(r.Requests - r.Blocked)
	gsnrDb := -noise.Db(t.product) - float64(float64(t.exponent)*(10*math.Ln2/math.Ln10)) - float64(accepted*noise.Db(noise.Unit))
	r.Sums[sums.GsnrDb], r.Sums[sums.MarginDb] = gsnrDb, gsnrDb-t.snrDb
	for i, count := range t.byName {
		r.Sums[sums.Lightpaths] += float64(count)
		if i < sums.MaxFormats {
			r.Sums[sums.OfFormat(names[i])] = float64(count)
		}
	}
}
