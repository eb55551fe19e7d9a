package lightpath

import (
	"slices"
	"testing"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/traffic"
)

func newTestTable() (*Table, *spectrum.State) {
	state := spectrum.NewState(spectrum.Layout{Fibres: 3, Slots: 8, Widths: []int{2}}, spectrum.FreeOnly)
	table := NewTable(state, Pace{ArrivalsPerTime: 1, ExpectedLive: 4})
	table.IndexEnds(3)
	return &table, state
}

func along(fibres ...int32) *Route {
	return &Route{Working: []Leg{{Fibres: fibres, Format: &paths.Format{Width: 2}}}}
}

func TestALightpathLivesWhileAnythingRidesIt(t *testing.T) {
	table, state := newTestTable()
	ended := 0
	table.OnEnd = func(*Lightpath) { ended++ }
	first := &traffic.Request{Number: 1, To: 2, Departure: 70.5}
	l := table.Light(first, along(1, 2))
	table.Board(l, first, 10, false)
	table.Board(l, &traffic.Request{Number: 2, Departure: 90}, 40, false)

	table.Expire(70.4)
	if l.UsedKbps != 50 || state.Used != 4 {
		t.Errorf("before any departure, %d kb/s and %d slots are in use", l.UsedKbps, state.Used)
	}
	table.Expire(70.5)
	if l.UsedKbps != 40 || state.Used != 4 || ended != 0 {
		t.Errorf("after the first, %d kb/s and %d slots are in use", l.UsedKbps, state.Used)
	}
	table.Expire(90)
	if state.Used != 0 || ended != 1 || table.CarriedKbps != 0 || len(table.EndingAt(2)) != 0 {
		t.Errorf("after the last, %d slots are in use, and %d lightpaths have ended", state.Used, ended)
	}
}

func TestRemovingARequestEndsAllItsRidesAndSparesAClone(t *testing.T) {
	table, state := newTestTable()
	chained := &traffic.Request{Number: 7, To: 1, Departure: 50}
	table.Board(table.Light(chained, along(0)), chained, 10, false)
	table.Board(table.Light(chained, along(1)), chained, 10, true)
	if table.UsedKbps != 20 || table.CarriedKbps != 10 {
		t.Errorf("%d kb/s are used, and %d carried", table.UsedKbps, table.CarriedKbps)
	}
	clone := table.Clone()
	table.Remove(7, 1)
	if state.Used != 0 || len(slices.Collect(table.All)) != 0 {
		t.Errorf("%d slots are still in use", state.Used)
	}
	table.Light(chained, along(2))
	table.Light(chained, along(0))
	kept := slices.Collect(clone.All)
	if len(kept) != 2 || kept[1].Working[0].Fibres[0] != 1 || !slices.Equal(clone.EndingAt(1), kept) {
		t.Errorf("the clone became %+v", kept)
	}
}
