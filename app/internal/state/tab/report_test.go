package tab

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"eonlab/app/internal/state/reports"
	"eonlab/app/internal/storage/store"
	"eonlab/engine/scenario"
)

const task = "One fibre has 40 slots.\n1. Work out the Erlang B blocking at 6 Erlang.\n2. Why does random fit block more?"

func (t *testTab) report() reports.Report {
	return t.Reports.For(t.Draft.Scenario.Title, t.Draft.Scenario.Notes)
}

// openTask follows a link to a small scenario with these notes.
func (t *testTab) openTask(title, notes string) *testTab {
	s := small()
	s.Title, s.Notes, s.Run.Seed = title, notes, int64(len(notes))
	link, _ := s.Link()
	t.Uploads.OpenLink(link[1:])
	t.settle()
	return t
}

func (t *testTab) answer(question, text string) { t.Reports.Answer(t.report(), question).Type(text) }

func (t *testTab) addFigure(question, title string) {
	t.Reports.TakeInHand(t.report(), question)
	t.Reports.Add(t.report(), store.Figure{Title: title})
	t.settle()
}

// outline words a report's sections that are not empty, as "1:answer[figure|caption]".
func (t *testTab) outline(r reports.Report) string {
	t.Reports.Document(r)
	t.settle()
	var parts []string
	for _, section := range t.Reports.Document(r).Sections {
		text := section.Number + ":" + section.Answer
		for _, figure := range section.Figures {
			text += "[" + strings.TrimSuffix(figure.Content.Title+"|"+figure.Caption, "|") + "]"
		}
		if !section.IsEmpty() {
			parts = append(parts, text)
		}
	}
	return strings.Join(parts, " ")
}

func (t *testTab) wantReport(want string) {
	t.t.Helper()
	if got := t.outline(t.report()); got != want {
		t.t.Errorf("the report is %q, and should be %q", got, want)
	}
}

func (t *testTab) reloaded() *testTab {
	t.close()
	next := t.open()
	next.settle()
	return next
}

func (t *testTab) undoRemoval() {
	t.t.Helper()
	for _, n := range t.Notices.List() {
		if n.Action == "Undo" {
			t.Notices.Dismiss(n.Topic)
			n.Act()
			t.settle()
			return
		}
	}
	t.t.Fatal("no Undo is offered")
}

func (t *testTab) exportAll() (file []byte) {
	t.Library.Export(func(files [][]byte) { file = files[0] })
	t.settle()
	return file
}

func TestAKeyInAnOlderTabErasesNothing(t *testing.T) {
	older := newBrowser(t).open().openTask("Lab", task)
	older.answer("1", "It is")
	newer := older.open()
	field := older.Reports.Answer(older.report(), "1")
	newer.answer("1", "It is 4.31%")
	newer.answer("2", "Gaps.")
	newer.addFigure("2", "theirs")

	field.Type("!It is")     // before it has heard of them
	older.Reports.Follow("") // and after, but before it is drawn again
	field.Type("!!It is")
	older.addFigure("2", "ours")
	older.reloaded().wantReport("1:!!It is 4.31% 2:Gaps.[theirs][ours]")
}

func TestACorrectedTaskKeepsItsAnswers(t *testing.T) {
	tab := newBrowser(t).open().openTask("Lab", task)
	tab.answer("2", "Gaps.")
	tab.addFigure("1", "chart")
	for at := range task {
		for _, notes := range []string{task[:at] + task[at+1:], task[:at] + "x" + task[at:]} {
			if got := tab.outline(tab.Reports.For("Lab", notes)); !strings.Contains(got, "Gaps.") || !strings.Contains(got, "[chart]") {
				t.Fatalf("under %q the report is %q", notes, got)
			}
		}
	}
	tab.openTask("Another", "Plan all pairs of NSFNET.\n1. How many slots does Shortest need?").wantReport("")
	tab.openTask("Lab", strings.Replace(task, "40 slots", "80 slots", 1)).wantReport("1:[chart] 2:Gaps.")
	if !tab.report().Reworded {
		t.Error("nothing says that the answers are to another wording")
	}
	tab.Reports.Separate(tab.report())
	tab.answer("2", "Wider gaps.")
	tab = tab.reloaded()
	tab.wantReport("2:Wider gaps.")
	tab.openTask("Lab", task).wantReport("1:[chart] 2:Gaps.")
}

func TestFiguresAreCaptionedMovedAndRemovedWithUndo(t *testing.T) {
	for _, notes := range []string{task, ""} {
		tab := newBrowser(t).open().openTask("Lab", notes)
		book, r := tab.Reports, tab.report()
		for _, title := range []string{"a", "b", "c"} {
			tab.addFigure("", title)
		}
		place := func(i int) store.Place { return book.Outline(r).Figures()[i].Place }
		book.Caption(r, place(0)).Type("first")
		book.Shift(r, place(0), -1)
		book.Shift(r, place(0), 1)
		book.Shift(r, place(2), -1)
		tab.wantReport(":[b][c][a|first]")
		book.Remove(r, book.Outline(r).Figures()[2])
		book.Remove(r, book.Outline(r).Figures()[0])
		tab.wantReport(":[c]")
		tab.undoRemoval()
		tab.undoRemoval()
		book.MoveTo(r, place(1), "2") // which stays in sight where there is no such question
		tab.answer("", "notes")
		book.Delete(r)
		tab.settle()
		tab.wantReport("")
		tab.undoRemoval()
		tab.reloaded().wantReport("2:[c] :notes[b][a|first]")
	}
}

func TestAReportOutlastsAFullStorage(t *testing.T) {
	tab := newBrowser(t).open().openTask("Lab", task)
	tab.full = errors.New("full")
	tab.answer("1", "kept")
	tab.addFigure("1", "chart")
	tab.Reports.Refresh()
	tab.wantReport("1:kept[chart]")
	if tab.Reports.SaveFailure() == nil || !strings.Contains(string(tab.exportAll()), "chart") {
		t.Error("the failure is not told, or the figure is not exported")
	}
	tab.full = nil
	tab.recovered()
	tab.settle()
	if err := tab.Reports.SaveFailure(); err != nil {
		t.Errorf("it still says: %v", err)
	}
	tab.reloaded().wantReport("1:kept[chart]")
}

func TestAnImportJoinsReportsAndLosesNothing(t *testing.T) {
	home, lab := newBrowser(t).open().openTask("Lab", task), newBrowser(t).open().openTask("Lab", task)
	home.Reports.Name().Type("Student A")
	home.answer("1", "4")
	home.addFigure("1", "home")
	fresh := newBrowser(t).open()
	fresh.wantImport(home.exportAll(), "added 1 report")
	fresh.openTask("Lab", task).wantReport("1:4[home]")

	lab.answer("1", "14")
	lab.answer("2", "Gaps.")
	lab.addFigure("2", "lab")
	const joined = "1:4\n\n[From an imported copy:]\n14[home] 2:Gaps.[lab]"
	home.wantImport(lab.exportAll(), "added 1 report")
	home.wantImport(lab.exportAll(), "nothing added")
	home.wantImport(home.exportAll(), "nothing added")
	home = home.reloaded()
	home.wantReport(joined)
	fresh.wantImport(home.exportAll(), "added 1 report")
	fresh.wantReport(joined)

	lab.Reports.Name().Type("Student B")
	lab.wantImport(home.exportAll(), "added 1 report")
	lab.wantReport("1:14 2:Gaps.[lab]")
	if list := lab.Reports.List(); len(list) != 2 || list[1].Author != "Student A" || lab.outline(list[1]) != joined {
		t.Errorf("another student's report is not kept apart: %+v", list)
	}
}

func TestExportAllHoldsDraftsDemandsAndEntrants(t *testing.T) {
	const demands = "from,to,gbps\n1,2,100\n"
	from, to := openSmall(t), openSmall(t)
	retitle := func(tab *testTab, title string) {
		tab.Draft.Open(small(), "")
		tab.Draft.Edit(func(s *scenario.Scenario) { s.Title = title }, "title")
	}
	retitle(from, "never run")
	from.Plans.Form.Type(demands)
	from.Board.TakeIn([]scenario.Algorithm{{Name: "Mine", Assignment: "-start"}})
	file := from.exportAll()

	to.wantImport(file, "added 1 draft of settings (under Earlier…), 1 list of demands (in Plan) and 1 algorithm")
	to.wantImport(file, "nothing added")
	to = to.reloaded()
	if earlier := to.Draft.Earlier(); len(earlier) != 1 || earlier[0].Title != "never run" {
		t.Errorf("the earlier drafts are %+v", earlier)
	}
	if own := to.Board.Own(); len(own) != 1 || own[0].Assignment != "-start" || to.Plans.Form.Earlier[0].Text != demands {
		t.Errorf("the entrants are %+v, and the demands %+v", own, to.Plans.Form.Earlier)
	}

	crowded := openSmall(t)
	for i := range 40 {
		retitle(crowded, fmt.Sprint("own ", i))
	}
	before := crowded.Draft.Earlier()
	crowded.wantImport(file, "There is no room under Earlier… for 1 draft")
	if !slices.Equal(before, crowded.Draft.Earlier()) {
		t.Error("an import pushed out the student's own drafts")
	}
}

func TestANewLabStartsAfresh(t *testing.T) {
	tab, resets := newBrowser(t).open().openTask("Lab", task), 0
	tab.NewTask = func() { resets++ }
	tab.RunDraft()
	tab.Plans.Form.Edit(func(form *store.PlanForm) { form.PairGbps = "40" })
	tab.settle()
	if tab.openTask("Lab", task+"!"); tab.OnShow() == nil || resets > 0 || tab.Plans.Form.PairGbps != "40" {
		t.Error("a corrected task starts afresh")
	}
	tab.openTask("Another", "Plan all pairs of NSFNET.")
	if tab.OnShow() != nil || tab.reloaded().OnShow() != nil || resets != 1 || tab.Plans.Form.PairGbps != "100" {
		t.Errorf("another task shows the last one's run, measure or demands (%d resets)", resets)
	}
}

func TestAReleasesAnswersOpenWhole(t *testing.T) {
	forEachRelease(t, func(t *testing.T, r released) {
		tab := r.open(t)
		file, title, notes := tab.exportAll(), tab.Draft.Scenario.Title, tab.Draft.Scenario.Notes
		tab.wantReport(":" + r.Answers)
		tab.openTask("Renamed", notes+"!").wantReport(":" + r.Answers)

		// The lab may be reworded before the student next opens it.
		r.open(t).openTask(title, "All new words.").wantReport(":" + r.Answers)
		importer := openSmall(t)
		importer.wantImport(file, "1 report")
		importer.openTask(title, notes).wantReport(":" + r.Answers)
	})
}
