// Package reports keeps the reports that a student writes: one for each task, and one for work without a task.
package reports

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"io"
	"maps"
	"slices"
	"strings"

	"eonlab/app/internal/platform/clock"
	"eonlab/app/internal/present/labreport"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/storage/store"
	"eonlab/internal/sorting"
)

// Env is what reports need of their tab.
type Env struct {
	Store   store.Store
	Notes   store.Notes
	Clock   clock.Clock
	Notices *notice.Board
	Changed func()
}

// Book is all the reports of a browser, as one tab knows them.
type Book struct {
	env     Env
	texts   texts
	figures figures
	removed []removal // latest last
	inHand  string    // a report's ID and a question's number, with / between

	headers []store.ReportHeader // nil if they must be read again
	found   struct {
		title, task string
		report      *Report // nil if it must be looked for again
	}
}

// Report names one of a book's, which need not be stored until something is written in it.
type Report struct {
	store.ReportHeader
	// Reworded is set if it was written for another wording of the task.
	Reworded bool
}

// NewBook returns a book whose figures are not read until Refresh.
func NewBook(env Env) *Book {
	b := &Book{env: env, texts: newTexts(env.Notes), inHand: env.Notes.Get(questionNote)}
	b.figures = newFigures(&b.env, b.forget)
	return b
}

// Refresh takes in what other tabs have stored.
func (b *Book) Refresh() {
	b.texts.read()
	b.forget()
	b.figures.read()
	b.env.Changed()
}

// Follow is Refresh, if the note that another tab has set concerns reports.
func (b *Book) Follow(key string) {
	if key == "" || key == figuresNote || isText(key) {
		b.Refresh()
	}
}

func (b *Book) forget() { b.headers, b.found.report = nil, nil }

// SaveFailure is why something would not survive a reload, or nil.
func (b *Book) SaveFailure() error { return cmp.Or(b.texts.failure(), b.figures.failure) }

// SaveAgain writes what storage did not take, now that it works again.
func (b *Book) SaveAgain() {
	b.texts.saveAgain()
	b.figures.saveAgain()
}

// idOf gives a task the same report on every computer, so that an import can join them.
func idOf(task string) string {
	hash := fnv.New64a()
	_, _ = io.WriteString(hash, task) // a hash takes all that it is given
	return fmt.Sprintf("%x", hash.Sum64())
}

// releasedLabs names the tasks of the release that stored answers under idOf, and nothing of their task.
var releasedLabs = map[string]string{
	"384f12ac11c3ede0": "Lab 1: one link",
	"f994612ee11a0ded": "Lab 2: where do the regenerators go?",
	"54b72291843ec928": "Lab 3: beat first fit",
	"84cacdcc269c22a2": "Lab 4: how much reach is enough?",
	"dfc7f51b905e4632": "Lab 5: the best launch power",
	"f355b2e65cda58a2": "Lab 6: surviving a cut",
	"4649879033456db1": "Lab 7: plan in the fewest slots",
}

// known lists every report of which anything is stored, if only a header.
func (b *Book) known() []store.ReportHeader {
	if b.headers != nil {
		return b.headers
	}
	ids := b.texts.reports()
	for _, place := range b.figures.places {
		ids[place.Report] = true
	}
	b.headers = []store.ReportHeader{}
	for _, id := range slices.Sorted(maps.Keys(ids)) {
		header := b.texts.header(id)
		if header.ID != id {
			header = store.ReportHeader{ID: id, Title: cmp.Or(releasedLabs[id], "Answers to an earlier task")}
		}
		b.headers = append(b.headers, header)
	}
	return b.headers
}

// List has the reports that hold an answer or a figure, by title.
func (b *Book) List() (reports []Report) {
	for _, header := range b.known() {
		if len(b.texts.of(header.ID))+len(b.figures.of(header.ID)) > 0 {
			reports = append(reports, Report{ReportHeader: header})
		}
	}
	sorting.StablyBy(reports, func(x, y Report) int { return strings.Compare(b.Title(x), b.Title(y)) })
	return reports
}

// Own is the report for work without a task.
func Own() Report { return Report{ReportHeader: store.ReportHeader{ID: idOf(""), Title: "Report"}} }

// For is the report of a scenario with this title and these notes. The wording need not be quite what it was.
func (b *Book) For(title, task string) Report {
	if strings.TrimSpace(task) == "" {
		return Own()
	}
	if b.found.report == nil || b.found.title != title || b.found.task != task {
		report := b.find(title, task)
		b.found.title, b.found.task, b.found.report = title, task, &report
	}
	return *b.found.report
}

func (b *Book) find(title, task string) Report {
	report := Report{ReportHeader: store.ReportHeader{ID: idOf(task), Title: cmp.Or(title, "Report"), Task: task}}
	i := slices.IndexFunc(b.known(), func(h store.ReportHeader) bool { return h.ID == report.ID })
	if i >= 0 {
		if b.known()[i].Task == "" {
			b.keepHeader(report) // or the first correction of the task would part it from its answers
		}
		return report
	}
	best := -1.0
	for _, other := range b.List() {
		sameLab := other.Task == "" && title != "" && releasedLabs[other.ID] == title
		if other.Author != "" || !sameLab && !labreport.SameTask(other.Task, task) {
			continue
		}
		likeness := labreport.Likeness(other.Task, task)
		if likeness > best {
			best, report.ID, report.Reworded = likeness, other.ID, other.Task != task
		}
	}
	return report
}

// Separate gives a reworded task an empty report of its own. The other stays as it is.
func (b *Book) Separate(r Report) {
	r.ID = idOf(r.Task)
	b.keepHeader(r)
}

func (b *Book) keepHeader(r Report) {
	if b.texts.header(r.ID) != r.ReportHeader {
		b.texts.setHeader(r.ReportHeader)
	}
	b.forget()
}
