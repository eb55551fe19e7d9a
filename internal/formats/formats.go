// Package formats holds one reader for each kind of network file, and judges what they read.
package formats

import (
	"errors"

	"eonlab/internal/formats/draft"
	"eonlab/internal/text"
)

type format struct {
	name       string
	recognises func(*source) bool
	read       func(*source, *draft.Draft) error
	fixed      bool // its own rules say where the lengths are and in what unit, so nothing is guessed
}

const linkTable = "link table"

// The first format that recognises a file reads it.
var formats = []format{
	{"GraphML", isGraphML, readGraphML, false},
	{"SNDlib XML", isSNDlibXML, readSNDlibXML, true},
	{"Net2Plan", isNet2Plan, readNet2Plan, true},
	{"GNPy JSON", isGNPyJSON, readGNPyJSON, true},
	{"node-link JSON", isNodeLink, readNodeLink, false},
	{"list of neighbours", isNeighbours, readNeighbours, false},
	{"list of links", isLinkList, readLinkList, false},
	{"SNDlib native", isSNDlibNative, readSNDlibNative, true},
	{"DOT", isDOT, readDOT, false},
	{"GML", isGML, readGML, false},
	{"Pajek", isPajek, readPajek, false},
	{"NetworkX edge list", isEdgeList, readEdgeList, false},
	{"NetworkX multiline adjacency list", isMultiline, readMultiline, false},
	{"GNPy workbook", isGNPyWorkbook, readGNPyWorkbook, true},
	{Benchmark, isBenchmark, readBenchmark, true},
	{"distance matrix", isMatrix, readMatrix, false},
	{"adjacency list", isAdjacencyList, readAdjacencyList, false},
	{linkTable, isTable, readTables, false},
}

func (src *source) recognise() (format, error) {
	for _, f := range formats {
		if f.recognises(src) {
			return f, nil
		}
	}
	switch {
	case isGNPyServices(src):
		return format{}, errors.New("this is a GNPy service file, which lists demands; open its network first, and " +
			"then it in Plan")
	case src.xml != nil:
		return format{}, text.Errorf(src.xml.Line, "XML that begins with <%s> is not GraphML, SNDlib or Net2Plan, "+
			"and has no list of elements with a source and a target", text.Short(src.xml.Key))
	case src.json.Value("network") != "":
		return format{}, errors.New("this is a scenario that only names its network, not a network file")
	}
	return format{}, errors.New(`no list of "links", "edges", neighbours or GNPy "elements" was found in this file`)
}
