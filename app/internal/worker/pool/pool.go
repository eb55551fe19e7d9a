// Package pool runs tasks in workers. It is driven by callbacks on one thread, as a page is, and takes no locks.
package pool

import (
	"fmt"
	"slices"

	"eonlab/app/internal/worker/protocol"
)

// Worker is the page's end of a Web Worker.
type Worker interface {
	Post(message []byte)
	Terminate()
}

// Spawn starts a worker. Neither callback is called before it returns, nor after Terminate.
type Spawn func(receive func(message []byte), crashed func(cause string)) Worker

// maxAttempts bounds how many workers one task may bring down.
const maxAttempts = 3

// Pool gives tasks to at most Size workers, first come first served. Workers start when first needed.
type Pool struct {
	size    int
	spawn   Spawn
	slots   []*slot
	waiting []*task
	elastic *elastic // nil if workers are kept
}

type slot struct {
	worker     Worker
	task       *task
	cancelIdle func() // of the timer that lets it go; nil unless one is set
}

type task struct {
	request  []byte
	progress func(protocol.Progress)
	done     func(protocol.Reply)
	attempts int
}

// New returns a pool that keeps its workers, so a pool of one serves a conversation whose state lives in the worker.
func New(size int, spawn Spawn) *Pool { return &Pool{size: max(size, 1), spawn: spawn} }

// Size is how many tasks run at once, at most.
func (p *Pool) Size() int { return p.size }

// Call runs one task, and calls done once with its outcome. Progress may be nil. After cancel neither is called, and
// if the task had started, its worker is terminated at once. That is the only way to stop a task: a worker never asks.
func Call[In, Out any](
	p *Pool, kind protocol.Task[In, Out], input In, progress func(protocol.Progress), done func(Out, error),
) (cancel func()) {
	t := enqueue(p, kind, input, progress, done)
	if t == nil {
		return func() {}
	}
	return func() { p.cancel(t) }
}

// enqueue returns nil, having called done, if the input cannot be encoded.
func enqueue[In, Out any](
	p *Pool, kind protocol.Task[In, Out], input In, progress func(protocol.Progress), done func(Out, error),
) *task {
	request, err := kind.Request(input)
	if err != nil {
		var nothing Out
		done(nothing, err)
		return nil
	}
	t := &task{request: request, progress: progress, done: func(reply protocol.Reply) { done(kind.Outcome(reply)) }}
	p.waiting = append(p.waiting, t)
	p.dispatch()
	return t
}

// Close terminates every worker and forgets every task. The pool can be used again.
func (p *Pool) Close() {
	p.waiting = nil
	for len(p.slots) > 0 {
		p.retire(p.slots[0])
	}
}

func (p *Pool) dispatch() {
	for len(p.waiting) > 0 {
		s := p.idleSlot()
		if s == nil {
			p.widenSoon()
			return
		}
		s.stopIdleTimer()
		s.task = p.waiting[0]
		p.waiting = p.waiting[1:]
		s.task.attempts++
		s.worker.Post(s.task.request)
	}
}

func (p *Pool) idleSlot() *slot {
	if i := slices.IndexFunc(p.slots, func(s *slot) bool { return s.task == nil }); i >= 0 {
		return p.slots[i]
	}
	if len(p.slots) >= p.limit() {
		return nil
	}
	s := &slot{}
	s.worker = p.spawn(func(message []byte) { p.receive(s, message) }, func(cause string) { p.replace(s, cause) })
	p.slots = append(p.slots, s)
	return s
}

func (p *Pool) receive(s *slot, message []byte) {
	reply, err := protocol.ReadReply(message)
	p.noteMemory(reply.MemoryBytes)
	t := s.task
	switch {
	case err != nil:
		p.replace(s, err.Error())
	case t == nil:
	case reply.Done:
		s.task = nil
		p.rest(s)
		p.dispatch()
		t.done(reply)
	case t.progress != nil:
		t.progress(reply.Progress)
	}
}

func (p *Pool) replace(s *slot, cause string) {
	t := s.task
	p.retire(s)
	givenUp := t != nil && t.attempts >= maxAttempts
	if t != nil && !givenUp {
		p.waiting = slices.Insert(p.waiting, 0, t)
	}
	p.dispatch()
	if givenUp {
		failure := fmt.Sprintf("a worker stopped %d times on the same task (%s)", maxAttempts, cause)
		t.done(protocol.Reply{Done: true, Error: failure})
	}
}

// cancel drops all the tasks before it dispatches, or one that waits would be given a new worker only to lose it.
func (p *Pool) cancel(tasks ...*task) {
	p.waiting = slices.DeleteFunc(p.waiting, func(t *task) bool { return slices.Contains(tasks, t) })
	for _, s := range slices.Clone(p.slots) {
		if slices.Contains(tasks, s.task) {
			p.retire(s)
		}
	}
	p.dispatch()
}

func (p *Pool) retire(s *slot) {
	s.task = nil
	s.stopIdleTimer()
	s.worker.Terminate()
	p.slots = slices.DeleteFunc(p.slots, func(other *slot) bool { return other == s })
	p.forgetIfEmpty()
}
