package lab

import (
	"fmt"
	"slices"

	"eonlab/app/internal/answer"
	"eonlab/app/internal/figure"
	"eonlab/app/internal/pool"
	"eonlab/app/internal/protocol"
	"eonlab/engine/scenario"
)

const suggestTopic = "suggest"

// Suggesting is a search for the draft's loads.
type Suggesting struct {
	Progress float64
	cancel   func()
}

// SuggestLoads searches in a worker, and then replaces the draft's loads, with a notice that offers the old ones back.
func (l *Lab) SuggestLoads() {
	l.StopSuggesting()
	if i := slices.IndexFunc(l.Draft.Problems(), func(p *scenario.Problem) bool { return !within(p.Field, "traffic.loads", "run") }); i >= 0 {
		l.Notify(Notice{Topic: suggestTopic, Tone: Warn, Text: "Mend the settings before loads can be suggested: " + l.Draft.Problems()[i].Cause})
		return
	}
	search, setting := &Suggesting{}, l.Draft.withoutLoads()
	l.Suggesting = search
	search.cancel = pool.Call(l.Quick, protocol.SuggestLoads, []byte(setting),
		func(progress protocol.Progress) {
			search.Progress = progress.Share
			l.changedSoon()
		},
		func(suggestion answer.Suggestion, err error) {
			l.Suggesting = nil
			switch {
			case err != nil:
				l.Notify(Notice{Topic: suggestTopic, Tone: Bad, Text: fmt.Sprintf("No loads can be suggested: %v.", err)})
			case setting != l.Draft.withoutLoads():
				l.Notify(Notice{
					Topic: suggestTopic, Tone: Warn, Text: "The settings changed during the search, so the loads were left as they are.",
					Action: "Search again", Act: l.SuggestLoads,
				})
			default:
				l.takeSuggestion(suggestion)
			}
		})
}

// StopSuggesting ends the search, if there is one, and leaves the loads alone.
func (l *Lab) StopSuggesting() {
	if l.Suggesting != nil {
		l.Suggesting.cancel()
		l.Suggesting = nil
	}
	l.Dismiss(suggestTopic)
}

// withoutLoads encodes all that a suggestion depends on.
func (d *Draft) withoutLoads() string {
	s := *d.Scenario
	s.Traffic.Loads, s.Run = nil, scenario.Run{Seed: 1}
	return fingerprint(&s)
}

func (l *Lab) takeSuggestion(suggestion answer.Suggestion) {
	set := func(loads []float64) {
		l.Draft.Edit(func(s *scenario.Scenario) { s.Traffic.Loads = loads }, "traffic.loads")
	}
	before, loads := l.Draft.Scenario.Traffic.Loads, suggestion.Loads
	set(loads)
	notice := Notice{Topic: suggestTopic, Action: "Undo", Act: func() { set(before) }}
	notice.Text = fmt.Sprintf("The loads now go from %s to %s Erlang", figure.Number(loads[0], 6), figure.Number(loads[len(loads)-1], 6))
	floor := figure.Percent(suggestion.Floor, 2)
	switch {
	case suggestion.Capped:
		notice.Text += fmt.Sprintf(". %s blocks under 10%% even at the heaviest load allowed: give the fibres fewer slots to see more.", suggestion.Algorithm)
	case suggestion.Unreachable > 0:
		notice.Text += fmt.Sprintf(", where blocking starts to rise. It never falls below about %s, because %s of the requests are out of reach and count "+
			"as blocked. To remove that floor, add regenerators, lengthen the reaches, or have such requests drawn again.",
			floor, figure.Percent(suggestion.Unreachable, 2))
	case suggestion.Floor > 0:
		notice.Text += fmt.Sprintf(", where blocking starts to rise. It never falls below about %s, because %s misses paths within reach even in an "+
			"empty network. SFPS routing has no such floor.", floor, suggestion.Algorithm)
	default:
		notice.Text += fmt.Sprintf(", over which %s blocks from about 0.01%% to 10%% of the bandwidth.", suggestion.Algorithm)
	}
	notice.Text += " Press Run to see the curves."
	l.Notify(notice)
}
