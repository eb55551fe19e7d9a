package work

import (
	"bytes"
	"runtime"
	"time"

	"github.com/vmihailenco/msgpack/v5"

	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/plan"
	"eonlab/engine/scenario"
)

// mostModelBytes is less than the command line allows, since the page holds a model several times over.
const mostModelBytes = 50_000_000

// Planning lists the tasks of the planner's program. They share one planner, so give each worker a list of its own.
func Planning() []Task {
	var last lastPlanner
	return []Task{
		servePlanning(&last, protocol.PlaceDemands, placeDemands),
		servePlanning(&last, protocol.ScoreDemands, scoreDemands),
		servePlanning(&last, protocol.ImprovePlan, improvePlan),
		servePlanning(&last, protocol.WriteModel, writeModel),
	}
}

// lastPlanner is kept, so that a search goes on where it ended.
type lastPlanner struct {
	problem []byte
	planner *plan.Planner
}

func servePlanning[Out any](last *lastPlanner, kind protocol.Task[protocol.PlanRequest, Out], do func(*plan.Planner, protocol.PlanRequest) (Out, error)) Task {
	return serve(kind, func(_ *Worker, request protocol.PlanRequest) (out Out, err error) {
		if err := last.turnTo(request.Problem); err != nil {
			return out, err
		}
		return do(last.planner, request)
	})
}

func (l *lastPlanner) turnTo(encoded []byte) (err error) {
	if l.planner != nil && bytes.Equal(encoded, l.problem) {
		return nil
	}
	*l = lastPlanner{problem: encoded}
	var problem protocol.PlanProblem
	if err := msgpack.Unmarshal(encoded, &problem); err != nil {
		return err
	}
	var s scenario.Scenario
	if err := s.UnmarshalBinary(problem.Settings); err != nil {
		return err
	}
	if l.planner, err = plan.New(&s, problem.Demands); err == nil {
		l.planner.Tick = runtime.Gosched // or a collection could not end
	}
	return err
}

func placeDemands(planner *plan.Planner, request protocol.PlanRequest) (protocol.PlanAnswer, error) {
	made, err := planner.OneByOne(request.Algorithm, request.Order)
	if err != nil {
		return protocol.PlanAnswer{Refusal: err.Error()}, nil //nolint:nilerr // other algorithms may yet make a plan
	}
	return protocol.PlanAnswer{Plan: made, Score: made.Score}, nil
}

func scoreDemands(planner *plan.Planner, request protocol.PlanRequest) (answer protocol.PlanAnswer, err error) {
	if answer.Score, err = planner.Try(request.Algorithm, request.Order); err != nil {
		answer.Refusal = err.Error()
	}
	return answer, nil
}

func improvePlan(planner *plan.Planner, request protocol.PlanRequest) (answer protocol.PlanAnswer, err error) {
	began := time.Now()
	if answer.Plan, err = planner.Improve(request.Algorithm, request.Steps); err == nil {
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
