package resource

import (
	"math/rand/v2"
	"slices"
	"testing"

	"eonlab/engine/internal/paths"
)

func TestListsOfBackupsLeaveTheSameSlotsToShareAsTables(t *testing.T) {
	var both [2]*Sharing
	for i := range both {
		tables, state := star(200)
		both[i] = NewSharing(tables.Graph, state, false)
	}
	both[1].lists = newBackupLists(len(both[1].needs))
	r := rand.New(rand.NewPCG(1, 1))
	var live []Use
	for step := range 600 {
		use := Use{Legs: across(narrow, r.Int32N(24)+52, 4+r.Int32N(2)), Protects: across(narrow, 0, r.Int32N(2), 2+r.Int32N(2))}
		both[0].Open(use.Protects)
		both[1].Open(use.Protects)
		if !slices.Equal(both[0].shareable.all, both[1].shareable.all) {
			t.Fatalf("they differ at step %d, with %d backups", step, len(live))
		}
		leg := use.Legs[0]
		if hasRoom(both[0], leg.Fibres[0], int(leg.Start), leg.Format) {
			both[0].Hold(use)
			both[1].Hold(use)
			live = append(live, use)
		} else {
			both[0].Release(live[0])
			both[1].Release(live[0])
			live = live[1:]
		}
	}
}

func hasRoom(s *Sharing, fibre int32, start int, format *paths.Format) bool {
	return s.View.Row(int(fibre)).CountIn(start, format.Width) == format.Width
}
