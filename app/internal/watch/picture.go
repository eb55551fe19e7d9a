package watch

import (
	"fmt"
	"slices"

	"eonlab/app/internal/figure"
	"eonlab/app/internal/protocol"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

// focus is the path that a step or a stage is about.
type focus struct {
	caption    string
	fibres     []int
	needsSlots int         // 0 if nothing is being looked for
	block      sim.SlotRun // where it went, could have gone, or was
	held       bool        // the block is a lightpath's
	attempt    *sim.Attempt
	onward     []sim.PartialPath // the extensions of a search's step
}

func (l *Lane) focus() focus {
	scene, r := l.scene, l.Request
	var f focus
	switch {
	case l.freed != nil:
		f = focus{caption: "The fibres of the released lightpath", fibres: l.freed.Fibres, block: sim.SlotRun{First: l.freed.FirstSlot, Count: l.freed.WidthSlots}}
	case r == nil:
		return focus{}
	case r.Why == nil:
		f = focus{caption: "The fibres of its path", fibres: r.Fibres, needsSlots: r.WidthSlots, held: true}
		f.block = sim.SlotRun{First: r.FirstSlot, Count: r.WidthSlots}
	default:
		f = focusOnCause(r.Why)
	}
	if search := scene.Search; search != nil && search.Lane == l {
		if step := search.step(); step != nil {
			f = l.focusOn(&step.Taken)
			f.onward = slices.DeleteFunc(slices.Clone(step.Extensions), func(path sim.PartialPath) bool { return path.Fate == sim.FateLoop })
			return f
		}
		if f.attempt = search.attempt(); l.unplaced() != 0 {
			f.block = sim.SlotRun{}
		}
	}
	if l.Pooled {
		f.block = sim.SlotRun{}
	}
	return f
}

func (l *Lane) focusOn(path *sim.PartialPath) focus {
	return focus{caption: "The fibres of " + l.scene.pathName(path.Path), fibres: path.Fibres, needsSlots: path.WidthSlots}
}

func focusOnCause(why *sim.Why) focus {
	switch why.Cause {
	case sim.Missed:
		return focus{caption: "The fibres of the missed path", fibres: why.Fibres, needsSlots: why.WidthSlots, block: sim.SlotRun{First: why.FirstSlot, Count: why.WidthSlots}}
	case sim.OutOfReach:
		return focus{caption: "The fibres of the shortest path. It is too long, whatever slots are free", fibres: why.Fibres}
	case sim.Capacity:
		return focus{caption: "The bottleneck: fibres with too few free slots for this request", fibres: why.Culprits}
	default:
		return focus{caption: "The fibres of one path within reach", fibres: why.Fibres, needsSlots: why.WidthSlots}
	}
}

// Panel is a grid with the fibre of each of its rows, or none for a summary.
type Panel struct {
	figure.Grid
	Caption string
	lane    *Lane
	fibres  []int
	pointed int // a request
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
	panel := s.panel(l, width, height)
	panel.Caption, panel.TallestRowPx = f.caption, 20
	for _, fibre := range f.fibres {
		s.addFibre(&panel, fibre, f.outlines()...)
	}
	if f.attempt != nil {
		s.addBands(&panel)
	}
	if f.needsSlots == 0 {
		return panel
	}
	if len(f.fibres) == 0 {
		panel.Caption = "The slots free on each link from the source: it needs " + wording.Count(f.needsSlots, "adjacent slot")
	} else {
		longest := panel.addRuns("Free on all", l.commonFree(f.fibres), f.needsSlots)
		panel.Caption += fmt.Sprintf(": it needs %s; the longest run free on all is %s", wording.Count(f.needsSlots, "slot"), wording.Whole(longest))
	}
	if f.attempt != nil && len(l.Parts) > 0 {
		panel.addRuns("In this set", f.attempt.Free, f.needsSlots)
	}
	const roomyRowPx = 15
	roomy := float64(len(panel.Rows)+2*len(f.onward)+1)*roomyRowPx <= height
	for _, path := range f.onward {
		if roomy {
			s.addFibre(&panel, path.Fibres[len(path.Fibres)-1])
		}
		panel.addRuns("On to "+s.nodeName(path.Path[len(path.Path)-1]), l.commonFree(path.Fibres), f.needsSlots)
	}
	if last := len(panel.Rows) - 1; last >= 0 {
		panel.Rows[last].Blocks = append(panel.Rows[last].Blocks, f.outlines()...)
	}
	return panel
}

// outlines marks the block, if there is one.
func (f focus) outlines() []figure.GridBlock {
	if f.block.Count == 0 {
		return nil
	}
	outline := figure.Vacant
	if f.held {
		outline = figure.Taken
	}
	return []figure.GridBlock{{First: f.block.First, Count: f.block.Count, Outline: outline}}
}

// addRuns adds a summary of free runs.
func (p *Panel) addRuns(name string, runs []sim.SlotRun, needsSlots int) (longest int) {
	row := figure.GridRow{Name: name, Summary: true}
	for _, run := range runs {
		paint := figure.ShortPaint
		if longest = max(longest, run.Count); run.Count >= needsSlots {
			paint = figure.RoomPaint
		}
		row.Blocks = append(row.Blocks, figure.GridBlock{First: run.First, Count: run.Count, Paint: paint})
	}
	p.Rows, p.fibres = append(p.Rows, row), append(p.fibres, none)
	return longest
}

// Spectrum is every fibre, or as many as fit. It tells the window how many that is.
func (s *Session) Spectrum(l *Lane, width, height float64) Panel {
	if l.Position == 0 {
		s.Window.rows = figure.RowsThatFit(s.Fibres(), height)
	}
	panel, f := s.panel(l, width, height), l.focus()
	first, end := s.Window.Fibres(s.Fibres())
	for fibre := first; fibre < end; fibre++ {
		if slices.Contains(f.fibres, fibre) {
			s.addFibre(&panel, fibre, f.outlines()...)
			panel.Rows[fibre-first].Marked = true
		} else {
			s.addFibre(&panel, fibre)
		}
	}
	panel.Caption, panel.TallestRowPx = "Every fibre", 36
	if end-first < s.Fibres() {
		panel.Caption = fmt.Sprintf("Fibres %s to %s of %s", wording.Whole(first+1), wording.Whole(end), wording.Whole(s.Fibres()))
	}
	if l.Pooled {
		panel.Caption += ", drawn packed since pooled slots have no place"
	} else {
		panel.Caption += ". The network now has " + wording.Count(l.SliverSlots(), "slot") + " in slivers"
	}
	s.addBands(&panel)
	return panel
}

func (s *Session) addBands(panel *Panel) {
	panel.Ruled = s.Scenario.Algorithms[panel.lane.Algorithm].Assignment == "fs"
	for _, part := range panel.lane.Parts {
		band := figure.GridBand{Name: "blank: unused on every fibre", ShortName: "blank", Paint: s.widthPaint(part.WidthSlots)}
		if part.WidthSlots > 0 {
			band.Name, band.ShortName = "blocks of "+wording.Whole(part.WidthSlots), wording.Whole(part.WidthSlots)
		}
		for _, run := range part.Slots {
			band.Runs = append(band.Runs, [2]int{run.First, run.Count})
		}
		panel.Bands = append(panel.Bands, band)
	}
}

func (s *Session) panel(l *Lane, width, height float64) Panel {
	return Panel{lane: l, pointed: s.pointedRequest(), Grid: figure.Grid{
		FirstSlot: s.Window.FirstSlot, Slots: s.Window.Slots, Width: width, Height: height, LabelPx: s.namesPx,
	}}
}

func (s *Session) addFibre(panel *Panel, fibre int, outlines ...figure.GridBlock) {
	l, spot := panel.lane, s.Pointer.spot()
	row := figure.GridRow{Name: s.fibreName(fibre), Lit: s.covers(spot, fibre), Blocks: make([]figure.GridBlock, 0, len(l.rows[fibre])*5/4+2)}
	for p := range l.pieces(fibre, l.unplaced()) {
		block := figure.GridBlock{First: p.First, Count: p.Count}
		if p.path != nil {
			block.Paint, block.Number = s.ratePaints[p.path.Rate], max(p.path.Request, 0)
			if l.scene.Choice.Source == protocol.HandOnly {
				block.Number = -p.path.Request
			}
		} else if l.isSliver(p) {
			block.Paint = figure.SliverPaint
		}
		if p.path != nil && p.path.Request == panel.pointed || row.Lit && spot.Lane == l.Position && p.holds(spot.Slot) {
			block.Outline = figure.Pointed
		}
		if block.Paint != figure.NoPaint || block.Outline != "" {
			row.Blocks = append(row.Blocks, block)
		}
	}
	row.Blocks = append(row.Blocks, outlines...)
	panel.Rows, panel.fibres = append(panel.Rows, row), append(panel.fibres, fibre)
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
			path, culprit = "The shortest path", "Too long a stretch"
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
	return append(legend, Key{figure.RoomPaint.Swatch(), "Free on all, and wide enough"}, Key{figure.ShortPaint.Swatch(), "Too narrow"})
}
