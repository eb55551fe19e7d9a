package work

import (
	"fmt"

	"eonlab/app/internal/figure"
	"eonlab/app/internal/protocol"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/topologies/netfile"
)

var networkTasks = []task{
	serve(protocol.ReadFile, (*Worker).readFile),
	serve(protocol.Arrange, (*Worker).arrange),
	serve(protocol.WriteNetwork, (*Worker).writeNetwork),
	serve(protocol.ReadTraffic, (*Worker).readTraffic),
	serve(protocol.Reachable, (*Worker).reachable),
}

func (*Worker) readFile(content []byte) (protocol.File, error) {
	if !netfile.IsScenario(content) {
		imported, err := netfile.Read(content)
		return protocol.File{Import: imported}, err
	}
	text, err := netfile.Text(content)
	if err != nil {
		return protocol.File{}, err
	}
	s, err := scenario.Parse([]byte(text))
	return protocol.File{Scenario: s}, err
}

func (*Worker) arrange(net *network.Network) (figure.Layout, error) { return figure.Arrange(net), nil }

func (*Worker) writeNetwork(file protocol.NetworkFile) ([]byte, error) {
	switch file.Format {
	case protocol.CSV:
		return netfile.WriteCSV(file.Network), nil
	case protocol.GraphML:
		return netfile.WriteGraphML(file.Network), nil
	case protocol.NodeLink:
		return netfile.WriteNodeLink(file.Network), nil
	}
	return nil, fmt.Errorf("there is no format %q", file.Format)
}

func (*Worker) readTraffic(file protocol.TrafficFile) (protocol.Traffic, error) {
	demands, notes, err := netfile.ReadDemands(file.Content, file.Network)
	return protocol.Traffic{Matrix: protocol.Matrix(demands), Notes: notes}, err
}

func (w *Worker) reachable(from protocol.Departure) ([]bool, error) {
	model, err := w.prepared(from.Settings)
	if err != nil {
		return nil, err
	}
	return model.ReachableFrom(from.Node, from.Rate), nil
}
