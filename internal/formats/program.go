package formats

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/tree"
)

// program collects the tables that are written out in MATLAB text, or in Python or C of the same kind.
// Nothing is run: what a program works out, it does not see.
type program struct {
	tree.Literals
	sheets     []*sheet.Sheet
	listed     map[string]*sheet.Sheet // the sheets that grow by a row with each statement
	vectors    []*tree.Node            // lists of plain values, with their variables as keys
	dictionary *tree.Node
	constants  map[string]string
	cautions   map[string]string // by variable
	cells      int
}

// parseProgram reports whether the text holds any such table.
func (src *source) parseProgram() (found bool, err error) {
	p := program{Literals: tree.Literals{Rest: src.text, Line: 1},
		listed: map[string]*sheet.Sheet{}, constants: map[string]string{}, cautions: map[string]string{}}
	for p.Rest != "" && len(p.sheets) < maxTables {
		if err := p.statement(); err != nil {
			return false, err
		}
	}
	p.joinVectors()
	p.sheets = slices.DeleteFunc(p.sheets, func(s *sheet.Sheet) bool { return len(s.Rows) < 2 || sheet.Widest(s.Rows) < 2 })
	src.cautions = p.cautions
	if p.dictionary != nil && !slices.ContainsFunc(p.sheets, holdsLinks) {
		src.json = p.dictionary
	} else {
		src.sheets = distinctNames(p.sheets)
	}
	if found = src.json != nil || len(src.sheets) > 0; found {
		src.within = programText
	}
	return found, nil
}

const programText = "MATLAB or Python text"

func isIdentifier(s string) bool {
	first, _ := utf8.DecodeRuneInString(s)
	return (unicode.IsLetter(first) || first == '_') &&
		!strings.ContainsFunc(s, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && r != '.' })
}

// statement reads up to the next semicolon or line end, or to the end of a value in brackets.
func (p *program) statement() error {
	end := strings.IndexAny(p.Rest, ";\n")
	if end < 0 {
		end = len(p.Rest)
	}
	code, isFirst := p.Rest[:end], p.Line == 1 && len(p.sheets)+len(p.vectors) == 0
	if comment := strings.IndexAny(code, "%#"); comment >= 0 || strings.HasPrefix(strings.TrimSpace(code), "//") {
		code = code[:max(comment, 0)]
		if end = strings.IndexByte(p.Rest, '\n'); end < 0 {
			end = len(p.Rest)
		}
	}
	target, value, assigns := strings.Cut(code, "=")
	name, indices := splitTarget(target)
	if bracket := strings.IndexAny(value, "[{"); assigns && name != "" && !isIndexed(indices) && bracket >= 0 && opensLiteral(value[:bracket]) {
		return p.literal(name, len(target)+1+bracket, value[:bracket])
	} else if bracket := strings.IndexAny(code, "[{"); bracket >= 0 && (isFirst && strings.TrimSpace(code[:bracket]) == "" || strings.HasSuffix(code[:bracket], "edges_from(")) {
		return p.literal("links", bracket, "")
	}
	if callee, arguments, isCall := strings.Cut(strings.TrimSpace(code), "("); isCall && isIdentifier(callee) && addsLink(callee) {
		p.call(callee, arguments)
	} else if assigns && name != "" {
		p.assignment(name, indices, value, strings.ContainsAny(target, "*/"))
	}
	if end < len(p.Rest) && p.Rest[end] == '\n' {
		p.Line++
	}
	p.Rest = p.Rest[min(end+1, len(p.Rest)):]
	return nil
}

// splitTarget cuts "net(1,2)" or "int net[1][2]" into the variable and its indices. The name is "" for anything else.
func splitTarget(target string) (name string, indices []string) {
	target = strings.TrimRight(strings.ReplaceAll(target, "[]", " "), "*/ \t")
	before, after := target, ""
	if at := strings.IndexAny(target, "(["); at >= 0 {
		before, after = target[:at], target[at:]
	}
	words := strings.Fields(before)
	if len(words) == 0 || slices.ContainsFunc(words, func(word string) bool { return !isIdentifier(word) }) {
		return "", nil
	}
	if len(words) > 1 { // a declaration, whose brackets hold sizes
		return words[len(words)-1], nil
	}
	return words[0], strings.FieldsFunc(after, func(r rune) bool { return strings.ContainsRune("()[], ", r) })
}

func isIndexed(indices []string) bool { return len(indices) > 0 }

// opensLiteral reports whether a bracket after this text opens a value, as after "np.array(" or "10*", and not an index.
func opensLiteral(before string) bool {
	before = strings.TrimSpace(before)
	return before == "" || strings.HasSuffix(before, "*") || strings.HasSuffix(before, "array(") || strings.HasSuffix(before, "matrix(")
}

func (p *program) caution(name string) {
	if p.cautions[name] == "" {
		p.cautions[name] = fmt.Sprintf("Line %d works out values of %s, which is not done here: only the numbers that are written out were read.",
			p.Line, text.Short(name))
	}
}

func (p *program) literal(name string, offset int, before string) error {
	p.Rest = p.Rest[offset:]
	value, err := p.Next()
	if err != nil {
		return err
	}
	if strings.Contains(before, "*") || strings.IndexAny(strings.TrimLeft(p.Rest[:min(len(p.Rest), 10)], ")'. "), "*/") == 0 {
		p.caution(name)
	}
	switch s := jsonTable(value); {
	case len(value.Kids) == 1 && value.Kids[0].Key == "" && len(value.Kids[0].Kids) > 1:
		p.vectors = append(p.vectors, &tree.Node{Key: name, Line: value.Line, Kids: value.Kids[0].Kids})
	case s != nil:
		for _, row := range s.Rows {
			for i, cell := range row.Cells {
				row.Cells[i] = p.resolve(cell)
			}
		}
		s.Name, p.sheets = name, append(p.sheets, s)
	case p.dictionary == nil:
		if candidate := (&source{json: value}); isNodeLink(candidate) || isNeighbours(candidate) || isLinkList(candidate) {
			p.dictionary = value
		}
	}
	return nil
}

// resolve gives a constant its value, and infinity one spelling.
func (p *program) resolve(cell string) string {
	cell = cmp.Or(p.constants[cell], cell)
	if last := strings.ToLower(cell[strings.LastIndex(cell, ".")+1:]); last == "inf" || last == "max_value" || last == "int_max" {
		return "inf"
	}
	return cell
}

func (p *program) assignment(name string, indices []string, value string, scales bool) {
	value = p.resolve(strings.TrimSpace(value[strings.LastIndex(value, "=")+1:]))
	_, isNumber := text.Float(value)
	switch {
	case scales, !isNumber && strings.ContainsAny(value, "*/") && (isIndexed(indices) || strings.Contains(value, name)):
		p.caution(name)
	case isIndexed(indices) && slices.ContainsFunc(p.sheets, func(s *sheet.Sheet) bool { return s.Name == name && s != p.listed[name] }):
		p.caution(name) // it changes a matrix that was written out
	case !isIndexed(indices) && (isNumber || value == "inf"):
		p.constants[name] = value
	case len(indices) != 2 || !isNumber || zero(value):
	case text.IsNumber(indices[0]) && text.IsNumber(indices[1]):
		p.addRow(name, "value", indices[0], indices[1], value)
	default:
		p.caution(name)
	}
}

func addsLink(callee string) bool {
	key := text.Key(callee)
	return strings.Contains(key, "add") && (strings.HasSuffix(key, "edge") || strings.HasSuffix(key, "link"))
}

// call reads G.add_edge(1, 2, weight=80) and addedge(G, 1, 2, 80).
func (p *program) call(callee, arguments string) {
	cells := strings.Split(strings.TrimRight(arguments, ") \t"), ",")
	heading := "weight"
	for i, cell := range cells {
		if key, value, named := strings.Cut(cell, "="); named && isHeading(key) && i >= 2 {
			heading, cells = strings.TrimSpace(key), []string{cells[0], cells[1], value}
			break
		}
	}
	for i, cell := range cells {
		cell = p.resolve(strings.TrimSpace(cell))
		if cells[i] = strings.Trim(cell, `"'`); cells[i] == cell && !text.IsNumber(cell) {
			p.caution(callee)
			return
		}
	}
	p.addRow(callee, heading, cells...)
}

func (p *program) addRow(name, heading string, cells ...string) {
	s := p.listed[name]
	if s == nil {
		s = &sheet.Sheet{Name: name, Delimiter: sheet.Workbook, Headed: true, Rows: []sheet.Row{{Line: p.Line, Cells: []string{"from", "to", heading}}}}
		p.listed[name], p.sheets = s, append(p.sheets, s)
	}
	if p.cells += len(cells); p.cells < sheet.MaxCells {
		s.Rows = append(s.Rows, sheet.Row{Line: p.Line, Cells: cells})
	} else {
		p.caution(name)
	}
}

// joinVectors makes a table of lists such as s, t and weights, which MATLAB's graph takes.
func (p *program) joinVectors() {
	for start := 0; start < len(p.vectors) && len(p.sheets) < maxTables; {
		end := start + 1
		for end < len(p.vectors) && len(p.vectors[end].Kids) == len(p.vectors[start].Kids) {
			end++
		}
		columns := p.vectors[start:end]
		s := &sheet.Sheet{Delimiter: sheet.Workbook, Headed: true, Rows: make([]sheet.Row, 1+len(columns[0].Kids))}
		for _, column := range columns {
			for i, cell := range append([]*tree.Node{{Text: column.Key, Line: column.Line}}, column.Kids...) {
				s.Rows[i] = sheet.Row{Line: cell.Line, Cells: append(s.Rows[i].Cells, cell.Text)}
			}
		}
		s.Name, start = strings.Join(s.Rows[0].Cells, ", "), end
		if _, _, named := sheet.EndColumns(append(slices.Clone(s.Rows[0].Cells), "km")); named {
			p.sheets = append(p.sheets, s)
			for _, column := range columns {
				p.cautions[s.Name] = cmp.Or(p.cautions[s.Name], p.cautions[column.Key])
			}
		}
	}
}
