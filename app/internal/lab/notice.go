package lab

import (
	"slices"
	"time"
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
	Passing bool // it goes away at MoveOn
}

const briefNotice = 8 * time.Second

// Notices lists what is to be shown, oldest first.
func (l *Lab) Notices() []*Notice { return l.notices }

// Notify shows a notice.
func (l *Lab) Notify(notice Notice) {
	l.Dismiss(notice.Topic)
	l.notices = append(l.notices, &notice)
	if notice.Brief {
		l.clock.After(briefNotice, func() {
			if slices.Contains(l.notices, &notice) {
				l.Dismiss(notice.Topic)
			}
		})
	}
}

// MoveOn drops the passing notices, when the user starts a run or turns to another view.
func (l *Lab) MoveOn() {
	l.notices = slices.DeleteFunc(l.notices, func(n *Notice) bool { return n.Passing || n.Brief })
}

// Dismiss removes the notice on a topic, if there is one.
func (l *Lab) Dismiss(topic string) {
	l.notices = slices.DeleteFunc(l.notices, func(n *Notice) bool { return n.Topic == topic })
	l.Changed()
}
