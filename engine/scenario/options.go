package scenario

import (
	"cmp"
	"fmt"

	"eonlab/engine/internal/assign"
	"eonlab/engine/internal/formula"
	"eonlab/engine/internal/routing"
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

// Routings lists the values of Algorithm.Routing.
func Routings() (options []Option) {
	for _, method := range routing.Methods {
		options = append(options, Option{method.Key, method.Short, method.Name, method.About})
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

// BlockVariables lists the variables of an assignment formula.
func BlockVariables() []Option { return variableOptions(assign.Variables) }

func variableOptions(variables []formula.Variable) (options []Option) {
	for _, variable := range variables {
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
		{Key: "below + above", About: "the same as best fit"},
		{Key: "start", About: "the same as first fit"},
	}
}

// Uses reports which of its fields, besides Routing, make a difference to the algorithm.
func (a Algorithm) Uses() (cost, assignment, k bool) {
	if method, _ := routing.FindMethod(a.Routing); method.ChoosesBlock {
		return false, false, false
	}
	rule, _ := routing.FindCost(a.Cost)
	return true, true, a.Routing == "ksp" || rule.UsesK
}

// Label is the algorithm's Name, or one such as SFPS(LBR)+AS if it has none.
func (a Algorithm) Label() string {
	if a.Name != "" {
		return a.Name
	}
	method, _ := routing.FindMethod(a.Routing)
	if method.ChoosesBlock {
		return method.Short
	}
	cost, _ := routing.FindCost(a.Cost)
	rule, _ := assign.Find(a.Assignment)
	detail := cmp.Or(cost.Short, a.Cost)
	if _, _, usesK := a.Uses(); usesK && a.K != 0 && a.K != DefaultK {
		detail += fmt.Sprintf(" k=%d", a.K)
	}
	return fmt.Sprintf("%s(%s)+%s", cmp.Or(method.Short, a.Routing), detail, cmp.Or(rule.Short, a.Assignment))
}

// Labels lists the algorithms' labels, with a number after one that would repeat.
func (s *Scenario) Labels() []string {
	labels := make([]string, len(s.Algorithms))
	taken := map[string]bool{}
	for i, algorithm := range s.Algorithms {
		labels[i] = algorithm.Label()
		for repeat := 2; taken[labels[i]]; repeat++ {
			labels[i] = fmt.Sprintf("%s (%d)", algorithm.Label(), repeat)
		}
		taken[labels[i]] = true
	}
	return labels
}
