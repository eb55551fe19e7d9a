package report

import "eonlab/app/internal/present/figure"

// Exhibit is a chart or some tables as they are on show, with all that a reader needs to trust them.
// It shares its lists with the page, so only read it.
type Exhibit struct {
	Title    string
	Finding  string   // may be empty
	Pictures []string // as SVG, at a size for paper
	Tables   []NotedTable
	Cautions []Caution
}

// NotedTable is a table with a heading, which may be empty, and with what its figures are.
type NotedTable struct {
	Heading string
	Table
	Notes []string
}

// The size of a chart that suits the width of a page, in pixels.
const (
	PaperWidth  = 680
	PaperHeight = 400
)

// OnPaper draws a chart as it is saved or printed: on white, and without read-outs.
func OnPaper(chart figure.Chart) string {
	chart.Export = true
	chart.Width, chart.Height = PaperWidth, PaperHeight
	return chart.SVG()
}
