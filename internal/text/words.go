package text

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Key reduces a heading to its letters and digits, in lower case.
func Key(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// Words splits a heading such as "lengthInKm" or "Length (km)" into lower-case words.
// Text too long to be a heading has none.
func Words(name string) []string {
	if len(name) > 80 {
		return nil
	}
	var spaced strings.Builder
	previous := ' '
	for _, r := range name {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			r = ' '
		}
		if unicode.IsLower(previous) && unicode.IsUpper(r) || unicode.IsLetter(previous) && unicode.IsDigit(r) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return strings.Fields(spaced.String())
}

// Set is a set of words.
type Set map[string]bool

// SetOf makes a set from words separated by spaces.
func SetOf(words string) Set {
	set := Set{}
	for _, word := range strings.Fields(words) {
		set[word] = true
	}
	return set
}

// KmPer gives the kilometres in one of the named unit, or 0 if it is not a unit of length.
func KmPer(unit string) float64 {
	switch strings.ToLower(strings.Trim(unit, " .")) {
	case "km", "kms", "kilometre", "kilometres", "kilometer", "kilometers", "км":
		return 1
	case "m", "metre", "metres", "meter", "meters", "м":
		return 0.001
	case "mi", "mile", "miles":
		return 1.609344
	case "nmi":
		return 1.852
	case "cm":
		return 0.00001
	case "yd", "yards":
		return 0.0009144
	case "ft", "feet":
		return 0.0003048
	}
	return 0
}

// Strength says how surely a heading names a link's length.
type Strength int

// The strengths, weakest first.
const (
	NotLength   Strength = iota
	Cost                 // may be anything
	Weight               // the usual name in graph libraries
	Qualified            // a length with words that we do not know, such as "air distance"
	PlainLength          // "length", "km", "distance_m"
)

var (
	lengthWords = SetOf("length lengths len distance distances dist länge laenge entfernung distanz longueur " +
		"distancia distância distanza lunghezza comprimento długość odległość afstand lengte длина расстояние 距离 距離 长度")
	fillerWords = SetOf("link edge fibre fiber cable route physical total in of en")
	otherWords  = SetOf("max min avg mean maximum minimum average per unit units hops hop ms us s db wave queue " +
		"buffer prefix reach")
)

// LengthHeading says whether a heading names a length, and the unit that it states, if any.
func LengthHeading(name string) (strength Strength, unit string) {
	unknown := false
	for _, word := range Words(name) {
		for _, stem := range []string{"length", "distance", "dist"} {
			if rest, found := strings.CutPrefix(word, stem); found && KmPer(strings.TrimPrefix(rest, "in")) > 0 {
				word, unit = stem, strings.TrimPrefix(rest, "in")
			}
		}
		switch {
		case lengthWords[word], word == "linklength":
			strength = PlainLength
		case KmPer(word) > 0:
			unit = word
		case word == "weight":
			strength = max(strength, Weight)
		case word == "cost":
			strength = max(strength, Cost)
		case otherWords[word]:
			return NotLength, ""
		case !fillerWords[word]:
			unknown = true
		}
	}
	if unit != "" && (len(unit) > 1 || strength > NotLength) && strength != Cost {
		strength = PlainLength
	}
	switch {
	case !unknown:
		return strength, unit
	case strength == PlainLength:
		return Qualified, unit
	}
	return NotLength, ""
}

// Fold gives one spelling to IDs that differ only in letter case, outer spaces, or the way
// that their characters or their whole number are written.
func Fold(id string) string {
	return strings.ToLower(strings.ToUpper(norm.NFKC.String(PlainID(strings.TrimSpace(id)))))
}

// PlainID undoes what spreadsheets and data frames do to a whole number: "7.0" and "7E+00" are "7".
func PlainID(id string) string {
	if len(id) > 24 {
		return id
	}
	digits := strings.Map(asciiDigit, id)
	if digits != id || strings.HasSuffix(digits, ".0") || strings.HasSuffix(digits, ".00") ||
		strings.Contains(digits, "+") {
		if value, ok := Float(digits); ok && value == math.Trunc(value) && math.Abs(value) < 1e9 && digits[0] != '+' {
			return strconv.Itoa(int(value))
		}
	}
	return id
}
