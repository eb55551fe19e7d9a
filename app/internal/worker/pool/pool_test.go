package pool

import (
	"slices"
	"strings"
	"testing"

	"github.com/vmihailenco/msgpack/v5"

	"eonlab/app/internal/worker/protocol"
)

var echo = protocol.Task[int, int]{Name: "echo"}

type fakeWorker struct {
	receive     func([]byte)
	crashed     func(string)
	request     protocol.Request
	terminated  bool
	memoryBytes uint64
}

func (w *fakeWorker) Post(message []byte) { _ = msgpack.Unmarshal(message, &w.request) }
func (w *fakeWorker) Terminate()          { w.terminated = true }

func (w *fakeWorker) answer() {
	reply, _ := msgpack.Marshal(protocol.Reply{Done: true, Output: w.request.Input, MemoryBytes: w.memoryBytes})
	w.receive(reply)
}

type bench struct {
	*Pool
	workers []*fakeWorker
	outputs []int
	errors  []error
}

func newBench(size int) *bench {
	b := &bench{}
	b.Pool = New(size, func(receive func([]byte), crashed func(string)) Worker {
		b.workers = append(b.workers, &fakeWorker{receive: receive, crashed: crashed})
		return b.workers[len(b.workers)-1]
	})
	return b
}

func (b *bench) call(input int) (cancel func()) {
	return Call(b.Pool, echo, input, nil, func(output int, err error) {
		if err != nil {
			b.errors = append(b.errors, err)
		} else {
			b.outputs = append(b.outputs, output)
		}
	})
}

func TestTasksWaitForAWorker(t *testing.T) {
	b := newBench(2)
	for input := range 3 {
		b.call(input)
	}
	b.workers[1].answer()
	b.workers[1].answer()
	b.workers[0].answer()
	if len(b.workers) != 2 || !slices.Equal(b.outputs, []int{1, 2, 0}) {
		t.Errorf("%d workers gave %v", len(b.workers), b.outputs)
	}
}

func TestCancelTerminatesOnlyItsOwnWorker(t *testing.T) {
	b := newBench(1)
	cancelRunning := b.call(1)
	cancelWaiting := b.call(2)
	b.call(3)
	cancelWaiting()
	if b.workers[0].terminated {
		t.Fatal("cancelling a waiting task ended a worker")
	}
	cancelRunning()
	b.workers[1].answer()
	cancelRunning()
	if !b.workers[0].terminated || b.workers[1].terminated || !slices.Equal(b.outputs, []int{3}) {
		t.Errorf("outputs %v", b.outputs)
	}
}

func TestACrashIsRetriedButNotForEver(t *testing.T) {
	b := newBench(1)
	b.call(1)
	b.call(2)
	b.workers[0].crashed("once")
	b.workers[1].answer()
	for i := range maxAttempts {
		b.workers[1+i].crashed("out of memory")
	}
	if !slices.Equal(b.outputs, []int{1}) || len(b.errors) != 1 ||
		!strings.Contains(b.errors[0].Error(), "out of memory") {
		t.Errorf("outputs %v, errors %v", b.outputs, b.errors)
	}
}

func TestTasksCalledTogetherEndAndAreCancelledTogether(t *testing.T) {
	b := newBench(2)
	var shares []float64
	callEach := func(inputs ...int) (cancel func()) {
		return CallEach(b.Pool, echo, inputs,
			func(share float64) { shares = append(shares, share) },
			func(outputs []int, _ []error) { b.outputs = append(b.outputs, outputs...) })
	}
	callEach(5, 6)
	b.workers[1].answer()
	b.workers[0].answer()
	if !slices.Equal(b.outputs, []int{5, 6}) || !slices.Equal(shares, []float64{0.5}) {
		t.Errorf("got %v, after the shares %v", b.outputs, shares)
	}
	cancel := callEach(1, 2, 3, 4)
	b.call(7)
	cancel()
	if len(b.workers) != 3 || !b.workers[0].terminated || !b.workers[1].terminated {
		t.Fatalf("%d workers were started; only the other caller's task needs a new one", len(b.workers))
	}
	b.workers[2].answer()
	if !slices.Equal(b.outputs, []int{5, 6, 7}) {
		t.Errorf("got %v", b.outputs)
	}
}
