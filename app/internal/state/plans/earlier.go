package plans

import (
	"slices"
	"strings"

	"eonlab/app/internal/storage/store"
	"eonlab/internal/sorting"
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
	sorting.StablyBy(all, func(a, b store.TypedDemands) int { return int(b.UnixMs - a.UnixMs) })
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

// Typed lists the demands that the user has typed, whether they are in the form or set aside.
func (f *Form) Typed() []store.TypedDemands {
	typed := store.ReadNote[[]store.TypedDemands](f.env.Notes.Latest(earlierKey))
	if f.EarlierFailure != nil {
		typed = slices.Clone(f.Earlier)
	}
	if f.Opened || strings.TrimSpace(f.Text) == "" {
		return typed
	}
	typed = slices.DeleteFunc(typed, func(earlier store.TypedDemands) bool { return earlier.Text == f.Text })
	own := store.TypedDemands{Text: f.Text, Factor: f.Factor, UnixMs: f.env.Clock.Now().UnixMilli()}
	return slices.Insert(typed, 0, own)
}

// TakeIn sets imported demands aside behind the user's own, as far as there is room.
func (f *Form) TakeIn(imported []store.TypedDemands) (added, leftOut int) {
	if f.EarlierFailure == nil {
		f.Earlier = store.ReadNote[[]store.TypedDemands](f.env.Notes.Latest(earlierKey))
	}
	for _, typed := range imported {
		listed, size := typed.Text == f.Text, len(typed.Text)
		for _, kept := range f.Earlier {
			listed = listed || kept.Text == typed.Text
			size += len(kept.Text)
		}
		switch {
		case listed:
		case len(f.Earlier) == mostEarlier || size > mostEarlierBytes:
			leftOut++
		default:
			typed.UnixMs = min(max(typed.UnixMs, 0), f.env.Clock.Now().UnixMilli())
			f.Earlier = append(f.Earlier, typed)
			f.EarlierFailure = store.WriteNote(f.env.Notes, earlierKey, f.Earlier)
			added++
		}
	}
	return added, leftOut
}
