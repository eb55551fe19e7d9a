package routing_test

import (
	"cmp"
	"slices"
	"testing"

	"github.com/dominikbraun/graph"

	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/routing/routingtest"

	"eonlab/engine/internal/paths"
)

// plainPath is worked out slot by slot, with none of the package's searches.
type plainPath struct {
	nodes                 []int
	fibres                []int
	cost, metres, stretch int64
}

// allPaths lists every loop-free path, in the order of paths.
func allPaths(p routingtest.Puzzle, from, to int, cost []int64) []plainPath {
	structure := graph.New(graph.IntHash)
	fibreOf := map[[2]int]int{}
	for node := range p.Tables.Nodes {
		_ = structure.AddVertex(node)
	}
	for i, link := range p.Tables.Network.Links {
		_ = structure.AddEdge(link.From, link.To)
		fibreOf[[2]int{link.From, link.To}] = i * p.Tables.FibresPerLink
		fibreOf[[2]int{link.To, link.From}] = (i+1)*p.Tables.FibresPerLink - 1
	}
	sequences, _ := graph.AllPathsBetween(structure, from, to)
	var all []plainPath
	for _, nodes := range sequences {
		path := plainPath{nodes: nodes}
		stretch := int64(0)
		for i, node := range nodes[1:] {
			fibre := fibreOf[[2]int{nodes[i], node}]
			metres := p.Tables.Network.Links[fibre/p.Tables.FibresPerLink].Metres
			path.fibres = append(path.fibres, fibre)
			path.cost += cost[fibre]
			path.metres += metres
			stretch += metres
			path.stretch = max(path.stretch, stretch)
			if p.Tables.Regenerator[node] {
				stretch = 0
			}
		}
		all = append(all, path)
	}
	slices.SortFunc(all, func(a, b plainPath) int {
		return cmp.Or(cmp.Compare(a.cost, b.cost), cmp.Compare(a.metres, b.metres), len(a.nodes)-len(b.nodes),
			slices.Compare(a.nodes, b.nodes))
	})
	return all
}

func countStarts(p routingtest.Puzzle, path plainPath, width int) (starts int) {
	for slot, run := 0, 0; slot < p.State.Slots; slot++ {
		run++
		if slices.ContainsFunc(path.fibres, func(fibre int) bool { return !p.State.Row(fibre).Has(slot) }) {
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
		p := routingtest.NewPuzzle(seed, 7)
		var want []int
		roomy := false
		all := allPaths(p, int(p.From), int(p.To), p.Costs.Of)
		for _, format := range p.Formats {
			reachable := false
			for _, path := range all {
				if path.stretch > format.Reach.Limit {
					continue
				}
				reachable = true
				roomy = roomy || !slices.ContainsFunc(path.fibres, func(fibre int) bool {
					return p.State.Row(fibre).Count() < format.Width
				})
				if starts := countStarts(p, path, format.Width); starts > 0 && want == nil {
					want = append(slices.Clone(path.nodes), format.Width, starts)
					found++
				}
			}
			if format.Reach.Joins(p.From, p.To) != reachable {
				t.Fatalf("seed %d: reachable is %v", seed, reachable)
			}
		}
		for key, newRouter := range map[string]func(routing.Setup) routing.Router{
			"sfps": routing.NewSFPS, "spv": routing.NewSPV,
		} {
			if got := p.Route(newRouter); !slices.Equal(got, want) {
				t.Fatalf("seed %d: %s gave %v (nodes, width, starts), want %v", seed, key, got, want)
			}
		}
		probe := routing.NewProbe(p.Tables, p.State)
		if (probe.Feasible(p.From, p.To, p.Formats, &routing.Route{}) == paths.Found) != (want != nil) ||
			(probe.EnoughSlots(p.From, p.To, p.Formats, &routing.Route{}) == paths.Found) != roomy {
			t.Fatalf("seed %d: the probe disagrees: feasible is %v and roomy is %v", seed, want != nil, roomy)
		}
	}
	if found < 1000 || found > 2700 {
		t.Errorf("%d of 3000 puzzles have a path; both kinds must be common", found)
	}
}

func TestPruningNeverChangesTheAnswer(t *testing.T) {
	for seed := range uint64(100_000) {
		p := routingtest.NewPuzzle(seed, 9)
		sfps := p.Route(routing.NewSFPS)
		spv := p.Route(routing.NewSPV)
		if !slices.Equal(sfps, spv) {
			t.Fatalf("seed %d: SFPS gave %v and SPV %v", seed, sfps, spv)
		}
	}
}

func TestFirstPathsAndInterferenceAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(150) {
		p := routingtest.NewPuzzle(seed, 6)
		wantPairs := make([]int64, p.Tables.Fibres)
		for pair := range p.Tables.Nodes * p.Tables.Nodes {
			from := pair / p.Tables.Nodes
			to := pair % p.Tables.Nodes
			if from == to {
				continue
			}
			used := map[int]bool{}
			for _, costs := range []*paths.Costs{p.Tables.Hops(), p.Tables.Lengths()} {
				want := allPaths(p, from, to, costs.Of)
				want = want[:min(len(want), p.K)]
				got := p.Tables.Paths(costs, p.K).Between(int32(from), int32(to))
				if !slices.EqualFunc(got, want, func(a paths.Path, b plainPath) bool {
					return slices.Equal(p.Tables.PathNodes(int32(from), a.Fibres), b.nodes) &&
						a.LongestStretch == b.stretch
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
		costs, _ := p.Tables.InterferenceCosts(p.K)
		if !slices.EqualFunc(costs.Of, wantPairs, func(got, want int64) bool { return got == max(want, 1) }) {
			t.Fatalf("seed %d: MIR costs are %v, want %v", seed, costs.Of, wantPairs)
		}
	}
}

func TestADetourToARegeneratorMayNotRepeatANode(t *testing.T) {
	spur := [][3]int{{0, 1, 6}, {1, 2, 1}, {1, 4, 6}}
	if p := routingtest.FixedPuzzle(spur, []int{2}, 10); p.Route(routing.NewSFPS) != nil ||
		p.Formats[0].Reach.Joins(0, 4) {
		t.Error("the walk 0, 1, 2, 1, 4 was taken for a path")
	}
	p := routingtest.FixedPuzzle(append(spur, [3]int{0, 3, 5}, [3]int{3, 2, 5}), []int{2}, 10)
	if got := p.Route(routing.NewSFPS); !slices.Equal(got, []int{0, 3, 2, 1, 4, 1, 1}) {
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
	p := routingtest.FixedPuzzle(append(links, [3]int{13, 14, 1}), nil, paths.Unlimited)
	p.State.Occupy([]int32{int32(len(links))}, 0, 0)
	var slow, fast routing.Route
	if outcome := routing.NewSPV(p.Setup).Route(0, p.To, p.Formats, &slow); outcome != paths.GivenUp {
		t.Errorf("SPV ended with %v after %d labels", outcome, slow.Labels)
	}
	if outcome := routing.NewSFPS(p.Setup).Route(0, p.To, p.Formats, &fast); outcome != paths.NotFound ||
		fast.Labels > 1 {
		t.Errorf("SFPS ended with %v after %d labels", outcome, fast.Labels)
	}
}
