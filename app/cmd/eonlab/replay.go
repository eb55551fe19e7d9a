package main

import (
	"context"
	"encoding/csv"
	"flag"
	"fmt"
	"slices"
	"strconv"
	"time"

	"eonlab/engine/experiment"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

func defineReplay(flags *flag.FlagSet) action {
	by := defineBy(flags)
	return func(ctx context.Context, c console, operands []string) error { return replay(ctx, c, operands, *by) }
}

func replay(ctx context.Context, c console, operands []string, by string) error {
	if err := checkBy(by); err != nil {
		return err
	}
	s, err := readScenario(c, operands[0])
	if err != nil {
		return err
	}
	model, err := sim.Prepare(s)
	if err != nil {
		return err
	}
	trace, err := readTrace(c, operands[1], model, s.Topology())
	if err != nil {
		return err
	}
	if s.Failures != nil {
		c.note("No link fails in a replay, since a trace's times have no unit.")
	}
	if by != "" {
		return replayBy(ctx, c, s, model, trace, by)
	}
	net, columns := s.Topology(), replayColumnsOf(s)
	rows := [][]string{{"algorithm", "request"}}
	for _, column := range columns {
		rows[0] = append(rows[0], column.name)
	}
	for algorithm, name := range s.Labels() {
		stop := c.showWhile(func(took time.Duration) string {
			return fmt.Sprintf("algorithm %d of %d: %.0f s so far", algorithm+1, len(s.Algorithms), took.Seconds())
		})
		decisions, err := model.Replay(algorithm, trace)
		stop()
		if err != nil {
			return err
		}
		undecided := 0
		for i, decision := range decisions {
			request := []string{experiment.SpreadsheetText(name), strconv.Itoa(i + 1)}
			if decision.Path == nil {
				rows = append(rows, append(request, make([]string, len(columns))...))
			}
			for _, path := range decision.Lightpaths {
				row := slices.Clone(request)
				for _, column := range columns {
					row = append(row, column.cell(net, path))
				}
				rows = append(rows, row)
			}
			if decision.GivenUp {
				undecided++
			}
		}
		if undecided > 0 {
			c.note("%s left %d requests undecided after a million labels; they count as blocked.", name, undecided)
		}
	}
	return csv.NewWriter(c.out).WriteAll(rows)
}

type replayColumn struct {
	name string
	cell func(*network.Network, sim.Lightpath) string
}

// replayColumnsOf has a further column only for a scenario that needs it.
func replayColumnsOf(s *scenario.Scenario) []replayColumn {
	ranges := s.Ranges()
	rangeOf := func(path sim.Lightpath) scenario.SlotRange { return scenario.RangeOf(ranges, path.FirstSlot) }
	// placed is a column that the pool yardstick leaves empty.
	placed := func(name string, cell func(sim.Lightpath) string) replayColumn {
		return replayColumn{name, func(_ *network.Network, path sim.Lightpath) string {
			if path.FirstSlot < 0 {
				return ""
			}
			return cell(path)
		}}
	}
	columns := []replayColumn{
		{"path", func(net *network.Network, path sim.Lightpath) string {
			return experiment.SpreadsheetText(wording.Joined(path.Path, ">",
				func(node int) string { return net.Nodes[node].ID }))
		}},
		placed("first_slot", func(path sim.Lightpath) string { return strconv.Itoa(path.FirstSlot - rangeOf(path).First) }),
		{"slots", func(_ *network.Network, path sim.Lightpath) string { return strconv.Itoa(path.WidthSlots) }},
	}
	if s.Signal != nil {
		columns = append(columns, replayColumn{"gsnr_db", func(_ *network.Network, path sim.Lightpath) string {
			return strconv.FormatFloat(slices.Min(path.GsnrDb), 'f', 4, 64)
		}})
	}
	if slices.ContainsFunc(s.Algorithms, scenario.Algorithm.HasBackup) {
		columns = append(columns, replayColumn{"role", func(_ *network.Network, path sim.Lightpath) string {
			if path.Role == sim.Working {
				return "working"
			}
			return "backup"
		}})
	}
	if s.CountsEquipment() {
		number := func(_ *network.Network, path sim.Lightpath) string { return strconv.Itoa(path.Number) }
		columns = append(columns, replayColumn{"lightpath", number})
	}
	if s.Cores != nil {
		columns = append(columns, placed("core", func(path sim.Lightpath) string { return strconv.Itoa(rangeOf(path).Core) }))
	}
	if len(s.Bands) > 0 {
		columns = append(columns, placed("band", func(path sim.Lightpath) string {
			return experiment.SpreadsheetText(s.BandName(rangeOf(path).Band))
		}))
	}
	return columns
}
