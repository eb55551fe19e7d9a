package experiment

import (
	"slices"
	"strconv"
	"strings"

	"eonlab/engine/internal/sums"
	"eonlab/engine/scenario"
)

const corePrefix, bandPrefix = "use_of_core_", "use_of_band_"

// RangeMeasures lists the use of each core, and then of each band, that any of some scenarios has. It ignores sweeps.
func RangeMeasures(scenarios ...*scenario.Scenario) (measures []Measure) {
	cores := 0
	var bands []string
	for _, s := range scenarios {
		if s.Cores != nil {
			ranges := s.Ranges()
			cores = max(cores, ranges[len(ranges)-1].Core+1)
		}
		for band := range s.Bands {
			if !slices.Contains(bands, s.BandName(band)) {
				bands = append(bands, s.BandName(band))
			}
		}
	}
	for core := range cores {
		measures = append(measures, useOfCore(core))
	}
	for _, name := range bands {
		measures = append(measures, useOfBand(name))
	}
	return measures
}

func useOfCore(core int) Measure {
	number := strconv.Itoa(core)
	return Measure{
		Key: corePrefix + number, Short: "Core " + number, Name: "share of core " + number + " in use", Share: true,
		About: "The slots in use in one core, over its slots in all fibres.",
		Of:    summed(sums.UseOfCore(core)),
	}
}

func useOfBand(name string) Measure {
	return Measure{
		Key: bandPrefix + name, Short: "Band " + name, Name: "share of band " + name + " in use", Share: true,
		About: "The slots in use in one band, over its slots in all cores and fibres.",
		Of:    summed(sums.UseOfBand(name)),
	}
}

func findRangeMeasure(key string) (Measure, bool) {
	if name, ok := strings.CutPrefix(key, bandPrefix); ok {
		return useOfBand(name), true
	}
	number, ok := strings.CutPrefix(key, corePrefix)
	core, err := strconv.Atoi(number)
	if !ok || err != nil {
		return Measure{}, false
	}
	return useOfCore(core), true
}
