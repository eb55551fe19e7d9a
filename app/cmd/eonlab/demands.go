package main

import (
	"flag"
	"fmt"
	"os"

	"eonlab/app/internal/present/planreport"
	"eonlab/engine/plan"
	"eonlab/engine/scenario"
	"eonlab/topologies/netfile"
)

const allPairs = "all-pairs"

// demandFlags are the user's word on the demands of a plan.
type demandFlags struct {
	factor float64
}

func (f *demandFlags) define(flags *flag.FlagSet) {
	flags.Float64Var(&f.factor, "factor", 1,
		"multiply every demand by this; with "+allPairs+" for DEMANDS, each pair has this many Gb/s")
}

// read gives what is to be planned: the scenario, and the demands times the factor.
func (f *demandFlags) read(c console, scenarioPath, path string) (*scenario.Scenario, []plan.Demand, error) {
	if !(f.factor > 0) {
		return nil, nil, fmt.Errorf("--factor must be above 0, not %g; %w", f.factor, errUsage)
	}
	s, err := readScenario(c, scenarioPath)
	if err != nil {
		return nil, nil, err
	}
	demands, err := readDemands(c, path, s)
	return s, planreport.Scaled(demands, f.factor), err
}

func readDemands(c console, path string, s *scenario.Scenario) ([]plan.Demand, error) {
	if _, err := os.Stat(path); err != nil && path == allPairs {
		return plan.AllPairs(s, 1)
	}
	data, err := readFile(path)
	if err != nil {
		return nil, err
	}
	read, notes, err := netfile.ReadFixedDemands(data, s.Topology())
	noteOn(c, path, notes...)
	demands := make([]plan.Demand, len(read))
	for i, d := range read {
		demands[i] = plan.Demand{From: d.From, To: d.To, Gbps: d.Weight}
	}
	return demands, inFile(path, err)
}
