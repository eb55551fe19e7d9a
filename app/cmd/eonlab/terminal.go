package main

import (
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"eonlab/internal/wording"
)

func isTerminal(file *os.File) bool {
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

// terminal writes text without the characters with which a name in a stranger's file could command the screen.
type terminal struct {
	screen io.Writer
	held   string // the start of a character that the last write cut in two
}

func (t *terminal) Write(text []byte) (int, error) {
	all := t.held + string(text)
	end := len(all)
	for at := max(0, end-utf8.UTFMax+1); at < end; at++ {
		if !utf8.FullRuneInString(all[at:]) {
			end = at
		}
	}
	t.held = all[end:]
	lines := strings.Split(all[:end], "\n")
	for i, line := range lines {
		lines[i] = wording.Printable(line)
	}
	_, err := io.WriteString(t.screen, strings.Join(lines, "\n"))
	return len(text), err
}
