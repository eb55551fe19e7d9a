package e2e

import (
	"math"
	"math/rand/v2"
	"os"
	"strconv"
	"testing"

	"eonlab/engine/network"
	"eonlab/engine/scenario"
)

// A speedCase is one job, of a few tenths of a second in a browser.
type speedCase struct {
	name string
	// base is the case of which its time per request is given as a multiple.
	base string
	// headline cases are also set against the release and the peer.
	headline bool
	scenario *scenario.Scenario
}

type caseChange = func(*scenario.Scenario)

func speedCases(b *testing.B) (cases []speedCase) {
	add := func(name, base, file string, loadErlang float64, requests int, changes ...caseChange) {
		text, err := os.ReadFile("../../docs/scenarios/" + file + ".json")
		must(b, err)
		s, err := scenario.Parse(text)
		must(b, err)
		s.Traffic.Loads = []float64{loadErlang}
		s.Run.Requests = requests
		s.Run.Replications = 1
		s.Run.Causes = false
		if file != "flex-rate" {
			s.Algorithms = []scenario.Algorithm{{Routing: "sfps", Cost: "lbr", Assignment: "as"}}
		}
		for _, change := range changes {
			change(s)
		}
		cases = append(cases, speedCase{name: name, base: base, scenario: s})
	}
	add("flex-rate", "", "flex-rate", 300, 600_000)
	add("usnet", "", "usnet", 600, 100_000)
	add("240 nodes", "usnet", "usnet", 600, 30_000, onGrid, spreadRegenerators)
	for i := range cases {
		cases[i].headline = true
	}
	foresight := withAlgorithm(scenario.Algorithm{Routing: "foresight"})
	ksp := withAlgorithm(scenario.Algorithm{Routing: "ksp", Cost: "km", Assignment: "ff", K: 3})
	// By degree, with ties by node order, the regenerators all lie along one edge of the grid.
	add("240 nodes, far regenerators", "usnet", "usnet", 600, 5_000, onGrid)
	add("240 nodes, KSP", "usnet", "usnet", 600, 20_000, onGrid, spreadRegenerators, ksp)
	add("coronet75", "usnet", "coronet75", 550, 50_000)
	add("10 × requests", "usnet", "usnet", 600, 1_000_000)
	add("10 × load", "usnet", "usnet", 6000, 50_000)
	add("10 × slots and load", "usnet", "usnet", 6000, 30_000, withSlots(4000))
	add("Joint", "usnet", "usnet", 600, 30_000, withAlgorithm(scenario.Algorithm{Routing: "joint"}))
	add("Foresight", "usnet", "usnet", 600, 6_000, foresight)
	add("Foresight on NSFNET", "", "deeprmsa-nsfnet", 250, 10_000, foresight)
	add("Foresight with departures", "Foresight on NSFNET", "deeprmsa-nsfnet", 250, 3_000,
		withAlgorithm(scenario.Algorithm{Routing: "foresight", Departures: true}))
	add("germany50", "", "germany50", 130, 40_000, withSlots(130))
	add("hot spot", "germany50", "germany50", 130, 20_000, withSlots(130), hotSpot)
	// Each subject changes USNET, at a load that blocks a few percent at most.
	subject := func(name, base string, loadErlang float64, requests int, change caseChange) {
		add(name, base, "usnet", loadErlang, requests, change)
		add(name+", 10 ×", name, "usnet", 10*loadErlang, requests/10, change, withSlots(4000), tenTimesTheUnits)
	}
	add("six formats", "", "usnet", 500, 40_000, withSignal(scenario.FullBand), byKm)
	subject("full noise", "six formats", 500, 40_000, withSignal(scenario.FullBand))
	subject("actual neighbours", "full noise", 500, 5_000, withSignal(scenario.ActualNeighbours))
	subject("conversion", "usnet", 700, 60_000, func(s *scenario.Scenario) { s.Regenerators.Convert = true })
	subject("units", "usnet", 550, 60_000, func(s *scenario.Scenario) { s.Regenerators.Units = 100 })
	subject("defragmenting", "usnet", 600, 60_000, func(s *scenario.Scenario) { s.Algorithms[0].Defragment = true })
	add("unprotected", "", "usnet", 620, 80_000, protected(scenario.NoProtection))
	subject("restoration", "unprotected", 620, 20_000, protected(scenario.Restoration))
	subject("dedicated", "unprotected", 250, 40_000, protected(scenario.DedicatedProtection))
	subject("shared", "unprotected", 350, 15_000, protected(scenario.SharedProtection))
	add("sizes", "", "usnet", 600, 60_000, groomed(scenario.NoGrooming))
	add("direct grooming", "sizes", "usnet", 1300, 60_000, groomed(scenario.DirectGrooming))
	add("multi-hop grooming", "sizes", "usnet", 1300, 40_000, groomed(scenario.MultiHopGrooming))
	add("one core", "", "snets-nsfnet", 420, 60_000, withCores(1, scenario.SeparateCores, scenario.FullBand))
	add("7 cores", "one core", "snets-nsfnet", 2940, 50_000, withCores(7, scenario.SeparateCores, scenario.FullBand))
	add("7 cores, all lit", "one core", "snets-nsfnet", 2940, 30_000, weaklyCoupled(7, scenario.FullBand))
	add("7 cores, actual crosstalk", "one core", "snets-nsfnet", 2940, 20_000, weaklyCoupled(7, scenario.ActualNeighbours))
	add("7 cores, strong crosstalk", "one core", "snets-nsfnet", 1600, 20_000)
	add("19 cores", "one core", "snets-nsfnet", 7980, 20_000, withCores(19, scenario.SeparateCores, scenario.FullBand))
	addOwnAlgorithms(add)
	return cases
}

func groomed(grooming string) caseChange {
	return func(s *scenario.Scenario) {
		s.Traffic.Sizes = []scenario.Size{{Gbps: 10}, {Gbps: 40}, {Gbps: 100}}
		s.Algorithms[0].Grooming = grooming
		s.Algorithms[0].LineRate = scenario.LargestLineRate
	}
}

func withCores(count int, layout, neighbours string) caseChange {
	return func(s *scenario.Scenario) {
		s.Cores.Count = count
		s.Cores.Layout = layout
		s.Cores.Neighbours = neighbours
	}
}

// weaklyCoupled has the default coupling, at which most pairs are in reach even with every core lit.
func weaklyCoupled(count int, neighbours string) caseChange {
	return func(s *scenario.Scenario) {
		withCores(count, scenario.HexagonalCores, neighbours)(s)
		s.Cores.CrosstalkDbPerKm = scenario.DefaultCores().CrosstalkDbPerKm
	}
}

func withAlgorithm(algorithm scenario.Algorithm) caseChange {
	return func(s *scenario.Scenario) { s.Algorithms = []scenario.Algorithm{algorithm} }
}

func withSlots(count int) caseChange { return func(s *scenario.Scenario) { s.Spectrum.Slots = count } }

func onGrid(s *scenario.Scenario) { s.Network = scenario.Network{Custom: jitteredGrid(20, 12)} }

func spreadRegenerators(s *scenario.Scenario) {
	s.Regenerators = scenario.Regenerators{}
	for node := 0; node < 240; node += 4 {
		s.Regenerators.Nodes = append(s.Regenerators.Nodes, strconv.Itoa(node+node/20%4))
	}
}

func hotSpot(s *scenario.Scenario) {
	for _, node := range s.Topology().Nodes {
		if node.ID != "8" {
			s.Traffic.Matrix = append(s.Traffic.Matrix, scenario.Demand{From: node.ID, To: "8", Weight: 1})
		}
	}
}

func withSignal(neighbours string) caseChange {
	return func(s *scenario.Scenario) {
		s.Rates = scenario.SignalRateTable().Rates
		s.Signal = scenario.DefaultSignal()
		s.Signal.Neighbours = neighbours
	}
}

func byKm(s *scenario.Scenario) { s.UseSignal(false) }

// protected lifts the reaches, which on USNET leave many pairs with no backup. Only restoration is timed with failures.
func protected(kind string) caseChange {
	return func(s *scenario.Scenario) {
		for i := range s.Rates {
			s.Rates[i].Formats[0].ReachKm = 0
		}
		s.Algorithms[0].Protection = kind
		if kind == scenario.Restoration {
			s.Failures = scenario.DefaultFailures()
		}
	}
}

func tenTimesTheUnits(s *scenario.Scenario) { s.Regenerators.Units *= 10 }

// jitteredGrid is a network of about USNET's extent and mean degree.
func jitteredGrid(columns, rows int) *network.Network {
	const spacingKm = 250
	net := &network.Network{Name: "grid"}
	random := rand.New(rand.NewPCG(1, 1))
	for i := range columns * rows {
		net.Nodes = append(net.Nodes, network.Node{ID: strconv.Itoa(i)})
		for _, other := range []int{i - columns, i - 1} {
			if other >= 0 && (other != i-1 || i%columns > 0) {
				metres := network.Metres(math.Round(spacingKm * (0.6 + 0.8*random.Float64())))
				net.Links = append(net.Links, network.Link{From: other, To: i, Metres: metres})
			}
		}
	}
	return net
}
