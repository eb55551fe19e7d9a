// Package pointing is the user's word on how to read a table of demands, of traffic or of requests, and what a reader
// answers. The command line and the page's preview treat all three alike.
package pointing

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/wording"
)

// Kind is what a table is read as.
type Kind int

// The kinds.
const (
	Demands Kind = iota // fixed, for a plan
	Matrix              // weights, for random requests
	Trace
)

// The roles of the columns of Demands and of a Matrix.
const (
	From = iota
	To
	Amount
	Reach
	Lightpaths // how many of that many slots
)

// Roles names what a column may hold, in the order of Options.Columns.
func (k Kind) Roles() []string {
	return [...][]string{
		Demands: {"from", "to", "amount", "reach", "lightpaths"},
		Matrix:  {"from", "to", "weight"},
		Trace:   {"arrival", "holding", "from", "to", "rate", "departure"},
	}[k]
}

// Header is that of the plainest table of this kind.
func (k Kind) Header() string {
	return [...]string{"from,to,gbps", "from,to,weight", "arrival,holding,from,to,gbps"}[k]
}

// Row is what one of its rows is called.
func (k Kind) Row() string { return [...]string{"demand", "pair", "request"}[k] }

// The units that are no bit rate, and the one that every rate is given in.
const (
	InSlots      = "slots"
	InLightpaths = "lightpaths"
	InGbps       = "Gb/s"
)

// Units lists the usual ones.
func (k Kind) Units() []string {
	rates := []string{InGbps, "Tb/s", "Mb/s", "kb/s", "b/s"}
	return [...][]string{Demands: append(rates, InSlots, InLightpaths), Matrix: nil, Trace: rates}[k]
}

// Reword fits to this kind the advice that was written for a file of links.
func (k Kind) Reword(advice string) string {
	rows := k.Row() + "s"
	return strings.NewReplacer(
		"from,to,km", k.Header(), ", or draw the network in the page", "", "its links", "its "+rows,
		"list of links", "list of "+rows, "lists the links", "lists the "+rows, "network.csv", rows+".csv",
		"save a graph with networkx.write_graphml, or", "save", "save the graph with networkx.write_graphml, or ", "",
	).Replace(advice)
}

// Options say how to read a file. Whatever is left empty is guessed.
type Options struct {
	Table string
	// Columns has, for each of the kind's Roles, a number from 1 or a heading, or "" if no column has that role.
	Columns []string
	Unit    string // a bit rate, InSlots or InLightpaths
	// FirstNode is "0" or "1" if the nodes go by their position in the network, counted from that.
	FirstNode string
}

// IsZero reports whether all is left to be guessed.
func (o Options) IsZero() bool { return o.Table+o.Unit+o.FirstNode == "" && o.Columns == nil }

// With fills in what the options leave open.
func (o Options) With(more Options) Options {
	if o.Columns == nil {
		o.Columns = more.Columns
	}
	o.Table = cmp.Or(o.Table, more.Table)
	o.Unit = cmp.Or(o.Unit, more.Unit)
	o.FirstNode = cmp.Or(o.FirstNode, more.FirstNode)
	return o
}

// Check refuses options that no file of a kind could be read with.
func (o Options) Check(k Kind) error {
	switch {
	case len(o.Columns) > len(k.Roles()):
		return fmt.Errorf("the columns are %s, and no more", wording.List(k.Roles()))
	case o.Unit != "" && !slices.Contains(k.Units(), o.Unit) && (k == Matrix || text.GbpsPer(o.Unit) == 0):
		return fmt.Errorf("%q is not a unit for %ss; use one of %s", text.Short(o.Unit), k.Row(),
			strings.Join(k.Units(), ", "))
	case o.FirstNode != "" && o.FirstNode != "0" && o.FirstNode != "1":
		return fmt.Errorf("the first node is counted as 0 or as 1, not as %q", text.Short(o.FirstNode))
	}
	return nil
}

// Find gives each role's column in a table, from 0, or -1.
func (o Options) Find(k Kind, table *sheet.Table) ([]int, error) {
	columns := slices.Repeat([]int{-1}, len(k.Roles()))
	for role, name := range o.Columns {
		if name == "" {
			continue
		}
		column, err := table.Column(name)
		if err != nil {
			return nil, err
		}
		if other := slices.Index(columns, column); other >= 0 {
			return nil, fmt.Errorf("column %d is chosen twice, as %s and as %s", column+1, k.Roles()[other],
				k.Roles()[role])
		}
		columns[role] = column
	}
	return columns, nil
}

// Numbered is the inverse of Find.
func Numbered(columns ...int) []string {
	var numbers []string
	for role, column := range columns {
		if column >= 0 {
			numbers = append(numbers, make([]string, role-len(numbers))...)
			numbers = append(numbers, strconv.Itoa(column+1))
		}
	}
	return numbers
}

// Reading is how a file was read, or why it was not. A reader that would have to guess at a figure refuses, and offers
// Choices.
type Reading struct {
	Refusal string
	Summary string // the count and the total
	First   string // the first row, in words
	Notes   []string
	Used    Options // all that was given or guessed
	Square  bool    // the table is a matrix, whose columns have no roles
	Tables  []sheet.Excerpt
	Choices []Choice
}

// IsPlain reports whether the file said all that there is to know, so that nothing needs checking.
func (r Reading) IsPlain() bool { return r.Refusal == "" && len(r.Notes) == 0 }

// IsDeadEnd reports whether the file was refused, and no way to read it is known.
func (r Reading) IsDeadEnd() bool { return r.Refusal != "" && len(r.Choices) == 0 }

// Choice is options with which a file that was refused can be read.
type Choice struct {
	Options Options
	Result  string
}

// Choices tries some options, and keeps a few that work and differ. For those that do not, read may give others to try.
func Choices(tries []Options, read func(Options) (Reading, []Options)) (choices []Choice) {
	const mostChoices, mostTries = 6, 20
	for tried := 0; len(tries) > 0 && tried < mostTries && len(choices) < mostChoices; tried++ {
		options := tries[0]
		reading, further := read(options)
		tries = tries[1:]
		result := reading.Summary + ", first " + reading.First
		if reading.Refusal != "" {
			tries = slices.Concat(further, tries)
		} else if !slices.ContainsFunc(choices, func(c Choice) bool { return c.Result == result }) {
			choices = append(choices, Choice{Options: options, Result: result})
		}
	}
	return choices
}
