// Package leaderboard measures the load that algorithms carry in the field's eleven published settings, and sets it
// beside the published loads. The page and the command line share it.
package leaderboard

import (
	"fmt"
	"hash/fnv"
	"slices"
	"strconv"
	"strings"

	"eonlab/app/internal/present/answer"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/benchmark"
)

const (
	// Key names the study in addresses and on the command line.
	Key = "leaderboard"
	// Requests is how many each replication counts.
	Requests = 20_000
	// DefaultReplications is how many a load is measured with, unless the user asks for more.
	DefaultReplications = 10
)

// Board is a table of settings by entrants, with the counts that fill it. It is a batch.Source.
type Board struct {
	Settings     []benchmark.Setting
	Entrants     []Entrant
	Replications int

	counts  Counts
	ladders [][]ladder // by setting and entrant
}

// New returns a board that goes on from these counts, which may be nil. When they have grown many, it drops those
// that it has no use for.
func New(settings []benchmark.Setting, entrants []Entrant, replications int, counts Counts) *Board {
	b := &Board{Settings: settings, Entrants: entrants, Replications: replications, counts: Counts{}}
	used := map[string]bool{}
	for _, setting := range settings {
		row, step := []ladder(nil), usualStep
		if len(setting.Scenario().Rates) == 1 {
			step = steepStep
		}
		for i, entrant := range entrants {
			alone, _ := scenarioOf(setting, entrant).MarshalBinary() // plain values always encode
			hash := fnv.New64a()
			_, _ = hash.Write(alone)
			row = append(row, ladder{strconv.FormatUint(hash.Sum64(), 36), i, setting.Transformer, step, b.counts})
			used[row[i].key] = true
		}
		b.ladders = append(b.ladders, row)
	}
	const many = 3000
	for key, blocked := range counts {
		if ladder, _, _ := strings.Cut(key, "/"); used[ladder] || len(counts) < many {
			b.counts[key] = blocked
		}
	}
	return b
}

// scenarioOf gives each setting a seed of its own, so that their errors are independent. No constant was tuned on these
// seeds.
func scenarioOf(setting benchmark.Setting, entrants ...Entrant) *scenario.Scenario {
	s := setting.Scenario()
	for _, entrant := range entrants {
		s.Algorithms = append(s.Algorithms, entrant.algorithmIn(setting))
	}
	position := slices.IndexFunc(benchmark.Settings(), func(other benchmark.Setting) bool {
		return other.Key == setting.Key
	})
	s.Traffic.Loads = []float64{setting.Transformer}
	s.Run = scenario.Run{Requests: Requests, Replications: 1, Seed: int64(1 + position)}
	return s
}

// Experiment is a row as an ordinary scenario, whose results at these loads are the board's own.
func (b *Board) Experiment(row int) *scenario.Scenario {
	s := scenarioOf(b.Settings[row], b.Entrants...)
	s.Title, s.Traffic.Loads, s.Run.Replications = SettingName(b.Settings[row]), nil, DefaultReplications
	for i, entrant := range b.Entrants {
		s.Algorithms[i].Name = entrant.Name
	}
	for rung := -2; rung <= 4; rung++ {
		s.Traffic.Loads = append(s.Traffic.Loads, b.ladders[row][0].loadAt(rung))
	}
	return s
}

// Counts returns all that has been simulated, for storing. Only read it.
func (b *Board) Counts() Counts { return b.counts }

// stages lists the numbers of replications that the table is filled at in turn, so that all of it appears early.
func (b *Board) stages() []int {
	return append(slices.DeleteFunc([]int{3, 10, 30, 100}, func(n int) bool { return n >= b.Replications }),
		b.Replications)
}

// pending finds the first row that is behind, a row at a time because a worker keeps one network's tables.
// share is how much of the whole comes before it.
func (b *Board) pending() (row int, jobs []sim.Job, share float64) {
	stages, before := b.stages(), 0
	for stage, replications := range stages {
		for row, ladders := range b.ladders {
			for _, ladder := range ladders {
				_, _, wanted := ladder.climb(stages[:stage+1])
				jobs = append(jobs, wanted...)
			}
			if jobs != nil {
				return row, jobs, (float64(before) +
					float64((replications-before)*row)/float64(len(b.ladders))) / float64(b.Replications)
			}
		}
		before = replications
	}
	return 0, nil, 1
}

// Progress is about the share of the work that is done, and 1 only when all is. row is the one that is next.
func (b *Board) Progress() (share float64, row int) {
	row, _, share = b.pending()
	return share, row
}

// Next implements batch.Source.
func (b *Board) Next() (*scenario.Scenario, []sim.Job) {
	row, jobs, _ := b.pending()
	return scenarioOf(b.Settings[row], b.Entrants...), jobs
}

// Take implements batch.Source. It keeps the results that come before a failure.
func (b *Board) Take(results []sim.Result, failures []error) error {
	row, jobs, _ := b.pending()
	for i, job := range jobs {
		if failures[i] != nil {
			return fmt.Errorf("%s failed in %s: %w",
				b.Entrants[job.Algorithm].Name, SettingName(b.Settings[row]), failures[i])
		}
		// Two entrants that are the same algorithm share their counts.
		key := b.ladders[row][job.Algorithm].keyAt(job.LoadErlang)
		if len(b.counts[key]) == job.Replication {
			b.counts[key] = append(b.counts[key], int32(results[i].Blocked))
		}
	}
	return nil
}

// Table is the loads carried so far, by setting and entrant.
type Table struct {
	Settings []benchmark.Setting
	Entrants []Entrant
	Loads    [][]answer.Carried
}

// Table works out the loads.
func (b *Board) Table() Table {
	t := Table{Settings: b.Settings, Entrants: b.Entrants, Loads: make([][]answer.Carried, len(b.ladders))}
	for row, ladders := range b.ladders {
		for _, ladder := range ladders {
			t.Loads[row] = append(t.Loads[row], ladder.carried(b.stages()))
		}
	}
	return t
}
