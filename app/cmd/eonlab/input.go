package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/formats"
	"eonlab/internal/pointing"
	"eonlab/internal/text"
	"eonlab/internal/wording"
	"eonlab/topologies"
	"eonlab/topologies/netfile"
)

func readFile(path string) (data []byte, err error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	data, err = io.ReadAll(io.LimitReader(file, netfile.MaxBytes+1))
	if len(data) > netfile.MaxBytes {
		return nil, fmt.Errorf("%s: the file is over the limit of 20 MB", path)
	}
	return data, err
}

func readText(c console, path string) (string, error) {
	data, err := readFile(path)
	if err != nil {
		return "", err
	}
	content, note, err := netfile.Text(data)
	noteOn(c, path, note)
	return text.Unfence(content), inFile(path, err)
}

func inFile(path string, err error) error {
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}

var linkPattern = regexp.MustCompile(`^(https?://|#|v\d+\.[\w-]{20})`)

// readScenario reads a JSON file or a link.
func readScenario(c console, operand string) (*scenario.Scenario, error) {
	if _, err := os.Stat(operand); err != nil && (linkPattern.MatchString(operand) || strings.Contains(operand, "#v")) {
		if err := c.refuseIdleFlags(false, false); err != nil {
			return nil, err
		}
		return scenario.FromLink(operand)
	}
	document, err := readText(c, operand)
	if err != nil {
		return nil, err
	}
	beside := func(path string) string {
		if filepath.IsAbs(path) {
			return path
		}
		return filepath.Join(filepath.Dir(operand), path)
	}
	namesFile, namesMatrix := false, false
	s, err := scenario.ParseFiles([]byte(document), scenario.Files{
		Network: func(path string) (*network.Network, error) {
			namesFile = true
			net, err := readNetwork(c, beside(path))
			if errors.Is(err, fs.ErrNotExist) {
				names := wording.Joined(topologies.Builtins(), ", ",
					func(b topologies.Builtin) string { return b.Name })
				err = fmt.Errorf("%q is neither a file beside the scenario nor a built-in network (%s)", path, names)
			}
			return net, err
		},
		Script: func(path string) (string, error) { return readText(c, beside(path)) },
		Matrix: func(path string, net *network.Network) ([]scenario.Demand, error) {
			namesMatrix = true
			return readMatrix(c, beside(path), net)
		},
	})
	if err == nil {
		err = c.refuseIdleFlags(namesFile, namesMatrix)
	}
	return s, inFile(operand, err)
}

func readMatrix(c console, path string, net *network.Network) ([]scenario.Demand, error) {
	data, err := readFile(path)
	if err != nil {
		return nil, err
	}
	read := formats.ReadTraffic(data, formats.TrafficFor{Network: net, Kind: pointing.Matrix}, c.matrix.options)
	return protocol.Weights(read.Demands), c.matrix.report(c, path, read.Reading)
}

func readTrace(c console, path string, model *sim.Model, net *network.Network) (*sim.Trace, error) {
	data, err := readFile(path)
	if err != nil {
		return nil, err
	}
	read := formats.ReadTrace(data, net, c.trace.options)
	if err := c.trace.report(c, path, read.Reading); err != nil {
		return nil, err
	}
	trace, err := model.ReadTrace(read.Text)
	return trace, inFile(path, err)
}

func noteOn(c console, path string, notes ...string) {
	for _, note := range notes {
		if note != "" {
			c.note("%s: %s", path, wording.Printable(note))
		}
	}
}
