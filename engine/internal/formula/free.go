package formula

import (
	"math"
	"strconv"
	"strings"
	"unicode"
)

// FreeMark follows a number that tuning may change. It makes no difference to the formula's value.
const FreeMark = "?"

// freeNumber is a marked number, and the bytes of the text that it and its mark take.
type freeNumber struct {
	value      float64
	start, end int
}

// Free lists the marked numbers, from left to right. A minus sign before one is not part of it.
func (f *Formula) Free() (values []float64) {
	for _, number := range f.free {
		values = append(values, number.value)
	}
	return values
}

// With writes the formula with these values, unmarked, in place of those of Free.
func (f *Formula) With(values []float64) string {
	text, copied := "", 0
	for i, number := range f.free {
		text += f.text[copied:number.start]
		copied = number.end
		digits := strconv.FormatFloat(math.Abs(values[i]), 'g', -1, 64)
		after := strings.TrimLeftFunc(f.text[copied:], unicode.IsSpace)
		before := strings.TrimRightFunc(text, unicode.IsSpace)
		switch {
		case values[i] >= 0:
			text += digits
		case strings.HasPrefix(after, "^") || strings.HasPrefix(after, "**"): // a power binds tighter than a sign
			text += "(-" + digits + ")"
		case strings.HasSuffix(before, "+"):
			text = before[:len(before)-1] + "-" + text[len(before):] + digits
		case strings.HasSuffix(before, "-"):
			text = before[:len(before)-1] + "+" + text[len(before):] + digits
		default:
			text += "-" + digits
		}
	}
	return text + f.text[copied:]
}
