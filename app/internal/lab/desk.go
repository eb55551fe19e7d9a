package lab

import (
	"bytes"
	"cmp"
	"crypto/rand"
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
	maxEarlierDrafts = 10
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
	if sameDraft(before, next) {
		l.Dismiss(openTopic)
		return
	}
	notice := Notice{Topic: openTopic, Text: sentence, Passing: true}
	if before.Edited {
		l.setAside(before, 0)
		notice.Action, notice.Act = "Go back to my settings", func() { l.GoBack(before.Line) }
	}
	l.restore(next)
	l.saveDesk()
	l.Notify(notice)
}

func sameDraft(a, b store.Draft) bool {
	return bytes.Equal(a.Settings, b.Settings) && maps.Equal(a.Faults, b.Faults)
}

func (l *Lab) setAside(draft store.Draft, at int) {
	l.earlier = slices.Insert(l.earlier, at, draft)
	l.earlier = l.earlier[:min(len(l.earlier), maxEarlierDrafts)]
}

// CanGoBack reports whether a draft has been set aside.
func (l *Lab) CanGoBack() bool { return len(l.earlier) > 0 }

// EarlierDraft describes a draft that was set aside.
type EarlierDraft struct {
	Line         string // names it to GoBack
	Title, About string
}

// Earlier lists the drafts that were set aside, latest first, and how each differs from the present one.
func (l *Lab) Earlier() (drafts []EarlierDraft) {
	for _, stored := range l.earlier {
		s := &scenario.Scenario{}
		if s.UnmarshalBinary(stored.Settings) != nil {
			continue
		}
		draft := EarlierDraft{stored.Line, cmp.Or(s.Title, NetworkName(s)), "Unfinished"}
		if len(s.Check()) == 0 {
			draft.About = NetworkName(s) + ", " + LoadRange(s.Traffic.Loads)
			if len(l.Draft.Problems()) == 0 {
				draft.About = Differences(s, l.Draft.Scenario)
			}
		}
		drafts = append(drafts, draft)
	}
	return drafts
}

// GoBack brings back a draft that was set aside. The present one, if edited, is set aside in its turn.
func (l *Lab) GoBack(line string) {
	at := slices.IndexFunc(l.earlier, func(draft store.Draft) bool { return draft.Line == line })
	if at < 0 {
		return
	}
	before, next := l.Draft.stored(), l.earlier[at]
	if l.earlier = slices.Delete(l.earlier, at, at+1); before.Edited {
		l.setAside(before, 0)
	}
	l.restore(next)
	l.saveDesk()
	l.Dismiss(openTopic)
}

func (l *Lab) restore(stored store.Draft) {
	s := &scenario.Scenario{}
	if err := s.UnmarshalBinary(stored.Settings); err != nil {
		if len(stored.Settings) > 0 {
			l.Notify(Notice{Topic: "draft", Tone: Warn, Text: fmt.Sprintf("The settings that you left cannot be opened: %v. These are the usual ones.", err)})
		}
		s, stored = FirstVisit(), store.Draft{}
	}
	if l.Draft == nil {
		l.Draft = &Draft{lab: l, cancelReach: func() {}}
	}
	d := l.Draft
	d.Scenario, d.edited, d.typed, d.faults = s, stored.Edited, map[string]string{}, map[string]string{}
	d.History, d.line = editor.History{}, rand.Text()
	l.StopSuggesting() // its Undo is for the draft that has gone
	maps.Copy(d.typed, stored.Typed)
	maps.Copy(d.faults, stored.Faults)
	d.derive()
}

// saveDeskSoon spares a large network from being written at every keystroke.
func (l *Lab) saveDeskSoon() { l.saving.Once(l.clock, 300*time.Millisecond, l.saveDesk) }

// SaveDraft writes any edits that are still waiting. Call it before the page goes away.
func (l *Lab) SaveDraft() {
	if l.saving.Stop() {
		l.saveDesk()
	}
}

func (l *Lab) saveDesk() {
	draft := l.Draft.stored()
	l.rescue(l.desk.Unseen(), draft)
	l.Draft.NotKept = l.desk.Save(store.Desk{Draft: draft, Earlier: l.earlier, RunID: l.currentID})
	if l.Draft.NotKept != nil {
		l.Changed()
	}
}

// rescue sets aside the work in another tab's desk, which may be the only copy if that tab has closed.
func (l *Lab) rescue(other store.Desk, own store.Draft) {
	isNew := func(draft store.Draft) bool {
		return draft.Edited && draft.Line != own.Line && !sameDraft(draft, own) &&
			!slices.ContainsFunc(l.earlier, func(kept store.Draft) bool { return sameDraft(kept, draft) })
	}
	inLine := func(draft store.Draft) func(store.Draft) bool {
		return func(kept store.Draft) bool { return kept.Line == draft.Line }
	}
	if isNew(other.Draft) {
		l.earlier = slices.DeleteFunc(l.earlier, inLine(other.Draft))
		l.setAside(other.Draft, 0)
	}
	for _, draft := range other.Earlier {
		if isNew(draft) && !slices.ContainsFunc(l.earlier, inLine(draft)) {
			l.setAside(draft, len(l.earlier))
		}
	}
}
