package tab

import (
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"eonlab/app/internal/content/ready"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/work"
	"eonlab/engine/scenario"
)

// browser is one profile: storage and locks that its tabs share, and one queue of events.
type browser struct {
	t                 *testing.T
	records           map[string][]byte
	notes             map[string]string
	holders           map[string]*testTab
	full              error
	grants, persisted bool // whether it agrees to keep the data when asked, and whether it has
	asked             int
	events            []func()
	timers            []func()
	jobs              int // tasks that workers have been through
}

func newBrowser(t *testing.T) *browser {
	return &browser{t: t, records: map[string][]byte{}, notes: map[string]string{}, holders: map[string]*testTab{}}
}

// testTab is a Tab with its platform. Its workers are real ones, run from the queue.
type testTab struct {
	*Tab
	*browser
	closed    bool
	recovered func()
	crashes   int // how many of the next tasks bring their worker down
}

func (b *browser) open() *testTab {
	t := &testTab{browser: b}
	t.Tab = New(Platform{
		Cores: 2, MemoryBytes: 4 << 30, Spawn: t.spawner(work.Simulations), SpawnForFiles: t.spawner(work.Files), SpawnPlanner: t.spawner(work.Planning),
		Database: t, Locks: t, Notes: t, Persistence: t, Clock: t, Changed: func() {},
	})
	t.Resume()
	return t
}

func (t *testTab) close() {
	t.SaveDraft()
	t.closed = true
	maps.DeleteFunc(t.holders, func(_ string, holder *testTab) bool { return holder == t })
}

// until handles events until the condition holds. Timers fire only when there is nothing else to do.
func (b *browser) until(condition func() bool) {
	b.t.Helper()
	for steps := 0; !condition(); steps++ {
		if len(b.events) == 0 {
			b.events, b.timers = b.timers, nil
		}
		if len(b.events) == 0 || steps > 10_000 {
			b.t.Fatal("the condition never came to hold")
		}
		next := b.events[0]
		b.events = b.events[1:]
		next()
	}
}

func (b *browser) settle() { b.until(func() bool { return len(b.events)+len(b.timers) == 0 }) }

func (t *testTab) later(do func()) {
	t.events = append(t.events, func() {
		if !t.closed {
			do()
		}
	})
}

func (*testTab) Now() time.Time { return time.Now() }

func (t *testTab) After(_ time.Duration, do func()) func() {
	cancelled := false
	t.timers = append(t.timers, func() {
		if !cancelled && !t.closed {
			do()
		}
	})
	return func() { cancelled = true }
}

func (t *testTab) Get(key string) string { return t.notes[key] }

func (t *testTab) Latest(key string) string { return t.Get(key) }

func (t *testTab) Set(key, text string) error {
	if t.full == nil {
		t.notes[key] = text
	}
	return t.full
}

func (t *testTab) Keys(prefix string) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(t.notes)), func(key string) bool { return !strings.HasPrefix(key, prefix) })
}

func (t *testTab) Put(records []store.Record, done func(error)) {
	err := t.full
	for _, record := range records {
		if err == nil {
			t.records[record.Key] = record.Value
		}
	}
	t.later(func() { done(err) })
}

func (t *testTab) Scan(prefix string, done func([]store.Record, error)) {
	var records []store.Record
	for _, key := range slices.Sorted(maps.Keys(t.records)) {
		if strings.HasPrefix(key, prefix) {
			records = append(records, store.Record{Key: key, Value: t.records[key]})
		}
	}
	t.later(func() { done(records, nil) })
}

func (t *testTab) Delete(prefixes []string, done func(error)) {
	for _, prefix := range prefixes {
		maps.DeleteFunc(t.records, func(key string, _ []byte) bool { return strings.HasPrefix(key, prefix) })
	}
	t.later(func() { done(nil) })
}

func (t *testTab) OnRecovered(do func()) { t.recovered = do }

func (t *testTab) Check(done func(bool)) { t.later(func() { done(t.persisted) }) }

func (t *testTab) Ask(done func(bool)) {
	t.asked, t.persisted = t.asked+1, t.grants
	t.Check(done)
}

func (t *testTab) Try(name string, done func(release func(), granted bool)) {
	t.later(func() {
		granted := t.holders[name] == nil
		if granted {
			t.holders[name] = t
		}
		done(func() { delete(t.holders, name) }, granted)
	})
}

type fakeWorker struct {
	tab        *testTab
	worker     *work.Worker
	crashed    func(string)
	terminated bool
}

func (t *testTab) spawner(tasks func() []work.Task) pool.Spawn {
	return func(receive func([]byte), crashed func(string)) pool.Worker {
		return &fakeWorker{tab: t, worker: work.New(tasks(), receive), crashed: crashed}
	}
}

func (w *fakeWorker) Terminate() { w.terminated = true }

func (w *fakeWorker) Post(message []byte) {
	w.tab.later(func() {
		switch {
		case w.terminated:
		case w.tab.crashes > 0:
			w.tab.crashes--
			w.crashed("out of memory")
		default:
			w.tab.jobs++
			w.worker.Handle(message)
		}
	})
}

// small has twelve quick jobs.
func small() *scenario.Scenario {
	s := ready.FirstVisit()
	s.Network.Builtin, s.Spectrum.Slots, s.Traffic.Loads = "mesh15", 24, []float64{20, 40}
	s.Algorithms, s.Run.Requests, s.Run.Replications = s.Algorithms[:2], 200, 3
	return s
}

// openSmall opens a tab whose draft is small, with nothing left to do.
func openSmall(t *testing.T) *testTab {
	tab := newBrowser(t).open()
	tab.Draft.Open(small(), "")
	tab.settle()
	tab.jobs = 0
	return tab
}
