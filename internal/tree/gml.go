package tree

import (
	"cmp"
	"html"
	"unicode"
	"unicode/utf8"

	"eonlab/internal/text"
)

// GML parses a list of keys, each followed by a value or by another list in square brackets.
func GML(content string) (*Node, error) {
	lexer, b := NewLexer(content, false), newBuilder()
	for {
		key := lexer.Next()
		first, _ := utf8.DecodeRuneInString(key.Text)
		switch {
		case key.Is(""):
			return b.path[0], cmp.Or(lexer.Err, b.unclosed())
		case key.Is("]") && len(b.path) > 1:
			b.close()
			continue
		case !key.Bare || !unicode.IsLetter(first) && first != '_':
			return nil, text.Errorf(key.Line, "a key is expected, not %q", text.Short(key.Text))
		}
		var err error
		switch value := lexer.Next(); {
		case value.Is("["):
			err = b.open(key.Text, key.Line)
		case value.Mark:
			err = cmp.Or(lexer.Err, text.Errorf(key.Line, "%q has no value", text.Short(key.Text)))
		default:
			err = b.leaf(key.Text, html.UnescapeString(value.Text), key.Line)
		}
		if err != nil {
			return nil, err
		}
	}
}
