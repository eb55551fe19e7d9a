package experiment

import (
	"eonlab/engine/internal/sums"
	"eonlab/engine/sim"
)

// Measures is the table of measures, BBP first. The CSV, the page's menus and Help follow from it.
// A new one goes at the end, as its columns do.
func Measures() []Measure {
	return []Measure{
		{
			Key: "bbp", Short: "BBP", Name: "bandwidth blocking probability", About: "Blocked width over requested width.", Share: true, blocking: true,
			Of: func(r *sim.Result) float64 { return ratio(r.BlockedSlots, r.RequestedSlots) },
		},
		{
			Key: "blocking", Short: "Blocking", Name: "request blocking", About: "Blocked requests over all requests.", Share: true, blocking: true,
			Of: func(r *sim.Result) float64 { return ratio(r.Blocked, r.Requests) },
		},
		{
			Key: "sfr", Short: "SFR", Name: "spectrum fragmentation ratio", About: "The share of slots in free runs too short for any request.", Share: true,
			Of: func(r *sim.Result) float64 { return r.SFR },
		},
		{
			Key: "us_per_request", Short: "Time", Name: "time per request", About: "The paper's average computation time. It depends on the machine.", Unit: "µs",
			Of: func(r *sim.Result) float64 { return ratio(r.Nanoseconds, r.Served) / 1000 },
		},
		{
			Key: "labels_per_request", Short: "Labels", Name: "labels expanded per request", About: "Partial paths extended: the router's effort, free of timing noise.",
			Of: func(r *sim.Result) float64 { return ratio(r.Labels, r.Requests) },
		},
		{
			Key: "utilisation", Short: "Use", Name: "share of slots in use", About: "Slots in use over all slots of all fibres.", Share: true,
			Of: func(r *sim.Result) float64 { return r.Utilisation },
		},
		{
			Key: "mean_hops", Short: "Hops", Name: "mean hops of a lightpath", About: "Links per accepted lightpath.",
			Of: func(r *sim.Result) float64 { return ratio(r.Hops, r.Requests-r.Blocked) },
		},
		{
			Key: "mean_km", Short: "Length", Name: "mean length of a lightpath", About: "Length per accepted lightpath.", Unit: "km",
			Of: func(r *sim.Result) float64 { return ratio(r.Km, r.Requests-r.Blocked) },
		},
		{
			Key: "unreachable_share", Short: "Out of reach", Name: "share of requests out of reach", Share: true,
			About: "Requests that no path was within reach of, as first drawn, whether they were then drawn again or blocked.",
			Of:    func(r *sim.Result) float64 { return ratio(sum(r, sums.Unreachable), r.Requests) },
		},
		{
			Key: "offered_tbps", Short: "Offered", Name: "traffic offered", Unit: "Tb/s",
			About: "The traffic that would be up if no request were blocked, after any drawing again.",
			Of:    func(r *sim.Result) float64 { return sum(r, sums.OfferedGbps) / 1000 },
		},
		{
			Key: "carried_tbps", Short: "Carried", Name: "traffic carried", Unit: "Tb/s", About: "The part of the traffic offered that was accepted.",
			Of: func(r *sim.Result) float64 { return sum(r, sums.CarriedGbps) / 1000 },
		},
	}
}
