package routing

import (
	"fmt"
	"math"

	"eonlab/engine/internal/formula"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/spectrum"
)

const (
	varKm = iota
	varFree
	varUsed
	varSlots
	varLongest
	varRuns
	varPairs
	variableCount
)

// Variables lists what a cost formula may use.
var Variables = []formula.Variable{
	varKm:      {Name: "km", About: "the fibre's length"},
	varFree:    {Name: "free", About: "its free slots"},
	varUsed:    {Name: "used", About: "its slots in use"},
	varSlots:   {Name: "slots", About: "all its slots"},
	varLongest: {Name: "longest", About: "the slots in its longest free run"},
	varRuns:    {Name: "runs", About: "the number of its free runs"},
	varPairs:   {Name: "pairs", About: "node pairs whose k shortest paths use it: the MIR cost"},
}

// formulaCosts evaluates a user's formula for the fibres that have changed.
type formulaCosts struct {
	*paths.Costs
	graph   *paths.Graph
	state   *spectrum.State
	formula *formula.Formula
	pairs   []int64
	stamps  []int64
	exact   []float64 // or -1 for a fibre too full to be used
	values  [variableCount]float64
}

func formulaCostRule(text string) (CostRule, error) {
	parsed, err := formula.Parse(text, Variables)
	if err != nil {
		return CostRule{}, err
	}
	rule := CostRule{
		Key:   text,
		Short: text,
		Name:  "a formula",
		About: "A fibre costs " + text + ".",
		UsesK: parsed.Uses(varPairs),
	}
	rule.New = func(t *paths.Tables, state *spectrum.State, k int) (*paths.Costs, error) {
		f := &formulaCosts{
			graph: t.Graph, state: state, formula: parsed,
			stamps: make([]int64, t.Fibres), exact: make([]float64, t.Fibres),
		}
		if parsed.Uses(varPairs) {
			interference, err := t.InterferenceCosts(k)
			if err != nil {
				return nil, err
			}
			f.pairs = interference.Of
		}
		f.Costs = paths.NewMovingCosts(t.Graph, make([]int64, t.Fibres), 0, f.update)
		return f.Costs, nil
	}
	return rule, nil
}

// update turns the values into integers. They are scaled by the power of two that puts the
// largest just under 2⁴⁰, so that a formula's own scale neither overflows nor rounds away,
// and no path of usable fibres costs as much as one that is Unusable.
func (f *formulaCosts) update() error {
	largest := 0.0
	for fibre := range f.exact {
		if stamp := f.state.Stamp(fibre); stamp != f.stamps[fibre] {
			if err := f.evaluate(fibre); err != nil {
				return err
			}
			f.stamps[fibre] = stamp
		}
		if f.exact[fibre] > largest {
			largest = f.exact[fibre]
		}
	}
	_, exponent := math.Frexp(largest)
	scale := math.Ldexp(1, 40-max(exponent, -900))
	f.Unit = 1 / scale
	for fibre, value := range f.exact {
		f.Of[fibre] = spectrum.Unusable
		if value >= 0 {
			f.Of[fibre] = int64(value * scale)
		}
	}
	return nil
}

func (f *formulaCosts) evaluate(fibre int) error {
	free := int(f.state.FreeCount[fibre])
	row := f.state.Row(fibre)
	longest, runs := 0, 0
	if f.formula.Uses(varLongest) || f.formula.Uses(varRuns) {
		for _, length := range row.Runs() {
			longest, runs = max(longest, length), runs+1
		}
	}
	if free < f.state.Widths[0] {
		f.exact[fibre] = -1 // so 1/free never divides by zero
		return nil
	}
	values := &f.values
	values[varKm] = float64(f.graph.FibreMetres[fibre]) / 1000
	values[varFree] = float64(free)
	values[varUsed] = float64(f.state.Usable() - free)
	values[varSlots] = float64(f.state.Usable())
	values[varLongest] = float64(longest)
	values[varRuns] = float64(runs)
	if f.pairs != nil {
		values[varPairs] = float64(f.pairs[fibre])
	}
	value := f.formula.Evaluate(values[:])
	if !(value >= 0) || math.IsInf(value, 1) {
		from, to := f.graph.Ends(fibre)
		nodes := f.graph.Network.Nodes
		return fmt.Errorf("on the link from %s to %s, the cost formula %s; a cost must be a finite number, 0 or more",
			nodes[from].Label(), nodes[to].Label(), f.formula.Describe(values[:]))
	}
	f.exact[fibre] = value
	return nil
}
