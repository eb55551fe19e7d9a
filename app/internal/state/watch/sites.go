package watch

import (
	"slices"

	"eonlab/app/internal/present/figure"
	"eonlab/internal/wording"
)

// unitsUsed leaves out those of a request that a search has yet to place.
func (l *Lane) unitsUsed(node int) int {
	used := l.UnitsUsed[node]
	if l.unplaced() == 0 {
		return used
	}
	for _, connection := range l.own {
		working, backup := routesOf(l.Lightpaths, connection)
		for _, r := range []legs{working, backup} {
			if slices.Contains(l.scene.regenerations(r), node) {
				used--
			}
		}
	}
	return used
}

// unitNotes writes the units in use beside each site. Where sites are many, it leaves out the idle ones.
func (l *Lane) unitNotes() (notes []figure.Note) {
	const fewSites = 12
	units := l.scene.Scenario.Regenerators.Units
	if units == 0 {
		return nil
	}
	for _, node := range l.scene.sites() {
		if used := l.unitsUsed(node); used > 0 || len(l.scene.sites()) <= fewSites {
			notes = append(notes,
				figure.Note{Node: node, Text: wording.Whole(used) + "/" + wording.Whole(units), Alarm: used == units})
		}
	}
	return notes
}

// SiteTable lists what each regenerator site is doing. It has no rows unless regenerators convert or have units.
func (l *Lane) SiteTable() Table {
	table := Table{
		Caption:  l.scene.Labels[l.Algorithm] + ": regenerators",
		Headings: []string{"Site", "Connections regenerated", "Units"},
	}
	if l.UnitsUsed == nil {
		return table
	}
	units := "unlimited"
	if count := l.scene.Scenario.Regenerators.Units; count > 0 {
		units = wording.Whole(count)
	}
	for _, node := range l.scene.sites() {
		table.Rows = append(table.Rows,
			TableRow{Cells: []string{l.scene.nodeName(node), wording.Whole(l.unitsUsed(node)), units}})
	}
	return table
}
