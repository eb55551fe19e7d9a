package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"time"

	"eonlab/app/internal/present/planreport"
	"eonlab/engine/plan"
)

// planMeter shows a planner's progress, and stops it at Ctrl-C.
type planMeter struct {
	lead  string // goes before each line
	steps int    // of the whole search, which goes in rounds; or 0
	best  string // the best plan so far, in words

	console     console
	interrupted <-chan struct{} // nil once it has ended
	release     func()
	shown       time.Time
	drawn       bool // a line is on the terminal
}

func startPlanMeter(ctx context.Context, c console) *planMeter {
	ctx, release := signal.NotifyContext(ctx, os.Interrupt)
	return &planMeter{console: c, interrupted: ctx.Done(), release: release, shown: time.Now()}
}

func (m *planMeter) hear(now plan.Progress) (carryOn bool) {
	select {
	case <-m.interrupted:
		m.release() // so that a second Ctrl-C ends the program
		return false
	default:
	}
	every := 1500 * time.Millisecond
	if m.console.live {
		every = 200 * time.Millisecond
	}
	if time.Since(m.shown) < every {
		return true
	}
	m.shown = time.Now()
	line := m.lead + planreport.Doing(now)
	if now.Phase == plan.Searching && m.steps > 0 {
		now.Total = m.steps
		line = planreport.Doing(now) + ": " + m.best
	}
	if m.console.live && m.interrupted != nil {
		m.drawn = true
		_, _ = fmt.Fprint(m.console.notes, clearLine, line)
	} else {
		m.console.note("%s", line)
	}
	return true
}

const clearLine = "\r\x1b[K"

// end clears the line, and lets Ctrl-C end the program again.
func (m *planMeter) end() {
	m.interrupted = nil
	m.release()
	if m.drawn {
		m.drawn = false
		_, _ = fmt.Fprint(m.console.notes, clearLine)
	}
}
