package scenario

import (
	"math"
	"slices"

	"eonlab/internal/wording"
	"eonlab/topologies"
)

// settingRows is the table of settings. A group comes before the settings within it.
func settingRows() []Setting {
	return slices.Concat(
		networkRows(), coreRows(), bandRows(), regeneratorRows(),
		rateRows(), costRows("rates[].formats[]"), costRows("elastic.modulations[]"),
		crosstalkRow("rates[].formats[]"), crosstalkRow("elastic.modulations[]"),
		signalRows(),
		transponderRows(),
		trafficRows(), sizeRows(),
		algorithmRows(), groomingRows(),
		failureRows(), runRows(), sweepRows(),
	)
}

func documentRow() Setting { return Setting{Kind: kindGroup, parsed: parsedDocument} }

func named(options ...Option) func() []Option { return func() []Option { return options } }

func networkRows() []Setting {
	return []Setting{
		{Path: "version", Name: "Version", Kind: KindWhole, Cosmetic: true, limits: between(1, Version)},
		{Path: "title", Name: "Title", Cosmetic: true, Empty: "none"},
		{Path: "notes", Name: "Notes", Cosmetic: true, Empty: "none", read: readNotes, limits: between(0, 20_000)},
		{
			Path: "network", Name: "Network", Kind: KindTable, ChangesReach: true,
			choices: builtinNetworks, read: readNetwork, check: checkNetwork, get: getNetwork, set: setNetwork,
		},
		{Path: "fibres", Name: "Fibres per link", Kind: KindChoice, choices: named(
			Option{Key: SharedFibres, Name: "One, shared by both directions"},
			Option{Key: PerDirectionFibres, Name: "Two, one for each direction"},
		)},

		{Path: "spectrum", Kind: kindGroup},
		{
			Path: "spectrum.slots", Name: "Slots per fibre", Kind: KindWhole, limits: between(1, MaxSlots),
			applies: hasOneBand,
		},
		{Path: "spectrum.slotGHz", Name: "Slot", Unit: "GHz", Kind: KindNumber, limits: positive},
		{Path: "spectrum.guardSlots", Name: "Guard slots", Kind: KindWhole, limits: between(0, MaxSlots)},
		{
			Path:    "spectrum.gridGHz",
			Name:    "Slot, on the same band",
			Unit:    "GHz",
			Kind:    KindNumber,
			set:     setGrid,
			applies: hasOneBand,
			get:     func(s *Scenario, _ place) string { return wording.Plain(s.Spectrum.SlotGHz) },
			About: "The band stays as wide as it is, so wider slots are fewer. 50 GHz is the fixed grid, and 12.5 " +
				"GHz the flexible one.",
		},
	}
}

func builtinNetworks() (options []Option) {
	for _, builtin := range topologies.Builtins() {
		options = append(options, Option{Key: builtin.Name, Name: builtin.Title, About: builtin.Source})
	}
	return options
}

func rateRows() []Setting {
	reach := func(path string) Setting {
		return Setting{
			Path:         path,
			Name:         "Reach",
			Unit:         "km",
			Kind:         KindNumber,
			Empty:        "unlimited",
			ChangesReach: true,
			limits:       positive,
			About:        "How far the signal gets without a regenerator.",
			check:        checkReach,
			applies:      func(s *Scenario, _ place) bool { return s.Signal == nil },
		}
	}
	return slices.Concat([]Setting{
		{
			Path:    "rates",
			Kind:    kindGroup,
			entry:   "rate",
			limits:  between(1, MaxRates),
			check:   checkRates,
			owner:   rateName,
			applies: func(s *Scenario, _ place) bool { return s.Elastic == nil },
		},
		{Path: "rates[].gbps", Name: "Line rate", Unit: "Gb/s", Kind: KindNumber, required: true, limits: positive},
		{
			Path: "rates[].weight", Name: "Weight", Kind: KindNumber, Empty: "1", limits: notNegative,
			About:   "How often this rate is asked for, relative to the others.",
			applies: func(s *Scenario, _ place) bool { return len(s.Traffic.Sizes) == 0 },
		},
		{
			Path:     "rates[].formats",
			Kind:     kindGroup,
			required: true,
			entry:    "format",
			limits:   between(1, maxFormats),
			owner:    formatName,
		},
		{Path: "rates[].formats[].name", Name: "Name", Cosmetic: true, Empty: "none"},
		{
			Path:     "rates[].formats[].widthGHz",
			Name:     "Width",
			Unit:     "GHz",
			Kind:     KindNumber,
			required: true,
			limits:   positive,
		},
		reach("rates[].formats[].reachKm"),
		snrRow("rates[].formats[].snrDb"),
	}, elasticRateRows(), []Setting{
		{
			Path:     "elastic.modulations",
			Kind:     kindGroup,
			required: true,
			entry:    "modulation",
			limits:   between(1, maxFormats),
			owner:    modulationName,
		},
		{Path: "elastic.modulations[].name", Name: "Name", Cosmetic: true, Empty: "none"},
		{
			Path:     "elastic.modulations[].bitsPerHz",
			Name:     "Spectral efficiency",
			Unit:     "b/s/Hz",
			Kind:     KindNumber,
			required: true,
			limits:   positive,
		},
		reach("elastic.modulations[].reachKm"),
		snrRow("elastic.modulations[].snrDb"),

		{
			Path:         "reachFactor",
			Name:         "Factor on all reaches",
			Kind:         KindNumber,
			ChangesReach: true,
			applies:      hasAReach,
			set:          scaleReaches,
			get:          func(*Scenario, place) string { return "1" },
			About:        "Every reach is multiplied by it.",
		},
	})
}

func trafficRows() []Setting {
	return []Setting{
		{Path: "traffic", Kind: kindGroup},
		{
			Path:   "traffic.loads",
			Name:   "Loads",
			Unit:   "Erlang",
			Kind:   KindNumbers,
			entry:  "load",
			limits: between(1, MaxLoads),
			check:  checkLoads,
			About:  "A load is the mean number of lightpaths that would be up if none were blocked.",
		},
		{Path: "traffic.unreachable", Name: "When a request is out of reach", Kind: KindChoice, choices: named(
			Option{
				Key:   Redraw,
				Name:  "Draw its rate and node pair again",
				About: "As we read the paper. Rates with a short reach become rare.",
			},
			Option{
				Key:   RedrawPair,
				Name:  "Keep its rate, and draw another pair",
				About: "Rates with a short reach crowd onto near pairs.",
			},
			Option{Key: Block, Name: "Count it as blocked", About: "Blocking then has a floor at any load."},
		)},
		{
			Path: "traffic.truncateHolding", Name: "Truncate holding times at twice the mean", Kind: KindFlag,
			About: "As the DeepRMSA benchmark does. Only 69% of the stated load is then offered.",
		},
		incrementalRow(),
		{
			Path:  "traffic.matrix",
			Name:  "Node pairs",
			Kind:  KindTable,
			Empty: "all equally likely",
			fixed: true,
			read:  readMatrix,
			check: checkMatrix,
			get:   getMatrix,
		},
	}
}

func algorithmRows() []Setting {
	uses := func(part func(a Algorithm) bool) func(*Scenario, place) bool {
		return func(s *Scenario, at place) bool { return part(s.Algorithms[at.position]) }
	}
	return []Setting{
		{
			Path:   "algorithms",
			Kind:   kindGroup,
			entry:  "algorithm",
			limits: between(1, MaxAlgorithms),
			check:  checkAlgorithms,
			parsed: parsedAlgorithm,
			owner:  func(s *Scenario, at place) string { return s.Labels()[at.position] },
		},
		{Path: "algorithms[].name", Name: "Name", Cosmetic: true, Empty: "none"},
		{
			Path:    "algorithms[].routing",
			Name:    "Routing",
			Kind:    KindChoice,
			choices: everyRouting,
			changed: changedRouting,
		},
		scriptRow(),
		{
			Path:    "algorithms[].cost",
			Name:    "Link cost",
			Kind:    KindRule,
			choices: Costs,
			applies: uses(Algorithm.usesCost),
			About:   "The path with the lowest sum over its fibres wins.",
		},
		{
			Path:    "algorithms[].assignment",
			Name:    "Spectrum assignment",
			Kind:    KindRule,
			choices: Assignments,
			applies: uses(Algorithm.usesAssignment),
			About:   "The free block with the lowest value wins.",
		},
		choiceRow(),
		{
			Path:    "algorithms[].k",
			Name:    "Paths per pair (k)",
			Kind:    KindWhole,
			Empty:   "3",
			limits:  between(1, MaxK),
			applies: uses(Algorithm.usesK),
		},
		{
			Path:    "algorithms[].segmentsGHz",
			Name:    "Segments",
			Unit:    "GHz",
			Kind:    KindNumbers,
			Empty:   "in proportion to the widths",
			entry:   "segment",
			limits:  between(0, MaxSlots),
			applies: uses(Algorithm.usesSegments),
			About:   "One for each width, narrowest first. Left empty, they are in proportion to the widths.",
		},
		{
			Path:    "algorithms[].bySpectrum",
			Name:    "Order the paths by the spectrum that they use",
			Kind:    KindFlag,
			applies: uses(Algorithm.ordersPaths),
			About:   "A path uses its links times the width of the format that reaches along it.",
		},
		{
			Path:    "algorithms[].lowestSlot",
			Name:    "Take the path with the lowest free block",
			Kind:    KindFlag,
			applies: uses(Algorithm.ordersPaths),
			About:   "It looks at all k paths, and does not stop at the first that is feasible.",
		},
		{
			Path: "algorithms[].departures", Name: "Know when lightpaths leave", Kind: KindFlag,
			applies: uses(Algorithm.takesDepartures),
			About:   "It is told each request's holding time, which the paper's model does not assume.",
		},
		protectionRow(),
		disjointRow(),
		{
			Path:  "algorithms[].defragment",
			Name:  "Move lightpaths to make room",
			Kind:  KindFlag,
			check: checkDefragment,
			About: "A yardstick: when a request would be blocked, a few live lightpaths may be moved, at no cost.",
		},
		{
			Path: "algorithms[].repack",
			Name: "Place everything afresh to make room",
			Kind: KindFlag,
			About: "A published estimate of capacity: when a request would be blocked, all lightpaths are placed " +
				"again, largest first. It is slow.",
		},
	}
}

func runRows() []Setting {
	return []Setting{
		{Path: "run", Kind: kindGroup},
		{
			Path:    "run.requests",
			Name:    "Requests per replication",
			Kind:    KindWhole,
			limits:  between(1, MaxRequests),
			applies: requestsLeave,
		},
		{
			Path:   "run.replications",
			Name:   "Replications",
			Kind:   KindWhole,
			limits: between(1, MaxReplications),
			fixed:  true,
			About:  "A replication is one simulation, with its own random requests. More of them narrow the intervals.",
		},
		{
			Path:   "run.seed",
			Name:   "Seed",
			Kind:   KindWhole,
			limits: between(math.Inf(-1), math.Inf(1)),
			About:  "The same seed gives the same figures.",
		},
		{
			Path:  "run.causes",
			Name:  "Find why each request is blocked",
			Kind:  KindFlag,
			fixed: true,
			About: "It takes extra searches, so the run is slower.",
		},
		{
			Path: "run.details", Name: "Measure fragmentation and spectral efficiency", Kind: KindFlag, fixed: true,
			About: "External fragmentation and Shannon entropy, besides SFR. The run is slower.",
		},
	}
}
