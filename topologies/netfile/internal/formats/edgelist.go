package formats

import (
	"strings"

	"eonlab/internal/text"
	"eonlab/internal/tree"
	"eonlab/topologies/netfile/internal/draft"
)

// splitEdge cuts a line of NetworkX's edge list, such as "1 2 {'weight': 80}", into its ends and its dictionary.
func splitEdge(line string) (ends []string, fields string, ok bool) {
	before, fields, opened := strings.Cut(strings.TrimSpace(line), "{")
	fields, closed := strings.CutSuffix(fields, "}")
	if !opened || !closed || len(line) > 10000 || fields != "" && fields[0] != '\'' {
		return nil, "", false
	}
	ends = strings.FieldsFunc(before, func(r rune) bool { return strings.ContainsRune(" \t,;", r) })
	return ends, fields, len(ends) == 2
}

func isEdgeList(src *source) bool {
	_, _, ok := splitEdge(firstLine(src))
	return ok
}

func readEdgeList(src *source, d *draft.Draft) error {
	var r records
	number := 0
	for line := range strings.Lines(src.text) {
		if number++; isRemark(line) {
			continue
		}
		ends, fields, ok := splitEdge(line)
		if !ok {
			return text.Errorf(number, `a link is written "from to {'weight': 80}", with no space in a node's id`)
		}
		if len(r.links) == maxListedEdges {
			return text.Errorf(number, "%w", text.ErrTooManyLinks)
		}
		var kept []*tree.Node
		for field := range strings.SplitSeq(fields, ", '") {
			key, value, _ := strings.Cut(field, "': ")
			if _, wrapped, found := strings.Cut(value, "("); found { // np.float64(80.0)
				value = strings.TrimSuffix(wrapped, ")")
			}
			kept = keepField(kept, &tree.Node{Key: strings.Trim(key, "'"), Text: strings.Trim(value, "'"), Line: number})
		}
		link := &tree.Node{Line: number}
		link.Add("source", ends[0])
		link.Add("target", ends[1])
		r.links = append(r.links, withDefaults(link, kept))
	}
	r.matchEnds(d)
	d.Notef("Nodes are in the order in which the links first name them.")
	return r.read(d)
}
