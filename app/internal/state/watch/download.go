package watch

import (
	"errors"
	"fmt"
	"strings"

	"eonlab/app/internal/present/report"
	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

// maxTraceRequests keeps the file, which the page holds several times over, to some 50 MB.
const maxTraceRequests = 1_000_000

// WriteTrace makes a file of the random requests that are being played. It has a worker of its own, so play goes on.
func (s *Session) WriteTrace(done func(name string, content []byte, err error)) {
	job := sim.Job{LoadErlang: s.Choice.LoadErlang, Replication: s.Choice.Replication}
	if s.requestsIn(s.Choice) > maxTraceRequests {
		done("", nil, errors.New(`the page writes at most a million requests; shorten the run, or use "eonlab trace"`))
		return
	}
	unit := strings.ToLower(report.LoadUnit(s.Scenario))
	name := fmt.Sprintf("trace-%s-%s-replication-%d.csv", wording.Plain(job.LoadErlang), unit, job.Replication+1)
	workers := pool.New(1, s.platform.Spawn)
	input := protocol.Replication{Settings: s.material.Settings, Job: job}
	pool.Call(workers, protocol.WriteTrace, input, nil, func(content []byte, err error) {
		workers.Close()
		done(name, content, err)
		s.platform.Changed()
	})
}
