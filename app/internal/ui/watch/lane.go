package watch

import (
	"fmt"
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/drawing"
	"eonlab/app/internal/state/watch"
	"eonlab/app/internal/ui/kit"
	"eonlab/internal/wording"
)

func (v *View) lanes(scene *watch.Scene, drawn *drawing.Drawing) app.HTMLDiv {
	lanes, class := scene.Lanes, "watch-lanes"
	if scene.Search != nil {
		lanes = []*watch.Lane{scene.Search.Lane}
	}
	if len(lanes) > 1 {
		class += " watch-pair"
	}
	if v.session().Fibres() <= 8 {
		class += " watch-few"
	}
	if v.session().Playing {
		class += " watch-playing"
	}
	var cards []app.UI
	for _, lane := range lanes {
		var spectrum app.UI
		if scene.Search != nil {
			spectrum = v.search(scene.Search)
		} else {
			spectrum = v.spectrum(lane)
		}
		cards = append(cards, app.Section().Class("card watch-lane").Aria("label", scene.Labels[lane.Algorithm]).Body(
			kit.Div("watch-network", v.laneHead(scene, lane), v.story(scene, lane), v.laneMap(lane, drawn),
				kit.When(scene.Search == nil, readings(lane))), spectrum))
	}
	return kit.Div(class, cards...)
}

func (v *View) laneHead(scene *watch.Scene, lane *watch.Lane) app.UI {
	s := v.session()
	swatch := report.Styles(scene.Scenario)[lane.Algorithm].Swatch()
	toggle := v.command("Show the search", "S", lane.Request != nil, func() { s.OpenSearch(lane.Position) })
	if scene.Search != nil {
		toggle = v.command("Close the search", "Esc", true, s.CloseSearch)
	}
	return kit.Div("watch-head",
		app.H2().Body(app.Raw(swatch), app.Text(scene.Labels[lane.Algorithm])),
		kit.When(v.lesson == nil, toggle.ID("watch-search-"+strconv.Itoa(lane.Position))),
		kit.Hint(wording.Sentence(scene.SpeltOut(lane.Algorithm))))
}

func (v *View) story(scene *watch.Scene, lane *watch.Lane) app.UI {
	story := lane.Story()
	tone := "watch-accepted"
	if story.Blocked {
		tone = "watch-blocked"
	}
	live := "polite"
	if v.session().Playing {
		live = "off"
	}
	verdict := kit.When(story.Verdict != "", app.Span().Class("badge", tone).Text(story.Verdict))
	return kit.Div("watch-story", app.H3().Text(story.Headline), app.P().Body(verdict, app.Text(" "+story.Sentence)),
		kit.Hint(story.Aside), scriptSays(scene, lane)).
		Aria("live", live).Aria("atomic", true)
}

func readings(lane *watch.Lane) app.UI {
	var items []app.UI
	for _, reading := range lane.Readings() {
		items = append(items,
			app.Div().Title(reading.About).Body(app.Dt().Class("hint").Text(reading.Name),
				app.Dd().Text(reading.Value)))
	}
	return app.Dl().Class("watch-readings").Body(items...)
}

func legend(keys []watch.Key) app.HTMLDiv {
	var items []app.UI
	for _, key := range keys {
		items = append(items, app.Span().Body(app.Raw(key.Swatch), app.Text(key.Text)))
	}
	return kit.Div("watch-legend hint", items...)
}

func (v *View) table(table watch.Table) app.HTMLTable {
	pointer := &v.session().Pointer
	var headings, rows []app.UI
	for _, heading := range table.Headings {
		headings = append(headings, app.Th().Scope("col").Text(heading))
	}
	for _, row := range table.Rows {
		cells := []app.UI{app.Th().Scope("row").Text(row.Cells[0])}
		for _, cell := range row.Cells[1:] {
			cells = append(cells, app.Td().Text(cell))
		}
		line := app.Tr().Body(cells...)
		if row.Refused() {
			line.Class("watch-refused")
		}
		if row.Path != nil {
			consider := func(app.Event) { pointer.Considered = row.Path }
			forget := func(app.Event) { pointer.Considered = nil }
			line.TabIndex(0).OnMouseMove(v.On(consider)).OnFocus(v.On(consider)).OnMouseOut(v.On(forget)).OnBlur(v.On(forget))
		}
		rows = append(rows, line)
	}
	return app.Table().Class("data").Body(app.Caption().Text(table.Caption),
		app.THead().Body(app.Tr().Body(headings...)), app.TBody().Body(rows...))
}

// search takes the place of the whole grid.
func (v *View) search(search *watch.Search) app.UI {
	s := v.session()
	stage := search.Stage
	last := search.Stages() - 1
	turnTo := func(label, key string, to int, possible bool) app.UI {
		return v.command(label, key, possible, func() { s.TurnSearchTo(to) })
	}
	buttons := kit.Div("row",
		turnTo("First", "", 0, stage > 0), turnTo("Previous", "←", stage-1, stage > 0),
		turnTo("Next in the search", "→", stage+1, stage < last),
		turnTo("Skip to the result", "", last, stage < last))
	var tables []app.UI
	for _, table := range search.Tables() {
		class := "watch-figures"
		if len(table.Headings) == 2 {
			class = "watch-sentences"
		}
		tables = append(tables, v.table(table).Class(class))
	}
	return kit.Div("watch-spectrum watch-search",
		kit.Div("row spread", app.H3().Text(search.Title()), kit.When(v.lesson == nil, buttons)),
		app.P().Class("watch-search-sentence").Aria("live", "polite").Text(search.Sentence()),
		kit.Hint(search.Note()),
		v.strip(search.Lane),
		kit.Div("watch-tables stack", tables...).Role("region").Aria("label",
			fmt.Sprintf("Tables of step %d of the search", stage+1)).TabIndex(0))
}
