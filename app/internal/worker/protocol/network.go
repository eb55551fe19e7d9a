package protocol

import (
	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/topologies/netfile"
)

// The tasks of the Network view.
var (
	// WriteNetwork writes a network file.
	WriteNetwork = Task[NetworkFile, []byte]{"write-network"}
	// ReadNetwork reads a network file as the user says, and lists its tables.
	ReadNetwork = Task[PointedFile, Reading]{"read-network"}
	// Reachable finds, for each node, whether a rate gets there.
	Reachable = Task[Departure, []bool]{"reachable"}
)

// NetworkFormat is a kind of file that a network is saved as, named by its extension.
type NetworkFormat string

// The formats.
const (
	CSV      NetworkFormat = "csv"
	GraphML  NetworkFormat = "graphml"
	NodeLink NetworkFormat = "json"
)

// NetworkFile is a network to be written.
type NetworkFile struct {
	Network *network.Network
	Format  NetworkFormat
}

// PointedFile is a network file with the user's word on how to read it.
type PointedFile struct {
	Content []byte
	Options netfile.Options
}

// Reading is a network or why there is none, and other ways to read its file.
type Reading struct {
	Import  *netfile.Import
	Refusal string
	// ReadFile surveys only a file that gave trouble, since that takes several readings.
	Surveyed bool
	Tables   []netfile.Table
	Choices  []netfile.Choice
}

// Matrix turns a file's demands into a scenario's.
func Matrix(demands []netfile.Demand) (matrix []scenario.Demand) {
	for _, demand := range demands {
		matrix = append(matrix, scenario.Demand(demand))
	}
	return matrix
}

// Departure is a node and a line rate of an encoded scenario, by their positions.
type Departure struct {
	Settings   []byte
	Node, Rate int
}
