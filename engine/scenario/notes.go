package scenario

import (
	"encoding/json"
	"strings"
)

// readNotes also takes a list of lines, since JSON's text cannot span them.
func readNotes(p parser, at place) reading {
	notes := held[string](at)
	return func(field string, token json.Token) error {
		if token != json.Delim('[') {
			return p.words(notes)(field, token)
		}
		var lines []string
		err := listInto(p.jsonReader, &lines, int(at.limits.most), "line", p.words)(field, token)
		*notes = strings.Join(lines, "\n")
		return err
	}
}
