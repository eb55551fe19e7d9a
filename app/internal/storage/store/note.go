package store

import "encoding/base64"

// WriteNote stores a small value at once.
func WriteNote[T any](notes Notes, key string, value T) error {
	record, err := seal(value)
	if err != nil {
		return err
	}
	return notes.Set(key, base64.StdEncoding.EncodeToString(record))
}

// ReadNote decodes the text of a note. The value is empty if there is none that can be read.
func ReadNote[T any](text string) (value T) {
	record, err := base64.StdEncoding.DecodeString(text)
	if read, ok := unseal[T](record); ok && err == nil {
		return read
	}
	return value
}
