package plan

import (
	"fmt"
	"html"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/planreport"
	"eonlab/app/internal/state/plans"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/plan"
	"eonlab/internal/wording"
)

const (
	lightpathsPerPage = 25
	unservedPerPage   = 10

	wholeLightpathsID, wholeUnservedID = "plan-whole-lightpaths", "plan-whole-unserved"
)

// pages turns through things, so many at a time. It gives those of the page, which it keeps in range.
func (v *View) pages(page *int, count, perPage int, things string) (first, end int, controls app.UI) {
	last := max(0, count-1) / perPage
	*page = min(*page, last)
	first, end = *page*perPage, min(count, (*page+1)*perPage)
	where := fmt.Sprintf("%s to %s of %s %s", wording.Whole(first+1), wording.Whole(end), wording.Whole(count), things)
	return first, end, kit.When(last > 0, kit.Div("row plan-pages", kit.Hint(where),
		v.IconButton("‹", "Earlier "+things, func() { *page = max(0, *page-1) }).Disabled(*page == 0),
		v.IconButton("›", "Later "+things, func() { *page++ }).Disabled(*page == last)))
}

// table is a long table, of which the screen shows a page.
type table struct {
	headings []string
	classes  []string // per column
	rows     int
	row      func(int) []string
}

func (s *shown) unservedTable() table {
	return table{
		headings: []string{"Demand", wording.Capital(s.Unit.Name()) + " left out", "Nodes", "Cause"},
		classes:  []string{"", "", "words", "words long"},
		rows:     len(s.shortfalls),
		row: func(i int) []string {
			u := s.shortfalls[i]
			from, to := s.Ends(u.Demand)
			amount := wording.Exact(planreport.Missing(u))
			return []string{strconv.Itoa(u.Demand + 1), amount, from + " to " + to, wording.Capital(u.Cause)}
		},
	}
}

func (s *shown) lightpathTable() table {
	t := table{headings: []string{"Demand"}, classes: []string{""}, rows: len(s.rows)}
	for _, column := range s.columns {
		class := ""
		if column.Key == "path" {
			class = "words long"
		} else if column.Words {
			class = "words"
		}
		t.headings = append(t.headings, column.Heading)
		t.classes = append(t.classes, class)
	}
	t.row = func(i int) []string {
		l := s.rows[i]
		row := []string{strconv.Itoa(l.Demand + 1)}
		if l.Backup {
			row[0] += " backup"
		}
		for _, column := range s.columns {
			row = append(row, column.Text(l))
		}
		return row
	}
	return t
}

// page draws some rows. Lead gives the first cell's content.
func (t table) page(label string, first, end int, lead func(row int, text string) app.UI) app.UI {
	var headings, rows []app.UI
	for i, heading := range t.headings {
		headings = append(headings, app.Th().Scope("col").Class(t.classes[i]).Text(heading))
	}
	for row := first; row < end; row++ {
		texts := t.row(row)
		cells := []app.UI{app.Th().Scope("row").Body(lead(row, texts[0]))}
		for i, text := range texts[1:] {
			cells = append(cells, app.Td().Class(t.classes[i+1]).Text(text))
		}
		rows = append(rows, app.Tr().Body(cells...))
	}
	head := app.THead().Body(app.Tr().Body(headings...))
	return kit.Scrolling(label, app.Table().Class("data").Body(head, app.TBody().Body(rows...)))
}

// markup is the whole table.
func (t table) markup() string {
	var text strings.Builder
	write := func(tag string, cells []string) {
		text.WriteString("<tr>")
		for i, cell := range cells {
			fmt.Fprintf(&text, `<%s class="%s">%s</%[1]s>`, tag, t.classes[i], html.EscapeString(cell))
		}
		text.WriteString("</tr>")
	}
	text.WriteString(`<table class="data"><thead>`)
	write("th", t.headings)
	text.WriteString("</thead><tbody>")
	for row := range t.rows {
		write("td", t.row(row))
	}
	return text.String() + "</tbody></table>"
}

// printWholeTables puts every row in the document while it is printed. A browser prints as soon as it has said that it
// will, which leaves no time to draw the page again.
func (v *View) printWholeTables() {
	fill := func(id string, markup func() string) {
		box := app.Window().GetElementByID(id)
		if box.Truthy() {
			box.Set("innerHTML", markup())
		}
	}
	listen := func(event string, do func()) {
		app.Window().Call("addEventListener", event, app.FuncOf(func(app.Value, []app.Value) any {
			v.Attempt(do)
			return nil
		}))
	}
	listen("beforeprint", func() {
		fill(wholeLightpathsID, func() string { return v.shown.lightpathTable().markup() })
		fill(wholeUnservedID, func() string { return v.shown.unservedTable().markup() })
	})
	listen("afterprint", func() {
		fill(wholeLightpathsID, func() string { return "" })
		fill(wholeUnservedID, func() string { return "" })
	})
}

func (v *View) unservedCard() app.UI {
	t := v.shown.unservedTable()
	if t.rows == 0 {
		return kit.Nothing()
	}
	first, end, pages := v.pages(&v.shown.outPage, t.rows, unservedPerPage, "not served")
	head := kit.Div("row spread", app.H2().Text("Not served"), pages, v.tableToReport("what is not served", t))
	return kit.Div("card plan-table plan-unserved", head,
		t.page("Not served", first, end, func(_ int, text string) app.UI { return app.Text(text) }),
		app.Div().ID(wholeUnservedID).Class("print-only", "plan-whole"))
}

func (v *View) lightpathsCard() app.UI {
	s := &v.shown
	t := s.lightpathTable()
	if t.rows == 0 {
		return kit.Nothing()
	}
	things, hint := "lightpaths", rankHint
	if len(s.Rides) > 0 {
		things = "rows"
		hint = "A lightpath has a row for each demand that rides it, and its cost counts once. " + hint
	}
	first, end, pages := v.pages(&s.pathPage, t.rows, lightpathsPerPage, things)
	show := func(row int, number string) app.UI {
		return v.Button(number, func() { v.pick(s.rows[row].Position) }).Class("quiet").
			Aria("pressed", s.picked == s.rows[row].Position).Aria("label", "Show demand "+number)
	}
	head := kit.Div("row spread", app.H2().Text("Lightpaths"), pages, v.tableToReport("the lightpaths", t))
	return kit.Div("card plan-table plan-lightpaths", head,
		t.page("Lightpaths", first, end, show),
		app.Div().ID(wholeLightpathsID).Class("print-only", "plan-whole"),
		kit.Hint(hint))
}

var rankHint = fmt.Sprintf("Rank is the path’s place among those between its ends, the shortest first, up to %d.",
	plan.MaxRank)

// breakdownCards work nothing out until they are opened.
func (v *View) breakdownCards(p *plans.Plan) (byLink, byLightpath app.UI) {
	s := &v.shown
	if len(s.Lightpaths) == 0 {
		return kit.Nothing(), kit.Nothing()
	}
	links := kit.Fold{ID: "plan-by-link", Title: "By link", Summary: "use, highest slot and fragmentation"}
	byLink = v.Fold(links, func() []app.UI {
		return append(v.breakdown.Links(p.Name(), v.byLink.Get(s.Report, s.ByLink)), v.toReport("by link"))
	}).Class("card", "plan-breakdown")
	lightpaths := kit.Fold{ID: "plan-by-lightpath", Title: "By lightpath", Summary: "histograms of length, hops and more"}
	byLightpath = v.Fold(lightpaths, func() []app.UI {
		about := "They count the lightpaths"
		if s.Rules().Backup != "" {
			about += ", backups included"
		}
		return append([]app.UI{kit.Hint(about + ". " + rankHint), v.toReport("by lightpath")},
			v.breakdown.Lightpaths(p.Name(), v.histograms.Get(s.Report, s.Histograms))...)
	}).Class("card", "plan-breakdown")
	return byLink, byLightpath
}
