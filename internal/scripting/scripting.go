// Package scripting has what the page and the engine both know of scripts, without the interpreter: the examples, the
// reference, a script's label and its errors.
package scripting

import (
	"errors"
	"fmt"
	"hash/crc32"
	"regexp"
	"strconv"
	"strings"
	"sync/atomic"
	"unicode/utf8"

	"eonlab/internal/wording"
)

// MaxCharacters bounds a script's text.
const MaxCharacters = 40_000

// Error is a mistake in a script.
type Error struct {
	Line  int // from 1, or 0 if no one line is at fault
	Cause string
	// Request describes the one that it happened at, and Printed is what the script had printed for that.
	Request string
	Printed []string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return "in the script: " + e.Cause
	}
	return fmt.Sprintf("line %d of the script: %s", e.Line, e.Cause)
}

// Failure is what the text of an error says of a script.
type Failure struct {
	Request int // from 1, or 0 if the script did not start
	Line    int // from 1, or 0
	Cause   string
}

// Sentence words it for a reader who has the script in sight.
func (f Failure) Sentence() string {
	var place []string
	if f.Line > 0 {
		place = append(place, fmt.Sprint("line ", f.Line))
	}
	if f.Request > 0 {
		place = append(place, "at request "+wording.Whole(f.Request))
	}
	if place == nil {
		return wording.Sentence(f.Cause)
	}
	return wording.Sentence(strings.Join(place, ", ") + ": " + f.Cause)
}

var failureText = regexp.MustCompile(`(?s)(?:stopped at request (\d+): )?(?:line (\d+) of|in) the script: (.*)`)

// ReadFailure finds a script's failure in the text of an error, which is all that a worker sends or a run stores.
func ReadFailure(text string) (failure Failure, found bool) {
	parts := failureText.FindStringSubmatch(text)
	if parts == nil {
		return Failure{}, false
	}
	failure.Request, _ = strconv.Atoi(parts[1]) // 0 if it is absent
	failure.Line, _ = strconv.Atoi(parts[2])
	failure.Cause = parts[3]
	return failure, true
}

const maxTitleCharacters = 40

// Version is four characters that change with a script's text.
func Version(text string) string {
	return fmt.Sprintf("%04x", uint16(crc32.ChecksumIEEE([]byte(strings.TrimSpace(text)))))
}

// Label names a script by the comment on its first line, if that is short, and its Version.
func Label(text string) string {
	first, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	title, isComment := strings.CutPrefix(first, "#")
	title = wording.Printable(strings.TrimSpace(title))
	if !isComment || title == "" || utf8.RuneCountInString(title) > maxTitleCharacters {
		title = "Script"
	}
	return title + " #" + Version(text)
}

var missed atomic.Bool

// Miss is for a program that is asked to run a script and has no interpreter. It returns the error to give.
func Miss() error {
	missed.Store(true)
	return errors.New(`this program has no interpreter for scripts; ` +
		`under js/wasm, import _ "eonlab/engine/interpreter"`)
}

// Missed reports whether Miss has been called. A worker then hands its task to a program that has the interpreter.
func Missed() bool { return missed.Load() }

// FromFile reads a script that an editor has saved.
func FromFile(content []byte) (string, error) {
	text := strings.ReplaceAll(strings.TrimPrefix(string(content), "\ufeff"), "\r\n", "\n")
	switch {
	case !utf8.ValidString(text) || strings.ContainsRune(text, 0):
		return "", errors.New("this is not a text in UTF-8")
	case utf8.RuneCountInString(text) > MaxCharacters:
		return "", fmt.Errorf("a script is limited to %s characters", wording.Whole(MaxCharacters))
	}
	return text, nil
}
