package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"eonlab/app/internal/present/answer"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// finding says what the swept setting does to one algorithm. readings go by algorithm, and then from left to right.
func (w sweep) finding(readings [][]reading, measure experiment.Measure, cut Cut) string {
	algorithm, exists := w.subject(readings, measure, cut)
	if !exists || len(w.Points) == 0 {
		return ""
	}
	t := trend{sweep: w, measure: measure, cut: cut, algorithm: algorithm, all: readings[algorithm]}
	t.known = knownOf(t.all)
	t.name = w.Scenario.Labels()[algorithm]
	waiting := slices.ContainsFunc(t.all, func(r reading) bool { return r.cell.Value == noFigure && !r.known })
	switch {
	case len(t.known) >= min(2, len(t.all)):
		return t.sentence() + t.unenclosed()
	case waiting:
		return ""
	case len(t.known) == 1:
		return fmt.Sprintf("%s is %s with %s.%s", t.what(), t.figure(t.known[0]), t.named(t.known[0]), t.unenclosed())
	case t.unenclosed() != "":
		return t.what() + " cannot be read from these loads." + t.unenclosed()
	}
	return "This run has no figures for the " + shortName(measure) + " of " + t.name + "."
}

// canAffect reports whether the swept setting is one that the algorithm at a position has. All have those of the
// network and the traffic.
func (w sweep) canAffect(algorithm int) bool {
	owner, key, _ := strings.Cut(w.Scenario.Sweep.Setting, ".")
	own := fmt.Sprintf("algorithms[%d]", algorithm)
	switch {
	case !strings.HasPrefix(owner, "algorithms["):
		return true
	case owner != "algorithms[*]":
		return owner == own
	}
	return slices.ContainsFunc(w.Scenario.Values(), func(v scenario.Value) bool { return v.Field == own+"."+key })
}

// subject picks the algorithm to speak of, among those that the setting can affect. It prefers one whose figures do
// change, then one with more figures, and then the one that does best by the measure.
func (w sweep) subject(readings [][]reading, measure experiment.Measure, cut Cut) (best int, exists bool) {
	better := float64(measure.Better())
	if cut.Level > 0 {
		better = 1
	}
	var bestRank []float64
	for algorithm, own := range readings {
		if !w.canAffect(algorithm) {
			continue
		}
		known := knownOf(own)
		var changes, score float64
		for _, r := range known {
			// Means would not do: they also differ where one value has more replications than another.
			if w.difference(r, known[0], algorithm, measure, cut).Mean != 0 {
				changes = 1
			}
			score += better * r.sample.Y
		}
		rank := []float64{changes, float64(len(known)), score}
		if slices.Compare(rank, bestRank) > 0 {
			best, bestRank = algorithm, rank
		}
	}
	return best, bestRank != nil
}

// trend is one algorithm's readings along a sweep.
type trend struct {
	sweep
	measure    experiment.Measure
	cut        Cut
	algorithm  int
	name       string
	all, known []reading // from left to right
}

func (t trend) level() string { return wording.Percent(t.cut.Level, 1) + " " + shortName(t.measure) }

// what begins a sentence.
func (t trend) what() string {
	if t.cut.Level > 0 {
		return fmt.Sprintf("The load that %s carries at %s", t.name, t.level())
	}
	return fmt.Sprintf("At %s, the %s of %s", LoadWords(t.Scenario, t.cut.LoadErlang), shortName(t.measure), t.name)
}

func (t trend) setting() string { return labelInSentence(t.swept) }

func (t trend) value(r reading) string { return t.words[r.variant] }

func (t trend) named(r reading) string { return NamedValues(t.Scenario)[r.variant] }

func (t trend) figure(r reading) string {
	switch {
	case !r.plotted:
		return noOutage
	case t.cut.Level > 0:
		return r.cell.Value + " " + LoadUnit(t.Scenario)
	}
	return strings.TrimSpace(r.cell.Value + " " + t.measure.Unit)
}

// sign is that of a's figure less b's, or 0 if chance may explain it. The two were picked among so many.
func (t trend) sign(a, b reading, among int) int {
	sign := pickedAmong(among, t.difference(a, b, t.algorithm, t.measure, t.cut)).Sign()
	if sign != compareReadings(a, b) { // as where one has replications that the other lacks
		return 0
	}
	return sign
}

// pickedAmong widens the interval of a difference whose ends were picked for being extreme: among many values, two
// differ by chance alone. The factor approximates that of Tukey's range test.
func pickedAmong(values int, difference experiment.Estimate) experiment.Estimate {
	degrees := float64(max(difference.N-1, 1))
	difference.HalfWidth *= math.Sqrt(1 + math.Log(float64(max(values, 2))/2)*(1+3.5/degrees))
	return difference
}

// sentence needs at least one known reading.
func (t trend) sentence() string {
	count := len(t.known)
	first, last := t.known[0], t.known[count-1]
	lowest := slices.MinFunc(t.known, compareReadings)
	highest := slices.MaxFunc(t.known, compareReadings)
	turnsAt := func(r reading) bool { return t.sign(r, first, count)*t.sign(r, last, count) > 0 }
	endsDiffer := t.sign(first, last, 2) != 0
	same := compareReadings(lowest, highest) == 0
	switch {
	case same && count < len(t.all):
		return fmt.Sprintf("%s is %s with %s.", t.what(), t.figure(first), t.list(t.known))
	case same && highest.floored:
		return fmt.Sprintf("%s carries no load at %s, whatever the %s: it blocks more than that even at %s.",
			t.name, t.level(), t.setting(), LoadWords(t.Scenario, first.carried.HighErlang))
	case count == 1:
		return fmt.Sprintf("%s is %s.", t.what(), t.figure(first))
	case same:
		return fmt.Sprintf("%s is %s, whatever the %s.", t.what(), t.figure(first), t.setting())
	case t.swept.Path == "run.seed":
		return t.between(lowest, highest) + ". Only the seed differs, so that is what chance alone does."
	case t.sign(lowest, highest, count) == 0:
		return fmt.Sprintf("%s as you change the %s, but %s.",
			t.between(lowest, highest), t.setting(), t.doubt(lowest, highest))
	case t.endsUnlimited() && count == len(t.all) && endsDiffer:
		return t.towardsUnlimited()
	case t.numeric && turnsAt(lowest) && (t.isLaunchPower() || !endsDiffer):
		return t.turn(lowest, "lowest")
	case t.numeric && turnsAt(highest) && (t.isLaunchPower() || !endsDiffer):
		return t.turn(highest, "highest")
	case !t.numeric || !endsDiffer:
		return fmt.Sprintf("%s is highest with %s, at %s, and lowest with %s, at %s.",
			t.what(), t.named(highest), t.figure(highest), t.named(lowest), t.figure(lowest))
	}
	return t.slope(lowest, highest)
}

// isLaunchPower is true of the sweep that is run to find a turn.
func (t trend) isLaunchPower() bool { return t.swept.Path == "signal.launchDbm" }

func (t trend) between(lowest, highest reading) string {
	return fmt.Sprintf("%s lies between %s and %s", t.what(), t.figure(lowest), t.figure(highest))
}

func (t trend) doubt(a, b reading) string {
	if t.difference(a, b, t.algorithm, t.measure, t.cut).HasInterval() {
		return "the difference may be chance"
	}
	ofA := t.values[a.variant].Points
	ofB := t.values[b.variant].Points
	return cannotTell(answer.Curve(slices.Concat(ofA, ofB), t.algorithm)...)
}

func (t trend) slope(lowest, highest reading) string {
	first := t.known[0]
	last := t.known[len(t.known)-1]
	verb, lowEnd, highEnd := "rises", first, last
	if compareReadings(first, last) > 0 {
		verb, lowEnd, highEnd = "falls", last, first
	}
	sentence := fmt.Sprintf("%s %s from %s to %s as you raise the %s from %s to %s",
		t.what(), verb, t.figure(first), t.figure(last), t.setting(), t.value(first), t.value(last))
	if t.sign(lowest, lowEnd, len(t.known)) != 0 {
		sentence += fmt.Sprintf(", and is lowest (%s) at %s", t.figure(lowest), t.value(lowest))
	}
	if t.sign(highest, highEnd, len(t.known)) != 0 {
		sentence += fmt.Sprintf(", and is highest (%s) at %s", t.figure(highest), t.value(highest))
	}
	return sentence + "."
}

func (t trend) turn(turn reading, word string) string {
	first := t.known[0]
	last := t.known[len(t.known)-1]
	sentence := fmt.Sprintf("%s is %s at %s: %s, against %s at %s and %s at %s.",
		t.what(), word, t.value(turn), t.figure(turn), t.figure(first), t.value(first), t.figure(last), t.value(last))
	var alike []string
	for _, r := range t.known {
		if r.variant != turn.variant && t.sign(r, turn, len(t.known)) == 0 {
			alike = append(alike, t.value(r))
		}
	}
	if len(alike) > 0 {
		sentence += " Its difference from " + wording.ShortList(alike, 4) + " may be chance."
	}
	return sentence
}

// towardsUnlimited needs the two ends to differ.
func (t trend) towardsUnlimited() string {
	end := len(t.known) - 1
	first, last := t.known[0], t.known[end]
	sentence := fmt.Sprintf("%s goes from %s to %s as you raise the %s from %s to unlimited.",
		t.what(), t.figure(first), t.figure(last), t.setting(), t.value(first))
	enough := end
	for t.sign(t.known[enough-1], last, 2) == 0 {
		enough--
	}
	if enough == end {
		return fmt.Sprintf("%s Even %s is not enough to match unlimited.", sentence, t.value(t.known[end-1]))
	}
	return fmt.Sprintf("%s From %s on, it differs from unlimited by no more than chance.",
		sentence, t.value(t.known[enough]))
}

// endsUnlimited reports whether the values are numbers that ascend, and then "unlimited".
func (w sweep) endsUnlimited() bool {
	values := w.Scenario.Sweep.Values
	previous := math.Inf(-1)
	if len(values) < 3 || w.swept.Empty != "unlimited" || values[len(values)-1] != "" {
		return false
	}
	for _, text := range values[:len(values)-1] {
		number, err := strconv.ParseFloat(text, 64)
		if err != nil || number <= previous {
			return false
		}
		previous = number
	}
	return true
}

// list names the setting only with the first value.
func (t trend) list(readings []reading) string {
	words := []string{t.named(readings[0])}
	for _, r := range readings[1:] {
		words = append(words, t.value(r))
	}
	return wording.ShortList(words, 4)
}

// unenclosed follows a sentence on the load carried, and says on which side the other values miss the level.
func (t trend) unenclosed() (sentences string) {
	for _, side := range []struct {
		place    answer.Place
		farApart bool
		words    string
	}{
		{answer.Below, false, "it blocks more than that even at the lightest load that was run"},
		{answer.Above, false, "it blocks less than that even at the heaviest load that was run"},
		{answer.Between, true, "the loads around that level are too far apart"},
		{answer.Between, false, "too few requests were blocked to read it off: it needs a longer run"},
	} {
		missed := slices.DeleteFunc(slices.Clone(t.all), func(r reading) bool {
			farApart := r.carried.Place == answer.Between &&
				answer.StartsNearlyEmpty([]float64{r.carried.LowErlang, r.carried.HighErlang})
			return r.known || r.carried.Place != side.place || farApart != side.farApart
		})
		if len(missed) > 0 {
			sentences += " With " + t.list(missed) + ", " + side.words + "."
		}
	}
	return sentences
}
