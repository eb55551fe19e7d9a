package pool

import "time"

const (
	// firstWorkers start at once. Their number doubles at each widenAfter for which tasks still have to wait, so a
	// small run is over before more are started, and a large one has shown how much memory a worker needs.
	firstWorkers = 4
	widenAfter   = 250 * time.Millisecond
	// idleAfter is long enough for a run that follows at once to find its tables prepared.
	idleAfter = 10 * time.Second
	// leastWorkerBytes stands for a worker that reports less, since the browser spends memory on it too.
	leastWorkerBytes = 64 << 20
)

// After calls do on the page's thread when the delay is over. Cancel is called only before that.
type After func(delay time.Duration, do func()) (cancel func())

type elastic struct {
	after       After
	budgetBytes uint64
	workerBytes uint64 // the most that a worker has taken since the pool was last empty
	width       int    // how many workers the waiting so far calls for
	widening    bool
}

// NewElastic returns a pool for tasks that leave nothing in a worker that they cannot make again. It starts no more
// workers than the work calls for and half of the device's memory holds, and lets idle ones go.
func NewElastic(size int, deviceBytes uint64, spawn Spawn, after After) *Pool {
	p := New(size, spawn)
	p.elastic = &elastic{after: after, budgetBytes: deviceBytes / 2, width: firstWorkers}
	return p
}

// limit is how many workers the pool may have now.
func (p *Pool) limit() int {
	e := p.elastic
	if e == nil {
		return p.size
	}
	return max(1, min(p.size, e.width, int(e.budgetBytes/max(e.workerBytes, leastWorkerBytes))))
}

func (p *Pool) noteMemory(workerBytes uint64) {
	e := p.elastic
	if e != nil {
		e.workerBytes = max(e.workerBytes, workerBytes)
	}
}

func (p *Pool) widenSoon() {
	e := p.elastic
	if e == nil || e.widening || e.width >= p.size {
		return
	}
	e.widening = true
	e.after(widenAfter, func() {
		e.widening = false
		if len(p.waiting) > 0 {
			e.width *= 2
			p.dispatch()
		}
	})
}

// rest deals with a worker that has ended its task: it goes at once if memory is short, and else if no task comes.
func (p *Pool) rest(s *slot) {
	switch {
	case p.elastic == nil:
	case len(p.slots) > p.limit():
		p.retire(s)
	case len(p.waiting) == 0:
		s.cancelIdle = p.elastic.after(idleAfter, func() {
			s.cancelIdle = nil
			p.retire(s)
		})
	}
}

func (s *slot) stopIdleTimer() {
	if s.cancelIdle != nil {
		s.cancelIdle()
		s.cancelIdle = nil
	}
}

// forgetIfEmpty keeps what one run needed from deciding for the next.
func (p *Pool) forgetIfEmpty() {
	e := p.elastic
	if e != nil && len(p.slots)+len(p.waiting) == 0 {
		e.workerBytes, e.width = 0, firstWorkers
	}
}
