package assign

import (
	"strings"
	"testing"

	"eonlab/engine/internal/portable"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/variables"
)

// bench is a spectrum with blocks of 1, 2 and 3 slots. Requests use fibre 0.
type bench struct {
	*spectrum.State
	Assigner
}

func newBench(t *testing.T, rule string, layout spectrum.Layout, segments ...int) bench {
	t.Helper()
	found, err := Find(rule)
	if err != nil {
		t.Fatal(err)
	}
	state := spectrum.NewState(layout, found.Tracking)
	return bench{state, found.New(Setup{
		State: state, SegmentSlots: segments, Random: portable.Random(1), Scene: &variables.Scene{State: state},
	})}
}

// drawn has one picture per fibre, with # for a slot in use.
func drawn(t *testing.T, rule string, pictures ...string) bench {
	t.Helper()
	b := newBench(t, rule, spectrum.Layout{Fibres: len(pictures), Slots: len(pictures[0]), Widths: []int{1, 2, 3}})
	for fibre, picture := range pictures {
		for slot, mark := range picture {
			if mark == '#' {
				b.Occupy([]int32{int32(fibre)}, slot, 0)
			}
		}
	}
	return b
}

func (b bench) choose(class int, request int64) (int, error) {
	return b.Choose(&spectrum.Offer{
		Fibres: []int32{0}, Width: b.Widths[class], Class: class, Starts: b.Starts(0, class), Request: request,
	})
}

func (b bench) place(t *testing.T, class, want int) {
	t.Helper()
	if start, err := b.choose(class, 1); start != want || err != nil {
		t.Fatalf("a block of %d went to %d (%v), want %d", b.Widths[class], start, err, want)
	}
	b.Occupy([]int32{0}, want, class)
}

func TestEachRuleOnOneExample(t *testing.T) {
	const (
		//       0123456789012345678
		path  = "#.....#...#..#....#"
		other = "..............##..."
	)
	for rule, wants := range map[string][2]int{ // for blocks of 1 and of 2
		"ff": {1, 1}, "lf": {17, 16}, "bf": {11, 11}, "ef": {1, 11}, "mu": {14, 14},
		"start": {1, 1}, "-start": {17, 16}, "below + above": {11, 11}, "-uses": {14, 14},
		"abs(start-3) + 9*cuts": {1, 4},
	} {
		for class, want := range wants {
			t.Run(rule, func(t *testing.T) { drawn(t, rule, path, other).place(t, class, want) })
		}
	}
}

func TestSliversCountWhatABlockStrands(t *testing.T) {
	b := newBench(t, "start + 20*slivers", spectrum.Layout{Fibres: 1, Slots: 16, Widths: []int{3, 4}})
	b.Occupy([]int32{0}, 4, 1)
	b.place(t, 0, 8) // at 0 it would strand slot 3
}

func TestWasteCountsWhatBlocksCouldNotFill(t *testing.T) {
	b := newBench(t, "waste", spectrum.Layout{Fibres: 1, Slots: 15, Widths: []int{2, 4}})
	b.Occupy([]int32{0}, 4, 0)
	b.Occupy([]int32{0}, 12, 0)
	// The free runs are 4, 6 and 1 long. Two slots of the 4 would leave half a wide block; of the 6, none.
	b.place(t, 0, 6)
}

func TestRandomFitIsEvenAndRepeatable(t *testing.T) {
	b := drawn(t, "rf", "...#..#")
	counts := map[int]int{}
	for request := range int64(3000) {
		start, _ := b.choose(1, request)
		if again, _ := b.choose(1, request); again != start {
			t.Fatalf("request %d went to %d and then to %d", request, start, again)
		}
		counts[start]++
	}
	for _, start := range []int{0, 1, 4} {
		if len(counts) != 3 || counts[start] < 900 || counts[start] > 1100 {
			t.Fatalf("starts = %v", counts)
		}
	}
}

func TestPoolNeedsOnlyEnoughSlots(t *testing.T) {
	b := drawn(t, "pool", ".#.#.")
	b.place(t, 2, 0)
	if b.FreeCount[0] != 0 {
		t.Errorf("%d slots are left", b.FreeCount[0])
	}
}

// Section IV.C of the paper: 500 GHz, and blocks of 37.5, 50 and 75 GHz.
var paperLayout = spectrum.Layout{Fibres: 2, Slots: 40, Widths: []int{3, 4, 6}}

func TestFirstFitStrandsASliverAndSegmentationDoesNot(t *testing.T) {
	for rule, want := range map[string]struct {
		starts   [3]int
		stranded int64
	}{"ff": {[3]int{0, 4, 0}, 1}, "fs": {[3]int{12, 16, 0}, 0}} {
		b := newBench(t, rule, paperLayout, 12, 16, 12)
		b.place(t, 1, want.starts[0])
		b.place(t, 1, want.starts[1])
		b.Release([]int32{0}, want.starts[0], 1)
		b.place(t, 0, want.starts[2])
		if b.Stranded != want.stranded {
			t.Errorf("%s stranded %d slots, want %d", rule, b.Stranded, want.stranded)
		}
	}
}

func TestFixedTriesOwnThenOthersThenAll(t *testing.T) {
	b := newBench(t, "fs", paperLayout) // segments of 9, 12 and 19 slots
	for _, start := range []int{9, 13, 17, 0, 4, 21, 25, 29, 33} {
		b.place(t, 1, start)
	}
	b.Release([]int32{0}, 17, 1)
	b.Release([]int32{0}, 21, 1)
	b.place(t, 2, 17) // straddles two segments
}

func TestAdaptiveKeepsASlotForItsWidthUntilItIsBlank(t *testing.T) {
	b := newBench(t, "as", paperLayout)
	other := []int32{1}
	b.Occupy(other, 0, 1)
	b.Occupy(other, 20, 0)
	b.place(t, 0, 20) // its own
	b.place(t, 0, 4)  // blank, though the slots of width 4 are lower
	b.Release(other, 0, 1)
	b.place(t, 0, 0) // blank again
}

func TestAnUnusableScoreGivesTheValues(t *testing.T) {
	_, err := drawn(t, "1/start", "....").choose(0, 1)
	if err == nil || !strings.Contains(err.Error(), `"1/start" is infinite when start = 0`) {
		t.Errorf("got %v", err)
	}
}
