package main

import (
	"context"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"eonlab/app/internal/present/pace"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// showWhile shows a status until stop is called: in place on a terminal, else as a line every few seconds.
func (c console) showWhile(status func(took time.Duration) string) (stop func()) {
	every, format := 5*time.Second, "%s\n"
	if c.live {
		every, format = 200*time.Millisecond, "\r\x1b[K%s"
	}
	var showing sync.WaitGroup
	began, ticks, stopped := time.Now(), time.Tick(every), make(chan struct{})
	showing.Go(func() {
		for {
			select {
			case <-ticks:
				_, _ = fmt.Fprintf(c.notes, format, status(time.Since(began)))
			case <-stopped:
				return
			}
		}
	})
	return func() {
		close(stopped)
		if showing.Wait(); c.live {
			_, _ = fmt.Fprint(c.notes, "\r\x1b[K")
		}
	}
}

// warnIfLong leaves any fault of the scenario for the run to report.
func warnIfLong(c console, s *scenario.Scenario, workers int) {
	if !pace.WorthEstimating(s) {
		return
	}
	if estimate, err := pace.Estimate(s, workers, time.Now); err == nil && estimate >= pace.Long {
		c.note("%s Ctrl+C stops it.", pace.Warning(estimate))
	}
}

// simulate runs a scenario and shows its progress.
func simulate(ctx context.Context, c console, s *scenario.Scenario, workers int) ([]sim.Result, error) {
	if err := checkWorkers(workers); err != nil {
		return nil, err
	}
	var latest atomic.Pointer[experiment.Progress]
	latest.Store(&experiment.Progress{Jobs: len(experiment.Jobs(s))})
	defer c.showWhile(func(took time.Duration) string { return runStatus(*latest.Load(), took) })()
	return experiment.RunWatched(ctx, s, workers, func(p experiment.Progress) { latest.Store(&p) })
}

func runStatus(p experiment.Progress, took time.Duration) string {
	status := fmt.Sprintf("%d of %d jobs: ", p.Done, p.Jobs)
	switch {
	case p.Prepared == 0:
		return status + pace.Status(p.Share, took)
	case p.Share == 0:
		return status + "preparing the network's tables: " + pace.Status(p.Prepared, took)
	}
	return status + "preparing the network's tables: " + pace.Percent(p.Prepared, took)
}
