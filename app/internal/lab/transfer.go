package lab

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"eonlab/app/internal/archive"
	"eonlab/app/internal/figure"
	"eonlab/app/internal/pool"
	"eonlab/app/internal/protocol"
	"eonlab/app/internal/store"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// inTurn does an asynchronous step for each item, one after another.
func inTurn[T any](items []T, step func(item T, next func()), done func()) {
	if len(items) == 0 {
		done()
		return
	}
	step(items[0], func() { inTurn(items[1:], step, done) })
}

// Count writes a number with its noun.
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return figure.Fixed(float64(n), 0) + " " + noun
}

// Export hands save the file of every run in the list, or several files if one would be too large to import.
func (b *Library) Export(save func(files [][]byte)) {
	if b.Busy != "" {
		return
	}
	b.Busy = "Exporting…"
	var writer archive.Writer
	written := 0
	write := func(entry Listed, next func()) {
		if r := b.lab.runs[entry.ID]; entry.NotKept {
			writer.Add(store.Run{Header: r.Header, Results: r.Results})
			written++
			next()
			return
		}
		b.lab.Store.Load(entry.ID, func(run store.Run, err error) {
			if err == nil && entry.Failure == nil {
				writer.Add(run)
				written++
			}
			next()
		})
	}
	b.refresh(func() {
		listed := len(b.Entries) + b.Unreadable
		inTurn(b.Entries, write, func() {
			files := writer.Files()
			notice := Notice{Topic: libraryTopic, Brief: true, Text: "Exported " + Count(written, "run") + "."}
			if len(files) > 1 {
				notice.Brief = false
				notice.Text += fmt.Sprintf(" They need %d files, since one can hold %d MB: import each of them.", len(files), archive.MaxBytes>>20)
			}
			if written < listed {
				notice.Brief, notice.Tone = false, Warn
				notice.Text += " " + Count(listed-written, "run") + " could not be read."
			}
			b.Busy = ""
			save(files)
			b.lab.Notify(notice)
		})
	})
}

// arrival is what became of an imported run.
type arrival int

const (
	added arrival = iota
	extended
	duplicate
	refused
)

// Import adds the runs in an exported file. It never changes a result that is stored already.
func (b *Library) Import(name string, content []byte) {
	l := b.lab
	if b.Busy != "" {
		l.Notify(Notice{Topic: libraryTopic, Tone: Warn, Text: name + " was not imported, since another file is in hand. Try again in a moment."})
		return
	}
	b.Busy = "Importing " + name + "…"
	l.Dismiss(libraryTopic)
	pool.Call(l.files, protocol.ReadRuns, content, nil, func(contents archive.Contents, err error) {
		if err != nil {
			b.Busy = ""
			l.Notify(Notice{Topic: libraryTopic, Tone: Bad, Text: fmt.Sprintf("%s cannot be imported: %v. Your runs are as they were.", name, err)})
			return
		}
		tally := map[arrival]int{}
		var failure error
		inTurn(contents.Runs, func(run store.Run, next func()) {
			// A date to come would keep it ahead of the user's own runs of a study.
			run.CreatedUnixMs = min(run.CreatedUnixMs, l.clock.Now().UnixMilli())
			b.admit(run, run.ID, 1, func(outcome arrival, err error) {
				if err != nil {
					outcome, failure = refused, err
				}
				tally[outcome]++
				next()
			})
		}, func() {
			b.Busy = ""
			l.Notify(importNotice(name, contents, tally, failure))
			b.Refresh()
		})
	})
}

func importNotice(name string, contents archive.Contents, tally map[arrival]int, failure error) Notice {
	var parts []string
	for outcome, words := range []string{added: " imported", extended: " given more results", duplicate: " here already", refused: " not stored"} {
		if n := tally[arrival(outcome)]; n > 0 {
			parts = append(parts, Count(n, "run")+words)
		}
	}
	notice := Notice{Topic: libraryTopic, Text: name + ": " + strings.Join(parts, ", ")}
	warn := func(text string) { notice.Tone, notice.Text = Warn, notice.Text+text }
	if failure != nil {
		warn(fmt.Sprintf(" (%v)", failure))
	}
	if notice.Text += "."; contents.Skipped > 0 {
		warn(fmt.Sprintf(" Left out %s that could not be read, starting at %s.", Count(contents.Skipped, "line"), contents.FirstFault))
	}
	if contents.CutShort {
		warn(" The file is cut short, so some runs or results may be missing.")
	}
	return notice
}

// admit stores a run under its own ID, joins it to the same run there, or tries ID-2, ID-3 and so on. The order is
// fixed, so importing a file again finds each of its runs where it was put.
func (b *Library) admit(run store.Run, id string, attempt int, done func(arrival, error)) {
	l := b.lab
	if attempt > 1 {
		run.ID = fmt.Sprintf("%.50s-%d", id, attempt)
	}
	l.locks.Try(run.ID, func(release func(), granted bool) {
		unlock := func() {
			if granted {
				release()
			}
		}
		finish := func(outcome arrival) func(error) {
			return func(err error) {
				unlock()
				if r := l.runs[run.ID]; r != nil && !r.Running() && outcome != duplicate {
					r.reload()
				}
				done(outcome, err)
			}
		}
		elsewhere := func() {
			unlock()
			b.admit(run, id, attempt+1, done)
		}
		l.Store.Load(run.ID, func(stored store.Run, err error) {
			if errors.Is(err, store.ErrMissing) {
				l.Store.Vacant(run.ID, func(vacant bool, err error) {
					switch r := l.runs[run.ID]; {
					case err != nil:
						finish(refused)(err)
					case vacant && granted && (r == nil || r.Deleted()):
						l.Store.Save(run.Header, run.Results, finish(added))
					default:
						elsewhere()
					}
				})
				return
			}
			switch header, news, same := join(stored, run); {
			case err != nil:
				finish(refused)(err)
			case !same:
				elsewhere()
			case len(news) == 0:
				finish(duplicate)(nil)
			case !granted:
				finish(refused)(errors.New("a run cannot gain results while it is going on; stop it and import again"))
			default:
				l.Store.Save(header, news, finish(extended))
			}
		})
	})
}

// join reports whether two runs are one: the same settings but for their length, and the same figures for the jobs
// that both have. If so it returns the results that the stored one lacks, and its header once it has them.
func join(stored, incoming store.Run) (header store.Header, news []sim.Result, same bool) {
	ours, err := stored.Scenario()
	theirs, theirErr := incoming.Scenario()
	if err != nil || theirErr != nil || !sameButForLength(ours, theirs) {
		return header, nil, false
	}
	// Time depends on the machine, and the search's effort on the release.
	decided := func(result sim.Result) sim.Result {
		result.Nanoseconds, result.Labels = 0, 0
		return result
	}
	have := map[sim.Job]sim.Result{}
	for _, result := range stored.Results {
		have[result.Job] = decided(result)
	}
	if slices.ContainsFunc(incoming.Results, func(result sim.Result) bool {
		own, found := have[result.Job]
		if !found {
			news = append(news, result)
		}
		return found && !reflect.DeepEqual(own, decided(result))
	}) {
		return header, nil, false
	}
	ours.Run.Replications = max(ours.Run.Replications, theirs.Run.Replications)
	header = stored.Header
	if header.Settings, header.State, header.Failure = encode(ours), store.Stopped, ""; len(have)+len(news) == jobsOf(ours) {
		header.State = store.Done
	}
	return header, news, true
}

func sameButForLength(a, b *scenario.Scenario) bool {
	shortened := *a
	shortened.Run.Replications = b.Run.Replications
	return fingerprint(&shortened) == fingerprint(b)
}
