package sim

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"eonlab/engine/internal/spectrum"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
)

func TestMain(m *testing.M) {
	// Seeded, unless the command line gives another seed.
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "40", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// everyAlgorithm has each router, cost and assignment rule at least once, as JSON.
func everyAlgorithm() []string {
	algorithms := []string{`{"cost": "1/free^2 + km/1e6", "assignment": "start + 20*slivers"}`, `{"assignment": "waste + 2?*loss"}`}
	for _, option := range scenario.Routings() {
		algorithms = append(algorithms, fmt.Sprintf(`{"routing": %q}`, option.Key))
	}
	for i, option := range scenario.Assignments() {
		costs := scenario.Costs()
		algorithms = append(algorithms, fmt.Sprintf(`{"cost": %q, "assignment": %q}`, costs[i%len(costs)].Key, option.Key))
	}
	return algorithms
}

func drawScenario(t *rapid.T, algorithm string) *scenario.Scenario {
	between := func(least, most int) int { return rapid.IntRange(least, most).Draw(t, "") }
	s, net := parse(`{"algorithms": [`+algorithm+`], "traffic": {"unreachable": "block"}}`), &network.Network{}
	for node := range between(2, 7) {
		net.Nodes = append(net.Nodes, network.Node{ID: strconv.Itoa(node)})
		for other := range node {
			if node == 1 || between(0, 2) < 2 {
				net.Links = append(net.Links, network.Link{From: other, To: node, Metres: int64(between(1, 9)) * 100_000})
			}
		}
	}
	s.Network.Custom = net
	s.Fibres = []string{scenario.SharedFibres, scenario.PerDirectionFibres}[between(0, 1)]
	s.Spectrum = scenario.Spectrum{Slots: between(10, 140), SlotGHz: 1, GuardSlots: between(0, 1)}
	s.Regenerators.Share, s.Run.Seed = float64(between(0, 5))/10, int64(between(0, 1000))
	for i := range s.Rates {
		s.Rates[i].Formats = []scenario.Format{
			{WidthGHz: float64(between(1, 9)), ReachKm: float64(between(3, 12)) * 100}, {WidthGHz: float64(between(3, 20)), ReachKm: float64(between(0, 20)) * 100},
		}
	}
	return s
}

// checkFrame holds the lightpaths to the four constraints, from the scenario alone, and the engine's spectrum to them.
func checkFrame(t *rapid.T, s *scenario.Scenario, frame Frame) (used int) {
	net, rates := s.Topology(), s.LineRates()
	regenerators, held := s.RegeneratorNodes(net), map[[2]int]int{}
	for _, path := range frame.Lightpaths {
		if path.FirstSlot < 0 || path.FirstSlot+path.WidthSlots > s.Spectrum.Slots {
			t.Fatalf("%+v lies outside the spectrum", path)
		}
		for _, fibre := range path.Fibres {
			for slot := path.FirstSlot; slot < path.FirstSlot+path.WidthSlots; slot++ {
				if other, taken := held[[2]int{fibre, slot}]; taken {
					t.Fatalf("%+v overlaps request %d", path, other)
				}
				held[[2]int{fibre, slot}] = path.Request
			}
		}
		var stretch, longest int64
		for i, node := range path.Path[1:] {
			link := slices.IndexFunc(net.Links, func(l network.Link) bool { return l.From == min(node, path.Path[i]) && l.To == max(node, path.Path[i]) })
			fibre := link
			if s.Fibres == scenario.PerDirectionFibres {
				fibre = 2*link + min(1, max(0, path.Path[i]-node))
			}
			if link < 0 || slices.Contains(path.Path[:i+1], node) || !frame.Pooled && path.Fibres[i] != fibre {
				t.Fatalf("%+v is not a loop-free path over its fibres", path)
			}
			stretch += net.Links[link].Metres
			if longest = max(longest, stretch); slices.Contains(regenerators, node) {
				stretch = 0
			}
		}
		if !slices.ContainsFunc(rates[path.Rate].Formats, func(f scenario.LineFormat) bool { return f.WidthSlots == path.WidthSlots && f.ReachMetres >= longest }) {
			t.Fatalf("%+v has no format that reaches %d m", path, longest)
		}
	}
	return len(held)
}

// everyPath calls visit with the fibres and the nodes of each loop-free path. It uses none of the engine's searches.
func everyPath(s *scenario.Scenario, from, to int, visit func(fibres, nodes []int)) {
	all := s.FibresOf(s.Topology())
	var extend func(fibres, nodes []int)
	extend = func(fibres, nodes []int) {
		here := nodes[len(nodes)-1]
		if here == to {
			visit(fibres, nodes)
			return
		}
		for i, fibre := range all {
			next := fibre.From + fibre.To - here
			if (fibre.From == here || fibre.To == here && !fibre.OneWay) && !slices.Contains(nodes, next) {
				extend(append(slices.Clip(fibres), i), append(slices.Clip(nodes), next))
			}
		}
	}
	extend(nil, []int{from})
}

// checkCause finds the cause of a blocked request by brute force. A router that says it cannot miss must not have.
func checkCause(t *rapid.T, s *scenario.Scenario, frame Frame, state *spectrum.State) {
	r, net := frame.Request, s.Topology()
	all, regenerators, formats := s.FibresOf(net), s.RegeneratorNodes(net), s.LineRates()[r.Rate].Formats
	reaches, enough, feasible := false, false, false
	everyPath(s, r.From, r.To, func(fibres, nodes []int) {
		var stretch, longest int64
		free, fewest := spectrum.Block(state.Slots, 0, state.Slots), state.Slots
		for i, fibre := range fibres {
			stretch += net.Links[all[fibre].Link].Metres
			if longest = max(longest, stretch); slices.Contains(regenerators, nodes[i+1]) {
				stretch = 0
			}
			free.Intersect(state.Row(fibre))
			fewest = min(fewest, state.Row(fibre).Count())
		}
		for _, format := range formats {
			if format.ReachMetres >= longest {
				reaches, enough, feasible = true, enough || fewest >= format.WidthSlots, feasible || free.LongestRun() >= format.WidthSlots
			}
		}
	})
	want := []Cause{OutOfReach, Missed, Capacity, Fragmentation}[slices.Index([]bool{!reaches, feasible, !enough, true}, true)]
	if r.Why.Cause != want || feasible && s.Algorithms[0].Misses() == "" {
		t.Fatalf("the cause is %v, but it says: %s", want, r.Why.Sentence)
	}
}

func TestNoLightpathBreaksAConstraintAndAllLeave(t *testing.T) {
	for _, algorithm := range everyAlgorithm() {
		t.Run(algorithm, rapid.MakeCheck(func(t *rapid.T) {
			s := drawScenario(t, algorithm)
			m := must(Prepare(s))
			p := must(m.Watch(Job{LoadErlang: float64(rapid.IntRange(20, 150).Draw(t, "load"))}, nil))
			state := p.simulation.net.State
			for step := 7; step < 300; step += 7 {
				if err := p.Seek(step); err != nil {
					t.Fatal(err)
				}
				frame := p.Frame()
				r := frame.Request
				if r.Path != nil && (r.Path[0] != r.From || r.Path[len(r.Path)-1] != r.To) {
					t.Fatalf("%+v does not join its ends", r)
				}
				if used := checkFrame(t, s, frame) - r.WidthSlots*len(r.Fibres); used != int(state.Used) {
					t.Fatalf("the lightpaths hold %d slots, the spectrum %d", used, state.Used)
				}
				if r.Why != nil {
					checkCause(t, s, frame, state)
				}
			}
			p.simulation.net.Advance(p.simulation.net.Now + 50)
			for fibre := range state.Fibres {
				if !slices.Equal(state.Row(fibre), spectrum.Block(state.Slots, 0, state.Slots)) || state.Used != 0 || state.Stranded != 0 {
					t.Fatalf("all have left, but fibre %d has %x free; used %d, stranded %d", fibre, state.Row(fibre), state.Used, state.Stranded)
				}
			}
		}))
	}
}
