package figure

import (
	"regexp"
	"strconv"
	"testing"
)

func TestTheStepsOfASearchAreNumberedAlongItsAxis(t *testing.T) {
	svg := Descent{Gains: []Point{{0, 40}, {90, 38}}, Steps: 3000, Width: 440, Height: 215}.SVG()
	labels := regexp.MustCompile(`<text x="([-.\d]+)"[^>]*>\d,000<`).FindAllStringSubmatch(svg, -1)
	if len(labels) != 3 {
		t.Fatalf("the steps have %d labels in %s", len(labels), svg)
	}
	previous := 0.0
	for _, label := range labels {
		x, _ := strconv.ParseFloat(label[1], 64)
		if x <= previous || x > 440 {
			t.Errorf("%s follows a label at %g", label[0], previous)
		}
		previous = x
	}
}
