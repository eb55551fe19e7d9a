package routing

import (
	"errors"

	"eonlab/engine/internal/spectrum"
)

// ErrStopped is returned when Tables.OnProgress abandons preparation.
var ErrStopped = errors.New("stopped")

// CostRule is a way to price fibres.
type CostRule struct {
	Key, Short, Name, About string
	UsesK                   bool
	New                     func(t *Tables, state *spectrum.State, k int) (*Costs, error)
}

// CostRules lists every named cost. The scenario's checks, the page and the help follow from it.
var CostRules = []CostRule{
	{
		Key: "lbr", Short: "LBR", Name: "load balance routing",
		About: "A fibre costs 1 over its free slots, so paths avoid full fibres.",
		New:   func(t *Tables, state *spectrum.State, _ int) (*Costs, error) { return t.loadCosts(state), nil },
	},
	{
		Key: "mhr", Short: "MHR", Name: "minimum hop routing",
		About: "Every fibre costs 1, so paths have as few links as possible.",
		New:   func(t *Tables, _ *spectrum.State, _ int) (*Costs, error) { return t.hops, nil },
	},
	{
		Key: "mir", Short: "MIR", Name: "minimum interference routing", UsesK: true,
		About: "A fibre costs the number of node pairs whose k shortest paths use it.",
		New:   func(t *Tables, _ *spectrum.State, k int) (*Costs, error) { return t.interferenceCosts(k) },
	},
	{
		Key: "km", Short: "km", Name: "length",
		About: "A fibre costs its length, so paths are as short as possible.",
		New:   func(t *Tables, _ *spectrum.State, _ int) (*Costs, error) { return t.metres, nil },
	},
}

// FindCost returns the rule with that key, or else the rule that the text gives as a formula.
func FindCost(text string) (CostRule, error) {
	for _, rule := range CostRules {
		if rule.Key == text {
			return rule, nil
		}
	}
	return formulaCostRule(text)
}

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

// NewMovingCosts returns costs whose owner may change them before any search.
func NewMovingCosts(t *Tables, unit float64) *Costs {
	of := make([]int64, t.Fibres)
	return &Costs{Of: of, Unit: unit, bounds: newMovingBounds(t.Graph, of)}
}

func (t *Tables) loadCosts(state *spectrum.State) *Costs {
	return &Costs{Of: state.Scarcity, Unit: 0x1p-32, bounds: newMovingBounds(t.Graph, state.Scarcity)}
}

// interferenceCosts counts, for each fibre, the ordered pairs that have it on one of their k first paths by km.
func (t *Tables) interferenceCosts(k int) (*Costs, error) {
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
