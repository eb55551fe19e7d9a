package experiment

import (
	"math"

	"eonlab/engine/sim"
)

// Measure is one figure of a replication.
type Measure struct {
	Key   string // its CSV column
	Short string
	Name  string // spelled out
	About string
	Unit  string // empty for a share or a plain count
	Share bool   // a fraction from 0 to 1
	// Of computes it. It is NaN where there is nothing to divide by.
	Of func(*sim.Result) float64
}

func ratio[N int64 | float64](part N, whole int64) float64 {
	if whole == 0 {
		return math.NaN()
	}
	return float64(part) / float64(whole)
}

// Measures lists the measures of every run, BBP first.
func Measures() []Measure {
	return []Measure{
		{
			"bbp", "BBP", "bandwidth blocking probability", "Blocked width over requested width.", "", true,
			func(r *sim.Result) float64 { return ratio(r.BlockedSlots, r.RequestedSlots) },
		},
		{
			"blocking", "Blocking", "request blocking", "Blocked requests over all requests.", "", true,
			func(r *sim.Result) float64 { return ratio(r.Blocked, r.Requests) },
		},
		{
			"sfr", "SFR", "spectrum fragmentation ratio", "The share of slots in free runs too short for any request.", "", true,
			func(r *sim.Result) float64 { return r.SFR },
		},
		{
			"us_per_request", "Time", "time per request", "The paper's average computation time. It depends on the machine.", "µs", false,
			func(r *sim.Result) float64 { return ratio(r.Nanoseconds, r.Served) / 1000 },
		},
		{
			"labels_per_request", "Labels", "labels expanded per request", "Partial paths extended: the router's effort, free of timing noise.", "", false,
			func(r *sim.Result) float64 { return ratio(r.Labels, r.Requests) },
		},
		{
			"utilisation", "Use", "share of slots in use", "Slots in use over all slots of all fibres.", "", true,
			func(r *sim.Result) float64 { return r.Utilisation },
		},
		{
			"mean_hops", "Hops", "mean hops of a lightpath", "Links per accepted lightpath.", "", false,
			func(r *sim.Result) float64 { return ratio(r.Hops, r.Requests-r.Blocked) },
		},
		{
			"mean_km", "Length", "mean length of a lightpath", "Length per accepted lightpath.", "km", false,
			func(r *sim.Result) float64 { return ratio(r.Km, r.Requests-r.Blocked) },
		},
	}
}

// FindMeasure returns the one of Measures that has that key.
func FindMeasure(key string) (Measure, bool) {
	for _, measure := range Measures() {
		if measure.Key == key {
			return measure, true
		}
	}
	return Measure{}, false
}

// countAt tolerates a stored result with a list too short.
func countAt(counts []int64, position int) int64 {
	if position >= len(counts) {
		return 0
	}
	return counts[position]
}

// BlockingOfRate is the share of one rate's requests that were blocked. rate is a position in Scenario.LineRates.
func BlockingOfRate(rate int) Measure {
	return Measure{Share: true, Of: func(r *sim.Result) float64 {
		return ratio(countAt(r.BlockedByRate, rate), countAt(r.RequestsByRate, rate))
	}}
}

// BlockingByCause is the share of all requests that were blocked for one cause.
func BlockingByCause(cause sim.Cause) Measure {
	return Measure{Share: true, Of: func(r *sim.Result) float64 { return ratio(countAt(r.BlockedByCause, int(cause)), r.Requests) }}
}
