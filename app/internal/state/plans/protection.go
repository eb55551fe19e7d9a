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

// Each protection is another question, with its own best plan and its own search, so each is stored as a plan of its
// own. Their IDs differ only after protectionMark, which is how they find each other again.
const protectionMark = "-WITH-"

func (p *Plan) idFor(protection planreport.Protection) string {
	root, _, _ := strings.Cut(p.ID, protectionMark)
	name := strings.NewReplacer(" protection", "", " ", "-").Replace(protection.Name())
	return root[:min(len(root), 30)] + protectionMark + strings.ToUpper(name)
}

func (p *Plan) protectionOf(algorithm int) planreport.Protection {
	return planreport.ProtectionOf(p.Scenario, algorithm)
}

// loadOthers fetches what is stored of this problem under its other protections.
func (p *Plan) loadOthers() {
	for _, protection := range planreport.Protections(p.Scenario) {
		if protection == p.Report.Protection() {
			continue
		}
		p.env.Store.LoadPlan(p.idFor(protection), func(other store.Plan, err error) {
			_, known := p.others[protection]
			if err != nil || known || !sameProblem(other.Placing, p.Placing) {
				return
			}
			if p.protectionOf(cmp.Or(other.Improved, other.Placed).Algorithm) == protection {
				p.others[protection] = other
				p.env.Changed()
			}
		})
	}
}

func sameProblem(a, b store.Placing) bool {
	return bytes.Equal(a.Settings, b.Settings) && a.Factor == b.Factor && slices.Equal(a.Demands, b.Demands)
}

// turnTo makes the plan that of a protection, and reports whether it was not already. The caller must then display one.
func (p *Plan) turnTo(protection planreport.Protection) bool {
	if p.Report == nil {
		if len(planreport.Protections(p.Scenario)) > 1 {
			p.ID = p.idFor(protection)
		}
		return true
	}
	if p.Report.Protection() == protection {
		return false
	}
	if !p.Deleted() {
		p.Save()
	}
	p.others[p.Report.Protection()] = p.Plan
	next, known := p.others[protection]
	if !known {
		next.ID, next.Title, next.CreatedUnixMs = p.idFor(protection), p.Title, p.env.Clock.Now().UnixMilli()
	}
	p.PlanHeader, p.Placed, p.Improved = next.PlanHeader, next.Placed, next.Improved
	return true
}

// improvedWith is the search's plan under a protection, or nil.
func (p *Plan) improvedWith(protection planreport.Protection) *plan.Plan {
	if p.Report.Protection() == protection {
		return p.Improved
	}
	return p.others[protection].Improved
}

// bestTrial is the first of the best trials with a protection, or nil.
func (p *Plan) bestTrial(protection planreport.Protection) (best *store.Trial) {
	for algorithm := range p.Scenario.Algorithms {
		for _, order := range plan.Orders() {
			trial := p.Trial(algorithm, order)
			if trial == nil || trial.Refusal != "" || p.protectionOf(algorithm) != protection {
				continue
			}
			if best == nil || trial.Score.Beats(best.Score) {
				best = trial
			}
		}
	}
	return best
}

// Best is the score of the best plan so far with a protection, if there is one. It needs a Report.
func (p *Plan) Best(protection planreport.Protection) (score plan.Score, known bool) {
	if improved := p.improvedWith(protection); improved != nil {
		return improved.Score, true
	}
	if trial := p.bestTrial(protection); trial != nil {
		return trial.Score, true
	}
	return score, false
}

// IsBest reports whether no trial with the same protection beats this one.
func (p *Plan) IsBest(trial store.Trial) bool {
	best := p.bestTrial(p.protectionOf(trial.Algorithm))
	return best == nil || !best.Score.Beats(trial.Score)
}

// Name is the title, with the protection if the scenario has any. It needs a Report.
func (p *Plan) Name() string {
	title := cmp.Or(p.Title, "Untitled plan")
	if name := p.Report.Protection().NameIn(p.Scenario); name != "" {
		return title + ", with " + name
	}
	return title
}
