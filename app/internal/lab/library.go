package lab

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"unicode/utf8"

	"eonlab/app/internal/archive"
	"eonlab/app/internal/store"
	"eonlab/engine/scenario"
)

const (
	libraryTopic = "library"
	undoTopic    = "deleted"
)

// Library is the list of stored runs. Its fields are for reading.
type Library struct {
	Entries []Listed // newest first
	Loaded  bool
	// Unreadable counts the runs whose header is damaged or of a later release. They are left as they are.
	Unreadable int
	// Failure is why storage could not be read, or nil.
	Failure error
	// Busy says what is being imported or exported, or is empty.
	Busy string

	lab     *Lab
	polling Timer
	deleted []deletion // latest last
}

// Listed is a run in the list.
type Listed struct {
	store.Header
	// Scenario is nil if Failure says why it cannot be read.
	Scenario *scenario.Scenario
	Failure  error
	// NotKept is set for a run that this tab holds and storage does not, or not wholly.
	NotKept bool
	// Changes says how it differs from the nearest run of the same name.
	Changes  string
	compared [2]*scenario.Scenario
}

// Name is the run's title, or words that stand for one.
func Name(header store.Header) string { return cmp.Or(header.Title, "Untitled run") }

// Follow keeps the list up to date with what other tabs do, until Unfollow.
func (b *Library) Follow() {
	b.Refresh()
	b.polling.Once(b.lab.clock, followInterval, b.Follow)
}

// Unfollow ends Follow.
func (b *Library) Unfollow() { b.polling.Stop() }

// Refresh reads the list again, and brings the runs that this tab has open into line with it.
func (b *Library) Refresh() { b.refresh(func() {}) }

func (b *Library) refresh(then func()) {
	b.lab.Store.List(func(headers []store.Header, unreadable int, err error) {
		if err == nil {
			b.reconcile(headers)
		}
		entries := b.entriesOf(headers)
		same := func(x, y Listed) bool { return x.NotKept == y.NotKept && reflect.DeepEqual(x.Header, y.Header) }
		if !b.Loaded || unreadable != b.Unreadable || (err == nil) != (b.Failure == nil) || !slices.EqualFunc(entries, b.Entries, same) {
			b.Entries, b.Loaded, b.Unreadable, b.Failure = entries, true, unreadable, err
			b.lab.Changed()
		}
		then()
	})
}

func (b *Library) reconcile(headers []store.Header) {
	stored := map[string]store.Header{}
	for _, header := range headers {
		if stored[header.ID] = header; header.State == store.Running && b.lab.runs[header.ID] == nil {
			b.lab.OpenRun(header.ID, func(*Run, error) {}) // to show its progress, and take over if its tab closes
		}
	}
	for id, r := range b.lab.runs {
		switch header, found := stored[id]; {
		case r.Running() || r.NotKept != nil && !r.Deleted():
		case !found && r.NotKept == nil:
			r.NotKept = store.ErrMissing
			b.lab.Changed()
		case found && (r.Deleted() || header.Title != r.Title || !bytes.Equal(header.Settings, r.Settings) || header.State != r.storedState):
			r.reload()
		}
	}
}

func (b *Library) entriesOf(headers []store.Header) (entries []Listed) {
	for _, r := range b.lab.runs {
		if r.NotKept != nil && !r.Deleted() {
			entries = append(entries, Listed{Header: r.Header, Scenario: r.Scenario, NotKept: true})
			headers = slices.DeleteFunc(headers, func(h store.Header) bool { return h.ID == r.ID })
		}
	}
	before := map[string]Listed{}
	for _, entry := range b.Entries {
		before[entry.ID] = entry
	}
	for _, header := range headers {
		entry, known := before[header.ID]
		if !known || !bytes.Equal(entry.Settings, header.Settings) {
			entry.Scenario, entry.Failure = header.Scenario()
		}
		entry.Header, entry.NotKept = header, false
		entries = append(entries, entry)
	}
	slices.SortFunc(entries, func(x, y Listed) int {
		return cmp.Or(cmp.Compare(y.CreatedUnixMs, x.CreatedUnixMs), cmp.Compare(x.ID, y.ID))
	})
	noteChanges(entries)
	return entries
}

// noteChanges tells apart runs of one name. Each is set against the one before it, and the first against the second.
func noteChanges(entries []Listed) {
	namesakes := map[string][]*Listed{}
	for i := range entries {
		if entry := &entries[i]; entry.Scenario != nil {
			namesakes[Name(entry.Header)] = append(namesakes[Name(entry.Header)], entry)
		}
	}
	for _, runs := range namesakes {
		for i, run := range runs {
			other := runs[max(i-1, 0)]
			if i+1 < len(runs) {
				other = runs[i+1]
			}
			if pair := [2]*scenario.Scenario{run.Scenario, other.Scenario}; pair != run.compared {
				run.compared, run.Changes = pair, Differences(run.Scenario, other.Scenario)
			}
		}
	}
}

// Opened is the run with this ID if the tab has it open, and else nil.
func (l *Lab) Opened(id string) *Run { return l.runs[id] }

var errElsewhere = errors.New("it is going on in another tab; stop it there first")

// edit reads a run under its lock and hands it to change, which must call done. A run that this tab is working on,
// or could not store, is handed over as the tab has it.
func (b *Library) edit(id, verb string, change func(run store.Run, done func(error))) {
	report := func(err error) {
		if err != nil {
			b.lab.Notify(Notice{Topic: libraryTopic, Tone: Bad, Text: fmt.Sprintf("The run could not be %s: %v.", verb, err)})
		}
		b.Refresh()
	}
	if r := b.lab.runs[id]; r != nil && (r.release != nil || r.NotKept != nil && !r.Deleted()) {
		change(store.Run{Header: r.Header, Results: r.Results}, report)
		return
	}
	b.lab.locks.Try(id, func(release func(), granted bool) {
		if !granted {
			report(errElsewhere)
			return
		}
		done := func(err error) {
			release()
			report(err)
		}
		b.lab.Store.Load(id, func(run store.Run, err error) {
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
func (b *Library) Rename(id, title string) {
	b.edit(id, "renamed", func(run store.Run, done func(error)) {
		run.Title = strings.TrimSpace(title)
		if r := b.lab.runs[id]; r != nil {
			if r.Title = run.Title; r.NotKept != nil && !r.Deleted() {
				done(nil)
				return
			}
		}
		b.lab.Store.Save(run.Header, nil, done)
	})
}

// deletion is what it takes to bring a run back. It lasts as long as the tab.
type deletion struct {
	store.Run
	wasCurrent bool
}

// Delete removes a run from storage at once, and offers to undo that.
func (b *Library) Delete(id string) {
	l := b.lab
	b.edit(id, "deleted", func(run store.Run, done func(error)) {
		r := l.runs[id]
		if r != nil {
			r.Stop()
		}
		if run.State == store.Running {
			run.State = store.Stopped
		}
		l.Store.Delete(id, func(err error) {
			if onlyInMemory := r != nil && r.NotKept != nil && b.Failure != nil; err != nil && !onlyInMemory {
				done(err)
				return
			}
			b.deleted = append(b.deleted, deletion{run, r != nil && l.Current == r})
			if r != nil {
				r.NotKept = store.ErrMissing
			}
			if l.currentID == id {
				l.Current, l.currentID = nil, ""
				l.saveDesk()
			}
			b.offerUndo()
			done(nil)
		})
	})
}

// RemoveUnreadable deletes the runs that Unreadable counts. There is no undoing it.
func (b *Library) RemoveUnreadable() {
	b.lab.Store.DeleteUnreadable(func(err error) {
		if err != nil {
			b.lab.Notify(Notice{Topic: libraryTopic, Tone: Bad, Text: fmt.Sprintf("The runs could not be removed: %v.", err)})
		}
		b.Refresh()
	})
}

func (b *Library) offerUndo() {
	if len(b.deleted) > 0 {
		name := Name(b.deleted[len(b.deleted)-1].Header)
		b.lab.Notify(Notice{Topic: undoTopic, Text: "Deleted “" + name + "”.", Action: "Undo", Act: b.undo})
	}
}

// undo brings back the run that was deleted last, and then offers the one before.
func (b *Library) undo() {
	l, last := b.lab, b.deleted[len(b.deleted)-1]
	b.deleted = b.deleted[:len(b.deleted)-1]
	b.offerUndo()
	l.Store.Vacant(last.ID, func(vacant bool, err error) {
		if !vacant && err == nil { // an import or another tab has stored it again
			b.Refresh()
			return
		}
		l.Store.Save(last.Header, last.Results, func(err error) {
			r := l.runs[last.ID]
			if r == nil {
				r = &Run{lab: l}
			}
			if r.Running() || r.adopt(last.Run) == nil {
				l.runs[last.ID], r.NotKept = r, err
			}
			if last.wasCurrent && l.Current == nil {
				l.Show(r)
			}
			b.Refresh()
		})
	})
}
