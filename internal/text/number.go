package text

import (
	"math"
	"strconv"
	"strings"
	"unicode"
)

// Float reads a finite number as a program writes it.
func Float(s string) (float64, bool) {
	s = strings.TrimSpace(s)
	if s == "" || len(s) > 400 || strings.Trim(s, "0123456789+-.eE") != "" || strings.Contains(s, "_") {
		return 0, false
	}
	value, err := strconv.ParseFloat(s, 64)
	return value, err == nil && !math.IsInf(value, 0)
}

var blanks = SetOf("- -- – — ? n/a na #n/a nan null none unknown")

// Blank reports whether a cell is empty or is a way of saying that there is no value.
func Blank(s string) bool { return s == "" || len(s) < 8 && blanks[strings.ToLower(s)] }

// Quantity is a number as a person writes it, perhaps with a unit after it.
type Quantity struct {
	Value float64 // when Doubt is set, the reading in which it is a decimal mark
	Unit  string
	Mark  byte // the decimal mark that the spelling proves, or 0
	Doubt byte // the '.' or ',' of "1.234", which may equally mark thousands, or 0
}

const groupMarks = " \u00a0\u202f\u2009'’"

// ParseQuantity reads "800", "1,5", "1 050.5 km" and the like. Any word may stand as the unit.
func ParseQuantity(s string) (Quantity, bool) {
	if len(s) > 400 {
		return Quantity{}, false
	}
	s = strings.Map(asciiDigit, strings.TrimPrefix(strings.TrimSpace(s), "'"))
	end := strings.LastIndexAny(s, "0123456789") + 1
	if s[end:] == "." {
		s = s[:end]
	}
	q := Quantity{Unit: strings.TrimSpace(s[end:])}
	if end == 0 || q.Unit != "" && !unicode.IsLetter([]rune(q.Unit)[0]) {
		return q, false
	}
	digits := s[:end]
	whole, fraction := digits, ""
	if last := strings.LastIndexAny(digits, ".,"); last >= 0 {
		mark := digits[last]
		if strings.IndexByte(digits, mark) == last {
			whole, fraction, q.Mark = digits[:last], "."+digits[last+1:], mark
		} else {
			q.Mark = '.' + ',' - mark
		}
	}
	unsigned := strings.TrimLeft(whole, "+-")
	if strings.ContainsAny(whole, groupMarks+".,") {
		groups := strings.FieldsFunc(unsigned, func(r rune) bool { return strings.ContainsRune(groupMarks+".,", r) })
		if !thousands(groups) {
			return q, false
		}
		whole = whole[:len(whole)-len(unsigned)] + strings.Join(groups, "")
	} else if len(fraction) == 4 && thousands([]string{unsigned, fraction[1:]}) {
		q.Mark, q.Doubt = 0, q.Mark
	}
	var ok bool
	q.Value, ok = Float(whole + fraction)
	return q, ok
}

// thousands reports whether groups of digits could be one number, as in 1,234,567 or India's 12,34,567.
func thousands(groups []string) bool {
	if len(groups) < 2 || groups[0] == "" || len(groups[0]) > 3 || groups[0][0] == '0' {
		return false
	}
	for i, group := range groups[1:] {
		if strings.Trim(group, "0123456789") != "" || len(group) != 3 && (len(group) != 2 || i == len(groups)-2) {
			return false
		}
	}
	return true
}

// asciiDigit maps full-width, Arabic, Persian and Devanagari digits and the minus sign to ASCII.
func asciiDigit(r rune) rune {
	for _, zero := range [...]rune{'０', '٠', '۰', '०'} {
		if r >= zero && r <= zero+9 {
			return '0' + r - zero
		}
	}
	switch r {
	case '−':
		return '-'
	case '．', '٫':
		return '.'
	}
	return r
}

// IsNumber reports whether a cell is a number, bare or with a unit of length.
func IsNumber(s string) bool {
	q, ok := ParseQuantity(s)
	return ok && (q.Unit == "" || KmPer(q.Unit) > 0)
}
