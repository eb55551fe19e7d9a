package ready

import (
	"cmp"
	"slices"
	"strings"

	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// Fibre is a ready fibre with several cores, or with several bands.
type Fibre struct {
	Name  string
	Cores *scenario.Cores // nil for the C and L bands
	// Slots replaces the scenario's, unless it is 0.
	Slots int
}

// Fibres lists the ready ones.
func Fibres() []Fibre {
	cores := func(count int, layout string) *scenario.Cores {
		c := scenario.DefaultCores()
		c.Count = count
		c.Layout = layout
		return c
	}
	return []Fibre{
		{Name: "3 cores in a ring", Cores: cores(3, scenario.RingOfCores)},
		{Name: "7 cores, hexagonal", Cores: cores(7, scenario.HexagonalCores)},
		{Name: "19 cores, hexagonal, of 320 slots each", Cores: cores(19, scenario.HexagonalCores), Slots: 320},
		{Name: "C and L bands"},
	}
}

// cAndL is 4 THz of the C band and 6 THz of the L band, in slots of this width.
func cAndL(slotGHz float64) []scenario.Band {
	slots := func(bandGHz float64) int { return int(max(1, min(bandGHz/max(slotGHz, 0.001), scenario.MaxSlots))) }
	return []scenario.Band{{Name: "C", Slots: slots(4000)}, {Name: "L", Slots: slots(6000), ReachFactor: 0.9}}
}

// Subject is the group of settings that the fibre switches on.
func (f Fibre) Subject() string {
	if f.Cores != nil {
		return "cores"
	}
	return "bands"
}

// Apply gives a scenario the fibre's cores or bands, and leaves the other of the two as it is.
func (f Fibre) Apply(s *scenario.Scenario) {
	if f.Cores == nil {
		s.Bands = cAndL(s.Spectrum.SlotGHz)
		return
	}
	s.Cores = new(*f.Cores)
	s.Spectrum.Slots = cmp.Or(f.Slots, s.Spectrum.Slots)
	GiveCrosstalkLimits(s)
}

// GiveCrosstalkLimits gives each format that has no limit the one for its modulation in the SNetS simulator's studies.
// A format with another name takes that of QPSK. Under a signal formats have no limits.
func GiveCrosstalkLimits(s *scenario.Scenario) {
	limitsDb := map[string]float64{"8qam": -23.23, "16qam": -25.57, "32qam": -28.59, "64qam": -31.36}
	for _, value := range s.Values() {
		format, isLimit := strings.CutSuffix(value.Field, ".crosstalkDb")
		if !isLimit || value.Text != "" {
			continue
		}
		name, _ := s.Get(format + ".name")
		modulation, _, _ := strings.Cut(
			strings.NewReplacer("-", "", " qam", "qam").Replace(strings.ToLower(name.Text)),
			" ",
		)
		_ = s.Set(value.Field, wording.Plain(cmp.Or(limitsDb[modulation], -19.03))) // it takes any number
	}
}

// coreSweeps ask what more cores gain, and what their coupling costs.
func coreSweeps(s *scenario.Scenario, algorithm scenario.Algorithm) []Sweep {
	algorithms := []scenario.Algorithm{algorithm}
	count := Sweep{
		Question: "Load carried against the number of cores", Setting: "cores.count",
		Algorithms: algorithms, Subjects: []string{"cores"}, Carried: true,
	}
	coupling := Sweep{
		Question: "Load carried against the coupling between cores", Setting: "cores.crosstalkDbPerKm",
		Algorithms: algorithms, Carried: true,
	}
	if !s.Cores.Coupled() {
		coupling.Fibre = &Fibres()[0]
	}
	if !s.Cores.Coupled() && s.Signal == nil {
		// With reaches in km, those and not crosstalk would choose the formats.
		rate := scenario.SignalRateTable().Rates[2]
		rate.Formats = slices.DeleteFunc(rate.Formats, func(f scenario.Format) bool { return f.Name == "BPSK" })
		for i := range rate.Formats {
			rate.Formats[i].SnrDb = 0
		}
		coupling.Rates = []scenario.Rate{rate}
		coupling.RatesAbout = "400 Gb/s from QPSK to 64-QAM, limited only by crosstalk"
	}
	return []Sweep{count, coupling}
}
