package work

import (
	"fmt"

	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/storage/archive"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/internal/text"
	"eonlab/topologies/netfile"
)

// Files lists the tasks that read, write and lay out. They are a program of their own, which the first chart does
// not wait for.
func Files() []Task {
	return []Task{
		serve(protocol.ReadFile, (*Worker).readFile),
		serve(protocol.ReadNetwork, func(_ *Worker, file protocol.PointedFile) (protocol.Reading, error) {
			return readNetwork(file, true), nil
		}),
		serve(protocol.ReadTable, (*Worker).readTable),
		serve(protocol.ReadRuns, func(_ *Worker, content []byte) (archive.Contents,
			error) {
			return archive.Read(content)
		}),
		serve(protocol.WriteNetwork, (*Worker).writeNetwork),
		serve(protocol.Arrange, (*Worker).arrange),
	}
}

func (*Worker) readFile(content []byte) (protocol.File, error) {
	if !netfile.IsScenario(content) {
		return protocol.File{Reading: readNetwork(protocol.PointedFile{Content: content}, false)}, nil
	}
	document, note, err := netfile.Text(content)
	if err != nil {
		return protocol.File{}, err
	}
	s, err := scenario.Parse([]byte(text.Unfence(document)))
	return protocol.File{Scenario: s, Note: note}, err
}

func readNetwork(file protocol.PointedFile, survey bool) protocol.Reading {
	imported, err := netfile.ReadWith(file.Content, file.Options)
	reading := protocol.Reading{Import: imported, Surveyed: survey || err != nil || imported.Doubt != "" ||
		imported.NoLengths}
	if err != nil {
		reading.Refusal = err.Error()
	}
	if reading.Surveyed {
		reading.Tables, reading.Choices = netfile.Survey(file.Content, file.Options)
	}
	return reading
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
