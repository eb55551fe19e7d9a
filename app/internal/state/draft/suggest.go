package draft

import (
	"fmt"
	"slices"

	"eonlab/app/internal/present/answer"
	"eonlab/app/internal/present/field"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// SuggestTopic is that of the notices about suggested loads.
const SuggestTopic = "suggest"

// Suggesting is a search for the draft's loads.
type Suggesting struct {
	Progress float64
	ForRun   bool // a run starts when it ends
	cancel   func()
}

// SuggestLoads searches in a worker, and then replaces the draft's loads, with a notice that offers the old ones back.
func (d *Draft) SuggestLoads() { d.suggest(nil) }

// NeedsLoads reports whether the loads were meant for other settings, and are not the user's own.
func (d *Draft) NeedsLoads() bool {
	if d.Carried() {
		return len(d.Scenario.Sweep.Loads) == 0
	}
	return d.findLoads && !d.Typed("traffic.loads")
}

// WithLoads calls run once the draft has loads that fit it, unless the search for them is stopped or fails.
func (d *Draft) WithLoads(run func()) {
	switch d.StopSuggesting(); {
	case !d.NeedsLoads():
		run()
	case d.Carried():
		d.encloseLevels(run)
	default:
		d.suggest(run)
	}
}

// suggest calls run, unless it is nil, when the loads have been replaced.
func (d *Draft) suggest(run func()) {
	d.StopSuggesting()
	if i := slices.IndexFunc(d.Problems(), func(p *scenario.Problem) bool { return !field.Within(p.Field, "traffic.loads", "run") }); i >= 0 {
		d.env.Notices.Notify(notice.Notice{Topic: SuggestTopic, Tone: notice.Warn, Text: "Mend the settings before loads can be suggested: " + d.Problems()[i].Cause})
		return
	}
	search, setting := &Suggesting{ForRun: run != nil}, d.withoutLoads()
	d.Suggesting = search
	search.cancel = pool.Call(d.env.Quick, protocol.SuggestLoads, []byte(setting),
		func(progress protocol.Progress) {
			search.Progress = progress.Share
			d.env.ChangedSoon()
		},
		func(suggestion answer.Suggestion, err error) {
			d.Suggesting = nil
			switch {
			case err != nil:
				d.findLoads = false // so that Run, pressed again, takes the loads as they are
				d.env.Notices.Notify(notice.Notice{Topic: SuggestTopic, Tone: notice.Bad, Text: fmt.Sprintf("No loads can be suggested: %v.", err)})
			case setting != d.withoutLoads():
				d.env.Notices.Notify(notice.Notice{
					Topic: SuggestTopic, Tone: notice.Warn, Text: "The settings changed during the search, so the loads were left as they are.",
					Action: "Search again", Act: func() { d.suggest(run) },
				})
			case run != nil:
				loads := suggestion.Loads
				if d.sweeping.Loads != nil {
					d.sweeping.Loads, loads = loads, middle(loads)
				}
				d.setLoads(loads)
				if len(d.Problems()) == 0 {
					run()
				}
				d.env.Notices.Notify(notice.Notice{Topic: SuggestTopic, Brief: true, Text: "Found loads that suit these settings: " +
					report.LoadRange(d.Scenario.Traffic.Loads) + ". You can type your own under Traffic."})
			default:
				d.takeSuggestion(suggestion)
			}
		})
}

// StopSuggesting ends the search, if there is one, and leaves the loads alone.
func (d *Draft) StopSuggesting() {
	if d.Suggesting != nil {
		d.Suggesting.cancel()
		d.Suggesting = nil
	}
	d.env.Notices.Dismiss(SuggestTopic)
}

// withoutLoads encodes all that a suggestion depends on.
func (d *Draft) withoutLoads() string {
	s := *d.Scenario
	s.Traffic.Loads, s.Run = nil, scenario.Run{Seed: 1}
	if s.Sweep != nil {
		s.Sweep = &scenario.Sweep{Setting: s.Sweep.Setting, Values: s.Sweep.Values}
	}
	return store.Fingerprint(&s)
}

func (d *Draft) setLoads(loads []float64) {
	d.findLoads = false
	d.Edit(func(s *scenario.Scenario) { s.Traffic.Loads = loads }, "traffic.loads")
}

func (d *Draft) takeSuggestion(suggestion answer.Suggestion) {
	before, loads := d.Scenario.Traffic.Loads, suggestion.Loads
	d.setLoads(loads)
	message := notice.Notice{Topic: SuggestTopic, Action: "Undo", Act: func() { d.setLoads(before) }}
	message.Text = fmt.Sprintf("The loads now go from %s to %s Erlang", wording.Number(loads[0], 6), wording.Number(loads[len(loads)-1], 6))
	floor := wording.Percent(suggestion.Floor, 2)
	switch {
	case suggestion.Capped:
		message.Text += fmt.Sprintf(". %s blocks under 10%% even at the heaviest load allowed: give the fibres fewer slots to see more.", suggestion.Algorithm)
	case suggestion.Unprotected > 0:
		message.Text += fmt.Sprintf(". The blocking of %s never falls below about %s, because %s of the requests find no backup even in an empty network. "+
			"To lower that floor, add links or regenerators, or lengthen the reaches.", suggestion.Algorithm, floor, wording.Percent(suggestion.Unprotected, 2))
	case suggestion.Unreachable > 0:
		message.Text += fmt.Sprintf(", where blocking starts to rise. It never falls below about %s, because %s of the requests are out of reach and count "+
			"as blocked. To remove that floor, add regenerators, lengthen the reaches, or have such requests drawn again.",
			floor, wording.Percent(suggestion.Unreachable, 2))
	case suggestion.Floor > 0:
		message.Text += fmt.Sprintf(", where blocking starts to rise. It never falls below about %s, because %s misses paths within reach even in an "+
			"empty network. SFPS routing has no such floor.", floor, suggestion.Algorithm)
	case suggestion.ByProtection:
		message.Text += ", over which each kind of protection goes from little blocking to much."
	default:
		message.Text += fmt.Sprintf(", over which %s blocks from about 0.01%% to 10%% of the bandwidth.", suggestion.Algorithm)
	}
	message.Text += " Press Run to see the curves."
	d.env.Notices.Notify(message)
}
