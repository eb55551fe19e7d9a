package panel

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/report"
	"eonlab/app/internal/ui/kit"
)

// Table has a row for each algorithm, with its marker. Columns that would not fit across go on in another part below.
// Intervals stand under their figures if the reader has asked for them, and always on paper.
func (c *ChartChoice) Table(id, label string, table report.Table) app.UI {
	var parts []app.UI
	for i, part := range table.Split(c.columnsWithin(c.WidthOf(id), table)) {
		name := label
		if i > 0 {
			name += ", part " + strconv.Itoa(i+1)
		}
		parts = append(parts, kit.DataTable(name, part.Headings(), tableRows(part)))
	}
	return kit.Div("readings", parts...).ID(id).DataSet("intervals", c.Intervals)
}

// IntervalsChoice shows or hides the intervals of all the tables that go with the chart.
func (c *ChartChoice) IntervalsChoice(id string) app.UI {
	return kit.Div("screen-only", c.CheckBox(id, "Show 95% intervals", c.Intervals, func(on bool) { c.Intervals = on }))
}

func (c *ChartChoice) columnsWithin(widthPx float64, table report.Table) int {
	const letterPx, smallLetterPx, paddingPx, markerPx = 8, 6.6, 14, 34
	const longestLine = 13 // of a detail, which wraps where it must
	namePx := 0.0
	for _, row := range table.Rows {
		namePx = max(namePx, markerPx+letterPx*float64(utf8.RuneCountInString(row.Name)))
	}
	widestPx, allPx := 0.0, 0.0
	for column, heading := range table.Columns {
		columnPx := 0.0
		for word := range strings.FieldsSeq(heading) { // a heading may wrap
			columnPx = max(columnPx, letterPx*float64(utf8.RuneCountInString(word)))
		}
		for _, row := range table.Rows {
			cell := row.Cells[column]
			columnPx = max(columnPx, letterPx*float64(utf8.RuneCountInString(cell.Marked())+1))
			if c.Intervals {
				columnPx = max(columnPx, smallLetterPx*float64(min(utf8.RuneCountInString(cell.Detail), longestLine)))
			}
		}
		widestPx = max(widestPx, columnPx)
		allPx += columnPx + paddingPx
	}
	if namePx+allPx <= widthPx { // one wide column does not make the others wide
		return max(1, len(table.Columns))
	}
	return max(1, int((widthPx-min(namePx, max(140, widthPx/4)))/(widestPx+paddingPx)))
}

func tableRows(table report.Table) (rows []app.UI) {
	padding := make([][]string, len(table.Columns))
	for column := range padding {
		padding[column] = table.Padding(column)
	}
	for i, row := range table.Rows {
		cells := []app.UI{app.Th().Scope("row").Body(app.Raw(row.Style.Swatch()), app.Text(row.Name))}
		for column, cell := range row.Cells {
			value := app.Span().Class("value").DataSet("padding", padding[column][i]).Text(cell.Marked())
			detail := app.Span().Class("detail").Text(cell.Detail)
			cells = append(cells, app.Td().Title(cell.String()).Body(value, app.Text(" "), detail))
		}
		rows = append(rows, app.Tr().Body(cells...))
	}
	return rows
}

// Cell is a figure with its interval beside it, for a table in which every interval is of the form "± 0.1".
func Cell(reading report.Cell) app.UI {
	if reading.Interval == "" {
		return app.Td().Body(app.Text(reading.Value))
	}
	return app.Td().Body(app.Text(reading.Value+" "), app.Span().Class("interval").Text(reading.Interval))
}
