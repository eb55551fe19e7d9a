package routers

import (
	"slices"
	"strings"
	"testing"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing/routingtest"
	"eonlab/engine/internal/spectrum"
)

func TestPrintedSearchesReachTheSameAnswers(t *testing.T) {
	for seed := range uint64(4000) {
		p := routingtest.NewPuzzle(seed, 8)
		for _, method := range All() {
			// Foresight is slow to set up.
			if method.UsesScript || !method.Takes(p.Cost) || method.Key == "foresight" && seed >= 300 {
				continue
			}
			if method.ChoosesBlock() {
				p = p.WithTraffic().PricedBy(method.OwnCost)
			}
			var got []int
			if answer := method.Search.Run(p.Setup, p.From, p.To, p.Formats, 1e6).Answer; answer != nil {
				got = append(slices.Clone(answer.Nodes), answer.Format.Width)
			}
			if want := p.Route(method.New); !slices.Equal(got, want[:max(0, len(want)-1)]) {
				t.Fatalf("seed %d: the printed %s gave %v, the fast one %v", seed, method.Key, got, want)
			}
		}
	}
}

// On the line 0 - 1 - 2, slot 0 is the last that is free on both links.
func TestForesightSparesAPairsLastRoom(t *testing.T) {
	p := routingtest.FixedPuzzle([][3]int{{0, 1, 1}, {1, 2, 1}}, nil, paths.Unlimited)
	p.State = spectrum.NewState(spectrum.Layout{Fibres: 2, Slots: 4, Widths: []int{1}}, spectrum.FreeOnly)
	for slot := 1; slot < 4; slot++ {
		p.State.Occupy([]int32{1}, slot, 0)
	}
	p = p.WithTraffic()
	method, _ := Find("foresight")
	p = p.PricedBy(method.OwnCost)
	printed := method.Search.Run(p.Setup, 0, 1, p.Formats, 100)
	if note := printed.Answer.Note; !strings.Contains(note, "The block from slot 1, the best of 4 ") {
		t.Errorf("it took: %s", note)
	}
	if note := printed.Steps[0].Taken.Note; !strings.Contains(note,
		"from 0 to 2 lose most by it: their room falls from 1.0 lightpaths to 0.0") {
		t.Errorf("of slot 0 it says: %s", note)
	}
}
