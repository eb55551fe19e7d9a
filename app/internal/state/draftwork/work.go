// Package draftwork has workers find things out about the draft: how far its rates reach, how long it would take to
// run, and the loads that suit it.
package draftwork

import (
	"fmt"

	"eonlab/app/internal/platform/clock"
	"eonlab/app/internal/state/draft"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/protocol"
)

// Env is what the work needs of its tab.
type Env struct {
	Draft        *draft.Draft
	Clock        clock.Clock
	Notices      *notice.Board
	Quick, Files *pool.Pool // workers for short simulations, and for files
	Cores        int        // that a run would have
	// Changed has the page drawn again. ChangedSoon is for what happens many times a second.
	Changed, ChangedSoon func()
}

// Work is all that is under way for one draft.
type Work struct {
	Reach    Reach
	Duration Duration
	Loads    Loads
	env      Env
}

// New starts the work for the draft as it is. Call Follow after each change of the draft.
func New(env Env) *Work {
	w := &Work{
		env:      env,
		Reach:    Reach{env: env, cancel: func() {}},
		Duration: Duration{env: env, cancel: func() {}},
		Loads:    Loads{env: env},
	}
	w.Follow()
	return w
}

// Follow asks anew whatever a change of the draft has outdated, and has the page drawn.
func (w *Work) Follow() {
	w.Reach.follow()
	w.Duration.follow()
	w.env.Changed()
}

// WriteNetwork writes the draft's network in a worker. A failure gets a notice, and done is not called.
func (w *Work) WriteNetwork(format protocol.NetworkFormat, done func(content []byte)) {
	file := protocol.NetworkFile{Network: w.env.Draft.Network(), Format: format}
	pool.Call(w.env.Files, protocol.WriteNetwork, file, nil, func(content []byte, err error) {
		if err != nil {
			text := fmt.Sprintf("The network could not be saved: %v.", err)
			w.env.Notices.Notify(notice.Notice{Topic: "download", Tone: notice.Bad, Text: text})
			return
		}
		done(content)
	})
}
