package main

import (
	"flag"
	"fmt"
	"os"

	"eonlab/app/internal/content/ready"
	"eonlab/app/internal/present/planreport"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/plan"
	"eonlab/engine/scenario"
	"eonlab/internal/formats"
	"eonlab/internal/pointing"
	"eonlab/topologies/netfile"
)

const allPairs = "all-pairs"

// demandFlags are the user's word on the demands of a plan.
type demandFlags struct {
	factor float64
	table  tableFlags
}

func (f *demandFlags) define(flags *flag.FlagSet) {
	flags.Float64Var(&f.factor, "factor", 1,
		"multiply every demand by this; with "+allPairs+" or a list of pairs for DEMANDS, each pair has this many Gb/s")
	f.table.define(flags, pointing.Demands)
}

// read gives what is to be planned: the scenario, and the demands times the factor. If the two paths are the same,
// that file has both the network and the demands.
func (f *demandFlags) read(c console, scenarioPath, path string) (*scenario.Scenario, []plan.Demand, error) {
	if !(f.factor > 0) {
		return nil, nil, fmt.Errorf("--factor must be above 0, not %g; %w", f.factor, errUsage)
	}
	c.planning = true
	read := readScenario
	if scenarioPath == path {
		read = scenarioAround
	}
	s, err := read(c, scenarioPath)
	if err != nil {
		return nil, nil, err
	}
	demands, err := f.readDemands(c, path, s)
	return s, planreport.Scaled(demands, f.factor), err
}

// scenarioAround puts a file's network in the default scenario.
func scenarioAround(c console, path string) (*scenario.Scenario, error) {
	data, err := readFile(path)
	if err != nil && !linkPattern.MatchString(path) {
		return nil, err
	}
	if err != nil || netfile.IsScenario(data) {
		return nil, fmt.Errorf(`a scenario needs demands: expected "eonlab plan SCENARIO DEMANDS"; %w`, errUsage)
	}
	read, err := importNetwork(c, path)
	if err != nil {
		return nil, err
	}
	s := scenario.Default()
	s.Network = scenario.Network{Custom: read.Network}
	if read.Format == formats.Benchmark {
		ready.ForBenchmark(s)
		c.note("%s", ready.BenchmarkSettings)
	} else {
		c.note("No scenario was given, so the line rates, the spectrum and the regenerators are the default ones.")
	}
	return s, nil
}

func (f *demandFlags) readDemands(c console, path string, s *scenario.Scenario) ([]plan.Demand, error) {
	if _, err := os.Stat(path); err != nil && path == allPairs {
		return plan.AllPairs(s, 1)
	}
	data, err := readFile(path)
	if err != nil {
		return nil, err
	}
	purpose := formats.TrafficFor{Network: s.Topology(), Kind: pointing.Demands,
		SharedFibres: s.Fibres == scenario.SharedFibres}
	read := formats.ReadTraffic(data, purpose, f.table.options)
	// A factor this small is the user's own conversion from b/s, which must not be made twice.
	if read.Used.Unit == "b/s" && f.table.options.Unit == "" && f.factor < 1e-6 {
		read = formats.ReadTraffic(data, purpose, f.table.options.With(pointing.Options{Unit: pointing.InGbps}))
	}
	return protocol.PlanDemands(read.Demands), f.table.report(c, path, read.Reading)
}
