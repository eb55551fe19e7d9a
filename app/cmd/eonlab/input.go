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

	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/intake"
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
	text, note, err := netfile.Text(data)
	noteOn(c, path, note)
	return text, inFile(path, err)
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
		return scenario.FromLink(operand)
	}
	text, err := readText(c, operand)
	if err != nil {
		return nil, err
	}
	s, err := scenario.ParseWith([]byte(text), func(path string) (*network.Network, error) {
		resolved := path
		if !filepath.IsAbs(path) {
			resolved = filepath.Join(filepath.Dir(operand), path)
		}
		net, err := readNetwork(c, resolved)
		if errors.Is(err, fs.ErrNotExist) {
			var names []string
			for _, builtin := range topologies.Builtins() {
				names = append(names, builtin.Name)
			}
			err = fmt.Errorf("%q is neither a file beside the scenario nor a built-in network (%s)", path, strings.Join(names, ", "))
		}
		return net, err
	})
	return s, inFile(operand, err)
}

func readNetwork(c console, path string) (*network.Network, error) {
	data, err := readFile(path)
	if err != nil {
		return nil, err
	}
	read, err := netfile.Read(data)
	if err != nil {
		return nil, inFile(path, err)
	}
	for _, note := range read.Notes {
		c.note("%s: %s", path, note)
	}
	if read.NoLengths {
		return nil, fmt.Errorf("%s: no link's length can be known, since the file has neither lengths nor longitudes and latitudes; "+
			"add them, or open it in the page, which can give all links one length or scale the drawing", path)
	}
	return read.Network, nil
}

func readTrace(c console, path string, model *sim.Model) (*sim.Trace, error) {
	data, err := readFile(path)
	if err != nil {
		return nil, err
	}
	text, note, err := intake.Trace(data)
	if err != nil {
		return nil, inFile(path, err)
	}
	noteOn(c, path, note)
	trace, err := model.ReadTrace(text)
	if err != nil {
		return nil, inFile(path, err)
	}
	noteOn(c, path, trace.Notes()...)
	return trace, nil
}

func noteOn(c console, path string, notes ...string) {
	for _, note := range notes {
		if note != "" {
			c.note("%s: %s", path, note)
		}
	}
}
