package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"eonlab/app/internal/present/answer"
	"eonlab/engine/experiment"
	"eonlab/internal/wording"
)

// finding is one sentence on what the swept setting does. readings go by algorithm, and then from left to right.
func (w sweep) finding(readings [][]reading, measure experiment.Measure, cut Cut) string {
	algorithm, places := w.subject(readings, measure, cut)
	if len(places) < min(2, len(w.order)) || len(places) == 0 {
		if cut.Level > 0 && len(w.Points) > 0 {
			return "Too few values have a load at which blocking passes " + wording.Percent(cut.Level, 1) + " to compare them."
		}
		return ""
	}
	own, name, setting := readings[algorithm], w.Scenario.Labels()[algorithm], lowerFirst(w.swept.Label())
	what, unit := fmt.Sprintf("At %s Erlang, the %s of %s", wording.Exact(cut.LoadErlang), lowerFirst(shortName(measure)), name), measure.Unit
	if cut.Level > 0 {
		what, unit = fmt.Sprintf("The load that %s carries at %s %s", name, wording.Percent(cut.Level, 1), lowerFirst(shortName(measure))), "Erlang"
	}
	value := func(place int) string { return w.words[w.order[place]] }
	figure := func(place int) string {
		if unit == "" {
			return own[place].cell.Value
		}
		return own[place].cell.Value + " " + unit
	}
	difference := func(a, b int) experiment.Estimate {
		return w.difference(w.order[a], w.order[b], algorithm, measure, cut)
	}
	byFigure := func(a, b int) int { return cmp.Compare(own[a].sample.Y, own[b].sample.Y) }
	first, last, lowest, highest := places[0], places[len(places)-1], slices.MinFunc(places, byFigure), slices.MaxFunc(places, byFigure)
	turnsAt := func(place int) bool {
		return pickedAmong(len(places), difference(place, first)).Sign()*pickedAmong(len(places), difference(place, last)).Sign() > 0
	}

	switch spread := pickedAmong(len(places), difference(lowest, highest)); {
	case len(places) == 1:
		return fmt.Sprintf("%s is %s.", what, figure(first))
	case byFigure(lowest, highest) == 0:
		return fmt.Sprintf("%s is %s, whatever the %s.", what, figure(first), setting)
	case w.swept.Path == "run.seed":
		return fmt.Sprintf("%s lies between %s and %s. Only the seed differs, so that is what chance alone does.", what, figure(lowest), figure(highest))
	case spread.Sign() == 0:
		doubt := "the difference may be chance"
		if !spread.HasInterval() {
			doubt = "one replication cannot tell whether the difference is real"
		}
		return fmt.Sprintf("%s lies between %s and %s as you change the %s, but %s.", what, figure(lowest), figure(highest), setting, doubt)
	case w.endsUnlimited() && len(places) == len(w.order) && difference(first, last).Sign() != 0:
		enough := last
		for difference(enough-1, last).Sign() == 0 {
			enough--
		}
		sentence := fmt.Sprintf("%s goes from %s to %s as you raise the %s from %s to unlimited.", what, figure(first), figure(last), setting, value(first))
		if enough == last {
			return fmt.Sprintf("%s Even %s is not enough to match unlimited.", sentence, value(last-1))
		}
		return fmt.Sprintf("%s From %s on, it differs from unlimited by no more than chance.", sentence, value(enough))
	case w.swept.Path == "signal.launchDbm" && w.numeric && (turnsAt(lowest) || turnsAt(highest)):
		turn, word := lowest, "lowest"
		if !turnsAt(lowest) {
			turn, word = highest, "highest"
		}
		sentence := fmt.Sprintf("%s is %s at %s: %s, against %s at %s and %s at %s.", what, word, value(turn), figure(turn), figure(first), value(first), figure(last), value(last))
		var alike []string
		for _, place := range places {
			if place != turn && pickedAmong(len(places), difference(place, turn)).Sign() == 0 {
				alike = append(alike, value(place))
			}
		}
		if len(alike) > 0 {
			sentence += " Its lead over " + wording.ShortList(alike, 4) + " may be chance."
		}
		return sentence
	case !w.numeric || difference(first, last).Sign() == 0:
		return fmt.Sprintf("%s is highest with %s, at %s, and lowest with %s, at %s.", what, NamedValues(w.Scenario)[w.order[highest]], figure(highest), NamedValues(w.Scenario)[w.order[lowest]], figure(lowest))
	}
	verb := "rises"
	if byFigure(first, last) > 0 {
		verb = "falls"
	}
	sentence := fmt.Sprintf("%s %s from %s to %s as you raise the %s from %s to %s", what, verb, figure(first), figure(last), setting, value(first), value(last))
	for _, turn := range []struct {
		place, end int
		word       string
	}{{lowest, slices.MinFunc([]int{first, last}, byFigure), "lowest"}, {highest, slices.MaxFunc([]int{first, last}, byFigure), "highest"}} {
		if turn.place != turn.end && pickedAmong(len(places), difference(turn.place, turn.end)).Sign() != 0 {
			sentence += fmt.Sprintf(", and is %s (%s) at %s", turn.word, figure(turn.place), value(turn.place))
		}
	}
	return sentence + "."
}

// endsUnlimited reports whether the values are numbers that ascend, and then "unlimited".
func (w sweep) endsUnlimited() bool {
	values, previous := w.Scenario.Sweep.Values, math.Inf(-1)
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

// pickedAmong widens the interval of a difference whose ends were picked for being extreme: among many values, two
// differ by chance alone. The factor approximates that of Tukey's range test.
func pickedAmong(values int, difference experiment.Estimate) experiment.Estimate {
	difference.HalfWidth *= math.Sqrt(1 + math.Log(float64(max(values, 2))/2)*(1+3.5/float64(max(difference.N-1, 1))))
	return difference
}

func shortName(measure experiment.Measure) string {
	if title := shortTitle(measure); title == measure.Short {
		return title
	}
	return measure.Name
}

// subject picks the algorithm to speak of, with the places at which it has a figure. It prefers one that the setting
// affects, then one with more figures, and then the one that blocks least.
func (w sweep) subject(readings [][]reading, measure experiment.Measure, cut Cut) (best int, bestPlaces []int) {
	var bestRank []float64
	for algorithm, own := range readings {
		var places []int
		var affected, blocked float64
		for place, r := range own {
			if !r.plotted {
				continue
			}
			places = append(places, place)
			// Means would not do: they also differ where one value has more replications than another.
			if math.Abs(w.difference(w.order[place], w.order[places[0]], algorithm, measure, cut).Mean) > 0 {
				affected = 1
			}
			if point, found := w.values[w.order[place]].Point(algorithm, cut.LoadErlang); found {
				blocked += point.Estimate(measureOf("bbp")).Mean
			} else {
				blocked -= r.sample.Y
			}
		}
		if rank := []float64{affected, float64(len(places)), -blocked}; slices.Compare(rank, bestRank) > 0 {
			best, bestPlaces, bestRank = algorithm, places, rank
		}
	}
	return best, bestPlaces
}

// difference compares one algorithm's figures at two values, replication by replication.
func (w sweep) difference(a, b, algorithm int, measure experiment.Measure, cut Cut) experiment.Estimate {
	if cut.Level > 0 {
		return answer.Gain(answer.Curve(w.values[a].Points, algorithm), answer.Curve(w.values[b].Points, algorithm), measure, cut.Level)
	}
	ofA, _ := w.values[a].Point(algorithm, cut.LoadErlang)
	ofB, _ := w.values[b].Point(algorithm, cut.LoadErlang)
	return experiment.Compare(ofA, ofB, measure)
}
