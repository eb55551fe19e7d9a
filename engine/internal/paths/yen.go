package paths

import (
	"cmp"
	"slices"

	"eonlab/engine/internal/spectrum"
)

// Path is a loop-free path of the empty network.
type Path struct {
	Fibres         []int32
	Metres         int64
	LongestStretch int64
}

// PathTable holds each ordered pair's k first paths under a fixed cost.
type PathTable struct {
	tables  *Tables
	costs   *Costs
	k       int
	From    [][][]Path
	detours map[string][]Path // by pair and hidden fibres
	key     []byte
}

// Paths returns the table for costs that never change.
func (t *Tables) Paths(costs *Costs, k int) *PathTable {
	for _, table := range t.pathTables {
		if table.costs == costs && table.k == k {
			return table
		}
	}
	table := &PathTable{tables: t, costs: costs, k: k, From: make([][][]Path, t.Nodes)}
	t.pathTables = append(t.pathTables, table)
	return table
}

// Between returns a pair's first paths, in order. They take no notice of reach.
func (p *PathTable) Between(from, to int32) []Path {
	if row := p.From[from]; row != nil && row[to] != nil {
		return row[to]
	}
	return p.Fill(from, to)
}

func (p *PathTable) Fill(from, to int32) (paths []Path) {
	p.tables.prepare(func() (bytes int) {
		if p.From[from] == nil {
			p.From[from] = make([][]Path, p.tables.Nodes)
		}
		paths, bytes = p.list(from, to)
		p.From[from][to] = paths
		return bytes
	})
	return paths
}

func (p *PathTable) list(from, to int32) (paths []Path, bytes int) {
	paths = []Path{}
	for _, found := range p.tables.yen.firstPaths(from, to, p.costs, p.k) {
		found.LongestStretch = p.tables.LongestStretch(from, found.Fibres)
		paths = append(paths, found.Path)
		bytes += 48 + 4*len(found.Fibres)
	}
	return paths, bytes
}

// yen is Yen's algorithm for the k first loop-free paths. Graph libraries have it, but none
// breaks ties by length, hops and node sequence, which fixes our results.
type yen struct {
	Frontier
	graph           *Graph
	closed, refused Marks
	hidden          *spectrum.State // if set, the fibres that it hides are avoided
}

type candidate struct {
	Path
	nodes  []int
	cost   int64
	branch int // the position at which it left the path that it came from
}

func newYen(g *Graph) *yen {
	return &yen{graph: g, closed: NewMarks(g.Nodes), refused: NewMarks(g.Nodes)}
}

func compareCandidates(a, b candidate) int {
	return cmp.Or(cmp.Compare(a.cost, b.cost), cmp.Compare(a.Metres, b.Metres),
		cmp.Compare(len(a.nodes), len(b.nodes)), slices.Compare(a.nodes, b.nodes))
}

func (y *yen) firstPaths(from, to int32, costs *Costs, k int) []candidate {
	rest := costs.bounds.towards(to, nil)
	if from == to || rest[from] == Unreached {
		return nil
	}
	var found, waiting []candidate
	// The first round branches off the path that has only the source.
	for last := (candidate{nodes: []int{int(from), None}}); ; {
		var rootCost int64
		for branch := range len(last.nodes) - 1 {
			if branch > 0 {
				rootCost += costs.Of[last.Fibres[branch-1]]
			}
			if branch < last.branch {
				continue
			}
			// Only a path that could still be among the k first is worth finding.
			ceiling := int64(Unreached)
			if missing := k - len(found); len(waiting) >= missing {
				ceiling = waiting[missing-1].cost - rootCost
			}
			y.exclude(last.nodes[:branch+1], found)
			if end := y.cheapest(int32(last.nodes[branch]), to, costs.Of, rest, ceiling); end != None {
				next := candidate{cost: rootCost + y.Labels[end].Cost, branch: branch}
				next.Fibres = slices.Concat(last.Fibres[:branch], y.Path(end))
				next.nodes = y.graph.PathNodes(from, next.Fibres)
				for _, fibre := range next.Fibres {
					next.Metres += y.graph.FibreMetres[fibre]
				}
				if at, listed := slices.BinarySearchFunc(waiting, next, compareCandidates); !listed {
					waiting = slices.Insert(waiting, at, next)
				}
			}
		}
		if len(waiting) == 0 {
			return found
		}
		last, waiting = waiting[0], waiting[1:]
		found = append(found, last)
		if len(found) == k {
			return found
		}
	}
}

// exclude closes the nodes of root before its last, and refuses each next step that a found path takes after root.
func (y *yen) exclude(root []int, found []candidate) {
	y.closed.Clear()
	y.refused.Clear()
	for _, node := range root[:len(root)-1] {
		y.closed.Add(int32(node))
	}
	for _, path := range found {
		if len(path.nodes) > len(root) && slices.Equal(path.nodes[:len(root)], root) {
			y.refused.Add(int32(path.nodes[len(root)]))
		}
	}
}

// cheapest is A* around the excluded nodes. It returns the label of the first path that costs at most ceiling, or none.
func (y *yen) cheapest(from, to int32, cost, rest []int64, ceiling int64) int32 {
	y.Begin(from)
	for len(y.heap) > 0 {
		taken := y.Pop()
		path := y.Labels[taken]
		if path.Node == to {
			return taken
		}
		if y.closed.Has(path.Node) {
			continue
		}
		y.closed.Add(path.Node)
		arcs := y.graph.Arcs(path.Node)
		for i := range arcs {
			arc := &arcs[i]
			estimate := path.Cost + cost[arc.Fibre] + rest[arc.To]
			if estimate <= ceiling && !y.closed.Has(arc.To) && (taken != 0 || !y.refused.Has(arc.To)) &&
				(y.hidden == nil || !y.hidden.IsHidden(arc.Fibre)) {
				y.Push(y.Extend(taken, arc, cost[arc.Fibre], 0), estimate)
			}
		}
	}
	return None
}
