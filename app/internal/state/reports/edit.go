package reports

import (
	"crypto/rand"
	"fmt"
	"slices"
	"strings"

	"eonlab/app/internal/present/labreport"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/storage/store"
)

const (
	// Topic is that of the notices about adding to a report.
	Topic        = "report"
	removedTopic = "removed from report"
	questionNote = "question"
)

// Name is the student's, on all their reports.
func (b *Book) Name() Field { return b.texts.field(nameNote, func() {}) }

// Answer is that to the question with this number, or with none.
func (b *Book) Answer(r Report, question string) Field { return b.field(r, question) }

// Caption is that of a figure.
func (b *Book) Caption(r Report, figure store.Place) Field {
	return b.field(r, captionPrefix+figure.ID)
}

// OwnTitle stands in place of the task's, unless it is empty.
func (b *Book) OwnTitle(r Report) Field { return b.field(r, titlePart) }

func (b *Book) field(r Report, part string) Field {
	return b.texts.field(store.TextKey(r.ID, part), func() { b.keepHeader(r) })
}

// InHand is the position of the section that the student is working on in this tab. At first, that is the first
// question, unless all that they have written is under none.
func (b *Book) InHand(r Report, sections []labreport.Section) int {
	if question, own := strings.CutPrefix(b.inHand, r.ID+"/"); own {
		return max(0, slices.IndexFunc(sections, func(s labreport.Section) bool { return s.Number == question }))
	}
	first := slices.IndexFunc(sections, func(s labreport.Section) bool { return !s.IsEmpty() })
	if first == len(sections)-1 {
		return first
	}
	return 0
}

// TakeInHand chooses the question that new figures go under.
func (b *Book) TakeInHand(r Report, question string) {
	b.inHand = r.ID + "/" + question
	_ = b.env.Notes.Set(questionNote, b.inHand) // it is only a convenience
}

// Add puts a figure at the end of the question in hand, and says where that is.
func (b *Book) Add(r Report, figure store.Figure) (sentence string) {
	sections := b.Outline(r).Sections
	question := sections[b.InHand(r, sections)].Number
	place := store.Place{Report: r.ID, ID: rand.Text(), Question: question, Order: b.nextOrder(r)}
	figure.AddedUnixMs = b.env.Clock.Now().UnixMilli()
	b.keepHeader(r)
	b.figures.put([]store.PlacedFigure{{Place: place, Figure: figure}}, func(err error) {
		if err != nil {
			b.warn(fmt.Sprintf("The figure is in the report, but will not survive a reload: %v. Save the report before you leave.", err))
		}
	})

	figures := b.Outline(r).Figures()
	at := slices.IndexFunc(figures, func(f labreport.Figure) bool { return f.Place == place })
	sentence = fmt.Sprintf("Added to the report as figure %d", figures[at].Number)
	if question != "" {
		sentence += ", under question " + question
	}
	return sentence + "."
}

// nextOrder goes by the clock too, for the figures of another tab that this one has not heard of yet.
func (b *Book) nextOrder(r Report) int64 {
	order := b.env.Clock.Now().UnixMicro()
	for _, place := range b.figures.of(r.ID) {
		order = max(order, place.Order+1)
	}
	return order
}

func (b *Book) warn(text string) {
	b.env.Notices.Notify(notice.Notice{Topic: Topic, Tone: notice.Warn, Text: text})
}

func (b *Book) edited(verb string) func(error) {
	return func(err error) {
		if err != nil {
			b.warn(fmt.Sprintf("That could not be %s in the browser’s storage: %v.", verb, err))
			b.figures.read()
		}
	}
}

// MoveTo puts a figure at the end of a question.
func (b *Book) MoveTo(r Report, figure store.Place, question string) {
	figure.Question, figure.Order = question, b.nextOrder(r)
	b.figures.move([]store.Place{figure}, b.edited("moved"))
}

// Shift moves a figure one place earlier (-1) or later (1) within its question, if there is such a place.
func (b *Book) Shift(r Report, figure store.Place, by int) {
	places := slices.DeleteFunc(b.figures.of(r.ID), func(place store.Place) bool { return place.Question != figure.Question })
	from := slices.Index(places, figure)
	to := from + by
	if from >= 0 && to >= 0 && to < len(places) {
		places[from], places[to] = places[to], places[from]
		for i := range places { // all of them, since two tabs or an import may have given two the same order
			places[i].Order = int64(i)
		}
		b.figures.move(places, b.edited("moved"))
	}
}

// removal is what it takes to bring back a figure or a report. It lasts as long as the tab.
type removal struct {
	store.Report
	sentence string
}

// Remove takes a figure out, with its caption, and offers to undo that.
func (b *Book) Remove(r Report, figure labreport.Figure) {
	caption := map[string]string{captionPrefix + figure.ID: figure.Caption}
	b.remove(r, []store.Place{figure.Place}, caption, fmt.Sprintf("Removed figure %d.", figure.Number))
}

// Delete empties a report, and offers to undo that.
func (b *Book) Delete(r Report) {
	b.Refresh()
	b.figures.readThen(func() {
		b.remove(r, b.figures.of(r.ID), b.texts.of(r.ID), "Deleted the answers and figures of “"+b.Title(r)+"”.")
	})
}

func (b *Book) remove(r Report, places []store.Place, texts map[string]string, sentence string) {
	b.figures.whole(places, func(figures []store.PlacedFigure) {
		b.removed = append(b.removed, removal{store.Report{ReportHeader: r.ReportHeader, Texts: texts, Figures: figures}, sentence})
		for part := range texts {
			b.texts.set(store.TextKey(r.ID, part), "")
		}
		b.figures.remove(places, b.edited("removed"))
		b.offerUndo()
	})
}

// offerUndo offers what was removed last, and then what was removed before.
func (b *Book) offerUndo() {
	last := len(b.removed) - 1
	if last >= 0 {
		b.env.Notices.Notify(notice.Notice{Topic: removedTopic, Text: b.removed[last].sentence, Action: "Undo", Act: func() {
			report := b.removed[last].Report
			b.removed = b.removed[:last]
			b.takeIn(report, func(bool, error) {})
			b.offerUndo()
		}})
	}
}
