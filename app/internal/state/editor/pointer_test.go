package editor

import (
	"strconv"
	"strings"
	"testing"

	"eonlab/app/internal/present/figure"
	"eonlab/engine/scenario"
)

func TestAClickFindsALinkWhereItCurvesRoundANode(t *testing.T) {
	e, d := edit(scenario.Network{Builtin: "nsfnet"})
	curved := 0
	for link, drawn := range strings.Split(e.Scene().Map(d.plan).SVG(), "data-link=")[1:] {
		_, points, _ := strings.Cut(drawn, `points="`)
		points, _, _ = strings.Cut(points, `"`)
		pairs := strings.Fields(points)
		if len(pairs) == 2 {
			continue
		}
		curved++
		x, y, _ := strings.Cut(pairs[len(pairs)/2], ",")
		var middle figure.Point
		middle.X, _ = strconv.ParseFloat(x, 64)
		middle.Y, _ = strconv.ParseFloat(y, 64)
		if found := e.At(middle); found != (Item{Link, link}) {
			t.Errorf("a click in the middle of link %d finds %+v", link, found)
		}
	}
	if curved == 0 {
		t.Error("no link is curved")
	}
}
