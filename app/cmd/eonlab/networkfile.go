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
	"eonlab/internal/formats"
	"eonlab/internal/sheet"
	"eonlab/internal/wording"
	"eonlab/topologies/netfile"
)

func (c *console) defineNetworkFlags(flags *flag.FlagSet) {
	options := &c.network
	flags.Func("length", "give every link of the network file this length, in `KM`", func(text string) (err error) {
		c.lengthKm, err = wording.ParseKm(text)
		if err == nil && !(c.lengthKm > 0) {
			err = errors.New("it must be above 0")
		}
		return err
	})
	flags.Func("columns", "the network file's columns `FROM,TO,LENGTH`, by number from 1 or by heading; or only "+
		"FROM,TO", func(list string) error {
		options.Columns = strings.Split(list, ",")
		return nil
	})
	flags.StringVar(&options.Unit, "unit", "",
		"the `UNIT` of the network file's lengths, or else of its x and y: km, m or mi")
	flags.StringVar(&options.NoLink, "no-link", "",
		"the `VALUE` that means no link in the network file; none keeps every link")
	flags.StringVar(&options.Table, "table", "",
		"the `NAME` of the sheet, section, variable or list that holds the network's links")
}

// refuseIdleFlags refuses those that would do nothing, since the scenario names no such file.
func (c console) refuseIdleFlags(namesNetwork, namesMatrix bool) error {
	switch {
	case !namesNetwork && c.lengthKm > 0:
		return fmt.Errorf("--length: this scenario names no network file to give lengths to; %w", errUsage)
	case !namesNetwork && !reflect.ValueOf(c.network).IsZero():
		return fmt.Errorf("%s: this scenario names no network file to read so; %w", flagsFor(c.network), errUsage)
	case !namesMatrix && !c.matrix.options.IsZero():
		return fmt.Errorf("%s: this scenario names no matrix file to read so; %w", c.matrix.written(c.matrix.options),
			errUsage)
	}
	return nil
}

func readNetwork(c console, path string) (*network.Network, error) {
	read, err := importNetwork(c, path)
	if err != nil {
		return nil, err
	}
	return read.Network, nil
}

// importNetwork refuses a reading that is in doubt, since nobody sees a preview here.
func importNetwork(c console, path string) (*netfile.Import, error) {
	data, err := readFile(path)
	if err != nil {
		return nil, err
	}
	read, err := netfile.ReadWith(data, c.network)
	switch {
	case err != nil:
	case read.Doubt != "":
		err = errors.New("it is not clear how to read this file. " + wording.Printable(read.Doubt))
	case c.lengthKm > 0:
		err = read.SetAllLengths(c.lengthKm)
	case read.Format == formats.Benchmark && c.planning: // its demands have no reach
		err = read.SetAllLengths(1)
	case read.NoLengths:
		noteOn(c, path, read.Notes...)
		err = fmt.Errorf("it has %s and %s, but no link's length can be known, since no lengths and no longitudes and "+
			"latitudes were found; add them, give every link one length with --length KM, or open the file in the "+
			"page, "+
			"which can also scale the drawing", wording.Count(len(read.Network.Nodes), "node"),
			wording.Count(len(read.Network.Links), "link"))
	}
	if err != nil && read != nil && read.Format == formats.Benchmark {
		return nil, inFile(path, err)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w%s", path, err, otherReadings(data, c.network))
	}
	noteOn(c, path, read.Notes...)
	return read, nil
}

// otherReadings shows the flags that would work. If none is known, it shows the columns that there are to choose from.
func otherReadings(data []byte, given netfile.Options) string {
	tables, choices := netfile.Survey(data, given)
	var ways [][2]string
	for _, choice := range choices {
		ways = append(ways, [2]string{flagsFor(choice.Options), choice.Result})
	}
	if ways != nil || len(tables) == 0 || given.Columns != nil || !hasColumnsToChoose(tables[0]) {
		return flagsThatWork(ways)
	}
	var out strings.Builder
	out.WriteString("\nIf columns were mistaken, choose them with --columns FROM,TO,LENGTH. They are")
	for column, heading := range tables[0].Headings {
		fmt.Fprintf(&out, " %d (%q)", column+1, cmp.Or(heading, tables[0].Rows[0][column]))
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
		{"--table", options.Table}, {"--columns", strings.Join(options.Columns, ",")}, {"--unit", options.Unit},
		{"--no-link", options.NoLink},
	} {
		if pair[1] != "" {
			words = append(words, pair[0], shellWord(pair[1]))
		}
	}
	return strings.Join(words, " ")
}

var plainWord = regexp.MustCompile(`^[\pL\pN_.,+=/-]+$`)

// shellWord quotes a name from a stranger's file, so that it can be pasted into a shell.
func shellWord(word string) string {
	if plainWord.MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
