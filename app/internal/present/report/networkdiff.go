package report

import (
	"fmt"
	"slices"

	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

const (
	networkPath = "network"
	matrixPath  = "traffic.matrix"
	absent      = "none"
)

// part is a link or a pair of nodes, with its length or weight in words.
type part struct{ key, name, value string }

// compareNetworks names the links that differ between edits of one network, and else sums each network up.
func compareNetworks(scenarios []*scenario.Scenario) []Difference {
	whole := Difference{Name: "Network", path: networkPath}
	var links [][]part
	var shapes []string
	for _, s := range scenarios {
		net := s.Topology()
		whole.Values = append(whole.Values, NetworkName(s))
		links = append(links, linkParts(net))
		shapes = append(shapes, shapeOf(net))
	}
	differences := compareParts(links, networkPath)
	switch {
	case len(differences) > 0 && len(differences) <= mostInGroup:
		return differences
	case len(differences) > 0 && allDiffer(whole.Values, shapes):
		return []Difference{whole}
	case len(differences) > 0:
		for i, s := range scenarios {
			whole.Values[i] += ", " + NetworkSize(s.Topology()) + ", " + totalLength(s.Topology())
		}
		return append(ifUnlike(whole), differences[:mostInGroup]...)
	}
	builtIn := func(s *scenario.Scenario) bool { return s.Network.Custom == nil }
	for i, s := range scenarios {
		if !builtIn(s) && slices.ContainsFunc(scenarios, builtIn) {
			whole.Values[i] += ", own copy"
		}
	}
	// The order breaks ties between paths. Names and places change no figure, but a name is how the user knows a
	// network.
	return append(ifUnlike(whole), ifUnlike(orders("Order of nodes and links", networkPath, shapes))...)
}

// compareMatrices names the pairs whose weights differ.
func compareMatrices(scenarios []*scenario.Scenario) []Difference {
	whole := Difference{Name: "Node pairs", path: matrixPath}
	var pairs [][]part
	var shapes []string
	for _, s := range scenarios {
		words := "all equally likely"
		if len(s.Traffic.Matrix) > 0 {
			words = "by a matrix of " + wording.Count(len(s.Traffic.Matrix), "pair")
		}
		whole.Values = append(whole.Values, words)
		pairs = append(pairs, pairParts(s))
		shapes = append(shapes, fmt.Sprint(s.Traffic.Matrix))
	}
	if allDiffer(whole.Values, shapes) {
		return ifUnlike(whole)
	}
	differences := compareParts(pairs, matrixPath)
	if len(differences) == 0 {
		return ifUnlike(orders("Order of the node pairs", matrixPath, shapes))
	}
	if len(differences) > mostInGroup {
		more := Difference{Name: "Other pairs whose weights differ", path: matrixPath}
		more.Values = slices.Repeat([]string{wording.Whole(len(differences) - mostInGroup)}, len(scenarios))
		differences = append(differences[:mostInGroup], more)
	}
	return append(ifUnlike(whole), differences...)
}

func ifUnlike(d Difference) []Difference {
	if alike(d.Values) {
		return nil
	}
	return []Difference{d}
}

// allDiffer reports whether the words tell apart every two shapes that differ.
func allDiffer(words, shapes []string) bool {
	for i := range words {
		if shapes[slices.Index(words, words[i])] != shapes[i] {
			return false
		}
	}
	return true
}

func orders(name, path string, shapes []string) Difference {
	d := Difference{Name: name, path: path}
	distinct := []string{}
	for _, shape := range shapes {
		if !slices.Contains(distinct, shape) {
			distinct = append(distinct, shape)
		}
		d.Values = append(d.Values, fmt.Sprintf("version %d", slices.Index(distinct, shape)+1))
	}
	return d
}

// compareParts lists the parts whose value is not the same in every list.
func compareParts(lists [][]part, path string) []Difference {
	var differences []Difference
	positions := map[string]int{}
	for i, parts := range lists {
		for _, p := range parts {
			if _, ok := positions[p.key]; !ok {
				positions[p.key] = len(differences)
				differences = append(differences, Difference{p.name, slices.Repeat([]string{absent}, len(lists)), path})
			}
			value := &differences[positions[p.key]].Values[i]
			if *value == absent {
				*value = p.value
			} else {
				*value += " and " + p.value
			}
		}
	}
	return slices.DeleteFunc(differences, func(d Difference) bool { return alike(d.Values) })
}

func linkParts(net *network.Network) (parts []part) {
	for _, link := range net.Links {
		from := net.Nodes[link.From]
		to := net.Nodes[link.To]
		key := fmt.Sprintf("%q %q", min(from.ID, to.ID), max(from.ID, to.ID))
		name := fmt.Sprintf("Link %.30s – %.30s", from.Label(), to.Label())
		parts = append(parts, part{key, name, wording.Km(link.Km())})
	}
	return parts
}

func pairParts(s *scenario.Scenario) (parts []part) {
	net := s.Topology()
	positions := net.Positions()
	label := func(id string) string { return net.Nodes[positions[id]].Label() }
	for _, demand := range s.Traffic.Matrix {
		name := fmt.Sprintf("Weight of %.30s → %.30s", label(demand.From), label(demand.To))
		parts = append(parts, part{fmt.Sprintf("%q %q", demand.From, demand.To), name, wording.Exact(demand.Weight)})
	}
	return parts
}

// shapeOf is all of a network that decides a figure.
func shapeOf(net *network.Network) string { return fmt.Sprint(len(net.Nodes), net.Links) }

func totalLength(net *network.Network) string {
	var metres int64
	for _, link := range net.Links {
		metres += link.Metres
	}
	return wording.Km(float64(metres)/1000) + " in all"
}

// nodeNames labels nodes as the map does, with the ID too where a name repeats.
func nodeNames(net *network.Network, nodes []int) string {
	uses := map[string]int{}
	for _, node := range net.Nodes {
		uses[node.Label()]++
	}
	return wording.Joined(nodes, ", ", func(position int) string {
		node := net.Nodes[position]
		if uses[node.Label()] > 1 && node.Label() != node.ID {
			return node.Name + " (" + node.ID + ")"
		}
		return node.Label()
	})
}
