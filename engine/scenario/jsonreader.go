package scenario

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"eonlab/internal/wording"
)

// jsonReader reads a document of known shape. Unlike json.Unmarshal, it names the field
// and line of each mistake, and refuses repeated keys and keys in the wrong case.
type jsonReader struct {
	text    []byte
	decoder *json.Decoder
	offsets map[string]int64 // where each field that was read begins
}

// reading reads one value. It is given the value's first token.
type reading func(field string, token json.Token) error

type member struct {
	key  string
	read reading
}

func newJSONReader(text []byte) *jsonReader {
	r := &jsonReader{text: text, decoder: json.NewDecoder(bytes.NewReader(text)), offsets: map[string]int64{}}
	r.decoder.UseNumber()
	return r
}

func (r *jsonReader) lineAt(offset int64) int {
	return 1 + bytes.Count(r.text[:min(offset, int64(len(r.text)))], []byte("\n"))
}

// lineOf is the line of a field, or of the nearest field around it that the text has, or 0.
func (r *jsonReader) lineOf(field string) int {
	for field != "" {
		if offset, read := r.offsets[field]; read {
			return r.lineAt(offset)
		}
		field = field[:max(0, strings.LastIndexAny(field, ".["))]
	}
	return 0
}

func (r *jsonReader) fail(field, format string, arguments ...any) error {
	return &Problem{Field: field, Line: r.lineAt(r.decoder.InputOffset()), Cause: fmt.Sprintf(format, arguments...)}
}

// checkSyntax comes first, since the token reader places a syntax error less well.
func (r *jsonReader) checkSyntax() error {
	if len(bytes.TrimSpace(r.text)) == 0 {
		return &Problem{Cause: "the scenario is empty; it should be a JSON document"}
	}
	if mistake, failed := errors.AsType[*json.SyntaxError](json.Unmarshal(r.text, &struct{}{})); failed {
		cause := mistake.Error()
		before := bytes.TrimSpace(r.text[:max(0, mistake.Offset-1)])
		switch {
		case strings.Contains(cause, "max depth"):
			cause = "nesting is limited to 100 deep"
		case strings.Contains(cause, "'/'"), strings.Contains(cause, "'#'"):
			cause += "; JSON has no comments"
		case bytes.HasSuffix(before, []byte(",")) && (strings.Contains(cause, "'}'") || strings.Contains(cause, "']'")):
			cause += "; remove the comma before it"
		}
		return &Problem{Line: r.lineAt(mistake.Offset - 1), Cause: "this is not valid JSON: " + cause}
	}
	return nil
}

func (r *jsonReader) value(field string, read reading) error {
	token, err := r.decoder.Token()
	if err != nil {
		return r.fail(field, "%v", err)
	}
	const mostPlacesKept = 200_000
	if len(r.offsets) < mostPlacesKept {
		r.offsets[field] = r.decoder.InputOffset()
	}
	return read(field, token)
}

func (r *jsonReader) close(field string) error {
	if _, err := r.decoder.Token(); err != nil && !errors.Is(err, io.EOF) {
		return r.fail(field, "%v", err)
	}
	return nil
}

func (r *jsonReader) expected(field, what string, token json.Token) error {
	found := "null"
	switch value := token.(type) {
	case string:
		found = fmt.Sprintf("the text %.60q", value)
	case json.Number:
		found = fmt.Sprintf("the number %.30s", value)
	case bool:
		found = strconv.FormatBool(value)
	case json.Delim:
		found = map[json.Delim]string{'[': "a list", '{': "an object"}[value]
	}
	return r.fail(field, "expected %s, but found %s", what, found)
}

// object reads the members, and returns the keys that were there. A null counts as left out.
func (r *jsonReader) object(field string, token json.Token, members []member, required ...string) ([]string, error) {
	if token != json.Delim('{') {
		return nil, r.expected(field, "an object, in { }", token)
	}
	var seen []string
	for r.decoder.More() {
		token, err := r.decoder.Token()
		if err != nil {
			return nil, r.fail(field, "%v", err)
		}
		key, _ := token.(string)
		index := slices.IndexFunc(members, func(m member) bool { return m.key == key })
		if index < 0 {
			return nil, r.unknownKey(field, key, members)
		}
		inner := strings.TrimPrefix(field+"."+key, ".")
		if slices.Contains(seen, key) {
			return nil, r.fail(inner, "is given twice")
		}
		err = r.value(inner, func(inner string, token json.Token) error {
			if token == nil {
				return nil
			}
			seen = append(seen, key)
			return members[index].read(inner, token)
		})
		if err != nil {
			return nil, err
		}
	}
	for _, key := range required {
		if !slices.Contains(seen, key) {
			return nil, r.fail(field, "needs %q", key)
		}
	}
	return seen, r.close(field)
}

func (r *jsonReader) unknownKey(field, key string, members []member) error {
	var known []string
	for _, m := range members {
		known = append(known, m.key)
	}
	return r.fail(field, "unknown key %.60q; the nearest known one is %q", key, nearestWord(key, known))
}

func (r *jsonReader) fields(members []member, required ...string) reading {
	return func(field string, token json.Token) error {
		_, err := r.object(field, token, members, required...)
		return err
	}
}

// list stops reading one that passes its limit.
func (r *jsonReader) list(most int, entry string, element func(position int) reading) reading {
	return func(field string, token json.Token) error {
		if token != json.Delim('[') {
			return r.expected(field, "a list, in [ ]", token)
		}
		for i := 0; r.decoder.More(); i++ {
			if i == most {
				return r.fail(field, "has too many entries; the limit is %s", wording.Count(most, entry))
			}
			if err := r.value(item(field, i), element(i)); err != nil {
				return err
			}
		}
		return r.close(field)
	}
}

// listInto replaces a list whole.
func listInto[T any](r *jsonReader, list *[]T, most int, entry string, element func(*T) reading) reading {
	return func(field string, token json.Token) error {
		*list = nil
		return r.list(most, entry, func(position int) reading {
			*list = append(*list, *new(T))
			return element(&(*list)[position])
		})(field, token)
	}
}

func plainInto[T string | bool](r *jsonReader, into *T, what string) reading {
	return func(field string, token json.Token) error {
		value, ok := token.(T)
		if !ok {
			return r.expected(field, what, token)
		}
		*into = value
		return nil
	}
}

func (r *jsonReader) words(into *string) reading { return plainInto(r, into, "text, in quotes") }

// wordsOrNumber takes a number as its text, since ids and formulas are often written so.
func (r *jsonReader) wordsOrNumber(into *string) reading {
	return func(field string, token json.Token) error {
		if number, ok := token.(json.Number); ok {
			text := number.String()
			if whole, decimals, _ := strings.Cut(text, "."); strings.Trim(decimals, "0") == "" {
				text = whole // 7.0, as spreadsheets write it, is node 7
			}
			token = text
		}
		return r.words(into)(field, token)
	}
}

func (r *jsonReader) number(into *float64) reading {
	return func(field string, token json.Token) (err error) {
		number, ok := token.(json.Number)
		if !ok {
			return r.expected(field, "a number", token)
		}
		*into, err = number.Float64()
		if err != nil {
			return r.fail(field, "%.30s is too large", number)
		}
		return nil
	}
}
