package studyrun

import (
	"reflect"
	"slices"

	"eonlab/app/internal/content/leaderboard"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/worker/batch"
	"eonlab/app/internal/worker/pool"
	"eonlab/engine/scenario"
	"eonlab/internal/benchmark"
)

const (
	leaderboardNote = "leaderboard"
	maxReplications = 100
)

// storedLeaderboard is a note, not runs: a full board would put hundreds of them in the user's list of results.
type storedLeaderboard struct {
	Own          []scenario.Algorithm `msgpack:"o"`
	Yardsticks   bool                 `msgpack:"y"`
	Replications int                  `msgpack:"r"`
	Counts       leaderboard.Counts   `msgpack:"c"`
}

// Leaderboard is a tab's leaderboard. Its fields are for reading, after Open.
type Leaderboard struct {
	*leaderboard.Board
	Runner batch.Runner
	// Shown is the board's table, Share its progress and Row the setting that is next, all as of the last batch.
	Shown leaderboard.Table
	Share float64
	Row   int
	// SaveFailure is why the board would not survive a reload, or nil.
	SaveFailure error

	stored storedLeaderboard
	notes  store.Notes
}

// NewLeaderboard does nothing until it is opened.
func NewLeaderboard(workers *pool.Pool, notes store.Notes, changed func()) *Leaderboard {
	l := &Leaderboard{notes: notes}
	l.Runner = batch.Runner{Workers: workers, Progressed: func() {}, Taken: func() {
		l.refresh()
		l.save()
		changed()
	}}
	return l
}

// Open takes up what was stored, the first time that it is called.
func (l *Leaderboard) Open() {
	if l.Board != nil {
		return
	}
	stored := store.ReadNote[storedLeaderboard](l.notes.Get(leaderboardNote))
	stored.Replications = min(max(stored.Replications, leaderboard.DefaultReplications), maxReplications)
	if l.use(stored) != nil {
		stored.Own = nil
		_ = l.use(stored) // only a user's own algorithm can be refused
	}
}

func (l *Leaderboard) use(stored storedLeaderboard) error {
	entrants, err := leaderboard.Entrants(stored.Yardsticks, stored.Own)
	if err != nil {
		return err
	}
	l.Runner.Stop()
	l.Board, l.Runner.Failure = leaderboard.New(benchmark.Settings(), entrants, stored.Replications, stored.Counts), nil
	l.stored, l.stored.Counts = stored, l.Counts()
	l.refresh()
	return nil
}

func (l *Leaderboard) refresh() {
	l.Shown = l.Table()
	l.Share, l.Row = l.Progress()
}

func (l *Leaderboard) save() { l.SaveFailure = store.WriteNote(l.notes, leaderboardNote, l.stored) }

// change keeps all figures, and goes on working if it was.
func (l *Leaderboard) change(edit func(*storedLeaderboard)) error {
	stored := l.stored
	running := l.Runner.Running()
	stored.Own = slices.Clone(stored.Own)
	edit(&stored)
	if err := l.use(stored); err != nil {
		return err
	}
	l.save()
	if running {
		l.Start()
	}
	return nil
}

// Start does the jobs that are missing.
func (l *Leaderboard) Start() { l.Runner.Start(l.Board) }

// Enter adds a user's algorithm and starts, or says why it cannot.
func (l *Leaderboard) Enter(a scenario.Algorithm) error {
	a.SegmentsGHz = slices.Clone(a.SegmentsGHz)
	err := l.change(func(s *storedLeaderboard) { s.Own = append(s.Own, a) })
	if err == nil && !l.Runner.Running() {
		l.Start()
	}
	return err
}

// Withdraw removes a user's algorithm, given as a position among the entrants.
func (l *Leaderboard) Withdraw(entrant int) {
	own := entrant - (len(l.Entrants) - len(l.stored.Own))
	// the rest were accepted before
	_ = l.change(func(s *storedLeaderboard) { s.Own = slices.Delete(s.Own, own, own+1) })
}

// HasYardsticks reports whether the board has the two columns that move live lightpaths.
func (l *Leaderboard) HasYardsticks() bool { return l.stored.Yardsticks }

// SetYardsticks adds or removes them.
func (l *Leaderboard) SetYardsticks(shown bool) {
	_ = l.change(func(s *storedLeaderboard) { s.Yardsticks = shown }) // the user's own were accepted before
}

// MoreReplications is the number that Refine goes to, or 0 at the limit.
func (l *Leaderboard) MoreReplications() int {
	for _, replications := range []int{30, maxReplications} {
		if replications > l.Replications {
			return replications
		}
	}
	return 0
}

// Refine narrows the intervals.
func (l *Leaderboard) Refine() {
	// the entrants are the same
	_ = l.change(func(s *storedLeaderboard) { s.Replications = max(s.Replications, l.MoreReplications()) })
	l.Start()
}

// Own lists the user's algorithms, as the tab that last changed them has them. It needs no Open.
func (l *Leaderboard) Own() []scenario.Algorithm {
	if l.SaveFailure != nil {
		return l.stored.Own
	}
	return store.ReadNote[storedLeaderboard](l.notes.Latest(leaderboardNote)).Own
}

// TakeIn enters the imported algorithms that are new, as far as the board accepts them. It starts no work.
func (l *Leaderboard) TakeIn(imported []scenario.Algorithm) (added, leftOut int) {
	for _, a := range imported {
		l.Open()
		switch {
		case slices.ContainsFunc(l.stored.Own, func(own scenario.Algorithm) bool { return reflect.DeepEqual(own, a) }):
		case l.change(func(s *storedLeaderboard) { s.Own = append(s.Own, a) }) != nil:
			leftOut++
		default:
			added++
		}
	}
	return added, leftOut
}
