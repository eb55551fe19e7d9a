package archive

import (
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"eonlab/app/internal/present/planreport"
	"eonlab/app/internal/storage/store"
	"eonlab/engine/plan"
)

type planLine struct {
	ID            string `json:"id"`
	Title         string `json:"title"`
	CreatedUnixMs int64  `json:"createdUnixMs"`
	store.Placing
	Improved *plan.Plan `json:"improved,omitempty"`
}

// AddPlan writes a plan, unless it is too large for a file of its own.
func (w *Writer) AddPlan(p store.Plan) (added bool) {
	return w.addAlone(encode(line{Plan: &planLine{p.ID, p.Title, p.CreatedUnixMs, p.Placing, p.Improved}}))
}

func (r *reader) takePlan(l *planLine) error {
	switch {
	case !isID(l.ID):
		return errors.New("a plan’s id must be 1 to 64 capitals, digits and hyphens")
	case slices.ContainsFunc(r.Plans, func(p store.Plan) bool { return p.ID == l.ID }):
		return errors.New("the plan is listed twice")
	case utf8.RuneCountInString(l.Title) > MaxTitleLetters:
		return errors.New("the plan’s title passes the limit of 300 characters")
	case l.CreatedUnixMs < 0 || l.CreatedUnixMs > latestUnixMs:
		return errors.New("the plan’s date is impossible")
	}
	s, err := store.Header{Settings: l.Settings}.Scenario()
	if err != nil {
		return fmt.Errorf("the plan’s scenario: %w", err)
	}
	p := store.Plan{PlanHeader: store.PlanHeader{ID: l.ID, Title: l.Title, CreatedUnixMs: l.CreatedUnixMs}, Placing: l.Placing, Improved: l.Improved}
	if err := planreport.CheckStored(s, p); err != nil {
		return err
	}
	r.Plans = append(r.Plans, p)
	return nil
}
