// Package protocol defines the messages between the page and its workers. The page sends one Request at a time;
// the worker answers with any number of progress Replies and then one that is Done.
package protocol

import (
	"errors"

	"github.com/vmihailenco/msgpack/v5"

	"eonlab/engine/plan"
)

// Task names a kind of work, and ties its input's type to its output's on both sides.
type Task[In, Out any] struct{ Name string }

// Request asks a worker for one task.
type Request struct {
	Task  string
	Input []byte
}

// Progress is how far a task has come.
type Progress struct {
	Share     float64 // from 0 to 1
	Preparing bool    // Share is of the work that comes before the task proper
	// Plan stands in for both in the planner's tasks.
	Plan *plan.Progress `msgpack:",omitempty"`
}

// Reply is a worker's progress with a task, or its outcome.
type Reply struct {
	Progress Progress
	Done     bool
	Output   []byte
	Error    string
	// MemoryBytes is what the worker has taken so far. WebAssembly never gives any back.
	MemoryBytes uint64
}

// NeedsInterpreter is sent in place of the last Reply by a worker whose program cannot run the script that it met.
// No Reply begins so.
const NeedsInterpreter = "needs the interpreter"

// AsksForInterpreter reports whether a message from a worker is NeedsInterpreter.
func AsksForInterpreter(message []byte) bool { return string(message) == NeedsInterpreter }

// Request encodes a request for the task.
func (t Task[In, Out]) Request(input In) ([]byte, error) {
	encoded, err := msgpack.Marshal(input)
	if err != nil {
		return nil, err
	}
	return msgpack.Marshal(Request{Task: t.Name, Input: encoded})
}

// Outcome decodes the reply that ended the task.
func (t Task[In, Out]) Outcome(reply Reply) (output Out, err error) {
	if reply.Error != "" {
		return output, errors.New(reply.Error)
	}
	err = msgpack.Unmarshal(reply.Output, &output)
	return output, err
}

// ReadReply decodes a message from a worker.
func ReadReply(message []byte) (reply Reply, err error) {
	err = msgpack.Unmarshal(message, &reply)
	return reply, err
}
