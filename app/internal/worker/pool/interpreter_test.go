package pool

import (
	"slices"
	"testing"

	"eonlab/app/internal/worker/protocol"
)

func TestATaskThatNeedsTheInterpreterIsDoneAgainByAWorkerThatHasIt(t *testing.T) {
	light, full := newBench(1), newBench(1)
	b := &bench{Pool: New(1, WithInterpreter(light.spawn, full.spawn))}
	b.call(1)
	light.workers[0].answer()
	b.call(2)
	cancel := b.call(3)
	light.workers[0].receive([]byte(protocol.NeedsInterpreter))
	full.workers[0].answer()
	if !slices.Equal(b.outputs, []int{1, 2}) || !light.workers[0].terminated || len(light.workers)+len(full.workers) != 2 {
		t.Errorf("got %v and %v, from %d and %d workers", b.outputs, b.errors, len(light.workers), len(full.workers))
	}
	cancel()
	if !full.workers[0].terminated {
		t.Error("stopping a task leaves its worker running")
	}
}
