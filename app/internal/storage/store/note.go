package store

import (
	"encoding/base64"
	"strings"
)

// databaseName also begins the browser's key of each note.
const databaseName = "eonlab"

// NoteOf is the key of the note that the browser keeps under this one.
func NoteOf(browserKey string) string { return strings.TrimPrefix(browserKey, databaseName+"/") }

// WriteNote stores a small value at once.
func WriteNote[T any](notes Notes, key string, value T) error {
	record, err := seal(value)
	if err != nil {
		return err
	}
	return notes.Set(key, base64.StdEncoding.EncodeToString(record))
}

// Note is the header as ReadNote takes it.
func (h ReportHeader) Note() string {
	record, _ := seal(h) // it holds only text
	return base64.StdEncoding.EncodeToString(record)
}

// ReadNote decodes the text of a note. The value is empty if there is none that can be read.
func ReadNote[T any](text string) (value T) {
	record, err := base64.StdEncoding.DecodeString(text)
	if read, ok := unseal[T](record); ok && err == nil {
		return read
	}
	return value
}
