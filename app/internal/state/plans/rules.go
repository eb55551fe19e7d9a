package plans

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"eonlab/app/internal/present/planreport"
	"eonlab/app/internal/storage/store"
	"eonlab/engine/plan"
)

// Each set of rules is another question, with its own best plan and its own search, so each is stored as a plan of its
// own. Their IDs differ only after rulesMark, which is how they find each other again.
const rulesMark = "-WITH-"

func (p *Plan) idFor(rules planreport.Rules) string {
	root, _, _ := strings.Cut(p.ID, rulesMark)
	name := cmp.Or(rules.Backup, "no")
	if rules.AvoidsNodes {
		name += "-nodes"
	}
	if rules.Grooming != "" {
		name += "-" + rules.Grooming
	}
	return root[:min(len(root), 30)] + rulesMark + strings.ToUpper(name)
}

func (p *Plan) rulesOf(algorithm int) planreport.Rules {
	return planreport.RulesOf(p.Scenario, algorithm)
}

// loadOthers fetches what is stored of this problem under its other rules.
func (p *Plan) loadOthers() {
	for _, rules := range planreport.AllRules(p.Scenario) {
		if rules == p.Report.Rules() {
			continue
		}
		p.env.Store.LoadPlan(p.idFor(rules), func(other store.Plan, err error) {
			_, known := p.others[rules]
			if err != nil || known || !sameProblem(other.Placing, p.Placing) {
				return
			}
			if p.rulesOf(cmp.Or(other.Improved, other.Placed).Algorithm) == rules {
				p.others[rules] = other
				p.takeComparedFrom(other)
				p.env.Changed()
			}
		})
	}
}

func sameProblem(a, b store.Placing) bool {
	return bytes.Equal(a.Settings, b.Settings) && a.Factor == b.Factor && a.Options == b.Options &&
		slices.Equal(a.Demands, b.Demands)
}

// turnTo makes the plan that of some rules, and reports whether it was not already. The caller must then display
// one.
func (p *Plan) turnTo(rules planreport.Rules) bool {
	if p.Report == nil {
		if len(planreport.AllRules(p.Scenario)) > 1 {
			p.ID = p.idFor(rules)
		}
		return true
	}
	if p.Report.Rules() == rules {
		return false
	}
	if !p.Deleted() {
		p.Save()
	}
	p.others[p.Report.Rules()] = p.Plan
	next, known := p.others[rules]
	if !known {
		next.ID, next.Title, next.CreatedUnixMs = p.idFor(rules), p.Title, p.env.Clock.Now().UnixMilli()
	}
	p.PlanHeader, p.Placed, p.Improved = next.PlanHeader, next.Placed, next.Improved
	return true
}

// improvedWith is the search's plan under some rules, or nil.
func (p *Plan) improvedWith(rules planreport.Rules) *plan.Plan {
	if p.Report.Rules() == rules {
		return p.Improved
	}
	return p.others[rules].Improved
}

// bestTrial is the first of the best trials with some rules, or nil.
func (p *Plan) bestTrial(rules planreport.Rules) (best *store.Trial) {
	for algorithm := range p.Scenario.Algorithms {
		for _, order := range p.Options.Orders() {
			trial := p.Trial(algorithm, order)
			if trial == nil || trial.Refusal != "" || p.rulesOf(algorithm) != rules {
				continue
			}
			if best == nil || p.Prefers(trial.Score, best.Score) {
				best = trial
			}
		}
	}
	return best
}

// Best is the score of the best plan so far with some rules, if there is one. It needs a Report.
func (p *Plan) Best(rules planreport.Rules) (score plan.Score, known bool) {
	improved := p.improvedWith(rules)
	if improved != nil {
		return improved.Score, true
	}
	trial := p.bestTrial(rules)
	if p.byCost() {
		trial = p.Trial(rules.FirstAlgorithm(p.Scenario), store.CheapestRoutes)
	}
	if trial == nil || trial.Refusal != "" {
		return score, false
	}
	return trial.Score, true
}

// Prefers reports whether one score is better than another for the plan's aim.
func (p *Plan) Prefers(one, other plan.Score) bool { return p.Options.Minimise.Prefers(one, other) }

func (p *Plan) byCost() bool { return p.Options.Minimise == plan.LeastCost }

// IsBest reports whether no trial with the same rules beats this one.
func (p *Plan) IsBest(trial store.Trial) bool {
	best := p.bestTrial(p.rulesOf(trial.Algorithm))
	return best == nil || !p.Prefers(best.Score, trial.Score)
}

// Name is the title, with the rules if the scenario has any. It needs a Report.
func (p *Plan) Name() string {
	title := cmp.Or(p.Title, "Untitled plan")
	name := p.Report.Rules().NameIn(p.Scenario)
	if name != "" {
		return title + ", with " + name
	}
	return title
}
