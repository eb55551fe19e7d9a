// Package notice holds the messages that stand above every view.
package notice

import (
	"slices"
	"time"

	"eonlab/app/internal/platform/clock"
)

// Tone is how serious a notice is. The zero value only informs.
type Tone string

// The tones, named as in the stylesheet.
const (
	Warn Tone = "warn"
	Bad  Tone = "bad"
)

// Notice is a message for the whole page.
type Notice struct {
	Topic   string // a notice replaces the one before it on the same topic
	Tone    Tone
	Text    string
	Action  string // the name of the button that calls Act
	Act     func()
	Brief   bool // it goes away by itself
	Passing bool // it goes away at DropPassing
}

const briefNotice = 8 * time.Second

// Board is the notices that are on show.
type Board struct {
	clock   clock.Clock
	changed func()
	notices []*Notice
}

// NewBoard returns an empty board, which calls changed when it has to be drawn again.
func NewBoard(clock clock.Clock, changed func()) *Board {
	return &Board{clock: clock, changed: changed}
}

// List lists what is to be shown, oldest first.
func (b *Board) List() []*Notice { return b.notices }

// Notify shows a notice.
func (b *Board) Notify(notice Notice) {
	b.Dismiss(notice.Topic)
	b.notices = append(b.notices, &notice)
	if notice.Brief {
		b.clock.After(briefNotice, func() {
			if slices.Contains(b.notices, &notice) {
				b.Dismiss(notice.Topic)
			}
		})
	}
}

// DropPassing is called when the user starts a run or turns to another view.
func (b *Board) DropPassing() {
	b.notices = slices.DeleteFunc(b.notices, func(n *Notice) bool { return n.Passing || n.Brief })
}

// Dismiss removes the notice on a topic, if there is one.
func (b *Board) Dismiss(topic string) {
	b.notices = slices.DeleteFunc(b.notices, func(n *Notice) bool { return n.Topic == topic })
	b.changed()
}
