package figure

import (
	"strings"
	"testing"
)

func TestALongNameKeepsItsRunAndItsAlgorithm(t *testing.T) {
	name := "B, " + strings.Repeat("some other setting, ", 9) + "last: SFPS(LBR)+AS"
	svg := Chart{Series: []Series{{Name: name}}}.SVG()
	if strings.Contains(svg, name) || !strings.Contains(svg, ">B, some other") || !strings.Contains(svg, "SFPS(LBR)+AS<") {
		t.Error(svg)
	}
}
