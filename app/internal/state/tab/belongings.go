package tab

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"fmt"
	"slices"

	"eonlab/app/internal/state/runs"
	"eonlab/app/internal/storage/archive"
	"eonlab/app/internal/storage/store"
	"eonlab/internal/wording"
)

// belongings is the runs.Belongings of a tab: its reports, drafts, typed demands and entries on the leaderboard.
type belongings struct{ *Tab }

// drafts lists the settings that were edited in any tab, this one's first.
func (t belongings) drafts() (settings [][]byte) {
	own := t.Draft.Stored()
	for _, draft := range append([]store.Draft{own}, t.Draft.MergeEarlier(t.state.Unseen(), own)...) {
		if draft.Edited {
			settings = append(settings, draft.Settings)
		}
	}
	return settings
}

func (t belongings) Gather(done func(all archive.Belongings, unreadable int)) {
	t.Reports.Export(func(reports []store.Report, unreadable int) {
		all := archive.Belongings{Reports: reports, Drafts: t.drafts(), Demands: t.Plans.Form.Typed(), Entrants: t.Board.Own()}
		done(all, unreadable)
	})
}

func (t belongings) TakeIn(all archive.Belongings, done func(runs.Intake)) {
	var intake runs.Intake
	count := func(n int, noun, where string) {
		if n > 0 {
			intake.Added = append(intake.Added, wording.Count(n, noun)+where)
		}
	}
	refuse := func(n int, noun, where string) {
		if n > 0 {
			intake.Refusals = append(intake.Refusals, fmt.Sprintf("There is no room %s for %s, so keep the file.", where, wording.Count(n, noun)))
		}
	}
	added, leftOut := t.takeInDrafts(all.Drafts)
	count(added, "draft", " of settings (under Earlier…)")
	refuse(leftOut, "draft", "under Earlier…")
	added, leftOut = t.Plans.Form.TakeIn(all.Demands)
	count(added, "list", " of demands (in Plan)")
	refuse(leftOut, "list", "among Plan’s earlier demands")
	added, leftOut = t.Board.TakeIn(all.Entrants)
	count(added, "algorithm", " (on the leaderboard)")
	refuse(leftOut, "algorithm", "on the leaderboard")

	t.takeInReports(all.Reports, 0, nil, func(changed int, err error) {
		count(changed, "report", " (in Report)")
		if err != nil {
			intake.Refusals = append(intake.Refusals, fmt.Sprintf("Not all of its reports will survive a reload: %v.", err))
		}
		done(intake)
	})
}

func (t belongings) takeInReports(reports []store.Report, changed int, failure error, done func(int, error)) {
	if len(reports) == 0 {
		done(changed, failure)
		return
	}
	t.Reports.Import(reports[0], func(isNew bool, err error) {
		if isNew {
			changed++
		}
		t.takeInReports(reports[1:], changed, cmp.Or(failure, err), done)
	})
}

// takeInDrafts sets them aside behind the student's own, so that none of those is pushed out.
func (t belongings) takeInDrafts(imported [][]byte) (added, leftOut int) {
	for _, settings := range imported {
		isHere := func() bool {
			here := append(t.drafts(), t.Draft.Stored().Settings)
			return slices.ContainsFunc(here, func(own []byte) bool { return bytes.Equal(own, settings) })
		}
		if isHere() {
			continue
		}
		draft := store.Draft{Settings: settings, Edited: true, ID: rand.Text()}
		t.Draft.MergeEarlier(store.TabState{Earlier: []store.Draft{draft}}, t.Draft.Stored())
		if isHere() {
			added++
		} else {
			leftOut++
		}
	}
	if added > 0 {
		t.save()
	}
	return added, leftOut
}
