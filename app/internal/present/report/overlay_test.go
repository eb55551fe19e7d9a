package report

import (
	"slices"
	"strings"
	"testing"
)

func TestAnOverlayShowsKInAllLabelsIfItDiffersBetweenRuns(t *testing.T) {
	const keys = `"network": "nsfnet", "traffic": {"loads": [9]}, "algorithms": `
	usual, _ := simulated(t, keys+`[{"routing": "ksp"}, {}]`)
	more, _ := simulated(t, keys+`[{"routing": "ksp", "k": 5}, {}]`)
	overlay := Overlay{Runs: []Results{usual, more}}
	if got := overlay.Algorithms(); !slices.Equal(got, []string{"KSP(km k=3)+FF", "SFPS(LBR)+FF", "KSP(km k=5)+FF"}) {
		t.Errorf("the algorithms are %q", got)
	}
	overlay.Only = "KSP(km k=3)+FF"
	series := overlay.Figures(measureOf("bbp"), true).Chart.Series
	if len(series) != 1 || series[0].Name != "A: KSP(km k=3)+FF" {
		t.Errorf("the chart has %v", series)
	}
	if got := (Overlay{Runs: []Results{usual, usual}}).Algorithms(); !slices.Equal(got, usual.Scenario.Labels()) ||
		usual.Scenario.Algorithms[0].Name != "" {
		t.Errorf("with one k they are %q", got)
	}
}

func TestARunsWarningStaysAWarningInAnOverlay(t *testing.T) {
	r, _ := simulated(t,
		small+`"traffic": {"loads": [9]}, "sweep": {"setting": "regenerators.count", "values": [0, 4]}`)
	cautions := Overlay{Runs: []Results{r, r}}.Cautions(measureOf("bbp"))
	if !slices.ContainsFunc(cautions, func(c Caution) bool {
		return c.Grave && strings.HasPrefix(c.Text, "A, B: These points met different traffic")
	}) {
		t.Errorf("the cautions are %+v", cautions)
	}
}
