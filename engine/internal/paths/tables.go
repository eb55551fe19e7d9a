package paths

import (
	"slices"
	"time"
)

// Tables holds what depends on the network alone. Entries are made when first needed,
// and serve every job of a scenario.
type Tables struct {
	*Graph
	// Preparing is the time spent on entries, which the time per request leaves out.
	Preparing time.Duration
	// OnProgress, if set, hears of long preparation. Returning false abandons it.
	OnProgress func(done, total int) bool

	filling      bool
	storedBytes  int
	hops, metres *Costs
	impairments  *Costs
	interference map[int]*Costs
	reaches      []*Reach
	pathTables   []*PathTable
	walks        *WalkSearch
	yen          *yen
}

// mostBytes bounds the entries per pair, which at the limits would not fit in a tab. Go may take twice as much.
func (t *Tables) mostBytes() int {
	if t.Nodes <= 200 {
		return 80 << 20
	}
	return 256 << 20
}

// NewTables returns empty tables for a graph.
func NewTables(g *Graph) *Tables {
	t := &Tables{Graph: g, interference: map[int]*Costs{}}
	t.hops = newFixedCosts(t, slices.Repeat([]int64{1}, g.Fibres), 1)
	t.metres = newFixedCosts(t, g.FibreMetres, 1e-3)
	t.impairments = t.metres
	if !slices.Equal(g.FibreImpairment, g.FibreMetres) {
		t.impairments = newFixedCosts(t, g.FibreImpairment, 1)
	}
	t.walks, t.yen = NewWalkSearch(g), newYen(g)
	return t
}

// prepare runs fill, which returns about how many bytes it stored, off the clock.
func (t *Tables) prepare(fill func() (bytes int)) {
	if t.filling {
		t.storedBytes += fill()
		return
	}
	began := time.Now()
	if t.storedBytes > t.mostBytes() {
		t.forget()
	}
	t.filling = true
	bytes := fill()
	t.filling = false
	t.storedBytes += bytes
	t.Preparing += time.Since(began)
}

func (t *Tables) forget() {
	for _, reach := range t.reaches {
		clear(reach.goals)
		clear(reach.leads)
	}
	for _, table := range t.pathTables {
		clear(table.From)
		clear(table.detours)
	}
	t.storedBytes = 0
}

// Lengths is the cost that prices a fibre by its metres.
func (t *Tables) Lengths() *Costs { return t.metres }

// Hops is the cost that prices every fibre at 1.
func (t *Tables) Hops() *Costs { return t.hops }
