package reports

import (
	"cmp"
	"slices"
	"strings"

	"eonlab/app/internal/storage/store"
)

// Export gives every report that is not empty, each with its author, and counts the figures that could not be read.
func (b *Book) Export(done func(reports []store.Report, unreadable int)) {
	b.Refresh()
	b.figures.readThen(func() {
		places := slices.Clone(b.figures.places)
		b.figures.whole(places, func(figures []store.PlacedFigure) {
			var reports []store.Report
			for _, r := range b.List() {
				r.Author = cmp.Or(r.Author, b.texts.known[nameNote])
				own := slices.DeleteFunc(slices.Clone(figures), func(f store.PlacedFigure) bool { return f.Report != r.ID })
				reports = append(reports, store.Report{ReportHeader: r.ReportHeader, Texts: b.texts.of(r.ID), Figures: own})
			}
			done(reports, len(places)-len(figures))
		})
	})
}

// Import joins a report to that of the same task, and takes nothing away from either. One that bears another name
// than the student's is kept apart. Done is told whether anything was new.
func (b *Book) Import(report store.Report, done func(changed bool, err error)) {
	b.texts.read()
	b.forget()
	b.figures.readThen(func() {
		author, name := strings.TrimSpace(report.Author), strings.TrimSpace(b.texts.known[nameNote])
		base, _, setApart := strings.Cut(report.ID, "-")
		if name == "" && author != "" && !setApart && len(b.List()) == 0 {
			name = author
			b.texts.set(nameNote, author)
		}
		if author == "" || strings.EqualFold(author, name) {
			report.ID, report.Author = base, ""
			if report.Task != "" && !slices.ContainsFunc(b.List(), func(r Report) bool { return r.ID == base }) {
				report.ID = b.idToJoin(report.ReportHeader)
			}
		} else {
			report.ID = base + "-" + idOf(strings.ToLower(author))
		}
		b.takeIn(report, done)
	})
}

// idToJoin finds a report that began under another wording, and has since been written in under the imported one.
func (b *Book) idToJoin(imported store.ReportHeader) string {
	for _, r := range b.List() {
		if r.Author == "" && r.Task == imported.Task {
			return r.ID
		}
	}
	return imported.ID
}

func (b *Book) takeIn(report store.Report, done func(changed bool, err error)) {
	if b.texts.header(report.ID).Task == "" {
		b.keepHeader(Report{ReportHeader: report.ReportHeader})
	}
	changed := false
	for part, text := range report.Texts {
		key := store.TextKey(report.ID, part)
		ours := b.texts.latest(key)
		joined := join(ours, text)
		if part == titlePart {
			joined = joinLine(ours, text)
		}
		if joined != ours {
			changed = true
			b.texts.set(key, joined)
		}
	}
	var figures []store.PlacedFigure
	for _, figure := range report.Figures {
		figure.Report = report.ID
		if !b.figures.has(figure.Place) {
			figures = append(figures, figure)
		}
	}
	b.forget()
	b.figures.put(figures, func(err error) { done(changed || len(figures) > 0, cmp.Or(err, b.texts.failure())) })
}
