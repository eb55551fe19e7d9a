package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"eonlab/engine/network"
	"eonlab/internal/sheet"
	"eonlab/internal/wording"
	"eonlab/topologies/netfile"
)

func defineNetworkFlags(flags *flag.FlagSet, options *netfile.Options) {
	flags.Func("columns", "the network file's columns `FROM,TO,LENGTH`, by number from 1 or by heading; or only FROM,TO", func(list string) error {
		options.Columns = strings.Split(list, ",")
		return nil
	})
	flags.StringVar(&options.Unit, "unit", "", "the `UNIT` of the network file's lengths, or else of its x and y: km, m or mi")
	flags.StringVar(&options.NoLink, "no-link", "", "the `VALUE` that means no link in the network file; none keeps every link")
	flags.StringVar(&options.Table, "table", "", "the `NAME` of the sheet, section, variable or list that holds the network's links")
}

// refuseNetworkFlags is for a scenario that names no file, where those flags would do nothing.
func (c console) refuseNetworkFlags() error {
	if reflect.ValueOf(c.network).IsZero() {
		return nil
	}
	return fmt.Errorf("%s: this scenario names no network file to read so; %w", flagsFor(c.network), errUsage)
}

// readNetwork refuses a reading that is in doubt, since nobody sees a preview here.
func readNetwork(c console, path string) (*network.Network, error) {
	data, err := readFile(path)
	if err != nil {
		return nil, err
	}
	read, err := netfile.ReadWith(data, c.network)
	switch {
	case err != nil:
	case read.Doubt != "":
		err = errors.New("it is not clear how to read this file. " + wording.Printable(read.Doubt))
	case read.NoLengths:
		noteOn(c, path, read.Notes...)
		err = errors.New("no link's length can be known, since no lengths and no longitudes and latitudes were found; " +
			"add them, or open the file in the page, which can give all links one length or scale the drawing")
	default:
		noteOn(c, path, read.Notes...)
		return read.Network, nil
	}
	return nil, fmt.Errorf("%s: %w%s", path, err, otherReadings(data, c.network))
}

// otherReadings shows the flags that would work. If none is known, it shows the columns that there are to choose from.
func otherReadings(data []byte, given netfile.Options) string {
	tables, choices := netfile.Survey(data, given)
	var out strings.Builder
	if len(choices) > 0 {
		out.WriteString("\nThese flags would work, if they are what the file means:")
		width := 0
		for _, choice := range choices {
			width = max(width, len(flagsFor(choice.Options)))
		}
		for _, choice := range choices {
			fmt.Fprintf(&out, "\n  %-*s   gives %s", width, flagsFor(choice.Options), choice.Result)
		}
	} else if len(tables) > 0 && given.Columns == nil && hasColumnsToChoose(tables[0]) {
		out.WriteString("\nIf columns were mistaken, choose them with --columns FROM,TO,LENGTH. They are")
		for column, heading := range tables[0].Headings {
			fmt.Fprintf(&out, " %d (%q)", column+1, cmp.Or(heading, tables[0].Rows[0][column]))
		}
	}
	return out.String()
}

// hasColumnsToChoose is false where the headings leave no room for a mistake.
func hasColumnsToChoose(table netfile.Table) bool {
	_, _, named := sheet.EndColumns(table.Headings)
	return len(table.Rows) > 1 && !isMatrix(table) &&
		len(table.Headings) > 2 && len(table.Headings) <= 12 && (!named || sheet.LengthColumns(table.Headings) == nil)
}

// isMatrix goes by an empty corner, and a row whose label also heads a column.
func isMatrix(table netfile.Table) bool {
	return slices.ContainsFunc([][]string{table.Headings, table.Rows[0]}, func(top []string) bool {
		return top[0] == "" && slices.Contains(top, table.Rows[len(table.Rows)-1][0])
	})
}

func flagsFor(options netfile.Options) string {
	var words []string
	for _, pair := range [][2]string{
		{"--table", options.Table}, {"--columns", strings.Join(options.Columns, ",")}, {"--unit", options.Unit}, {"--no-link", options.NoLink},
	} {
		if pair[1] != "" {
			words = append(words, pair[0], shellWord(pair[1]))
		}
	}
	return strings.Join(words, " ")
}

var plainWord = regexp.MustCompile(`^[\pL\pN_.,+-]+$`)

// shellWord quotes a name from a stranger's file, so that it can be pasted into a shell.
func shellWord(word string) string {
	if plainWord.MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
