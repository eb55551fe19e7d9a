package breakdown

import (
	"encoding/xml"
	"fmt"
	"math"
	"strings"
	"testing"
)

func TestAFibresMeasuresAreAsWorkedByHand(t *testing.T) {
	for picture, want := range map[string]string{
		"........": "[0.000 NaN 0.000 0.000]",
		"########": "[1.000 7.000 0.000 0.000]",
		"####....": "[0.500 3.000 0.000 0.347]",
		".##..#..": "[0.375 5.000 0.600 0.953]", // ln 8 / 8 + 2 × ln 4 / 4
	} {
		var taken []bool
		for _, slot := range picture {
			taken = append(taken, slot == '#')
		}
		if got := fmt.Sprintf("%.3f", measureFibre(taken)); got != want {
			t.Errorf("%s gives %s, want %s", picture, got, want)
		}
	}
}

func TestHistogramsCountEveryLightpathAndKeepTextAsText(t *testing.T) {
	for _, kms := range [][]float64{{100}, {0.1, 0.3, 1.2}, {5000, 5000}, {1e9, 1e9 + 1e-6}} {
		var lightpaths []Lightpath
		for i, km := range kms {
			lightpaths = append(lightpaths, Lightpath{Km: km, Hops: 2, Format: "<b>&", Rank: i, GsnrDb: math.NaN()})
		}
		histograms := Histograms(lightpaths, 3)
		for _, h := range histograms {
			total := 0
			for _, bin := range h.Bins {
				total += bin.Count
			}
			chart := h.Chart()
			chart.Width, chart.Height = 300, 200
			svg := chart.SVG()
			err := xml.Unmarshal([]byte(svg), new(struct{}))
			if total != len(kms) || err != nil || strings.Contains(svg, "NaN") || strings.Count(svg, `"bar"`) != len(h.Bins) {
				t.Errorf("%v: %+v gives %v and %s", kms, h, err, svg)
			}
		}
		if len(histograms) != 4 || histograms[3].Bins[3] != (Bin{">3", 1}) {
			t.Errorf("%v: %+v", kms, histograms)
		}
	}
}
