package scenario

import (
	"slices"

	"eonlab/engine/internal/assign"
	"eonlab/engine/internal/formula"
	"eonlab/engine/internal/routers"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/variables"
)

// DefaultK is the number of paths per pair that KSP tries and MIR counts, unless an algorithm says otherwise.
const DefaultK = 3

// Option is one value that a field may take, or one variable or example of a formula.
type Option struct {
	Key   string // as written in a scenario
	Short string // its abbreviation
	Name  string // spelled out
	About string
}

// Routings lists the values of Algorithm.Routing that need no more than their name. The one other is "script".
func Routings() []Option {
	return slices.DeleteFunc(everyRouting(), func(o Option) bool { return Algorithm{Routing: o.Key}.usesScript() })
}

func everyRouting() (options []Option) {
	for _, method := range routers.All() {
		options = append(options, Option{Key: method.Key, Short: method.Short, Name: method.Name, About: method.About})
	}
	return options
}

// Costs lists the named values of Algorithm.Cost. Any other value is a formula.
func Costs() (options []Option) {
	for _, rule := range routing.CostRules {
		options = append(options, Option{rule.Key, rule.Short, rule.Name, rule.About})
	}
	return options
}

// Assignments lists the named values of Algorithm.Assignment. Any other value is a formula.
func Assignments() (options []Option) {
	for _, rule := range assign.Rules {
		options = append(options, Option{rule.Key, rule.Short, rule.Name, rule.About})
	}
	return options
}

// CostVariables lists the variables of a cost formula.
func CostVariables() []Option { return variableOptions(routing.Variables) }

// BlockVariables lists the variables of an assignment formula, and of a choice formula.
func BlockVariables() []Option { return variableOptions(variables.Names()) }

func variableOptions(names []formula.Variable) (options []Option) {
	for _, variable := range names {
		options = append(options, Option{Key: variable.Name, About: variable.About})
	}
	return options
}

// CostExamples lists cost formulas to start from.
func CostExamples() []Option {
	return []Option{
		{Key: "1/free^2 + km/1e6", About: "avoids full fibres, and otherwise prefers short ones"},
		{Key: "1/free^2", About: "avoids full fibres harder than LBR does"},
		{Key: "1/(1 + longest)", About: "prefers fibres that have a long free run"},
		{Key: "1", About: "the same as MHR"},
	}
}

// BlockExamples lists assignment formulas to start from.
func BlockExamples() []Option {
	return []Option{
		{Key: "start + 20*slivers", About: "a low block, unless it strands slots"},
		{Key: "start + 30*cuts", About: "a low block, unless it cuts free runs in two"},
		{Key: "start + 0?*cuts + 0?*waste + 0?*loss", About: "first fit, with three numbers for Tune to find"},
		{Key: "below + above", About: "the same as best fit"},
		{Key: "start", About: "the lowest slot of any core or band; with only one, the same as first fit"},
	}
}
