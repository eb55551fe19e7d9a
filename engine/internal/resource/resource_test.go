package resource

import (
	"slices"
	"testing"

	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/noise"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/network"
)

// star has node 0, a regenerator site, at its centre. Link i leads to node i+1, and is 400 km long.
func star(slots int) (*paths.Tables, *spectrum.State) {
	net := &network.Network{Nodes: make([]network.Node, 7)}
	for node := 1; node < len(net.Nodes); node++ {
		net.Links = append(net.Links, network.Link{From: 0, To: node, Metres: 400_000})
	}
	graph := paths.NewGraph(net, false, []int{0})
	layout := spectrum.Layout{Fibres: graph.Fibres, Slots: slots, Widths: []int{2}}
	return paths.NewTables(graph), spectrum.NewState(layout, spectrum.FreeOnly)
}

// across is a leg that comes in along the first of its links.
func across(format *paths.Format, start int32, links ...int32) []lightpath.Leg {
	return []lightpath.Leg{{Fibres: links, Format: format, From: links[0] + 1, Start: start}}
}

var narrow = &paths.Format{Width: 2}

func TestASiteIsClosedWhileAllItsUnitsAreInUse(t *testing.T) {
	tables, _ := star(8)
	sites := paths.NewSites(tables)
	units := NewUnits(sites, tables.Nodes, 1)
	regenerated := Use{Legs: append(across(narrow, 0, 0), lightpath.Leg{Fibres: []int32{1}, Format: narrow})}
	units.Hold(Use{Legs: across(narrow, 2, 0, 1)})
	if !sites.IsOpen(0) {
		t.Error("passing through took a unit")
	}
	units.Hold(regenerated)
	if sites.IsOpen(0) {
		t.Error("the full site is open")
	}
	units.Release(regenerated)
	if !sites.IsOpen(0) || units.Used[0] != 0 {
		t.Errorf("afterwards, %d units are in use", units.Used[0])
	}
}

func TestBackupsShareASlotOnlyIfNoRiskIsCommon(t *testing.T) {
	for _, avoidNodes := range []bool{false, true} {
		tables, state := star(200)
		sharing := NewSharing(tables.Graph, state, avoidNodes)
		high := Use{Legs: across(narrow, 191, 5), Protects: across(narrow, 0, 0, 1)}
		low := Use{Legs: across(narrow, 63, 5), Protects: high.Protects}
		sharing.Hold(high)
		sharing.Hold(low)
		shareable := func(working []lightpath.Leg) int {
			sharing.Open(working)
			return sharing.View.Row(5).Count() - state.Row(5).Count()
		}
		wantAtSameNode := 4
		if avoidNodes {
			wantAtSameNode = 0
		}
		got := []int{shareable(across(narrow, 0, 1)), shareable(across(narrow, 0, 2, 3)), shareable(across(narrow, 0, 2))}
		if !slices.Equal(got, []int{0, wantAtSameNode, 4}) {
			t.Errorf("avoiding nodes %v: %v slots may be shared", avoidNodes, got)
		}
		second := Use{Legs: across(narrow, 190, 5), Protects: across(narrow, 0, 2)}
		sharing.Hold(second)
		if sharing.Slots() != 5 || state.Used != 5 {
			t.Errorf("three backups hold %d slots", sharing.Slots())
		}
		for _, use := range []Use{high, second, low} {
			sharing.Release(use)
		}
		if sharing.Slots() != 0 || state.Used != 0 {
			t.Errorf("none holds %d slots", state.Used)
		}
	}
}

// lowest is first fit on a stretch.
type lowest struct{ *Stretch }

func (l lowest) Choose() (int, bool) { return l.Starts.First(), true }

func firstAllowed(judge Judge, state *spectrum.State, leg lightpath.Leg) int {
	s := &Stretch{From: leg.From, Fibres: leg.Fibres, Format: leg.Format, Starts: spectrum.NewSet(state.Slots)}
	state.Fit(s.Starts, s.Fibres, leg.Format.Width)
	start, chosen := judge.Choose(s, lowest{s})
	if !chosen {
		return -1
	}
	return start
}

func TestNoiseKeepsANewSignalAwayFromOneThatHasLittleRoom(t *testing.T) {
	tables, state := star(100)
	settings := noise.Settings{SpanKm: 80, LossDbPerKm: 0.2, DispersionPsPerNmKm: 16.7, GammaPerWKm: 1.3, NoiseFigureDb: 5}
	bandwidths := noise.NewBandwidths(noise.New(settings, 1250).On(tables.Network), 100, 12.5)
	signal := &noise.Signal{Bandwidth: bandwidths.Bandwidth(25), Slots: 2}
	legs := across(&paths.Format{Width: 2, Signal: signal}, 0, 0)
	n := NewNoise(tables.Graph, state, bandwidths, false)
	signal.Limit = n.On(&legs[0], 0) * 101 / 100
	signal.SetUpLimit = signal.Limit

	lightpath.ChangeSlots(state, legs, 1)
	n.Hold(Use{Legs: legs})
	if start := firstAllowed(n, state, legs[0]); start <= 2 {
		t.Errorf("beside it, the first start is %d", start)
	}
	n.Release(Use{Legs: legs})
	if start := firstAllowed(n, state, legs[0]); start != 2 {
		t.Errorf("once it is dark, the first start is %d", start)
	}
}

func TestTranspondersAreCountedAtTheEndsAndRegenerationsOnlyInTheBill(t *testing.T) {
	tables, _ := star(8)
	format := &paths.Format{Width: 2, Reach: tables.Reach(500_000), Transponder: paths.Transponder{Kbps: 100, Cost: 3}}
	transponders := NewTransponders(tables.Graph, TransponderRules{PerNode: 1})
	use := Use{Legs: across(format, 0, 0, 1)}
	transponders.Hold(use)
	if transponders.Bill != (Bill{Lightpaths: 2, Cost: 6, CapacityKbps: 100}) {
		t.Errorf("the bill is %+v", transponders.Bill)
	}
	if transponders.Has(1, 1) || transponders.Has(2, 1) || !transponders.Has(0, 1) {
		t.Errorf("in use: %v", transponders.Used)
	}
	transponders.Release(use)
	if transponders.Bill != (Bill{}) || slices.Max(transponders.Used) != 0 {
		t.Errorf("afterwards: %+v", transponders)
	}
}

func TestASharedSlotIsFreedWhenItsLastBackupLeaves(t *testing.T) {
	_, state := star(8)
	departures := NewDepartures(state, true)
	longer := Use{Legs: across(narrow, 0, 5), Protects: across(narrow, 0, 0), Until: 9}
	departures.Hold(longer)
	departures.Hold(Use{Legs: across(narrow, 1, 5), Protects: across(narrow, 0, 1), Until: 4})
	if got := departures.Times.Row(5)[:3]; !slices.Equal(got, []float64{9, 9, 4}) {
		t.Errorf("got %v", got)
	}
	departures.Release(longer)
	if got := departures.Times.Row(5)[1]; got != 4 {
		t.Errorf("after the longer was released early, the shared slot is freed at %g", got)
	}
}
