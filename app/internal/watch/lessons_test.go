package watch

import (
	"fmt"
	"strings"
	"testing"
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

// facts is all that the engine has put on a page.
func facts(scene *Scene) string {
	lanes := scene.Lanes
	var lines []string
	if search := scene.Search; search != nil {
		lanes, lines = []*Lane{search.Lane}, []string{search.Title(), search.Sentence()}
		for _, table := range search.Tables() {
			for _, row := range table.Rows {
				lines = append(lines, strings.Join(row.Cells, " | "))
			}
		}
	}
	for _, lane := range lanes {
		name, story := scene.Labels[lane.Algorithm], lane.Story()
		lines = append(lines, name+" "+story.Verdict+" "+story.Sentence)
		for fibre := range scene.Fibres() {
			lines = append(lines, name+" "+scene.fibreName(fibre)+" "+spectrumText(lane, fibre))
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
	b := &bench{t: t}
	s := lesson.Start(b.platform())
	for turn := range 2 * len(claims) { // there and back
		i := min(turn, 2*len(claims)-1-turn)
		s.TurnTo(lesson.Pages[i])
		if !strings.Contains(lesson.Pages[i].Text, claims[i].says) {
			t.Errorf("page %d no longer says %q", i+1, claims[i].says)
		}
		for _, fact := range claims[i].facts {
			if all := facts(b.scene(s)); !strings.Contains(all, fact) {
				t.Errorf("page %d lacks %q in\n%s", i+1, fact, all)
			}
		}
	}
}

func TestTheSliverLessonIsTrue(t *testing.T) {
	checkLesson(t, "sliver", []claim{
		{"40 slots", []string{"(FF) A–B " + strings.Repeat(".", 40) + "\n"}},
		{"FF gives it 0–3. FS gives it 12–15", []string{"(FF) Accepted It gets slots 0–3 along A → B → C → D", "(FS) Accepted It gets slots 12–15"}},
		{"right beside the first", []string{"(FF) B–C 11112222.", "(FS) B–C ............11112222."}},
		{"a hole of 4 slots", []string{"(FF) B–C ....2222.", "(FS) B–C ................2222.", "gives back slots 12–15"}},
		{"slot 3 is left over", []string{"(FF) C–D 333!2222.", "(FS) C–D 333.............2222."}},
		{"FS fills its hole exactly", []string{"(FF) A–B 333!22224444.", "(FS) A–B 333.........44442222."}},
	})
}

func TestTheSFPSLessonIsTrue(t *testing.T) {
	checkLesson(t, "sfps", []claim{
		{"B–E is nearly full", []string{"B–E 1111112222!!\n", "A–B 333........."}},
		{"keeps both links", []string{"4 slots, with a reach of 1,500 km", "B | Kept", "C | Kept"}},
		{"best estimate, 900", []string{"A → B | 400 | 900 |", "D | Kept", "E | Refused: it needs 4 adjacent slots free all along it, and has at most 2"}},
		{"1,600 against 1,650", []string{"A → C | 500 | 1,600 | 500 | 500\nA → B → D | 800 | 1,650 |", "E | Refused: 1,600 km with no regenerator"}},
		{"That leaves A → B → D", []string{"Next is A → B → D.", "E | Kept"}},
		{"the search stops", []string{"step 5 of 5", "A → B → D → E | 1,650 | 1,650 | 1,650 | 850", "this is the route"}},
		{"first fit takes 3–6", []string{"Assignment", "A–B 3334444.....", "D–E ...4444.....", "regenerated at D"}},
	})
}

func TestTheMSPLessonIsTrue(t *testing.T) {
	checkLesson(t, "msp", []claim{
		{"A–B has only slots 4–7 free, and D–E only 0–3", []string{"MSP A–B 1111....", "SFPS A–B 1111....", "MSP D–E ....3333", "SFPS D–E ....3333"}},
		{"by way of B", []string{"Next is A → B.", "D | Kept: it is within reach, with up to 4", "MSP B–D ........"}},
		{"it drops this one", []string{"Next is A → C.", "D | Dropped: D already has a better path", "MSP A–C ........", "MSP C–D ........"}},
		{"nothing left to try", []string{"step 4 of 4", "A → B → D | 400 |", "E | Refused: it needs 4 adjacent slots"}},
		{"keeps the dearer way to D", []string{"SFPS A–B", "Next is A → C.", "D | Kept: it is within reach, with up to 8", "\nA → B → D → C |"}},
		{"SFPS carries it in slots 0–3", []string{"MSP Blocked: a path was missed", "SFPS Accepted It gets slots 0–3 along A → C → D → E"}},
	})
}
