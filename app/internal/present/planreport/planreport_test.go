package planreport

import (
	"strings"
	"testing"

	"eonlab/engine/plan"
	"eonlab/engine/scenario"
)

func TestALooseBoundSaysSo(t *testing.T) {
	for _, c := range []struct {
		protection string
		bound      plan.Bound
		want       string // the end of the text
	}{
		{scenario.DedicatedProtection, plan.Bound{Slots: 100, MostLoad: 100}, ""},
		{scenario.DedicatedProtection, plan.Bound{Slots: 90, MostLoad: 90.5}, "any free slots."},
		{scenario.DedicatedProtection, plan.Bound{Slots: 90, MostLoad: 96.5}, "might raise it to 97."},
		{scenario.DedicatedProtection, plan.Bound{Slots: 90}, "Improve works it out again."},
		{scenario.SharedProtection, plan.Bound{Slots: 90}, "lets every lightpath move."},
		{"", plan.Bound{Slots: 90}, "any free slots."},
	} {
		s := scenario.Default()
		s.Algorithms[0].Protection = c.protection
		got := New(s, nil, &plan.Plan{Score: plan.Score{Slots: 100}, Bound: c.bound}).Looseness()
		if !strings.HasSuffix(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("%q with %+v: %q", c.protection, c.bound, got)
		}
	}
}
