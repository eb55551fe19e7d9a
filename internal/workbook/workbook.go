// Package workbook reads the cells of an .xlsx file.
package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strconv"
	"strings"

	"eonlab/internal/charset"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/tree"
)

const maxSheets = 100

type workbook struct {
	parts    map[string]*zip.File
	shared   []string
	cells    int
	repeated int
	unpacked int
}

// Read returns the visible sheets of an .xlsx file that hold anything.
func Read(data []byte) ([]*sheet.Sheet, error) {
	book, err := openWorkbook(data)
	if err != nil {
		return nil, err
	}
	index, err := book.tree("xl/workbook.xml")
	if err != nil {
		return nil, err
	}
	targets, err := book.readRelationships()
	if err != nil {
		return nil, err
	}
	entries := index.Get("sheets").All("sheet")
	if len(entries) > maxSheets {
		return nil, errors.New("the workbook is past the limit of 100 sheets")
	}
	var sheets []*sheet.Sheet
	for _, entry := range entries {
		if state := entry.Value("state"); state != "" && state != "visible" {
			continue
		}
		s := &sheet.Sheet{Name: entry.Value("name"), Delimiter: sheet.Workbook, InWorkbook: true}
		if err := book.walk(targets[entry.Value("id")], (&sheetReader{book: book, sheet: s}).visit); err != nil {
			return nil, s.Locate(err)
		}
		if s.DropMargin(); len(s.Rows) > 0 {
			sheets = append(sheets, s)
		}
	}
	if len(sheets) == 0 {
		return nil, errors.New("the workbook is empty")
	}
	return sheets, nil
}

func openWorkbook(data []byte) (*workbook, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged or was cut short: %w", err)
	}
	book := &workbook{parts: map[string]*zip.File{}}
	var total uint64
	for _, file := range archive.File {
		// archive/zip refuses to unpack more than a part declares.
		if total += min(file.UncompressedSize64, text.MaxBytes+1); total > text.MaxBytes {
			return nil, errUnpacked
		}
		book.parts[strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))] = file
	}
	if book.parts["xl/workbook.xml"] == nil {
		return nil, errors.New("this archive is not an .xlsx workbook; unpack it, or save the spreadsheet as .xlsx or CSV")
	}
	return book, nil
}

var errUnpacked = errors.New("the file unpacks to more than the limit of 20 MB")

func (w *workbook) text(name string) (string, error) {
	part := w.parts[strings.ToLower(name)]
	if part == nil {
		return "", fmt.Errorf("the workbook is damaged: it lacks the part %q", text.Short(name))
	}
	// Many sheets may name one part.
	if w.unpacked += int(part.UncompressedSize64); w.unpacked > text.MaxBytes {
		return "", errUnpacked
	}
	var data []byte
	reader, err := part.Open()
	if err == nil {
		data, err = io.ReadAll(reader)
		err = errors.Join(err, reader.Close())
	}
	if err != nil {
		return "", fmt.Errorf("the workbook is damaged: %w", err)
	}
	content, _, err := charset.Decode(data)
	return content, err
}

func (w *workbook) tree(name string) (*tree.Node, error) {
	content, err := w.text(name)
	if err != nil {
		return nil, err
	}
	root, err := tree.XML(content)
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged: %s, %w", name, err)
	}
	return root, nil
}

func (w *workbook) walk(name string, visit func(xml.Token, int) error) error {
	content, err := w.text(name)
	if err != nil {
		return err
	}
	return tree.WalkXML(content, visit)
}

// readRelationships maps the IDs of the workbook's parts to their names, and reads the shared strings.
func (w *workbook) readRelationships() (map[string]string, error) {
	relationships, err := w.tree("xl/_rels/workbook.xml.rels")
	if err != nil {
		return nil, err
	}
	targets := map[string]string{}
	sharedPart := ""
	for _, relationship := range relationships.All("Relationship") {
		target, absolute := strings.CutPrefix(relationship.Value("Target"), "/")
		if !absolute {
			target = path.Join("xl", target)
		}
		targets[relationship.Value("Id")] = target
		if strings.HasSuffix(relationship.Value("Type"), "/sharedStrings") {
			sharedPart = target
		}
	}
	if w.parts[strings.ToLower(sharedPart)] == nil {
		return targets, nil
	}
	return targets, w.walk(sharedPart, (&sheetReader{book: w, sheet: &sheet.Sheet{}}).visit)
}

// sheetReader follows the XML of a sheet, or of the shared strings.
type sheetReader struct {
	book             *workbook
	sheet            *sheet.Sheet
	row              sheet.Row
	column           int
	kind             string
	value            []byte
	inText, phonetic bool
	formula          bool
}

func (r *sheetReader) visit(token xml.Token, _ int) error {
	switch t := token.(type) {
	case xml.StartElement:
		r.start(t)
	case xml.CharData:
		if r.inText && !r.phonetic {
			r.value = append(r.value, t...)
		}
	case xml.EndElement:
		r.inText = false
		switch t.Name.Local {
		case "rPh":
			r.phonetic = false
		case "si":
			r.book.shared = append(r.book.shared, r.text())
		case "c":
			return r.endCell()
		case "row":
			first := r.row.Cell(0)
			r.sheet.Add(r.row, strings.HasPrefix(first, "# "))
			r.row.Cells = nil
		}
	}
	return nil
}

func (r *sheetReader) start(element xml.StartElement) {
	attribute := func(name string) string {
		for _, a := range element.Attr {
			if a.Name.Local == name {
				return a.Value
			}
		}
		return ""
	}
	switch element.Name.Local {
	case "row":
		line, _ := strconv.Atoi(attribute("r"))
		r.row, r.column = sheet.Row{Line: max(line, r.row.Line+1)}, -1
	case "c", "si":
		r.kind, r.value, r.formula = attribute("t"), r.value[:0], false
		letters := 0
		for _, letter := range strings.TrimRight(attribute("r"), "0123456789") {
			letters = min(sheet.MaxColumns, letters*26+int(letter&31))
		}
		r.column = max(letters-1, r.column+1)
	case "v", "t":
		r.inText = true
	case "f":
		r.formula = true
	case "rPh":
		r.phonetic = true
	}
}

func (r *sheetReader) endCell() error {
	cell := r.text()
	switch number, isNumber := text.Float(cell); {
	case cell == "" && r.formula && r.kind != "str":
		cell = "a formula with no saved result"
	case cell == "":
		return nil
	case r.kind == "s":
		if !isNumber || number < 0 || number >= float64(len(r.book.shared)) {
			return text.Errorf(r.row.Line, "the workbook is damaged: a cell's text is missing")
		}
		cell = r.book.shared[int(number)]
		// Shared text counts each time that it is used.
		if r.book.repeated += len(cell); r.book.repeated > text.MaxBytes {
			return errUnpacked
		}
	case r.kind == "b":
		cell = strconv.FormatBool(number != 0)
	case isNumber && (r.kind == "" || r.kind == "n") && strings.ContainsAny(cell, ".eE"):
		cell = strconv.FormatFloat(number, 'g', 15, 64) // as the spreadsheet shows it
	}
	gap := max(0, r.column-len(r.row.Cells))
	if r.book.cells += gap + 1; r.book.cells > sheet.MaxCells {
		return sheet.ErrTooMany(r.row.Line)
	}
	r.row.Cells = append(append(r.row.Cells, make([]string, gap)...), cell)
	return nil
}

// text is the value that was read. A workbook writes what XML cannot hold as _x000D_, and a literal _x as _x005F_x.
func (r *sheetReader) text() string {
	const escapeLength = len("_x000D_")
	var plain strings.Builder
	rest := string(r.value)
	for {
		at := strings.Index(rest, "_x")
		if at < 0 || len(rest) < at+escapeLength {
			return sheet.Trim(plain.String() + rest)
		}
		code, err := strconv.ParseUint(rest[at+2:at+6], 16, 16)
		if err != nil || code == 0 || rest[at+6] != '_' {
			plain.WriteString(rest[:at+2])
			rest = rest[at+2:]
		} else {
			plain.WriteString(rest[:at] + string(rune(code)))
			rest = rest[at+escapeLength:]
		}
	}
}
