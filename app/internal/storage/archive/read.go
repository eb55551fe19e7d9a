package archive

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"eonlab/app/internal/storage/store"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// Contents is what could be read of a file. No run is marked as running, so importing one never starts work.
type Contents struct {
	Runs  []store.Run
	Plans []store.Plan // their headers have only the ID, the title and the date
	Belongings
	// Skipped counts the lines that could not be read. FirstFault names the first, with the cause.
	Skipped    int
	FirstFault string
	CutShort   bool // the end mark is missing
}

// MaxTitleLetters limits a run's title, as a scenario's is limited.
const MaxTitleLetters = 300

const (
	maxIDBytes     = 64
	maxOriginBytes = 300
	maxSums        = 1000
	latestUnixMs   = 253_402_300_799_000 // the end of the year 9999
	// maxSkipped bounds the time spent on a file that only begins like an export.
	maxSkipped = 100_000
)

// Is reports whether content begins like an export, of any version.
func Is(content []byte) bool {
	_, _, found := cutHead(content)
	return found
}

func cutHead(content []byte) (head line, rest []byte, found bool) {
	first, rest, _ := bytes.Cut(bytes.TrimPrefix(content, []byte("\uFEFF")), []byte("\n"))
	found = len(first) < 1000 && json.Unmarshal(first, &head) == nil && head.Format == formatName
	return head, rest, found
}

// Read returns an error only if the file as a whole is of no use.
func Read(content []byte) (Contents, error) {
	head, rest, found := cutHead(content)
	switch {
	case len(content) > MaxBytes:
		return Contents{}, fmt.Errorf("it is larger than the limit of %d MB", MaxBytes>>20)
	case !found || head.Version < 1:
		return Contents{}, errors.New("it is not a file that Export wrote (a scenario or a network opens with Upload, in Experiment)")
	case head.Version > version:
		return Contents{}, fmt.Errorf("it is of version %d, from a newer EON Lab, and this one reads up to version %d", head.Version, version)
	}
	r := reader{Contents: Contents{CutShort: true}, byID: map[string]*incoming{}}
	number := 1
	for text := range bytes.Lines(rest) {
		if number++; len(bytes.TrimSpace(text)) == 0 {
			continue
		}
		if err := r.take(text); err != nil {
			if r.Skipped++; r.Skipped == 1 {
				r.FirstFault = fmt.Sprintf("line %d: %v", number, err)
			}
		}
		if len(r.Runs)+len(r.Plans)+r.Count() > MaxRuns {
			return Contents{}, errors.New("it holds more than the limit of 1,000 runs")
		} else if r.Skipped > maxSkipped {
			return Contents{}, fmt.Errorf("over 100,000 of its lines cannot be read (%s)", r.FirstFault)
		}
	}
	things := len(r.Runs) + len(r.Plans) + r.Count()
	if things == 0 && r.Skipped > 0 {
		return Contents{}, errors.New(r.FirstFault)
	} else if things == 0 {
		return Contents{}, errors.New("it holds no run")
	}
	return r.Contents, nil
}

type reader struct {
	Contents
	byID map[string]*incoming
}

// incoming is what a run's results are checked against.
type incoming struct {
	position, algorithms, jobs int
	variants                   []variant
	seen                       map[sim.Job]bool
}

type variant struct {
	loads        []float64
	run          scenario.Run
	rates, links int
}

func (in *incoming) has(job sim.Job) bool {
	if uint(job.Variant) >= uint(len(in.variants)) || uint(job.Algorithm) >= uint(in.algorithms) {
		return false
	}
	v := in.variants[job.Variant]
	return uint(job.Replication) < uint(v.run.Replications) && slices.Contains(v.loads, job.LoadErlang)
}

func (v variant) fits(l *resultLine) bool {
	return l.Requests == int64(v.run.Requests) && len(l.RequestsByRate) == v.rates && len(l.BlockedByRate) == v.rates &&
		len(l.LinkUse) == v.links && len(l.BlockedByCause) <= int(sim.Cut)+1
}

func (r *reader) take(text []byte) error {
	var l line
	switch err := json.Unmarshal(text, &l); {
	case err != nil:
		return errors.New("it is damaged")
	case l.Run != nil:
		return r.takeRun(l.Run)
	case l.Result != nil:
		return r.takeResult(l.Result)
	case l.Plan != nil:
		return r.takePlan(l.Plan)
	case l.End:
		r.CutShort = false
		return nil
	}
	return r.takeBelonging(l.belongingLine)
}

// isID keeps out what would mean something in a storage key or an address.
func isID(id string) bool {
	const allowed = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-"
	return id != "" && len(id) <= maxIDBytes && strings.Trim(id, allowed) == ""
}

func (r *reader) takeRun(l *runLine) error {
	switch {
	case !isID(l.ID):
		return errors.New("a run’s id must be 1 to 64 capitals, digits and hyphens")
	case r.byID[l.ID] != nil:
		return errors.New("the run is listed twice")
	case utf8.RuneCountInString(l.Title) > MaxTitleLetters || len(l.Origin) > maxOriginBytes:
		return errors.New("the run’s title or origin passes the limit of 300 characters")
	case l.CreatedUnixMs < 0 || l.CreatedUnixMs > latestUnixMs:
		return errors.New("the run’s date is impossible")
	}
	header := store.Header{ID: l.ID, Title: l.Title, Origin: l.Origin, CreatedUnixMs: l.CreatedUnixMs, State: store.Stopped, Settings: l.Scenario}
	s, err := header.Scenario()
	if err != nil {
		return fmt.Errorf("the run’s scenario: %w", err)
	}
	in := &incoming{position: len(r.Runs), algorithms: len(s.Algorithms), seen: map[sim.Job]bool{}}
	for i := range s.Variants() {
		plain, err := s.Variant(i)
		if err != nil {
			return fmt.Errorf("the run’s scenario: %w", err)
		}
		in.variants = append(in.variants, variant{plain.Traffic.Loads, plain.Run, len(plain.LineRates()), len(plain.Topology().Links)})
		in.jobs += in.algorithms * len(plain.Traffic.Loads) * plain.Run.Replications
	}
	r.byID[l.ID] = in
	r.Runs = append(r.Runs, store.Run{Header: header})
	return nil
}

func (r *reader) takeResult(l *resultLine) error {
	in, result := r.byID[l.Run], l.result()
	switch {
	case in == nil:
		return errors.New("the result belongs to no run that could be read")
	case !in.has(result.Job):
		return errors.New("the result is of an algorithm, load or replication that its run does not have")
	case in.seen[result.Job]:
		return errors.New("the result is listed twice")
	case !in.variants[l.Variant].fits(l):
		return errors.New("the result does not fit its run’s requests, rates or links")
	case !l.isPossible():
		return errors.New("the result has figures that no simulation could give")
	}
	in.seen[result.Job] = true
	run := &r.Runs[in.position]
	if run.Results = append(run.Results, result); len(run.Results) == in.jobs {
		run.State = store.Done
	}
	return nil
}

// isPossible also keeps every figure within the range in which sums and chart axes are safe.
func (l *resultLine) isPossible() bool {
	const huge = 1e18
	within := func(value, most int64) bool { return value >= 0 && value <= most }
	sized := func(value, most float64) bool { return value == 0 || value >= 1/huge && value <= most }
	possible := within(l.Blocked, l.Requests) && l.RequestedSlots >= l.Requests && l.RequestedSlots <= huge &&
		within(l.BlockedSlots, l.RequestedSlots) && (l.Blocked == 0) == (l.BlockedSlots == 0) &&
		within(l.Hops, huge) && within(l.Labels, huge) && within(l.Nanoseconds, huge) && l.Served >= l.Requests && l.Served <= huge &&
		sized(l.SFR, 1) && sized(l.Utilisation, 1) && sized(l.Km, huge)
	for rate, requests := range l.RequestsByRate {
		possible = possible && within(requests, l.Requests) && within(l.BlockedByRate[rate], requests)
	}
	for _, sum := range l.Sums {
		possible = possible && sized(math.Abs(sum), huge)
	}
	return possible && len(l.Sums) <= maxSums &&
		!slices.ContainsFunc(l.BlockedByCause, func(count int64) bool { return !within(count, l.Blocked) }) &&
		!slices.ContainsFunc(l.LinkUse, func(share float32) bool { return !sized(float64(share), 1) })
}
