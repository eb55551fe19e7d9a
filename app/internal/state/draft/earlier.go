package draft

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"fmt"
	"maps"
	"slices"
	"time"

	"eonlab/app/internal/content/ready"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/storage/store"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

const (
	maxEarlierDrafts = 10
	// OpenTopic is that of the notices about opening a link or a file.
	OpenTopic = "open"
)

// Open makes a scenario the draft, and announces it with the sentence. If that replaces the user's own work, it is
// set aside and the notice offers it back.
func (d *Draft) Open(s *scenario.Scenario, sentence string) {
	before := d.Stored()
	next := store.Draft{Settings: store.Encode(s)}
	if !sameDraft(before, next) {
		d.restore(next)
		d.replaced(before, sentence)
		return
	}
	d.env.Notices.Dismiss(OpenTopic)
	if d.NeedsLoads() { // whoever sent it runs it at the loads that it has
		d.findLoads = false
		d.sweeping.Carried = false
		d.changed("")
	}
}

// replaceBy makes a large change. The draft as it was outlives a reload among the earlier ones, as Undo does not.
func (d *Draft) replaceBy(sentence string, change func()) {
	before := d.Stored()
	change()
	d.edited = true
	d.id = rand.Text()
	d.replaced(before, sentence)
}

// replaced ends a change that has put another draft in the place of one.
func (d *Draft) replaced(before store.Draft, sentence string) {
	message := notice.Notice{Topic: OpenTopic, Text: sentence, Passing: true}
	if before.Edited && !sameDraft(before, d.Stored()) {
		d.setAside(before, 0)
		message.Action = "Go back to my settings"
		message.Act = func() { d.GoBack(before.ID) }
	}
	d.begin()
	d.env.Notices.Notify(message)
}

// begin makes the draft that has just taken another's place a step for Undo, and stores it.
func (d *Draft) begin() {
	d.env.Replaced()
	d.derive()
	d.History.record(d.moment(), "")
	d.env.Save()
}

func sameDraft(a, b store.Draft) bool {
	return bytes.Equal(a.Settings, b.Settings) && maps.Equal(a.Faults, b.Faults)
}

func (d *Draft) setAside(draft store.Draft, at int) {
	draft.SetAsideUnixMs = cmp.Or(draft.SetAsideUnixMs, d.env.Clock.Now().UnixMilli())
	d.earlier = slices.DeleteFunc(d.earlier, func(kept store.Draft) bool { return sameDraft(kept, draft) })
	d.earlier = slices.Insert(d.earlier, min(at, len(d.earlier)), draft)
	d.earlier = d.earlier[:min(len(d.earlier), maxEarlierDrafts)]
}

// CanGoBack reports whether a draft has been set aside.
func (d *Draft) CanGoBack() bool { return len(d.earlier) > 0 }

// EarlierDraft describes a draft that was set aside.
type EarlierDraft struct {
	ID    string // names it to GoBack
	Title string
	When  time.Time // zero if a release that kept no time set it aside
	// About is how it differs from the present draft. Apart is how it differs from the nearest one above it in the
	// list with the same title and About, if there is one.
	About, Apart string
}

// Earlier lists the drafts that were set aside, latest first.
func (d *Draft) Earlier() []EarlierDraft {
	var drafts []EarlierDraft
	latestAlike := map[[2]string]*scenario.Scenario{}
	for _, stored := range d.earlier {
		s := &scenario.Scenario{}
		if s.UnmarshalBinary(stored.Settings) != nil {
			continue
		}
		draft := EarlierDraft{ID: stored.ID, Title: cmp.Or(s.Title, report.NetworkName(s)), About: "Unfinished"}
		if stored.SetAsideUnixMs != 0 {
			draft.When = time.UnixMilli(stored.SetAsideUnixMs)
		}
		if len(s.Check()) == 0 {
			draft.About = report.NetworkName(s) + ", " + report.LoadRange(s)
			if len(d.Problems()) == 0 {
				draft.About = report.Differences(s, d.Scenario)
			}
			words := [2]string{draft.Title, draft.About}
			if twin := latestAlike[words]; twin != nil {
				draft.Apart = valuesUnlike(s, twin)
			}
			latestAlike[words] = s
		}
		drafts = append(drafts, draft)
	}
	return drafts
}

// valuesUnlike words the first few values of a scenario that another does not share.
func valuesUnlike(s, other *scenario.Scenario) string {
	theirs := textsOf(other)
	var words []string
	for _, value := range s.Values() {
		text, shared := theirs[value.Field]
		if !shared || text != value.Text {
			words = append(words, fmt.Sprintf("%s: %.60s", value.Label(), value.Words(value.Text)))
		}
	}
	return wording.ShortList(words, 3)
}

// GoBack brings back a draft that was set aside. The present one, if edited, is set aside in its turn.
func (d *Draft) GoBack(id string) {
	at := slices.IndexFunc(d.earlier, func(draft store.Draft) bool { return draft.ID == id })
	if at < 0 {
		return
	}
	before := d.Stored()
	next := d.earlier[at]
	d.earlier = slices.Delete(d.earlier, at, at+1)
	if before.Edited && !sameDraft(before, next) {
		d.setAside(before, 0)
	}
	d.restore(next)
	d.begin()
	d.env.Notices.Dismiss(OpenTopic)
}

func (d *Draft) restore(stored store.Draft) {
	s := &scenario.Scenario{}
	if err := s.UnmarshalBinary(stored.Settings); err != nil {
		if len(stored.Settings) > 0 {
			text := fmt.Sprintf("The settings that you left cannot be opened: %v. These are the usual ones.", err)
			d.env.Notices.Notify(notice.Notice{Topic: "draft", Tone: notice.Warn, Text: text})
		}
		s = ready.FirstVisit()
		stored = store.Draft{}
	}
	d.Scenario = s
	d.edited = stored.Edited
	d.id = rand.Text()
	d.state = state{
		typed: stored.Typed, faults: stored.Faults, shelved: stored.Shelved, sides: stored.Sides,
		findLoads: stored.FindLoads, blank: stored.Blank, sweeping: stored.Sweep,
	}.clone()
	if s.Sweep != nil && len(s.Sweep.Loads) > 0 {
		d.sweeping.Carried = true
		d.loadsFor = d.WithoutLoads()
	}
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
