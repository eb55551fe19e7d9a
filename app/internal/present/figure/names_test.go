package figure

import (
	"strings"
	"testing"
)

func TestNamesOnAnAxisAreNeverCutShort(t *testing.T) {
	names := []string{"1 unit", "2 units", "4 units", "8 units", "16 units", "32 units", "64 units", "unlimited"}
	chart := Chart{XNames: names, Xs: []float64{0, 1, 2, 3, 4, 5, 6, 7}, Height: 300, Export: true}
	for width, slanted := range map[float64]bool{340: true, 900: false} {
		chart.Width = width
		svg := chart.SVG()
		if !strings.Contains(svg, ">unlimited<") || strings.Contains(svg, "rotate(-45)") != slanted {
			t.Errorf("at %g pixels:\n%s", width, svg)
		}
	}
	fitted := fitNames([]string{"One, shared by both directions", "Two"}, 130)
	if fitted.slanted || len(fitted.lines[0]) != 2 || fitted.extraPx != linePx {
		t.Errorf("a name of several words should take two lines: %+v", fitted)
	}
}
