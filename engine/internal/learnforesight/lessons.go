package main

import (
	"math"

	"eonlab/engine/internal/scoring"
	"eonlab/engine/scenario"
	"eonlab/internal/benchmark"
)

// plain learns on the leaderboard's settings and the paper's USNET. Its guess comes from a few dozen trials on seed 900.
func plain() lesson {
	l := lesson{
		steps: []float64{0.3, 0.2, 0.6, 0.8, 0.8, 0.6, 0.5, 1, 0.6, 0.3, 0.6, 0.5, 0.7},
		turns: 3, generations: 42, requests: 16_000, firstSeed: 1000,
	}
	l.guess.ForesightConstants = scoring.ForesightConstants{
		Cushion: 100, PricePower: 3, High: 0.25, Gap: 0.05, Odd: 0.06, Waste: 0.2, Loss: 0.7,
		Floor: 0.002, Plenty: 1, ScarcityPower: 2, WidthPower: 0.4, DetourPower: 1.2, Overlap: 0.4,
	}
	for _, setting := range benchmark.Settings() {
		l.settings = append(l.settings, setting.Scenario())
	}
	l.settings = append(l.settings, scenario.Default())
	// Each blocks about 0.7%.
	for i, load := range []float64{250, 605, 500, 145, 242, 258, 510, 302, 305, 635, 352, 700} {
		l.settings[i].Traffic.Loads = []float64{load}
	}
	return l
}

// withDepartures learns on made-up settings alone. Its guess is Foresight's constants, rounded and then moved by trials
// on those settings.
func withDepartures() lesson {
	l := lesson{
		departures: true,
		guess: scoring.DepartureConstants{
			ForesightConstants: scoring.ForesightConstants{
				Cushion: 150, PricePower: 3, High: 0.1, Gap: 0.02, Odd: 0.04, Waste: 0.08, Loss: 0.9,
				Floor: 0.002, Plenty: 4, ScarcityPower: 2.8, WidthPower: 1, DetourPower: 0.8, Overlap: 0.5,
			},
			Margin: 0.5, Lasts0: 0.15, Lasts1: 0.6, Lasts2: 1.1, Ahead1: 0.3, Ahead2: 0.8, Loss1: 0.7, Loss2: 0.6,
		},
		steps: []float64{
			0.2, 0.2, 0.4, 0.4, 0.4, 0.4, 0.4, 0.6, 0.3, 0.15, 0.3, 0.3, 0.3,
			0.3, 0.3, 0.2, 0.2, 0.2, 0.2, 0.4, 0.4,
		},
		settings: madeUpSettings(),
		turns:    3, generations: 30, requests: 10_000, firstSeed: 2001,
	}
	for _, s := range l.settings {
		setBusyLoad(s, l.firstSeed-1)
	}
	return l
}

// setBusyLoad finds the load at which SFPS with first fit blocks 2% of the requests. Foresight then blocks about 1%.
func setBusyLoad(s *scenario.Scenario, seed int) {
	const requests = 16_000
	low, high := 30.0, 1500.0
	for range 9 {
		middle := math.Round(math.Sqrt(low * high))
		s.Traffic.Loads = []float64{middle}
		if simulate(s, []scenario.Algorithm{{}}, requests, seed)[0].Blocked > requests/50 {
			high = middle
		} else {
			low = middle
		}
	}
	s.Traffic.Loads = []float64{high}
}
