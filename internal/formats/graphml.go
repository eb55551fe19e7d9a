package formats

import (
	"cmp"
	"strings"

	"eonlab/internal/formats/draft"
	"eonlab/internal/text"
	"eonlab/internal/tree"
)

func isGraphML(src *source) bool { return src.xml != nil && strings.EqualFold(src.xml.Key, "graphml") }

type graphML struct {
	records
	draft    *draft.Draft
	names    map[string]string       // of the keys, by ID
	defaults map[string][]*tree.Node // by the kind of element
}

func readGraphML(src *source, d *draft.Draft) error {
	g := graphML{draft: d, names: map[string]string{}, defaults: map[string][]*tree.Node{}}
	for _, key := range src.xml.All("key") {
		name := cmp.Or(key.Value("attr.name"), key.Value("id"))
		g.names[key.Value("id")] = name
		for _, kind := range []string{"node", "edge"} {
			scope := cmp.Or(key.Value("for"), "all")
			if value := key.Get("default"); value != nil && (scope == kind || scope == "all") {
				g.defaults[kind] = keepField(g.defaults[kind], &tree.Node{Key: name, Text: value.Text, Line: value.Line})
			}
		}
	}
	graph := firstGraph(src.xml, d)
	if graph == nil {
		return text.Errorf(src.xml.Line, "the GraphML holds no <graph>")
	}
	g.graph = g.record(graph)
	if err := g.collect(graph); err != nil {
		return err
	}
	return g.read(src, d)
}

func (g *graphML) collect(graph *tree.Node) error {
	for _, element := range graph.Kids {
		switch element.Key {
		case "node":
			inner := element.Get("graph")
			if inner == nil {
				g.nodes = append(g.nodes, g.record(element))
				continue
			}
			g.draft.Tally("Groups of nodes were opened", text.Short(element.Value("id")))
			if err := g.collect(inner); err != nil {
				return err
			}
		case "edge":
			g.links = append(g.links, g.record(element))
		case "hyperedge":
			return text.Errorf(element.Line, "a hyperedge is not a link between two nodes; write it as edges")
		}
	}
	return nil
}

// record lists an element's attributes and then its data, by name.
func (g *graphML) record(element *tree.Node) *tree.Node {
	record := &tree.Node{Line: element.Line}
	var drawn []*tree.Node
	for _, kid := range element.Kids {
		switch {
		case kid.Key == "data":
			record.Add(cmp.Or(g.names[kid.Value("key")], kid.Value("key")), kid.Text).Line = kid.Line
			drawn = append(drawn, yEdFields(kid)...)
		case kid.Kids == nil:
			record.Kids = append(record.Kids, kid)
		}
	}
	record.Kids = append(record.Kids, drawn...)
	return withDefaults(record, g.defaults[element.Key])
}

// yEdFields finds the label and the place that yEd keeps inside a shape.
func yEdFields(data *tree.Node) []*tree.Node {
	var fields []*tree.Node
	for _, shape := range data.Kids {
		if label := shape.Get("NodeLabel", "EdgeLabel"); label != nil {
			fields = append(fields, &tree.Node{Key: "label", Text: strings.TrimSpace(label.Text), Line: label.Line})
		}
		if geometry := shape.Get("Geometry"); geometry != nil {
			fields = append(fields, &tree.Node{Key: "graphics", Kids: geometry.Kids})
		}
	}
	return fields
}
