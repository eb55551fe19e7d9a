package watch

import (
	"slices"

	"eonlab/app/internal/present/figure"
	"eonlab/engine/sim"
)

// Overlay is what to draw on a lane's map, with its legend.
func (s *Session) Overlay(l *Lane) (overlay figure.Overlay, legend []Key) {
	overlay = l.stepOverlay()
	if s.pointedRequest() != 0 { // one connection could not be followed among all that were hit
		overlay.Strokes = slices.DeleteFunc(overlay.Strokes, func(figure.Stroke) bool {
			return isOfLink(l.scene.action())
		})
	}
	overlay.Strokes = append(s.pointedStrokes(l), overlay.Strokes...)
	notes := "Units in use"
	overlay.Notes = l.unitNotes()
	if overlay.Notes == nil || l.lacksTransponder() {
		notes = "Transponders in use"
		overlay.Notes = l.transponderNotes()
	}
	for _, link := range l.Down {
		overlay.Strokes = append(overlay.Strokes,
			figure.Stroke{Pen: figure.CutPen, Nodes: s.linkEnds(link), Means: "Cut"})
	}
	overlay.Strokes = slices.DeleteFunc(overlay.Strokes, func(stroke figure.Stroke) bool {
		return len(stroke.Nodes) < 2
	})
	for _, stroke := range overlay.Strokes {
		if stroke.Means != "" && !slices.ContainsFunc(legend, func(k Key) bool { return k.Text == stroke.Means }) {
			legend = append(legend, Key{stroke.Pen.Swatch(), stroke.Means})
		}
	}
	if len(overlay.Regenerated) > 0 {
		legend = append(legend, Key{figure.RegeneratedSwatch, "Regenerated"})
	}
	if len(overlay.Notes) > 0 {
		legend = append(legend, Key{figure.NoteSwatch, notes})
	}
	if slices.ContainsFunc(overlay.Notes, func(note figure.Note) bool { return note.Alarm }) {
		legend = append(legend, Key{figure.AlarmSwatch, "Full"})
	}
	return overlay, legend
}

func (s *Session) pointedStrokes(l *Lane) (strokes []figure.Stroke) {
	if working, backup := routesOf(l.Lightpaths, s.pointedRequest()); working != nil {
		strokes = []figure.Stroke{
			{Pen: figure.LitPen, Nodes: working.nodes()},
			{Pen: figure.LitBackupPen, Nodes: backup.nodes(), Means: "Its backup"},
		}
		if old, _ := routesOf(l.before, s.pointedRequest()); !slices.Equal(old.nodes(), working.nodes()) {
			strokes = append(strokes, figure.Stroke{Pen: figure.WitnessPen, Nodes: old.nodes(), Means: "Moved from"})
		}
	} else if spot := s.Pointer.spot(); spot != nil && spot.Fibre != none {
		strokes = []figure.Stroke{{Pen: figure.LitPen, Nodes: s.fibreEnds(spot.Fibre)}}
	}
	if path := s.Pointer.Considered; path != nil {
		strokes = append(strokes, figure.Stroke{Pen: figure.LitPen, Nodes: path.Path})
	}
	return strokes
}

func (l *Lane) stepOverlay() (overlay figure.Overlay) {
	add := func(pen figure.Pen, nodes []int, means string) {
		overlay.Strokes = append(overlay.Strokes, figure.Stroke{Pen: pen, Nodes: nodes, Means: means})
	}
	r, search := l.Request, l.scene.Search
	if r != nil {
		overlay.Ends = []int{r.From, r.To}
	}
	switch {
	case l.Released != 0:
		for _, connection := range requestsOf(l.before) {
			working, backup := routesOf(l.before, connection)
			add(figure.WitnessPen, working.nodes(), "Released")
			add(figure.WitnessPen, backup.nodes(), "Released")
		}
	case r == nil && len(l.Outages) > 0:
		overlay.Strokes = l.outageStrokes(&l.Outages[0])
	case r == nil:
	case search != nil && search.Lane == l && search.step() != nil:
		overlay.Strokes = search.strokes(search.step())
	case r.Why == nil && l.scene.equipped:
		overlay.Strokes = append(l.moveStrokes(), l.packingStrokes()...)
		overlay.Regenerated = r.Regenerated
	case r.Why == nil:
		_, backup := l.ownRoutes()
		overlay.Strokes = l.moveStrokes()
		overlay.Regenerated = r.Regenerated
		if len(backup) > 1 { // it holds regenerators of its own
			overlay.Regenerated = slices.Concat(r.Regenerated, l.scene.regenerations(backup))
		}
		add(figure.RoutePen, r.Path, "Its path")
		add(figure.BackupPen, backup.nodes(), "Backup")
	default:
		overlay.Strokes = l.causeStrokes(r.Why)
	}
	return overlay
}

func (l *Lane) causeStrokes(why *sim.Why) (strokes []figure.Stroke) {
	if why.Harmed != nil {
		strokes = append(strokes, figure.Stroke{Pen: figure.HitPen, Nodes: why.Harmed.Path, Means: "Would suffer"})
	}
	look := causeLooks[why.Cause]
	strokes = append(strokes, figure.Stroke{Pen: look.pen, Nodes: why.Path, Means: look.path})
	for i := 0; look.culprit != "" && i < len(why.Culprits); i++ {
		strokes = append(strokes,
			figure.Stroke{Pen: figure.BarredPen, Nodes: l.scene.fibreEnds(why.Culprits[i]), Means: look.culprit})
	}
	return strokes
}

// fewNodes is the most that a map shows well as a whole.
const fewNodes = 30

// ZoomsMap reports whether the network is large enough for its map to zoom to the request.
func (s *Setting) ZoomsMap() bool { return len(s.Network.Nodes) > fewNodes }

// MapNodes lists the nodes that the maps zoom to, or none for the whole network. They are the same for both lanes and
// for all stages of a search. A cut leaves them as they were, so that the link stays under the mouse.
func (s *Session) MapNodes() []int {
	scene := s.Scene
	if isOfLink(scene.action()) && !s.WholeMap && !s.Playing {
		return s.mapNodes
	}
	s.mapNodes = nil
	if !s.ZoomsMap() || s.WholeMap || s.Playing {
		return nil
	}
	closed := *scene
	closed.Search = nil
	for _, l := range scene.Lanes {
		lane := *l
		lane.scene = &closed
		overlay := lane.stepOverlay()
		for _, stroke := range append(overlay.Strokes, figure.Stroke{Nodes: overlay.Ends}) {
			s.mapNodes = append(s.mapNodes, stroke.Nodes...)
		}
	}
	for i := 0; scene.Search != nil && i < scene.Search.routingStages(); i++ {
		s.mapNodes = append(s.mapNodes, scene.Search.explanation.Steps[i].Taken.Path...)
	}
	return s.mapNodes
}
