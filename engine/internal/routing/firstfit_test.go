package routing

import (
	"math/rand/v2"
	"testing"

	"eonlab/engine/internal/spectrum"
)

func TestALadderFindsTheLowestStart(t *testing.T) {
	random := rand.New(rand.NewPCG(29, 2))
	for range 5000 {
		slots := 1 + random.IntN(330)
		free := spectrum.Block(slots, 0, slots)
		for range random.IntN(1 << random.IntN(7)) {
			slot := random.IntN(slots)
			free.Remove(slot, slot)
		}
		width := 1 + random.IntN(1<<random.IntN(9))
		starts := spectrum.NewSet(slots)
		starts.StartsOf(free, width)
		shifts := newLadder(width)
		if got := shifts.lowest(free, width); got != starts.First() {
			t.Fatalf("in %x the lowest block of %d starts at %d, not %d", free, width, starts.First(), got)
		}
	}
}
