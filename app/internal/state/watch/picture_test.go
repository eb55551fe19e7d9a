package watch

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

func namesSlot(sentence string, slot int) bool {
	return regexp.MustCompile(fmt.Sprintf(`slots? %d\b`, slot)).MatchString(sentence)
}

func TestEveryAlgorithmsSearchEndsInItsDecision(t *testing.T) {
	setting := crowded()
	setting.Fibres = scenario.PerDirectionFibres
	setting.Traffic.Loads = []float64{150}
	setting.Algorithms = []scenario.Algorithm{
		{Routing: "sfps", Cost: scenario.CostExamples()[0].Key, Assignment: scenario.BlockExamples()[0].Key},
	}
	for _, routing := range scenario.Routings() {
		algorithm := scenario.Algorithm{Routing: routing.Key}
		if usesCost, _, _ := algorithm.Uses(); usesCost {
			algorithm.Cost, algorithm.Assignment = "km", "ff"
		}
		setting.Algorithms = append(setting.Algorithms, algorithm)
	}
	for _, rule := range scenario.Assignments()[1:] {
		setting.Algorithms = append(setting.Algorithms,
			scenario.Algorithm{Routing: "sfps", Cost: "lbr", Assignment: rule.Key})
	}
	b, s := start(t, setting)
	m := figure.Map{Network: s.Network, Layout: figure.Arrange(s.Network)}
	for algorithm, label := range s.Labels {
		s.Compare(algorithm, none)
		s.GoToRequest(400)
		s.OpenSearch(0)
		for _, move := range []func(){func() {}, func() { s.Find(protocol.AnyBlocks) }, func() { s.Step(1) }} {
			move()
			search := b.scene(s).Search
			lane := search.Lane
			for stage := range search.Stages() {
				s.TurnSearchTo(stage)
				strip := s.Strip(lane, 600, 160)
				strip.Raster(1, nil)
				overlay, _ := s.Overlay(lane)
				overlay.Layers(m.Plot())
				said := search.Sentence()
				if !strings.HasSuffix(said, ".") ||
					search.step() != nil && len(search.Tables()) == 0 && search.step().Taken.Fate != "arrived" {
					t.Fatalf("%s, stage %d: %q with %d tables", label, stage, said, len(search.Tables()))
				}
				if step := search.step(); step != nil &&
					!reflect.DeepEqual(lane.commonFree(step.Taken.Fibres), step.Taken.Free) && !lane.Pooled {
					t.Fatalf("%s: the strip has %v free, and the search %v",
						label, lane.commonFree(step.Taken.Fibres), step.Taken.Free)
				}
			}
			r := lane.Request
			if r.Why == nil && !lane.Pooled && !namesSlot(search.Sentence(), r.FirstSlot) ||
				lane.Story().Verdict == "" || (r.Why != nil) != strings.Contains(search.Sentence(), "blocked") {
				t.Errorf("%s: %q, but %+v", label, search.Sentence(), lane.Story())
			}
		}
	}
}

func TestTheGridsSliversAreThoseThatSFRCounts(t *testing.T) {
	b, s := start(t, crowded())
	s.Use(protocol.HandOnly)
	b.settle()
	sum := 0
	for i := range 120 {
		sum += s.Scene.Lanes[0].SliverSlots()
		err := s.Act(sim.Action{From: i % 15, To: (i%15 + 1 + i%7) % 15, Gbps: []float64{40, 100, 400}[i%3]})
		if err != nil {
			t.Fatal(err)
		}
		b.settle()
	}
	got := float64(sum) / float64(120*s.Fibres()*s.Slots())
	want := s.Scene.Lanes[0].Counted.SFR
	if got != want || sum == 0 {
		t.Errorf("the grid has %g in slivers, and the engine %g", got, want)
	}
}

func TestPointingLightsUpTheMapAndBothGrids(t *testing.T) {
	b := &bench{t: t}
	lesson := &Lessons[FindLesson("sliver")]
	s := lesson.Start(b.platform())
	s.TurnTo(lesson.Pages[4])
	lanes := b.scene(s).Lanes
	grid := s.Spectrum(lanes[0], 476, 77) // slots of 10 pixels from 72, and rows of 20 from 15
	s.Pointer.Hovered = grid.SpotAt(figure.Point{X: 125, Y: 40})
	got := s.ReadOut()
	if got != "Fibre B–C: request 2, 100 Gb/s, holds slots 4–7 along A → B → C → D." {
		t.Errorf("got %q", got)
	}
	for i, first := range []int{4, 16} {
		overlay, _ := s.Overlay(lanes[i])
		row := s.Spectrum(lanes[i], 476, 77).Rows[0]
		at := slices.IndexFunc(row.Blocks, func(b figure.GridBlock) bool { return b.Outline == figure.Pointed })
		lit := overlay.Strokes[0]
		if lit.Pen != figure.LitPen || len(lit.Nodes) != 4 || at < 0 || row.Blocks[at].First != first {
			t.Errorf("lane %d: %+v and %+v", i, lit, row)
		}
	}
	s.Pointer.Hovered = s.LinkSpot(0, 2)
	rows := s.Spectrum(lanes[0], 476, 77).Rows
	if rows[1].Lit || !rows[2].Lit ||
		!strings.Contains(s.ReadOut(), "33 free slots, at most 32 adjacent, 1 in slivers") {
		t.Errorf("got %q", s.ReadOut())
	}
	s.MovePick(lanes[0], 0, 1)
	s.MovePick(lanes[0], 0, 1)
	if !strings.HasPrefix(s.ReadOut(), "Fibre A–B: a sliver at slot 3") {
		t.Errorf("the keys led to %q", s.ReadOut())
	}
}

func TestALargeSettingIsShownInParts(t *testing.T) {
	setting := crowded()
	setting.Network.Builtin = "coronet75"
	setting.Fibres = scenario.PerDirectionFibres
	setting.Spectrum.Slots = scenario.MaxSlots
	setting.Rates = nil
	setting.Elastic = &scenario.Elastic{MinGbps: 1, MaxGbps: 1000, Modulations: []scenario.Modulation{{BitsPerHz: 2}}}
	setting.Algorithms[0].Assignment = "lf"
	_, s := start(t, setting)
	if len(s.Legend) != len(figure.RampPaints) || s.Legend[0].Text != "1–166 Gb/s" {
		t.Errorf("the legend is %+v", s.Legend)
	}
	lane := s.Scene.Lanes[0]
	var names []string
	for len(names) < s.Fibres() {
		for _, row := range s.Spectrum(lane, 800, 300).Rows {
			names = append(names, row.Name)
		}
		s.Window.TurnPage(s.Fibres(), true)
	}
	slices.Sort(names)
	if len(names) != 198 || len(slices.Compact(names)) != 198 {
		t.Errorf("the pages have %d fibres", len(names))
	}
	for range 20 {
		s.Zoom(true)
	}
	w, r := s.Window, lane.Request
	if w.Slots != 32 || w.FirstSlot+w.Slots <= r.FirstSlot || w.FirstSlot+w.Slots > scenario.MaxSlots {
		t.Errorf("zoomed to %+v, for a block at %d", w, r.FirstSlot)
	}
}
