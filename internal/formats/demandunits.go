package formats

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math"
	"regexp"
	"slices"
	"strings"

	"eonlab/internal/pointing"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/wording"
)

// largestAmount keeps sums finite.
const largestAmount = 1e15

// largestLikelyGbps is about all that one fibre can carry.
const largestLikelyGbps = 50_000

// amounts reads the cells of one column or matrix. Fixed demands are in Gb/s, slots or lightpaths. Weights must share
// one unit if they state any, but for bit rates, which are converted.
type amounts struct {
	numbers sheet.Numbers
	notes   *text.Notes
	fixed   bool
	unit    string // of a cell that states none
	assumed bool   // nothing states it
	first   string // the unit of the first weight
	count   int
}

// countUnit gives InSlots or InLightpaths for a word that means one, or else "".
func countUnit(words string) string {
	return map[meaning]string{aWidth: pointing.InSlots, aLightpathCount: pointing.InLightpaths}[meaningOf(words)]
}

func (a *amounts) read(cell, rowUnit string) (Demand, error) {
	value, unit, err := a.numbers.Value(cell)
	if err != nil {
		return Demand{}, err
	}
	if !(value >= 0 && value <= largestAmount) {
		return Demand{}, fmt.Errorf("%q is not an amount of traffic, which is a number from 0 to 10^15",
			text.Short(cell))
	}
	unit = cmp.Or(unit, rowUnit)
	if !a.fixed {
		return a.weight(value, cmp.Or(unit, a.unit), cell)
	}
	if counted := countUnit(a.unit); counted != "" {
		return count(value, counted, unit, cell)
	}
	if unit == "" && a.assumed {
		a.notes.Notef("No unit is stated, so the values were taken as %s.", a.unit)
		if value > largestLikelyGbps && a.unit == pointing.InGbps {
			a.notes.Notef("Some are over %s, which is very large for Gb/s. Are they in Mb/s?",
				wording.Whole(largestLikelyGbps))
		}
	}
	unit = cmp.Or(unit, a.unit)
	perUnit := text.GbpsPer(unit)
	if perUnit == 0 {
		return Demand{}, fmt.Errorf("%q is not a bit rate; give it in Gb/s",
			text.Short(strings.TrimSpace(cell+" "+rowUnit)))
	}
	if perUnit != 1 {
		a.notes.Notef("Rates in %s were converted to Gb/s.", text.RateName(unit))
	}
	return Demand{Weight: text.InGbps(value, perUnit)}, nil
}

func count(value float64, counted, unit, cell string) (Demand, error) {
	if value != math.Trunc(value) || value > math.MaxInt32 || unit != "" && countUnit(unit) != counted {
		return Demand{}, fmt.Errorf("%q is not a whole number of %s", text.Short(cell), counted)
	}
	if counted == pointing.InSlots {
		return Demand{Slots: int(value)}, nil
	}
	return Demand{Lightpaths: int(value)}, nil
}

func (a *amounts) weight(value float64, unit, cell string) (Demand, error) {
	if a.count == 0 {
		a.first = unit
	}
	a.count++
	own, first := text.GbpsPer(unit), text.GbpsPer(a.first)
	if own > 0 && first > 0 {
		value = text.InGbps(value, own/first)
	} else if text.Key(unit) != text.Key(a.first) {
		return Demand{}, fmt.Errorf("%q is not in the unit of the first weight; give all in one unit", text.Short(cell))
	}
	return Demand{Weight: value}, nil
}

func (a *amounts) note() {
	if a.numbers.Note != "" {
		a.notes.Notef("%s", a.numbers.Note)
	}
}

// words writes an amount as it was read.
func (a *amounts) words(amount float64) string {
	counted := countUnit(a.unit)
	switch {
	case !a.fixed:
		return "a weight of " + wording.Exact(amount)
	case counted != "":
		return wording.Count(int64(min(amount, largestAmount)), strings.TrimSuffix(counted, "s"))
	}
	return wording.Exact(amount) + " Gb/s"
}

func (r *trafficReader) findListUnit(l *demandLayout) error {
	column := l.role(pointing.Amount)
	var err error
	if column < 0 {
		err = r.takePairs()
	} else {
		titles := l.Titles()
		cells := func(yield func(string) bool) {
			_ = slices.ContainsFunc(l.Rows, func(row sheet.Row) bool { return !yield(row.Cell(column)) })
		}
		err = r.findUnit(l.Header.Cell(column), titles, cells, l.Rows[0].Line)
		if err == nil && r.amounts.assumed && meaningOf(l.Header.Cell(column)) != aRate && l.couldBeSlots(column) {
			err = r.suspectSlots(l, titles)
		}
	}
	if err != nil {
		return err
	}
	if l.role(pointing.Reach) >= 0 && countUnit(r.amounts.unit) == "" {
		return errors.New("only demands in slots or in lightpaths have their own reach; those in Gb/s have their " +
			"line rate's")
	}
	if l.role(pointing.Lightpaths) >= 0 && r.amounts.unit != pointing.InSlots {
		return errors.New("a column of lightpaths goes only with amounts in slots")
	}
	return nil
}

func (r *trafficReader) takePairs() error {
	switch {
	case r.Kind == pointing.Matrix:
		r.notes.Notef("The list has no weights, so each pair was given 1.")
	case r.given.Unit != "" && r.given.Unit != pointing.InLightpaths:
		return fmt.Errorf("no column holds amounts, so none is in %s; a list of pairs is one lightpath each",
			r.given.Unit)
	default:
		r.amounts.unit, r.out.Used.Unit = pointing.InLightpaths, pointing.InLightpaths
		r.notes.Notef("The list has no amounts, so each pair is one lightpath. With a factor other than 1, each has " +
			"that many Gb/s.")
	}
	return nil
}

// countsIn finds "in slots" and the like in a title, or a header of the form "src dst #slots".
var countsIn = regexp.MustCompile(`(?i)(?:\bin|\b(?:dst|dest|destination|target)\W+(?:n\w* of )?|` +
	`required|requested)\s*#?(?:frequency )?(slots|slices|fsus?|lightpaths|wavelengths)\b`)

// findUnit takes the user's word, or else that of the heading, of a title, or of the first cell.
func (r *trafficReader) findUnit(heading string, titles []string, cells iter.Seq[string], line int) error {
	unit := cmp.Or(r.given.Unit, text.RateUnit(heading), countUnit(heading))
	for _, title := range titles {
		unit = cmp.Or(unit, text.TitleRateUnit(title))
	}
	for _, title := range titles {
		if said := countsIn.FindStringSubmatch(title); said != nil && unit == "" && meaningOf(heading) != aRate {
			unit = countUnit(said[1])
			r.notes.Notef("The values were taken as %s, as the file says above them.", unit)
		}
	}
	r.amounts.unit = unit
	if r.Kind == pointing.Matrix {
		return nil
	}
	if unit == "" {
		erlang := slices.ContainsFunc(append(titles, heading),
			func(words string) bool { return meaningOf(words) == aLoad })
		if erlang {
			return r.ask(text.Errorf(line,
				"the amounts are loads in Erlang, and a plan needs Gb/s, slots or lightpaths"),
				pointing.Options{Unit: pointing.InGbps}, pointing.Options{Unit: pointing.InLightpaths})
		}
		if stated := r.statedUnits[r.amounts.numbers.Sheet]; stated != "" {
			err := text.Errorf(line, "the amounts are in %q, and a plan needs Gb/s, slots or lightpaths",
				text.Short(stated))
			return r.ask(err, pointing.Options{Unit: pointing.InGbps}, pointing.Options{Unit: pointing.InLightpaths})
		}
		r.amounts.unit, r.amounts.assumed = unitOfValues(cells), true
	}
	r.out.Used.Unit = cmp.Or(countUnit(r.amounts.unit), text.RateName(r.amounts.unit))
	return nil
}

// unitOfValues is Gb/s, unless the cells count something or are far too large for that.
func unitOfValues(cells iter.Seq[string]) string {
	unit := pointing.InGbps
	for cell := range cells {
		q, ok := text.ParseQuantity(cell)
		switch {
		case !ok || q.Value == 0:
		case q.Unit != "" || q.Value < text.LeastBitsPerSecond:
			return cmp.Or(countUnit(q.Unit), pointing.InGbps)
		default:
			unit = "b/s"
		}
	}
	return unit
}

// suspectSlots looks again at small whole numbers of no stated unit. Benchmarks of spectrum assignment put the slots of
// a fibre and the number of demands on their first line, and give each demand in slots.
func (r *trafficReader) suspectSlots(l *demandLayout, titles []string) error {
	mentioned := slices.ContainsFunc(titles, func(title string) bool {
		return slices.ContainsFunc(strings.Fields(title), func(word string) bool { return slotWords[text.Key(word)] })
	})
	counted := len(l.Leading) == 2 && l.Leading[1] == len(l.Rows) && (mentioned || l.Leading[0] != len(r.Network.Nodes))
	switch {
	case mentioned && counted:
		r.amounts.unit, r.amounts.assumed, r.out.Used.Unit = pointing.InSlots, false, pointing.InSlots
		r.notes.Notef("The values were taken as slots, since the file begins with a count of slots.")
	case mentioned || counted:
		err := text.Errorf(l.Rows[0].Line,
			"the values could be slots or Gb/s; add the header from,to,slots or from,to,gbps")
		return r.ask(err, pointing.Options{Unit: pointing.InSlots}, pointing.Options{Unit: pointing.InGbps})
	}
	return nil
}
