// Package charset turns the bytes of a file into text, whatever its encoding.
package charset

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"eonlab/internal/text"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const sampleBytes = 1 << 16

// Decode returns the text of a file. When the encoding had to be guessed, note says so.
func Decode(data []byte) (decoded, note string, err error) {
	if len(data) > text.MaxBytes {
		return "", "", text.ErrTooLarge
	}
	from := wideEncoding(data)
	switch {
	case from != nil || utf8.Valid(data):
	case mostlyUTF8(data):
		data = bytes.ToValidUTF8(data, []byte("\uFFFD"))
		note = "The file is UTF-8 with a few bytes that are not; those are shown as \uFFFD."
	default:
		const guessed = "The file is not UTF-8, so it was read as %s. If names look wrong, save it as UTF-8."
		declared := declaredName(data)
		if page := declaredPage(declared); page != nil {
			from = page
			break
		}
		page, oddities := likeliestPage(data[:min(len(data), sampleBytes)])
		if eastern, converted := likeliestEastern(data, declared, oddities); eastern != nil {
			data, note = []byte(converted), fmt.Sprintf(guessed, eastern.name)
		} else {
			from, note = page, fmt.Sprintf(guessed, page)
		}
	}
	if from != nil {
		if data, err = from.NewDecoder().Bytes(data); err != nil {
			return "", "", fmt.Errorf("the file's encoding cannot be read (%w); save it as UTF-8", err)
		}
	}
	// DOS editors end a file with Ctrl-Z.
	decoded = strings.TrimRight(strings.TrimLeft(string(data), "\uFEFF"), "\x00\x1a")
	if strings.Contains(decoded, "\x00") {
		return "", "", errors.New("the file holds binary data, not text")
	}
	return decoded, note, nil
}

// mostlyUTF8 tells a damaged UTF-8 file from a code page, in which valid sequences are rare accidents.
func mostlyUTF8(data []byte) bool {
	balance := 0
	for _, r := range string(data) {
		if r == utf8.RuneError {
			balance -= 2
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	return balance >= 0 || bytes.HasPrefix(data, []byte("\uFEFF"))
}

// wideEncoding recognises UTF-16 and UTF-32 by a byte-order mark, or UTF-16 by where its zero bytes lie.
func wideEncoding(data []byte) encoding.Encoding {
	var zeros [2]int
	sample := data[:min(len(data), 1024)]
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	mostly := func(side int) bool { return zeros[side] > len(sample)/8 && zeros[side] > 4*zeros[1-side] }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"), mostly(1):
		return utf16.UTF16(utf16.LittleEndian, utf16.UseBOM)
	case mostly(0):
		return utf16.UTF16(utf16.BigEndian, utf16.UseBOM)
	}
	return nil
}

// declaredName is the encoding that an XML declaration names, as text.Key spells it, or "".
func declaredName(data []byte) string {
	declaration, _, _ := strings.Cut(string(data[:min(len(data), 200)]), "?>")
	_, rest, found := strings.Cut(declaration, "encoding")
	if !found || !strings.Contains(declaration, "<?xml") {
		return ""
	}
	name, _, _ := strings.Cut(strings.TrimLeft(rest, ` ="'`), " ")
	return strings.Replace(text.Key(name), "cp", "windows", 1)
}

// declaredPage is the code page of a name, if it is one of ours with a byte for each character.
func declaredPage(name string) *charmap.Charmap {
	if name == "iso88591" || name == "latin1" {
		return charmap.Windows1252 // as browsers do: files labelled Latin-1 often hold its extra letters
	}
	for _, page := range []*charmap.Charmap{
		charmap.Windows1250, charmap.Windows1251, charmap.Windows1252, charmap.Windows1253, charmap.Windows1254,
		charmap.Windows1255, charmap.Windows1256, charmap.Windows1257, charmap.Windows874, charmap.KOI8R,
		charmap.ISO8859_2, charmap.ISO8859_5, charmap.ISO8859_7, charmap.ISO8859_9, charmap.ISO8859_15,
	} {
		if text.Key(page.String()) == name {
			return page
		}
	}
	return nil
}

// likeliestPage picks the code page under which the sample looks most like words. The first wins a tie.
func likeliestPage(sample []byte) (best *charmap.Charmap, fewest int) {
	for _, page := range []*charmap.Charmap{
		charmap.Windows1252, charmap.Windows1250, charmap.Windows1251, charmap.Windows1253, charmap.Macintosh,
	} {
		oddities, previous := 0, ' '
		for _, b := range sample {
			r := page.DecodeByte(b)
			if r >= utf8.RuneSelf || previous >= utf8.RuneSelf {
				oddities += oddity(previous, r)
			}
			previous = r
		}
		if best == nil || oddities < fewest {
			best, fewest = page, oddities
		}
	}
	return best, fewest
}

// oddity scores how unlikely two neighbouring characters are in a name.
func oddity(a, b rune) int {
	symbol := func(r rune) bool {
		return r >= utf8.RuneSelf && !unicode.IsLetter(r) && !strings.ContainsRune("\u00a0–—’°", r)
	}
	latin := func(r rune) bool { return r < 0x370 }
	letters := unicode.IsLetter(a) && unicode.IsLetter(b)
	switch {
	case symbol(a) && unicode.IsLetter(b), symbol(b) && unicode.IsLetter(a), b == utf8.RuneError:
		return 3
	case letters && latin(a) != latin(b), unicode.IsLower(a) && unicode.IsUpper(b):
		return 3
	case symbol(a) && symbol(b):
		return 2
	case letters && latin(a) && min(a, b) >= utf8.RuneSelf:
		return 1
	}
	return 0
}
