package lab

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"time"

	"eonlab/app/internal/editor"
	"eonlab/app/internal/pool"
	"eonlab/app/internal/protocol"
	"eonlab/app/internal/store"
	"eonlab/engine/scenario"
)

const (
	maxEarlierDrafts = 5
	openTopic        = "open"
)

// OpenLink makes a link's scenario the draft. A bad link changes nothing.
func (l *Lab) OpenLink(link string) {
	l.cancelReading()
	s, err := scenario.FromLink("#" + link)
	if err != nil {
		l.Notify(Notice{Topic: openTopic, Tone: Bad, Text: fmt.Sprintf("This link cannot be opened: %v. Your settings are as they were.", err)})
		return
	}
	l.Open(s, "Opened the scenario in the link.")
}

// ReadFile reads a network or a scenario in a worker, in place of any file still being read. A file that cannot be
// read gets a notice, and done is not called.
func (l *Lab) ReadFile(name string, content []byte, done func(protocol.File)) {
	l.cancelReading()
	l.Notify(Notice{Topic: openTopic, Text: name + " is being read…", Action: "Cancel", Act: func() { l.cancelReading() }})
	l.cancelReading = pool.Call(l.files, protocol.ReadFile, content, nil, func(file protocol.File, err error) {
		l.Dismiss(openTopic)
		if err != nil {
			l.RefuseFile(name, err)
			return
		}
		done(file)
	})
}

// RefuseFile says why a file was not opened.
func (l *Lab) RefuseFile(name string, cause error) {
	l.Notify(Notice{Topic: openTopic, Tone: Bad, Text: fmt.Sprintf("%s cannot be opened: %v. Your settings are as they were.", name, cause)})
}

// Open makes a scenario the draft, and announces it with the sentence. If that replaces the user's own work, it is
// set aside and the notice offers it back.
func (l *Lab) Open(s *scenario.Scenario, sentence string) {
	l.replace(store.Draft{Settings: encode(s)}, sentence)
}

func (l *Lab) replace(next store.Draft, sentence string) {
	before := l.Draft.stored()
	if bytes.Equal(before.Settings, next.Settings) && maps.Equal(before.Faults, next.Faults) {
		l.Dismiss(openTopic)
		return
	}
	notice := Notice{Topic: openTopic, Text: sentence}
	if before.Edited {
		l.setAside(before, 0)
		notice.Action, notice.Act = "Go back to my settings", l.GoBack
	}
	l.restore(next)
	l.saveDesk()
	l.Notify(notice)
}

func (l *Lab) setAside(draft store.Draft, at int) {
	l.earlier = slices.Insert(l.earlier, at, draft)
	l.earlier = l.earlier[:min(len(l.earlier), maxEarlierDrafts)]
}

// CanGoBack reports whether a draft has been set aside.
func (l *Lab) CanGoBack() bool { return len(l.earlier) > 0 }

// GoBack brings back the draft that was last set aside. The present one, if edited, joins the end of the line.
func (l *Lab) GoBack() {
	if !l.CanGoBack() {
		return
	}
	before, next := l.Draft.stored(), l.earlier[0]
	if l.earlier = l.earlier[1:]; before.Edited {
		l.setAside(before, len(l.earlier))
	}
	l.restore(next)
	l.saveDesk()
	l.Dismiss(openTopic)
}

func (l *Lab) restore(stored store.Draft) {
	s := &scenario.Scenario{}
	if s.UnmarshalBinary(stored.Settings) != nil {
		s, stored = FirstVisit(), store.Draft{}
	}
	if l.Draft == nil {
		l.Draft = &Draft{lab: l, cancelReach: func() {}}
	}
	d := l.Draft
	d.Scenario, d.edited, d.typed, d.faults = s, stored.Edited, map[string]string{}, map[string]string{}
	d.History = editor.History{}
	maps.Copy(d.typed, stored.Typed)
	maps.Copy(d.faults, stored.Faults)
	d.derive()
}

// saveDeskSoon spares a large network from being written at every keystroke.
func (l *Lab) saveDeskSoon() { l.saving.once(l.clock, 300*time.Millisecond, l.saveDesk) }

// SaveDraft writes any edits that are still waiting. Call it before the page goes away.
func (l *Lab) SaveDraft() {
	if l.saving.stop() {
		l.saveDesk()
	}
}

func (l *Lab) saveDesk() {
	l.Draft.NotKept = store.SaveDesk(l.notes, store.Desk{Draft: l.Draft.stored(), Earlier: l.earlier, RunID: l.currentID})
	if l.Draft.NotKept != nil {
		l.Changed()
	}
}
