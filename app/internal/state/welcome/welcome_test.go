package welcome

import (
	"errors"
	"maps"
	"slices"
	"testing"

	"eonlab/app/internal/storage/store"
)

type shelf struct {
	store.Notes
	texts   map[string]string
	refusal error
}

func (s shelf) Keys(string) []string { return slices.Collect(maps.Keys(s.texts)) }

func (s shelf) Set(key, text string) error {
	if s.refusal == nil {
		s.texts[key] = text
	}
	return s.refusal
}

func TestOnlyANewVisitorIsInvitedAndOnlyOnce(t *testing.T) {
	fresh := shelf{texts: map[string]string{}}
	if !FirstVisit(fresh) || FirstVisit(fresh) {
		t.Error("a new visitor must be invited exactly once")
	}
	if FirstVisit(shelf{texts: map[string]string{"tab": "a draft"}}) {
		t.Error("someone with a draft from an earlier release was invited")
	}
	if FirstVisit(shelf{texts: map[string]string{}, refusal: errors.New("refused")}) {
		t.Error("an invitation that cannot be remembered would come at every visit")
	}
}
