package watch

import (
	"fmt"
	"strings"
	"testing"

	"eonlab/app/internal/present/figure"
	"eonlab/engine/network"
)

// spectrumText is a fibre with a character per slot: its request, "!" in a sliver, or "." if free.
func spectrumText(l *Lane, fibre int) string {
	var text strings.Builder
	for p := range l.pieces(fibre, l.unplaced()) {
		mark := "."
		if p.path != nil {
			mark = fmt.Sprint(-p.path.Request)
		} else if l.isSliver(p) {
			mark = "!"
		}
		text.WriteString(strings.Repeat(mark, p.Count))
	}
	return text.String()
}

// fillsText is a fibre with a character per slot: "#" for traffic, "o" for a dedicated backup, "_" for a broken path,
// and for shared backups, how many hold it.
func fillsText(l *Lane, fibre int) string {
	var text strings.Builder
	for p := range l.pieces(fibre, l.unplaced()) {
		mark := "."
		if p.path != nil {
			mark = map[figure.Fill]string{
				figure.Solid: "#", figure.Hollow: "o", figure.Sunken: "_",
				figure.Chequered: fmt.Sprint(1 + len(p.sharers)),
			}[l.blockOf(p).Fill]
		}
		text.WriteString(strings.Repeat(mark, p.Count))
	}
	return text.String()
}

// facts is all that the engine has put on a page.
func facts(s *Session, scene *Scene) string {
	lanes := scene.Lanes
	var lines []string
	if search := scene.Search; search != nil {
		lanes = []*Lane{search.Lane}
		lines = []string{search.Title(), search.Sentence()}
		for _, table := range search.Tables() {
			for _, row := range table.Rows {
				lines = append(lines, strings.Join(row.Cells, " | "))
			}
		}
	}
	for _, lane := range lanes {
		name := scene.Labels[lane.Algorithm]
		story := lane.Story()
		lines = append(lines, name+" "+story.Verdict+" "+story.Sentence, name+" "+story.Aside)
		for fibre := range scene.Fibres() {
			lines = append(lines, name+" "+scene.fibreName(fibre)+" "+spectrumText(lane, fibre))
			lines = append(lines, name+" fills "+scene.fibreName(fibre)+" "+fillsText(lane, fibre))
		}
		overlay, _ := s.Overlay(lane)
		for _, stroke := range overlay.Strokes {
			lines = append(lines, name+" draws "+stroke.Means+": "+scene.nodeNames(stroke.Nodes, ""))
		}
		for _, note := range overlay.Notes {
			lines = append(lines, fmt.Sprintf("%s units %s, full: %v",
				scene.nodeName(note.Node), note.Text, note.Alarm))
		}
		for _, reading := range lane.Readings() {
			lines = append(lines, name+" "+reading.Name+": "+reading.Value)
		}
		if scene.Scenario.Signal != nil {
			lines = append(lines, s.Signal(lane).Label)
		}
	}
	return strings.Join(lines, "\n") + "\n"
}

// claim is some words of a page, and the facts that bear them out.
type claim struct {
	says  string
	facts []string
}

func checkLesson(t *testing.T, name string, claims []claim) {
	lesson := &Lessons[FindLesson(name)]
	if len(claims) != len(lesson.Pages) {
		t.Fatalf("%d claims for %d pages", len(claims), len(lesson.Pages))
	}
	if err := lesson.scenario().Validate(); err != nil {
		t.Fatal(err)
	}
	b := &bench{t: t}
	s := lesson.Start(b.platform())
	for turn := range 2 * len(claims) { // there and back
		i := min(turn, 2*len(claims)-1-turn)
		s.TurnTo(lesson.Pages[i])
		if !strings.Contains(lesson.Pages[i].Text, claims[i].says) {
			t.Errorf("page %d no longer says %q", i+1, claims[i].says)
		}
		for _, fact := range claims[i].facts {
			if all := facts(s, b.scene(s)); !strings.Contains(all, fact) {
				t.Errorf("page %d lacks %q in\n%s", i+1, fact, all)
			}
		}
	}
}

func TestTheSliverLessonIsTrue(t *testing.T) {
	checkLesson(t, "sliver", []claim{
		{"40 slots", []string{"(FF) A–B " + strings.Repeat(".", 40) + "\n"}},
		{
			"FF gives it 0–3. FS gives it 12–15",
			[]string{"(FF) Accepted It gets slots 0–3 along A → B → C → D", "(FS) Accepted It gets slots 12–15"},
		},
		{"right beside the first", []string{"(FF) B–C 11112222.", "(FS) B–C ............11112222."}},
		{
			"a hole of 4 slots",
			[]string{"(FF) B–C ....2222.", "(FS) B–C ................2222.", "gives back slots 12–15"},
		},
		{"slot 3 is left over", []string{"(FF) C–D 333!2222.", "(FS) C–D 333.............2222."}},
		{"FS fills its hole exactly", []string{"(FF) A–B 333!22224444.", "(FS) A–B 333.........44442222."}},
	})
}

func TestTheSFPSLessonIsTrue(t *testing.T) {
	checkLesson(t, "sfps", []claim{
		{"B–E is nearly full", []string{"B–E 1111112222!!\n", "A–B 333........."}},
		{"keeps both links", []string{"4 slots, with a reach of 1,500 km", "B | Kept", "C | Kept"}},
		{
			"best estimate, 900",
			[]string{
				"A → B | 400 | 900 |", "D | Kept",
				"E | Refused: it needs 4 adjacent slots free all along it, and has at most 2",
			},
		},
		{
			"1,600 against 1,650",
			[]string{
				"A → C | 500 | 1,600 | 500 | 500\nA → B → D | 800 | 1,650 |",
				"E | Refused: 1,600 km with no regenerator",
			},
		},
		{"That leaves A → B → D", []string{"Next is A → B → D.", "E | Kept"}},
		{
			"the search stops",
			[]string{"step 5 of 5", "A → B → D → E | 1,650 | 1,650 | 1,650 | 850", "this is the route"},
		},
		{"first fit takes 3–6", []string{"Assignment", "A–B 3334444.....", "D–E ...4444.....", "regenerated at D"}},
	})
}

func TestTheMSPLessonIsTrue(t *testing.T) {
	checkLesson(t, "msp", []claim{
		{
			"A–B has only slots 4–7 free, and D–E only 0–3",
			[]string{"MSP A–B 1111....", "SFPS A–B 1111....", "MSP D–E ....3333", "SFPS D–E ....3333"},
		},
		{"by way of B", []string{"Next is A → B.", "D | Kept: it is within reach, with up to 4", "MSP B–D ........"}},
		{
			"it drops this one",
			[]string{
				"Next is A → C.", "D | Dropped: D already has a better path", "MSP A–C ........", "MSP C–D ........",
			},
		},
		{"nothing left to try", []string{"step 4 of 4", "A → B → D | 400 |", "E | Refused: it needs 4 adjacent slots"}},
		{
			"keeps the dearer way to D",
			[]string{"SFPS A–B", "Next is A → C.", "D | Kept: it is within reach, with up to 8", "\nA → B → D → C |"},
		},
		{
			"SFPS carries it in slots 0–3",
			[]string{"MSP Blocked: a path was missed", "SFPS Accepted It gets slots 0–3 along A → C → D → E"},
		},
	})
}

func TestTheDefragmentLessonIsTrue(t *testing.T) {
	checkLesson(t, "defragment", []claim{
		{
			"not the same 4",
			[]string{
				"moves A–B 1111....", "moves B–C ....3333", "Defragmenting A–B 1111....", "Defragmenting B–C ....3333",
			},
		},
		{"gives it slots 0–3, and moves request 1 from there to 4–7", []string{
			"moves Blocked: fragmentation", "Accepted after 1 move It gets slots 0–3",
			"request 1 moved from slots 0–3 to slots 4–7", "Defragmenting A–B 44441111", "draws Moved: AB",
		}},
	})
}

func TestTheSignalLessonIsTrue(t *testing.T) {
	checkLesson(t, "signal", []claim{
		{
			"21.1 dB. That is just enough for 64-QAM, which needs 21.0 dB with its margin, and only 2 slots",
			[]string{"slots 0–1 along A → B (960 km, format 64-QAM)", "At B: 21.1 dB, and it needs 21.0 dB"},
		},
		{"15.7 dB at D. It has to use 16-QAM, which needs only 15.2 dB but takes 3 slots", []string{
			"slots 0–2 along B → C → D → E (4,160 km, format 16-QAM), and is regenerated at D",
			"At D: 15.7 dB, and it needs 15.2 dB. At E: 19.2 dB",
		}},
		{"would fall below 15.2 dB", []string{"Blocked: out of reach", "At D: 14.4 dB, and it needs 15.2 dB"}},
		{"request 1 would drop below its 21.0 dB", []string{
			"Blocked: too much noise", "A–B 11...",
			"request 1, which would suffer. At B: 21.1 dB, and it needs 21.0 dB. At B it would fall to 20.",
			"draws Would suffer: AB",
		}},
	})
}

func TestTheConversionLessonIsTrue(t *testing.T) {
	checkLesson(t, "conversion", []claim{
		{
			"B–C has slots 0–3 free, and the links on either side have 4–7",
			[]string{"A–B 1111....", "B–C ....3333", "C–D 4444...."},
		},
		{"it is blocked", []string{"Blocked: fragmentation The 2 links of A → B → C each have 4 or more"}},
		{
			"0–3, and then 4–7",
			[]string{
				"It gets slots 0–3 along B → C, then slots 4–7 along C → D", "regenerated at C", "B–C 66663333",
				"C–D 44446666",
			},
		},
	})
}

func TestTheUnitsLessonIsTrue(t *testing.T) {
	checkLesson(t, "units", []claim{
		{"A to C is 2,000", []string{"(2,000 km), and is regenerated at B", "B units 1/2, full: false"}},
		{"B is now full", []string{"B units 2/2, full: true"}},
		{"only 1,400 km", []string{"along A → B → D (1,400 km).", "B units 2/2"}},
		{
			"7 adjacent slots free and needs only 3",
			[]string{"Blocked: no regenerator free", "A–B 111222333.......\n", "B–C 111222.........."},
		},
		{"gives back its unit", []string{"A–B ...222", "B units 1/2"}},
		{"B is full again", []string{"Accepted It gets slots 0–2 along A → B → C", "B units 2/2, full: true"}},
	})
}

func TestTheTrapLessonIsTrue(t *testing.T) {
	checkLesson(t, "trap", []claim{
		{"the shortest path, A → B → C → D", []string{"No protection draws Its path: ABCD"}},
		{"works on A → C → D, and keeps A → B → D", []string{"(1+1) draws Its path: ACD", "(1+1) draws Backup: ABD"}},
		{"16 slots in all, and the other 12", []string{
			"(1+1) fills A–B oooo....", "(1+1) fills A–C ####....", "(1+1) Slots now: 8 working, 8 backup",
			"No protection Accepted It gets slots 0–3 along A → B → C → D",
		}},
		{"C–D is cut", []string{
			"No protection 1 dark The link C–D was cut, which hit 1 connection: it went dark.",
			"No protection fills A–B ____", "No protection draws Dark: AB",
			"(1+1) All carry on The link C–D was cut, which hit 1 connection: it moved to its backup.",
			"(1+1) fills A–B ####", "(1+1) draws Hit: AC", "(1+1) draws On its backup: BD",
		}},
		{
			"B–D is cut", []string{
				"(1+1) 1 dark The link B–D was cut", "(1+1) Connections dark now: 1 of 1", "(1+1) draws Hit: BD",
				"draws Cut: CD", "draws Cut: BD",
			},
		},
		{
			"both are back",
			[]string{
				"No protection Connections dark now: 0 of 1", "No protection fills C–D ####", "(1+1) fills C–D ####",
				"it went back to its working path",
			},
		},
	})
	// Without the shortest path's links, A and D are apart.
	var rest []network.Link
	for _, link := range trapLesson.scenario().Topology().Links {
		if link.To != link.From+1 {
			rest = append(rest, link)
		}
	}
	if len(rest) != 2 || rest[0] != link(nodeA, nodeC, 500) || rest[1] != link(nodeB, nodeD, 600) {
		t.Errorf("the shortest path leaves %v", rest)
	}
}

func TestTheSharingLessonIsTrue(t *testing.T) {
	checkLesson(t, "sharing", []claim{
		{
			"as many slots",
			[]string{
				"(1+1) draws Backup: ACDB", "Shared protection draws Backup: ACDB",
				"(1+1) Slots now: 4 working, 12 backup", "Shared protection Slots now: 4 working, 12 backup",
			},
		},
		{
			"uses the same 4 again",
			[]string{
				"(1+1) fills C–D oooooooo", "Shared protection fills C–D ....2222",
				"shares slots with 1 other backup", "Shared protection Slots now: 8 working, 20 backup",
			},
		},
		{
			"slots 0–3 free on C–D",
			[]string{
				"(1+1) Blocked: no backup", "Shared protection fills C–D 11112222",
				"Its backup has slots 0–3 along A → C → D → B.",
			},
		},
		{
			"now drawn solid",
			[]string{
				"(1+1) All carry on", "(1+1) fills C–D ####oooo", "hit 2 connections: both moved to their backups",
				"Shared protection fills C–D ########",
			},
		},
		{
			"request 1 is using their slots on C–D",
			[]string{
				"(1+1) All carry on The link E–F", "Shared protection 1 dark The link E–F",
				"Shared protection C–D 33331111",
			},
		},
	})
}
