package watch

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/subjecttest"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// subjects has crowded scenarios that between them meet every cause of blocking that has a picture.
func subjects(t *testing.T) (scenarios []*scenario.Scenario) {
	const (
		signal   = `"rates": [{"gbps": 100, "formats": [{"name": "A", "widthGHz": 25, "snrDb": 17}, {"name": "B", "widthGHz": 45, "snrDb": 14}]}], "signal": `
		failures = `"failures": {"cutsPer1000KmYear": 20, "repairHours": 60}, `
	)
	for _, subject := range [][2]string{
		{signal + `{"neighbours": "actual", "launchDbm": 2}, `, `{}`},
		{
			signal + `{}, "regenerators": {"count": 5, "convert": true, "units": 4}, ` + failures,
			`{"protection": "restore", "routing": "msp"}`,
		},
		{failures, `{"protection": "shared", "assignment": "as"}`},
		{`"fibres": "` + scenario.PerDirectionFibres + `", `, `{"protection": "dedicated", "assignment": "pool"}`},
		{`"regenerators": {"count": 5, "units": 3}, `, `{"defragment": true}`},
		{
			`"regenerators": {"share": 1, "convert": true}, `,
			`{"repack": true, "routing": "ksp", "protection": "shared"}`,
		},
		{`"transponders": {"perNode": 4}, `, `{"grooming": "multi-hop"}`},
		{
			`"rates": [{"gbps": 100, "formats": [{"name": "A", "widthGHz": 75, "reachKm": 9000, "crosstalkDb": -19}]}], ` +
				`"cores": {"count": 3, "layout": "ring", "crosstalkDbPerKm": -50, "neighbours": "actual"}, `,
			`{}`,
		},
	} {
		const form = `{"network": "mesh15", %s"spectrum": {"slots": 24}, "algorithms": [%s], ` +
			`"traffic": {"loads": [40]}, "run": {"requests": 200}}`
		s, err := scenario.Parse(fmt.Appendf(nil, form, subject[0], subject[1]))
		if err != nil {
			t.Fatal(subject, err)
		}
		scenarios = append(scenarios, s)
	}
	return scenarios
}

// checkPieces holds a lane's pieces to a count of each slot's holders.
func checkPieces(t *testing.T, l *Lane) (shared int) {
	for fibre := range l.scene.Fibres() {
		at := 0
		for p := range l.pieces(fibre, 0) {
			if p.First == at+1 && scenario.RangeOf(l.scene.Scenario.Ranges(), p.First).First == p.First {
				at++ // the gap between two ranges is in no piece
			}
			for ; at < p.First+p.Count; at++ {
				holders, carrying := 0, false
				for _, path := range l.Lightpaths {
					if slices.Contains(path.Fibres, fibre) && path.FirstSlot <= at && at < endSlot(&path) {
						holders++
						carrying = carrying || path.Carrying
					}
				}
				if at < p.First || (p.path == nil) != (holders == 0) ||
					holders > 0 && (len(p.sharers) != holders-1 || (fillOf(p.path) == figure.Solid) != carrying) {
					t.Fatalf("fibre %d, slot %d has %d holders, but is in %+v", fibre, at, holders, p)
				}
			}
			shared += len(p.sharers)
		}
		if at != l.scene.Slots() {
			t.Fatalf("fibre %d ends at slot %d", fibre, at)
		}
	}
	return shared
}

// draw makes all that the view would, and returns its words.
func draw(s *Session, m figure.Map) string {
	l := s.Scene.Lanes[0]
	overlay, _ := s.Overlay(l)
	m.Frame = m.Around(s.MapNodes())
	below, above := overlay.Layers(m.Plot())
	strip := s.Strip(l, 300, 160)
	strip.Raster(1, nil)
	words := fmt.Sprint(l.Story(), l.Readings(), l.SiteTable(), s.ReadOut(), strip.Caption, below, above, strip.Marks())
	if s.Scenario.Signal != nil {
		if signal := s.Signal(l); len(signal.Hops) > 0 {
			signal.Width, signal.Height = 260, 110
			words += signal.SVG()
		}
	}
	if search := s.Scene.Search; search != nil {
		words += fmt.Sprint(search.Title(), search.Sentence(), search.Tables())
	}
	return words
}

func TestEverySubjectAndCauseIsDrawnAndTold(t *testing.T) {
	causes, shared := map[sim.Cause]bool{}, 0
	// both links are bridges, and one is too long
	spur := line(8, []float64{300, 1600}, shortestFirstFit("", scenario.DedicatedProtection))
	spur.Traffic.Loads = []float64{5}
	for _, setting := range append(subjects(t), spur) {
		b, s := start(t, setting)
		s.GoToRequest(100)
		m := figure.Map{Network: s.Network, Layout: figure.Arrange(s.Network)}
		check := func() {
			words := draw(s, m)
			if strings.Contains(words, "%!") || strings.Contains(words, "NaN") || strings.Contains(words, "slots -") {
				t.Fatalf("at step %d: %s", s.Scene.Step, words)
			}
		}
		s.OpenSearch(0)
		for turn := range 30 {
			s.Step(1)
			if turn%2 == 1 {
				s.Find(protocol.AnyBlocks)
			}
			b.settle()
			byHand := map[int]sim.Action{
				0: {To: len(s.Network.Nodes) - 1, Gbps: 100}, 9: s.CutOrRepair(0), 19: s.CutOrRepair(0),
				24: {Release: s.Scene.Served - 1},
			}
			if action, acts := byHand[turn]; acts && s.Act(action) != nil {
				t.Fatal("refused", action)
			}
			l := b.scene(s).Lanes[0]
			for stage := 0; s.Scene.Search != nil &&
				stage < s.Scene.Search.Stages(); stage = max(stage+1, min(4*stage, s.Scene.Search.routingStages())) {
				s.TurnSearchTo(stage)
				check()
			}
			s.MovePick(l, 0, 1)
			check()
			s.Pick(nil)
			shared += checkPieces(t, l)
			if l.Request != nil && l.Request.Why != nil {
				causes[l.Request.Why.Cause] = true
				if strings.HasSuffix(l.Story().Verdict, ": ") {
					t.Errorf("the cause %v has no title", l.Request.Why.Cause)
				}
			}
		}
	}
	causes[sim.Undecided] = true
	if len(causes) != len(causeLooks) || shared == 0 {
		t.Errorf("it met only the causes %v, and %d shared blocks", causes, shared)
	}
}

// Package subjecttest holds every pair to the engine. Drawing takes longer, so here each subject meets about two others.
func TestSubjectsAreDrawnTogether(t *testing.T) {
	all, err := subjecttest.Subjects()
	if err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(1, 1))
	for _, subject := range all {
		other := all[random.IntN(len(all))]
		setting := subjecttest.Together(subject, other)
		if setting == nil || len(setting.Check()) > 0 {
			setting = subjecttest.Together(subject, subject)
		}
		b, s := start(t, setting)
		m := figure.Map{Network: s.Network, Layout: figure.Arrange(s.Network)}
		s.GoToRequest(8)
		s.OpenSearch(0)
		for range 3 {
			s.Find(protocol.AnyBlocks)
			b.settle()
			s.MovePick(b.scene(s).Lanes[0], 0, 1)
			words := draw(s, m)
			if strings.Contains(words, "%!") || strings.Contains(words, "NaN") || strings.Contains(words, "slots -") {
				t.Fatalf("%v with %v, at step %d: %s", subject, other, s.Scene.Step, words)
			}
			s.Step(1)
			b.settle()
			draw(s, m)
		}
	}
}

func TestThePageGetsTheEnginesLightpaths(t *testing.T) {
	for _, setting := range subjects(t)[1:4] {
		b, s := start(t, setting)
		s.GoToRequest(200)
		s.Find(protocol.LinkIsCut)
		model, _ := sim.Prepare(setting)
		player, _ := model.Watch(sim.Job{LoadErlang: 40}, nil)
		if err := player.Seek(b.scene(s).Step); err != nil {
			t.Fatal(err)
		}
		got := s.Scene.Lanes[0]
		want := player.Frame()
		if len(want.Lightpaths) == 0 || fmt.Sprintf("%.3f", gsnrs(got.Lightpaths)) != fmt.Sprintf("%.3f",
			gsnrs(want.Lightpaths)) || !reflect.DeepEqual(got.Lightpaths, want.Lightpaths) {
			t.Errorf("got %+v, want %+v", got.Lightpaths, want.Lightpaths)
		}
		cuts := setting.Failures != nil
		if cuts != strings.Contains(got.Story().Aside, "was cut") || cuts != (s.Note == "") {
			t.Errorf("the next cut is at %+v, with the note %q", got.Story(), s.Note)
		}
	}
}

// gsnrs takes out the figures that are rounded on the way.
func gsnrs(paths []sim.Lightpath) (dbs []float64) {
	for i := range paths {
		dbs = append(append(dbs, paths[i].GsnrDb...), paths[i].ThresholdDb)
		paths[i].GsnrDb, paths[i].ThresholdDb = nil, 0
	}
	return dbs
}

func TestTwoQuickClicksCutALinkAndRepairIt(t *testing.T) {
	b, s := start(t, crowded())
	s.GoToRequest(100)
	b.settle()
	for range 3 {
		if err := s.Act(s.CutOrRepair(4)); err != nil {
			t.Fatal(err)
		}
	}
	want := []sim.Action{
		{After: 100, Cut: true, Link: 4}, {After: 100, Repair: true, Link: 4}, {After: 100, Cut: true, Link: 4},
	}
	l := b.scene(s).Lanes[0]
	if !slices.Equal(s.Choice.Actions, want) || !slices.Equal(l.Down, []int{4}) || !s.CutOrRepair(4).Repair ||
		!s.CutOrRepair(5).Cut {
		t.Errorf("it did %+v, and links %v are down", s.Choice.Actions, l.Down)
	}
}

func TestNextMoveStopsWhereConnectionsMovedAndOutlinesThem(t *testing.T) {
	b, s := start(t, subjects(t)[4])
	s.Find(protocol.AnyMoves)
	l := b.scene(s).Lanes[0]
	outlined := map[int]bool{}
	for _, row := range s.Spectrum(l, 800, 600).Rows {
		for _, block := range row.Blocks {
			if block.Outline == figure.Affected {
				outlined[block.Number] = true
			}
		}
	}
	moved := l.moved()
	if len(moved) == 0 || len(outlined) != len(moved) || !outlined[moved[0]] ||
		!strings.HasPrefix(l.Story().Verdict, "Accepted after") {
		t.Errorf("%v moved, %v are outlined, and it says %+v", moved, outlined, l.Story())
	}
}

func TestALargeMapZoomsToTheRequestAndKeepsItInSight(t *testing.T) {
	setting := crowded()
	setting.Network.Builtin = "coronet75"
	b, s := start(t, setting)
	m := figure.Map{Network: s.Network, Layout: figure.Arrange(s.Network), Width: 450, Height: 330}
	zoomed := 0
	for range 30 {
		s.Step(1)
		r := b.scene(s).Lanes[0].Request
		frame := m.Around(s.MapNodes())
		if frame == (figure.Frame{}) {
			continue
		}
		zoomed++
		for _, node := range append(r.Path, r.From, r.To) {
			at := frame.Pixel(m.Layout.Points[node])
			if at.X < 0 || at.X > m.Width || at.Y < 0 || at.Y > m.Height || frame.Scale <= m.Fit().Scale {
				t.Fatalf("request %d: node %d is at %v", r.Number, node, at)
			}
		}
	}
	s.WholeMap = true
	if zoomed == 0 || s.MapNodes() != nil {
		t.Errorf("it zoomed %d times, and on the whole map to %v", zoomed, s.MapNodes())
	}
}
