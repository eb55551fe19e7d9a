package work

import (
	"fmt"

	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/plan"
	"eonlab/internal/formats"
	"eonlab/internal/pointing"
	"eonlab/internal/wording"
	"eonlab/topologies/netfile"
)

func (*Worker) readTable(file protocol.TableFile) (protocol.Table, error) {
	if file.Kind == pointing.Trace {
		trace := formats.ReadTrace(file.Content, file.Network, file.Options)
		return protocol.Table{Reading: trace.Reading, Trace: []byte(trace.Text)}, nil
	}
	if netfile.IsScenario(file.Content) {
		refusal := "this is a scenario, not a list of demands; open it with Paste, under Network"
		return protocol.Table{Reading: pointing.Reading{Refusal: refusal}, Elsewhere: true}, nil
	}
	purpose := formats.TrafficFor{Network: file.Network, Kind: file.Kind, SharedFibres: file.SharedFibres}
	read := formats.ReadTraffic(file.Content, purpose, file.Options)
	table := protocol.Table{
		Reading:   read.Reading,
		Elsewhere: read.Format == formats.Benchmark || read.Format != "" && read.IsDeadEnd(),
	}
	switch {
	case file.Kind == pointing.Matrix:
		table.Matrix = protocol.Weights(read.Demands)
	case len(read.Demands) > plan.MaxLightpaths:
		table.Reading.Refusal = fmt.Sprintf("it has %s, and the limit is %s",
			wording.Count(len(read.Demands), "demand"), wording.Whole(plan.MaxLightpaths))
	default:
		table.Demands = protocol.PlanDemands(read.Demands)
	}
	return table, nil
}
