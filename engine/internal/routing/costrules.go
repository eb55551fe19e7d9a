package routing

import (
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/spectrum"
)

// CostRule is a way to price fibres.
type CostRule struct {
	Key, Short, Name, About string
	UsesK                   bool
	New                     func(t *paths.Tables, state *spectrum.State, k int) (*paths.Costs, error)
}

// CostRules lists every named cost. The scenario's checks, the page and the help follow from it.
var CostRules = []CostRule{
	{
		Key: "lbr", Short: "LBR", Name: "load balance routing",
		About: "A fibre costs 1 over its free slots, so paths avoid full fibres.",
		New: func(t *paths.Tables, state *spectrum.State, _ int) (*paths.Costs, error) {
			return paths.NewMovingCosts(t.Graph, state.Scarcity, 0x1p-32, nil), nil
		},
	},
	{
		Key: "mhr", Short: "MHR", Name: "minimum hop routing",
		About: "Every fibre costs 1, so paths have as few links as possible.",
		New:   func(t *paths.Tables, _ *spectrum.State, _ int) (*paths.Costs, error) { return t.Hops(), nil },
	},
	{
		Key: "mir", Short: "MIR", Name: "minimum interference routing", UsesK: true,
		About: "A fibre costs the number of node pairs whose k shortest paths use it.",
		New:   func(t *paths.Tables, _ *spectrum.State, k int) (*paths.Costs, error) { return t.InterferenceCosts(k) },
	},
	{
		Key: "km", Short: "km", Name: "length",
		About: "A fibre costs its length, so paths are as short as possible.",
		New:   func(t *paths.Tables, _ *spectrum.State, _ int) (*paths.Costs, error) { return t.Lengths(), nil },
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
