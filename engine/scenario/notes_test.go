package scenario

import (
	"strings"
	"testing"
)

func TestNotesAreATextOrItsLines(t *testing.T) {
	const want = "Why?\n\n1. {\n]"
	for _, document := range []string{`{"notes": "Why?\n\n1. {\n]"}`, `{"notes": ["Why?", "", "1. {", "]"]}`} {
		s, err := Parse([]byte(document))
		if err == nil {
			s, err = Parse(s.JSON())
		}
		if err != nil || s.Notes != want {
			t.Errorf("%s: got %+v, %v", document, s, err)
		}
	}
	for document, want := range map[string]string{
		`{"notes": ["Why?", 2]}`:                           "notes[1]: expected text",
		`{"notes": "` + strings.Repeat("é", 20_001) + `"}`: "notes: has 20,001 characters; the limit is 20,000",
	} {
		if _, err := Parse([]byte(document)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
