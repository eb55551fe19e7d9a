// Package work is what a worker does with the page's requests. It knows nothing of the browser.
package work

import (
	"fmt"
	"runtime"
	"time"

	"github.com/vmihailenco/msgpack/v5"

	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/sim"
	"eonlab/internal/scripting"
)

// Task is one thing that a worker can do.
type Task struct {
	name string
	do   func(w *Worker, input []byte) (output []byte, err error)
}

func serve[In, Out any](kind protocol.Task[In, Out], do func(*Worker, In) (Out, error)) Task {
	return Task{kind.Name, func(w *Worker, encoded []byte) ([]byte, error) {
		var input In
		if err := msgpack.Unmarshal(encoded, &input); err != nil {
			return nil, err
		}
		output, err := do(w, input)
		if err != nil {
			return nil, err
		}
		return msgpack.Marshal(output)
	}}
}

// Worker answers requests, one at a time, and holds what it keeps between them.
type Worker struct {
	tasks        []Task
	send         func(message []byte)
	lastProgress time.Time

	settings []byte
	model    *sim.Model
	watching watching
}

// New returns a worker that answers through send.
func New(tasks []Task, send func(message []byte)) *Worker { return &Worker{tasks: tasks, send: send} }

// Handle does what a message asks, and returns once the outcome has been sent.
func (w *Worker) Handle(message []byte) {
	w.lastProgress = time.Now()
	output, err := w.do(message)
	if scripting.Missed() {
		w.send([]byte(protocol.NeedsInterpreter))
		return
	}
	reply := protocol.Reply{Done: true, Output: output}
	if err != nil {
		reply.Error = err.Error()
	}
	w.reply(reply)
}

func (w *Worker) do(message []byte) ([]byte, error) {
	var request protocol.Request
	if err := msgpack.Unmarshal(message, &request); err != nil {
		return nil, err
	}
	for _, t := range w.tasks {
		if t.name == request.Task {
			return t.do(w, request.Input)
		}
	}
	return nil, fmt.Errorf("a worker has no task %q", request.Task)
}

// progress is for the engine to call. It never stops a task: the page does that by terminating the worker.
func (w *Worker) progress(p sim.Progress) (carryOn bool) {
	w.report(protocol.Progress{Share: float64(p.Done) / float64(max(p.Total, 1)), Preparing: p.Preparing})
	return true
}

func (w *Worker) progressShare(share float64) { w.report(protocol.Progress{Share: share}) }

// report may be called as often as is convenient. The page hears of it a few times a second.
func (w *Worker) report(progress protocol.Progress) {
	// WebAssembly has no preemption, and a collection cannot end until this goroutine yields.
	runtime.Gosched()
	if time.Since(w.lastProgress) >= 200*time.Millisecond {
		w.lastProgress = time.Now()
		w.reply(protocol.Reply{Progress: progress})
	}
}

func memoryBytes() uint64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.Sys
}

func (w *Worker) reply(reply protocol.Reply) {
	reply.MemoryBytes = memoryBytes()
	message, _ := msgpack.Marshal(reply) // plain values always encode
	w.send(message)
}
