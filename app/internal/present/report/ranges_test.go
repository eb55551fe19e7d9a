package report

import (
	"slices"
	"testing"
)

func TestFirstFitFillsOneCoreAndBandAfterAnother(t *testing.T) {
	r, _ := simulated(t, `"network": {"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"from": "a", "to": "b", "km": 9}]},
		"cores": {"count": 2}, "bands": [{"name": "C", "slots": 8}, {"name": "L", "slots": 12, "reachFactor": 0.8}],
		"algorithms": [{}], "rates": [{"gbps": 100, "formats": [{"widthGHz": 50}]}],
		"traffic": {"incremental": true, "loads": [6]}`)
	table := r.ByRange(6)
	var got []string
	for i, cell := range table.Rows[0].Cells {
		got = append(got, table.Columns[i]+" "+cell.Value)
	}
	if want := []string{"Core 0 100%", "Core 1 20.0%", "Band C 75.0%", "Band L 50.0%"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	lines := Describe(r.Scenario)
	for _, want := range []Setting{
		{"Spectrum", "8 in band C and 12 in band L (reach × 0.8), in slots of 12.5 GHz (0.25 THz), 0 guard slots"},
		{"Cores", "2, separate"},
	} {
		if !slices.Contains(lines, want) {
			t.Errorf("%v is not among %v", want, lines)
		}
	}
}
