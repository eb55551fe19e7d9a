package e2e

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

func printRow(cells ...string) { fmt.Printf("| %s |\n", strings.Join(cells, " | ")) }

func printHead(cells ...string) {
	fmt.Println()
	printRow(cells...)
	fmt.Printf("|---|%s\n", strings.Repeat("--:|", len(cells)-1))
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// medianRate is the median of a contestant's turns, to three digits.
func medianRate(c *contestant) string {
	turns := slices.DeleteFunc(slices.Clone(c.perSecond), func(perSecond float64) bool { return perSecond == 0 })
	rounded, _ := strconv.ParseFloat(fmt.Sprintf("%.3g", median(turns)), 64)
	return message.NewPrinter(language.English).Sprintf("%.0f", rounded)
}

// ratio says how many times as fast one contestant was as another, in the rounds that both took part in.
func ratio(one, other *contestant) string {
	if other == nil {
		return ""
	}
	var ratios []float64
	for round, perSecond := range one.perSecond {
		if perSecond > 0 && other.perSecond[round] > 0 {
			ratios = append(ratios, perSecond/other.perSecond[round])
		}
	}
	return withRange(ratios)
}

func withRange(ratios []float64) string {
	digits := 2
	if median(ratios) >= 3 {
		digits = 1
	}
	return fmt.Sprintf("%.*f (%.*f to %.*f)",
		digits, median(ratios), digits, slices.Min(ratios), digits, slices.Max(ratios))
}

func TestSpeedRatiosCancelAMachinesDrift(t *testing.T) {
	// The machine gains 1% at each turn, and 40% over the contest.
	machine := 1.0
	going := func(perSecond float64) *contestant {
		return &contestant{turn: func() float64 {
			machine *= 1.01
			return perSecond * machine
		}}
	}
	fast, slow := going(2000), going(1000)
	contest(17, []*contestant{fast, slow})
	if got := ratio(fast, slow); got != "1.98 (1.98 to 2.02)" {
		t.Errorf("the ratio is %s", got)
	}
}
