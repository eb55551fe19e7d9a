package formats

import (
	"cmp"

	"eonlab/internal/formats/draft"
	"eonlab/internal/text"
	"eonlab/internal/tree"
)

var neighbourKeys = []string{"connected_nodes", "neighbours", "neighbors", "adjacent", "adj", "connections", "links", "edges"}

// neighboursOf is the list of a node's neighbours: one of its fields, or else all that it holds.
func neighboursOf(node *tree.Node) []*tree.Node { return cmp.Or(node.Get(neighbourKeys...), node).Kids }

// neighbourID reads "B", "B": 80, "B": {…}, ["B", 80] or {"to": "B", …}.
func neighbourID(item *tree.Node) string {
	switch {
	case item.Key != "" || len(item.Kids) == 0:
		return cmp.Or(item.Key, item.Text)
	case item.Kids[0].Key == "":
		return item.Kids[0].Text
	}
	return cmp.Or(item.Value(toKeys...), item.Value("node", "id", "name", "neighbor", "neighbour"))
}

// byNode finds the object or the list in which each node has its neighbours, as in NetworkX's dictionaries.
func byNode(root *tree.Node) *tree.Node {
	for _, candidate := range append([]*tree.Node{root}, root.Items()...) {
		ids, known, all := text.Set{}, 0, 0
		for _, node := range candidate.Items() {
			if node.Key != "" || node.Get(neighbourKeys...) != nil {
				ids[cmp.Or(node.Key, node.Value("id", "name"))] = true
			}
		}
		for _, node := range candidate.Items() {
			for _, item := range neighboursOf(node) {
				if all++; ids[neighbourID(item)] {
					known++
				}
			}
		}
		if len(ids) > 1 && known > 0 && 2*known >= all {
			return candidate
		}
	}
	return nil
}

func isNeighbours(src *source) bool { return src.table == nil && byNode(src.json) != nil }

func readNeighbours(src *source, d *draft.Draft) error {
	var r records
	listed := text.Set{}
	nodes := byNode(src.json).Kids
	for position, node := range nodes {
		record := &tree.Node{Key: node.Key, Line: node.Line}
		if node.Get(neighbourKeys...) != nil {
			record.Kids = node.Kids
		}
		record = nodeRecord(record, position)
		if node.Key != "" {
			record.Kids[0].Text = node.Key
		}
		listed[record.Value("id")], r.nodes = true, append(r.nodes, record)
	}
	for position, node := range nodes {
		for _, item := range neighboursOf(node) {
			to := neighbourID(item)
			if !listed[to] {
				d.Tally("Neighbours that have no entry of their own were added", text.Short(to))
				listed[to], r.nodes = true, append(r.nodes, &tree.Node{Line: item.Line, Kids: []*tree.Node{{Key: "id", Text: to}}})
			}
			switch link := r.addLink(r.nodes[position].Value("id"), to, item.Line); {
			case item.Key != "" && item.Kids == nil:
				link.Add("weight", item.Text)
			case item.Key == "" && len(item.Kids) > 1 && item.Kids[0].Key == "":
				link.Add("weight", item.Kids[1].Text)
			default:
				link.Kids = append(link.Kids, item.Kids...)
			}
		}
	}
	return r.read(src, d)
}
