package study

import (
	"slices"
	"strings"

	"eonlab/engine/experiment"
	"eonlab/internal/wording"
)

// Claim is a statement that a run can bear out or refute.
type Claim struct {
	Key  string // in the command's output
	Text string
	only string // the network that it is about; empty for all
	test test
}

// test turns results into the comparisons that a claim rests on. It lists those that have no figures yet too.
type test interface{ compare(Evidence) []Comparison }

// Outcome is what a comparison, or all those at one load, say about a claim.
type Outcome int

// The outcomes. Several together have the greatest of theirs.
const (
	For     Outcome = iota // the whole 95% interval agrees with the claim
	Open                   // the interval allows either
	Against                // the whole interval disagrees
	Missing                // there is no interval yet
)

func (o Outcome) String() string { return [...]string{"for", "too close", "against", "waiting"}[o] }

// Comparison is one figure set against another.
type Comparison struct {
	LoadErlang  float64 // 0 if it is not of one load
	Left, Right string
	Measure     experiment.Measure
	// Difference is Left less Right, replication by replication, or if Relative is set, Left over Right less 1.
	OfLeft, OfRight, Difference experiment.Estimate
	Relative                    bool
	Note                        string
	Outcome                     Outcome
}

// Ruling is the verdict in a word.
type Ruling int

// The rulings.
const (
	Waiting Ruling = iota
	Holds
	HoldsInPart
	DoesNotHold
	TooClose
)

func (r Ruling) String() string {
	return [...]string{"waiting", "holds", "holds in part", "does not hold", "too close to call"}[r]
}

// Verdict is a ruling on a claim, with the figures behind it.
type Verdict struct {
	Claim
	Ruling      Ruling
	Comparisons []Comparison
	// Loads lists the loads of each outcome.
	Loads map[Outcome][]float64
}

// Judge gives a verdict on each claim, from the results so far.
func (s Setup) Judge(evidence Evidence) (verdicts []Verdict) {
	for _, claim := range s.Claims() {
		verdicts = append(verdicts, claim.judge(evidence))
	}
	return verdicts
}

// judge counts a load for the claim only if all its comparisons are, and against it if any is.
func (c Claim) judge(evidence Evidence) Verdict {
	v := Verdict{Claim: c, Comparisons: c.test.compare(evidence), Loads: map[Outcome][]float64{}}
	var loads []float64
	outcomes := map[float64]Outcome{}
	for _, comparison := range v.Comparisons {
		loads = append(loads, comparison.LoadErlang)
		outcomes[comparison.LoadErlang] = max(outcomes[comparison.LoadErlang], comparison.Outcome)
	}
	slices.Sort(loads)
	for _, load := range slices.Compact(loads) {
		v.Loads[outcomes[load]] = append(v.Loads[outcomes[load]], load)
	}
	has := func(o Outcome) bool { return len(v.Loads[o]) > 0 }
	switch {
	case len(loads) == 0 || has(Missing):
		v.Ruling = Waiting
	case has(For) && !has(Against) && !has(Open):
		v.Ruling = Holds
	case has(For):
		v.Ruling = HoldsInPart
	case has(Against):
		v.Ruling = DoesNotHold
	default:
		v.Ruling = TooClose
	}
	return v
}

// Where says at which loads the claim holds, fails and is too close to call. It is empty unless they differ.
func (v Verdict) Where() string {
	if v.Ruling == Waiting || len(v.Loads) < 2 {
		return ""
	}
	var parts []string
	for _, outcome := range []Outcome{For, Against, Open} {
		if loads := v.Loads[outcome]; len(loads) > 0 {
			parts = append(parts,
				map[Outcome]string{For: "holds", Against: "fails", Open: "too close"}[outcome]+" at "+List(loads))
		}
	}
	return strings.Join(parts, "; ") + " Erlang"
}

// List writes loads as "550, 600 and 700".
func List(loads []float64) string {
	text := ""
	for i, load := range loads {
		if i > 0 && i == len(loads)-1 {
			text += " and "
		} else if i > 0 {
			text += ", "
		}
		text += strings.ReplaceAll(wording.Number(load, 6), ",", "")
	}
	return text
}
