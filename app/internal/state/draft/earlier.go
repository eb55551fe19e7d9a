package draft

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"fmt"
	"maps"
	"slices"

	"eonlab/app/internal/content/ready"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/editor"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/storage/store"
	"eonlab/engine/scenario"
)

const (
	maxEarlierDrafts = 10
	// OpenTopic is that of the notices about opening a link or a file.
	OpenTopic = "open"
)

// Open makes a scenario the draft, and announces it with the sentence. If that replaces the user's own work, it is
// set aside and the notice offers it back.
func (d *Draft) Open(s *scenario.Scenario, sentence string) {
	d.replace(store.Draft{Settings: store.Encode(s)}, sentence)
}

func (d *Draft) replace(next store.Draft, sentence string) {
	before := d.Stored()
	if sameDraft(before, next) {
		d.env.Notices.Dismiss(OpenTopic)
		return
	}
	message := notice.Notice{Topic: OpenTopic, Text: sentence, Passing: true}
	if before.Edited {
		d.setAside(before, 0)
		message.Action, message.Act = "Go back to my settings", func() { d.GoBack(before.ID) }
	}
	d.restore(next)
	d.env.Save()
	d.env.Notices.Notify(message)
}

func sameDraft(a, b store.Draft) bool {
	return bytes.Equal(a.Settings, b.Settings) && maps.Equal(a.Faults, b.Faults)
}

func (d *Draft) setAside(draft store.Draft, at int) {
	d.earlier = slices.Insert(d.earlier, at, draft)
	d.earlier = d.earlier[:min(len(d.earlier), maxEarlierDrafts)]
}

// CanGoBack reports whether a draft has been set aside.
func (d *Draft) CanGoBack() bool { return len(d.earlier) > 0 }

// EarlierDraft describes a draft that was set aside.
type EarlierDraft struct {
	ID           string // names it to GoBack
	Title, About string
}

// Earlier lists the drafts that were set aside, latest first, and how each differs from the present one.
func (d *Draft) Earlier() (drafts []EarlierDraft) {
	for _, stored := range d.earlier {
		s := &scenario.Scenario{}
		if s.UnmarshalBinary(stored.Settings) != nil {
			continue
		}
		draft := EarlierDraft{stored.ID, cmp.Or(s.Title, report.NetworkName(s)), "Unfinished"}
		if len(s.Check()) == 0 {
			draft.About = report.NetworkName(s) + ", " + report.LoadRange(s.Traffic.Loads)
			if len(d.Problems()) == 0 {
				draft.About = report.Differences(s, d.Scenario)
			}
		}
		drafts = append(drafts, draft)
	}
	return drafts
}

// GoBack brings back a draft that was set aside. The present one, if edited, is set aside in its turn.
func (d *Draft) GoBack(id string) {
	at := slices.IndexFunc(d.earlier, func(draft store.Draft) bool { return draft.ID == id })
	if at < 0 {
		return
	}
	before, next := d.Stored(), d.earlier[at]
	if d.earlier = slices.Delete(d.earlier, at, at+1); before.Edited {
		d.setAside(before, 0)
	}
	d.restore(next)
	d.env.Save()
	d.env.Notices.Dismiss(OpenTopic)
}

func (d *Draft) restore(stored store.Draft) {
	s := &scenario.Scenario{}
	if err := s.UnmarshalBinary(stored.Settings); err != nil {
		if len(stored.Settings) > 0 {
			d.env.Notices.Notify(notice.Notice{Topic: "draft", Tone: notice.Warn, Text: fmt.Sprintf("The settings that you left cannot be opened: %v. These are the usual ones.", err)})
		}
		s, stored = ready.FirstVisit(), store.Draft{}
	}
	d.Scenario, d.edited, d.typed, d.faults = s, stored.Edited, map[string]string{}, map[string]string{}
	d.findLoads, d.blank, d.bandGHz = stored.FindLoads, stored.Blank, 0
	d.sweeping, d.loadsFor = stored.Sweep, ""
	if s.Sweep != nil && len(s.Sweep.Loads) > 0 {
		d.sweeping.Carried, d.loadsFor = true, d.withoutLoads()
	}
	d.History, d.id = editor.History{}, rand.Text()
	d.StopSuggesting() // its Undo is for the draft that has gone
	maps.Copy(d.typed, stored.Typed)
	maps.Copy(d.faults, stored.Faults)
	d.derive()
}

// MergeEarlier sets aside the work in another tab's state, which may be the only copy if that tab has closed. Own is
// this draft as Stored gives it. It returns all the drafts that are set aside.
func (d *Draft) MergeEarlier(other store.TabState, own store.Draft) []store.Draft {
	isNew := func(draft store.Draft) bool {
		return draft.Edited && draft.ID != own.ID && !sameDraft(draft, own) &&
			!slices.ContainsFunc(d.earlier, func(kept store.Draft) bool { return sameDraft(kept, draft) })
	}
	sameID := func(draft store.Draft) func(store.Draft) bool {
		return func(kept store.Draft) bool { return kept.ID == draft.ID }
	}
	if isNew(other.Draft) {
		d.earlier = slices.DeleteFunc(d.earlier, sameID(other.Draft))
		d.setAside(other.Draft, 0)
	}
	for _, draft := range other.Earlier {
		if isNew(draft) && !slices.ContainsFunc(d.earlier, sameID(draft)) {
			d.setAside(draft, len(d.earlier))
		}
	}
	return d.earlier
}
