// Package formats holds one reader for each kind of network file.
package formats

import (
	"errors"
	"fmt"
	"strings"

	"eonlab/internal/intake"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/tree"
	"eonlab/topologies/netfile/internal/draft"
)

type format struct {
	name       string
	recognises func(*source) bool
	read       func(*source, *draft.Draft) error
}

// The first format that recognises a file reads it.
var formats = []format{
	{"GraphML", isGraphML, readGraphML},
	{"SNDlib XML", isSNDlibXML, readSNDlibXML},
	{"Net2Plan", isNet2Plan, readNet2Plan},
	{"GNPy JSON", isGNPyJSON, readGNPyJSON},
	{"node-link JSON", isNodeLink, readNodeLink},
	{"SNDlib native", isSNDlibNative, readSNDlibNative},
	{"DOT", isDOT, readDOT},
	{"GML", isGML, readGML},
	{"NetworkX edge list", isEdgeList, readEdgeList},
	{"GNPy workbook", isGNPyWorkbook, readGNPyWorkbook},
	{"distance matrix", isMatrix, readMatrix},
	{"link table", isTable, readTables},
}

// source is a file, parsed as far as its syntax alone allows.
type source struct {
	xml, json *tree.Node
	text      string         // of a file with a syntax of its own
	sheets    []*sheet.Sheet // of a workbook, or the one of delimited text
	table     *sheet.Sheet   // the sheet most likely to be meant
}

// Read reads a file of any format.
func Read(data []byte) (*draft.Draft, error) {
	d := draft.New()
	src, err := open(data, d, "links", "edges", "distances")
	if err != nil {
		return nil, err
	}
	return d, src.read(d)
}

func (src *source) read(d *draft.Draft) error {
	for _, f := range formats {
		if f.recognises(src) {
			d.Format = f.name
			return f.read(src, d)
		}
	}
	if src.xml != nil {
		return text.Errorf(src.xml.Line, "XML that begins with <%s> is not GraphML, SNDlib or Net2Plan", text.Short(src.xml.Key))
	}
	if src.json.Value("network") != "" {
		return errors.New("this is a scenario that only names its network, not a network file")
	}
	return text.Errorf(1, `this JSON is not a network: it has no list of "links", "edges" or GNPy "elements"`)
}

// open parses a file. In a workbook, it prefers a sheet with one of the names.
func open(data []byte, d *draft.Draft, sheetNames ...string) (*source, error) {
	file, err := intake.Open(data)
	if err != nil {
		return nil, err
	}
	if file.Sheets != nil {
		return &source{sheets: file.Sheets, table: likeliestSheet(file.Sheets, sheetNames)}, nil
	}
	content, note := file.Text, file.Note
	if note != "" {
		d.Notef("%s", note)
	}
	src := &source{text: text.UnixLines(content)}
	switch first := tree.NewLexer(head(src), false).Next(); {
	case first.Bare && strings.HasPrefix(first.Text, "<"):
		src.xml, err = tree.XML(src.text)
	case first.Is("[") || first.Bare && strings.HasPrefix(first.Text, "{"):
		if src.json, err = tree.JSON(src.text); err == nil {
			src.table = jsonTable(src.json)
		}
	case isSNDlibNative(src) || isDOT(src) || isGML(src) || isEdgeList(src):
		return src, nil
	default:
		src.table, err = sheet.Split(content)
	}
	if err != nil && note != "" {
		err = fmt.Errorf("%w (the file is not UTF-8; saving it so may help)", err)
	}
	src.text = ""
	return src, err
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
