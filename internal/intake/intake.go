// Package intake opens a file as text or as a workbook, and names the kinds of file that are neither.
package intake

import (
	"bytes"
	"errors"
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
