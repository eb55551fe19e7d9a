package report

import (
	"eonlab/app/internal/present/figure"
	"eonlab/engine/scenario"
)

// Exhibit is a chart or a table as it is on show, with all that a reader needs to trust it and to repeat it.
// It shares its lists with the page, so only read it.
type Exhibit struct {
	Title   string
	Finding string        // may be empty
	Chart   *figure.Chart // at a size for paper; nil for a table alone
	Table   Table
	// Method says what the figures are, and how many replications they rest on.
	Method   string
	Cautions []Caution
	Settings []Setting
	Links    []Link // one for each run
}

// Link opens the settings behind an exhibit.
type Link struct {
	Name string
	// Fragment follows the site's address. It is empty if the settings are too large for a link.
	Fragment string
}

// LinkTo is the link to a run's settings.
func LinkTo(name string, s *scenario.Scenario) Link {
	fragment, err := s.Link()
	if err != nil {
		return Link{Name: name}
	}
	return Link{Name: name, Fragment: fragment}
}

// The size of a chart that suits the width of a page, in pixels.
const paperWidth, paperHeight = 680, 400

// OnPaper returns the chart as it is saved or printed: on white, and without read-outs.
func OnPaper(chart figure.Chart) *figure.Chart {
	chart.Export = true
	chart.Width, chart.Height = paperWidth, paperHeight
	return &chart
}
