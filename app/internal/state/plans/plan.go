package plans

import (
	"errors"
	"slices"

	"github.com/vmihailenco/msgpack/v5"

	"eonlab/app/internal/platform/clock"
	"eonlab/app/internal/present/planreport"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/plan"
	"eonlab/engine/scenario"
)

// Plan is one problem with all that has been made of it. Its fields are for reading.
type Plan struct {
	store.Plan
	Scenario *scenario.Scenario
	// Report is of Placed or of Improved, whichever is on show. It is nil until there is one.
	Report *planreport.Report
	// Failure is why the work ended early, and SaveFailure why storage lacks some of it.
	Failure, SaveFailure error

	env         *Env
	kept        func(*Plan) // called when it has been stored, or its work has ended with nothing to store
	others      map[planreport.Rules]store.Plan
	fingerprint string
	demands     []plan.Demand // after the factor
	problem     []byte        // an encoded protocol.PlanProblem
	saving      clock.Timer
	agenda
}

// choice is one way to place the demands one by one.
type choice struct {
	algorithm int
	order     plan.Order
}

func newPlan(env *Env, stored store.Plan, s *scenario.Scenario, kept func(*Plan)) *Plan {
	p := &Plan{
		Plan: stored, Scenario: s, env: env, kept: kept, others: map[planreport.Rules]store.Plan{},
		fingerprint: store.Fingerprint(s), demands: planreport.Scaled(stored.Demands, stored.Factor),
	}
	problem := protocol.PlanProblem{Settings: stored.Settings, Demands: p.demands, Options: stored.Options}
	p.problem, _ = msgpack.Marshal(problem) // plain values always encode
	if stored.Improved != nil {
		p.display(stored.Improved)
	} else if stored.Placed != nil {
		p.display(stored.Placed)
	}
	if p.Report != nil {
		p.loadOthers()
	}
	return p
}

func (p *Plan) display(made *plan.Plan) {
	if p.Report == nil {
		p.Report = planreport.New(p.Scenario, p.demands, made)
	} else if p.Report.Plan != made {
		next := *p.Report
		next.Plan = made
		p.Report = &next
	}
}

// ShowsImproved reports whether the plan on show is the search's.
func (p *Plan) ShowsImproved() bool { return p.Report != nil && p.Report.Plan == p.Improved }

// Trial is how an algorithm did in an order, or nil if that is not known yet.
func (p *Plan) Trial(algorithm int, order plan.Order) *store.Trial {
	at := slices.IndexFunc(p.Trials, func(t store.Trial) bool { return t.Algorithm == algorithm && t.Order == order })
	if at >= 0 {
		return &p.Trials[at]
	}
	return nil
}

// Deleted reports whether the plan has been removed from storage since it was opened.
func (p *Plan) Deleted() bool { return errors.Is(p.SaveFailure, store.ErrPlanMissing) }

// Stored is the plan in the form in which it is stored. It needs a Report.
func (p *Plan) Stored() store.Plan {
	p.Plan = planreport.Headed(p.Plan, p.Scenario, report.NetworkName(p.Scenario))
	return p.Plan
}

// Save stores the plan, if there is one yet.
func (p *Plan) Save() {
	p.saving.Stop()
	if p.Placed == nil {
		return
	}
	p.env.Store.SavePlan(p.Stored(), func(err error) {
		p.SaveFailure = err
		if err == nil {
			p.kept(p)
		}
		p.env.Changed()
	})
}
