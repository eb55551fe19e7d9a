package main

import (
	"cmp"
	"context"
	"encoding/csv"
	"errors"
	"flag"
	"fmt"
	"math"
	"slices"
	"strconv"

	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/tuning"
	"eonlab/app/internal/worker/batch"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/engine/tune"
	"eonlab/internal/sheet"
	"eonlab/internal/wording"
)

func defineTune(flags *flag.FlagSet) action {
	var options tune.Options
	workers := defineWorkers(flags)
	number := flags.Int("algorithm", 0, "the algorithm to tune, counted from 1, if several have free numbers")
	flags.Float64Var(&options.LoadErlang, "load", 0, "the load in Erlang to tune at, if not the scenario's middle one")
	flags.IntVar(&options.Generations, "generations", tune.DefaultGenerations, "how long to search")
	flags.IntVar(&options.Requests, "requests", tune.DefaultRequests, "the requests that each trial counts")
	flags.StringVar(&options.Measure, "measure", "",
		"the blocking to lower: bbp, gbps_blocking or blocking (default bbp, or with sizes gbps_blocking)")
	return func(ctx context.Context, c console, operands []string) error {
		if err := checkWorkers(*workers); err != nil {
			return err
		}
		s, err := readScenario(c, operands[0])
		if err != nil {
			return err
		}
		if options.Algorithm, err = algorithmToTune(s, *number); err != nil {
			return err
		}
		options.Measure = cmp.Or(options.Measure, report.LeadMeasure(s).Key)
		search, err := tune.New(s, options)
		if err != nil {
			return err
		}
		if err := batch.Run(ctx, search, *workers, func() { noteGeneration(c, search) }); err != nil {
			return err
		}
		c.note("%s", tuning.Finding(search))
		return printTuned(c, search)
	}
}

func algorithmToTune(s *scenario.Scenario, number int) (position int, err error) {
	if number != 0 {
		return number - 1, nil
	}
	hasFree := func(a scenario.Algorithm) bool { return tune.FreeNumbers(a) > 0 }
	position = max(0, slices.IndexFunc(s.Algorithms, hasFree))
	if slices.ContainsFunc(s.Algorithms[position+1:], hasFree) {
		return 0, errors.New("several algorithms have free numbers; choose one with --algorithm " + strconv.Itoa(position+1) + ", say")
	}
	return position, nil
}

func noteGeneration(c console, search *tune.Search) {
	if search.Outcome != nil {
		return
	}
	last, guess := search.Curve[len(search.Curve)-1], "a failure"
	if !math.IsNaN(last.Guess) {
		guess = wording.Percent(last.Guess, 3)
	}
	c.note("Generation %d of %d: %s %s with the starting formula, %s with the best guess",
		len(search.Curve), search.Generations, search.Blocking().Short, wording.Percent(last.Start, 3), guess)
}

func printTuned(c console, search *tune.Search) error {
	best, o := search.Best(), search.Outcome
	header := []string{"cost", "assignment", "load_erlang", "replications"}
	row := []string{sheet.Guard(best.Cost), sheet.Guard(best.Assignment), wording.Plain(search.LoadErlang), strconv.Itoa(o.Start.N)}
	add := func(name string, e experiment.Estimate) {
		header, row = append(header, name, name+"_ci95"), append(row, "", "")
		if e.N > 0 {
			row[len(row)-2], row[len(row)-1] = fmt.Sprintf("%.6g", e.Mean), fmt.Sprintf("%.6g", e.HalfWidth)
		}
	}
	add("start_"+search.Measure, o.Start)
	add("tuned_"+search.Measure, o.Tuned)
	add("cut", o.Cut)
	if best.Choice != "" {
		header, row = append(header, "choice"), append(row, sheet.Guard(best.Choice))
	}
	return csv.NewWriter(c.out).WriteAll([][]string{header, row})
}
