package breakdown

import (
	"fmt"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/breakdown"
	"eonlab/app/internal/ui/kit"
)

type heatKey struct {
	pairs *breakdown.ByPair
	width float64
}

// Pairs is a heat map of who is blocked, beside the pairs that are blocked most.
func (v *View) Pairs(name string, t *breakdown.ByPair) []app.UI {
	const mostListed, savedWidth = 10, 680
	id := v.id + "-pairs"
	picture := kit.Hint(fmt.Sprintf("A heat map holds %d nodes at most. The CSV has every pair.", breakdown.MostMapped))
	pictures := kit.Nothing()
	if len(t.Network.Nodes) <= breakdown.MostMapped {
		key := heatKey{pairs: t, width: v.WidthOf(id)}
		picture = app.Raw(v.heat.Get(key, func() string {
			heat := t.HeatMap()
			heat.Width = key.width
			return heat.SVG()
		}))
		pictures = v.FigureDownloads(name+" by pair", func() string {
			heat := t.HeatMap()
			heat.Title += " · " + name
			heat.Width, heat.Export = savedWidth, true
			return heat.SVG()
		})
	}
	worst := t.Worst(mostListed)
	var rows []app.UI
	for _, texts := range worst[1:] {
		cells := []app.UI{app.Th().Scope("row").Text(texts[0])}
		for _, text := range texts[1:] {
			cells = append(cells, app.Td().Text(text))
		}
		rows = append(rows, app.Tr().Body(cells...))
	}
	return []app.UI{
		app.P().Text(t.Fairness()),
		kit.When(t.Caution() != "", app.P().Class("caution").Text(t.Caution())),
		kit.Div("breakdown",
			app.Div().ID(id).Body(picture),
			kit.Div("stack breakdown-worst",
				kit.When(len(rows) > 0, kit.DataTable("The pairs that are blocked most", worst[0], rows)),
				kit.Hint("The heat map shows request blocking. A blank pair made no request."),
				kit.Div("row screen-only", pictures, v.csvButton(name, "by pair", t.Rows)))),
	}
}
