package e2e

import (
	"flag"
	"fmt"
	"regexp"
	"slices"
	"testing"
	"time"
)

var (
	peerCommand = flag.String("peer", "",
		"a command that simulates flex-rate, with REQUESTS for their number (or else a million), for BenchmarkSpeed")
	chosenCases = flag.String("cases", "", "a regular expression that chooses among BenchmarkSpeed's cases")
	speedRounds = flag.Int("rounds", 5, "how many turns each program has at each of BenchmarkSpeed's cases")
)

// A contestant does one case again and again. A machine's speed drifts, so only turns of one round are compared.
type contestant struct {
	turn      func() (perSecond float64)
	perSecond []float64 // per round; 0 for one that it sat out
	spent     time.Duration

	megabytes   float64
	coldSeconds float64 // from starting a worker to its first result
	labels      float64 // per request
	blocked     int64
}

// A contestant that has used patiencePerRound for each round of the contest sits out the rest, after leastRounds.
const (
	patiencePerRound = time.Second
	leastRounds      = 2
)

// contest gives each a turn in each round, forwards and backwards by turns.
func contest(rounds int, contestants []*contestant) {
	for round := range rounds {
		for _, c := range contestants {
			perSecond := 0.0
			if round < leastRounds || c.spent < time.Duration(rounds)*patiencePerRound {
				began := time.Now()
				perSecond = c.turn()
				c.spent += time.Since(began)
			}
			c.perSecond = append(c.perSecond, perSecond)
		}
		slices.Reverse(contestants)
	}
}

// entry is one build at one case.
type entry struct{ native, browser *contestant }

// BenchmarkSpeed prints the tables of docs/speed.md.
func BenchmarkSpeed(b *testing.B) {
	chosen, err := regexp.Compile(*chosenCases)
	must(b, err)
	all := speedCases(b)
	cases := slices.DeleteFunc(slices.Clone(all), func(c speedCase) bool { return !chosen.MatchString(c.name) })
	if len(cases) == 0 {
		b.Fatalf("no case matches %q; see app/e2e/speed_cases_test.go", *chosenCases)
	}
	today := todaysBuild(b)
	fmt.Printf("%s\n\nEach ratio is the median over the rounds, with the lowest and the highest.\n",
		eval[string](today.tab, "navigator.userAgent"))
	compareWithOthers(b, today, cases)
	printGrowth(today, all, cases)
	if *chosenCases == "" {
		fmt.Printf("\nTwo workers do %s times the work of one.\n", today.secondWorkerGain(all[1].scenario))
	}
}

// compareWithOthers sets the headline cases against the release and the peer.
func compareWithOthers(b *testing.B, today *timedBuild, cases []speedCase) {
	cases = slices.DeleteFunc(slices.Clone(cases), func(c speedCase) bool { return !c.headline })
	if len(cases) == 0 {
		return
	}
	release := releasedBuild(b)
	peer := newPeer(b)
	var contestants []*contestant
	if peer != nil {
		contestants = append(contestants, peer)
	}
	now, before := make([]entry, len(cases)), make([]entry, len(cases))
	for i, c := range cases {
		now[i] = today.enter(c.scenario)
		if release == nil {
			contestants = append(contestants, now[i].browser, now[i].native)
			continue
		}
		before[i] = release.enter(c.scenario)
		contestants = append(contestants, now[i].browser, before[i].browser, now[i].native, before[i].native)
	}
	contest(2**speedRounds-1, contestants)
	today.stopWorkers()

	printHead("Case", "Native, requests/s", "× release", "× peer", "Browser, requests/s", "× release", "× peer")
	for i, c := range cases {
		printRow(c.name,
			medianRate(now[i].native), ratio(now[i].native, before[i].native), ratio(now[i].native, peer),
			medianRate(now[i].browser), ratio(now[i].browser, before[i].browser), ratio(now[i].browser, peer))
		if release != nil && now[i].browser.blocked != before[i].browser.blocked {
			b.Errorf("%s blocks %d requests, and the release %d", c.name, now[i].browser.blocked, before[i].browser.blocked)
		}
	}
	if peer != nil {
		fmt.Printf("\nThe peer served %s requests a second of flex-rate, in %.0f MB.\n", medianRate(peer), peer.megabytes)
	}
}

// printGrowth holds one contest for each base, among it and the cases that grow from it.
func printGrowth(today *timedBuild, all, cases []speedCase) {
	printHead("Case", "Compared with", "Labels per request", "Native time", "MB", "Browser time", "MB",
		"Browser, requests/s", "First job, s")
	for _, base := range all {
		group := slices.DeleteFunc(slices.Clone(cases), func(c speedCase) bool { return c.base != base.name })
		alone := base.base == "" && slices.ContainsFunc(cases, func(c speedCase) bool { return c.name == base.name })
		if len(group) == 0 && !alone {
			continue
		}
		group = slices.Insert(group, 0, base)
		var entries []entry
		var contestants []*contestant
		for i, c := range group {
			entries = append(entries, today.enter(c.scenario))
			contestants = append(contestants, entries[i].native, entries[i].browser)
		}
		contest(*speedRounds, contestants)
		today.stopWorkers()
		for i, p := range entries {
			against, native, browser := base.name, ratio(entries[0].native, p.native), ratio(entries[0].browser, p.browser)
			if i == 0 {
				if !alone {
					continue
				}
				against, native, browser = "", "", ""
			}
			printRow(group[i].name, against, fmt.Sprintf("%.1f", p.browser.labels),
				native, fmt.Sprintf("%.0f", p.native.megabytes), browser, fmt.Sprintf("%.0f", p.browser.megabytes),
				medianRate(p.browser), fmt.Sprintf("%.1f", p.browser.coldSeconds))
		}
	}
}
