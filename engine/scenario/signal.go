package scenario

import (
	"math"
	"reflect"
	"slices"
	"strings"

	"eonlab/engine/internal/noise"
)

// Values of Signal.Neighbours.
const (
	FullBand         = "full"
	ActualNeighbours = "actual"
)

// Signal is a fibre with amplifiers. A scenario that has one judges a stretch by its noise, and its formats have SnrDb
// in place of ReachKm. Start from DefaultSignal.
type Signal struct {
	SpanKm              float64  `json:"spanKm"              msgpack:"s"`
	LossDbPerKm         float64  `json:"lossDbPerKm"         msgpack:"l"`
	DispersionPsPerNmKm float64  `json:"dispersionPsPerNmKm" msgpack:"d"`
	GammaPerWKm         float64  `json:"gammaPerWKm"         msgpack:"g"`
	NoiseFigureDb       float64  `json:"noiseFigureDb"       msgpack:"f"`
	LaunchDbm           *float64 `json:"launchDbm,omitempty" msgpack:"p"` // of a 32 GHz signal; nil for the best
	MarginDb            float64  `json:"marginDb"            msgpack:"m"`
	Neighbours          string   `json:"neighbours"          msgpack:"n"`
	// HeadroomDb is what a new lightpath needs above its threshold under ActualNeighbours, unless a full band would do.
	HeadroomDb float64 `json:"headroomDb,omitempty" msgpack:"h,omitempty"`
}

// DefaultSignal returns standard single-mode fibre in spans of 80 km.
func DefaultSignal() *Signal {
	return &Signal{
		SpanKm:              80,
		LossDbPerKm:         0.2,
		DispersionPsPerNmKm: 16.7,
		GammaPerWKm:         1.3,
		NoiseFigureDb:       5,
		MarginDb:            2,
		Neighbours:          FullBand,
	}
}

// UsualModulations lists the modulations with the SNR that each needs for a bit error ratio of 1.5e-2. Their BitsPerHz
// is that of two polarisations with 28% of overhead, so that 100 Gb/s in QPSK is 32 GHz wide.
func UsualModulations() []Modulation {
	var usual []Modulation
	for i, name := range []string{"BPSK", "QPSK", "8-QAM", "16-QAM", "32-QAM", "64-QAM"} {
		usual = append(
			usual,
			Modulation{
				Name:      name,
				BitsPerHz: 1.5625 * float64(i+1),
				SnrDb:     []float64{3.72, 6.73, 10.85, 13.24, 16.16, 19.01}[i],
			},
		)
	}
	return usual
}

// SignalRateTable is the ready set of line rates for a scenario with a Signal.
func SignalRateTable() RateTable {
	table := RateTable{
		Key:   "usual",
		Name:  "The usual modulations",
		About: "100, 200 and 400 Gb/s, each from BPSK to 64-QAM.",
	}
	for _, gbps := range []float64{100, 200, 400} {
		rate := Rate{Gbps: gbps}
		for _, m := range slices.Backward(UsualModulations()) {
			rate.Formats = append(
				rate.Formats,
				Format{Name: m.Name, WidthGHz: math.Round(10*gbps/m.BitsPerHz) / 10, SnrDb: m.SnrDb},
			)
		}
		table.Rates = append(table.Rates, rate)
	}
	return table
}

// need points at how a format or a modulation says how far it gets.
type need struct {
	name           string
	reachKm, snrDb *float64
}

func (s *Scenario) needs() (needs []need) {
	for _, rate := range s.Rates {
		for i := range rate.Formats {
			needs = append(needs, need{rate.Formats[i].Name, &rate.Formats[i].ReachKm, &rate.Formats[i].SnrDb})
		}
	}
	for i := 0; s.Elastic != nil && i < len(s.Elastic.Modulations); i++ {
		m := &s.Elastic.Modulations[i]
		needs = append(needs, need{m.Name, &m.ReachKm, &m.SnrDb})
	}
	return needs
}

// UseSignal gives the scenario a Signal if it has none, and each format an SNR in place of its reach: the usual one
// for its name, or else the one that reaches as far. With false it does the reverse.
func (s *Scenario) UseSignal(on bool) {
	if on && s.Signal == nil {
		s.Signal = DefaultSignal()
	}
	model := s.noiseModel()
	if model == nil {
		model = noise.New(noise.Settings(*DefaultSignal()), 5000)
	}
	for _, n := range s.needs() {
		switch {
		case on && *n.snrDb == 0:
			*n.snrDb, *n.reachKm = n.usualSnrDb(model), 0
		case !on && *n.snrDb != 0:
			*n.snrDb, *n.reachKm = 0, times(max(1, model.ReachSpans(*n.snrDb)), model.SpanKm)
		}
	}
	if !on {
		s.Signal = nil
	}
}

func (n need) usualSnrDb(model *noise.Model) float64 {
	plain := strings.NewReplacer("-", "", " ", "").Replace
	for _, m := range UsualModulations() {
		if strings.EqualFold(plain(m.Name), plain(n.name)) || *n.reachKm == 0 && n.name == "" {
			return m.SnrDb
		}
	}
	if !(*n.reachKm > 0) {
		return UsualModulations()[0].SnrDb
	}
	amplifiers, perPsi := model.Line(*n.reachKm/model.SpanKm, model.SpanKm)
	return min(
		maxSnrDb,
		max(0.01, math.Floor(100*(-noise.Db(amplifiers+float64(perPsi*model.FullPsi))-model.MarginDb))/100),
	)
}

// noiseModel is nil without a Signal, or while that or the spectrum has a problem.
func (s *Scenario) noiseModel() *noise.Model {
	c := checker{Scenario: s, forLineRates: true}
	if c.object(topOf(s), "spectrum", "signal"); s.Signal == nil || len(c.problems) > 0 {
		return nil
	}
	return noise.New(noise.Settings(*s.Signal), float64(s.Spectrum.Slots)*s.Spectrum.SlotGHz)
}

// SignalQuality is that of a signal after some spans, with the whole band lit.
type SignalQuality struct {
	LaunchDbm float64
	// GsnrDb counts both kinds of noise, and the other two only one each.
	GsnrDb, AmplifierSnrDb, InterferenceSnrDb float64
}

// SignalAfter gives the quality after some whole spans, at a launch power or, with nil, at the best.
// exists is false without a Signal, or while that or the spectrum has a problem.
func (s *Scenario) SignalAfter(spans int, launchDbm *float64) (quality SignalQuality, exists bool) {
	if s.noiseModel() == nil {
		return quality, false
	}
	settings := noise.Settings(*s.Signal)
	settings.LaunchDbm = launchDbm
	model := noise.New(settings, float64(s.Spectrum.Slots)*s.Spectrum.SlotGHz)
	amplifiers, perPsi := model.Line(float64(spans), model.SpanKm)
	interference := float64(perPsi * model.FullPsi)
	return SignalQuality{
		model.Launch(),
		-noise.Db(amplifiers + interference),
		-noise.Db(amplifiers),
		-noise.Db(interference),
	}, true
}

// ReachKm is how far a format that needs this SNR gets, in whole spans with the whole band lit. exists is as for
// SignalAfter.
func (s *Scenario) ReachKm(snrDb float64) (km float64, exists bool) {
	model := s.noiseModel()
	if model == nil || !(snrDb > 0 && snrDb <= maxSnrDb) {
		return 0, false
	}
	return times(model.ReachSpans(snrDb), model.SpanKm), true
}

func (s *Scenario) actualNeighbours() bool {
	return s.Signal != nil && s.Signal.Neighbours == ActualNeighbours
}

const maxSnrDb = 60

func signalRows() []Setting {
	number := func(key, name, unit string, least, most float64, about string) Setting {
		return Setting{
			Path:         "signal." + key,
			Name:         name,
			Unit:         unit,
			Kind:         KindNumber,
			ChangesReach: true,
			limits:       between(least, most),
			About:        about,
		}
	}
	dispersion := number(
		"dispersionPsPerNmKm",
		"Dispersion",
		"ps/nm/km",
		-100,
		100,
		"More of it means less interference.",
	)
	dispersion.check = func(c *checker, at place) {
		if math.Abs(c.Signal.DispersionPsPerNmKm) < 0.01 {
			c.add(at.path, "cannot be 0, or within 0.01 of it: the noise model holds only for a fibre with dispersion")
		}
	}
	launch := number(
		"launchDbm",
		"Launch power",
		"dBm",
		-40,
		40,
		"That of a 32 GHz signal. Too little drowns in amplifier noise, and too much in interference.",
	)
	launch.Empty = "the best"
	headroom := number("headroomDb", "Headroom for later neighbours", "dB", 0, 30,
		"A new lightpath needs this much above its threshold, unless it would also pass with the whole band lit. "+
			"A request takes the narrowest format that works now. With no headroom, that can leave its signal so near the "+
			"threshold that its fibres take no new neighbour, and they block while nearly empty.")
	headroom.applies = func(s *Scenario, _ place) bool {
		return s.actualNeighbours() || s.Sweep != nil && s.Sweep.Setting == "signal.neighbours"
	}
	return []Setting{
		{
			Path:     "signal",
			Kind:     kindGroup,
			defaults: func(group reflect.Value) { group.Set(reflect.ValueOf(DefaultSignal())) },
		},
		number("spanKm", "Span", "km", 1, 500, "The longest distance between two amplifiers."),
		number(
			"lossDbPerKm",
			"Fibre loss",
			"dB/km",
			0.01,
			2,
			"An amplifier after each span makes up its loss, and adds noise.",
		),
		dispersion,
		number(
			"gammaPerWKm",
			"Nonlinearity",
			"/W/km",
			0.01,
			100,
			"The fibre's coefficient γ. More of it means more interference.",
		),
		number("noiseFigureDb", "Amplifier noise figure", "dB", 0, 30, ""),
		launch,
		number(
			"marginDb",
			"Required margin",
			"dB",
			0,
			30,
			"A stretch must have this much more than the SNR that its format needs.",
		),
		{Path: "signal.neighbours", Name: "Interference", Kind: KindChoice, ChangesReach: true, choices: named(
			Option{
				Key:   FullBand,
				Short: "a full band",
				Name:  "As if the whole band were lit",
				About: "The worst case. A link's noise is then a constant.",
			},
			Option{
				Key:   ActualNeighbours,
				Short: "actual neighbours",
				Name:  "From the lightpaths that are there",
				About: "Formats get further, but a new lightpath must not harm an old one. It is slower.",
			},
		)},
		headroom,
	}
}

func snrRow(path string) Setting {
	return Setting{
		Path: path, Name: "SNR needed", Unit: "dB", Kind: KindNumber, ChangesReach: true, limits: between(0, maxSnrDb),
		About:   "The least signal-to-noise ratio at which the receiver works.",
		applies: func(s *Scenario, _ place) bool { return s.Signal != nil },
		check: func(c *checker, at place) {
			if c.Signal == nil {
				c.add(at.path, `needs a fibre with amplifiers; add "signal": {} to the scenario, or give "reachKm"`)
			} else if at.value.IsZero() {
				c.add(
					at.path,
					`under "signal", each format needs an "snrDb" above 0, in place of "reachKm"; QPSK needs 6.73`,
				)
			}
		},
	}
}

func checkReach(c *checker, at place) {
	if c.Signal != nil {
		c.add(at.path, `under "signal" the reach follows from the noise; give "snrDb" in its place`)
	}
}

// FormatNames lists the names that the formats have, each once, in the order in which they first come.
func (s *Scenario) FormatNames() (names []string) {
	for _, n := range s.needs() {
		if !slices.Contains(names, n.name) {
			names = append(names, n.name)
		}
	}
	return names
}
