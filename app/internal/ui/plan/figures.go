package plan

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/drawing"
	"eonlab/app/internal/state/plans"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/plan"
	"eonlab/internal/wording"
)

const (
	mapID, mapPx  = "plan-map", 330
	fibresPerPage = 48
)

type mapKey struct {
	drawing        *drawing.Drawing
	marks          string
	serial, picked int
	width          float64
}

// mapFrame draws a network, with the plan on show if adorn is not nil.
func (v *View) mapFrame(drawn *drawing.Drawing, adorn func(*figure.Map), caption string) app.UI {
	key := mapKey{drawing: drawn, marks: drawn.Marks(), width: v.WidthOf(mapID)}
	toReport := kit.Nothing()
	if adorn != nil {
		toReport = v.toReport("the map")
		key.serial, key.picked = v.shown.serial, v.shown.picked
	}
	picture := kit.DrawingOr(drawn, func() string {
		return v.mapSVG.Get(key, func() string {
			m := drawn.Map()
			m.Width, m.Height, m.Bridges = key.width, mapPx, drawn.Bridges
			if adorn != nil {
				adorn(&m)
			}
			return m.SVG()
		})
	})
	title := app.H2().Text(cmp.Or(drawn.Network.Name, "Network"))
	return kit.Div("card", kit.Div("row spread", title, kit.Hint(report.NetworkSize(drawn.Network))),
		app.Div().ID(mapID).Body(picture), kit.Hint(caption), kit.Hint(report.HatchedBridges(drawn.Network, drawn.Bridges)),
		toReport)
}

func (v *View) draftMap() app.UI { return v.mapFrame(v.Draft.Drawing, nil, "") }

func (v *View) mapCard(p *plans.Plan) app.UI {
	if v.drawingOf != p {
		v.drawing, v.drawingOf = v.Drawings.Draw(p.Scenario, v.drawing), p
	}
	s := &v.shown
	marked, caption := s.Bottleneck()
	if s.picked >= 0 {
		l := s.Lightpaths[s.picked]
		marked, caption = s.LinksOf(l.Connection), fmt.Sprintf("Shaded blue is the route of demand %d.", l.Demand+1)
		if len(s.Rides) > 0 {
			caption = fmt.Sprintf("Shaded blue is the route of lightpath %d.", s.picked+1)
		}
	}
	if s.Slots > 0 {
		caption = fmt.Sprintf("Colours show how much of the plan’s %s a link’s fullest fibre holds. %s",
			wording.Count(s.Slots, "slot"), caption)
	}
	return v.mapFrame(v.drawing, func(m *figure.Map) { m.LinkUse, m.MarkedLinks = s.LinkUse, marked }, caption)
}

func (v *View) gridCard() app.UI {
	const id = "plan-grid"
	s := &v.shown
	things := "fibres"
	if s.GridRows() > len(s.Fibres) {
		things = "rows"
	}
	first, end, pages := v.pages(&s.fibrePage, s.GridRows(), fibresPerPage, things)
	connection, readOut := -1, "Click a block to see its lightpath."
	if s.picked >= 0 {
		connection, readOut = s.Lightpaths[s.picked].Connection, s.Describe(s.Lightpaths[s.picked])
	}
	grid := s.Grid(first, end, connection)
	rowPx := min(max(float64(mapPx/max(end-first, 1)), 9), grid.TallestRowPx)
	grid.Width, grid.Height = v.WidthOf(id), 17+float64(end-first)*rowPx
	box := v.Grid(id, fmt.Sprint(s.serial, first), grid).Style("height", strconv.Itoa(int(grid.Height))+"px").
		Role("img").Aria("label", "The slots of each fibre. The table of lightpaths has the same.").
		OnClick(v.On(func(event app.Event) {
			row, slot := grid.At(figure.Point{
				X: event.Get("offsetX").Float(), Y: event.Get("offsetY").Float(),
			})
			s.picked = -1
			if row >= 0 && row < len(grid.Rows) {
				s.picked = s.At(first+row, slot)
			}
		}))
	var keys []app.UI
	for _, key := range s.Legend {
		keys = append(keys, app.Span().Body(app.Raw(key.Swatch), app.Text(key.Text)))
	}
	return kit.Div("card", kit.Div("row spread", app.H2().Text("Spectrum"), pages, v.toReport("the spectrum")),
		box, kit.Div("watch-legend hint", keys...),
		app.P().Class("hint", "screen-only").Role("status").Text(readOut))
}

func (v *View) searchCard(p *plans.Plan) app.UI {
	const id = "plan-curve"
	label, width := "Improve", v.WidthOf(id)
	body := []app.UI{kit.Hint("The search starts from the best plan in the table. It lowers the ceiling by a slot, " +
		"and lets lightpaths push each other aside until all fit again. " +
		"You can stop it at any time, and it keeps its best.")}
	searched := p.ShowsImproved()
	if p.Report.Optimal() {
		body = []app.UI{kit.Hint("This plan meets the lower bound, so no search can improve it.")}
	} else if p.Options.Minimise == plan.LeastCost {
		body = []app.UI{kit.Hint("The search keeps the lightpaths and never raises their cost. It looks for routes and " +
			"slots that take less of the spectrum. You can stop it at any time, and it keeps its best.")}
	}
	downloads := kit.Nothing()
	if searched {
		curve := p.Report.Descent()
		now := p.Activity()
		if p.Busy() && now.Doing == plans.Searching {
			curve.Span = float64(now.Total)
		}
		curve.Width, curve.Height = width, 215
		label, body, downloads = "Improve further", []app.UI{app.Raw(curve.SVG())}, v.curveDownloads(p, curve)
	}
	title := "2. Search"
	name := p.Report.Rules().NameIn(p.Scenario)
	if name != "" {
		title += ", with " + name
	}
	button := v.Button(label, p.Improve).ID("improve").
		Disabled(p.Report.Optimal() || p.Report.Slots == 0 || p.Searching())
	if !searched && !v.Plans.Stale() {
		button.Class("primary")
	}
	return kit.Div("card", kit.Div("row spread", app.H2().Text(title), kit.Div("row", downloads, button)),
		kit.Div("stack", body...).ID(id), kit.When(searched, v.toReport("the search")))
}

func (v *View) curveDownloads(p *plans.Plan, curve figure.Descent) app.UI {
	return v.FigureDownloads(p.Name(), func() string {
		curve.Title, curve.Export, curve.Width, curve.Height = p.Name(), true, 680, 400
		return curve.SVG()
	})
}

// pick shows a lightpath on the map and the grid.
func (v *View) pick(position int) {
	s := &v.shown
	s.picked, s.fibrePage = position, s.FirstGridRow(position)/fibresPerPage
	v.AfterDraw(func() { browser.ScrollTo(mapID) })
}
