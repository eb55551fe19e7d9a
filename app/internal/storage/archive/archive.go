// Package archive writes stored runs to a file, and reads such a file as one that comes from a stranger.
//
// The file is JSON Lines: a head, then each run followed by its results, each plan, the student's other belongings, and
// an end mark. Every line stands alone, so damage to one costs only that one. The format is a promise: every later
// release must read it.
package archive

import (
	"encoding/json"

	"eonlab/app/internal/storage/store"
	"eonlab/engine/sim"
	"eonlab/topologies/netfile"
)

const (
	formatName = "eonlab-runs"
	version    = 1

	// MaxBytes and MaxRuns limit one file. Write starts another file before it would pass either.
	MaxBytes = netfile.MaxBytes
	MaxRuns  = 1000
)

// line has the fields of exactly one kind of line.
type line struct {
	Format  string      `json:"format,omitempty"`
	Version int         `json:"version,omitempty"`
	Run     *runLine    `json:"run,omitempty"`
	Result  *resultLine `json:"result,omitempty"`
	Plan    *planLine   `json:"plan,omitempty"`
	End     bool        `json:"end,omitempty"`
	belongingLine
}

type runLine struct {
	ID            string `json:"id"`
	Title         string `json:"title"`
	Origin        string `json:"origin"`
	CreatedUnixMs int64  `json:"createdUnixMs"`
	Scenario      []byte `json:"scenario"` // from Scenario.MarshalBinary, which unlike JSON comes back byte for byte
}

type resultLine struct {
	Run         string  `json:"run"`
	Algorithm   int     `json:"algorithm"`
	LoadErlang  float64 `json:"loadErlang"`
	Replication int     `json:"replication"`
	Variant     int     `json:"variant,omitempty"`

	Requests       int64     `json:"requests"`
	Blocked        int64     `json:"blocked"`
	RequestedSlots int64     `json:"requestedSlots"`
	BlockedSlots   int64     `json:"blockedSlots"`
	RequestsByRate []int64   `json:"requestsByRate"`
	BlockedByRate  []int64   `json:"blockedByRate"`
	BlockedByCause []int64   `json:"blockedByCause"`
	SFR            float64   `json:"sfr"`
	Utilisation    float64   `json:"utilisation"`
	LinkUse        []float32 `json:"linkUse"`
	Hops           int64     `json:"hops"`
	Km             float64   `json:"km"`
	Labels         int64     `json:"labels"`
	Nanoseconds    int64     `json:"nanoseconds"`
	Served         int64     `json:"served"`

	Sums map[string]float64 `json:"sums,omitempty"`
}

func lineOf(id string, r sim.Result) *resultLine {
	return &resultLine{
		id, r.Job.Algorithm, r.Job.LoadErlang, r.Job.Replication, r.Job.Variant, r.Requests, r.Blocked, r.RequestedSlots, r.BlockedSlots,
		r.RequestsByRate, r.BlockedByRate, r.BlockedByCause, r.SFR, r.Utilisation, r.LinkUse, r.Hops, r.Km, r.Labels, r.Nanoseconds, r.Served, r.Sums,
	}
}

func (r *resultLine) result() sim.Result {
	return sim.Result{
		Job:      sim.Job{Algorithm: r.Algorithm, LoadErlang: r.LoadErlang, Replication: r.Replication, Variant: r.Variant},
		Requests: r.Requests, Blocked: r.Blocked, RequestedSlots: r.RequestedSlots, BlockedSlots: r.BlockedSlots,
		RequestsByRate: r.RequestsByRate, BlockedByRate: r.BlockedByRate, BlockedByCause: r.BlockedByCause,
		SFR: r.SFR, Utilisation: r.Utilisation, LinkUse: r.LinkUse, Hops: r.Hops, Km: r.Km, Labels: r.Labels,
		Nanoseconds: r.Nanoseconds, Served: r.Served, Sums: r.Sums,
	}
}

// Writer gathers runs into one file, or into several if one would be too large to read back. A run may then span two;
// importing both joins it again.
type Writer struct {
	files      [][]byte
	current    []byte
	runs       int // in the current file
	spareBytes int // of MaxBytes, to be left unused
}

// encode leaves out a line with a number that JSON cannot hold. The simulator gives none.
func encode(l line) []byte {
	text, err := json.Marshal(l)
	if err != nil {
		return nil
	}
	return append(text, '\n')
}

var endMark = []byte(`{"end":true}` + "\n")

// Add writes a run with its results.
func (w *Writer) Add(run store.Run) {
	head := encode(line{Run: &runLine{run.ID, run.Title, run.Origin, run.CreatedUnixMs, run.Settings}})
	if w.runs == MaxRuns || !w.fits(head) {
		w.finish()
	}
	w.begin(head)
	for _, result := range run.Results {
		text := encode(line{Result: lineOf(run.ID, result)})
		if !w.fits(text) {
			w.finish()
			w.begin(head)
		}
		w.current = append(w.current, text...)
	}
}

// addAlone writes lines that need no others, unless they are too large for a file of their own.
func (w *Writer) addAlone(text []byte) (added bool) {
	const headBytes = 100
	if text == nil || headBytes+len(text) > MaxBytes-w.spareBytes {
		return false
	}
	if w.runs == MaxRuns || !w.fits(text) {
		w.finish()
	}
	w.begin(text)
	return true
}

func (w *Writer) fits(text []byte) bool {
	return len(w.current)+len(text)+len(endMark) <= MaxBytes-w.spareBytes
}

func (w *Writer) begin(head []byte) {
	if w.runs == 0 {
		w.current = encode(line{Format: formatName, Version: version})
	}
	w.current, w.runs = append(w.current, head...), w.runs+1
}

func (w *Writer) finish() {
	if w.runs > 0 {
		w.files, w.current, w.runs = append(w.files, append(w.current, endMark...)), nil, 0
	}
}

// Files ends the writing. There are none if no run was added.
func (w *Writer) Files() [][]byte {
	w.finish()
	return w.files
}
