package main

import (
	"cmp"
	"flag"
	"fmt"
	"slices"
	"strings"

	"eonlab/internal/pointing"
	"eonlab/internal/wording"
)

// tableFlags are the user's word on how to read one kind of table. Their names begin with the kind's.
type tableFlags struct {
	kind    pointing.Kind
	options pointing.Options
}

func (f *tableFlags) prefix() string {
	return map[pointing.Kind]string{pointing.Demands: "demand", pointing.Matrix: "matrix",
		pointing.Trace: "trace"}[f.kind]
}

func (f *tableFlags) columnsUsage() string { return strings.ToUpper(strings.Join(f.kind.Roles(), ",")) }

func (f *tableFlags) define(flags *flag.FlagSet, kind pointing.Kind) {
	f.kind = kind
	prefix := f.prefix()
	flags.Func(prefix+"-columns", fmt.Sprintf("the %s file's columns `%s`, by number from 1 or by heading; "+
		"leave out the last, or name each, as in from=2,to=3", prefix, f.columnsUsage()), f.setColumns)
	flags.StringVar(&f.options.Table, prefix+"-table", "", "the `NAME` of the "+prefix+" file's sheet, layer or list")
	flags.StringVar(&f.options.FirstNode, prefix+"-first-node", "",
		"the "+prefix+" file gives nodes by their position, counted from `N`: 0 or 1")
	if units := kind.Units(); units != nil {
		flags.StringVar(&f.options.Unit, prefix+"-unit", "",
			"the `UNIT` of the "+prefix+" file's amounts: "+strings.Join(units, ", "))
	}
}

func (f *tableFlags) setColumns(list string) error {
	roles := f.kind.Roles()
	f.options.Columns = make([]string, len(roles))
	for role, column := range strings.Split(list, ",") {
		if name, named, found := strings.Cut(column, "="); found {
			role, column = slices.Index(roles, name), named
		}
		if role < 0 || role >= len(roles) {
			return fmt.Errorf("the columns are %s", wording.List(roles))
		}
		f.options.Columns[role] = column
	}
	return nil
}

// written is the flags that give some options.
func (f *tableFlags) written(options pointing.Options) string {
	columns := options.Columns
	if slices.Contains(columns, "") {
		columns = nil
		for role, column := range options.Columns {
			if column != "" {
				columns = append(columns, f.kind.Roles()[role]+"="+column)
			}
		}
	}
	var words []string
	for _, pair := range [][2]string{
		{"table", options.Table}, {"columns", strings.Join(columns, ",")}, {"unit", options.Unit},
		{"first-node", options.FirstNode},
	} {
		if pair[1] != "" {
			words = append(words, "--"+f.prefix()+"-"+pair[0], shellWord(pair[1]))
		}
	}
	return strings.Join(words, " ")
}

// report prints a reading's notes. Of one that was refused, it makes an error that shows the flags that would work.
func (f *tableFlags) report(c console, path string, reading pointing.Reading) error {
	if reading.Refusal == "" {
		noteOn(c, path, reading.Notes...)
		return nil
	}
	var ways [][2]string
	for _, choice := range reading.Choices {
		ways = append(ways, [2]string{f.written(choice.Options), choice.Result})
	}
	hint := flagsThatWork(ways)
	if ways == nil && len(reading.Tables) > 0 && !reading.Square && f.options.Columns == nil {
		table := reading.Tables[0]
		if width := len(table.Headings); width > strings.Count(f.kind.Header(), ",")+1 && len(table.Rows) > 0 {
			hint = fmt.Sprintf("\nIf columns were mistaken, choose them with --%s-columns %s. They are", f.prefix(),
				f.columnsUsage())
			for column, heading := range table.Headings[:min(width, 12)] {
				hint += fmt.Sprintf(" %d (%q)", column+1, cmp.Or(heading, table.Rows[0][column]))
			}
		}
	}
	return fmt.Errorf("%s: %s%s", path, wording.Printable(reading.Refusal), hint)
}

// flagsThatWork lists flags, each with what it gives.
func flagsThatWork(ways [][2]string) string {
	if len(ways) == 0 {
		return ""
	}
	width := 0
	for _, way := range ways {
		width = max(width, len(way[0]))
	}
	var out strings.Builder
	out.WriteString("\nThese flags would work, if they are what the file means:")
	for _, way := range ways {
		fmt.Fprintf(&out, "\n  %-*s   gives %s", width, way[0], way[1])
	}
	return out.String()
}
