package formats

import (
	"fmt"
	"strings"

	"eonlab/internal/intake"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/tree"
)

// source is a file, parsed as far as its syntax alone allows. Each reading has its own copy.
type source struct {
	xml, json *tree.Node
	text      string            // of a file with a syntax of its own
	sheets    []*sheet.Sheet    // of a workbook, or the sections or the variables of a text
	table     *sheet.Sheet      // the sheet most likely to be meant, or the one of delimited text
	within    string            // what the sheets are in, if not a workbook
	note      string            // on the encoding
	cautions  map[string]string // by sheet: why a program's values may not be the network's

	options Options
	took    taken
}

// taken is what a reader took the links from, and how surely.
type taken struct {
	table       *sheet.Sheet
	columns     []int // the two ends, and the length if there is one; nil for a matrix
	endsGuessed bool
	lengthNamed bool // a heading says that the values are lengths
	doubt       *doubt
}

// open parses a file. Of several sheets, it prefers one with one of the names.
func open(data []byte, sheetNames ...string) (*source, error) {
	file, err := intake.Open(data)
	if err != nil {
		return nil, err
	}
	src := &source{sheets: file.Sheets, note: file.Note}
	if file.Sheets == nil {
		if err = src.parse(file.Text); err != nil && file.Note != "" {
			err = fmt.Errorf("%w (the file is not UTF-8; saving it so may help)", err)
		}
	}
	if len(src.sheets) > 0 {
		src.table = likeliestSheet(src.sheets, sheetNames)
	}
	return src, err
}

func (src *source) parse(content string) (err error) {
	src.text = text.UnixLines(content)
	first := tree.NewLexer(head(src), false).Next()
	bracketed := first.Is("[") || first.Bare && strings.HasPrefix(first.Text, "{")
	if bracketed {
		src.json, err = tree.JSON(src.text)
	}
	switch {
	case src.json != nil:
		src.text, src.table, err = "", jsonTable(src.json), foreignTree(src.json)
		src.takeInnerTables()
	case first.Bare && strings.HasPrefix(first.Text, "<") && looksLikeXML(head(src)):
		if src.xml, err = tree.XML(src.text); isHTML(head(src)) {
			err = errHTML
		} else if err == nil {
			err = foreignTree(src.xml)
			nameGEXFValues(src.xml)
		}
	case isSNDlibNative(src) || isDOT(src) || isGML(src) || isPajek(src) || isEdgeList(src) || isMultiline(src):
		return nil
	case bracketed && looksLikeJSON(head(src)):
	default:
		err = src.parsePlain(withoutDIMACS(content))
	}
	src.text = ""
	return err
}

// parsePlain reads text that does not announce its syntax.
func (src *source) parsePlain(content string) (err error) {
	cells, splitErr := sheet.Split(content)
	// A table under a header is a table, whatever its names look like.
	if splitErr == nil && !cells.Loose() && len(cells.Rows) > 0 && sheet.FindHeader(cells) == 0 && !strings.ContainsAny(firstLine(src), "=[%") {
		src.table = cells
		return nil
	}
	if err := foreignText(head(src)); err != nil {
		return err
	}
	if src.sheets, err = sections(src.text, splitErr == nil && sheet.FindHeader(cells) >= 0); src.sheets != nil || err != nil {
		src.within = "sections"
		return err
	}
	if found, err := src.parseProgram(); found || err != nil {
		return err
	}
	if isProgram(head(src)) {
		return errProgram
	}
	src.table = cells
	return splitErr
}

// looksLikeXML is false of a table under a header such as "<from> <to> <km>".
func looksLikeXML(head string) bool {
	return strings.Contains(head, "</") || strings.Contains(head, "/>") || strings.Contains(head, "<?") ||
		strings.Contains(head, "<!") || !strings.Contains(strings.TrimSpace(head), "\n")
}

// looksLikeJSON tells faulty JSON from a section's heading, a MATLAB matrix and Python's literals.
func looksLikeJSON(head string) bool {
	inside := strings.TrimLeft(head[strings.IndexAny(head, "[{")+1:], "[{ \t\n")
	return inside == "" || inside[0] == '"' || inside[0] == '/'
}

func isRemark(line string) bool {
	line = strings.TrimSpace(line)
	return line == "" || line[0] == '#'
}

// firstLine is the first line that is neither empty nor a comment.
func firstLine(src *source) string {
	for line := range strings.Lines(head(src)) {
		if !isRemark(line) {
			return line
		}
	}
	return ""
}

// head is as much of a file as is needed to recognise it.
func head(src *source) string { return src.text[:min(len(src.text), 1<<18)] }
