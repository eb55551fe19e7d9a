package study

import "eonlab/engine/scenario"

const (
	usnet = "usnet"
	mesh  = "mesh15"

	bbp, sfr, blocking, duration = "bbp", "sfr", "blocking", "us_per_request"
	downtime                     = "downtime_minutes"
)

var (
	mhr   = scenario.Algorithm{Routing: "sfps", Cost: "mhr", Assignment: "ff"}
	mir   = scenario.Algorithm{Routing: "sfps", Cost: "mir", Assignment: "ff"}
	ff    = scenario.Algorithm{Routing: "sfps", Cost: "lbr", Assignment: "ff"}
	fs    = scenario.Algorithm{Routing: "sfps", Cost: "lbr", Assignment: "fs"}
	as    = scenario.Algorithm{Routing: "sfps", Cost: "lbr", Assignment: "as"}
	spv   = scenario.Algorithm{Routing: "spv", Cost: "lbr", Assignment: "ff"}
	msp   = scenario.Algorithm{Routing: "msp", Cost: "lbr", Assignment: "ff"}
	ksp   = scenario.Algorithm{Routing: "ksp", Cost: "km", Assignment: "ff"}
	ksp5  = scenario.Algorithm{Routing: "ksp", Cost: "km", Assignment: "ff", K: 5}
	joint = scenario.Algorithm{Routing: "joint"}
	pool  = scenario.Algorithm{Routing: "sfps", Cost: "lbr", Assignment: "pool"}

	unprotected = protectedBy("", "No protection")
	restored    = protectedBy(scenario.Restoration, "Restoration")
	dedicated   = protectedBy(scenario.DedicatedProtection, "Dedicated")
	shared      = protectedBy(scenario.SharedProtection, "Shared")

	paperNetworks = []string{usnet, mesh}
	everyReading  = []string{scenario.Redraw, scenario.RedrawPair, scenario.Block}

	// Two light loads, two medium and two heavy. On USNET the heavy ones begin where the paper's do.
	paperLoads = map[string][]float64{usnet: {550, 600, 650, 700, 850, 1000}, mesh: {450, 500, 550, 600, 750, 900}}
	// With a fourth width, blocking begins at a lighter load.
	fourWidthLoads = map[string][]float64{usnet: {350, 450, 550, 700, 850}, mesh: {300, 400, 500, 600, 750}}
	// Close together, since each algorithm's 0.1% must lie between two loads that both block.
	jointLoads = map[string][]float64{
		usnet: {525, 560, 600, 640, 700, 750, 800}, mesh: {440, 470, 500, 530, 570, 625, 700},
	}
	// The published load stands in the middle.
	benchmarkLoads = map[string][]float64{"nsfnet": {200, 225, 250, 275, 300}, "cost239": {500, 550, 600, 650, 700}}
	// Each kind's 1% must lie between two loads that both block.
	protectionLoads = map[string][]float64{"nsfnet": {80, 90, 150, 170, 215, 240, 270}}
)

func protectedBy(protection, name string) scenario.Algorithm {
	algorithm := ff
	algorithm.Protection, algorithm.Name = protection, name
	return algorithm
}

// protection has one rate with no limit on its reach, so that only the spectrum and the cuts decide.
func protection(s Setup) *scenario.Scenario {
	built := s.paperSetting(protectionLoads, 10_000, unprotected, restored, dedicated, shared)
	built.Spectrum.Slots, built.Regenerators.Share, built.Failures = 160, 0, scenario.DefaultFailures()
	built.Rates = []scenario.Rate{{Gbps: 100, Formats: []scenario.Format{{WidthGHz: 50}}}}
	return built
}

func comparing(requests int, list ...scenario.Algorithm) func(Setup) *scenario.Scenario {
	return func(s Setup) *scenario.Scenario { return s.paperSetting(paperLoads, requests, list...) }
}

func useRates(s *scenario.Scenario, key string) *scenario.Scenario {
	for _, table := range scenario.RateTables() {
		if table.Key == key {
			s.Rates, s.Elastic, s.Spectrum.GuardSlots = table.Rates, table.Elastic, table.GuardSlots
		}
	}
	return s
}

func threeWidths(s Setup) *scenario.Scenario {
	built := s.paperSetting(fourWidthLoads, 15_000, ksp, msp, spv, fs, as)
	built.Title = s.title("Three widths, for comparison")
	return built
}

func spvOnTheMesh(s Setup) *scenario.Scenario {
	if s.Network == mesh {
		return nil
	}
	s.Network = mesh
	built := s.paperSetting(paperLoads, 10_000, spv)
	built.Title = s.title("SPV’s time, for comparison")
	return built
}

func benchmark(s Setup) *scenario.Scenario {
	built := useRates(s.paperSetting(benchmarkLoads, 50_000, ksp5, ff), "deeprmsa")
	built.Fibres = scenario.PerDirectionFibres
	built.Spectrum.Slots = 100
	built.Regenerators.Share = 0
	built.Traffic.TruncateHolding = true
	return built
}

var studies = []*Study{
	{
		Key: "link-cost", Topic: "Link costs", Question: "Which link cost blocks least?",
		About: "The router takes the cheapest usable path, so the cost of a link steers the traffic. Minimum-hop " +
			"routing (MHR) counts links, " +
			"load-balanced routing (LBR) avoids full ones, and minimum-interference routing (MIR) spares those that " +
			"many pairs rely on.",
		Source: Paper, Measure: bbp, Networks: paperNetworks, Readings: everyReading,
		build: comparing(40_000, mhr, mir, ff),
		claims: []Claim{
			{Key: "lbr-blocks-least", Text: "LBR blocks less than MHR and MIR.",
				test: ranking{measure: bbp, left: algorithms(ff), is: below, right: algorithms(mhr, mir)}},
			{Key: "mhr-blocks-most", Text: "MHR blocks more than LBR and MIR.",
				test: ranking{measure: bbp, left: algorithms(mhr), is: above, right: algorithms(ff, mir)}},
		},
	},
	{
		Key: "fragmentation", Topic: "Fragmentation",
		Question: "Does sorting the spectrum by width leave fewer scraps?",
		About: "First fit (FF) mixes all widths, and leaves gaps too narrow for any request. Fixed segmentation " +
			"(FS) gives each width a part of the " +
			"spectrum in advance. Adaptive segmentation (AS) lets those parts grow and shrink with the traffic.",
		Source: Paper, Measure: sfr, Networks: paperNetworks, Readings: everyReading,
		build: comparing(20_000, ff, fs, as),
		claims: []Claim{
			{Key: "segments-fragment-less", Text: "FS and AS both fragment the spectrum less than FF.",
				test: ranking{measure: sfr, left: algorithms(fs, as), is: below, right: algorithms(ff)}},
			{Key: "fs-at-light-load", Text: "At light load, FS fragments less than AS.",
				test: ranking{measure: sfr, left: algorithms(fs), is: below, right: algorithms(as), at: light}},
			{Key: "as-at-heavy-load", Text: "At heavy load, AS fragments less than FS.",
				test: ranking{measure: sfr, left: algorithms(as), is: below, right: algorithms(fs), at: heavy}},
		},
	},
	{
		Key: "assignment", Topic: "Spectrum assignment", Question: "Does sorting the spectrum by width block less?",
		About: "Fewer scraps matter only if more requests get through. With the same router throughout, first fit " +
			"(FF) meets fixed segmentation (FS) " +
			"and adaptive segmentation (AS). Which of the last two wins at light load depends on what becomes of " +
			"requests that are out of reach.",
		Source: Paper, Measure: bbp, Networks: paperNetworks, Readings: everyReading,
		build: comparing(50_000, ff, fs, as),
		claims: []Claim{
			{Key: "fs-beats-ff", Text: "FS blocks less than FF.",
				test: ranking{measure: bbp, left: algorithms(fs), is: below, right: algorithms(ff)}},
			{Key: "as-beats-ff", Text: "AS blocks less than FF.",
				test: ranking{measure: bbp, left: algorithms(as), is: below, right: algorithms(ff)}},
			{Key: "fs-at-light-load", Text: "At light load, FS blocks less than AS.",
				test: ranking{measure: bbp, left: algorithms(fs), is: below, right: algorithms(as), at: light}},
			{Key: "as-at-heavy-load", Text: "At heavy load, AS blocks less than FS.",
				test: ranking{measure: bbp, left: algorithms(as), is: below, right: algorithms(fs), at: heavy}},
		},
	},
	{
		Key: "rivals", Topic: "Earlier algorithms", Question: "Do the paper’s algorithms beat the earlier ones?",
		About: "The paper pairs its sorted feasible paths searching (SFPS) with fixed (FS) or adaptive (AS) " +
			"segmentation. Its rivals use first fit: k shortest " +
			"paths (KSP) tries three fixed routes, modified shortest path (MSP) keeps one path per node, and " +
			"spectrum-constraint path vector searching (SPV) tries them all.",
		Source: Paper, Measure: bbp, Networks: paperNetworks, Readings: everyReading,
		build: comparing(25_000, ksp, msp, spv, fs, as),
		claims: []Claim{
			{Key: "fs-beats-rivals", Text: "At light and medium load, SFPS with FS blocks less than KSP, MSP and SPV.",
				test: ranking{
					measure: bbp,
					left:    algorithms(fs),
					is:      below,
					right:   algorithms(ksp, msp, spv),
					at:      lightOrMedium,
				}},
			{Key: "as-beats-rivals", Text: "At light and medium load, SFPS with AS blocks less than KSP, MSP and SPV.",
				test: ranking{
					measure: bbp,
					left:    algorithms(as),
					is:      below,
					right:   algorithms(ksp, msp, spv),
					at:      lightOrMedium,
				}},
			{Key: "ksp-blocks-most", Text: "At light and medium load, KSP blocks most.",
				test: ranking{
					measure: bbp,
					left:    algorithms(ksp),
					is:      above,
					right:   algorithms(msp, spv, fs, as),
					at:      lightOrMedium,
				}},
			{Key: "alike-at-heavy-load", Text: "At heavy load, all five block about the same.",
				test: ranking{
					measure: bbp, left: algorithms(ksp, msp, fs, as), is: alike, right: algorithms(spv), at: heavy,
				}},
			{Key: "msp-behind-spv", Text: "On this larger network, MSP blocks more than SPV.", only: usnet,
				test: ranking{measure: bbp, left: algorithms(msp), is: above, right: algorithms(spv)}},
			{Key: "msp-like-spv", Text: "On this small network, MSP and SPV block about the same.", only: mesh,
				test: ranking{measure: bbp, left: algorithms(msp), is: alike, right: algorithms(spv)}},
			{Key: "fs-at-lighter-load", Text: "At light and medium load, FS blocks less than AS.",
				test: ranking{measure: bbp, left: algorithms(fs), is: below, right: algorithms(as), at: lightOrMedium}},
			{Key: "as-at-heavy-load", Text: "At heavy load, AS blocks less than FS.",
				test: ranking{measure: bbp, left: algorithms(as), is: below, right: algorithms(fs), at: heavy}},
		},
	},
	{
		Key: "time", Topic: "Computation time", Question: "What does a thorough search cost in time?",
		About: "The five algorithms of study 4, timed per request. Times belong to this computer and to our code, " +
			"and a busy computer blurs them. " +
			"For a measure of effort that is the same everywhere, choose “Labels expanded per request” above " +
			"the chart.",
		Source: Paper, Measure: duration, Networks: paperNetworks, Readings: everyReading,
		build: comparing(10_000, ksp, msp, spv, fs, as), baseline: spvOnTheMesh, BaselineWords: "on the stand-in",
		claims: []Claim{
			{Key: "spv-slowest", Text: "SPV takes longest.",
				test: ranking{
					measure: duration, left: algorithms(spv), is: above, right: algorithms(ksp, msp, fs, as),
				}},
			{Key: "ksp-fastest", Text: "KSP is quickest.",
				test: ranking{
					measure: duration, left: algorithms(ksp), is: below, right: algorithms(msp, spv, fs, as),
				}},
			{Key: "sfps-slower-than-msp", Text: "SFPS takes longer than MSP.",
				test: ranking{measure: duration, left: algorithms(fs, as), is: above, right: algorithms(msp)}},
			{Key: "sfps-close-to-msp", Text: "SFPS takes little longer than MSP: under twice as long.",
				test: ranking{measure: duration, left: algorithms(fs, as), is: underTimes(2), right: algorithms(msp)}},
			{Key: "spv-grows-with-size",
				Text: "SPV slows sharply with size: it takes over twice as long here as on the 15-node stand-in.",
				only: usnet,
				test: ranking{
					measure: duration,
					left:    algorithms(spv),
					is:      overTimes(2),
					right:   inBaseline("on the stand-in", spv),
				}},
			{Key: "quicker-under-load",
				Text: "MSP, SPV and SFPS are all quicker at the heaviest load than at the lightest.",
				test: ranking{
					measure:     duration,
					left:        algorithms(msp, spv, fs, as),
					is:          below,
					right:       atLightestLoad(msp, spv, fs, as),
					at:          heaviest,
					eachWithOwn: true,
				}},
		},
	},
	{
		Key: "four-widths", Topic: "A fourth width", Question: "What does a fourth width change?",
		About: "400 Gb/s gains a second format, 100 GHz wide, that reaches 1,000 km. Fixed segmentation (FS) must " +
			"now cut the spectrum in four; adaptive " +
			"segmentation (AS) need not. The same loads are also run with three widths, to compare with, and drawn dotted.",
		Source: Paper, Measure: bbp, Networks: paperNetworks, Readings: everyReading,
		build:    func(s Setup) *scenario.Scenario { return useRates(threeWidths(s), "four-widths") },
		baseline: threeWidths, BaselineWords: "with three widths",
		claims: []Claim{
			{Key: "all-block-more", Text: "Every algorithm blocks more with four widths than with three.",
				test: ranking{
					measure:     bbp,
					left:        algorithms(ksp, msp, spv, fs, as),
					is:          above,
					right:       inBaseline("with three widths", ksp, msp, spv, fs, as),
					eachWithOwn: true,
				}},
			{Key: "fs-like-spv", Text: "At heavy load, SFPS with FS now blocks about the same as SPV.",
				test: ranking{measure: bbp, left: algorithms(fs), is: alike, right: algorithms(spv), at: heavy}},
			{Key: "as-blocks-least", Text: "SFPS with AS blocks less than all the others.",
				test: ranking{measure: bbp, left: algorithms(as), is: below, right: algorithms(ksp, msp, spv, fs)}},
			{Key: "fs-suffers-more", Text: "The fourth width adds more to the blocking of FS than to that of AS.",
				test: ranking{measure: bbp, left: rise(fs), is: above, right: rise(as)}},
			{Key: "as-barely-suffers", Text: "AS blocks about the same with four widths as with three.",
				test: ranking{
					measure: bbp, left: algorithms(as), is: alike, right: inBaseline("with three widths", as),
				}},
		},
	},
	{
		Key: "benchmark", Topic: "A published benchmark", Question: "Does this simulator agree with published figures?",
		About: "Many papers use the DeepRMSA benchmark, so its figures are a check on ours. The points marked " +
			"“Published” are from Doherty and others, " +
			"J. Opt. Commun. Netw. 17(9), 2025. As there, holding times are truncated, so only 69% of each stated " +
			"load is offered.",
		Source: Ours, Measure: blocking, Networks: []string{"nsfnet", "cost239"}, Readings: []string{scenario.Block},
		build: benchmark,
		claims: []Claim{
			{Key: "ksp-as-published",
				Text: "First fit on the five shortest paths (KSP) blocks about the same here as in print.",
				test: ranking{
					measure: blocking, left: algorithms(ksp5), is: alike, right: inPrint(publishedKSP), at: middle,
				}},
			{Key: "sfps-beats-agent",
				Text: "The paper’s search (SFPS) with first fit blocks less than is reported for the trained " +
					"DeepRMSA agent.",
				test: ranking{
					measure: blocking, left: algorithms(ff), is: below, right: inPrint(publishedAgent), at: middle,
				}},
		},
	},
	{
		Key: "joint", Topic: "Our joint algorithm", Question: "Is it better to choose path and block together?",
		About: "The paper picks a path, and only then a block of spectrum on it. Joint, which is ours, weighs both " +
			"at once. Pool is a yardstick and no real " +
			"algorithm: it may use any free slots, adjacent or not, and so shows how much is left to gain.",
		Source: Ours, Measure: bbp, Networks: paperNetworks, Readings: everyReading,
		build: func(s Setup) *scenario.Scenario { return s.paperSetting(jointLoads, 40_000, ff, fs, as, joint, pool) },
		claims: []Claim{
			{Key: "joint-blocks-less", Text: "Joint blocks less than SFPS with any of FF, FS and AS.",
				test: ranking{measure: bbp, left: algorithms(joint), is: below, right: algorithms(ff, fs, as)}},
			{Key: "joint-carries-more",
				Text: "At 0.1% blocking, Joint carries at least 10% more load than each of them.",
				test: carrying{algorithm: joint, others: []scenario.Algorithm{ff, fs, as}, level: 0.001, gain: 0.1}},
			{Key: "joint-is-affordable", Text: "Joint takes at most five times as long per request as SFPS with AS.",
				test: ranking{measure: duration, left: algorithms(joint), is: underTimes(5), right: algorithms(as)}},
		},
	},
	{
		Key: "protection", Topic: "Protection", Question: "What does it cost to survive a fibre cut?",
		About: "Links are cut at random, and repaired. Restoration then looks for new paths. Dedicated protection " +
			"has reserved a backup for each connection, " +
			"and shared protection lets backups share slots. The chart shows what that costs. For what it gains, " +
			"choose “Downtime” or “Availability” above it.",
		Source: Ours, Measure: bbp, Networks: []string{"nsfnet"}, Readings: []string{scenario.Block}, build: protection,
		claims: []Claim{
			{Key: "dedicated-halves-load",
				Text: "At 1% blocking, dedicated protection carries at most half of the load that is carried " +
					"without any.",
				test: carrying{algorithm: unprotected, others: []scenario.Algorithm{dedicated}, level: 0.01, gain: 1}},
			{Key: "sharing-carries-more", Text: "Shared protection carries at least 50% more load than dedicated.",
				test: carrying{algorithm: shared, others: []scenario.Algorithm{dedicated}, level: 0.01, gain: 0.5}},
			{Key: "restoration-carries-more",
				Text: "Restoration carries at least 25% more load than shared protection.",
				test: carrying{algorithm: restored, others: []scenario.Algorithm{shared}, level: 0.01, gain: 0.25}},
			{Key: "backups-add-a-nine",
				Text: "Either kind of backup adds a nine of availability: it cuts the downtime to under a tenth.",
				test: ranking{
					measure: downtime,
					left:    algorithms(dedicated, shared),
					is:      underTimes(0.1),
					right:   algorithms(unprotected),
				}},
			{Key: "dedicated-most-available", Text: "Dedicated protection has less downtime than shared.",
				test: ranking{measure: downtime, left: algorithms(dedicated), is: below, right: algorithms(shared)}},
			{Key: "restoration-needs-room",
				Text: "At heavy load, restoration has more downtime than either kind of backup.",
				test: ranking{
					measure: downtime,
					left:    algorithms(restored),
					is:      above,
					right:   algorithms(dedicated, shared),
					at:      heavy,
				}},
		},
	},
}
