package formats

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"eonlab/internal/formats/draft"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
)

// Columns of numbers that are surely not lengths.
var (
	rateWords    = text.SetOf("capacity bandwidth bw gbps mbps tbps bps gb gbit gbits speed rate bitrate datarate throughput traffic demand demands load erlang erlangs")
	otherColumns = text.SetOf("id no nr index key slots slot fs spectrum delay latency wavelengths channels fibres fibers cores spans loss year ms hops " +
		"price lat lon latitude longitude port arrival holding duration time color colour width penwidth")
)

func (l *layout) headedBy(words text.Set, column int) bool {
	return slices.ContainsFunc(text.Words(l.Header.Cell(column)), func(word string) bool { return words[word] })
}

// lengthCandidates lists the columns of numbers beside the ends that may be lengths.
func (l *layout) lengthCandidates() []int {
	if named := sheet.LengthColumns(l.Header.Cells); len(named) > 0 {
		return named
	}
	used := l.Columns()
	return slices.DeleteFunc(slices.Clone(used), func(column int) bool {
		before := column < max(l.from, l.to) && (len(used) > 3 && !l.Sheet.Headed || l.Counts(column))
		return column == l.from || column == l.to || before || !l.Numeric(column) ||
			l.headedBy(rateWords, column) || l.headedBy(otherColumns, column) || len(used) > 3 && len(l.Rows) > 2 && l.Counts(column)
	})
}

func (l *layout) guessValue() {
	l.value = -1
	if candidates := l.lengthCandidates(); len(candidates) > 0 {
		l.value = candidates[0]
	} else if after := slices.DeleteFunc(l.Columns(), func(column int) bool { return column <= l.to }); l.Header.Cells == nil && len(after) > 0 {
		// With no heading to explain it, a third column is meant as the value, and its faults are reported.
		l.value = after[0]
	}
}

// chooseLength tells the user which column was taken for the lengths, or asks.
func (l *layout) chooseLength(d *draft.Draft) {
	heading, candidates := l.Header.Cell(l.value), l.lengthCandidates()
	switch {
	case l.value < 0:
		l.doubt = cmp.Or(l.doubt, l.listsTraffic())
		return
	case isHeading(heading):
		// One heading twice is the two directions, as in GNPy. Different headings are different measures.
		for _, column := range candidates[1:] {
			if other := l.Header.Cell(column); text.Key(other) != text.Key(heading) {
				d.Notef("Lengths were taken from %q, not from %q.", text.Short(heading), text.Short(other))
			} else {
				l.back = cmp.Or(l.back, column)
			}
		}
	case len(candidates) > 1 && slices.ContainsFunc(candidates[1:], func(column int) bool { return l.varies(column) && l.differ(column, l.value) }):
		l.doubt = cmp.Or(l.doubt, l.whichLength(candidates))
	}
	if heading != "" {
		d.NoteHeading(heading)
	} else if len(l.Columns()) > 3 || l.value < l.to {
		d.Notef("No header names the lengths, so column %d was taken for them and the other columns were ignored.", l.value+1)
	}
	if sheet.ColumnNamed(l.Header.Cells, "arrival", "arrivaltime") >= 0 {
		l.doubt = l.listsTraffic()
	}
}

// listsTraffic doubts a table whose numbers are bit rates.
func (l *layout) listsTraffic() *doubt {
	for _, column := range l.Columns() {
		if l.headedBy(rateWords, column) && l.Numeric(column) && !l.headedBy(text.SetOf("capacity"), column) {
			return &doubt{about: theColumns, choices: []Options{l.options()},
				reason: fmt.Sprintf("This may be a list of requests, not of links: %q is a bit rate or an amount of traffic, not a length.",
					text.Short(l.Header.Cell(column)))}
		}
	}
	return nil
}

func (l layout) whichLength(candidates []int) *doubt {
	question := &doubt{about: theColumns}
	var names []string
	for _, l.value = range candidates[:min(len(candidates), 4)] {
		name := fmt.Sprint("column ", l.value+1)
		if heading := l.Header.Cell(l.value); heading != "" {
			name = strconv.Quote(text.Short(heading))
		}
		names, question.choices = append(names, name), append(question.choices, l.options())
	}
	if first := candidates[0]; !l.varies(first) { // more likely the slots or the capacity
		question.choices = append(question.choices[1:], question.choices[0])
	}
	question.reason = "Nothing is named as the length of a link. It could be " + strings.Join(names, " or ") + "."
	return question
}
