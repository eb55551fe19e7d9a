package ready

import "eonlab/engine/scenario"

// BenchmarkSettings says what ForBenchmark does.
const BenchmarkSettings = "As in the benchmarks, each direction has its own fibre, with 1,000 slots, no guard and no " +
	"regenerators."

// ForBenchmark gives a scenario the rules of routing and wavelength assignment, under which the benchmarks' published
// values hold.
func ForBenchmark(s *scenario.Scenario) {
	// The largest instances need some hundreds of wavelengths.
	const slots = 1000
	s.Fibres = scenario.PerDirectionFibres
	s.Spectrum = scenario.Spectrum{Slots: slots, SlotGHz: s.Spectrum.SlotGHz}
	s.Regenerators = scenario.Regenerators{}
	s.Sweep = nil
}
