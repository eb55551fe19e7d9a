package sim

import (
	"fmt"
	"math"

	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/traffic"
	"eonlab/engine/scenario"
)

// RequestsOf says how many requests a replication serves at a load before it counts any, and how many it then counts.
func RequestsOf(s *scenario.Scenario, load float64) (warmUp, counted int) {
	if s.Traffic.Incremental {
		return 0, int(load)
	}
	return WarmUp(load), s.Run.Requests
}

// startFilling is startJob where requests never leave. Their number has no part in the seed, so that a replication is
// one filling of the network, which each load reads at its own moment.
func (m *Model) startFilling(job Job, progress func(Progress) bool) (*simulation, traffic.Source, error) {
	if job.LoadErlang != math.Floor(job.LoadErlang) {
		return nil, nil, fmt.Errorf("requests that never leave come in whole numbers, not %g", job.LoadErlang)
	}
	seed := traffic.Seed(m.scenario.Run.Seed, 0, job.Replication)
	s, err := m.newSimulation(job.Algorithm, seed, lightpath.Pace{ArrivalsPerTime: 1}, progress)
	return s, traffic.NewIncremental(&m.mix, seed), err
}
