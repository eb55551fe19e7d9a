// Package plans holds what the Plan view shows: the demands being entered, and the plan that a worker makes of them.
package plans

import (
	"crypto/rand"
	"fmt"
	"hash/crc32"

	"eonlab/app/internal/content/ready"
	"eonlab/app/internal/platform/clock"
	"eonlab/app/internal/present/planreport"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/draft"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/worker/pool"
	"eonlab/engine/plan"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

const planTopic = "plan"

// Env is what plans need of their tab.
type Env struct {
	Draft   *draft.Draft
	Store   store.Store
	Notes   store.Notes
	Clock   clock.Clock
	Notices *notice.Board
	// Planner is one worker, which keeps its search between tasks. Files read demands.
	Planner, Files *pool.Pool
	Changed        func()

	idle clock.Timer // lets the planner's worker go
}

// Manager makes and opens the plans of one tab.
type Manager struct {
	Form *Form
	// Current is the plan on show, or nil.
	Current *Plan

	env Env
}

// NewManager returns a manager with the form that was last left, and no plan open.
func NewManager(env Env) *Manager {
	m := &Manager{env: env}
	m.Form = newForm(&m.env)
	return m
}

func (m *Manager) refuse(text string) {
	m.env.Notices.Notify(notice.Notice{Topic: planTopic, Tone: notice.Bad, Passing: true, Text: text})
}

// Place places the form's demands one by one on the draft, with each algorithm in each order, and shows the best plan.
func (m *Manager) Place() {
	m.Form.afterReading(func() {
		m.env.Notices.DropPassing()
		p := m.Current
		if p != nil && p.Report != nil && !m.Stale() && len(m.env.Draft.Problems()) == 0 {
			p.ShowBest(p.Report.Rules())
			return
		}
		goal := store.PlanGoal{Steps: noSearch}
		if m.Options().Minimise == plan.LeastCost {
			goal.Steps = planreport.QuickSteps // the search gives each lightpath its cheapest route
		}
		m.start(goal)
	})
}

// start makes a new plan of the draft and the form.
func (m *Manager) start(goal store.PlanGoal) {
	problems := m.env.Draft.Problems()
	if len(problems) > 0 {
		m.refuse("Mend the settings first: " + problems[0].Error() + ".")
		return
	}
	s := m.env.Draft.Scenario.Clone()
	problem, err := m.Problem(s)
	if err != nil {
		m.refuse(fmt.Sprintf("The demands cannot be placed: %v.", err))
		return
	}
	problem.Settings, problem.Goal = store.Encode(s), &goal
	header := store.PlanHeader{ID: rand.Text(), Title: titleOf(s, problem), CreatedUnixMs: m.env.Clock.Now().UnixMilli()}
	m.show(m.newPlan(store.Plan{PlanHeader: header, Placing: problem}, s))
	// From here on, a reload must not bring the last plan back.
	m.Form.PlanID, m.Form.Pending, m.Form.PendingOf = "", &goal, digestOfProblem(s, problem)
	m.Form.save()
	m.Current.Finish()
}

func digestOfProblem(s *scenario.Scenario, p store.Placing) uint32 {
	return crc32.ChecksumIEEE(fmt.Append(nil, store.Fingerprint(s), p.Demands, p.Factor, p.Options))
}

// startPending begins again a plan that a reload cut short before any of it was stored.
func (m *Manager) startPending() {
	goal, s := *m.Form.Pending, m.env.Draft.Scenario
	m.Form.Pending = nil
	problem, err := m.Problem(s)
	if err == nil && digestOfProblem(s, problem) == m.Form.PendingOf {
		m.start(goal)
	}
}

func titleOf(s *scenario.Scenario, p store.Placing) string {
	if s.Title != "" && s.Title != ready.FirstVisit().Title {
		return s.Title
	}
	return fmt.Sprintf("%s on %.200s", wording.Count(len(p.Demands), "demand"), report.NetworkName(s))
}

func (m *Manager) newPlan(stored store.Plan, s *scenario.Scenario) *Plan {
	return newPlan(&m.env, stored, s, func(kept *Plan) {
		if kept != m.Current || m.Form.PlanID == kept.ID {
			return
		}
		m.Form.Pending = nil
		if kept.Placed != nil {
			m.Form.PlanID = kept.ID
		}
		m.Form.save()
	})
}

func (m *Manager) show(p *Plan) {
	if m.Current != nil {
		m.Current.halt()
	}
	m.Current = p
	m.env.Changed()
}

// Stale reports whether the draft or the form has come to differ from the current plan's.
func (m *Manager) Stale() bool {
	p := m.Current
	return p != nil && (!m.env.Draft.Matches(p.fingerprint) || !m.Form.holds(p.Placing) || m.Options() != p.Options)
}

// Restore makes the current plan's settings the draft, and its demands the form's.
func (m *Manager) Restore() {
	p := m.Current
	if !m.env.Draft.Matches(p.fingerprint) {
		m.env.Draft.Open(p.Scenario, "Opened the settings of this plan.")
	}
	if !m.Form.holds(p.Placing) {
		m.Form.replace(p.Placing, m.env.Draft.Network(), "Opened the demands of this plan.")
	}
	m.takeOptions(p.Options)
}

// Resume shows the plan that was last shown, as storage now has it: it may have been renamed or deleted.
func (m *Manager) Resume() {
	if m.Current == nil && m.Form.Pending != nil {
		m.startPending()
		return
	}
	id := m.Form.PlanID
	if m.Current != nil {
		id = m.Current.ID
	}
	if id != "" && (m.Current == nil || m.Current.Placed != nil) {
		m.load(id, func(error) {})
	}
}

// Open shows a stored plan, with its settings and demands.
func (m *Manager) Open(id string) {
	m.load(id, func(err error) {
		if err != nil {
			m.refuse(fmt.Sprintf("This cannot be opened: %v. Such an address works only in the browser that has "+
				"the plan; use Share or Export to pass one on.", err))
			return
		}
		m.Restore()
		m.Form.PlanID, m.Form.Pending = id, nil
		m.Form.save()
	})
}

func (m *Manager) load(id string, done func(error)) {
	before, beforeID := m.Current, ""
	if before != nil {
		beforeID = before.ID
	}
	m.env.Store.LoadPlan(id, func(stored store.Plan, err error) {
		defer m.env.Changed()
		var s *scenario.Scenario
		if err == nil {
			s, err = store.Header{Settings: stored.Settings}.Scenario()
		}
		p := m.Current
		switch {
		case p != before || p != nil && p.ID != beforeID:
			return // the user has moved on
		case p != nil && p.ID == id && (p.Busy() || p.SaveFailure != nil):
			err = nil
		case p != nil && p.ID == id && err != nil:
			p.SaveFailure = err
		case p != nil && p.ID == id && p.Steps >= stored.Steps:
			p.Title = stored.Title
		case err == nil:
			m.show(m.newPlan(stored, s))
			if stored.Goal != nil && !stored.Goal.Stopped {
				m.Current.Finish()
			}
		}
		done(err)
	})
}

// Save writes whatever is still waiting. Call it before the page goes away, and when storage works again.
func (m *Manager) Save() {
	if m.Form.saving.Stop() {
		m.Form.save()
	}
	p := m.Current
	if p != nil && (p.saving.Stop() || p.SaveFailure != nil && !p.Deleted()) {
		p.Save()
	}
}
