package netfile

import "eonlab/internal/formats"

// Options say how to read a file. Whatever is left empty is guessed.
type Options struct {
	// Table names one of the tables that Survey lists.
	Table string
	// Columns are from, to and length, or only from and to: each a number from 1, or a heading.
	Columns []string
	// Unit is that of the lengths, such as "km", "m" or "mi". If there are none, it is that of the nodes' x and y.
	Unit string
	// NoLink is the length that means that there is no link. A word that no cell holds, such as "none", keeps all links.
	NoLink string
}

// Table is the start of a table in a file: delimited text, a sheet, a section, a variable or a list of like records.
type Table struct {
	Name     string     // empty for the whole of a delimited text
	Headings []string   // one for each column; empty if the column has none
	Rows     [][]string // the first few, with long cells cut short
	RowCount int
}

// Choice is a way to read a file that leaves no doubt.
type Choice struct {
	Options Options
	Result  string // for people: "5 nodes, 6 links of 90 km to 320 km"
}

// Survey lists the tables of a file, the likeliest first. If ReadWith fails with the options, doubts its reading or
// finds no lengths, Survey also lists other options that work.
func Survey(data []byte, options Options) (tables []Table, choices []Choice) {
	found, working := formats.Survey(data, formats.Options(options))
	for _, table := range found {
		tables = append(tables, Table(table))
	}
	for _, choice := range working {
		choices = append(choices, Choice{Options(choice.Options), choice.Result})
	}
	return tables, choices
}
