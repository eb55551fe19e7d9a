package spectrum

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// segments makes a set from the paper's (from GHz, to GHz) pairs, with slots of 1 GHz.
func segments(bounds ...int) Set {
	s := NewSet(300)
	for i := 0; i < len(bounds); i += 2 {
		s.Flip(bounds[i], bounds[i+1]-bounds[i])
	}
	return s
}

func TestThePapersOperations(t *testing.T) {
	for name, c := range map[string]struct {
		apply func(Set, Set)
		want  Set
	}{
		"intersection": {Set.Intersect, segments(40, 60, 220, 240)},
		"union":        {Set.Unite, segments(10, 70, 120, 150, 160, 180, 200, 260)},
		"complement":   {func(s, other Set) { s.Subtract(other) }, segments(10, 40, 120, 150, 200, 220)},
	} {
		got := segments(10, 60, 120, 150, 200, 240)
		c.apply(got, segments(40, 70, 160, 180, 220, 260))
		if !slices.Equal(got, c.want) {
			t.Errorf("%s = %x, want %x", name, got, c.want)
		}
	}
	// Γ at 50 GHz keeps only (10, 70), in which a block can start from 10 to 20.
	starts := NewSet(300)
	starts.StartsOf(segments(10, 70, 120, 140, 200, 240), 50)
	if !slices.Equal(starts, segments(10, 21)) {
		t.Errorf("Γ = %x", starts)
	}
}

func TestStartsAndRunsAgreeWithASlotBySlotLook(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		slots := 1 + random.IntN(700)
		free := Block(slots, 0, slots)
		for range random.IntN(8) {
			free.Flip(random.IntN(slots), 1)
		}
		width := 1 + random.IntN(1+random.IntN(400))
		starts := NewSet(slots)
		found := starts.StartsOf(free, width)
		if found != (starts.Count() > 0) {
			t.Fatalf("found = %v with %d starts", found, starts.Count())
		}
		for slot, run := slots-1, 0; slot >= 0; slot-- {
			run++
			if !free.Has(slot) {
				run = 0
			}
			if starts.Has(slot) != (run >= width) || free.RunFrom(slot) != run {
				t.Fatalf("%x, width %d: wrong at slot %d, whose run is %d", free, width, slot, run)
			}
			if run > 0 && !free.Has(slot-1) && free.RunBelow(slot+run) != run {
				t.Fatalf("%x: RunBelow(%d) is not %d", free, slot+run, run)
			}
		}
	}
}

func TestStateKeepsItsCountsAsSlotsChange(t *testing.T) {
	type held struct{ start, class int }
	random := rand.New(rand.NewPCG(2, 2))
	for round := range 300 {
		layout := Layout{Fibres: 2, Slots: 1 + random.IntN(400), Widths: []int{1 + random.IntN(1+round%90)}}
		for range random.IntN(20) {
			layout.Widths = append(layout.Widths, layout.Widths[len(layout.Widths)-1]+1+random.IntN(12))
		}
		state := NewState(layout, Owners)
		fibre := []int32{int32(round % 2)}
		var live []held
		for range 200 {
			class := random.IntN(len(layout.Widths))
			if start := state.Starts(round%2, class).Next(random.IntN(layout.Slots)); start >= 0 {
				state.Occupy(fibre, start, class)
				live = append(live, held{start, class})
			} else if len(live) > 0 {
				i := random.IntN(len(live))
				state.Release(fibre, live[i].start, live[i].class)
				live = slices.Delete(live, i, i+1)
			}
			free, stranded := state.Row(round%2), 0
			for _, length := range free.Runs() {
				if length < layout.Widths[0] {
					stranded += length
				}
			}
			if layout.Slots < layout.Widths[0] {
				break
			}
			if state.Stranded != int64(stranded) || int(state.FreeCount[round%2]) != free.Count() ||
				int(state.Used) != layout.Slots-free.Count() {
				t.Fatalf("round %d: stranded %d (want %d), free %v, used %d",
					round, state.Stranded, stranded, state.FreeCount, state.Used)
			}
			if !slices.Equal(state.Row(state.BlankRow()), free) {
				t.Fatalf("round %d: with one fibre in use, the blank slots must be its free ones", round)
			}
		}
	}
}
