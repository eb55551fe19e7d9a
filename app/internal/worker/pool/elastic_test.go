package pool

import (
	"slices"
	"testing"
	"time"
)

type timer struct {
	due time.Duration
	do  func()
}

// elasticBench is a pool on 32 cores, with a clock that the test moves.
type elasticBench struct {
	*bench
	now    time.Duration
	timers []*timer
}

func newElasticBench(deviceBytes uint64, tasks int) *elasticBench {
	b := &elasticBench{bench: newBench(32)}
	b.Pool = NewElastic(32, deviceBytes, b.spawn, func(delay time.Duration, do func()) func() {
		set := &timer{b.now + delay, do}
		b.timers = append(b.timers, set)
		return func() { b.timers = slices.DeleteFunc(b.timers, func(other *timer) bool { return other == set }) }
	})
	b.callMany(tasks)
	return b
}

func (b *elasticBench) callMany(tasks int) {
	for input := range tasks {
		b.call(input)
	}
}

func (b *elasticBench) pass(span time.Duration) {
	due := func(set *timer) bool { return set.due <= b.now }
	for end := b.now + span; b.now < end; {
		b.now += 50 * time.Millisecond
		for i := slices.IndexFunc(b.timers, due); i >= 0; i = slices.IndexFunc(b.timers, due) {
			do := b.timers[i].do
			b.timers = slices.Delete(b.timers, i, i+1)
			do()
		}
	}
}

func (b *elasticBench) alive() []*fakeWorker {
	return slices.DeleteFunc(slices.Clone(b.workers), func(w *fakeWorker) bool { return w.terminated })
}

// answerAll has each worker that is alive end its task, with this much memory taken.
func (b *elasticBench) answerAll(memoryBytes uint64) {
	for _, w := range b.alive() {
		w.memoryBytes = memoryBytes
		w.answer()
	}
}

func (b *elasticBench) wantAlive(t *testing.T, when string, want int) {
	t.Helper()
	if got := len(b.alive()); got != want {
		t.Fatalf("%s, %d workers are alive, want %d", when, got, want)
	}
}

func TestASmallRunStartsFewWorkersAndLeavesNone(t *testing.T) {
	b := newElasticBench(8<<30, 40)
	for range 10 {
		b.answerAll(0)
	}
	b.pass(time.Second)
	b.wantAlive(t, "just after the run", firstWorkers)
	b.pass(idleAfter)
	b.wantAlive(t, "later", 0)
	if len(b.outputs) != 40 || len(b.workers) != firstWorkers {
		t.Errorf("%d workers gave %d outputs", len(b.workers), len(b.outputs))
	}
}

func TestLongTasksGetAWorkerEachUpToTheCores(t *testing.T) {
	for tasks, want := range map[int]int{1: 1, 11: 11, 100: 32} {
		b := newElasticBench(8<<30, tasks)
		b.pass(time.Second)
		b.wantAlive(t, "after a second", want)
	}
}

func TestAWorkerIsNotLetGoInTheMiddleOfATask(t *testing.T) {
	b := newElasticBench(8<<30, 1)
	b.answerAll(0)
	b.pass(idleAfter / 2)
	b.call(7)
	b.pass(2 * idleAfter)
	b.answerAll(0)
	if len(b.workers) != 1 || !slices.Equal(b.outputs, []int{0, 7}) {
		t.Errorf("%d workers gave %v", len(b.workers), b.outputs)
	}
}

func TestWorkersFitHalfOfTheMemory(t *testing.T) {
	b := newElasticBench(2<<30, 40)
	b.pass(time.Second)
	b.wantAlive(t, "before any has reported", 16)
	b.answerAll(300 << 20)
	b.wantAlive(t, "at 300 MB each", 3)
	for range 40 {
		b.answerAll(3 << 30)
	}
	b.wantAlive(t, "at more than there is", 1)
	if len(b.outputs) != 40 {
		t.Errorf("%d of 40 tasks were done", len(b.outputs))
	}

	b.pass(idleAfter)
	b.callMany(40)
	b.wantAlive(t, "at the start of the next run", firstWorkers)
}
