package watch

import (
	"time"

	"eonlab/app/internal/platform/clock"
)

// Speeds are those on offer, in requests per second.
var Speeds = []int{1, 2, 5, 20, 60, 300, 2000}

const (
	shortestTick = time.Second / 60
	// longestCatchUp keeps a slow machine, or a hidden tab, from asking for ever more requests at a time.
	longestCatchUp = time.Second / 4
)

type playback struct {
	Playing bool
	Speed   int // requests per second

	lastTick  time.Time
	owed      float64 // the part of a request that the last tick left over
	tickTimer clock.Timer
}

// TogglePlay plays or pauses. At the last request, it plays from the start.
func (s *Session) TogglePlay() {
	if s.Playing || s.looking() {
		s.Pause()
		return
	}
	if s.Scene != nil && s.goal.step >= s.Scene.Steps {
		s.goal.step = 0
	}
	s.Playing, s.goal.searchLane, s.owed, s.lastTick = true, none, 0, s.platform.Clock.Now()
	s.goal.step++
	s.ask()
}

// Pause stops playing.
func (s *Session) Pause() {
	s.Playing = false
	s.tickTimer.Stop()
}

// ChangeSpeed goes up or down the list of Speeds.
func (s *Session) ChangeSpeed(notches int) {
	for i, speed := range Speeds {
		if speed == s.Speed {
			s.Speed = Speeds[min(max(i+notches, 0), len(Speeds)-1)]
			return
		}
	}
}

// awaitTick is called when a scene has come, so a slow worker lowers the frame rate and builds no backlog.
func (s *Session) awaitTick() {
	clock := s.platform.Clock
	interval := max(time.Second/time.Duration(s.Speed), shortestTick)
	s.tickTimer.Start(clock, max(interval-clock.Now().Sub(s.lastTick), 0), func() {
		now := clock.Now()
		s.owed += min(now.Sub(s.lastTick), max(interval, longestCatchUp)).Seconds() * float64(s.Speed)
		steps := max(int(s.owed), 1)
		s.lastTick = now
		s.owed = max(s.owed-float64(steps), 0)
		s.goal.step += steps
		s.ask()
	})
}
