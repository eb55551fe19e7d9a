package runs

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/storage/archive"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

// importOutcome is what became of an imported run.
type importOutcome int

const (
	added importOutcome = iota
	extended
	duplicate
	refused
)

// Import adds all that an exported file holds. It never changes a result that is stored already.
func (l *Library) Import(name string, content []byte) {
	if l.Busy != "" {
		l.notices.Notify(notice.Notice{Topic: libraryTopic, Tone: notice.Warn, Text: name + " was not imported, since another file is in hand. Try again in a moment."})
		return
	}
	l.Busy = "Importing " + name + "…"
	l.notices.Dismiss(libraryTopic)
	pool.Call(l.files, protocol.ReadRuns, content, nil, func(contents archive.Contents, err error) {
		if err != nil {
			l.Busy = ""
			l.notices.Notify(notice.Notice{Topic: libraryTopic, Tone: notice.Bad, Text: fmt.Sprintf("%s cannot be imported: %v. Your runs are as they were.", name, err)})
			return
		}
		tally, planTally := map[importOutcome]int{}, map[importOutcome]int{}
		var failure error
		count := func(tally map[importOutcome]int, next func()) func(importOutcome, error) {
			return func(outcome importOutcome, err error) {
				if err != nil {
					outcome, failure = refused, err
				}
				tally[outcome]++
				next()
			}
		}
		inTurn(contents.Runs, func(run store.Run, next func()) {
			// A date to come would keep it ahead of the user's own runs of a study.
			run.CreatedUnixMs = min(run.CreatedUnixMs, l.env.Clock.Now().UnixMilli())
			l.importRun(run, run.ID, 1, count(tally, next))
		}, func() {
			inTurn(contents.Plans, func(p store.Plan, next func()) { l.importPlan(p, p.ID, 1, count(planTally, next)) }, func() {
				l.others.TakeIn(contents.Belongings, func(intake Intake) {
					l.Busy = ""
					l.notices.Notify(importNotice(name, contents, tally, planTally, intake, failure))
					l.Refresh()
				})
			})
		})
	})
}

func importNotice(name string, contents archive.Contents, tally, planTally map[importOutcome]int, intake Intake, failure error) notice.Notice {
	var parts []string
	for outcome, words := range []string{added: " imported", extended: " given more results", duplicate: " here already", refused: " not stored"} {
		if runs, plans := tally[importOutcome(outcome)], planTally[importOutcome(outcome)]; runs+plans > 0 {
			parts = append(parts, countKinds(runs, plans)+words)
		}
	}
	if len(parts) == 0 && len(intake.Added) > 0 {
		parts, intake.Added = []string{"added " + wording.List(intake.Added)}, nil
	} else if len(parts) == 0 {
		parts = []string{"nothing added"}
	}
	message := notice.Notice{Topic: libraryTopic, Text: name + ": " + strings.Join(parts, ", ")}
	warn := func(text string) { message.Tone, message.Text = notice.Warn, message.Text+text }
	if failure != nil {
		warn(fmt.Sprintf(" (%v)", failure))
	}
	message.Text += "."
	if len(intake.Added) > 0 {
		message.Text += " Also added: " + wording.List(intake.Added) + "."
	}
	for _, refusal := range intake.Refusals {
		warn(" " + refusal)
	}
	if contents.Skipped > 0 {
		warn(fmt.Sprintf(" Left out %s that could not be read, starting at %s.", wording.Count(contents.Skipped, "line"), contents.FirstFault))
	}
	if contents.CutShort {
		warn(" The file is cut short, so some runs or results may be missing.")
	}
	return message
}

// importRun stores a run under its own ID, joins it to the same run there, or tries ID-2, ID-3 and so on. The order is
// fixed, so importing a file again finds each of its runs where it was put.
func (l *Library) importRun(run store.Run, id string, attempt int, done func(importOutcome, error)) {
	if attempt > 1 {
		run.ID = fmt.Sprintf("%.50s-%d", id, attempt)
	}
	l.env.Locks.Try(run.ID, func(release func(), granted bool) {
		unlock := func() {
			if granted {
				release()
			}
		}
		finish := func(outcome importOutcome) func(error) {
			return func(err error) {
				unlock()
				if r := l.runs.open[run.ID]; r != nil && !r.Running() && outcome != duplicate {
					r.reload()
				}
				done(outcome, err)
			}
		}
		elsewhere := func() {
			unlock()
			l.importRun(run, id, attempt+1, done)
		}
		l.env.Store.Load(run.ID, func(stored store.Run, err error) {
			if errors.Is(err, store.ErrMissing) {
				l.env.Store.Vacant(run.ID, func(vacant bool, err error) {
					switch r := l.runs.open[run.ID]; {
					case err != nil:
						finish(refused)(err)
					case vacant && granted && (r == nil || r.Deleted()):
						l.env.Store.Save(run.Header, run.Results, finish(added))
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
				l.env.Store.Save(header, news, finish(extended))
			}
		})
	})
}

// join reports whether two runs are one: the same settings but for their length, and the same figures for the jobs
// that both have. If so it returns the results that the stored one lacks, and its header once it has them.
func join(stored, incoming store.Run) (header store.Header, news []sim.Result, same bool) {
	ours, err := stored.Scenario()
	theirs, theirErr := incoming.Scenario()
	if err != nil || theirErr != nil || !SameButForLength(ours, theirs) {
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
	if header.Settings, header.State, header.Failure = store.Encode(ours), store.Stopped, ""; len(have)+len(news) == jobsOf(ours) {
		header.State = store.Done
	}
	return header, news, true
}

// SameButForLength reports whether two scenarios differ at most in their titles and numbers of replications.
func SameButForLength(a, b *scenario.Scenario) bool {
	shortened := *a
	shortened.Run.Replications = b.Run.Replications
	return store.Fingerprint(&shortened) == store.Fingerprint(b)
}
