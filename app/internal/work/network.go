package work

import (
	"eonlab/app/internal/figure"
	"eonlab/app/internal/protocol"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/topologies/netfile"
)

var networkTasks = []task{
	serve(protocol.ReadFile, (*Worker).readFile),
	serve(protocol.Arrange, (*Worker).arrange),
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
