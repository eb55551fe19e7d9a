// Package store keeps runs and drafts in the browser.
//
// A run is a header under "run/ID/" and one record per finished job under "job/ID/…". Each record is a version byte,
// a CRC-32 of the rest, and MessagePack. These formats are promises: every later release must read them.
package store

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"strings"

	"github.com/vmihailenco/msgpack/v5"

	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/sorting"
)

// Record is one entry of a Database.
type Record struct {
	Key   string
	Value []byte
}

// Database is an ordered table. Each call is all or nothing, and calls take effect in the order made.
type Database interface {
	Put(records []Record, done func(error))
	Scan(prefix string, done func([]Record, error))
	Delete(prefixes []string, done func(error))
	// OnRecovered names what to do when the database works again, after it was blocked or was deleted under this tab.
	OnRecovered(do func())
}

// Locks are shared by all tabs. A tab's locks are released when it closes.
type Locks interface {
	Try(name string, done func(release func(), granted bool))
}

// Notes are short texts that are written at once, so they survive a reload that follows a keystroke.
type Notes interface {
	// Get prefers this tab's own text. Latest is that of the tab that last set it.
	Get(key string) string
	Latest(key string) string
	Set(key, text string) error
	// Keys lists those that any tab has set and that begin with the prefix.
	Keys(prefix string) []string
}

// State is how far a run has come.
type State string

// The states of a run. One that is stored as Running, and that no tab holds, was interrupted.
const (
	Running State = "running"
	Stopped State = "stopped"
	Failed  State = "failed"
	Done    State = "done"
)

// Header describes a run.
type Header struct {
	ID            string `msgpack:"id"`
	Title         string `msgpack:"title"`
	Origin        string `msgpack:"origin"` // what started it, such as "experiment"
	CreatedUnixMs int64  `msgpack:"created"`
	State         State  `msgpack:"state"`
	Failure       string `msgpack:"failure,omitempty"`
	Settings      []byte `msgpack:"scenario"` // from Scenario.MarshalBinary
	Goal          *Goal  `msgpack:"goal,omitempty"`
}

// Scenario decodes and checks the run's settings.
func (h Header) Scenario() (*scenario.Scenario, error) {
	s := &scenario.Scenario{}
	if err := s.UnmarshalBinary(h.Settings); err != nil {
		return nil, err
	}
	if problems := s.Check(); len(problems) > 0 {
		return nil, problems[0]
	}
	return s, nil
}

// Goal makes a run add replications until its intervals are narrow enough.
type Goal struct {
	Precision       float64 `msgpack:"precision"` // as answer.Precision measures it
	MaxReplications int     `msgpack:"cap"`
	Measure         string  `msgpack:"measure,omitempty"` // a key; empty for BBP
}

// Blocking is the measure whose intervals are to narrow.
func (g Goal) Blocking() experiment.Measure {
	measure, known := experiment.FindMeasure(g.Measure)
	if !known {
		return experiment.Measures()[0]
	}
	return measure
}

// Run is a stored run. Damaged counts the job records that could not be read.
type Run struct {
	Header
	Results []sim.Result
	Damaged int
}

// ErrMissing means that a run is not stored, or that its header cannot be read.
var ErrMissing = errors.New("the run is no longer stored, or is damaged")

// Store keeps runs.
type Store struct{ Database Database }

func headerKey(id string) string { return "run/" + id + "/" }
func jobsKey(id string) string   { return "job/" + id + "/" }

// Save writes a run's header, and with it any results.
func (s Store) Save(header Header, results []sim.Result, done func(error)) {
	s.put(&header, header.ID, results, done)
}

// Add writes one finished job.
func (s Store) Add(id string, result sim.Result, done func(error)) {
	s.put(nil, id, []sim.Result{result}, done)
}

func (s Store) put(header *Header, id string, results []sim.Result, done func(error)) {
	var records []Record
	var failure error
	if header != nil {
		value, err := seal(header)
		records, failure = append(records, Record{headerKey(id), value}), err
	}
	for _, result := range results {
		value, err := seal(result)
		key := fmt.Sprintf("%s%d/%v/%d", jobsKey(id), result.Job.Algorithm, result.Job.LoadErlang, result.Job.Replication)
		if variant := result.Job.Variant; variant > 0 {
			key += fmt.Sprintf("/%d", variant)
		}
		records, failure = append(records, Record{key, value}), cmp.Or(failure, err)
	}
	if failure != nil {
		done(failure)
		return
	}
	s.Database.Put(records, done)
}

// List reads every header, newest first, and counts those that are damaged or of a later release.
func (s Store) List(done func(headers []Header, unreadable int, err error)) {
	s.Database.Scan("run/", func(records []Record, err error) {
		headers, unreadable := unsealAll[Header](records)
		sorting.StablyBy(headers, func(a, b Header) int { return cmp.Compare(b.CreatedUnixMs, a.CreatedUnixMs) })
		done(headers, unreadable, err)
	})
}

// Load reads a run. The header is read first, so one that says Done comes with all of its jobs.
func (s Store) Load(id string, done func(Run, error)) {
	s.Database.Scan(headerKey(id), func(records []Record, err error) {
		headers, _ := unsealAll[Header](records)
		if len(headers) == 0 {
			done(Run{}, cmp.Or(err, ErrMissing))
			return
		}
		s.Database.Scan(jobsKey(id), func(records []Record, err error) {
			results, damaged := unsealAll[sim.Result](records)
			done(Run{headers[0], results, damaged}, err)
		})
	})
}

// Vacant reports whether nothing is stored under an ID, not even records that this release cannot read.
func (s Store) Vacant(id string, done func(bool, error)) {
	s.Database.Scan(headerKey(id), func(headers []Record, err error) {
		s.Database.Scan(jobsKey(id), func(jobs []Record, jobsErr error) { done(len(headers)+len(jobs) == 0, cmp.Or(err, jobsErr)) })
	})
}

// Delete removes a run with all its jobs.
func (s Store) Delete(id string, done func(error)) {
	s.Database.Delete([]string{headerKey(id), jobsKey(id)}, done)
}

// DeleteUnreadable removes each run that List counts as unreadable, with all its jobs.
func (s Store) DeleteUnreadable(done func(error)) {
	s.Database.Scan("run/", func(records []Record, err error) {
		var prefixes []string
		for _, record := range records {
			id, _, _ := strings.Cut(strings.TrimPrefix(record.Key, "run/"), "/")
			if _, readable := unseal[Header](record.Value); !readable && record.Key == headerKey(id) {
				prefixes = append(prefixes, headerKey(id), jobsKey(id))
			}
		}
		s.Database.Delete(prefixes, func(deleteErr error) { done(cmp.Or(err, deleteErr)) })
	})
}

const (
	recordVersion = 1
	sealBytes     = 5
)

func seal[T any](value T) ([]byte, error) {
	body, err := msgpack.Marshal(value)
	return append(binary.BigEndian.AppendUint32([]byte{recordVersion}, crc32.ChecksumIEEE(body)), body...), err
}

func unseal[T any](record []byte) (value T, ok bool) {
	ok = len(record) > sealBytes && record[0] == recordVersion &&
		binary.BigEndian.Uint32(record[1:]) == crc32.ChecksumIEEE(record[sealBytes:]) &&
		msgpack.Unmarshal(record[sealBytes:], &value) == nil
	return value, ok
}

func unsealAll[T any](records []Record) (values []T, unreadable int) {
	for _, record := range records {
		if value, ok := unseal[T](record.Value); ok {
			values = append(values, value)
		}
	}
	return values, len(records) - len(values)
}
