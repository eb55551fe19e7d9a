package watch

import (
	"fmt"
	"slices"

	"eonlab/app/internal/figure"
	"eonlab/app/internal/protocol"
	"eonlab/engine/sim"
)

// focus is the path that a step or a stage is about.
type focus struct {
	caption    string
	fibres     []int
	needsSlots int     // 0 if nothing is being looked for
	block      sim.Run // where it went, could have gone, or was
	held       bool    // the block is a lightpath's
	attempt    *sim.Attempt
}

func (l *Lane) focus() focus {
	scene, r := l.scene, l.Request
	var f focus
	switch {
	case l.freed != nil:
		f = focus{caption: "The fibres of the released lightpath", fibres: l.freed.Fibres, block: sim.Run{First: l.freed.FirstSlot, Count: l.freed.WidthSlots}}
	case r == nil:
		return focus{}
	case r.Why == nil:
		f = focus{"The fibres of its path", r.Fibres, r.WidthSlots, sim.Run{First: r.FirstSlot, Count: r.WidthSlots}, true, nil}
	default:
		f = focus{caption: "The fibres of " + witnessName(r.Why.Cause), fibres: r.Why.Fibres, needsSlots: r.Why.WidthSlots}
		if r.Why.Cause == sim.Missed {
			f.block = sim.Run{First: r.Why.FirstSlot, Count: r.Why.WidthSlots}
		}
	}
	if search := scene.Search; search != nil && search.Lane == l {
		if step := search.step(); step != nil {
			return l.focusOn(&step.Taken)
		}
		if f.attempt = search.attempt(); l.unplaced() != 0 {
			f.block = sim.Run{}
		}
	}
	if l.Pooled {
		f.block = sim.Run{}
	}
	return f
}

func (l *Lane) focusOn(path *sim.PartialPath) focus {
	return focus{caption: "The fibres of " + l.scene.pathName(path.Path), fibres: path.Fibres, needsSlots: path.WidthSlots}
}

func witnessName(cause sim.Cause) string {
	switch cause {
	case sim.Missed:
		return "the missed path"
	case sim.OutOfReach:
		return "the shortest path"
	default:
		return "one path within reach"
	}
}

// Panel is a grid with the fibre of each of its rows; rows after those are summaries.
type Panel struct {
	figure.Grid
	Caption string
	lane    *Lane
	fibres  []int
}

// Showing changes whenever the paints of any panel may have, which mere pointing at a grid does not cause.
func (s *Session) Showing() string {
	stage, considered := none, []int(nil)
	if search := s.Scene.Search; search != nil {
		stage = search.Stage
	}
	if path := s.Pointer.Considered; path != nil {
		considered = append([]int{path.WidthSlots}, path.Fibres...)
	}
	return fmt.Sprint(s.Scene.serial, s.Window, stage, considered)
}

// Strip is the fibres that the step is about, large, above the slots that are free on all of them.
func (s *Session) Strip(l *Lane, width, height float64) Panel {
	f := l.focus()
	if path := s.Pointer.Considered; path != nil {
		f = l.focusOn(path)
	}
	if len(f.fibres) == 0 && (f.needsSlots == 0 || l.scene.Search == nil) {
		return Panel{Caption: "There is no path to show at this step."}
	}
	panel := s.panel(l, f, f.fibres, width, height)
	panel.Caption, panel.TallestRowPx = f.caption, 20
	for i := range panel.Rows {
		panel.Rows[i].Marked = false
	}
	if l.scene.Search != nil {
		s.addBands(&panel)
	}
	if f.needsSlots == 0 {
		return panel
	}
	free, longest := runsRow("Free on all", l.commonFree(f.fibres), f.needsSlots)
	if len(f.fibres) == 0 {
		panel.Caption = "No link has been crossed yet, so every slot is still free"
	} else {
		panel.Caption += fmt.Sprintf(": it needs %s, and the longest run free on all of them is %s", counted(f.needsSlots, "slot"), whole(longest))
	}
	panel.Rows = append(panel.Rows, free)
	if f.attempt != nil && len(l.Parts) > 0 {
		inSet, _ := runsRow("In this set", f.attempt.Free, f.needsSlots)
		panel.Rows = append(panel.Rows, inSet)
	}
	if last := &panel.Rows[len(panel.Rows)-1]; f.block.Count > 0 {
		last.Blocks = append(last.Blocks, f.outline())
	}
	return panel
}

func (f focus) outline() figure.GridBlock {
	if f.held {
		return figure.GridBlock{First: f.block.First, Count: f.block.Count, Outline: figure.Taken}
	}
	return figure.GridBlock{First: f.block.First, Count: f.block.Count, Outline: figure.Vacant}
}

func runsRow(name string, runs []sim.Run, needsSlots int) (row figure.GridRow, longest int) {
	row.Name = name
	for _, run := range runs {
		paint := figure.ShortPaint
		if longest = max(longest, run.Count); run.Count >= needsSlots {
			paint = figure.RoomPaint
		}
		row.Blocks = append(row.Blocks, figure.GridBlock{First: run.First, Count: run.Count, Paint: paint})
	}
	return row, longest
}

// Spectrum is every fibre, or as many as fit. It tells the window how many that is.
func (s *Session) Spectrum(l *Lane, width, height float64) Panel {
	s.Window.rows = figure.RowsThatFit(height)
	var fibres []int
	for fibre, end := s.Window.Fibres(s.Fibres()); fibre < end; fibre++ {
		fibres = append(fibres, fibre)
	}
	panel := s.panel(l, l.focus(), fibres, width, height)
	panel.Caption, panel.TallestRowPx = "Every fibre", 30
	if len(fibres) < s.Fibres() {
		panel.Caption = fmt.Sprintf("Fibres %s to %s of %s", whole(fibres[0]+1), whole(fibres[0]+len(fibres)), whole(s.Fibres()))
	}
	if l.Pooled {
		panel.Caption += ", drawn packed since pooled slots have no place"
	} else {
		panel.Caption += ": " + counted(l.SliverSlots(), "slot") + " in slivers now"
	}
	s.addBands(&panel)
	return panel
}

func (s *Session) addBands(panel *Panel) {
	panel.Ruled = s.Scenario.Algorithms[panel.lane.Algorithm].Assignment == "fs"
	for _, part := range panel.lane.Parts {
		band := figure.GridBand{Name: "blank: unused on every fibre", ShortName: "blank", Paint: s.widthPaint(part.WidthSlots)}
		if part.WidthSlots > 0 {
			band.Name, band.ShortName = "blocks of "+whole(part.WidthSlots), whole(part.WidthSlots)
		}
		for _, run := range part.Slots {
			band.Runs = append(band.Runs, [2]int{run.First, run.Count})
		}
		panel.Bands = append(panel.Bands, band)
	}
}

func (s *Session) panel(l *Lane, f focus, fibres []int, width, height float64) Panel {
	panel := Panel{lane: l, fibres: fibres, Grid: figure.Grid{
		FirstSlot: s.Window.FirstSlot, Slots: s.Window.Slots, Width: width, Height: height, LabelPx: s.namesPx,
	}}
	spot, pointed, unplaced := s.Pointer.spot(), s.pointedRequest(), l.unplaced()
	for _, fibre := range fibres {
		row := figure.GridRow{Name: s.fibreName(fibre), Marked: slices.Contains(f.fibres, fibre), Lit: s.covers(spot, fibre)}
		row.Blocks = make([]figure.GridBlock, 0, len(l.rows[fibre])*5/4+2)
		for p := range l.pieces(fibre, unplaced) {
			block := figure.GridBlock{First: p.First, Count: p.Count}
			if p.path != nil {
				block.Paint, block.Number = s.ratePaints[p.path.Rate], p.path.Request
				if l.scene.Choice.Source == protocol.HandOnly {
					block.Number = -block.Number
				}
				block.Number = max(block.Number, 0)
			} else if l.isSliver(p) {
				block.Paint = figure.SliverPaint
			}
			if p.path != nil && p.path.Request == pointed || row.Lit && spot.Lane == l.Position && p.holds(spot.Slot) {
				block.Outline = figure.Pointed
			}
			if block.Paint != figure.NoPaint || block.Outline != "" {
				row.Blocks = append(row.Blocks, block)
			}
		}
		if row.Marked && f.block.Count > 0 {
			row.Blocks = append(row.Blocks, f.outline())
		}
		panel.Rows = append(panel.Rows, row)
	}
	return panel
}

// Overlay is what to draw on a lane's map, with its legend.
func (s *Session) Overlay(l *Lane) (overlay figure.Overlay, legend []Key) {
	add := func(pen figure.Pen, nodes []int, means string) {
		if len(nodes) > 1 {
			overlay.Strokes = append(overlay.Strokes, figure.Stroke{Pen: pen, Nodes: nodes, Means: means})
		}
	}
	if path := l.lightpath(s.pointedRequest()); path != nil {
		add(figure.LitPen, path.Path, "")
	} else if spot := s.Pointer.spot(); spot != nil && spot.Fibre != none {
		add(figure.LitPen, s.fibreEnds(spot.Fibre), "")
	}
	if path := s.Pointer.Considered; path != nil {
		add(figure.LitPen, path.Path, "")
	}
	r, search := l.Request, l.scene.Search
	if r != nil {
		overlay.Ends = []int{r.From, r.To}
	}
	switch {
	case l.freed != nil:
		add(figure.WitnessPen, l.freed.Path, "Released")
	case r == nil:
	case search != nil && search.step() != nil:
		overlay.Strokes = append(overlay.Strokes, search.strokes(search.step())...)
	case r.Why == nil:
		add(figure.RoutePen, r.Path, "Its path")
		overlay.Regenerated = r.Regenerated
	case r.Why.Cause == sim.Missed:
		add(figure.MissedPen, r.Why.Path, "The missed path")
	default:
		path, culprit := "One path within reach", "Too full"
		if r.Why.Cause == sim.OutOfReach {
			path, culprit = "The shortest path", "The stretch that is too long"
		}
		add(figure.WitnessPen, r.Why.Path, path)
		for _, fibre := range r.Why.Culprits {
			add(figure.BarredPen, s.fibreEnds(fibre), culprit)
		}
	}
	for _, stroke := range overlay.Strokes {
		if stroke.Means != "" && !slices.ContainsFunc(legend, func(k Key) bool { return k.Text == stroke.Means }) {
			legend = append(legend, Key{stroke.Pen.Swatch(), stroke.Means})
		}
	}
	if len(overlay.Regenerated) > 0 {
		legend = append(legend, Key{figure.RegeneratedSwatch, "Regenerated"})
	}
	return overlay, legend
}

// GridLegend explains the paints of the grids.
func (s *Setting) GridLegend() []Key {
	legend := slices.Clone(s.Legend)
	if s.widths[0] > 1 {
		legend = append(legend, Key{figure.SliverPaint.Swatch(), fmt.Sprintf("Sliver: free, but under %d slots", s.widths[0])})
	}
	return append(legend, Key{figure.RoomPaint.Swatch(), "Free on all: fits"}, Key{figure.ShortPaint.Swatch(), "too short"})
}
