package settings

import (
	"fmt"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/field"
	"eonlab/app/internal/state/draft"
	"eonlab/app/internal/ui/kit"
)

func (f *Form) elasticTable() []app.UI {
	d := f.Draft
	elastic := d.Scenario.Elastic
	cells := f.columnHeadings("Modulation", "b/s per Hz")
	for i := range elastic.Modulations {
		path, name := field.Row("elastic.modulations", i), fmt.Sprintf("modulation %d", i+1)
		remove := f.IconButton("×", "Remove "+name, func() { d.RemoveRow("elastic.modulations", i) })
		cells = append(cells,
			f.Input(d.Field(path+".name")).Aria("label", "Name of "+name),
			f.NumberInput(d.Field(path+".bitsPerHz")).Aria("label", "b/s per Hz of "+name))
		cells = append(append(cells, f.reachCells(path, name, elastic.Modulations[i].SnrDb)...), remove.Disabled(len(elastic.Modulations) == 1),
			f.Problem(path+".name", "Name"), f.Problem(path+".bitsPerHz", "b/s per Hz"), f.Problem(path+".reachKm", "Reach"), f.Problem(path+".snrDb", "SNR"),
			f.wholeRow(f.others(path, "name", "bitsPerHz", "reachKm", "snrDb")))
	}
	add := f.Button("+ Add a modulation", func() { d.Edit(draft.AddModulation) })
	reach := f.reachNote(0)
	if rates := f.Work.Reach.Rates; len(rates) > 0 {
		reach = fmt.Sprintf("Each reaches %s of pairs and is %s of requests.", percentOf(rates[0].PairShare), percentOf(rates[0].TrafficShare))
	}
	return []app.UI{
		kit.Div("columns",
			f.Named("Lowest rate", "elastic.minGbps"),
			f.Named("Highest rate", "elastic.maxGbps")),
		f.Hint("One rate for every whole Gb/s. "+reach, "elastic"),
		kit.Div(f.gridClass()+" modulations", append(cells, f.ListProblem("elastic.modulations"))...),
		kit.Div("row", add.Class("quiet")),
	}
}
