package main

import (
	"context"
	"flag"
	"fmt"
	"runtime"
	"slices"

	"eonlab/app/internal/present/report"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

func defineWorkers(flags *flag.FlagSet) *int {
	return flags.Int("workers", runtime.NumCPU(), "the number of jobs to run at once")
}

func checkWorkers(workers int) error {
	if workers < 1 {
		return fmt.Errorf("--workers must be at least 1, not %d; %w", workers, errUsage)
	}
	return nil
}

func defineRun(flags *flag.FlagSet) action {
	workers := defineWorkers(flags)
	by := defineBy(flags)
	replication := flags.Int(
		"replication",
		0,
		"with --by, the one to print, from 1; else all, or for lightpaths the first",
	)
	return func(ctx context.Context, c console, operands []string) error {
		if err := checkBy(*by); err != nil {
			return err
		}
		if *by == "" && *replication != 0 {
			return fmt.Errorf("--replication needs --by; %w", errUsage)
		}
		s, err := readScenario(c, operands[0])
		if err != nil {
			return err
		}
		if *by != "" {
			warnIfLong(c, s, 1)
			return runBy(ctx, c, s, *by, *replication)
		}
		warnIfLong(c, s, *workers)
		results, err := simulate(ctx, c, s, *workers)
		if err != nil {
			return err
		}
		for _, note := range runNotes(report.Results{Scenario: s, Points: experiment.Summarise(s, results)}) {
			c.note("%s", note)
		}
		_, err = c.out.Write(experiment.CSV(s, results))
		return err
	}
}

// runNotes are the cautions that the page gives beside any of the measures, and then what holds for single points.
func runNotes(r report.Results) (notes []string) {
	for _, measure := range experiment.MeasuresOf(r.Scenario) {
		for _, caution := range r.Cautions(measure) {
			if caution.Unreachable == scenario.Block {
				caution.Text += ` To count them as blocked, set traffic.unreachable to "block".`
			}
			if !slices.Contains(notes, caution.Text) {
				notes = append(notes, caution.Text)
			}
		}
	}
	values := report.NamedValues(r.Scenario)
	for _, point := range r.Points {
		where := point.Name + " at " + wording.Plain(point.LoadErlang) + " " + report.LoadUnit(r.Scenario)
		if len(values) > 0 {
			where += ", with " + values[point.Variant] + ","
		}
		if point.Blocked == 0 {
			notes = append(notes, fmt.Sprintf("%s blocked none in %d requests.", where, point.Requests))
		} else if _, _, exists := point.Bounds(experiment.Measures()[0]); !exists && len(point.Results) > 1 {
			notes = append(
				notes,
				fmt.Sprintf(
					"%s blocked %d in %d requests, too few to give an interval.",
					where,
					point.Blocked,
					point.Requests,
				),
			)
		}
		if point.Undecided > 0 {
			notes = append(
				notes,
				fmt.Sprintf(
					"%s left %d requests undecided after a million labels; they count as blocked.",
					where,
					point.Undecided,
				),
			)
		}
	}
	return notes
}
