package work

import (
	"bytes"
	"runtime"
	"time"

	"eonlab/app/internal/present/answer"
	"eonlab/app/internal/present/pace"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// Simulations lists the tasks of the worker's own program.
func Simulations() []Task {
	return []Task{
		serve(protocol.Replicate, (*Worker).replicate),
		serve(protocol.Detail, (*Worker).detail),
		serve(protocol.Lightpaths, (*Worker).lightpaths),
		serve(protocol.Reach, (*Worker).reach),
		serve(protocol.Reachable, (*Worker).reachable),
		serve(protocol.SuggestLoads, (*Worker).suggestLoads),
		serve(protocol.EnclosingLoads, (*Worker).enclosingLoads),
		serve(protocol.EstimateTime, (*Worker).estimateTime),
		serve(protocol.Watch, (*Worker).watch),
		serve(protocol.CheckTrace, (*Worker).checkTrace),
		serve(protocol.WriteTrace, (*Worker).writeTrace),
		serve(protocol.PeakMemory, (*Worker).peakMemory),
	}
}

// prepared keeps the last model, since a run's jobs all use the same one.
func (w *Worker) prepared(settings []byte) (*sim.Model, error) {
	if w.model != nil && bytes.Equal(settings, w.settings) {
		return w.model, nil
	}
	w.model = nil
	var s scenario.Scenario
	if err := s.UnmarshalBinary(settings); err != nil {
		return nil, err
	}
	model, err := sim.Prepare(&s)
	if err == nil {
		w.model, w.settings = model, settings
	}
	return model, err
}

func (w *Worker) replicate(replication protocol.Replication) (sim.Result, error) {
	model, err := w.prepared(replication.Settings)
	if err != nil {
		return sim.Result{}, err
	}
	return model.Replicate(replication.Job, w.progress)
}

func (w *Worker) reach(settings []byte) ([]sim.RateReach, error) {
	model, err := w.prepared(settings)
	if err != nil {
		return nil, err
	}
	rates, err := model.Reach(w.progress)
	if err != nil {
		return nil, err
	}
	return rates, model.CheckTraffic()
}

func (w *Worker) suggestLoads(settings []byte) (answer.Suggestion, error) {
	var s scenario.Scenario
	if err := s.UnmarshalBinary(settings); err != nil {
		return answer.Suggestion{}, err
	}
	return answer.SuggestLoads(&s, w.progressShare)
}

func (w *Worker) enclosingLoads(settings []byte) ([]float64, error) {
	var s scenario.Scenario
	if err := s.UnmarshalBinary(settings); err != nil {
		return nil, err
	}
	return answer.EnclosingLoads(&s, w.progressShare)
}

func (*Worker) estimateTime(run protocol.PlannedRun) (time.Duration, error) {
	var s scenario.Scenario
	if err := s.UnmarshalBinary(run.Settings); err != nil {
		return 0, err
	}
	return pace.Estimate(&s, run.Workers, func() time.Time {
		runtime.Gosched() // as in progress
		return time.Now()
	})
}

func (w *Worker) reachable(from protocol.Departure) ([]bool, error) {
	model, err := w.prepared(from.Settings)
	if err != nil {
		return nil, err
	}
	return model.ReachableFrom(from.Node, from.Rate), nil
}

// peakMemory is what Go has taken so far. WebAssembly memory never shrinks, so that is its peak.
func (*Worker) peakMemory(struct{}) (uint64, error) { return memoryBytes(), nil }
