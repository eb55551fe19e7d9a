package sim

import (
	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/portable"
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

// seedOf leaves out the number of requests that never leave. So a replication is one filling of the network, which each
// load reads at its own moment.
func (m *Model) seedOf(job Job) portable.Random {
	if m.scenario.Traffic.Incremental {
		job.LoadErlang = 0
	}
	return traffic.Seed(m.scenario.Run.Seed, job.LoadErlang, job.Replication)
}

func (m *Model) sourceOf(job Job, seed portable.Random) (traffic.Source, lightpath.Pace) {
	if m.scenario.Traffic.Incremental {
		return traffic.NewIncremental(&m.mix, seed), lightpath.Pace{ArrivalsPerTime: 1}
	}
	pace := lightpath.Pace{ArrivalsPerTime: job.LoadErlang, ExpectedLive: int(job.LoadErlang)}
	return traffic.NewStream(&m.mix, job.LoadErlang, seed), pace
}
