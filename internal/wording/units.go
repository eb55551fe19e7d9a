package wording

import (
	"regexp"
	"strconv"
	"strings"
)

// Quantity says how to read the numbers of one field.
type Quantity struct {
	// Units may follow a number, in any capitals. The first is named when something else does.
	Units []string
	// Large numbers often pass 1,000 and seldom have three decimals, so "1,500" is read as the page writes it and
	// "1.500" is asked about. For others "3.125" is plain, and "3,125" is asked about.
	Large bool

	multiples []multiple
}

// multiple is another unit of a quantity, with its spellings.
type multiple struct {
	names  []string
	factor float64
}

var (
	hours = []string{"hours", "hour", "hrs", "hr", "h"}
	days  = []string{"days", "day", "d"}
	weeks = []string{"weeks", "week"}
)

// In is the quantity that has a unit.
func In(unit string) Quantity {
	switch unit {
	case "":
		return Quantity{}
	case "km":
		return Quantity{Units: []string{unit, "kilometres", "kilometers"}, Large: true}
	case "Gb/s":
		return Quantity{Units: []string{unit, "Gbit/s", "Gbps", "G"}, Large: true, multiples: []multiple{
			{names: []string{"Tb/s", "Tbit/s", "Tbps", "T"}, factor: 1000},
			{names: []string{"Mb/s", "Mbit/s", "Mbps"}, factor: 0.001},
		}}
	case "GHz":
		return Quantity{Units: []string{unit}, multiples: []multiple{
			{names: []string{"THz"}, factor: 1000},
			{names: []string{"MHz"}, factor: 0.001},
		}}
	case "hours":
		return Quantity{Units: hours, multiples: []multiple{
			{names: []string{"minutes", "minute", "min"}, factor: 1.0 / 60},
			{names: days, factor: 24},
			{names: weeks, factor: 7 * 24},
		}}
	case "days":
		return Quantity{Units: days, multiples: []multiple{
			{names: hours, factor: 1.0 / 24},
			{names: weeks, factor: 7},
			{names: []string{"years", "year"}, factor: 365},
		}}
	case "W":
		return Quantity{
			Units:     []string{unit, "watts", "watt"},
			multiples: []multiple{{names: []string{"kW"}, factor: 1000}},
		}
	case "Erlang":
		return Quantity{Units: []string{unit, "Erlangs", "Erl", "E"}, Large: true}
	case "b/s/Hz":
		return Quantity{Units: []string{unit, "bit/s/Hz", "b/s per Hz"}}
	}
	return Quantity{Units: []string{unit}}
}

// afterNumber matches a unit that follows a digit, with that digit, the unit and what ends it as its groups.
func afterNumber(units []string) *regexp.Regexp {
	return regexp.MustCompile(`(?i)(\d) ?(` + Joined(units, "|", regexp.QuoteMeta) + `)($|[ ,;.])`)
}

// withoutUnits also makes every space a plain one, and joins each multiple of the unit to its number.
func (q Quantity) withoutUnits(text string) string {
	text = strings.ReplaceAll(strings.Join(strings.Fields(text), " "), "−", "-")
	if len(q.Units) == 0 {
		return text
	}
	text = afterNumber(q.Units).ReplaceAllString(strings.ToValidUTF8(text, "?"), "$1$3")
	for _, m := range q.multiples {
		text = afterNumber(m.names).ReplaceAllString(text, "$1$2$3")
	}
	return text
}

// cutMultiple takes a multiple of the unit off the end of a number. Without one, the factor is 0.
func (q Quantity) cutMultiple(text string) (number string, factor float64) {
	digits := strings.LastIndexAny(text, "0123456789") + 1
	for _, m := range q.multiples {
		for _, name := range m.names {
			if digits > 0 && strings.EqualFold(text[digits:], name) {
				return text[:digits], m.factor
			}
		}
	}
	return text, 0
}

// tidy drops the last bits of a sum or a product, so that 0.1 + 0.2 is 0.3.
func tidy(value float64) float64 {
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 12, 64), 64)
	return value
}
