package formats

import (
	"strings"

	"eonlab/internal/formats/draft"
	"eonlab/internal/tree"
	"eonlab/internal/wording"
)

// isGML looks for "graph [", which may follow a few pairs such as Creator "yFiles".
func isGML(src *source) bool {
	lexer := tree.NewLexer(head(src), false)
	for range 10 {
		if key, value := lexer.Next(), lexer.Next(); key.Is("graph") && value.Is("[") {
			return true
		} else if !key.Bare || strings.ContainsAny(key.Text, ",;") {
			return false
		}
	}
	return false
}

func readGML(src *source, d *draft.Draft) error {
	root, err := tree.GML(src.text)
	if err != nil {
		return err
	}
	graph := firstGraph(root, d)
	nodes := graph.All("node")
	for _, node := range nodes {
		if node.Get("id") == nil {
			node.Add("id", node.Value("label", "name"))
		}
	}
	r := records{graph: graph, nodes: nodes, links: graph.All("edge")}
	return r.read(src, d)
}

func firstGraph(root *tree.Node, d *draft.Draft) *tree.Node {
	if count := len(root.All("graph")); count > 1 {
		d.Notef("The file holds %s; only the first was read.", wording.Count(count, "graph"))
	}
	return root.Get("graph")
}
