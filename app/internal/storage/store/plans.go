package store

import (
	"cmp"
	"errors"

	"eonlab/engine/plan"
	"eonlab/internal/sorting"
)

// A plan is a header under "plan/ID/", and under "planned/ID/" its problem with what was placed one by one, and what
// the search found.

// PlanHeader is what a list shows of a plan.
type PlanHeader struct {
	ID            string `msgpack:"id"`
	Title         string `msgpack:"title"`
	CreatedUnixMs int64  `msgpack:"created"`
	About         string `msgpack:"about"`   // the network and the demands, in words
	Outcome       string `msgpack:"outcome"` // of its best plan, in words
	Steps         int    `msgpack:"steps"`   // of the search, or -1 if there was none
}

// Placing is a problem, with the plans that were made of it one by one.
type Placing struct {
	Settings []byte        `json:"scenario" msgpack:"scenario"` // from Scenario.MarshalBinary
	Demands  []plan.Demand `json:"demands"  msgpack:"demands"`  // before the factor
	Factor   float64       `json:"factor"   msgpack:"factor"`
	AllPairs bool          `json:"allPairs" msgpack:"allPairs"`
	Notes    []string      `json:"notes"    msgpack:"notes"` // on how the demands were read
	Trials   []Trial       `json:"trials"   msgpack:"trials"`
	Placed   *plan.Plan    `json:"placed"   msgpack:"placed"` // that of the trial which was last chosen
	// Goal is the plan that was asked for, until it has been made.
	Goal *PlanGoal `json:"-" msgpack:"goal,omitempty"`

	Options  plan.Options `json:"options,omitzero" msgpack:"options,omitempty"`
	Compared []RatePoint  `json:"compared,omitempty" msgpack:"compared,omitempty"`
}

// RatePoint is a plan of least cost in a comparison of line rates, or why there is none.
type RatePoint struct {
	Algorithm int        `json:"algorithm" msgpack:"algorithm"` // whose protection and grooming it has
	OnlyGbps  float64    `json:"onlyGbps" msgpack:"onlyGbps"`   // 0 for the mix
	Factor    float64    `json:"factor" msgpack:"factor"`       // on the problem's traffic
	Score     plan.Score `json:"score" msgpack:"score"`
	BoundCost float64    `json:"boundCost" msgpack:"boundCost"`
	Refusal   string     `json:"refusal,omitempty" msgpack:"refusal,omitempty"`
}

// CheapestRoutes stands for the order in the Trial of the quick search that is made where cost is the aim.
const CheapestRoutes plan.Order = ""

// PlanGoal is a plan to be made: a link's, or without an Order, the best that is placed one by one.
type PlanGoal struct {
	Algorithm int        `msgpack:"algorithm"`
	Order     plan.Order `msgpack:"order"`
	Steps     int        `msgpack:"steps"`             // -1 for no search
	Stopped   bool       `msgpack:"stopped"`           // by the user
	Compare   bool       `msgpack:"compare,omitempty"` // the line rates, afterwards
}

// Trial is how an algorithm did in one order, or why it makes no plan.
type Trial struct {
	Algorithm int        `json:"algorithm"         msgpack:"algorithm"`
	Order     plan.Order `json:"order"             msgpack:"order"`
	Score     plan.Score `json:"score"             msgpack:"score"`
	Refusal   string     `json:"refusal,omitempty" msgpack:"refusal,omitempty"`
}

// Plan is a stored plan.
type Plan struct {
	PlanHeader
	Placing
	Improved *plan.Plan // nil before any search
}

// ErrPlanMissing means that a plan is not stored, or cannot be read.
var ErrPlanMissing = errors.New("the plan is no longer stored, or is damaged")

func planKey(id string) string     { return "plan/" + id + "/" }
func plannedKey(id string) string  { return "planned/" + id + "/" }
func placingKey(id string) string  { return plannedKey(id) + "placing" }
func improvedKey(id string) string { return plannedKey(id) + "improved" }

func sealed[T any](key string, value T, failure *error) Record {
	record, err := seal(value)
	*failure = cmp.Or(*failure, err)
	return Record{key, record}
}

// SavePlan writes a plan. Another tab may have it open too, so a stored title stays, and so does a longer search.
func (s Store) SavePlan(p Plan, done func(error)) {
	s.planHeader(p.ID, func(stored *PlanHeader, err error) {
		if stored != nil {
			if p.Title = stored.Title; stored.Steps > p.Steps {
				p.PlanHeader, p.Improved = *stored, nil
			}
		}
		records := []Record{sealed(planKey(p.ID), p.PlanHeader, &err), sealed(placingKey(p.ID), p.Placing, &err)}
		if p.Improved != nil {
			records = append(records, sealed(improvedKey(p.ID), p.Improved, &err))
		}
		if err != nil {
			done(err)
			return
		}
		s.Database.Put(records, done)
	})
}

// planHeader gives nil if there is none that can be read.
func (s Store) planHeader(id string, done func(*PlanHeader, error)) {
	s.Database.Scan(planKey(id), func(records []Record, err error) {
		if headers, _ := unsealAll[PlanHeader](records); len(headers) > 0 {
			done(&headers[0], err)
		} else {
			done(nil, err)
		}
	})
}

// RenamePlan changes only a plan's title.
func (s Store) RenamePlan(id, title string, done func(error)) {
	s.planHeader(id, func(header *PlanHeader, err error) {
		if header == nil {
			done(cmp.Or(err, ErrPlanMissing))
			return
		}
		header.Title = title
		if record := sealed(planKey(id), *header, &err); err != nil {
			done(err)
		} else {
			s.Database.Put([]Record{record}, done)
		}
	})
}

// ListPlans reads every header, newest first, and counts those that are damaged or of a later release.
func (s Store) ListPlans(done func(headers []PlanHeader, unreadable int, err error)) {
	s.Database.Scan("plan/", func(records []Record, err error) {
		headers, unreadable := unsealAll[PlanHeader](records)
		sorting.StablyBy(headers, func(a, b PlanHeader) int { return cmp.Compare(b.CreatedUnixMs, a.CreatedUnixMs) })
		done(headers, unreadable, err)
	})
}

// LoadPlan reads a plan. One whose search is damaged comes without it.
func (s Store) LoadPlan(id string, done func(Plan, error)) {
	s.planHeader(id, func(header *PlanHeader, err error) {
		if header == nil {
			done(Plan{}, cmp.Or(err, ErrPlanMissing))
			return
		}
		s.Database.Scan(plannedKey(id), func(records []Record, err error) {
			p := Plan{PlanHeader: *header}
			for _, record := range records {
				if record.Key == placingKey(id) {
					p.Placing, _ = unseal[Placing](record.Value)
				} else if improved, whole := unseal[plan.Plan](record.Value); whole && record.Key == improvedKey(id) {
					p.Improved = &improved
				}
			}
			if p.Placed == nil {
				err = cmp.Or(err, ErrPlanMissing)
			}
			done(p, err)
		})
	})
}

// DeletePlan removes a plan.
func (s Store) DeletePlan(id string, done func(error)) {
	s.Database.Delete([]string{planKey(id), plannedKey(id)}, done)
}

// PlanForm is the Plan view's demands as the user left them, and the plan that it showed.
type PlanForm struct {
	Listed bool   `msgpack:"listed"` // or else all pairs
	Text   string `msgpack:"text"`
	// List is what Text was read as, on the network whose nodes have the digest Nodes. It is empty if Text is unread.
	List     []plan.Demand `msgpack:"list"`
	Notes    []string      `msgpack:"notes"`
	Nodes    uint32        `msgpack:"nodes"`
	Factor   string        `msgpack:"factor"`   // as typed
	PairGbps string        `msgpack:"pairGbps"` // likewise
	PlanID   string        `msgpack:"plan"`
	// Opened says that Text came from a file, a link or a plan, and has not been edited.
	Opened bool `msgpack:"opened,omitempty"`
	// Pending is the goal of a plan of which nothing is stored yet, and PendingOf a digest of its problem.
	Pending   *PlanGoal `msgpack:"pending,omitempty"`
	PendingOf uint32    `msgpack:"pendingOf,omitempty"`
	// Options are the aim, and the order's formula as typed.
	Options plan.Options `msgpack:"options,omitempty"`
}

// TypedDemands are demands that the user typed, and that others then replaced.
type TypedDemands struct {
	Text   string `json:"text"   msgpack:"text"`
	Factor string `json:"factor" msgpack:"factor"`
	UnixMs int64  `json:"unixMs" msgpack:"time"`
}
