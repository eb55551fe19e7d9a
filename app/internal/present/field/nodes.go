package field

import (
	"fmt"
	"slices"
	"strings"

	"eonlab/engine/network"
	"eonlab/internal/wording"
)

// meantBy lists the ids that a word may stand for: those that it is, or else the names on the map, or else either
// in other capitals.
func meantBy(net *network.Network, word string) (ids []string) {
	for _, matches := range []func(network.Node) bool{
		func(n network.Node) bool { return n.ID == word },
		func(n network.Node) bool { return n.Label() == word },
		func(n network.Node) bool { return strings.EqualFold(n.ID, word) || strings.EqualFold(n.Label(), word) },
	} {
		for i := 0; net != nil && i < len(net.Nodes); i++ {
			if matches(net.Nodes[i]) {
				ids = append(ids, net.Nodes[i].ID)
			}
		}
		if len(ids) > 0 {
			break
		}
	}
	return ids
}

// nodeIDs reads nodes by their ids or their names.
func nodeIDs(net *network.Network, typed string) (ids []string, _ error) {
	words, err := wording.ParseNames(typed)
	for _, word := range words {
		meant := meantBy(net, word)
		if len(meant) == 0 {
			return nil, fmt.Errorf("the network has no node called “%.40s”; separate the names with commas", word)
		} else if len(meant) > 1 {
			return nil, fmt.Errorf("which “%.40s”? Type its id: the ids are %s", word, wording.ShortList(meant, 4))
		}
		ids = append(ids, meant[0])
	}
	return ids, err
}

// nodeNames gives each node its name on the map, if nodeIDs would read that back.
func nodeNames(net *network.Network, ids []string) []string {
	if net == nil {
		return ids
	}
	names, positions := slices.Clone(ids), net.Positions()
	for i, id := range ids {
		if at, known := positions[id]; known {
			if name := net.Nodes[at].Label(); !strings.Contains(name, ",") &&
				slices.Equal(meantBy(net, name), ids[i:i+1]) {
				names[i] = name
			}
		}
	}
	return names
}
