package formats

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"eonlab/engine/network"
	"eonlab/internal/formats/draft"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
)

// Options are the user's word on how to read a file. See netfile.Options.
type Options struct {
	Table   string
	Columns []string
	Unit    string
	NoLink  string
}

// with fills in what the options leave open.
func (o Options) with(more Options) Options {
	if o.Columns == nil {
		o.Columns = more.Columns
	}
	return Options{cmp.Or(o.Table, more.Table), o.Columns, cmp.Or(o.Unit, more.Unit), cmp.Or(o.NoLink, more.NoLink)}
}

func numbered(columns []int) (numbers []string) {
	for _, column := range columns {
		numbers = append(numbers, strconv.Itoa(column+1))
	}
	return numbers
}

func (l *layout) options() Options { return Options{Columns: numbered(l.taken())} }

// So many tables of a file, and columns of a table, can be pointed at.
const maxTables, maxColumns = 100, sheet.MaxPointed

// tables lists all that can be pointed at, beginning with what a reader took or would take.
func (src *source) tables(took *sheet.Sheet) []*sheet.Sheet {
	all := slices.Concat([]*sheet.Sheet{cmp.Or(took, src.table)}, src.sheets)
	if src.table != nil {
		all = append(all, bothWays(src.table)...)
	}
	if src.sheets == nil && src.table != nil {
		all = append(all, blocks(src.table)...)
	}
	for _, l := range lists(cmp.Or(src.xml, src.json)) {
		// The links that a reader took are one of these, with their fields named better.
		if s := l.sheet(); src.table == nil &&
			(took == nil || len(s.Rows) != len(took.Rows) || len(s.Rows) < 2 || s.Rows[1].Line != took.Rows[1].Line ||
				!linkListWords[text.Key(l.name)] && l.name != took.Name && l.name != "items") {
			all = append(all, s)
		}
	}
	var distinct []*sheet.Sheet
	for _, s := range all {
		if s != nil && !slices.Contains(distinct, s) && sheet.Widest(s.Rows) > 1 && (!s.Headed || len(s.Rows) > 1) {
			distinct = append(distinct, s)
		}
	}
	if src.sheets == nil {
		distinctNames(distinct)
	}
	return distinct
}

// blocks cuts a text where lines are left out or rows change their width, if that leaves a few tables.
func blocks(s *sheet.Sheet) (found []*sheet.Sheet) {
	start := 0
	for i, row := range s.Rows {
		next := i + 1
		if next < len(s.Rows) && s.Rows[next].Line == row.Line+1 && len(s.Rows[next].Cells) == len(row.Cells) {
			continue
		}
		if next-start > 2 && len(row.Cells) > 1 {
			found = append(found, &sheet.Sheet{Name: fmt.Sprintf("lines %d-%d", s.Rows[start].Line, row.Line),
				Delimiter: s.Delimiter, Rows: s.Rows[start:next]})
		}
		start = next
	}
	if len(found) > 8 || len(found) == 1 && len(s.Rows)-len(found[0].Rows) < 3 {
		return nil
	}
	return found
}

// choose finds the table that the options name, else the first that has their columns.
func choose(tables []*sheet.Sheet, options Options) (*sheet.Sheet, error) {
	if len(tables) == 0 {
		return nil, errors.New("the file has no table or list whose columns could be chosen")
	}
	if options.Table != "" {
		at, err := sheet.Position(tables, options.Table)
		return tables[at], err
	}
	at := slices.IndexFunc(tables, func(s *sheet.Sheet) bool {
		l := shown(s, new(text.Notes))
		return !slices.ContainsFunc(options.Columns, func(name string) bool {
			_, err := l.Column(name)
			return err != nil
		})
	})
	return tables[max(at, 0)], nil
}

// shown is a sheet as the user sees it, and counts its columns.
func shown(s *sheet.Sheet, notes *text.Notes) layout {
	table, err := s.FindTable(notes)
	if err != nil {
		table = sheet.Table{Sheet: s, Rows: s.Rows}
	}
	l := layout{Table: table}
	if _, _, named := sheet.EndColumns(l.Header.Cells); !named {
		separated := l
		separated.Rows = slices.Clone(l.Rows)
		if separated.SeparatePairs(notes) == nil {
			return separated
		}
	}
	return l
}

func pointedLayout(s *sheet.Sheet, names []string, d *draft.Draft) (layout, error) {
	l := shown(s, &d.Notes)
	columns := []int{-1, -1, -1}
	for i, name := range names {
		column, err := l.Column(name)
		if err != nil {
			return l, err
		} else if slices.Contains(columns, column) {
			return l, fmt.Errorf("column %d is chosen twice; from, to and length are different columns", column+1)
		}
		columns[i] = column
	}
	l.from, l.to, l.value = columns[0], columns[1], columns[2]
	// A row that ends before the second node is of another table, and words above the first length are a header.
	var rows []sheet.Row
	for _, row := range l.Rows {
		length := row.Cell(l.value)
		heads := rows == nil && l.Header.Cells == nil && !row.HasNumber() && !absent(length) &&
			!strings.EqualFold(length, d.GivenNoLink)
		if heads || len(row.Cells) <= max(l.from, l.to) {
			sheet.Skip(&d.Notes, row)
		} else {
			rows = append(rows, row)
		}
	}
	l.Rows = rows
	if rows == nil {
		return l, errors.New("no row holds two nodes and a number in those columns")
	}
	return l, l.CheckWidths(slices.Max(columns))
}

// readPointed reads the table that the user chose. The file's own list of nodes, with their names and places,
// is kept if it has all the ends.
func (src *source) readPointed(d *draft.Draft) error {
	whole, guessed := draft.New(), *src
	guessed.options = Options{}
	if f, err := src.recognise(); err == nil && src.table == nil {
		_ = f.read(&guessed, whole) // it may fail at the links, which are not wanted
	}
	chosen, err := choose(src.tables(guessed.took.table), src.options)
	if err != nil {
		return err
	}
	src.xml, src.json, src.text, src.table = nil, nil, "", chosen
	if src.options.Columns == nil {
		f, _ := src.recognise() // a table is always recognised
		d.Format = f.name
		if f.name != linkTable {
			return f.read(src, d)
		}
	}
	d.Format, d.Name = linkTable, whole.Name
	if l, err := src.layout(draft.New()); err == nil && l.endsAmong(whole.Nodes) {
		for _, node := range whole.Nodes {
			if _, err := d.AddNode(node, 0); err != nil {
				return err
			}
		}
		d.DemandLists = whole.DemandLists
	}
	return readTables(src, d)
}

func (l *layout) endsAmong(nodes []network.Node) bool {
	known := sheet.NewRoster(nodes)
	return !slices.ContainsFunc(l.Sample(), func(row sheet.Row) bool {
		_, errFrom := known.Find(row.Cell(l.from))
		_, errTo := known.Find(row.Cell(l.to))
		return errFrom != nil || errTo != nil
	})
}
