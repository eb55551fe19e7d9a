package connection

import (
	"slices"
	"testing"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/traffic"
)

func TestAConnectionIsReleasedAtItsDepartureAndACloneKeepsIt(t *testing.T) {
	state := spectrum.NewState(spectrum.Layout{Fibres: 3, Slots: 8, Widths: []int{1, 2}}, spectrum.FreeOnly)
	table := NewTable(1, 4)
	table.OnRelease = func(c *Connection) {
		for leg := range c.Legs {
			state.Release(leg.Fibres, int(leg.Start), leg.Format.Class)
		}
	}
	table.Add(&traffic.Request{Departure: 70.5}, 1).Leg.Set(&Leg{Fibres: []int32{0}, Format: &paths.Format{Class: 0}, Start: 7})
	table.Add(&traffic.Request{Departure: 70.5}, 2).Service = &Service{Backup: []Leg{{Fibres: []int32{1, 2}, Format: &paths.Format{Class: 1}, Start: 2}}}
	state.Occupy([]int32{0}, 7, 0)
	state.Occupy([]int32{1, 2}, 2, 1)
	clone := table.Clone()
	if table.Expire(70.4, state); state.Used != 5 {
		t.Errorf("%d slots are in use before the departure", state.Used)
	}
	if table.Expire(70.5, state); state.Used != 0 || len(slices.Collect(table.All)) != 0 {
		t.Errorf("%d slots are in use after it", state.Used)
	}
	table.records[1].Set(&Service{Backup: []Leg{{Fibres: []int32{0, 0}}}})
	if kept := slices.Collect(clone.All); len(kept) != 2 || kept[1].Backup[0].Fibres[1] != 2 {
		t.Errorf("the clone became %+v", kept)
	}
}
