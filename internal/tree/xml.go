package tree

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"eonlab/internal/text"
)

// WalkXML passes each token of a decoded document to visit, with its line.
func WalkXML(content string, visit func(token xml.Token, line int) error) error {
	decoder := xml.NewDecoder(strings.NewReader(content))
	decoder.Entity = xml.HTMLEntity
	// The text is UTF-8 by now, whatever it declares.
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	for depth := 0; ; {
		line, _ := decoder.InputPos()
		start := decoder.InputOffset()
		token, err := decoder.Token()
		var syntax *xml.SyntaxError
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case errors.As(err, &syntax):
			return text.Errorf(syntax.Line, "the XML is not valid: %.200s", syntax.Msg)
		case err != nil:
			return text.Errorf(line, "the XML is not valid: %.200s", err.Error())
		}
		switch t := token.(type) {
		case xml.CharData:
			// Text on a line of its own is indented. A line feed that is meant is written &#xA;.
			if strings.HasPrefix(content[start:], "\n") {
				token = xml.CharData(bytes.TrimSpace(t))
			}
		case xml.StartElement:
			if depth++; depth > MaxDepth {
				return ErrTooDeep(line)
			}
		case xml.EndElement:
			depth--
		}
		if err := visit(token, line); err != nil {
			return err
		}
	}
}

// XML parses a document and returns its root element. Names lose their prefixes.
func XML(content string) (*Node, error) {
	b := newBuilder()
	var characters []byte
	// An element's text is the first that it holds.
	keepText := func() {
		b.top().Text, characters = cmp.Or(b.top().Text, string(characters)), characters[:0]
	}
	err := WalkXML(content, func(token xml.Token, line int) error {
		switch t := token.(type) {
		case xml.StartElement:
			keepText()
			if len(b.path) == 1 && len(b.top().Kids) > 0 {
				return text.Errorf(line, "more follows the end of the XML document")
			}
			err := b.open(t.Name.Local, line)
			for i := 0; i < len(t.Attr) && err == nil; i++ {
				err = b.leaf(t.Attr[i].Name.Local, t.Attr[i].Value, line)
			}
			return err
		case xml.CharData:
			characters = append(characters, t...)
		case xml.EndElement:
			keepText()
			b.close()
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if len(b.top().Kids) == 0 {
		return nil, text.Errorf(1, "the XML holds no element")
	}
	return b.top().Kids[0], nil
}
