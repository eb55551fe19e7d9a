package routers

import (
	"cmp"
	"slices"
	"testing"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/routing/routingtest"
	"eonlab/engine/internal/spectrum"
)

func TestKSPVariantsAgreeWithSortingAndWithWatch(t *testing.T) {
	method, _ := Find("ksp")
	for _, choice := range []routing.PathChoice{
		{BySpectrum: true}, {LowestSlot: true}, {BySpectrum: true, LowestSlot: true},
	} {
		differs := 0
		for seed := range uint64(1500) {
			p := routingtest.NewPuzzle(seed, 7)
			p.Costs = p.Tables.Lengths()
			plain := p.Route(routing.NewKSP)
			p.PathChoice = choice
			type option struct {
				nodes        []int
				start, slots int
			}
			var options []option
			for _, path := range p.Tables.Paths(p.Costs, p.K).Between(p.From, p.To) {
				starts := spectrum.NewSet(p.State.Slots)
				format := paths.NarrowestReaching(p.Formats, path.LongestStretch)
				if format == nil || !p.State.Fit(starts, path.Fibres, format.Width) {
					continue
				}
				o := option{nodes: append(p.Tables.PathNodes(p.From, path.Fibres), format.Width, starts.Count())}
				if choice.LowestSlot {
					o.start = starts.First()
				}
				if choice.BySpectrum {
					o.slots = format.Width * len(path.Fibres)
				}
				options = append(options, o)
			}
			slices.SortStableFunc(options, func(a, b option) int { return cmp.Or(a.start-b.start, a.slots-b.slots) })
			want := append(options, option{})[0].nodes
			got := p.Route(routing.NewKSP)
			shown := method.Search.Run(p.Setup, p.From, p.To, p.Formats, 100).Answer
			if !slices.Equal(got, want) || (shown == nil) != (want == nil) ||
				shown != nil && !slices.Equal(shown.Nodes, want[:len(want)-2]) {
				t.Fatalf("%+v, seed %d: took %v and showed %v, want %v", choice, seed, got, shown, want)
			}
			if !slices.Equal(got, plain) {
				differs++
			}
		}
		if differs == 0 {
			t.Errorf("%+v never changed the path", choice)
		}
	}
}
