package main

import (
	"context"
	"encoding/csv"
	"fmt"
	"strconv"
	"strings"
	"time"

	"eonlab/engine/experiment"
	"eonlab/engine/network"
	"eonlab/engine/sim"
)

func replay(_ context.Context, c console, operands []string) error {
	s, err := readScenario(c, operands[0])
	if err != nil {
		return err
	}
	model, err := sim.Prepare(s)
	if err != nil {
		return err
	}
	trace, err := readTrace(c, operands[1], model)
	if err != nil {
		return err
	}
	net := s.Topology()
	rows := [][]string{{"algorithm", "request", "path", "first_slot", "slots"}}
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
			rows = append(rows, append([]string{experiment.SpreadsheetText(name), strconv.Itoa(i + 1)}, decisionCells(net, decision)...))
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

func decisionCells(net *network.Network, decision sim.Decision) []string {
	if decision.Path == nil {
		return []string{"", "", ""}
	}
	ids := make([]string, len(decision.Path))
	for i, node := range decision.Path {
		ids[i] = net.Nodes[node].ID
	}
	firstSlot := ""
	if decision.FirstSlot >= 0 {
		firstSlot = strconv.Itoa(decision.FirstSlot)
	}
	return []string{experiment.SpreadsheetText(strings.Join(ids, ">")), firstSlot, strconv.Itoa(decision.WidthSlots)}
}
