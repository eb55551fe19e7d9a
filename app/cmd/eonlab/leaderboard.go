package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"eonlab/app/internal/content/leaderboard"
	"eonlab/app/internal/worker/batch"
	"eonlab/engine/scenario"
	"eonlab/internal/benchmark"
)

type leaderboardFlags struct {
	network, entries      string
	replications, workers int
	yardsticks            bool
}

// printLeaderboard writes the loads as CSV, and what they amount to as notes.
func printLeaderboard(ctx context.Context, c console, flags leaderboardFlags) error {
	if err := checkWorkers(flags.workers); err != nil {
		return err
	}
	settings := slices.DeleteFunc(benchmark.Settings(), func(s benchmark.Setting) bool { return flags.network != "" && flags.network != s.Network })
	if len(settings) == 0 {
		return fmt.Errorf("the leaderboard has no setting on the network %q; %w", flags.network, errUsage)
	}
	var own []scenario.Algorithm
	if flags.entries != "" {
		s, err := readScenario(c, flags.entries)
		if err != nil {
			return err
		}
		own = s.Algorithms
	}
	entrants, err := leaderboard.Entrants(flags.yardsticks, own)
	if err != nil {
		return err
	}
	board := leaderboard.New(settings, entrants, cmp.Or(flags.replications, leaderboard.DefaultReplications), nil)
	var status atomic.Value
	update := func() {
		share, row := board.Progress()
		status.Store(fmt.Sprintf("%.0f%%: %s", 100*share, leaderboard.SettingName(settings[row])))
	}
	update()
	stop := c.showWhile(func(time.Duration) string { return fmt.Sprint(status.Load()) })
	err = batch.Run(ctx, board, flags.workers, update)
	stop()
	if err != nil {
		return err
	}
	table := board.Table()
	if _, err := c.out.Write(table.CSV()); err != nil {
		return err
	}
	c.note("Loads are at 0.1%% request blocking, with 95%% intervals. %s", leaderboard.Source)
	for _, difference := range leaderboard.Differences {
		c.note("- %s", difference)
	}
	for _, agreement := range table.Agreements() {
		c.note("%s", table.AgreementSentence(agreement))
	}
	for _, standing := range table.Standings() {
		c.note("%s", standing.Sentence())
	}
	return nil
}
