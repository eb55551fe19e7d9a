package protocol

import (
	"eonlab/engine/network"
	"eonlab/engine/plan"
	"eonlab/engine/scenario"
	"eonlab/internal/formats"
	"eonlab/internal/pointing"
)

// ReadTable reads demands, a traffic matrix or a trace.
var ReadTable = Task[TableFile, Table]{"read-table"}

// TableFile is a file, with the network whose nodes it names and the user's word on how to read it.
type TableFile struct {
	Kind         pointing.Kind
	Content      []byte
	Network      *network.Network
	SharedFibres bool
	Options      pointing.Options
}

// Table is a file as it was read. Unless it was refused, it has the one of Demands, Matrix and Trace that was asked
// for.
type Table struct {
	Reading pointing.Reading
	Demands []plan.Demand
	Matrix  []scenario.Demand
	Trace   []byte
	// Elsewhere says that the file is a scenario, or that its demands belong to a network of its own.
	Elsewhere bool
}

// PlanDemands turns a file's demands into a plan's.
func PlanDemands(read []formats.Demand) (demands []plan.Demand) {
	for _, d := range read {
		demands = append(demands, plan.Demand{
			From: d.From, To: d.To, Gbps: d.Weight, Slots: d.Slots, Lightpaths: d.Lightpaths, ReachKm: d.ReachKm,
		})
	}
	return demands
}

// Weights turns a file's demands into a scenario's matrix.
func Weights(read []formats.Demand) (matrix []scenario.Demand) {
	for _, d := range read {
		matrix = append(matrix, scenario.Demand{From: d.From, To: d.To, Weight: d.Weight})
	}
	return matrix
}
