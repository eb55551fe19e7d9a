package main

import (
	"context"
	"flag"
	"fmt"

	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

func defineTrace(flags *flag.FlagSet) action {
	load := flags.Float64("load", 0, "the load in Erlang, if not the scenario's first")
	replication := flags.Int("replication", 1, "the replication, counted from 1")
	value := flags.Int("value", 1, "the value of the scenario's sweep, counted from 1")
	return func(_ context.Context, c console, operands []string) error {
		s, err := readScenario(c, operands[0])
		switch {
		case err != nil:
			return err
		case *replication < 1:
			return fmt.Errorf("--replication counts from 1, so it cannot be %d", *replication)
		case *value < 1 || *value > s.Variants():
			return fmt.Errorf("--value must be from 1 to %d, not %d", s.Variants(), *value)
		}
		job := sim.Job{LoadErlang: *load, Replication: *replication - 1, Variant: *value - 1}
		if job.LoadErlang == 0 {
			job.LoadErlang = s.LoadsOf(job.Variant)[0]
		}
		model, err := sim.Prepare(s)
		if err != nil {
			return err
		}
		if err := model.WriteTrace(c.out, job); err != nil {
			return err
		}
		warmUp, _ := sim.RequestsOf(s, job.LoadErlang)
		if warmUp > 0 {
			c.note("Replication %d at %s Erlang. The first %s are the warm-up, which a run does not count.",
				*replication, wording.Exact(job.LoadErlang), wording.Count(warmUp, "request"))
		}
		return nil
	}
}
