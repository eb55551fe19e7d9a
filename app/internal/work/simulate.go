package work

import (
	"bytes"

	"eonlab/app/internal/answer"
	"eonlab/app/internal/archive"
	"eonlab/app/internal/protocol"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

var simulationTasks = []task{
	serve(protocol.Replicate, (*Worker).replicate),
	serve(protocol.Reach, (*Worker).reach),
	serve(protocol.SuggestLoads, (*Worker).suggestLoads),
	serve(protocol.ReadRuns, func(_ *Worker, content []byte) (archive.Contents, error) { return archive.Read(content) }),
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
	return answer.SuggestLoads(&s, w.progress)
}
