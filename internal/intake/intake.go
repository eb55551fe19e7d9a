// Package intake opens a file as text or as a workbook, and names the kinds of file that are neither.
package intake

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"eonlab/internal/charset"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/workbook"
)

// File is the text of a file, or else the sheets of a workbook.
type File struct {
	Text   string
	Note   string // says so if the text's encoding was guessed
	Sheets []*sheet.Sheet
}

// Open decodes or unpacks a file.
func Open(data []byte) (File, error) {
	if len(data) > text.MaxBytes {
		return File{}, text.ErrTooLarge
	}
	if err := refuseBinary(data); err != nil {
		return File{}, err
	}
	if bytes.HasPrefix(data, []byte(zipMagic)) {
		sheets, err := workbook.Read(data)
		return File{Sheets: sheets}, err
	}
	content, note, err := charset.Decode(data)
	if err == nil && strings.TrimSpace(content) == "" {
		err = errors.New("the file is empty")
	}
	return File{Text: text.Unfence(text.Uncolour(content)), Note: note}, err
}

// Trace opens a trace as text, so that the program that simulates needs no workbook reader and no code pages.
// The rows of a workbook keep their numbers as lines.
func Trace(data []byte) (content, note string, err error) {
	file, err := Open(data)
	if err != nil || file.Sheets == nil {
		return file.Text, file.Note, err
	}
	chosen := sheet.Named(file.Sheets, "trace", "requests")
	for _, fits := range []func(*sheet.Sheet) bool{mentionsArrivals, func(s *sheet.Sheet) bool { return len(s.Rows[len(s.Rows)/2].Cells) >= 5 }} {
		if at := slices.IndexFunc(file.Sheets, fits); chosen == nil && at >= 0 {
			chosen = file.Sheets[at]
		}
	}
	if chosen = cmp.Or(chosen, file.Sheets[0]); len(file.Sheets) > 1 {
		note = fmt.Sprintf("The trace was taken from the sheet %q.", text.Short(chosen.Name))
	}
	return commaSeparated(chosen), note, nil
}

func mentionsArrivals(s *sheet.Sheet) bool {
	header := sheet.FindHeader(s)
	return header >= 0 && strings.Contains(text.Key(strings.Join(s.Rows[header].Cells, "")), "arriv")
}

func commaSeparated(s *sheet.Sheet) string {
	const lastRow = 1 << 20 // of any spreadsheet
	var out strings.Builder
	line := 1
	for _, row := range s.Rows {
		for ; line < min(row.Line, lastRow); line++ {
			out.WriteByte('\n')
		}
		for _, cell := range row.Cells {
			if strings.ContainsAny(cell, ",;|\"# \t\r\n") {
				cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
			}
			out.WriteString(cell + ",")
		}
		out.WriteByte('\n')
		line++
	}
	return out.String()
}
