package tree

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"strconv"
	"strings"

	"eonlab/internal/text"
)

// JSON parses one JSON value. It forgives comments, trailing commas, and Python's NaN and Infinity.
// Objects on a line each, as in JSON Lines, make an array.
func JSON(content string) (*Node, error) {
	data := strictJSON(content)
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	b := newBuilder()
	inObject := []bool{false}
	line, counted := 1, int64(0)
	key, hasKey := "", false
	for {
		token, err := decoder.Token()
		line += bytes.Count(data[counted:decoder.InputOffset()], []byte("\n"))
		counted = decoder.InputOffset()
		root := b.path[0]
		switch ended := errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF); {
		case ended && len(b.path) > 1:
			return nil, b.unclosed()
		case errors.Is(err, io.EOF) && len(root.Kids) == 1:
			return root.Kids[0], nil
		case errors.Is(err, io.EOF) && len(root.Kids) > 1:
			return root, nil
		case err != nil:
			return nil, text.Errorf(line, "the JSON is not valid: %w", err)
		case len(b.path) == 1 && len(root.Kids) > 0 && (token != json.Delim('{') || line != root.Kids[len(root.Kids)-1].Line+1):
			return nil, text.Errorf(line, "more follows the end of the JSON document")
		}
		switch value := token.(type) {
		case json.Delim:
			if value == '{' || value == '[' {
				err, inObject = b.open(key, line), append(inObject, value == '{')
			} else {
				b.close()
				inObject = inObject[:len(inObject)-1]
			}
		case string:
			if inObject[len(inObject)-1] && !hasKey {
				key, hasKey = value, true
				continue
			}
			err = b.leaf(key, value, line)
		case json.Number:
			err = b.leaf(key, string(value), line)
		case bool:
			err = b.leaf(key, strconv.FormatBool(value), line)
		default:
			err = b.leaf(key, "", line)
		}
		if err != nil {
			return nil, err
		}
		key, hasKey = "", false
	}
}

// strictJSON removes what people and Python add to JSON, and keeps every line in its place.
func strictJSON(content string) []byte {
	out := make([]byte, 0, len(content))
	comma := -1 // where a comma lies that only white space has followed
	for rest := content; rest != ""; {
		n, c := 1, rest[0]
		switch {
		case c == ' ' || c == '\n' || c == '\t':
			out, rest = append(out, c), rest[1:]
			continue
		case strings.HasPrefix(rest, hardSpace):
			out, rest = append(out, ' '), rest[len(hardSpace):]
			continue
		case c == '/' && commentLength(rest) > 0:
			n = commentLength(rest)
			out, rest = append(append(out, ' '), strings.Repeat("\n", strings.Count(rest[:n], "\n"))...), rest[n:]
			continue
		case c == '"':
			n, _ = quotedLength(rest, true)
		case (c == '}' || c == ']') && comma >= 0:
			out[comma] = ' '
		case c == 'N' && strings.HasPrefix(rest, "NaN"):
			out, rest, comma = append(out, "null"...), rest[3:], -1
			continue
		case strings.HasPrefix(rest, "Infinity"), strings.HasPrefix(rest, "-Infinity"):
			n = strings.IndexByte(rest, 'y') + 1
			out, rest, comma = strconv.AppendQuote(out, rest[:n]), rest[n:], -1
			continue
		}
		if comma = -1; c == ',' {
			comma = len(out)
		}
		out, rest = append(out, rest[:n]...), rest[n:]
	}
	return out
}
