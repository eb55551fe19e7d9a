// Package clock is the time and timers of the page, behind an interface that tests replace.
package clock

import "time"

// Clock is the time, and timers that fire on the page's thread. Cancel may be called only before its timer fires.
type Clock interface {
	Now() time.Time
	After(delay time.Duration, do func()) (cancel func())
}

// Timer is an action that waits for its time, and may be stopped whether or not that has come.
type Timer struct{ cancel func() }

// Start replaces the action that is waiting, if any.
func (t *Timer) Start(clock Clock, delay time.Duration, do func()) {
	t.Stop()
	t.cancel = clock.After(delay, func() {
		t.cancel = nil
		do()
	})
}

// Once is Start, unless an action is already waiting.
func (t *Timer) Once(clock Clock, delay time.Duration, do func()) {
	if t.cancel == nil {
		t.Start(clock, delay, do)
	}
}

// Stop reports whether an action was waiting.
func (t *Timer) Stop() bool {
	if t.cancel == nil {
		return false
	}
	t.cancel()
	t.cancel = nil
	return true
}

// Throttle returns a function that has do called after the delay, once for all the calls made meanwhile.
func Throttle(clock Clock, delay time.Duration, do func()) func() {
	var timer Timer
	return func() { timer.Once(clock, delay, do) }
}
