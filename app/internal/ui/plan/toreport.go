package plan

import (
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/labreport"
	"eonlab/app/internal/storage/archive"
	"eonlab/app/internal/storage/store"
)

// toReport adds the card that it stands in, which shows this part of the current plan.
func (v *View) toReport(part string) app.UI {
	return v.ReportButton("", func() store.Figure { return v.figure(part) }).
		Aria("label", "Add to report: "+part).Disabled(v.Plans.Current.Busy())
}

// tableToReport adds all of a table's pages.
func (v *View) tableToReport(part string, t table) app.UI {
	return v.FigureButton(func() store.Figure {
		rows := [][]string{t.headings}
		for i := range t.rows {
			rows = append(rows, t.row(i))
		}
		figure := v.figure(part)
		figure.Blocks = []store.Block{labreport.Table(rows)}
		return figure
	}).Aria("label", "Add to report: "+part).Disabled(v.Plans.Current.Busy())
}

func (v *View) figure(part string) store.Figure {
	p := v.Plans.Current
	origin := store.Origin{Settings: labreport.Pairs(v.printoutOf(p).settings)}
	var writer archive.Writer
	address, err := addressOf(p)
	if err == nil {
		origin.Fragment = address.Fragment()
	} else if writer.AddPlan(p.Stored()) {
		origin.File = string(writer.Files()[0])
	}
	cautions := slices.Clone(v.shown.caveats)
	if p.Unfinished() != "" {
		cautions = append(cautions, p.Unfinished())
	}
	return store.Figure{Title: p.Name() + ": " + part, Cautions: cautions, Origins: []store.Origin{origin}}
}
