package draftwork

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
	"eonlab/internal/wording"
)

// loadsTopic is that of the notices about the search for loads.
const loadsTopic = "suggest"

// Loads finds the loads that suit the draft.
type Loads struct {
	// Search is the one that is under way, or nil.
	Search *Search
	env    Env
}

// Search is a search for the draft's loads.
type Search struct {
	Progress float64
	// run and pass wait for its end. Either may be nil.
	run, pass func()
	cancel    func()
}

// Awaited reports whether a run or a link waits for the search.
func (s *Search) Awaited() bool { return s.run != nil || s.pass != nil }

func (s *Search) resume() {
	if s.run != nil {
		s.run()
	}
	if s.pass != nil {
		s.pass()
	}
}

// Suggest searches, and then replaces the draft's loads, with a notice that offers the old ones back.
func (l *Loads) Suggest() { l.suggest(&Search{}) }

// BeforeRun calls run once the draft has loads that suit it, unless the search for them is stopped or fails.
func (l *Loads) BeforeRun(run func()) {
	search := l.takeOver()
	search.run = run
	l.ensure(search)
}

// BeforePassing is BeforeRun for a link or a file, whose receiver has to run what its sender would.
func (l *Loads) BeforePassing(pass func()) {
	if !l.env.Draft.NeedsLoads() || len(l.env.Draft.Problems()) > 0 {
		pass()
		return
	}
	search := l.takeOver()
	search.pass = pass
	l.ensure(search)
	l.notify("", "Finding the loads that Run would use, so that they can be passed on with the other settings…")
}

// takeOver stops any search, and returns a new one with all that waited for it.
func (l *Loads) takeOver() *Search {
	next := &Search{}
	if l.Search != nil {
		next.run = l.Search.run
		next.pass = l.Search.pass
	}
	l.Stop()
	return next
}

func (l *Loads) ensure(search *Search) {
	switch {
	case !l.env.Draft.NeedsLoads():
		search.resume()
	case l.env.Draft.Carried():
		l.encloseLevels(search)
	default:
		l.suggest(search)
	}
}

// Stop ends the search, if there is one, and leaves the loads alone.
func (l *Loads) Stop() {
	if l.Search != nil {
		l.Search.cancel()
		l.Search = nil
	}
	l.env.Notices.Dismiss(loadsTopic)
}

func (l *Loads) notify(tone notice.Tone, text string) {
	l.env.Notices.Notify(notice.Notice{Topic: loadsTopic, Tone: tone, Text: text})
}

func (l *Loads) suggest(search *Search) {
	l.Stop()
	d := l.env.Draft
	for _, problem := range d.Problems() {
		if !field.Within(problem.Field, "traffic.loads", "run") {
			l.notify(notice.Warn, "Mend the settings before loads can be suggested: "+problem.Cause)
			return
		}
	}
	settings := d.WithoutLoads()
	l.Search = search
	advance := func(progress protocol.Progress) {
		search.Progress = progress.Share
		l.env.ChangedSoon()
	}
	found := func(suggestion answer.Suggestion, err error) {
		l.Search = nil
		switch {
		case settings != d.WithoutLoads():
			l.env.Notices.Notify(notice.Notice{
				Topic: loadsTopic, Tone: notice.Warn, Action: "Search again", Act: func() { l.suggest(search) },
				Text: "The settings changed during the search, so the loads were left as they are.",
			})
		case err != nil:
			d.SetLoads(d.Scenario.Traffic.Loads) // so that Run, pressed again, takes them as they are
			l.notify(notice.Bad, fmt.Sprintf("No loads can be suggested: %v.", err))
		case search.Awaited():
			l.takeFound(suggestion.Loads, search)
		default:
			before := d.Scenario.Traffic.Loads
			d.SetLoads(suggestion.Loads)
			l.env.Notices.Notify(notice.Notice{
				Topic:  loadsTopic,
				Text:   suggestionWords(suggestion),
				Action: "Undo",
				Act:    func() { d.SetLoads(before) },
			})
		}
	}
	search.cancel = pool.Call(l.env.Quick, protocol.SuggestLoads, []byte(settings), advance, found)
}

// takeFound leaves alone any loads that were typed during the search.
func (l *Loads) takeFound(loads []float64, search *Search) {
	d := l.env.Draft
	l.env.Notices.Dismiss(loadsTopic)
	if d.NeedsLoads() {
		d.SetFoundLoads(loads)
		text := "Found loads that suit these settings: " + report.LoadRange(d.Scenario) +
			". You can type your own under Traffic."
		l.env.Notices.Notify(notice.Notice{Topic: loadsTopic, Brief: true, Text: text})
	}
	if len(d.Problems()) == 0 {
		l.ensure(search)
	}
}

func suggestionWords(s answer.Suggestion) string {
	if s.Counts {
		end := ", by when each algorithm has blocked about 10% or more."
		if s.Capped {
			end = ", the most allowed. " + s.Algorithm + " blocks under 10% even then: give the fibres fewer slots."
		}
		return "The loads now go up to " + wording.Exact(s.Loads[len(s.Loads)-1]) + " requests" + end
	}
	text := fmt.Sprintf("The loads now go from %s to %s Erlang",
		wording.Number(s.Loads[0], 6), wording.Number(s.Loads[len(s.Loads)-1], 6))
	floor := wording.Percent(s.Floor, 2)
	switch {
	case s.Capped:
		text += fmt.Sprintf(". %s blocks under 10%% even at the heaviest load allowed: "+
			"give the fibres fewer slots to see more.", s.Algorithm)
	case s.Unprotected > 0:
		text += fmt.Sprintf(
			". The blocking of %s never falls below about %s, because %s of the requests find no backup "+
				"even in an empty network. To lower that floor, add links or regenerators, or lengthen the reaches.",
			s.Algorithm,
			floor,
			wording.Percent(s.Unprotected, 2),
		)
	case s.Unreachable > 0:
		text += fmt.Sprintf(
			", where blocking starts to rise. It never falls below about %s, because %s of the requests "+
				"are out of reach and count as blocked. To remove that floor, add regenerators, lengthen the reaches, "+
				"or have such requests drawn again.",
			floor,
			wording.Percent(s.Unreachable, 2),
		)
	case s.Floor > 0:
		text += fmt.Sprintf(", where blocking starts to rise. It never falls below about %s, because %s misses paths "+
			"within reach even in an empty network. SFPS routing has no such floor.", floor, s.Algorithm)
	case s.ByProtection:
		text += ", over which each kind of protection or grooming goes from little blocking to much."
	default:
		text += fmt.Sprintf(", over which %s blocks from about 0.01%% to 10%% of the bandwidth.", s.Algorithm)
	}
	return text + " Press Run to see the curves."
}

// encloseLevels finds the loads of each value of a sweep.
func (l *Loads) encloseLevels(search *Search) {
	d := l.env.Draft
	settings := d.WithoutLoads()
	count := d.Scenario.Variants()
	loads := make([][]float64, count)
	shares := make([]float64, count)
	left := count
	var cancels []func()
	search.cancel = func() {
		for _, cancel := range slices.Backward(cancels) {
			cancel()
		}
	}
	l.Search = search
	advance := func(variant int, share float64) {
		search.Progress += (share - shares[variant]) / float64(count)
		shares[variant] = share
		l.env.ChangedSoon()
	}
	found := func(variant int, own []float64, err error) {
		advance(variant, 1)
		loads[variant] = own
		left--
		switch {
		case err != nil:
			l.Stop()
			l.notify(notice.Bad, fmt.Sprintf("No loads can be found for value %d of the sweep: %v.", variant+1, err))
		case settings != d.WithoutLoads() || !d.Carried() || len(d.Problems()) > 0:
			l.Stop()
			l.notify(notice.Warn, "The settings changed during the search for loads. Try again.")
		case left == 0:
			l.Search = nil
			l.env.Notices.Dismiss(loadsTopic)
			d.SetSweepLoads(loads)
			search.resume()
		}
	}
	for variant := range count {
		plain, _ := d.Scenario.Variant(variant) // the draft has no problems
		cancels = append(cancels, pool.Call(l.env.Quick, protocol.EnclosingLoads, store.Encode(plain),
			func(progress protocol.Progress) { advance(variant, progress.Share) },
			func(own []float64, err error) { found(variant, own, err) }))
	}
}
