package tree

import (
	"strings"

	"eonlab/internal/text"
)

// Token is a word, a quoted string or a mark of GML or DOT.
type Token struct {
	Text string
	Mark bool // punctuation, or the end, which has no text
	Bare bool // a word without quotation marks
	Line int
}

// Is reports whether the token is the given mark, or the given keyword in any letter case.
func (t Token) Is(word string) bool { return (t.Mark || t.Bare) && strings.EqualFold(t.Text, word) }

// Lexer cuts GML or DOT into tokens. After a fault it gives only the end, and Err says why.
type Lexer struct {
	Err  error
	rest string
	line int
	dot  bool
}

// NewLexer starts on DOT or, if dot is false, on GML.
func NewLexer(content string, dot bool) *Lexer { return &Lexer{rest: content, line: 1, dot: dot} }

func (l *Lexer) take(n int) string {
	taken := l.rest[:n]
	l.rest, l.line = l.rest[n:], l.line+strings.Count(taken, "\n")
	return taken
}

// Text that is copied from a web page is indented with these.
const hardSpace = "\u00a0"

func space(c byte) bool { return c <= ' ' }

// Next returns the next token.
func (l *Lexer) Next() Token {
	for l.rest != "" {
		if space(l.rest[0]) {
			l.take(1)
		} else if strings.HasPrefix(l.rest, hardSpace) {
			l.take(len(hardSpace))
		} else if n := commentLength(l.rest); n > 0 {
			l.take(n)
		} else {
			break
		}
	}
	token := Token{Line: l.line, Mark: true}
	switch {
	case l.rest == "":
	case l.rest[0] == '"' || l.dot && l.rest[0] == '<':
		return l.quoted()
	case l.markLength(l.rest) > 0:
		token.Text = l.take(l.markLength(l.rest))
	default:
		n := 1
		for n < len(l.rest) && !space(l.rest[n]) && l.markLength(l.rest[n:]) == 0 && !l.opens(l.rest[n:]) {
			n++
		}
		return Token{Line: token.Line, Text: l.take(n), Bare: true}
	}
	return token
}

func (l *Lexer) opens(s string) bool {
	return s[0] == '"' || strings.HasPrefix(s, hardSpace) || l.dot && (strings.HasPrefix(s, "//") || strings.HasPrefix(s, "/*"))
}

func (l *Lexer) markLength(s string) int {
	switch {
	case s[0] == '[' || s[0] == ']' || l.dot && strings.IndexByte("{}=;,:", s[0]) >= 0:
		return 1
	case l.dot && (strings.HasPrefix(s, "--") || strings.HasPrefix(s, "->")):
		return 2
	}
	return 0
}

func (l *Lexer) quoted() Token {
	line := l.line
	n, closed := quotedLength(l.rest, l.dot)
	if l.rest[0] == '<' {
		n, closed = angledLength(l.rest)
	}
	if !closed {
		l.Err, l.rest = text.Errorf(line, "a string opens here and is never closed"), ""
		return Token{Line: line, Mark: true}
	}
	value := l.take(n)[1 : n-1]
	if l.dot {
		value = strings.ReplaceAll(strings.ReplaceAll(value, "\\\n", ""), `\"`, `"`)
	}
	return Token{Line: line, Text: value}
}

// quotedLength measures the string at the start of s, with its quotation marks.
func quotedLength(s string, escapes bool) (n int, closed bool) {
	for n = 1; n < len(s); n++ {
		if s[n] == '"' {
			return n + 1, true
		} else if s[n] == '\\' && escapes {
			n++
		}
	}
	return len(s), false
}

// angledLength measures one of DOT's HTML strings.
func angledLength(s string) (n int, closed bool) {
	for depth := 0; n < len(s); n++ {
		switch s[n] {
		case '<':
			depth++
		case '>':
			if depth--; depth == 0 {
				return n + 1, true
			}
		}
	}
	return n, false
}

// commentLength measures the comment at the start of s, if there is one.
func commentLength(s string) int {
	end := "\n"
	if strings.HasPrefix(s, "/*") {
		end = "*/"
	} else if s[0] != '#' && !strings.HasPrefix(s, "//") {
		return 0
	}
	if n := strings.Index(s[1:], end); n >= 0 {
		return 1 + n + len(end)
	}
	return len(s)
}
