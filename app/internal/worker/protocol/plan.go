package protocol

import (
	"time"

	"eonlab/engine/plan"
)

// The tasks of the Plan view. They are the planner's program's.
var (
	// PlaceDemands places them one by one, and gives the plan.
	PlaceDemands = Task[PlanRequest, PlanAnswer]{"place-demands"}
	// ScoreDemands places them one by one, and gives only the score. Without an Order, it is that of a quick
	// search.
	ScoreDemands = Task[PlanRequest, PlanAnswer]{"score-demands"}
	// ImprovePlan gives the best plan after so many steps.
	ImprovePlan = Task[PlanRequest, PlanAnswer]{"improve-plan"}
	// ComparePoint plans one point of a comparison of line rates.
	ComparePoint = Task[PlanRequest, PlanAnswer]{"compare-point"}
	// WriteModel writes the integer program that has the plan of so many steps among its solutions.
	WriteModel = Task[PlanRequest, []byte]{"write-model"}
)

// PlanMemoryBytes is a soft limit for a program that plans. Without it, garbage may double what the largest plans take.
const PlanMemoryBytes = 420 << 20

// PlanProblem is what is to be planned.
type PlanProblem struct {
	Settings []byte // from Scenario.MarshalBinary
	Demands  []plan.Demand
	Options  plan.Options
}

// PlanRequest is one question about a problem.
type PlanRequest struct {
	Problem   []byte // an encoded PlanProblem; a worker compares it with the last, to keep what it has worked out
	Algorithm int
	Order     plan.Order
	Steps     int
	// For ComparePoint: the one line rate, or 0 for the mix, and the factor on the demands.
	OnlyGbps, Factor float64
}

// PlanAnswer is a plan or its score, or else why this algorithm makes none.
type PlanAnswer struct {
	Plan      *plan.Plan
	Score     plan.Score
	Refusal   string
	BoundCost float64 // of ComparePoint
	// With an improved plan: the steps of one Improve, and how long this answer's search took.
	DefaultSteps int
	Took         time.Duration
}
