package connection

import (
	"testing"

	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/traffic"
)

func TestEveryLegIsReleasedAtTheDepartureAndACloneKeepsThem(t *testing.T) {
	state := spectrum.NewState(spectrum.Layout{Fibres: 3, Slots: 8, Widths: []int{1, 2}}, spectrum.FreeOnly)
	table := NewTable(1, 4)
	c := table.Add(&traffic.Request{Departure: 70.5}, 1)
	c.Set(&Leg{Fibres: []int32{0}, Format: &routing.Format{Class: 0}, Start: 7})
	c.More = Append(c.More, &Leg{Fibres: []int32{1, 2}, Format: &routing.Format{Class: 1}, Start: 2})
	for leg := range c.Legs {
		state.Occupy(leg.Fibres, int(leg.Start), leg.Format.Class)
	}
	clone := table.Clone()
	if table.Expire(70.4, state); state.Used != 5 {
		t.Errorf("%d slots are in use before the departure", state.Used)
	}
	if table.Expire(70.5, state); state.Used != 0 || table.Records[0].Live() {
		t.Errorf("%d slots are in use after it", state.Used)
	}
	table.Add(&traffic.Request{}, 2).More = Append(table.Records[0].More, &Leg{Fibres: []int32{0, 0}})
	if kept := clone.Records[0]; kept.Number != 1 || kept.More[0].Fibres[1] != 2 {
		t.Errorf("the clone became %+v", kept)
	}
}
