package text

import (
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode"
)

var bitsPerSecond = SetOf("b bs bps bit bits bitps bitpersec bitspersec bitpersecond bitspersecond")

// GbpsPer gives the Gb/s in one of the named unit, such as "Mbit/s", the "G" of 100G or "10 Gb/s", or 0 if it is no bit
// rate.
func GbpsPer(unit string) float64 {
	if unit != "" && unit[0] >= '0' && unit[0] <= '9' {
		q, ok := ParseQuantity(unit)
		if !ok || q.Value > 1e6 {
			return 0
		}
		return q.Value * GbpsPer(q.Unit)
	}
	key := Key(unit)
	if key == "bps" || bitsPerSecond[key] && (len(key) > 5 || strings.Contains(unit, "/")) {
		return 1e-9
	}
	if key == "" || !bitsPerSecond[key[1:]] && len(key) > 1 {
		return 0
	}
	return map[byte]float64{'k': 1e-6, 'm': 1e-3, 'g': 1, 't': 1e3}[key[0]]
}

// InGbps converts a rate, without the dust that a binary fraction would leave: 300 Mb/s is 0.3.
func InGbps(value, gbpsPerUnit float64) float64 {
	if gbpsPerUnit == 1 {
		return value
	}
	gbps, _ := strconv.ParseFloat(strconv.FormatFloat(value*gbpsPerUnit, 'g', 15, 64), 64)
	return gbps
}

// multiple ends the words before the unit in "Traffic (x10 Gb/s)" or "in units of 10 Gb/s".
var multiple = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)(?:(?:units?|multiples?) of|\bx|[×*]|([(\[]))\s*(\d+(?:\.\d+)?)\s*$`)
})

// RateUnit finds the unit in a heading such as "Traffic (Mb/s)" or "Traffic (10 Gb/s)", or returns "".
func RateUnit(heading string) string { return rateUnit(heading, true) }

// TitleRateUnit is RateUnit for a line of words, where "(100 Gb/s)" need be no unit and MB may be a province.
func TitleRateUnit(title string) string { return rateUnit(title, false) }

func rateUnit(words string, isHeading bool) string {
	for _, word := range strings.FieldsFunc(words, func(r rune) bool { return !unicode.IsLetter(r) && r != '/' }) {
		for _, part := range append([]string{word, strings.Split(word, "/")[0]}, Words(word)...) {
			if len(part) < 2 || GbpsPer(part) == 0 || !isHeading && len(part) == 2 && !strings.HasSuffix(part, "b") {
				continue
			}
			before, _, _ := strings.Cut(words, word)
			if times := multiple().FindStringSubmatch(before); times != nil && (isHeading || times[1] == "") {
				return times[2] + " " + part
			}
			return part
		}
	}
	return ""
}

// RateName spells a unit of bit rate in the usual way.
func RateName(unit string) string {
	gbps := GbpsPer(unit)
	usual := map[float64]string{1e-9: "b/s", 1e-6: "kb/s", 1e-3: "Mb/s", 1: "Gb/s", 1e3: "Tb/s"}
	if name, known := usual[gbps]; known {
		return name
	}
	return strconv.FormatFloat(gbps, 'g', 12, 64) + " Gb/s"
}

// LeastBitsPerSecond is a value that no rate in Gb/s comes near, and that any optical rate in b/s exceeds.
const LeastBitsPerSecond = 1e8
