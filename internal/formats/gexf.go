package formats

import "eonlab/internal/tree"

// nameGEXFValues turns the numbered values of Gephi's GEXF into fields with their titles, which makes it a plain list of links.
func nameGEXFValues(root *tree.Node) {
	graph := root.Get("graph")
	if root.Key != "gexf" || graph == nil {
		return
	}
	titles := map[[2]string]string{}
	for _, declared := range graph.All("attributes") {
		for _, attribute := range declared.All("attribute") {
			titles[[2]string{declared.Value("class"), attribute.Value("id")}] = attribute.Value("title")
		}
	}
	for _, class := range []string{"node", "edge"} {
		for _, record := range graph.Get(class + "s").Items() {
			values := record.Get("attvalues")
			for _, value := range values.Items() {
				if title := titles[[2]string{class, value.Value("for")}]; title != "" {
					record.Add(title, value.Value("value"))
				}
			}
		}
	}
}
