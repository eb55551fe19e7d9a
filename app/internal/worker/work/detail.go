package work

import (
	"eonlab/app/internal/present/breakdown"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

func (w *Worker) detail(replication protocol.Replication) (sim.Detail, error) {
	model, err := w.prepared(replication.Settings)
	if err != nil {
		return sim.Detail{}, err
	}
	return model.Detail(replication.Job, nil, w.progress)
}

func (w *Worker) lightpaths(replication protocol.Replication) (breakdown.Lit, error) {
	model, err := w.prepared(replication.Settings)
	if err != nil {
		return breakdown.Lit{}, err
	}
	lightpaths, err := model.Lightpaths(replication.Job, nil, breakdown.MostLit, w.progress)
	if err != nil {
		return breakdown.Lit{}, err
	}
	lit := breakdown.Lit{Census: breakdown.CensusOf(lightpaths)}
	if !replication.Listed {
		return lit, nil
	}
	var s scenario.Scenario
	_ = s.UnmarshalBinary(replication.Settings)    // as it was just now
	plain, _ := s.Variant(replication.Job.Variant) // likewise
	lit.CSV = breakdown.CSV(breakdown.LightpathRows(plain, lightpaths))
	return lit, nil
}
