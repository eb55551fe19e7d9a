package runs

import (
	"bytes"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"eonlab/app/internal/present/planreport"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/storage/store"
	"eonlab/internal/wording"
)

// The library lists, exports and imports plans beside the runs. Package plans makes them.

func (l *Library) refreshPlans(then func()) {
	l.env.Store.ListPlans(func(headers []store.PlanHeader, unreadable int, _ error) { // the list of runs tells of a failure
		if len(headers) > 0 {
			l.checkPersistence()
		}
		if unreadable != l.UnreadablePlans || !slices.Equal(headers, l.Plans) {
			l.Plans, l.UnreadablePlans = headers, unreadable
			l.env.Changed()
		}
		then()
	})
}

func countKinds(runs, plans int) string {
	switch {
	case plans == 0:
		return wording.Count(runs, "run")
	case runs == 0:
		return wording.Count(plans, "plan")
	}
	return wording.Count(runs, "run") + " and " + wording.Count(plans, "plan")
}

func (l *Library) planEdited(verb string) func(error) {
	return func(err error) {
		if err != nil {
			l.notices.Notify(notice.Notice{Topic: libraryTopic, Tone: notice.Bad, Text: fmt.Sprintf("The plan could not be %s: %v.", verb, err)})
		}
		l.Refresh()
	}
}

// RenamePlan gives a plan a title that has passed CheckTitle.
func (l *Library) RenamePlan(id, title string) {
	l.env.Store.RenamePlan(id, strings.TrimSpace(title), l.planEdited("renamed"))
}

// DeletePlan removes a plan from storage at once, and offers to undo that if it could be read.
func (l *Library) DeletePlan(id string) {
	l.env.Store.LoadPlan(id, func(p store.Plan, unreadable error) {
		if unreadable != nil && !errors.Is(unreadable, store.ErrPlanMissing) {
			l.planEdited("deleted")(unreadable)
			return
		}
		l.env.Store.DeletePlan(id, func(err error) {
			if err == nil && unreadable == nil {
				l.deletedPlans = append(l.deletedPlans, p)
				l.offerPlanBack()
			}
			l.planEdited("deleted")(err)
		})
	})
}

// offerPlanBack offers the plan that was deleted last, and then the one before.
func (l *Library) offerPlanBack() {
	if last := len(l.deletedPlans) - 1; last >= 0 {
		p := l.deletedPlans[last]
		l.notices.Notify(notice.Notice{Topic: "deleted plan", Text: "Deleted “" + PlanName(p.PlanHeader) + "”.", Action: "Undo", Act: func() {
			l.deletedPlans = l.deletedPlans[:last]
			l.offerPlanBack()
			l.env.Store.SavePlan(p, l.planEdited("brought back"))
		}})
	}
}

// PlanName is a plan's title, or words that stand for one.
func PlanName(header store.PlanHeader) string {
	if header.Title == "" {
		return "Untitled plan"
	}
	return header.Title
}

// importPlan stores a plan under its own ID, or under ID-2, ID-3 and so on if another problem has that.
func (l *Library) importPlan(p store.Plan, id string, attempt int, done func(importOutcome, error)) {
	if attempt > 1 {
		p.ID = fmt.Sprintf("%.50s-%d", id, attempt)
	}
	s, err := store.Header{Settings: p.Settings}.Scenario()
	if err != nil {
		done(refused, err)
		return
	}
	p = planreport.Headed(p, s, report.NetworkName(s))
	l.env.Store.LoadPlan(p.ID, func(stored store.Plan, err error) {
		same := bytes.Equal(stored.Settings, p.Settings) && stored.Factor == p.Factor &&
			stored.Options == p.Options && slices.Equal(stored.Demands, p.Demands)
		switch {
		case errors.Is(err, store.ErrPlanMissing):
			l.env.Store.SavePlan(p, func(err error) { done(added, err) })
		case err != nil:
			done(refused, err)
		case same && (p.Improved == nil || stored.Improved != nil && reflect.DeepEqual(stored.Improved.Lightpaths, p.Improved.Lightpaths)):
			done(duplicate, nil)
		case same && stored.Improved == nil:
			l.env.Store.SavePlan(p, func(err error) { done(extended, err) })
		default:
			l.importPlan(p, id, attempt+1, done)
		}
	})
}
