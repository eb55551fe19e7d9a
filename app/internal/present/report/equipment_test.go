package report

import (
	"slices"
	"strings"
	"testing"
)

// One link has room for four lightpaths of 100 Gb/s, and every request is of 25 Gb/s.
const groomedLink = `"network": {"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"from": "a", "to": "b", "km": 9}]},
	"spectrum": {"slots": 16}, "rates": [{"gbps": 100, "formats": [{"widthGHz": 50, "cost": 3, "watts": 200}]}],
	"algorithms": [{}, {"grooming": "direct"}], `

func TestCostIsDrawnAgainstTheTrafficThatHasCome(t *testing.T) {
	r, _ := simulated(t, groomedLink+`"traffic": {"incremental": true, "loads": [2, 6], "sizes": [{"gbps": 25}]}`)
	r.ByTraffic = true
	for key, want := range map[string][]float64{ // without grooming at 2 and at 6 requests, and then with it
		"lightpaths": {2, 4, 1, 2}, "cost": {6, 12, 3, 6}, "watts": {400, 800, 200, 400},
		"cost_per_tbps": {120, 120, 60, 40}, "fill": {0.25, 0.25, 0.5, 0.75}, "lightpaths_per_request": {1, 1, 1, 1},
	} {
		var xs, ys []float64
		for _, series := range r.Figures(measureOf(key), false, Cut{}).Chart.Series {
			for _, sample := range series.Samples {
				xs, ys = append(xs, sample.X), append(ys, sample.Y)
			}
		}
		if !slices.Equal(ys, want) || !slices.Equal(xs, []float64{0.05, 0.15, 0.05, 0.15}) {
			t.Errorf("%s is %v at %v Tb/s, want %v", key, ys, xs, want)
		}
	}
	if menu := MenuOf(r.Scenario); menu[0].Key != "gbps_blocking" {
		t.Errorf("with sizes the page leads with %s", menu[0].Key)
	}
	for key, want := range map[string]string{"cost": "blocks 33% of the Gb/s at 6 requests", "bbp": "prefer Gb/s blocking"} {
		notes := strings.Join(Notes(r.Cautions(measureOf(key))), " ")
		if !strings.Contains(notes, want) {
			t.Errorf("beside %s stands %q", key, notes)
		}
	}
}

func TestEquipmentIsDescribedInOneLineForEachSubject(t *testing.T) {
	small, _ := simulated(
		t,
		groomedLink+`"traffic": {"loads": [2], "sizes": [{"gbps": 10, "weight": 3}, {"gbps": 40}]}`,
	)
	lines := Describe(small.Scenario)
	for _, want := range []Setting{
		{"Sizes of requests", "10 Gb/s (weight 3), 40 Gb/s"}, {"Line rates", "100 Gb/s: 50 GHz (cost 3, 200 W)"},
	} {
		if !slices.Contains(lines, want) {
			t.Errorf("%v is not among %v", want, lines)
		}
	}
	other := small.Scenario.Clone()
	other.Traffic.Sizes, other.Algorithms[1].Grooming = other.Traffic.Sizes[1:], "multi-hop"
	got := Differences(other, small.Scenario)
	if !strings.HasPrefix(got, "Sizes of requests 40 Gb/s · ") || strings.Contains(got, "grooming grooming") {
		t.Errorf("the differences are %q", got)
	}
	cautions := Overlay{Runs: []Results{small, {Scenario: other}}}.Cautions(measureOf("gbps_blocking"))
	if len(cautions) == 0 || !strings.Contains(cautions[0].Text, "the mix of rates differs") {
		t.Errorf("the cautions are %+v", cautions)
	}
}

func TestBlockingIsGivenBySizeWhereRequestsHaveSizes(t *testing.T) {
	r, _ := simulated(t, groomedLink+`"traffic": {"loads": [9], "sizes": [{"gbps": 100}, {"gbps": 1}]}`)
	table := r.NotedByRate(9)
	alone, groomed := table.Rows[0].Cells, table.Rows[1].Cells
	// Without grooming each takes a lightpath. With it, a small one nearly always finds room beside another.
	if !slices.Equal(table.Columns, []string{"1 Gb/s", "100 Gb/s"}) || alone[0].number() < 0.85*alone[1].number() ||
		groomed[0].number() > groomed[1].number()/2 {
		t.Errorf("got %+v", table)
	}
}
