package watch

import (
	"fmt"
	"slices"

	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

// Panel is a grid with the fibre of each of its rows, or none for a summary.
type Panel struct {
	figure.Grid
	Caption string
	lane    *Lane
	fibres  []int
	shifts  []int // per row, if any shows another core in the place of the one in sight
	pointed int   // a request
	// pointedWas is where that request was, if this step moved it.
	pointedWas []mark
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
	if s.Cores() > 1 {
		panel.Caption = "Core " + wording.Whole(s.Window.Core()) + ". " + f.caption
	}
	if len(f.stretches) > 1 {
		s.addStretches(&panel, f)
		return panel
	}
	for _, fibre := range f.fibres {
		s.addFibre(&panel, f, fibre)
	}
	if f.attempt != nil {
		s.addBands(&panel)
	}
	if f.needsSlots == 0 {
		return panel
	}
	if len(f.fibres) == 0 {
		panel.Caption = "The slots free on each link from the source: it needs " +
			wording.Count(f.needsSlots, "adjacent slot")
	} else {
		longest := panel.addRuns("Free on all", keptWithin(l.commonFree(f.fibres), f.within), f.needsSlots)
		panel.Caption += fmt.Sprintf(": it needs %s; the longest run free on all is %s",
			wording.Count(f.needsSlots, "slot"), wording.Whole(longest))
		if s.Cores() > 1 {
			panel.Caption += ", in the best core"
		}
	}
	if f.attempt != nil && len(l.Parts) > 0 {
		panel.addRuns("In this set", f.attempt.Free, f.needsSlots)
	}
	const roomyRowPx = 15
	roomy := float64(len(panel.Rows)+2*len(f.onward)+1)*roomyRowPx <= height
	for _, path := range f.onward {
		if roomy {
			s.addFibre(&panel, f, path.Fibres[len(path.Fibres)-1])
		}
		fibres := path.Fibres
		if count := len(path.Stretches); count > 1 {
			fibres = path.Stretches[count-1].Fibres
		}
		free := keptWithin(l.commonFree(fibres), l.usableBy(&path))
		panel.addRuns("On to "+s.nodeName(path.Path[len(path.Path)-1]), free, path.WidthSlots)
	}
	last := len(panel.Rows) - 1
	if len(f.fibres) > 0 {
		panel.Rows[last].Blocks = append(panel.Rows[last].Blocks, f.ownOutline(f.fibres[0])...)
	}
	return panel
}

// addStretches gives each stretch a summary of its own.
func (s *Session) addStretches(panel *Panel, f focus) {
	for _, part := range f.stretches {
		for _, fibre := range part.Fibres {
			s.addFibre(panel, f, fibre)
		}
		panel.addRuns("Free on all", panel.lane.commonFree(part.Fibres), part.WidthSlots)
		last := &panel.Rows[len(panel.Rows)-1]
		last.Blocks = append(last.Blocks, f.ownOutline(part.Fibres[0])...)
	}
	panel.Caption += ": each stretch may have a block of its own"
}

// addRuns adds a summary of free runs.
func (p *Panel) addRuns(name string, runs []sim.SlotRun, needsSlots int) (longest int) {
	row := figure.GridRow{Name: name, Summary: true}
	for _, run := range runs {
		paint := figure.ShortPaint
		longest = max(longest, run.Count)
		if run.Count >= needsSlots {
			paint = figure.RoomPaint
		}
		row.Blocks = append(row.Blocks, figure.GridBlock{First: run.First, Count: run.Count, Paint: paint})
	}
	p.Rows = append(p.Rows, row)
	p.fibres = append(p.fibres, none)
	return longest
}

// Spectrum is every fibre, or as many as fit. It tells the window how many that is.
func (s *Session) Spectrum(l *Lane, width, height float64) Panel {
	if l.Position == 0 {
		s.Window.rows = figure.RowsThatFit(s.Fibres(), height)
	}
	panel := s.panel(l, width, height)
	f := l.focus()
	first, end := s.Window.Fibres(s.Fibres())
	for fibre := first; fibre < end; fibre++ {
		s.addFibre(&panel, f, fibre)
		panel.Rows[fibre-first].Marked = slices.Contains(f.fibres, fibre)
	}
	panel.Caption, panel.TallestRowPx = "Every fibre", 36
	if end-first < s.Fibres() {
		panel.Caption = fmt.Sprintf("Fibres %s to %s of %s",
			wording.Whole(first+1), wording.Whole(end), wording.Whole(s.Fibres()))
	}
	panel.Caption += s.inCore()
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
		band := figure.GridBand{
			Name: "blank: unused on every fibre", ShortName: "blank", Paint: s.widthPaint(part.WidthSlots),
		}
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
	panel := Panel{lane: l, pointed: s.pointedRequest(), Grid: figure.Grid{
		FirstSlot: s.Window.FirstSlot, Slots: s.Window.Slots, Width: width, Height: height, LabelPx: s.namesPx,
		Ranges: s.gridRanges(),
	}}
	working, backup := routesOf(l.before, panel.pointed)
	if !l.Pooled {
		panel.pointedWas = marksOf(slices.Concat(working, backup), figure.Vacant)
	}
	return panel
}

func (s *Session) addFibre(panel *Panel, f focus, fibre int) {
	l, spot := panel.lane, s.Pointer.spot()
	row := figure.GridRow{
		Name:   s.fibreName(fibre),
		Lit:    s.covers(spot, fibre),
		Cut:    l.isCut(fibre),
		Blocks: make([]figure.GridBlock, 0, len(l.rows[fibre])*5/4+2),
	}
	for p := range l.pieces(fibre, l.unplaced()) {
		block := l.blockOf(p)
		if p.heldBy(func(request int) bool { return request == panel.pointed }) ||
			row.Lit && spot.Lane == l.Position && p.holds(spot.Slot) {
			block.Outline = figure.Pointed
		} else if len(f.affected) > 0 && p.heldBy(func(request int) bool { return f.affected[request] }) {
			block.Outline = figure.Affected
		}
		if block.Paint != figure.NoPaint || block.Outline != "" {
			row.Blocks = append(row.Blocks, block)
		}
	}
	row.Blocks = slices.Concat(row.Blocks, outlinesOn(f.marks, fibre), outlinesOn(panel.pointedWas, fibre))
	panel.Rows = append(panel.Rows, row)
	panel.fibres = append(panel.fibres, fibre)
}

func (l *Lane) blockOf(p piece) figure.GridBlock {
	block := figure.GridBlock{First: p.First, Count: p.Count}
	if p.path == nil {
		if l.isSliver(p) {
			block.Paint = figure.SliverPaint
		}
		return block
	}
	number := func(path *sim.Lightpath) int {
		if l.scene.Choice.Source == protocol.HandOnly && !l.scene.equipped {
			return -path.Request
		}
		return max(path.Request, 0)
	}
	block.Paint, block.Fill, block.Number = l.scene.ratePaints[p.path.Rate], fillOf(p.path), number(p.path)
	block.Spare = l.scene.spareShare(p.path)
	for _, sharer := range p.sharers {
		if number(sharer) != 0 && !p.path.Carrying {
			block.MoreNumbers = append(block.MoreNumbers, number(sharer))
		}
	}
	return block
}

// GridLegend explains the paints of the grids, and whatever else they now show.
func (s *Session) GridLegend() []Key {
	legend := slices.Clone(s.Legend)
	add := func(shown bool, swatch, text string) {
		if shown {
			legend = append(legend, Key{swatch, text})
		}
	}
	protects := func(kind string) bool {
		return s.showsAny(func(a scenario.Algorithm) bool { return a.Protection == kind })
	}
	cuts := s.Scenario.Failures != nil || slices.ContainsFunc(s.Choice.Actions, isOfLink)
	add(cuts || s.showsAny(scenario.Algorithm.HasBackup), figure.Solid.Swatch(), "Carries traffic")
	add(protects(scenario.DedicatedProtection), figure.Hollow.Swatch(), "Dedicated backup")
	add(protects(scenario.SharedProtection), figure.Chequered.Swatch(), "Shared backup")
	add(s.equipped, s.ratePaints[0].Pale().Swatch(), "Lit, with room for more")
	add(s.Scenario.ActualCrosstalk() && !cuts && !s.MakesMoves(), figure.Affected.Swatch(), "Would suffer")
	add(cuts, figure.Sunken.Swatch(), "Held, but broken")
	add(cuts && !s.MakesMoves(), figure.Affected.Swatch(), "Just changed")
	add(s.MakesMoves(), figure.Affected.Swatch(), "Just moved")
	add(s.MakesMoves(), figure.Vacant.Swatch(), "Where it was")
	add(s.widths[0] > 1, figure.SliverPaint.Swatch(), fmt.Sprintf("Sliver: free, but under %d slots", s.widths[0]))
	return append(legend, Key{figure.RoomPaint.Swatch(), "Free on all, and wide enough"},
		Key{figure.ShortPaint.Swatch(), "Too narrow"})
}
