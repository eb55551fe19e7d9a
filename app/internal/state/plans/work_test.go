package plans

import (
	"testing"
	"time"
)

func TestASlowPageLengthensTheRoundsOfASearch(t *testing.T) {
	const perStep = 50 * time.Microsecond
	for besides, want := range map[time.Duration]time.Duration{0: shortestRound, 300 * time.Millisecond: 1500 * time.Millisecond, 3 * time.Second: longestRound} {
		steps := 0
		for range 5 {
			steps = nextRound(steps, time.Duration(steps)*perStep, besides)
		}
		if got := time.Duration(steps) * perStep; got != want {
			t.Errorf("with %v besides the search, a round lasts %v, want %v", besides, got, want)
		}
	}
}
