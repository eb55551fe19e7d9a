package editor

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"eonlab/app/internal/present/figure"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
)

type document struct {
	plan         Plan
	past, future []Plan
	group        string
}

func (d *document) Plan() Plan { return d.plan }
func (d *document) Undo()      { d.travel(&d.past, &d.future) }
func (d *document) Redo()      { d.travel(&d.future, &d.past) }

func (d *document) travel(from, to *[]Plan) {
	if last := len(*from) - 1; last >= 0 {
		*to = append(*to, d.plan)
		d.plan, *from, d.group = (*from)[last], (*from)[:last], ""
	}
}

func (d *document) Change(next Plan, group string) {
	if group == "" || group != d.group {
		d.past = append(d.past, d.plan)
	}
	d.plan, d.future, d.group = next, nil, group
}

// settings is the default scenario with the plan in it.
func (d *document) settings() *scenario.Scenario {
	s := scenario.Default()
	s.Network, s.Regenerators, s.Traffic.Matrix = d.plan.Source, d.plan.Regenerators, d.plan.Matrix
	return s.Clone()
}

func edit(source scenario.Network) (*Editor, *document) {
	net := (&scenario.Scenario{Network: source}).Topology()
	d := &document{plan: Plan{Source: source, Network: net, Layout: figure.Arrange(net), Origin: net}}
	e := New(d)
	e.Follow(800, 600)
	return e, d
}

// line is a, b, c and d in a row, 100 km apart, without places.
func line() scenario.Network {
	net := &network.Network{Nodes: []network.Node{{ID: "a"}, {ID: "b"}, {ID: "c"}, {ID: "d"}}}
	for i := range 3 {
		net.Links = append(net.Links, network.Link{From: i, To: i + 1, Metres: 100_000})
	}
	return scenario.Network{Custom: net}
}

func spelled(net *network.Network) (links []string) {
	for i, link := range net.Links {
		links = append(links, fmt.Sprint(LinkName(net, i), " ", link.Km()))
	}
	return links
}

func (e *Editor) pixelOf(node int) figure.Point {
	return e.Frame().Pixel(e.document.Plan().Layout.Points[node])
}

func (e *Editor) dragFrom(from, to figure.Point) {
	e.Press(1, from)
	e.Release(1, to)
	e.Follow(800, 600)
}

func (e *Editor) clickAt(at figure.Point) { e.dragFrom(at, at) }

func near(a, b figure.Point) bool { return figure.Distance(a, b) < 1 }

func TestAnyEditsKeepTheScenarioValidAndUndoExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		e, d := edit(rapid.SampledFrom([]scenario.Network{line(), {Builtin: "mesh15"}, {Builtin: "germany50"}}).Draw(t, "network"))
		nodes := d.plan.Network.Nodes
		d.plan.Regenerators.Share = 0.25
		d.plan.Matrix = []scenario.Demand{{From: nodes[0].ID, To: nodes[1].ID, Weight: 1}, {From: nodes[2].ID, To: nodes[3].ID}}
		index := func() int { return rapid.IntRange(0, 5).Draw(t, "index") }
		pixel := func() figure.Point {
			return figure.Point{X: rapid.Float64Range(-1e5, 1e5).Draw(t, "x"), Y: rapid.Float64Range(-1e5, 1e5).Draw(t, "y")}
		}
		edits := []func(){
			func() { e.AddNode(pixel()) },
			func() { _ = e.AddLink(index(), index(), 0) },
			func() { e.Delete(Item{Node, index()}) },
			func() { e.Delete(Item{Link, index()}) },
			func() { e.ToggleRegenerator(index()) },
			func() { _ = e.ScaleLengths(rapid.Float64Range(-1, 5000).Draw(t, "factor")) },
			func() {
				if node := index(); d.plan.Has(Item{Node, node}) {
					e.dragFrom(e.pixelOf(node), pixel())
				}
			},
			func() {
				if node := index(); d.plan.Has(Item{Node, node}) {
					if next, err := d.plan.SetID(node, rapid.StringMatching("[ab12]?").Draw(t, "id")); err == nil {
						d.Change(next, "")
					}
				}
			},
		}
		states := []*scenario.Scenario{d.settings()}
		for range rapid.IntRange(1, 25).Draw(t, "edits") {
			edits[rapid.IntRange(0, len(edits)-1).Draw(t, "edit")]()
			e.Follow(800, 600)
			if len(d.past) == len(states) {
				states = append(states, d.settings())
			}
			if err := d.settings().Validate(); err != nil && len(d.plan.Network.Links) > 0 {
				t.Fatal(err)
			}
			if svg := e.Scene().Map(d.plan).SVG(); strings.Contains(svg, "NaN") || strings.Contains(svg, "Inf") {
				t.Fatal(svg)
			}
		}
		for _, want := range slices.Backward(states) {
			if !reflect.DeepEqual(d.settings(), want) {
				t.Fatalf("undoing gave %s, want %s", d.settings().JSON(), want.JSON())
			}
			e.Undo()
		}
		for _, want := range states[1:] {
			if e.Redo(); !reflect.DeepEqual(d.settings(), want) {
				t.Fatalf("redoing gave %s, want %s", d.settings().JSON(), want.JSON())
			}
		}
	})
}

func TestDeletingANodeTakesWhatNamesIt(t *testing.T) {
	e, d := edit(line())
	d.plan.Regenerators = scenario.Regenerators{Share: 0.5, Nodes: []string{"b"}}
	d.plan.Matrix = []scenario.Demand{{From: "a", To: "b", Weight: 1}, {From: "c", To: "d", Weight: 2}, {From: "a", To: "c"}}
	e.Delete(Item{Node, 1})
	if links := spelled(d.plan.Network); !slices.Equal(links, []string{"c – d 100"}) || len(d.plan.RegeneratorNodes()) > 0 || len(d.plan.Matrix) != 2 {
		t.Errorf("links %q, regenerators %v, matrix %v", links, d.plan.Regenerators, d.plan.Matrix)
	}
	if s := Summarise(d.plan.Network); s.Pieces != 2 || !slices.Equal(s.Apart, []int{0}) {
		t.Errorf("summary %+v", s)
	}
	if e.Delete(Item{Node, 2}); d.plan.Matrix != nil || !strings.Contains(e.Said, "uniform again") {
		t.Errorf("matrix %v, and it said %q", d.plan.Matrix, e.Said)
	}
}

func TestOnlyAChangeToItsNodesOrLinksCopiesABuiltin(t *testing.T) {
	e, d := edit(scenario.Network{Builtin: "usnet"})
	d.plan.Regenerators.Share = 0.25
	e.ToggleRegenerator(6)
	if ids := d.plan.Regenerators.Nodes; d.plan.Source.Custom != nil || !slices.Equal(ids, []string{"6", "9", "11", "16", "17"}) {
		t.Errorf("source %v, regenerators %v", d.plan.Source, ids)
	}
	for range 2 {
		if err := e.ScaleLengths(1.5); err != nil {
			t.Fatal(err)
		}
	}
	if net := d.plan.Source.Custom; net.Name != "USNET (edited)" || Summarise(net).LongestKm != 6300 {
		t.Errorf("%s: %+v", net.Name, Summarise(net))
	}
}

func TestDrawingANetworkFromNothing(t *testing.T) {
	e, d := edit(scenario.Network{Custom: &network.Network{}})
	corners := []figure.Point{{X: 100, Y: 100}, {X: 400, Y: 100}, {X: 400, Y: 500}}
	for _, corner := range corners {
		e.clickAt(corner)
	}
	e.Use(LinkTool)
	e.clickAt(corners[0])
	e.clickAt(corners[1])
	doubled, _ := d.plan.SetLength(0, 600)
	d.Change(doubled, "")
	e.dragFrom(corners[2], corners[0])
	e.dragFrom(corners[0], corners[2])
	if links := spelled(d.plan.Network); !slices.Equal(links, []string{"1 – 2 600", "3 – 1 1000"}) || !e.Refused {
		t.Errorf("links %q, and it said %q", links, e.Said)
	}
	for node, corner := range corners {
		if !near(e.pixelOf(node), corner) {
			t.Errorf("node %d has moved from %v to %v", node, corner, e.pixelOf(node))
		}
	}
	if item := e.At(figure.Point{X: 250, Y: 104}); item != (Item{Link, 0}) {
		t.Errorf("beside the first link is %v", item)
	}
}

func TestMovingANodeLeavesTheRestWhereAReloadFindsThem(t *testing.T) {
	e, d := edit(line())
	want := []figure.Point{e.pixelOf(0), {X: 300, Y: 90}, e.pixelOf(2), e.pixelOf(3)}
	e.dragFrom(e.pixelOf(1), want[1])
	for node, point := range figure.Arrange(d.plan.Network).Points {
		if at := e.Frame().Pixel(point); !near(at, want[node]) {
			t.Errorf("node %d is at %v, want %v", node, at, want[node])
		}
	}
	if !slices.Equal(d.plan.Network.Links, line().Custom.Links) {
		t.Errorf("the links became %v", d.plan.Network.Links)
	}
}

func TestGuessedPlacesAreNotKeptAsLongitudes(t *testing.T) {
	source := line()
	for i, east := range []float64{170, 178, -175} {
		source.Custom.Nodes[i].Place = network.Place{Kind: network.Geographic, X: east, Y: 10}
	}
	e, d := edit(source)
	before := e.pixelOf(2)
	e.Select(Item{Node, 2})
	e.Nudge(-8, 0)
	e.Nudge(-8, 0)
	nodes := d.plan.Network.Nodes
	if nodes[3].Place.Kind != network.Unplaced || nodes[2].Place.X > -175 || !near(e.pixelOf(2), figure.Point{X: before.X - 16, Y: before.Y}) {
		t.Errorf("nodes %v; the nudged one went from %v to %v", nodes, before, e.pixelOf(2))
	}
	if e.Undo(); len(d.past) > 0 {
		t.Error("two nudges were two steps")
	}
}

func TestPanZoomAndPinch(t *testing.T) {
	e, d := edit(scenario.Network{Builtin: "nsfnet"})
	whole, at := e.Frame(), e.pixelOf(3)
	if e.ZoomAt(at, 4); !near(e.pixelOf(3), at) || e.Frame().Scale != 4*whole.Scale {
		t.Errorf("zooming moved %v to %v", at, e.pixelOf(3))
	}
	e.Fit()
	if e.dragFrom(figure.Point{X: 1, Y: 1}, figure.Point{X: 901, Y: 21}); !near(e.pixelOf(3), figure.Point{X: at.X + 900, Y: at.Y + 20}) {
		t.Errorf("panning moved %v to %v", at, e.pixelOf(3))
	}
	if e.Reveal(Item{Node, 3}); !near(e.pixelOf(3), e.middle()) {
		t.Errorf("the node was revealed at %v", e.pixelOf(3))
	}
	e.Press(1, figure.Point{X: 400, Y: 300})
	e.Press(2, figure.Point{X: 500, Y: 300})
	e.Release(2, figure.Point{X: 600, Y: 300})
	e.Release(1, figure.Point{X: 400, Y: 300})
	if e.Frame().Scale != 2*whole.Scale || !near(e.pixelOf(3), e.middle()) || len(d.past) > 0 {
		t.Errorf("after a pinch on a node the scale is %v times the first, and it is at %v", e.Frame().Scale/whole.Scale, e.pixelOf(3))
	}
}

func TestMatchingKeepsTheSelectedRow(t *testing.T) {
	e, _ := edit(line())
	e.Select(Item{Node, 3})
	if nodes, links := e.Matching(Node, " B"), e.Matching(Link, "b"); !slices.Equal(nodes, []int{1, 3}) || !slices.Equal(links, []int{0, 1}) {
		t.Errorf("nodes %v, links %v", nodes, links)
	}
}

func TestTrafficSummaryAndMirror(t *testing.T) {
	net := line().Custom
	matrix := []scenario.Demand{
		{From: "a", To: "b", Weight: 1}, {From: "b", To: "a", Weight: 2}, {From: "c", To: "d", Weight: 5}, {From: "d", To: "c"},
	}
	if got := SummariseTraffic(net, matrix); got.Pairs != 3 || got.AllPairs != 12 || got.OneWay != 1 || got.Busiest[0].Weight != 0.625 {
		t.Errorf("%+v", got)
	}
	if got, want := Mirrored(matrix), slices.Concat(matrix[:3], []scenario.Demand{{From: "d", To: "c", Weight: 5}}); !slices.Equal(got, want) {
		t.Errorf("mirrored: %v", got)
	}
}
