package main

import (
	"context"
	"flag"
	"fmt"
	"runtime"
	"time"

	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

func defineWorkers(flags *flag.FlagSet) *int {
	return flags.Int("workers", runtime.NumCPU(), "the number of jobs to run at once")
}

func defineRun(flags *flag.FlagSet) action {
	workers := defineWorkers(flags)
	return func(ctx context.Context, c console, operands []string) error {
		s, err := readScenario(c, operands[0])
		if err != nil {
			return err
		}
		if s.Traffic.TruncateHolding {
			c.note("Holding times are truncated, so only 69%% of each stated load is offered.")
		}
		results, err := simulate(ctx, c, s, *workers)
		if err != nil {
			return err
		}
		for _, point := range experiment.Summarise(s, results) {
			if point.Blocked == 0 {
				c.note("%s at %g Erlang blocked none in %d requests.", point.Name, point.LoadErlang, point.Requests)
			}
			if point.Undecided > 0 {
				c.note("%s at %g Erlang left %d requests undecided after a million labels; they count as blocked.", point.Name, point.LoadErlang, point.Undecided)
			}
		}
		_, err = c.out.Write(experiment.CSV(s, results))
		return err
	}
}

// simulate runs a scenario and shows its progress: in place on a terminal, else a line every few seconds.
func simulate(ctx context.Context, c console, s *scenario.Scenario, workers int) ([]sim.Result, error) {
	if workers < 1 {
		return nil, fmt.Errorf("--workers must be at least 1, not %d; %w", workers, errUsage)
	}
	began := time.Now()
	shown, every, format := began, 5*time.Second, "%d of %d jobs, about %v left\n"
	if c.live {
		every, format = 200*time.Millisecond, "\r\x1b[K%d of %d jobs, about %v left"
		defer func() { _, _ = fmt.Fprint(c.notes, "\r\x1b[K") }()
	}
	return experiment.Run(ctx, s, workers, func(done, total int) {
		if time.Since(shown) >= every {
			shown = time.Now()
			left := time.Since(began) / time.Duration(done) * time.Duration(total-done)
			_, _ = fmt.Fprintf(c.notes, format, done, total, left.Round(time.Second))
		}
	})
}
