package paths

import "errors"

// ErrStopped is returned when Tables.OnProgress abandons preparation.
var ErrStopped = errors.New("stopped")

// Costs is the price of each fibre, with lower bounds on the price of reaching a node.
type Costs struct {
	Of   []int64
	Unit float64 // what one step of Of is worth in the terms that people read
	Err  error   // why Refresh failed

	bounds  bounds
	refresh func() error
}

// Refresh brings Of up to date with the spectrum, and reports whether it could.
func (c *Costs) Refresh() bool {
	if c.refresh != nil {
		c.Err = c.refresh()
	}
	return c.Err == nil
}

func newFixedCosts(t *Tables, of []int64, unit float64) *Costs {
	return &Costs{Of: of, Unit: unit, bounds: newFixedBounds(t, of)}
}

// NewMovingCosts returns costs that read of, which its owner may change before any search. refresh may be nil.
func NewMovingCosts(g *Graph, of []int64, unit float64, refresh func() error) *Costs {
	return &Costs{Of: of, Unit: unit, bounds: newMovingBounds(g, of), refresh: refresh}
}

// InterferenceCosts counts, for each fibre, the ordered pairs that have it on one of their k first paths by km.
func (t *Tables) InterferenceCosts(k int) (*Costs, error) {
	if costs := t.interference[k]; costs != nil {
		return costs, nil
	}
	pairs := make([]int64, t.Fibres)
	countedFor := make([]int, t.Fibres)
	pair := 0
	for to := range int32(t.Nodes) {
		for from := range int32(t.Nodes) {
			if t.OnProgress != nil && !t.OnProgress(pair, t.Nodes*t.Nodes) {
				return nil, ErrStopped
			}
			pair++
			for _, path := range t.yen.firstPaths(from, to, t.metres, k) {
				for _, fibre := range path.Fibres {
					if countedFor[fibre] != pair {
						countedFor[fibre] = pair
						pairs[fibre]++
					}
				}
			}
		}
	}
	for fibre := range pairs {
		pairs[fibre] = max(pairs[fibre], 1)
	}
	t.interference[k] = newFixedCosts(t, pairs, 1)
	return t.interference[k], nil
}
