package plan

import (
	"cmp"
	"errors"
	"fmt"
)

// Aim is what a plan is to take least of, once it serves as much as it can.
type Aim string

// The aims. An empty one is FewestSlots.
const (
	FewestSlots Aim = "slots"
	LeastCost   Aim = "cost" // and among equals, the fewest slots
)

// Prefers reports whether one score is better than another.
func (a Aim) Prefers(one, other Score) bool {
	served := cmp.Or(cmp.Compare(one.ServedGbps, other.ServedGbps), cmp.Compare(one.ServedSlots, other.ServedSlots))
	slots, cost := cmp.Compare(other.Slots, one.Slots), cmp.Compare(other.Cost, one.Cost)
	if a == LeastCost {
		return cmp.Or(served, cost, slots) > 0
	}
	return cmp.Or(served, slots, cost) > 0
}

// Options are what a planner is asked, besides its scenario and demands.
type Options struct {
	Minimise Aim `json:"minimise,omitempty" msgpack:"m,omitempty"`
	// Formula, unless empty, is one more order from which Improve may begin.
	Formula Order `json:"formula,omitempty" msgpack:"f,omitempty"`
	// OnlyGbps, unless 0, is the one line rate that lightpaths may have.
	OnlyGbps float64 `json:"onlyGbps,omitempty" msgpack:"g,omitempty"`
}

// Orders lists the named orders, and then the Formula if there is one.
func (o Options) Orders() []Order {
	if o.Formula.isFormula() {
		return append(Orders(), o.Formula)
	}
	return Orders()
}

// Check says what is wrong with the options, or returns nil.
func (o Options) Check() error {
	if o.Minimise != "" && o.Minimise != FewestSlots && o.Minimise != LeastCost {
		return fmt.Errorf("a plan can minimise slots or cost, not %.60q", o.Minimise)
	}
	if o.Formula == "" {
		return nil
	}
	_, err := o.Formula.parse()
	return err
}

// Phase is a part of the work on a plan.
type Phase uint8

// The phases.
const (
	CheckingDemands Phase = iota // in the empty network
	PricingPairs
	Grooming // in hundredths
	FittingTheBand
	PlacingOneByOne
	Bounding // in routes; how many are to come is not known
	FindingRoutes
	Searching // in steps
)

// Progress says how far a phase has come. Total is 0 if it is not known.
type Progress struct {
	Phase       Phase
	Done, Total int
}

// ErrStopped is returned once Planner.OnProgress has returned false. OneByOne and Improve return the plan so far with
// it, or nil if there is none. That plan's bounds hold, but may be weak or 0.
var ErrStopped = errors.New("planning was stopped")

// carryOn tells of the progress, and reports whether the work may go on. Once it may not, each phase ends at once with
// what it has.
func (p *Planner) carryOn(phase Phase, done, total int) bool {
	if p.Tick != nil {
		p.Tick()
	}
	if p.OnProgress != nil && !p.stopped {
		p.stopped = !p.OnProgress(Progress{Phase: phase, Done: done, Total: total})
	}
	return !p.stopped
}

// counting is carryOn for a phase that tells only of what it has done since it last told.
func (p *Planner) counting(phase Phase) func(more int) bool {
	done := 0
	return func(more int) bool {
		done += more
		return p.carryOn(phase, done, 0)
	}
}

// settle ends an exported call. If that was stopped, it forgets all that was worked out, since some is only half done.
func (p *Planner) settle(err *error) {
	if p.stopped {
		p.stopped = false
		clear(p.tasks)
		*err = ErrStopped
	}
}
