package main

import (
	"context"
	"encoding/csv"
	"flag"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"eonlab/app/internal/present/breakdown"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

var breakdowns = []string{"link", "pair", "lightpath", "histogram"}

func defineBy(flags *flag.FlagSet) *string {
	return flags.String(
		"by",
		"",
		"print the figures by link, by pair, by lightpath, or as the lightpaths' histograms: "+
			strings.Join(breakdowns, ", "),
	)
}

func checkBy(by string) error {
	if by != "" && !slices.Contains(breakdowns, by) {
		return fmt.Errorf("--by must be one of %s, not %.40q; %w", strings.Join(breakdowns, ", "), by, errUsage)
	}
	return nil
}

// A subject is what one part of a breakdown is about: some replications of a point, or one algorithm on a trace.
type subject struct {
	cells []string // that begin each of its rows
	plain *scenario.Scenario
	jobs  []sim.Job
	trace *sim.Trace
}

// rows has a heading too. The list of lightpaths is of the first job.
func (s subject) rows(model *sim.Model, by string, progress func(sim.Progress) bool) ([][]string, error) {
	if by == "lightpath" {
		lightpaths, err := model.Lightpaths(s.jobs[0], s.trace, math.MaxInt, progress)
		return breakdown.LightpathRows(s.plain, lightpaths), err
	}
	if by == "histogram" {
		census := breakdown.NewCensus()
		for _, job := range s.jobs {
			lightpaths, err := model.Lightpaths(job, s.trace, math.MaxInt, progress)
			if err != nil {
				return nil, err
			}
			census.Add(breakdown.CensusOf(lightpaths))
		}
		return breakdown.HistogramRows(census.Histograms()), nil
	}
	var details []sim.Detail
	for _, job := range s.jobs {
		detail, err := model.Detail(job, s.trace, progress)
		if err != nil {
			return nil, err
		}
		details = append(details, detail)
	}
	if by == "pair" {
		return breakdown.PairsOf(s.plain.Topology(), details).Rows(), nil
	}
	return breakdown.LinksOf(s.plain, details).Rows(), nil
}

// printBreakdown joins the subjects' tables. headings are those of their own cells.
func printBreakdown(
	ctx context.Context, c console, model *sim.Model, by string, headings []string, subjects []subject,
) error {
	out := csv.NewWriter(c.out)
	for i, s := range subjects {
		stop := c.showWhile(func(took time.Duration) string {
			return fmt.Sprintf("part %d of %d: %.0f s so far", i+1, len(subjects), took.Seconds())
		})
		rows, err := s.rows(model, by, func(sim.Progress) bool { return ctx.Err() == nil })
		stop()
		if err != nil {
			return err
		}
		rows[0] = slices.Concat(headings, rows[0])
		for at := range rows[1:] {
			rows[at+1] = slices.Concat(s.cells, rows[at+1])
		}
		if err := out.WriteAll(rows[min(i, 1):]); err != nil {
			return err
		}
	}
	return nil
}

// runBy prints a breakdown of each point. replication counts from 1. At 0 it is all of them, or for lightpaths the
// first.
func runBy(ctx context.Context, c console, s *scenario.Scenario, by string, replication int) error {
	if replication < 0 || replication > s.Run.Replications {
		return fmt.Errorf("--replication must be from 1 to %d, not %d; %w", s.Run.Replications, replication, errUsage)
	}
	model, err := sim.Prepare(s)
	if err != nil {
		return err
	}
	headings := []string{"algorithm", "load_erlang"}
	if s.Sweep != nil {
		headings = append(headings, "sweep_value")
	}
	var planned []sim.Result
	for _, job := range experiment.Jobs(s) {
		if replication == 0 || job.Replication == replication-1 {
			planned = append(planned, sim.Result{Job: job})
		}
	}
	var subjects []subject
	for _, point := range experiment.Summarise(s, planned) {
		own := subject{cells: []string{experiment.SpreadsheetText(point.Name), wording.Plain(point.LoadErlang)}}
		if s.Sweep != nil {
			own.cells = append(own.cells, sweepCell(s.Sweep.Values[point.Variant]))
		}
		own.plain, _ = s.Variant(point.Variant) // Prepare has checked it
		for _, result := range point.Results {
			own.jobs = append(own.jobs, result.Job)
		}
		subjects = append(subjects, own)
	}
	return printBreakdown(ctx, c, model, by, headings, subjects)
}

// sweepCell leaves a negative number as it is, which the guard would take for a formula.
func sweepCell(text string) string {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		return text
	}
	return experiment.SpreadsheetText(text)
}

func replayBy(
	ctx context.Context,
	c console,
	s *scenario.Scenario,
	model *sim.Model,
	trace *sim.Trace,
	by string,
) error {
	var subjects []subject
	for algorithm, name := range s.Labels() {
		subjects = append(subjects, subject{
			cells: []string{experiment.SpreadsheetText(name)},
			plain: s, jobs: []sim.Job{{Algorithm: algorithm}}, trace: trace,
		})
	}
	return printBreakdown(ctx, c, model, by, []string{"algorithm"}, subjects)
}
