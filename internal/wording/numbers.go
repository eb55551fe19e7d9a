// Package wording writes numbers, units and lists as people read them, and reads numbers as they type them.
package wording

import (
	"math"
	"strconv"
	"strings"
)

// Number writes a value to at most the given significant digits, with no exponent and with thousands separated.
// Digits before the point are never rounded away.
func Number(value float64, digits int) string {
	if value == 0 || math.IsNaN(value) || math.IsInf(value, 0) {
		return Plain(value)
	}
	return trimZeros(Fixed(value, Decimals(value, digits)))
}

func trimZeros(text string) string {
	if strings.Contains(text, ".") {
		return strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text
}

// Exact writes a setting's value: all the digits that a person would have typed, with thousands separated.
func Exact(value float64) string { return Number(value, 9) }

// Whole writes a count with thousands separated.
func Whole[N int | int32 | int64](n N) string {
	if n < 0 {
		return "−" + grouped(strconv.FormatInt(int64(n), 10)[1:])
	}
	return grouped(strconv.FormatInt(int64(n), 10))
}

// Plain writes a value for a field or a file: every digit, and no separators.
func Plain(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

// Decimals is how many decimal places show the value to the given significant digits.
func Decimals(value float64, digits int) int {
	if value == 0 {
		return 0
	}
	return max(0, digits-1-int(math.Floor(math.Log10(math.Abs(value)))))
}

// Fixed writes a value to the given decimal places, with thousands separated.
func Fixed(value float64, decimals int) string {
	text := grouped(strconv.FormatFloat(math.Abs(value), 'f', decimals, 64))
	if value < 0 {
		return "−" + text
	}
	return text
}

func grouped(digits string) string {
	whole, _, _ := strings.Cut(digits, ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Percent writes a fraction as a percentage.
func Percent(fraction float64, digits int) string { return Number(100*fraction, digits) + "%" }

// Km writes a length to the metre, as the engine keeps it. Any coarser, and a stretch just beyond a reach would read as
// equal to it.
func Km(km float64) string { return trimZeros(Fixed(km, 3)) + " km" }
