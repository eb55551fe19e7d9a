package formats

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"eonlab/internal/formats/draft"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/tree"
)

// A list is records of one kind in JSON or XML: an array, or the elements of one name under one parent.
type list struct {
	name    string
	records []*tree.Node
}

// lists finds the lists in a tree, outermost first.
func lists(root *tree.Node) (found []list) {
	level := []*tree.Node{root}
	for depth := 0; root != nil && depth < 6 && len(level) > 0; depth++ {
		var next []*tree.Node
		for _, parent := range level {
			for _, l := range groups(parent) {
				if len(l.records) == 1 {
					next = append(next, l.records[0])
				}
				if key := text.Key(l.name); len(found) < maxTables && (len(l.records) > 1 || linkListWords[key] && fields(l.records[0]) != nil) {
					found = append(found, l)
				}
			}
		}
		level = next
	}
	return found
}

// groups sorts the children that have fields by their keys. An object whose members are all alike is one group.
func groups(parent *tree.Node) (found []list) {
	positions := map[string]int{}
	for _, kid := range parent.Kids {
		if kid.Kids == nil {
			continue
		}
		at, met := positions[kid.Key]
		if !met {
			at, positions[kid.Key] = len(found), len(found)
			found = append(found, list{name: cmp.Or(kid.Key, parent.Key, "items")})
		}
		found[at].records = append(found[at].records, kid)
	}
	unlike := func(kid *tree.Node) bool {
		return len(fields(kid)) < 2 || len(kid.Kids) != len(parent.Kids[0].Kids) || kid.Kids[0].Key != parent.Kids[0].Kids[0].Key
	}
	if len(found) > 1 && !slices.ContainsFunc(parent.Kids, unlike) {
		return []list{{cmp.Or(parent.Key, "items"), parent.Kids}}
	}
	return found
}

// fields lists a record's plain values, with those one level down. The items of an array are numbered from 1.
func fields(record *tree.Node) (plain []*tree.Node) {
	for position, kid := range record.Kids[:min(len(record.Kids), maxColumns)] {
		switch {
		case kid.Kids == nil || strings.TrimSpace(kid.Text) != "":
			plain = append(plain, &tree.Node{Key: cmp.Or(kid.Key, strconv.Itoa(position+1)), Text: strings.TrimSpace(kid.Text), Line: kid.Line})
			if unit := kid.Value("unit", "units"); text.KmPer(unit) > 0 {
				plain[len(plain)-1].Text += " " + unit
			}
		case kid.Key != "" && len(kid.Kids) < maxColumns:
			for _, inner := range kid.Kids {
				if inner.Kids == nil && inner.Key != "" {
					plain = append(plain, &tree.Node{Key: nestedKey(kid.Key, inner.Key), Text: strings.TrimSpace(inner.Text), Line: inner.Line})
				}
			}
		}
	}
	return plain
}

var wrapperWords = text.SetOf("data attributes properties metadata params")

func nestedKey(outer, inner string) string {
	if wrapperWords[outer] {
		return inner
	}
	return outer + " " + inner
}

// sheet has a column for each field, and a row for each record.
func (l list) sheet() *sheet.Sheet {
	s := &sheet.Sheet{Name: l.name, Delimiter: sheet.Workbook, Headed: true, Rows: []sheet.Row{{Line: 1}}}
	columns := map[string]int{}
	for _, record := range l.records[:min(len(l.records), maxListedEdges+1)] {
		row := sheet.Row{Line: record.Line}
		for _, field := range fields(record) {
			column, met := columns[field.Key]
			if !met && len(columns) == maxColumns {
				continue
			} else if !met {
				column, columns[field.Key] = len(columns), len(columns)
				s.Rows[0].Cells = append(s.Rows[0].Cells, field.Key)
			}
			row.Cells = append(row.Cells, make([]string, max(0, column+1-len(row.Cells)))...)
			row.Cells[column] = cmp.Or(row.Cells[column], field.Text)
		}
		if len(row.Filled()) > 0 {
			s.Rows = append(s.Rows, row)
		}
	}
	return s
}

// endKeys finds the fields that name the two ends of a record.
func endKeys(record *tree.Node) (from, to string, found bool) {
	var keys []string
	for _, field := range fields(record) {
		keys = append(keys, field.Key)
	}
	a, b, found := sheet.EndColumns(keys)
	if !found {
		return "", "", false
	}
	return keys[a], keys[b], true
}

var trafficWords = text.SetOf("demand demands request requests call calls traffic flow flows service services path paths route routes lightpath lightpaths")

// linkLists finds the lists whose records have two ends. Those named as links come first, and traffic is left out.
func linkLists(src *source) []list {
	found := slices.DeleteFunc(lists(cmp.Or(src.xml, src.json)), func(l list) bool {
		_, _, hasEnds := endKeys(l.records[0])
		return !hasEnds || slices.ContainsFunc(text.Words(l.name), func(word string) bool { return trafficWords[word] })
	})
	if named := slices.DeleteFunc(slices.Clone(found), func(l list) bool { return !linkListWords[text.Key(l.name)] }); len(named) > 0 {
		return named
	}
	return found
}

func isLinkList(src *source) bool { return src.table == nil && len(linkLists(src)) > 0 }

// readLinkList reads XML or JSON of no known format that lists links, and perhaps nodes.
func readLinkList(src *source, d *draft.Draft) error {
	candidates := linkLists(src)
	links := candidates[0]
	r := records{name: links.name}
	if src.xml != nil {
		d.Format = "XML " + d.Format
	}
	for _, other := range candidates[1:] {
		d.Tally("Other lists of links were skipped", fmt.Sprintf("%q at line %d", text.Short(other.name), other.records[0].Line))
	}
	from, to, _ := endKeys(links.records[0])
	for _, item := range links.records {
		record := &tree.Node{Kids: fields(item)}
		link := r.addLink(record.Value(from), record.Value(to), item.Line)
		link.Kids = append(link.Kids, slices.DeleteFunc(record.Kids, func(field *tree.Node) bool { return field.Key == from || field.Key == to })...)
	}
	for _, l := range lists(cmp.Or(src.xml, src.json)) {
		for position := 0; nodeListWords[text.Key(l.name)] && position < len(l.records) && len(r.nodes) == position; position++ {
			item := l.records[position]
			record := &tree.Node{Line: item.Line, Kids: slices.Concat(fields(item), item.Kids)}
			if !nodeListWords[text.Key(item.Key)] {
				record.Key = item.Key
			}
			r.nodes = append(r.nodes, nodeRecord(record, position))
		}
	}
	r.matchEnds(d)
	return r.read(src, d)
}
