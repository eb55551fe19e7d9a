package watch

import (
	"fmt"
	"slices"

	"eonlab/app/internal/present/figure"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

// Where requests ride lightpaths, the worker puts a lightpath's own number in its Request. So here that field always
// tells connections apart, and only their names differ.

// connectionName is such as "request 5", or where requests ride lightpaths, "lightpath 12".
func (s *Scene) connectionName(connection int) string {
	if s.equipped {
		return "lightpath " + wording.Whole(connection)
	}
	return "request " + s.requestName(connection)
}

// isOwn reports whether the step's request lit a lightpath.
func (l *Lane) isOwn(path *sim.Lightpath) bool { return slices.Contains(l.own, path.Request) }

func litBy(r *sim.Request) []int {
	if r == nil {
		return nil
	}
	return requestsOf(slices.DeleteFunc(slices.Clone(r.Lightpaths), func(path sim.Lightpath) bool { return path.Groomed }))
}

// ownRoutes is the first connection that an accepted request lit, or else the first that it rides.
func (l *Lane) ownRoutes() (working, backup legs) {
	paths := l.Request.Lightpaths
	if len(l.own) > 0 {
		return routesOf(paths, l.own[0])
	}
	return routesOf(paths, paths[0].Request)
}

// hasOneNewLightpath reports whether an accepted request rides one lightpath, which it lit.
func (l *Lane) hasOneNewLightpath() bool {
	return len(l.own) == 1 && len(requestsOf(l.Request.Lightpaths)) == 1
}

// Sizes lists what a request made by hand may ask for, in Gb/s.
func (s *Setting) Sizes() (sizes []float64) {
	for _, size := range s.Scenario.Traffic.Sizes {
		sizes = append(sizes, size.Gbps)
	}
	for _, rate := range s.Rates {
		if !slices.Contains(sizes, rate.Gbps) {
			sizes = append(sizes, rate.Gbps)
		}
	}
	return sizes
}

func usedGbps(path *sim.Lightpath) (gbps float64) {
	for _, rider := range path.Riders {
		gbps += rider.Gbps
	}
	return gbps
}

// spareShare is the part of a lightpath's line rate that nothing uses. It is 0 where riders are not counted.
func (s *Setting) spareShare(path *sim.Lightpath) float64 {
	if len(path.Riders) == 0 {
		return 0
	}
	return max(0, 1-usedGbps(path)/s.Rates[path.Rate].Gbps)
}

func (s *Scene) fillText(path *sim.Lightpath) string {
	return wording.Number(usedGbps(path), 6) + " of " + gbpsText(s.Rates[path.Rate].Gbps)
}

func (s *Scene) ridersText(path *sim.Lightpath, most int) string {
	var riders []string
	for _, rider := range path.Riders {
		riders = append(riders, fmt.Sprintf("%s (%s)", s.requestName(rider.Request), gbpsText(rider.Gbps)))
	}
	if len(riders) == 1 {
		return "request " + riders[0]
	}
	return "requests " + wording.ShortList(riders, most)
}

func (l *Lane) packingVerdict() string {
	ridden := len(requestsOf(l.Request.Lightpaths))
	switch {
	case len(l.own) == 0 && ridden == 1:
		return "Accepted on a live lightpath"
	case len(l.own) == 0:
		return "Accepted on live lightpaths"
	case ridden == 1:
		return "Accepted on a new lightpath"
	case ridden == len(l.own):
		return "Accepted on new lightpaths"
	}
	return "Accepted on old and new lightpaths"
}

// packingText says what an accepted request rides, and where the first that it lit lies.
func (l *Lane) packingText() string {
	working, backup := l.ownRoutes()
	text := fmt.Sprintf("%s %s has %s", l.Request.Packing,
		wording.Capital(l.scene.connectionName(working[0].Request)), l.placeText(working))
	if working[0].Format != "" && working.hasOneFormat() {
		text += ", in format " + working[0].Format
	}
	if sites := l.scene.regenerations(working); len(sites) > 0 {
		text += ", and is regenerated at " + l.scene.nodeNames(sites, ", ")
	}
	return text + "." + l.qualityText(working) + l.backupText(backup)
}

// packingStrokes draws each lightpath that an accepted request rides.
func (l *Lane) packingStrokes() (strokes []figure.Stroke) {
	for _, connection := range requestsOf(l.Request.Lightpaths) {
		working, backup := routesOf(l.Request.Lightpaths, connection)
		stroke := figure.Stroke{Pen: figure.RoutePen, Nodes: working.nodes(), Means: "A new lightpath"}
		if working[0].Groomed {
			stroke = figure.Stroke{Pen: figure.MissedPen, Nodes: working.nodes(), Means: "A live lightpath"}
		}
		strokes = append(strokes, stroke, figure.Stroke{Pen: figure.BackupPen, Nodes: backup.nodes(), Means: "Backup"})
	}
	return strokes
}

// focusOnParts is the focus of a request that does not have one new lightpath to itself.
func (l *Lane) focusOnParts() focus {
	f := focus{caption: "The fibres of what it rides", marks: marksOf(l.Request.Lightpaths, figure.Taken)}
	for _, path := range l.Request.Lightpaths {
		for _, fibre := range path.Fibres {
			if path.Role == sim.Working && !slices.Contains(f.fibres, fibre) {
				f.fibres = append(f.fibres, fibre)
			}
		}
	}
	return f
}

// leftText says what became of each lightpath that a released request rode.
func (l *Lane) leftText() string {
	var fates []string
	for _, connection := range requestsOf(l.before) {
		name := l.scene.connectionName(connection)
		now, _ := routesOf(l.Lightpaths, connection)
		if now != nil {
			fates = append(fates, fmt.Sprintf("%s stays lit, and now carries %s", name, l.scene.fillText(&now[0])))
			continue
		}
		old, _ := routesOf(l.before, connection)
		fates = append(fates, fmt.Sprintf("%s is empty, so it gives back %s", name, l.placeText(old)))
	}
	return wording.Sentence(wording.ShortList(fates, 3))
}

func (l *Lane) lacksTransponder() bool {
	return l.Request != nil && l.Request.Why != nil && l.Request.Why.Cause == sim.NoTransponder
}

// transponderNotes writes those in use beside each node that has any. On a large map, it does so only at the
// request's ends, and frames the other nodes that are full.
func (l *Lane) transponderNotes() (notes []figure.Note) {
	limit := l.scene.Scenario.Transponders
	if limit == nil || l.unplaced() != 0 {
		return nil
	}
	for node, used := range l.TranspondersUsed {
		note := figure.Note{Node: node, Alarm: used == limit.PerNode}
		isEnd := l.Request != nil && (node == l.Request.From || node == l.Request.To)
		if isEnd || used > 0 && len(l.TranspondersUsed) <= fewNodes {
			note.Text = wording.Whole(used) + "/" + wording.Whole(limit.PerNode)
		}
		if note.Alarm || note.Text != "" {
			notes = append(notes, note)
		}
	}
	return notes
}

// equipmentReadings are the figures of this moment that grooming adds.
func (l *Lane) equipmentReadings() []Reading {
	if !l.scene.equipped {
		return nil
	}
	var used, lit float64
	seen := map[int]bool{}
	for i := range l.Lightpaths {
		path := &l.Lightpaths[i]
		if !seen[path.Request] {
			seen[path.Request] = true
			used += usedGbps(path)
			lit += l.scene.Rates[path.Rate].Gbps
		}
	}
	value := "none"
	if lit > 0 {
		value = fmt.Sprintf("%s, %s%% full", wording.Whole(len(seen)), wording.Fixed(100*used/lit, 0))
	}
	return []Reading{{Name: "Lightpaths now", Value: value, About: "The live lightpaths, and the share of their Gb/s in use."}}
}

// RiderTable lists the lightpaths on the fibres that the step is about, with who rides each. It has no rows unless
// requests ride lightpaths.
func (l *Lane) RiderTable() Table {
	const mostRows = 200
	table := Table{
		Caption:  l.scene.Labels[l.Algorithm] + ": lightpaths on this step’s fibres",
		Headings: []string{"Lightpath", "Path", "In use", "Riders"},
	}
	fibres := l.focus().fibres
	seen := map[int]bool{}
	for i := range l.Lightpaths {
		path := &l.Lightpaths[i]
		crosses := slices.ContainsFunc(path.Fibres, func(fibre int) bool { return slices.Contains(fibres, fibre) })
		if !l.scene.equipped || !crosses || seen[path.Request] || len(table.Rows) == mostRows {
			continue
		}
		seen[path.Request] = true
		working, _ := routesOf(l.Lightpaths, path.Request)
		table.Rows = append(table.Rows, TableRow{Cells: []string{
			wording.Whole(path.Request), l.scene.pathName(working.nodes()), l.scene.fillText(path), l.scene.ridersText(path, 40),
		}})
	}
	return table
}
