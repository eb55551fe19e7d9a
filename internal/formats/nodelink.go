package formats

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"eonlab/internal/formats/draft"
	"eonlab/internal/text"
	"eonlab/internal/tree"
)

var linkListKeys = []string{"links", "edges", "adjacency"}

// holder finds the object that has one of the keys: the root, or one that the root wraps.
func holder(root *tree.Node, keys ...string) *tree.Node {
	for _, candidate := range append([]*tree.Node{root}, root.Items()...) {
		if list := candidate.Get(keys...); list != nil && list.Text == "" {
			return candidate
		}
	}
	return nil
}

func isBareLinkList(root *tree.Node) bool {
	return len(root.Items()) > 0 && root.Kids[0].Key == "" && root.Kids[0].Get(fromKeys...) != nil
}

func isNodeLink(src *source) bool {
	top := holder(src.json, linkListKeys...)
	if top == nil {
		return isBareLinkList(src.json)
	}
	// Links with other names for their ends, and nodes that each list their own, are left to the readers of those.
	lists := top.Get(linkListKeys...)
	if len(lists.Kids) == 0 || strings.EqualFold(lists.Key, "adjacency") && lists.Kids[0].Key == "" {
		return true
	}
	return linkRecord(lists.Kids[0]).Value("source") != "" && (lists.Kids[0].Key == "" || !isNeighbours(src)) ||
		!isLinkList(src) && !isNeighbours(src)
}

func readNodeLink(src *source, d *draft.Draft) error {
	top := holder(src.json, linkListKeys...)
	r := records{graph: &tree.Node{Kids: slices.Concat(top.Get("graph").Items(), top.Items())}}
	for position, item := range top.Get("nodes", "vertices").Items() {
		r.nodes = append(r.nodes, nodeRecord(item, position))
	}
	var items []*tree.Node
	lists := top.Get(linkListKeys...)
	switch {
	case top == nil:
		items = src.json.Kids
	case strings.EqualFold(lists.Key, "adjacency"):
		for position, neighbours := range lists.Kids[:min(len(lists.Kids), len(r.nodes))] {
			for _, item := range neighbours.Kids {
				item = &tree.Node{Line: item.Line, Kids: slices.Clone(item.Kids)}
				item.Add("source", r.nodes[position].Value("id"))
				item.Add("target", idText(item.Get("id")))
				items = append(items, item)
			}
		}
	default:
		items = top.Get("links").Items()
		// Both keys hold the same list in a file that is meant for old and new NetworkX.
		if edges := top.Get("edges").Items(); !slices.EqualFunc(items, edges, sameValue) {
			items = slices.Concat(items, edges)
		}
	}
	for _, item := range items {
		r.links = append(r.links, linkRecord(item))
	}
	r.matchEnds(d)
	for _, from := range r.graph.Get("demands").Items() { // TopoHub: {"from": {"to": weight}}
		for _, to := range from.Kids {
			if from.Key != "" {
				d.Demands().Add(from.Key, to.Key, to.Text, to.Line)
			}
		}
		if from.Key == "" {
			d.Demands().Add(from.Value(fromKeys...), from.Value(toKeys...), from.Value(weightKeys...), from.Line)
		}
	}
	return r.read(src, d)
}

func sameValue(a, b *tree.Node) bool {
	return a.Key == b.Key && a.Text == b.Text && slices.EqualFunc(a.Kids, b.Kids, sameValue)
}

// flatten lifts the fields that Cytoscape, Graphology and others keep one level down.
func flatten(item *tree.Node) *tree.Node {
	inner := item.Get("data", "attributes", "properties", "metadata", "params")
	return &tree.Node{Line: item.Line, Kids: slices.Concat(item.Kids, inner.Items())}
}

// idText spells an ID, which may be a Python tuple, or a whole node as D3 leaves it in a link.
func idText(id *tree.Node) string {
	if id == nil {
		return ""
	}
	if inner := id.Get("id"); inner != nil {
		return inner.Text
	}
	return id.Spelling()
}

func prepend(record *tree.Node, key, value string) {
	record.Kids = slices.Insert(record.Kids, 0, &tree.Node{Key: key, Text: value, Line: record.Line})
}

func nodeRecord(item *tree.Node, position int) *tree.Node {
	record := flatten(item)
	prepend(record, "id", cmp.Or(idText(record.Get("id", "key", "uid", "node_id")), item.Key, item.Text,
		record.Value("name", "label"), strconv.Itoa(position)))
	return record
}

func linkRecord(item *tree.Node) *tree.Node {
	record := flatten(item)
	from, to := record.Get(fromKeys...), record.Get(toKeys...)
	if parts := item.Kids; len(parts) > 1 && parts[0].Key == "" { // [from, to], then a length or an object
		from, to, record.Kids = parts[0], parts[1], nil
		if len(parts) > 2 {
			record.Kids = parts[2].Kids
			record.Add("weight", parts[2].Text)
		}
	}
	record.Kids = slices.DeleteFunc(slices.Clone(record.Kids), func(field *tree.Node) bool {
		return field == from ||
			field == to
	})
	prepend(record, "target", idText(to))
	prepend(record, "source", idText(from))
	return record
}

// matchEnds makes the nodes of a file that lists none, and follows ends that are positions in the list of nodes.
func (r *records) matchEnds(d *draft.Draft) {
	known, numbered := map[string]bool{}, false
	for _, node := range r.nodes {
		known[node.Value("id")] = true
		numbered = numbered || text.IsNumber(node.Value("id"))
	}
	listed := len(r.nodes) > 0
	for _, link := range r.links {
		for _, end := range link.Kids[:2] {
			position, err := strconv.Atoi(end.Text)
			switch {
			case known[end.Text] || end.Text == "":
			case !listed:
				known[end.Text] = true
				r.nodes = append(r.nodes, &tree.Node{Line: end.Line, Kids: []*tree.Node{{Key: "id", Text: end.Text}}})
			case !numbered && err == nil && position >= 0 && position < len(r.nodes):
				end.Text = r.nodes[position].Value("id")
				d.Notef("The ends of the links were taken as positions in the list of nodes, counted from 0.")
			case known[strings.TrimSuffix(end.Text, ".0")]:
				end.Text = strings.TrimSuffix(end.Text, ".0")
			}
		}
	}
}

var weightKeys = []string{"weight", "traffic", "demand", "demandvalue", "load", "erlang", "volume", "value", "gbps"}
