package experiment

import (
	"math"
	"slices"

	"eonlab/engine/internal/sums"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// Measures is the table of measures, BBP first. The CSV, the page's menus, its findings and Help follow from it.
// A new one goes at the end, as its columns do.
func Measures() []Measure {
	return []Measure{
		{
			Key: "bbp", Short: "BBP", Name: "bandwidth blocking probability", Share: true,
			blocking: true,
			About: "BBP is blocked slots over requested slots, as in the paper. " +
				"What most papers call bandwidth blocking is Gb/s blocking.",
			Of: func(r *sim.Result) float64 { return ratio(r.BlockedSlots, r.RequestedSlots) },
		},
		{
			Key: "blocking", Short: "Blocking", Name: "request blocking", Share: true,
			blocking: true,
			About:    "Blocked requests over all requests.",
			Of:       func(r *sim.Result) float64 { return ratio(r.Blocked, r.Requests) },
		},
		{
			Key: "sfr", Short: "SFR", Name: "spectrum fragmentation ratio", Share: true,
			better: lower,
			About:  "The share of slots in free runs too short for any request.",
			Of:     func(r *sim.Result) float64 { return r.SFR },
		},
		{
			Key: "us_per_request", Short: "Time", Name: "time per request", Unit: "µs",
			better: lower,
			About:  "The paper's average computation time. It depends on the machine.",
			Of:     func(r *sim.Result) float64 { return ratio(r.Nanoseconds, r.Served) / 1000 },
		},
		{
			Key: "labels_per_request", Short: "Labels", Name: "labels expanded per request",
			better: lower,
			About:  "Partial paths extended: the router's effort, free of timing noise.",
			Of:     func(r *sim.Result) float64 { return ratio(r.Labels, r.Requests) },
		},
		{
			Key: "utilisation", Short: "Use", Name: "share of slots in use", Share: true,
			About: "Slots in use over all slots of all fibres.",
			Of:    func(r *sim.Result) float64 { return r.Utilisation },
		},
		{
			Key: "mean_hops", Short: "Hops", Name: "mean hops of a lightpath",
			ofAccepted: true,
			About:      "Links per accepted lightpath.",
			Of:         func(r *sim.Result) float64 { return ratio(r.Hops, r.Requests-r.Blocked) },
		},
		{
			Key: "mean_km", Short: "Length", Name: "mean length of a lightpath", Unit: "km",
			ofAccepted: true,
			About:      "Length per accepted lightpath.",
			Of:         func(r *sim.Result) float64 { return ratio(r.Km, r.Requests-r.Blocked) },
		},
		{
			Key: "unreachable_share", Short: "Out of reach", Name: "share of requests out of reach", Share: true,
			About: "Requests that no path was within reach of, as first drawn, " +
				"whether they were then drawn again or blocked.",
			Of: func(r *sim.Result) float64 { return ratio(sum(r, sums.Unreachable), r.Requests) },
		},
		{
			Key: "offered_tbps", Short: "Offered", Name: "traffic offered", Unit: "Tb/s",
			About: "The traffic that would be up if no request were blocked, after any drawing again.",
			Of:    func(r *sim.Result) float64 { return sum(r, sums.OfferedGbps) / 1000 },
		},
		{
			Key: "carried_tbps", Short: "Carried", Name: "traffic carried", Unit: "Tb/s",
			better: higher,
			About:  "The part of the traffic offered that was accepted.",
			Of:     func(r *sim.Result) float64 { return sum(r, sums.CarriedGbps) / 1000 },
		},
		{
			Key: "moves_per_request", Short: "Moves", Name: "connections moved per request",
			applies: rearranges, better: lower,
			About: "Live connections that were placed elsewhere to make room, over all requests.",
			Of:    func(r *sim.Result) float64 { return ratio(sum(r, sums.Moves), r.Requests) },
		},
		{
			Key: "mean_gsnr_db", Short: "GSNR", Name: "mean GSNR of a connection", Unit: "dB",
			applies: hasSignal, better: higher, ofAccepted: true,
			About: "The generalised signal-to-noise ratio of an accepted connection's weakest stretch, when it is " +
				"set up.",
			Of: perAccepted(sums.GsnrDb),
		},
		{
			Key: "mean_margin_db", Short: "Margin", Name: "mean margin of a connection", Unit: "dB",
			applies: hasSignal, better: higher, ofAccepted: true,
			About: "That GSNR, less the SNR that its format needs. It is never below the required margin.",
			Of:    perAccepted(sums.MarginDb),
		},
		{
			Key: "mean_regenerations", Short: "Regenerations", Name: "regenerations per connection",
			applies: countsRegenerations, better: lower, ofAccepted: true,
			About: "Those of an accepted connection's working path.",
			Of:    perAccepted(sums.Regenerations),
		},
		{
			Key: "backup_per_working", Short: "Backup", Name: "backup slots per working slot",
			applies: hasBackups, better: lower, ofAccepted: true,
			About: "The slots that backups hold, over those that working paths hold. A shared slot counts once.",
			Of:    func(r *sim.Result) float64 { return sum(r, sums.BackupSlots) / sum(r, sums.WorkingSlots) },
		},
		Measure{
			Key: "availability", Short: "Availability", Name: "availability of a connection", Share: true,
			applies: hasFailures, better: higher, ofAccepted: true,
			About: "The share of their time that accepted connections had a path. Blocked requests do not count.",
		}.ofDowntime(func(share float64) float64 { return 1 - share }),
		Measure{
			Key: "availability_nines", Short: "Nines", Name: "availability in nines",
			applies: hasFailures, better: higher, ofAccepted: true,
			About: "3 is 99.9%, and 5 is 99.999%. It has no value if no connection was ever down.",
		}.ofDowntime(nines),
		Measure{
			Key: "downtime_minutes", Short: "Downtime", Name: "downtime of a connection in a year", Unit: "min",
			applies: hasFailures, better: lower, ofAccepted: true,
			About: "The time that a connection which lasted a year would be down, on average.",
		}.ofDowntime(func(share float64) float64 { return share * 365 * 24 * 60 }),
		{
			Key: "survived_share", Short: "Survived", Name: "share of hit connections that carried on", Share: true,
			applies: hasFailures, better: higher, ofAccepted: true,
			About: "Of the connections whose traffic was on a link when it was cut, those that had another path " +
				"at once.",
			Of: func(r *sim.Result) float64 { return sum(r, sums.Survived) / sum(r, sums.Hit) },
		},
		{
			Key: "gbps_blocking", Short: "Gb/s blocking", Name: "Gb/s blocking", Share: true,
			blocking: true,
			About: "Gb/s blocking is blocked Gb/s over offered Gb/s, which most papers call bandwidth blocking. " +
				"BBP weighs slots instead.",
			Of: func(r *sim.Result) float64 { return 1 - sum(r, sums.CarriedGbps)/sum(r, sums.OfferedGbps) },
		},
		{
			Key: "latency_ms", Short: "Latency", Name: "mean latency of a request", Unit: "ms",
			better: lower, ofAccepted: true,
			About: "One way along the working path, at 5 µs per km of fibre. Equipment adds none.",
			Of:    func(r *sim.Result) float64 { return ratio(r.Km, r.Requests-r.Blocked) / KmPerMillisecond },
		},
		{
			Key: "slot_links", Short: "Slot-links", Name: "slot-links in use",
			About: "The slots in use, summed over all fibres. A block of 4 slots on 3 links is 12 slot-links.",
			Of:    summed(sums.SlotLinks),
		},
		{
			Key: "external_fragmentation", Short: "External", Name: "external fragmentation", Share: true,
			needsDetails: true, better: lower,
			About: "1 − the longest free run over the free slots, as a mean over the fibres.",
			Of:    summed(sums.ExternalFragmentation),
		},
		{
			Key: "entropy", Short: "Entropy", Name: "Shannon entropy of the free slots",
			needsDetails: true, better: lower,
			About: "The sum of −p ln p over a fibre’s free runs, where p is a run’s share of its slots, " +
				"as a mean over the fibres.",
			Of: summed(sums.Entropy),
		},
		{
			Key: "spectral_efficiency", Short: "Efficiency", Name: "spectral efficiency", Unit: "b/s/Hz",
			needsDetails: true, better: higher, ofAccepted: true,
			About: "The Gb/s that the fibres carry, over the GHz in use on them, guard slots and backups included.",
			Of:    summed(sums.SpectralEfficiency),
		},
		carriedAt("first_block", "the first block", sums.AtFirstBlock),
		carriedAt("1pct_bbp", "1% BBP", sums.AtPercentOfSlots),
		carriedAt("1pct_gbps_blocking", "1% Gb/s blocking", sums.AtPercentOfGbps),
		carriedAt("1pct_blocking", "1% request blocking", sums.AtPercentOfRequests),
		{
			Key: "lightpaths", Short: "Lightpaths", Name: "number of live lightpaths",
			applies: countsEquipment, better: lower, ofAccepted: true,
			About: "Each regeneration and each dedicated backup counts as one more.",
			Of:    summed(sums.LiveLightpaths),
		},
		{
			Key: "cost", Short: "Cost", Name: "cost of the transponders",
			applies: countsEquipment, better: lower, ofAccepted: true,
			About: "The cost of the live lightpaths’ formats, summed, with regenerations and dedicated backups.",
			Of:    summed(sums.Cost),
		},
		{
			Key: "watts", Short: "Power", Name: "power of the transponders", Unit: "W",
			applies: countsEquipment, better: lower, ofAccepted: true,
			About: "The power of the live lightpaths’ formats, summed, with regenerations and dedicated backups.",
			Of:    summed(sums.Watts),
		},
		{
			Key: "cost_per_tbps", Short: "Cost per Tb/s", Name: "cost per Tb/s carried",
			applies: countsEquipment, better: lower, ofAccepted: true,
			About: "The cost of the transponders over the traffic of the live requests.",
			Of:    quotient(sums.Cost, sums.LiveGbps, 1000),
		},
		{
			Key: "fill", Short: "Fill", Name: "fill of the lightpaths", Share: true,
			applies: countsEquipment, better: higher, ofAccepted: true,
			About: "The share of the live lightpaths’ Gb/s that requests use.",
			Of:    quotient(sums.FilledGbps, sums.LitGbps, 1),
		},
		{
			Key: "groomed_share", Short: "Groomed", Name: "share of requests groomed", Share: true,
			applies: grooms, ofAccepted: true,
			About: "Of the accepted requests, those that rode live lightpaths and needed no new one.",
			Of:    perAccepted(sums.Groomed),
		},
		{
			Key: "lightpaths_per_request", Short: "Ridden", Name: "lightpaths ridden per request",
			applies: countsEquipment, ofAccepted: true,
			About: "It is over 1 where requests are split, or ride a chain of lightpaths.",
			Of:    perAccepted(sums.Ridden),
		},
	}
}

// carriedAt is the traffic that a network which fills has taken by some moment.
func carriedAt(key, moment, sumKey string) Measure {
	return Measure{
		Key: "tbps_at_" + key, Short: "At " + moment, Name: "traffic carried at " + moment, Unit: "Tb/s",
		applies: isIncremental, better: higher, needsAll: true,
		About: "Where requests never leave. It has a value only once every replication has come that far.",
		Of:    func(r *sim.Result) float64 { return sum(r, sumKey) / 1000 },
	}
}

func summed(key string) func(*sim.Result) float64 {
	return func(r *sim.Result) float64 { return sum(r, key) }
}

// quotient is NaN where there is nothing to divide by.
func quotient(part, whole string, factor float64) func(*sim.Result) float64 {
	return func(r *sim.Result) float64 {
		if sum(r, whole) == 0 {
			return math.NaN()
		}
		return factor * sum(r, part) / sum(r, whole)
	}
}

// KmPerMillisecond is the speed of light in fibre.
const KmPerMillisecond = 200

func perAccepted(key string) func(*sim.Result) float64 {
	return func(r *sim.Result) float64 { return ratio(sum(r, key), r.Requests-r.Blocked) }
}

func isIncremental(s *scenario.Scenario) bool       { return s.Traffic.Incremental }
func hasSignal(s *scenario.Scenario) bool           { return s.Signal != nil }
func hasFailures(s *scenario.Scenario) bool         { return s.Failures != nil }
func countsRegenerations(s *scenario.Scenario) bool { return s.Regenerators.ByStretch() }
func hasBackups(s *scenario.Scenario) bool {
	return slices.ContainsFunc(s.Algorithms, scenario.Algorithm.HasBackup)
}

func countsEquipment(s *scenario.Scenario) bool { return s.CountsEquipment() }

func grooms(s *scenario.Scenario) bool {
	return slices.ContainsFunc(s.Algorithms, scenario.Algorithm.Grooms)
}

func rearranges(s *scenario.Scenario) bool {
	return slices.ContainsFunc(s.Algorithms, func(a scenario.Algorithm) bool { return a.Defragment || a.Repack })
}
