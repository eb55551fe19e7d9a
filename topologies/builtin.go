// Package topologies holds the built-in networks. Package netfile, below it, reads and writes network files.
package topologies

import (
	"embed"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"eonlab/engine/network"
)

// Each file is a table of nodes followed by a table of links. Links name these
// networks, so a released one never changes.
//
//go:embed builtin/*.csv
var tables embed.FS

// Builtin describes a network that ships with the simulator.
type Builtin struct {
	Name   string // as written in a scenario
	Title  string
	Source string // where the lengths come from
}

var builtins = []Builtin{
	{"usnet", "USNET", "The usual USNET lengths, as in the PtrNet-RSA study. The drawing is schematic."},
	{"usnet-short", "USNET, short links", "USNET with the shorter lengths of the GCN-RMSA study. The drawing is schematic."},
	{"mesh15", "15-node mesh (stand-in)", "Made up: a stand-in for the paper's TOPO-15, which we do not have."},
	{"nsfnet", "NSFNET", "Lengths from the DeepRMSA benchmark."},
	{"cost239", "COST239", "Lengths from the DeepRMSA benchmark."},
	{"germany50", "Germany50", "From SNDlib, with great-circle lengths."},
	{"coronet75", "CORONET", "The continental US network of DARPA's CORONET programme."},
	{"jpn48", "JPN48", "The Japan Photonic Network model, with the lengths of the XLRON benchmarks."},
	{"cost239-ptrnet", "COST239, PtrNet lengths", "COST239 with the lengths of the PtrNet-RSA study."},
}

// Builtins lists the built-in networks.
func Builtins() []Builtin { return slices.Clone(builtins) }

// Load returns a new copy of the named built-in network, or false if there is none.
func Load(name string) (*network.Network, bool) {
	index := slices.IndexFunc(builtins, func(b Builtin) bool { return b.Name == name })
	table, err := tables.ReadFile("builtin/" + name + ".csv")
	if index < 0 || err != nil {
		return nil, false
	}
	nodeRows, linkRows, _ := strings.Cut(string(table), "from,to,km")
	net := &network.Network{Name: builtins[index].Title}
	for _, row := range rows(nodeRows)[1:] {
		node := network.Node{ID: row[0]}
		node.Place = network.Place{Kind: network.Planar, X: number(row[len(row)-2]), Y: number(row[len(row)-1])}
		if named := len(row) == 4; named {
			node.Name, node.Place.Kind = row[1], network.Geographic
		}
		net.Nodes = append(net.Nodes, node)
	}
	positions := net.Positions()
	for _, row := range rows(linkRows) {
		link := network.Link{From: positions[row[0]], To: positions[row[1]], Metres: network.Metres(number(row[2]))}
		net.Links = append(net.Links, link)
	}
	return net, true
}

func rows(table string) [][]string {
	var cells [][]string
	for line := range strings.Lines(strings.TrimSpace(table)) {
		cells = append(cells, strings.Split(strings.TrimSpace(line), ","))
	}
	return cells
}

func number(cell string) float64 {
	value, err := strconv.ParseFloat(cell, 64)
	if err != nil {
		panic(fmt.Sprintf("built-in network: %v", err))
	}
	return value
}
