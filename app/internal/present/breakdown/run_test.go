package breakdown

import (
	"math"
	"strings"
	"testing"

	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

func TestARunAndAPlanMeasureAFibreWithCoresAlike(t *testing.T) {
	s, err := scenario.Parse([]byte(`{
		"network": {"nodes": [{"id": "<a>"}, {"id": "b"}], "links": [{"from": "<a>", "to": "b", "km": 9}]},
		"cores": {"count": 3}, "spectrum": {"slots": 20}, "rates": [{"gbps": 100, "formats": [{"widthGHz": 25}]}],
		"algorithms": [{"assignment": "rf"}], "traffic": {"incremental": true, "loads": [12]}}`))
	if err != nil {
		t.Fatal(err)
	}
	model, err := sim.Prepare(s)
	if err != nil {
		t.Fatal(err)
	}
	job := sim.Job{LoadErlang: 12}
	detail, err := model.Detail(job, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	lightpaths, err := model.Lightpaths(job, nil, 100, nil)
	if err != nil {
		t.Fatal(err)
	}
	taken := make([]bool, 60)
	for _, l := range lightpaths {
		first := l.FirstSlot - scenario.RangeOf(s.Ranges(), l.FirstSlot).Core // without the gaps
		taken[first], taken[first+1] = true, true
	}
	got, want := detail.Fibres[0], measureFibre(taken, 0, 20, 40)
	if math.Abs(got.Use-0.4)+math.Abs(got.ExternalFragmentation-want[2])+math.Abs(got.Entropy-want[3]) > 1e-9 ||
		want[2] == 0 || got.HighestSlot > 19 {
		t.Errorf("the run has %+v, and a plan %v", got, want)
	}
	heat := PairsOf(s.Topology(), []sim.Detail{detail}).HeatMap()
	heat.Width = 300
	if svg := heat.SVG(); strings.Contains(svg, "<a>") || strings.Contains(svg, "NaN") {
		t.Errorf("with a stranger's name and nothing blocked, the heat map is %s", svg)
	}
}
