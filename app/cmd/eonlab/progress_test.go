package main

import (
	"context"
	"strings"
	"testing"
)

// screen ends a command once it has been shown a text so many times.
type screen struct {
	shown strings.Builder
	text  string
	times int
	stop  func()
}

func (s *screen) Write(text []byte) (int, error) {
	if s.shown.Write(text); strings.Count(s.shown.String(), s.text) >= s.times {
		s.stop()
	}
	return len(text), nil
}

func TestLongWorkIsAnnouncedAndShownBeforeAnyJobEnds(t *testing.T) {
	for want, document := range map[string]string{
		"0 of 50 jobs: preparing the network's tables: ":   `{"network": "coronet75", "algorithms": [{"cost": "mir", "k": 100}]}`,
		"on this computer. Ctrl+C stops it.\n\r\x1b[K0 of": `{"algorithms": [{}], "run": {"requests": 1000000000}}`,
	} {
		inFolder(t, "s.json", document)
		ctx, stop := context.WithCancel(t.Context())
		s := &screen{text: "0 of 50 jobs", times: 2, stop: stop}
		_ = execute(ctx, console{out: s, notes: s, live: true}, []string{"run", "s.json", "--workers", "1"}) // it is stopped
		if stop(); !strings.Contains(s.shown.String(), want) {
			t.Errorf("got %q, want %q", s.shown.String(), want)
		}
	}
}
