package routing

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/dominikbraun/graph"

	"eonlab/engine/internal/spectrum"
	"eonlab/engine/network"
)

// puzzle is a small, dense network with short reaches, a few regenerators and a part-used spectrum.
type puzzle struct {
	Setup
	cost     string
	formats  []Format
	from, to int32
}

func newPuzzle(seed uint64, mostNodes int) puzzle {
	random := rand.New(rand.NewPCG(seed, 0))
	net := &network.Network{}
	var regenerators []int
	density, longest := 0.3+0.5*random.Float64(), 1+random.Int64N(6)
	for node := range 4 + random.IntN(mostNodes-3) {
		net.Nodes = append(net.Nodes, network.Node{ID: strconv.Itoa(node)})
		if random.IntN(4) == 0 {
			regenerators = append(regenerators, node)
		}
		for other := range node {
			if node == 1 || random.Float64() < density {
				net.Links = append(net.Links, network.Link{From: node, To: other, Metres: 1 + random.Int64N(longest)})
			}
		}
	}
	tables := NewTables(NewGraph(net, random.IntN(2) == 1, regenerators))
	tables.plainLabels = int(seed % 2 * 100) // or no puzzle would be long enough to use reachBounds
	// Every third spectrum is used only around the edge of its first word.
	slots, offset := 3+random.IntN(6), 60*(random.IntN(3)/2)
	state := spectrum.NewState(spectrum.Layout{Fibres: tables.Fibres, Slots: offset + slots, Widths: []int{1, 2, 3}}, spectrum.FreeOnly)
	busy := 0.5 * random.Float64()
	for fibre := range int32(tables.Fibres) {
		for slot := range offset + slots {
			if slot < offset || random.Float64() < busy {
				state.Occupy([]int32{fibre}, slot, 0)
			}
		}
	}
	p := puzzle{cost: []string{"mhr", "km", "lbr", "lbr", "used", "mir"}[random.IntN(6)]}
	rule, _ := FindCost(p.cost)
	costs, _ := rule.New(tables, state, 2)
	costs.Refresh()
	p.Setup = Setup{Tables: tables, State: state, Costs: costs, K: 1 + random.IntN(12)}
	reach := longest/2 + 1 + random.Int64N(longest+1)
	for class := random.IntN(3); class < 3; class += 1 + random.IntN(3) {
		p.formats = append(p.formats, Format{Width: class + 1, Class: class, Reach: tables.Reach(reach)})
		reach += 1 + random.Int64N(3)
	}
	ends := random.Perm(tables.Nodes)
	p.from, p.to = int32(ends[0]), int32(ends[1])
	return p
}

func (p puzzle) route(key string) []int {
	method, _ := FindMethod(key)
	var route Route
	if method.New(p.Setup).Route(p.from, p.to, p.formats, &route) != Found {
		return nil
	}
	return append(p.Tables.PathNodes(p.from, route.Fibres), route.Width, route.Starts.Count())
}

// plainPath is worked out slot by slot, with none of the package's searches.
type plainPath struct {
	nodes                 []int
	fibres                []int
	cost, metres, stretch int64
}

// allPaths lists every loop-free path, in the order of paths.
func (p puzzle) allPaths(from, to int, cost []int64) []plainPath {
	structure, fibreOf := graph.New(graph.IntHash), map[[2]int]int{}
	for node := range p.Tables.Nodes {
		_ = structure.AddVertex(node)
	}
	for i, link := range p.Tables.Network.Links {
		_ = structure.AddEdge(link.From, link.To)
		fibreOf[[2]int{link.From, link.To}], fibreOf[[2]int{link.To, link.From}] = i*p.Tables.FibresPerLink, (i+1)*p.Tables.FibresPerLink-1
	}
	sequences, _ := graph.AllPathsBetween(structure, from, to)
	var paths []plainPath
	for _, nodes := range sequences {
		path, stretch := plainPath{nodes: nodes}, int64(0)
		for i, node := range nodes[1:] {
			fibre := fibreOf[[2]int{nodes[i], node}]
			metres := p.Tables.Network.Links[fibre/p.Tables.FibresPerLink].Metres
			path.fibres, path.cost, path.metres, stretch = append(path.fibres, fibre), path.cost+cost[fibre], path.metres+metres, stretch+metres
			if path.stretch = max(path.stretch, stretch); p.Tables.Regenerator[node] {
				stretch = 0
			}
		}
		paths = append(paths, path)
	}
	slices.SortFunc(paths, func(a, b plainPath) int {
		return cmp.Or(cmp.Compare(a.cost, b.cost), cmp.Compare(a.metres, b.metres), len(a.nodes)-len(b.nodes), slices.Compare(a.nodes, b.nodes))
	})
	return paths
}

func (p puzzle) countStarts(path plainPath, width int) (starts int) {
	for slot, run := 0, 0; slot < p.State.Slots; slot++ {
		if run++; slices.ContainsFunc(path.fibres, func(fibre int) bool { return !p.State.Row(fibre).Has(slot) }) {
			run = 0
		}
		if run >= width {
			starts++
		}
	}
	return starts
}

func TestCompleteSearchesAgreeWithBruteForce(t *testing.T) {
	found := 0
	for seed := range uint64(3000) {
		p := newPuzzle(seed, 7)
		var want []int
		roomy := false
		paths := p.allPaths(int(p.from), int(p.to), p.Costs.Of)
		for _, format := range p.formats {
			reachable := false
			for _, path := range paths {
				if path.stretch > format.Reach.Limit {
					continue
				}
				reachable = true
				roomy = roomy || !slices.ContainsFunc(path.fibres, func(fibre int) bool { return p.State.Row(fibre).Count() < format.Width })
				if starts := p.countStarts(path, format.Width); starts > 0 && want == nil {
					want, found = append(slices.Clone(path.nodes), format.Width, starts), found+1
				}
			}
			if format.Reach.Joins(p.from, p.to) != reachable {
				t.Fatalf("seed %d: reachable is %v", seed, reachable)
			}
		}
		for _, key := range []string{"sfps", "spv"} {
			if got := p.route(key); !slices.Equal(got, want) {
				t.Fatalf("seed %d: %s gave %v (nodes, width, starts), want %v", seed, key, got, want)
			}
		}
		probe := NewProbe(p.Tables, p.State)
		if (probe.Feasible(p.from, p.to, p.formats, &Route{}) == Found) != (want != nil) || (probe.EnoughSlots(p.from, p.to, p.formats, &Route{}) == Found) != roomy {
			t.Fatalf("seed %d: the probe disagrees: feasible is %v and roomy is %v", seed, want != nil, roomy)
		}
	}
	if found < 1000 || found > 2700 {
		t.Errorf("%d of 3000 puzzles have a path; both kinds must be common", found)
	}
}

func TestPruningNeverChangesTheAnswer(t *testing.T) {
	for seed := range uint64(100_000) {
		p := newPuzzle(seed, 9)
		if sfps, spv := p.route("sfps"), p.route("spv"); !slices.Equal(sfps, spv) {
			t.Fatalf("seed %d: SFPS gave %v and SPV %v", seed, sfps, spv)
		}
	}
}

func TestFirstPathsAndInterferenceAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(150) {
		p := newPuzzle(seed, 6)
		wantPairs := make([]int64, p.Tables.Fibres)
		for pair := range p.Tables.Nodes * p.Tables.Nodes {
			from, to := pair/p.Tables.Nodes, pair%p.Tables.Nodes
			if from == to {
				continue
			}
			used := map[int]bool{}
			for _, costs := range []*Costs{p.Tables.hops, p.Tables.metres} {
				want := p.allPaths(from, to, costs.Of)
				want = want[:min(len(want), p.K)]
				got := p.Tables.Paths(costs, p.K).Between(int32(from), int32(to))
				if !slices.EqualFunc(got, want, func(a Path, b plainPath) bool {
					return slices.Equal(p.Tables.PathNodes(int32(from), a.Fibres), b.nodes) && a.LongestStretch == b.stretch
				}) {
					t.Fatalf("seed %d, %d to %d: got %v, want %v", seed, from, to, got, want)
				}
				clear(used)
				for _, path := range want {
					for _, fibre := range path.fibres {
						used[fibre] = true
					}
				}
			}
			for fibre := range used {
				wantPairs[fibre]++
			}
		}
		costs, _ := p.Tables.interferenceCosts(p.K)
		if !slices.EqualFunc(costs.Of, wantPairs, func(got, want int64) bool { return got == max(want, 1) }) {
			t.Fatalf("seed %d: MIR costs are %v, want %v", seed, costs.Of, wantPairs)
		}
	}
}

func TestPrintedSearchesReachTheSameAnswers(t *testing.T) {
	for seed := range uint64(4000) {
		p := newPuzzle(seed, 8)
		for _, method := range Methods() {
			// Foresight needs traffic, and has a test of its own.
			if !method.Takes(p.cost) || method.Key == "foresight" {
				continue
			}
			if method.ChoosesBlock() {
				p = p.priced()
			}
			var got []int
			if answer := method.Print(p.Setup, p.from, p.to, p.formats, 1e6).Answer; answer != nil {
				got = append(slices.Clone(answer.Nodes), answer.Format.Width)
			}
			if want := p.route(method.Key); !slices.Equal(got, want[:max(0, len(want)-1)]) {
				t.Fatalf("seed %d: the printed %s gave %v, the fast one %v", seed, method.Key, got, want)
			}
		}
	}
}

func fixedPuzzle(links [][3]int, regenerators []int, reach int64) puzzle {
	net := &network.Network{}
	for _, link := range links {
		net.Links = append(net.Links, network.Link{From: link[0], To: link[1], Metres: int64(link[2])})
		for len(net.Nodes) <= max(link[0], link[1]) {
			net.Nodes = append(net.Nodes, network.Node{ID: strconv.Itoa(len(net.Nodes))})
		}
	}
	tables := NewTables(NewGraph(net, false, regenerators))
	state := spectrum.NewState(spectrum.Layout{Fibres: tables.Fibres, Slots: 1, Widths: []int{1}}, spectrum.FreeOnly)
	return puzzle{Setup: Setup{Tables: tables, State: state, Costs: tables.hops, K: 3}, formats: []Format{{Width: 1, Reach: tables.Reach(reach)}}, to: int32(tables.Nodes - 1)}
}

func TestADetourToARegeneratorMayNotRepeatANode(t *testing.T) {
	spur := [][3]int{{0, 1, 6}, {1, 2, 1}, {1, 4, 6}}
	if p := fixedPuzzle(spur, []int{2}, 10); p.route("sfps") != nil || p.formats[0].Reach.Joins(0, 4) {
		t.Error("the walk 0, 1, 2, 1, 4 was taken for a path")
	}
	p := fixedPuzzle(append(spur, [3]int{0, 3, 5}, [3]int{3, 2, 5}), []int{2}, 10)
	if got := p.route("sfps"); !slices.Equal(got, []int{0, 3, 2, 1, 4, 1, 1}) {
		t.Errorf("got %v, want the path 0, 3, 2, 1, 4", got)
	}
}

func TestSPVGivesUpWhereSFPSDecidesAtOnce(t *testing.T) {
	var links [][3]int
	for node := range 14 {
		for other := range node {
			links = append(links, [3]int{other, node, 1})
		}
	}
	p := fixedPuzzle(append(links, [3]int{13, 14, 1}), nil, Unlimited)
	p.State.Occupy([]int32{int32(len(links))}, 0, 0)
	var slow, fast Route
	if outcome := newSPV(p.Setup).Route(0, p.to, p.formats, &slow); outcome != GivenUp {
		t.Errorf("SPV ended with %v after %d labels", outcome, slow.Labels)
	}
	if outcome := newSFPS(p.Setup).Route(0, p.to, p.formats, &fast); outcome != NotFound || fast.Labels > 1 {
		t.Errorf("SFPS ended with %v after %d labels", outcome, fast.Labels)
	}
}
