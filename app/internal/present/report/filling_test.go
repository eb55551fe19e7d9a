package report

import (
	"slices"
	"strings"
	"testing"
)

const fillingLink = `"network": {"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"from": "a", "to": "b", "km": 9}]},
	"spectrum": {"slots": 800}, "algorithms": [{}], "rates": [{"gbps": 100, "formats": [{"widthGHz": 50}]}], `

func TestAFillingIsDrawnAgainstRequestsOrTraffic(t *testing.T) {
	r, _ := simulated(t, fillingLink+`"traffic": {"incremental": true, "loads": [50, 201]}`)
	for byTraffic, want := range map[bool][]float64{false: {50, 201}, true: {5, 20.1}} {
		r.ByTraffic = byTraffic
		for _, f := range []Figures{
			r.Figures(measureOf("utilisation"), false, Cut{}),
			Overlay{Runs: []Results{r, r}}.Figures(measureOf("utilisation"), false),
		} {
			samples := f.Chart.Series[0].Samples
			if !slices.Equal([]float64{samples[0].X, samples[1].X}, want) || len(f.Table.Columns) != 2 ||
				strings.Contains(f.Chart.XLabel+f.Table.Across+f.Finding, "Erlang") {
				t.Errorf("by traffic %v, got %+v", byTraffic, f)
			}
		}
	}
	cells := r.NotedCarried(measureOf("gbps_blocking")).Rows[0].Cells
	if cells[0].Value != "20.0" || cells[1].Value != notReached {
		t.Errorf("one block in 201 gave %+v", cells)
	}
	leaving, _ := simulated(t, fillingLink+`"traffic": {"loads": [50]}`)
	cautions := Overlay{Runs: []Results{r, leaving}}.Cautions(measureOf("bbp"))
	if len(cautions) == 0 || !cautions[0].Grave || !strings.Contains(cautions[0].Text, "cannot be compared") {
		t.Errorf("the cautions are %+v", cautions)
	}
}

func TestAMeasureThatWasNotAskedForIsOfferedAndMissing(t *testing.T) {
	r, _ := simulated(t, fillingLink+`"traffic": {"loads": [50]}`)
	offered := 0
	for _, measure := range MenuOf(r.Scenario) {
		f := r.Figures(measure, false, Cut{})
		missing := f.Table.Rows[0].Cells[0].Value == notMeasured && len(f.Chart.Series[0].Samples) == 0
		if missing != measure.NeedsDetails() {
			t.Errorf("%s reads %+v", measure.Key, f.Table.Rows[0].Cells[0])
		} else if missing {
			offered++
		}
	}
	if offered != 3 {
		t.Errorf("%d such measures are offered", offered)
	}
}
