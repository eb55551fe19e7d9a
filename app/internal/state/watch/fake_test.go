package watch

import (
	"testing"
	"time"

	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/work"
	"eonlab/engine/scenario"
)

// bench is a page with real workers, whose messages are handled one at a time, and a clock that is moved by hand.
type bench struct {
	t       *testing.T
	now     time.Time
	timers  []*benchTimer
	inbox   []func()
	workers []*benchWorker
	posted  []int // the size of each message
	crashes int   // how many of the next messages bring their worker down
}

type benchTimer struct {
	due time.Time
	do  func()
}

type benchWorker struct {
	*bench
	worker     *work.Worker
	crashed    func(string)
	terminated bool
}

func (b *bench) platform() Platform {
	spawn := func(receive func([]byte), crashed func(string)) pool.Worker {
		b.workers = append(b.workers,
			&benchWorker{bench: b, worker: work.New(work.Simulations(), receive), crashed: crashed})
		return b.workers[len(b.workers)-1]
	}
	return Platform{Spawn: spawn, Clock: b, Changed: func() {}}
}

func (w *benchWorker) Terminate() { w.terminated = true }

func (w *benchWorker) Post(message []byte) {
	w.posted = append(w.posted, len(message))
	w.inbox = append(w.inbox, func() {
		switch {
		case w.terminated:
		case w.crashes > 0:
			w.crashes--
			w.crashed("out of memory")
		default:
			w.worker.Handle(message)
		}
	})
}

func (b *bench) Now() time.Time { return b.now }

func (b *bench) After(delay time.Duration, do func()) func() {
	timer := &benchTimer{b.now.Add(delay), do}
	b.timers = append(b.timers, timer)
	return func() { timer.do = nil }
}

// settle lets the workers answer all that they are asked, in no time.
func (b *bench) settle() {
	for len(b.inbox) > 0 {
		next := b.inbox[0]
		b.inbox = b.inbox[1:]
		next()
	}
}

// pass moves the clock and fires the timers that are due, while the workers are silent.
func (b *bench) pass(d time.Duration) {
	b.now = b.now.Add(d)
	timers := b.timers
	b.timers = nil
	for _, timer := range timers {
		if timer.due.After(b.now) {
			b.timers = append(b.timers, timer)
		} else if timer.do != nil {
			timer.do()
		}
	}
}

// scene settles, and returns what is then shown.
func (b *bench) scene(s *Session) *Scene {
	b.t.Helper()
	b.settle()
	if s.Scene == nil {
		b.t.Fatalf("there is no scene: %v", s.Failure)
	}
	return s.Scene
}

// crowded blocks often. Its algorithms are SFPS and KSP.
func crowded() *scenario.Scenario {
	s := scenario.Default()
	s.Network.Builtin = "mesh15"
	s.Spectrum.Slots = 40
	s.Traffic.Loads = []float64{0.5, 50, 70.25}
	s.Run.Requests = 300
	s.Algorithms = []scenario.Algorithm{
		{Routing: "sfps", Cost: "lbr", Assignment: "as"}, {Routing: "ksp", Cost: "km", Assignment: "ff"},
	}
	return s
}

func start(t *testing.T, s *scenario.Scenario) (*bench, *Session) {
	t.Helper()
	if err := s.Validate(); err != nil {
		t.Fatal(err)
	}
	b := &bench{t: t}
	session := New(b.platform(), s)
	session.Resume()
	b.scene(session)
	return b, session
}
