package plans

import (
	"slices"
	"strings"

	"eonlab/app/internal/storage/store"
)

const (
	earlierKey       = "plan-earlier"
	mostEarlier      = 10
	mostEarlierBytes = 500_000
)

// setAside keeps demands that the user typed, and that others are about to replace. All tabs add to one list.
func (f *Form) setAside(form store.PlanForm) {
	if form.Opened || strings.TrimSpace(form.Text) == "" {
		return
	}
	own := store.TypedDemands{Text: form.Text, Factor: form.Factor, UnixMs: f.env.Clock.Now().UnixMilli()}
	all := slices.Concat(f.Earlier, store.ReadNote[[]store.TypedDemands](f.env.Notes.Latest(earlierKey)))
	slices.SortStableFunc(all, func(a, b store.TypedDemands) int { return int(b.UnixMs - a.UnixMs) })
	f.Earlier = []store.TypedDemands{own}
	size := len(own.Text)
	for _, typed := range all {
		listed := slices.ContainsFunc(f.Earlier, func(kept store.TypedDemands) bool { return kept.Text == typed.Text })
		if !listed && len(f.Earlier) < mostEarlier && size+len(typed.Text) <= mostEarlierBytes {
			f.Earlier = append(f.Earlier, typed)
			size += len(typed.Text)
		}
	}
	f.EarlierFailure = store.WriteNote(f.env.Notes, earlierKey, f.Earlier)
}

// BringBack makes one of Earlier the demands again. Any that were typed since are set aside in their turn.
func (f *Form) BringBack(typed store.TypedDemands) {
	if f.Text != typed.Text {
		f.setAside(f.PlanForm)
	}
	f.Listed, f.Factor = true, typed.Factor
	f.Type(typed.Text)
	f.env.Notices.Dismiss(demandsTopic)
}

// StartAfresh shows no plan, and the demands of a first visit. Plans stay stored, and typed demands are set aside.
func (m *Manager) StartAfresh() {
	m.show(nil)
	f := m.Form
	f.stopReading()
	f.setAside(f.PlanForm)
	f.PlanForm, f.network = store.PlanForm{Factor: firstFactor, PairGbps: firstPairGbps}, nil
	f.save()
}
