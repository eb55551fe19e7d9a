package formats

import (
	"strings"

	"eonlab/internal/formats/draft"
	"eonlab/internal/text"
	"eonlab/internal/tree"
)

// splitEdge cuts a line of NetworkX's lists, such as "1 2 {'weight': 80}", into its nodes and its dictionary.
func splitEdge(line string) (ends []string, fields string, ok bool) {
	before, fields, opened := strings.Cut(strings.TrimSpace(line), "{")
	fields, closed := strings.CutSuffix(fields, "}")
	if !opened || !closed || len(line) > 10000 || fields != "" && fields[0] != '\'' || strings.ContainsAny(before, "=:[") {
		return nil, "", false
	}
	return splitEnds(before), fields, true
}

// splitEnds cuts text into nodes, which may be tuples such as (0, 1).
func splitEnds(nodes string) (ends []string) {
	depth, start := 0, 0
	for at, r := range nodes + " " {
		switch {
		case r == '(':
			depth++
		case r == ')':
			depth--
		case depth == 0 && strings.ContainsRune(" \t\n,;", r):
			if at > start {
				ends = append(ends, nodes[start:at])
			}
			start = at + 1
		}
	}
	return ends
}

func dictionaryFields(fields string, line int) (kept []*tree.Node) {
	for field := range strings.SplitSeq(fields, ", '") {
		key, value, _ := strings.Cut(field, "': ")
		if _, wrapped, found := strings.Cut(value, "("); found { // np.float64(80.0)
			value = strings.TrimSuffix(wrapped, ")")
		}
		kept = keepField(kept, &tree.Node{Key: strings.Trim(key, "'"), Text: strings.Trim(value, "'"), Line: line})
	}
	return kept
}

func isEdgeList(src *source) bool {
	ends, _, _ := splitEdge(firstLine(src))
	return len(ends) == 2
}

func readEdgeList(src *source, d *draft.Draft) error {
	var r records
	number := 0
	for line := range strings.Lines(src.text) {
		if number++; isRemark(line) {
			continue
		}
		ends, fields, _ := splitEdge(line)
		if len(ends) != 2 {
			return text.Errorf(number, `a link is written "from to {'weight': 80}", with no space in a node's id`)
		}
		withDefaults(r.addLink(ends[0], ends[1], number), dictionaryFields(fields, number))
		if err := r.checkCount(number); err != nil {
			return err
		}
	}
	r.matchEnds(d)
	d.Notef("Nodes are in the order in which the links first name them.")
	return r.read(src, d)
}
