package manual

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/util"
)

// section is a heading and what stands before the next one, of whatever level.
type section struct {
	heading, id string
	blocks      []ast.Node
	end         int // its offset in the source
}

func sectionsOf(document ast.Node, source []byte) (sections []section) {
	for node := document.FirstChild(); node != nil; node = node.NextSibling() {
		last := len(sections) - 1
		if node.Kind() != ast.KindHeading || node.Lines().Len() == 0 {
			if last >= 0 {
				sections[last].blocks = append(sections[last].blocks, node)
			}
			continue
		}
		if last >= 0 {
			sections[last].end = bytes.LastIndexByte(source[:node.Lines().At(0).Start], '\n') + 1
		}
		id, _ := node.AttributeString("id")
		sections = append(sections, section{heading: plainText(node, source), id: fmt.Sprintf("%s", id),
			end: len(source)})
	}
	return sections
}

// plainText is the words that a reader sees in a node.
func plainText(parent ast.Node, source []byte) string {
	var out bytes.Buffer
	for _, node := range append([]ast.Node{parent}, descendants(parent)...) {
		if node.Type() == ast.TypeBlock {
			out.WriteByte(' ')
		}
		switch node := node.(type) {
		case *ast.Text:
			out.Write(util.UnescapePunctuations(node.Value(source)))
			if node.SoftLineBreak() {
				out.WriteByte(' ')
			}
		case *ast.FencedCodeBlock:
			out.Write(node.Lines().Value(source))
		}
	}
	return strings.Join(strings.Fields(out.String()), " ")
}

// Entry is a section as web/search.js looks through it.
type Entry struct {
	Address string `json:"address"` // within Dir
	Page    string `json:"page"`
	Heading string `json:"heading"`
	Text    string `json:"text"`
}

func (b *builder) index(page Page, sections []section, source []byte) {
	for _, s := range sections {
		var texts []string
		for _, block := range s.blocks {
			texts = append(texts, plainText(block, source))
		}
		b.Index = append(b.Index, Entry{
			Address: page.File + "#" + s.id, Page: page.Title, Heading: s.heading,
			Text: strings.TrimSpace(strings.Join(texts, " ")),
		})
	}
}
