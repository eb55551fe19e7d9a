package runs

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/storage/archive"
	"eonlab/app/internal/storage/store"
)

var errElsewhere = errors.New("it is going on in another tab; stop it there first")

// edit reads a run under its lock and hands it to change, which must call done. A run that this tab is working on,
// or could not store, is handed over as the tab has it.
func (l *Library) edit(id, verb string, change func(run store.Run, done func(error))) {
	report := func(err error) {
		if err != nil {
			l.notices.Notify(notice.Notice{Topic: libraryTopic, Tone: notice.Bad, Text: fmt.Sprintf("The run could not be %s: %v.", verb, err)})
		}
		l.Refresh()
	}
	if r := l.runs.open[id]; r != nil && (r.release != nil || r.SaveFailure != nil && !r.Deleted()) {
		change(store.Run{Header: r.Header, Results: r.Results}, report)
		return
	}
	l.env.Locks.Try(id, func(release func(), granted bool) {
		if !granted {
			report(errElsewhere)
			return
		}
		done := func(err error) {
			release()
			report(err)
		}
		l.env.Store.Load(id, func(run store.Run, err error) {
			if err != nil {
				done(err)
				return
			}
			change(run, done)
		})
	})
}

// CheckTitle says what is wrong with a title, or returns nil.
func CheckTitle(title string) error {
	if utf8.RuneCountInString(strings.TrimSpace(title)) > archive.MaxTitleLetters {
		return fmt.Errorf("a name can have at most %d characters", archive.MaxTitleLetters)
	}
	return nil
}

// Rename gives a run a title that has passed CheckTitle.
func (l *Library) Rename(id, title string) {
	l.edit(id, "renamed", func(run store.Run, done func(error)) {
		run.Title = strings.TrimSpace(title)
		if r := l.runs.open[id]; r != nil {
			if r.Title = run.Title; r.SaveFailure != nil && !r.Deleted() {
				done(nil)
				return
			}
		}
		l.env.Store.Save(run.Header, nil, done)
	})
}

// deletion is what it takes to bring a run back. It lasts as long as the tab.
type deletion struct {
	store.Run
	showAgain func(*Run)
}

// Delete removes a run from storage at once, and offers to undo that.
func (l *Library) Delete(id string) {
	l.edit(id, "deleted", func(run store.Run, done func(error)) {
		r := l.runs.open[id]
		if r != nil {
			r.Stop()
		}
		if run.State == store.Running {
			run.State = store.Stopped
		}
		l.env.Store.Delete(id, func(err error) {
			if onlyInMemory := r != nil && r.SaveFailure != nil && l.Failure != nil; err != nil && !onlyInMemory {
				done(err)
				return
			}
			l.deleted = append(l.deleted, deletion{run, l.deleting(id)})
			if r != nil {
				r.SaveFailure = store.ErrMissing
			}
			l.offerUndo()
			done(nil)
		})
	})
}

// RemoveUnreadable deletes the runs that Unreadable counts. There is no undoing it.
func (l *Library) RemoveUnreadable() {
	l.env.Store.DeleteUnreadable(func(err error) {
		if err != nil {
			l.notices.Notify(notice.Notice{Topic: libraryTopic, Tone: notice.Bad, Text: fmt.Sprintf("The runs could not be removed: %v.", err)})
		}
		l.Refresh()
	})
}

func (l *Library) offerUndo() {
	if len(l.deleted) > 0 {
		last := l.deleted[len(l.deleted)-1]
		s, _ := last.Scenario()
		name := nameOf(last.Title, s)
		l.notices.Notify(notice.Notice{Topic: undoTopic, Text: "Deleted “" + name + "”.", Action: "Undo", Act: l.undo})
	}
}

// undo brings back the run that was deleted last, and then offers the one before.
func (l *Library) undo() {
	last := l.deleted[len(l.deleted)-1]
	l.deleted = l.deleted[:len(l.deleted)-1]
	l.offerUndo()
	l.env.Store.Vacant(last.ID, func(vacant bool, err error) {
		if !vacant && err == nil { // an import or another tab has stored it again
			l.Refresh()
			return
		}
		l.env.Store.Save(last.Header, last.Results, func(err error) {
			r := l.runs.open[last.ID]
			if r == nil {
				r = &Run{env: l.env}
			}
			if r.Running() || r.adopt(last.Run) == nil {
				l.runs.open[last.ID], r.SaveFailure = r, err
			}
			last.showAgain(r)
			l.Refresh()
		})
	})
}
