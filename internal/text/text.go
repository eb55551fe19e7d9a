// Package text reads numbers, lengths and names as people write them, and words what a reader has to report.
package text

import (
	"errors"
	"fmt"
	"strings"
)

// MaxBytes limits a file, and what it unpacks to.
const MaxBytes = 20 << 20

// The refusals at the limits.
var (
	ErrTooLarge     = errors.New("the file is larger than the limit of 20 MB")
	ErrTooManyNodes = errors.New("the network is past the limit of 1,000 nodes")
	ErrTooManyLinks = errors.New("the network is past the limit of 10,000 links")
)

// Unfence removes the Markdown code fence that text copied from a chat or a README may have. Lines keep their numbers.
func Unfence(s string) string {
	before, body, _ := strings.Cut(s, "```")
	body, closed := strings.CutSuffix(strings.TrimRight(body, " \r\n"), "```")
	if start := strings.IndexAny(body, "\r\n"); strings.TrimSpace(before) == "" && closed && start >= 0 {
		return before + body[start:]
	}
	return s
}

// UnixLines makes every line end a line feed.
func UnixLines(s string) string {
	return strings.ReplaceAll(strings.ReplaceAll(s, "\r\n", "\n"), "\r", "\n")
}

// Short cuts a value from a file to a length that fits in a message.
func Short(s string) string {
	count := 0
	for at := range s {
		if count++; count > 40 {
			return s[:at] + "…"
		}
	}
	return s
}

// Errorf makes an error that begins with its line.
func Errorf(line int, format string, args ...any) error {
	return fmt.Errorf("line %d: %w", line, fmt.Errorf(format, args...))
}
