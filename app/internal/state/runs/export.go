package runs

import (
	"fmt"

	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/storage/archive"
	"eonlab/app/internal/storage/store"
	"eonlab/internal/wording"
)

// Export hands save the file of every run and plan in the list and of the student's other belongings, or several files
// if one would be too large to import.
func (l *Library) Export(save func(files [][]byte)) {
	if l.Busy != "" {
		return
	}
	l.Busy = "Exporting…"
	e := &export{Library: l}
	l.RefreshThen(func() {
		e.lostRuns, e.lostPlans = l.Unreadable, l.UnreadablePlans
		inTurn(l.Entries, e.addRun, func() {
			inTurn(l.Plans, e.addPlan, func() {
				l.others.Gather(func(others archive.Belongings, unreadable int) {
					e.lostOthers = unreadable + e.writer.AddBelongings(others)
					files := e.writer.Files()
					l.Busy = ""
					save(files)
					l.notices.Notify(e.notice(others, len(files)))
				})
			})
		})
	})
}

// export counts what has been written, and what could not be.
type export struct {
	*Library
	writer                          archive.Writer
	writtenRuns, writtenPlans       int
	lostRuns, lostPlans, lostOthers int
}

func (e *export) addRun(entry Listed, next func()) {
	add := func(run store.Run, err error) {
		if err == nil && entry.Failure == nil {
			e.writer.Add(run)
			e.writtenRuns++
		} else {
			e.lostRuns++
		}
		next()
	}
	if entry.Unsaved {
		r := e.runs.open[entry.ID]
		add(store.Run{Header: r.Header, Results: r.Results}, nil)
		return
	}
	e.env.Store.Load(entry.ID, add)
}

func (e *export) addPlan(header store.PlanHeader, next func()) {
	e.env.Store.LoadPlan(header.ID, func(p store.Plan, err error) {
		if err == nil && e.writer.AddPlan(p) {
			e.writtenPlans++
		} else {
			e.lostPlans++
		}
		next()
	})
}

func (e *export) notice(others archive.Belongings, files int) notice.Notice {
	message := notice.Notice{Topic: libraryTopic, Brief: true, Text: "Exported " + countKinds(e.writtenRuns, e.writtenPlans) + "."}
	switch {
	case files == 0:
		message.Text = "There is nothing to export yet."
	case e.writtenRuns+e.writtenPlans == 0:
		message.Text = "Exported " + wording.List(countBelongings(others)) + "."
	case others.Count() > 0:
		message.Text += " The file also holds " + wording.List(countBelongings(others)) + "."
	}
	if files > 1 {
		message.Brief = false
		message.Text += fmt.Sprintf(" They need %d files, since one can hold %d MB: import each of them.", files, archive.MaxBytes>>20)
	}
	warn := func(count int, noun, cause string) {
		if count > 0 {
			message.Brief, message.Tone = false, notice.Warn
			message.Text += " " + wording.Count(count, noun) + cause
		}
	}
	warn(e.lostRuns, "run", " could not be read.")
	warn(e.lostPlans, "plan", " could not be read, or would not fit in a file.")
	warn(e.lostOthers, "part", " of your reports could not be read, or would not fit in a file.")
	return message
}
