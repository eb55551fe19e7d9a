package runs

import (
	"bytes"
	"cmp"
	"reflect"
	"slices"

	"eonlab/app/internal/platform/clock"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/worker/pool"
	"eonlab/engine/scenario"
	"eonlab/internal/sorting"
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
	// Plans and UnreadablePlans are the same for plans.
	Plans           []store.PlanHeader
	UnreadablePlans int
	// Failure is why storage could not be read, or nil.
	Failure error
	// Evictable is set if the browser may delete the runs without asking.
	Evictable bool
	// Busy says what is being imported or exported, or is empty.
	Busy string

	runs     *Manager
	env      *Env
	notices  *notice.Board
	files    *pool.Pool
	deleting Deleting
	others   Belongings
	polling  clock.Timer
	deleted  []deletion // latest last

	deletedPlans []store.Plan
}

// Deleting is told that a run has been deleted. What it returns is called if that is undone.
type Deleting func(id string) (undone func(*Run))

// NewLibrary returns a list that has not been read yet. Files are the workers that read an import.
func NewLibrary(runs *Manager, notices *notice.Board, files *pool.Pool, deleting Deleting, others Belongings) *Library {
	return &Library{runs: runs, env: &runs.env, notices: notices, files: files, deleting: deleting, others: others}
}

// Listed is a run in the list.
type Listed struct {
	store.Header
	Name string // its title, or words that say what sets it apart
	// Scenario is nil if Failure says why it cannot be read.
	Scenario *scenario.Scenario
	Failure  error
	// Unsaved is set for a run that this tab holds and storage does not, or not wholly.
	Unsaved bool
	// Changes says how it differs from the nearest run of the same name.
	Changes  string
	compared [2]*scenario.Scenario
}

// nameOf is a run's title, or words that stand for one. The scenario is nil if it cannot be read.
func nameOf(title string, s *scenario.Scenario) string {
	if s == nil {
		return cmp.Or(title, "Untitled run")
	}
	return report.Name(title, s)
}

// Follow keeps the list up to date with what other tabs do, until Unfollow.
func (l *Library) Follow() {
	l.Refresh()
	l.polling.Once(l.env.Clock, followInterval, l.Follow)
}

// Unfollow ends Follow.
func (l *Library) Unfollow() { l.polling.Stop() }

// Refresh reads the list again, and brings the runs that this tab has open into line with it.
func (l *Library) Refresh() { l.RefreshThen(func() {}) }

// RefreshThen is Refresh, and calls then when it is done.
func (l *Library) RefreshThen(then func()) {
	l.env.Store.List(func(headers []store.Header, unreadable int, err error) {
		if err == nil {
			l.reconcile(headers)
		}
		if len(headers) > 0 {
			l.checkPersistence()
		}
		entries := l.entriesOf(headers)
		same := func(x, y Listed) bool { return x.Unsaved == y.Unsaved && reflect.DeepEqual(x.Header, y.Header) }
		if !l.Loaded || unreadable != l.Unreadable || (err == nil) != (l.Failure == nil) || !slices.EqualFunc(entries, l.Entries, same) {
			l.Entries, l.Loaded, l.Unreadable, l.Failure = entries, true, unreadable, err
			l.env.Changed()
		}
		l.refreshPlans(then)
	})
}

func (l *Library) reconcile(headers []store.Header) {
	stored := map[string]store.Header{}
	for _, header := range headers {
		if stored[header.ID] = header; header.State == store.Running && l.runs.open[header.ID] == nil {
			l.runs.Open(header.ID, func(*Run, error) {}) // to show its progress, and take over if its tab closes
		}
	}
	for id, r := range l.runs.open {
		switch header, found := stored[id]; {
		case r.Running() || r.SaveFailure != nil && !r.Deleted():
		case !found && r.SaveFailure == nil:
			r.SaveFailure = store.ErrMissing
			l.env.Changed()
		case found && (r.Deleted() || header.Title != r.Title || !bytes.Equal(header.Settings, r.Settings) || header.State != r.storedState):
			r.reload()
		}
	}
}

func (l *Library) entriesOf(headers []store.Header) (entries []Listed) {
	for _, r := range l.runs.open {
		if r.SaveFailure != nil && !r.Deleted() {
			entries = append(entries, Listed{Header: r.Header, Name: r.Name(), Scenario: r.Scenario, Unsaved: true})
			headers = slices.DeleteFunc(headers, func(h store.Header) bool { return h.ID == r.ID })
		}
	}
	before := map[string]Listed{}
	for _, entry := range l.Entries {
		before[entry.ID] = entry
	}
	for _, header := range headers {
		entry, known := before[header.ID]
		if !known || !bytes.Equal(entry.Settings, header.Settings) || entry.Title != header.Title {
			entry.Scenario, entry.Failure = header.Scenario()
			entry.Name = nameOf(header.Title, entry.Scenario)
		}
		entry.Header, entry.Unsaved = header, false
		entries = append(entries, entry)
	}
	sorting.By(entries, func(x, y Listed) int {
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
			namesakes[entry.Name] = append(namesakes[entry.Name], entry)
		}
	}
	for _, runs := range namesakes {
		for i, run := range runs {
			other := runs[max(i-1, 0)]
			if i+1 < len(runs) {
				other = runs[i+1]
			}
			if pair := [2]*scenario.Scenario{run.Scenario, other.Scenario}; pair != run.compared {
				run.compared, run.Changes = pair, report.Differences(run.Scenario, other.Scenario)
			}
		}
	}
}
