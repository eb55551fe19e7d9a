package formats

import (
	"slices"
	"strings"

	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/tree"
)

// lengthFields picks each link's length, or nil, and says in took how surely. Only fields of the surest kind in the
// file count, so that a weight never stands in for a length that one link lacks.
func (r *records) lengthFields(took *taken, onMap bool) []*tree.Node {
	l := layout{Table: sheet.Table{Sheet: took.table, Header: took.table.Rows[0], Rows: took.table.Rows[1:]}}
	l.from, l.to = l.firstOf(fromKeys), l.firstOf(toKeys)
	label := l.firstOf([]string{"label"})
	labelled := r.graphviz && label >= 0 && l.Numeric(label) && !l.Counts(label)
	strengths := map[string]text.Strength{}
	strengthOf := func(field *tree.Node) text.Strength {
		strength, known := strengths[field.Key]
		if !known {
			if strength, _ = text.LengthHeading(field.Key); r.graphviz && field.Key == "len" {
				strength = text.Weight
			}
			strengths[field.Key] = strength
		}
		switch value := strings.TrimSpace(field.Text); {
		case text.Blank(value):
			return text.NotLength
		case strings.EqualFold(field.Key, "label") && text.IsNumber(value) && (labelled || strings.HasSuffix(strings.ToLower(value), "km")):
			return text.Qualified
		case strength != text.PlainLength && strength != text.Weight && !text.IsNumber(value):
			return text.NotLength
		}
		return strength
	}
	best := text.NotLength
	for _, link := range r.links {
		for _, field := range link.Kids {
			best = max(best, strengthOf(field))
		}
	}
	isLength := func(field *tree.Node) bool { return strengthOf(field) == best }
	if best == text.NotLength {
		key := l.onlyNumber(took, onMap, r.graphviz)
		isLength = func(field *tree.Node) bool { return key != "" && field.Key == key && !text.Blank(field.Text) }
	}
	fields := make([]*tree.Node, len(r.links))
	for i, link := range r.links {
		for _, field := range link.Kids {
			if isLength(field) && (fields[i] == nil || lengthRank(field.Key) < lengthRank(fields[i].Key)) {
				fields[i] = field
			}
		}
	}
	l.value = -1
	if at := slices.IndexFunc(fields, func(field *tree.Node) bool { return field != nil }); at >= 0 {
		l.value = slices.Index(l.Header.Cells, fields[at].Key)
	}
	if l.from >= 0 && l.to >= 0 {
		took.columns = l.taken()
	}
	took.lengthNamed = best >= text.Qualified
	if weight := l.firstOf([]string{"weight"}); labelled && l.value == label && weight >= 0 && l.varies(weight) && l.differ(label, weight) {
		took.doubt = l.whichLength([]int{label, weight})
	}
	return fields
}

// firstOf finds the column with the first of the keys that heads one, or -1.
func (l *layout) firstOf(keys []string) int {
	for _, key := range keys {
		if at := slices.IndexFunc(l.Header.Cells, func(heading string) bool { return strings.EqualFold(heading, key) }); at >= 0 {
			return at
		}
	}
	return -1
}

func (l *layout) differ(column, other int) bool {
	return slices.ContainsFunc(l.Sample(), func(row sheet.Row) bool {
		a, _ := text.ParseQuantity(row.Cell(column))
		b, _ := text.ParseQuantity(row.Cell(other))
		return a.Value != b.Value
	})
}

// onlyNumber names the field to take for want of one that is named as a length, or "". A map's great circles are
// safer than a field of unknown meaning, and the other numbers of Graphviz are about the drawing.
func (l *layout) onlyNumber(took *taken, onMap, graphviz bool) string {
	candidates := slices.DeleteFunc(l.lengthCandidates(), func(column int) bool {
		return !l.varies(column) && !namesAnyValue[text.Key(l.Header.Cell(column))]
	})
	if len(candidates) == 0 || onMap || graphviz || l.from < 0 || l.to < 0 {
		return ""
	}
	key := l.Header.Cell(candidates[0])
	if len(candidates) > 1 || !namesAnyValue[text.Key(key)] {
		took.doubt = l.whichLength(candidates)
	}
	return key
}

// Fields that hold whatever number a link has: GML's value, and the label typed on an edge in yEd.
var namesAnyValue = text.SetOf("value label w")

// lengthRank orders fields that all name a length, so that their order in the file does not matter.
func lengthRank(key string) int {
	if _, unit := text.LengthHeading(key); unit != "" {
		return 0
	}
	order := []string{"length", "distance", "dist"}
	if at := slices.Index(order, strings.ToLower(key)); at >= 0 {
		return 1 + at
	}
	return 1 + len(order)
}
