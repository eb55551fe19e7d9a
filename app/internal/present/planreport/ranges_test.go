package planreport

import (
	"fmt"
	"strings"
	"testing"

	"eonlab/app/internal/storage/store"
	"eonlab/engine/plan"
	"eonlab/engine/scenario"
)

func TestAPlanOverCoresAndBandsCountsSlotsWithinEach(t *testing.T) {
	s, err := scenario.Parse([]byte(`{
		"network": {"nodes": [{"id": "A"}, {"id": "B"}], "links": [{"from": "A", "to": "B", "km": 10}]},
		"rates": [{"gbps": 100, "formats": [{"widthGHz": 25}]}],
		"cores": {"count": 3}, "bands": [{"name": "C", "slots": 4}, {"name": "L", "slots": 3}]}`))
	if err != nil {
		t.Fatal(err)
	}
	demands := []plan.Demand{{From: "A", To: "B", Gbps: 500}}
	planner, _ := plan.New(s, demands)
	made, _ := planner.OneByOne(0, plan.AsListed)
	r := New(s, demands, made)
	var blocks []string
	for _, row := range rowsOf(t, r) {
		blocks = append(blocks, row["core"]+row["band"]+row["first_slot"])
	}
	picture := r.Picture()
	var values []string
	for _, column := range r.ByLink().Columns {
		values = append(values, fmt.Sprintf("%.2f", column.Values[0]))
	}
	for got, want := range map[string]string{
		strings.Join(blocks, " "):           "0C0 0C2 0L0 1C0 1C2",
		r.Headline():                        "11 slots (the highest is slot 3 of core 1, band C)",
		r.Describe(made.Lightpaths[2]):      "slots 0–1 of core 0, band L",
		picture.Grid(0, 3, -1).Rows[1].Name: "A–B core 0 L",
		fmt.Sprint(picture.GridRows(), picture.At(2, 3), picture.At(1, 2)): "3 4 -1",
		// Of 21 slots, 11 are free, and those of each core and band lie together.
		strings.Join(values[:3], " "): "0.48 10.00 0.00",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	stored := store.Plan{Placing: store.Placing{Demands: demands, Factor: 1, Placed: made}}
	whole := CheckStored(s, stored)
	made.Lightpaths[0].Core = 3
	if whole != nil || CheckStored(s, stored) == nil {
		t.Errorf("the check says %v, or passes a core that is not there", whole)
	}
}
