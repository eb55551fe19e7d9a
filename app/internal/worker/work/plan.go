package work

import (
	"bytes"
	"runtime/debug"
	"time"

	"github.com/vmihailenco/msgpack/v5"

	"eonlab/app/internal/present/planreport"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/plan"
	"eonlab/engine/scenario"
)

// mostModelBytes is less than the command line allows, since the page holds a model several times over.
const mostModelBytes = 50_000_000

// Planning lists the tasks of the planner's program. They share one planner, so give each worker a list of its own.
func Planning() []Task {
	last := &lastPlanner{}
	return []Task{
		servePlanning(last, protocol.PlaceDemands, placeDemands),
		servePlanning(last, protocol.ScoreDemands, scoreDemands),
		servePlanning(last, protocol.ImprovePlan, improvePlan),
		servePlanning(last, protocol.ComparePoint, last.comparePoint),
		servePlanning(last, protocol.WriteModel, writeModel),
	}
}

// lastPlanner is kept, so that a search goes on where it ended.
type lastPlanner struct {
	encoded  []byte
	scenario scenario.Scenario
	demands  []plan.Demand
	planner  *plan.Planner
}

func servePlanning[Out any](
	last *lastPlanner,
	kind protocol.Task[protocol.PlanRequest, Out],
	do func(*plan.Planner, protocol.PlanRequest) (Out, error),
) Task {
	return serve(kind, func(w *Worker, request protocol.PlanRequest) (out Out, err error) {
		if err := last.turnTo(request.Problem); err != nil {
			return out, err
		}
		last.planner.OnProgress = func(progress plan.Progress) bool {
			w.report(protocol.Progress{Plan: &progress})
			return true
		}
		return do(last.planner, request)
	})
}

func (l *lastPlanner) turnTo(encoded []byte) (err error) {
	if l.planner != nil && bytes.Equal(encoded, l.encoded) {
		return nil
	}
	debug.SetMemoryLimit(protocol.PlanMemoryBytes)
	*l = lastPlanner{encoded: encoded}
	var problem protocol.PlanProblem
	if err := msgpack.Unmarshal(encoded, &problem); err != nil {
		return err
	}
	if err := l.scenario.UnmarshalBinary(problem.Settings); err != nil {
		return err
	}
	l.demands = problem.Demands
	l.planner, err = plan.NewWith(&l.scenario, problem.Demands, problem.Options)
	return err
}

func (l *lastPlanner) comparePoint(planner *plan.Planner, request protocol.PlanRequest) (protocol.PlanAnswer, error) {
	point := store.RatePoint{Algorithm: request.Algorithm, OnlyGbps: request.OnlyGbps, Factor: request.Factor}
	point, err := planreport.PlanPoint(&l.scenario, l.demands, point, planner.OnProgress)
	return protocol.PlanAnswer{Score: point.Score, BoundCost: point.BoundCost, Refusal: point.Refusal}, err
}

func placeDemands(planner *plan.Planner, request protocol.PlanRequest) (protocol.PlanAnswer, error) {
	made, err := planner.OneByOne(request.Algorithm, request.Order)
	if err != nil {
		return protocol.PlanAnswer{Refusal: err.Error()}, nil //nolint:nilerr // other algorithms may yet make a plan
	}
	return protocol.PlanAnswer{Plan: made, Score: made.Score}, nil
}

func scoreDemands(planner *plan.Planner, request protocol.PlanRequest) (answer protocol.PlanAnswer, err error) {
	if request.Order == store.CheapestRoutes {
		var made *plan.Plan
		made, err = planner.Improve(request.Algorithm, planreport.QuickSteps)
		if err == nil {
			answer.Score = made.Score
		}
	} else {
		answer.Score, err = planner.Try(request.Algorithm, request.Order)
	}
	if err != nil {
		answer.Refusal = err.Error()
	}
	return answer, nil
}

func improvePlan(planner *plan.Planner, request protocol.PlanRequest) (answer protocol.PlanAnswer, err error) {
	began := time.Now()
	answer.Plan, err = planner.Improve(request.Algorithm, request.Steps)
	if err == nil {
		answer.Took = time.Since(began)
		answer.DefaultSteps, err = planner.DefaultSteps(request.Algorithm)
	}
	return answer, err
}

func writeModel(planner *plan.Planner, request protocol.PlanRequest) ([]byte, error) {
	var model bytes.Buffer
	err := planner.WriteModel(&model, request.Algorithm, request.Steps, mostModelBytes)
	return model.Bytes(), err
}
