package main

import (
	"context"
	"encoding/csv"
	"flag"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"eonlab/app/internal/content/leaderboard"
	"eonlab/app/internal/content/study"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
)

func defineStudies(flags *flag.FlagSet) action {
	var keys []string
	for _, s := range study.All() {
		keys = append(keys, s.Key)
	}
	keys = append(keys, leaderboard.Key)
	readings := []string{scenario.Redraw, scenario.RedrawPair, scenario.Block}
	workers := defineWorkers(flags)
	only := flags.String("study", "", "run only this study: "+strings.Join(keys, ", ")+" (which runs only if named)")
	network := flags.String("network", "", "run only on this built-in network")
	reading := flags.String("unreachable", scenario.Redraw, "the reading of unreachable requests: "+strings.Join(readings, ", "))
	replications := flags.Int("replications", 0, "the number of replications, if not the study's own")
	entries := flags.String("enter", "", "for the leaderboard: a scenario whose algorithms take part")
	yardsticks := flags.Bool("yardsticks", false, "for the leaderboard: add the two yardsticks that move live lightpaths")
	return func(ctx context.Context, c console, _ []string) error {
		switch {
		case *only != "" && !slices.Contains(keys, *only):
			return fmt.Errorf("there is no study %q, only %s; %w", *only, strings.Join(keys, ", "), errUsage)
		case !slices.Contains(readings, *reading):
			return fmt.Errorf("--unreachable must be one of %s, not %q; %w", strings.Join(readings, ", "), *reading, errUsage)
		case *replications != 0 && (*replications < 2 || *replications > scenario.MaxReplications):
			return fmt.Errorf("--replications must be from 2 to %d, not %d; %w", scenario.MaxReplications, *replications, errUsage)
		case *only == leaderboard.Key:
			return printLeaderboard(ctx, c, leaderboardFlags{*network, *entries, *replications, *workers, *yardsticks})
		case *entries != "" || *yardsticks:
			return fmt.Errorf("--enter and --yardsticks need --study %s; %w", leaderboard.Key, errUsage)
		}
		var setups []study.Setup
		for _, s := range study.All() {
			for _, name := range s.Networks {
				if (*only == "" || *only == s.Key) && (*network == "" || *network == name) {
					setups = append(setups, s.On(name, *reading))
				}
			}
		}
		if len(setups) == 0 {
			return fmt.Errorf("no such study runs on the network %q; %w", *network, errUsage)
		}
		return printVerdicts(c, setups, func(s *scenario.Scenario) (study.Results, error) {
			if s == nil {
				return study.Results{}, nil
			}
			if *replications != 0 {
				s.Run.Replications = *replications
			}
			results, err := simulate(ctx, c, s, *workers)
			return study.Results{Scenario: s, Points: experiment.Summarise(s, results)}, err
		})
	}
}

// printVerdicts writes each study's rows as soon as it has run.
func printVerdicts(c console, setups []study.Setup, run func(*scenario.Scenario) (study.Results, error)) error {
	rows := [][]string{{"study", "network", "claim", "verdict", "loads", "statement", "figures"}}
	for _, setup := range setups {
		c.note("%s on %s", setup.Key, study.NetworkTitle(setup.Network))
		var evidence study.Evidence
		var err error
		if evidence.Main, err = run(setup.Scenario()); err != nil {
			return err
		}
		if evidence.Baseline, err = run(setup.Baseline()); err != nil {
			return err
		}
		for _, v := range setup.Judge(evidence) {
			rows = append(rows, []string{setup.Key, setup.Network, v.Key, v.Ruling.String(), v.Where(), v.Text, figuresBehind(v)})
		}
		if err := csv.NewWriter(c.out).WriteAll(rows); err != nil {
			return err
		}
		rows = nil
	}
	return nil
}

func figuresBehind(v study.Verdict) string {
	number := func(e experiment.Estimate, value float64) string {
		if e.N == 0 {
			return "unknown"
		}
		return strconv.FormatFloat(value, 'g', 4, 64)
	}
	var parts []string
	for _, c := range v.Comparisons {
		at := ""
		if c.LoadErlang > 0 {
			at = fmt.Sprintf(" at %g E", c.LoadErlang)
		}
		parts = append(parts, fmt.Sprintf("%s%s: %s %s vs %s %s, difference %s +/- %s (%s)", c.Measure.Key, at,
			c.Left, number(c.OfLeft, c.OfLeft.Mean), c.Right, number(c.OfRight, c.OfRight.Mean),
			number(c.Difference, c.Difference.Mean), number(c.Difference, c.Difference.HalfWidth), c.Outcome))
	}
	return strings.Join(parts, "; ")
}
