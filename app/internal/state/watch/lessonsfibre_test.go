package watch

import (
	"strings"
	"testing"

	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

func TestTheGroomingLessonIsTrue(t *testing.T) {
	const alone, groomed = "No grooming ", "Multi-hop grooming "
	checkLesson(t, "grooming", []claim{
		{"only 40 Gb/s", []string{groomed + "Accepted on a new lightpath It lights the new lightpath 1 (now 40 of 100 Gb/s)"}},
		{"80% full", []string{alone + "Lightpaths now: 2, 40% full", groomed + "Lightpaths now: 1, 80% full"}},
		{"B has now used all", []string{"B units 3/3, full: true", "B units 2/3, full: false"}},
		{"can ride a chain", []string{
			groomed + "Accepted on live lightpaths It rides a chain, and is switched electrically at B",
			alone + "draws A new lightpath: ABC",
		}},
		{"blocked with 4 slots free", []string{
			"all 3 transponders are in use at A and B", alone + "fills A–B ############....",
			"it rides the live lightpath 1 (now 100 of 100 Gb/s)",
		}},
		{"stays lit", []string{"Lightpath 1 is empty, so it gives back slots 0–3", "Lightpath 1 stays lit, and now carries 60 of 100"}},
	})
}

func TestTheCrosstalkLessonIsTrue(t *testing.T) {
	checkLesson(t, "crosstalk", []claim{
		{"takes core 0", []string{"slots 0–3 of core 0", "No adjacent core is lit"}},
		{"passes on to core 2", []string{"slots 0–3 of core 2"}},
		{"two lit neighbours and −22.0 dB", []string{"slots 0–3 of core 4", "Its crosstalk is −25.0 dB, and it bears −19.0 dB"}},
		{"three cores free", []string{
			"A–B 1111....222233334444........", "Blocked: too much crosstalk", "in core 0, which would have −25.0 dB",
		}},
		{"accepted in core 0", []string{"Accepted It gets slots 0–3 of core 0"}},
	})
}

func TestTheCoresOfAFibreLineUpAndShowWhoWouldSuffer(t *testing.T) {
	lesson := &Lessons[FindLesson("crosstalk")]
	b := &bench{t: t}
	s := lesson.Start(b.platform())
	s.TurnTo(lesson.Pages[3])
	lane := b.scene(s).Lanes[0]
	shown := s.EachCore(lane, 600, 140)
	harmed := shown.Rows[0].Blocks[0]
	if s.Window.Core() != 1 || harmed.Outline != figure.Affected || harmed.First != s.Window.FirstSlot {
		t.Errorf("core %d is in sight, and core 0 has %+v", s.Window.Core(), harmed)
	}
	if cores := shown.Section.Cores; !cores[0].Affected || cores[0].Use != 1 || cores[1].Use != 0 {
		t.Errorf("the cross-section has %+v", cores)
	}
	s.Pick(shown.SpotAt(figure.Point{X: 300, Y: 15 + 3.5*17}))
	if text := s.ReadOut(); s.Window.Core() != 3 || !strings.Contains(text, "Its crosstalk is −22.0 dB") {
		t.Errorf("in core %d: %s", s.Window.Core(), text)
	}
}

func TestEveryStepCanBeToldAndDrawnWithGroomingCoresAndBands(t *testing.T) {
	s := crowded()
	s.Traffic.Loads = []float64{300}
	s.Traffic.Sizes = []scenario.Size{{Gbps: 10}, {Gbps: 150}, {Gbps: 500}}
	s.Cores = &scenario.Cores{Count: 3, Layout: scenario.RingOfCores, CrosstalkDbPerKm: -52, Neighbours: "actual"}
	s.Bands = []scenario.Band{{Name: "C", Slots: 7}, {Name: "L", Slots: 9, ReachFactor: 0.7}}
	s.Transponders = &scenario.Transponders{PerNode: 30}
	s.Failures = &scenario.Failures{CutsPer1000KmYear: 30, RepairHours: 12, HoldingDays: 30}
	s.Rates[1].Formats[0].CrosstalkDb = new(-22.0)
	s.Algorithms = []scenario.Algorithm{
		{Routing: "sfps", Cost: "lbr", Assignment: "as", Grooming: "multi-hop", Split: 3, Defragment: true},
		{Routing: "ksp", Cost: "km", Assignment: "fs", Grooming: "direct", Split: 2, Protection: "dedicated"},
	}
	b, session := start(t, s)
	session.Compare(0, 1)
	verdicts := map[string]bool{}
	for step := 1; step < 400; step += 3 {
		session.GoToRequest(step)
		session.OpenSearch(step % 2)
		scene := b.scene(session)
		for _, stage := range []int{0, scene.Search.Stages() - 1} {
			session.TurnSearchTo(stage)
			if told := facts(session, scene); strings.Contains(told, "%!") {
				t.Fatal(told)
			}
			session.Strip(scene.Search.Lane, 600, 140)
		}
		for _, lane := range scene.Lanes {
			verdicts[lane.Story().Verdict] = true
			session.EachCore(lane, 600, 140).Raster(1, nil)
			if lane.Request.Why == nil && len(lane.RiderTable().Rows) == 0 {
				t.Fatalf("request %d rides nothing", step)
			}
		}
	}
	for _, want := range []string{"on a live lightpath", "on new lightpaths", "on live lightpaths"} {
		if !verdicts["Accepted "+want] {
			t.Errorf("none was accepted %s: %v", want, verdicts)
		}
	}
}

func TestRidersAndCrosstalkReachThePage(t *testing.T) {
	sent := sim.Lightpath{
		Number: 4, Path: []int{0, 1}, Fibres: []int{0}, Crosstalk: 0.001, Riders: []sim.Rider{{Request: -2, Gbps: 2.5}},
	}
	got, err := protocol.PackLightpaths([]sim.Lightpath{sent, sent}).Unpack()
	if err != nil || got[1].Riders[0] != sent.Riders[0] || got[1].Crosstalk != 0.001 || got[1].Number != 4 {
		t.Errorf("got %+v, %v", got, err)
	}
}
