package watch

import (
	"fmt"
	"math"
	"slices"

	"eonlab/app/internal/present/figure"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

// Cores is how many a fibre has. The grids show one at a time.
func (s *Setting) Cores() int { return s.ranges[len(s.ranges)-1].Core + 1 }

// coreStride is from a slot of one core to the same slot of the next.
func (s *Setting) coreStride() int { return (s.Slots() + 1) / s.Cores() }

// slotsText counts slots within their core and band, and names those.
func (s *Setting) slotsText(first, count int) string {
	r := scenario.RangeOf(s.ranges, first)
	name := s.Scenario.RangeName(r)
	if name == "" {
		return wording.Slots(first, count)
	}
	return wording.Slots(first-r.First, count) + " of " + name
}

// gridRanges labels the axis of a grid. It is nil for a plain fibre.
func (s *Setting) gridRanges() (ranges []figure.GridRange) {
	if len(s.ranges) == 1 {
		return nil
	}
	for _, r := range s.ranges {
		shown := figure.GridRange{First: r.First, Slots: r.Slots}
		if len(s.Scenario.Bands) > 0 {
			shown.Name = s.Scenario.BandName(r.Band)
		}
		ranges = append(ranges, shown)
	}
	return ranges
}

// inCore follows a caption's subject. It is empty if there is only one core.
func (s *Session) inCore() string {
	if s.Cores() == 1 {
		return ""
	}
	return ", core " + wording.Whole(s.Window.Core())
}

// CoresPanel is each core of one fibre, with its cross-section.
type CoresPanel struct {
	Panel
	Section figure.CrossSection
}

// coresFibre is the fibre whose cores are shown: the one picked, or else the one that the step is most about.
func (s *Session) coresFibre(l *Lane, f focus) int {
	picked := s.Pointer.Picked
	if picked != nil && picked.Fibre != none {
		return picked.Fibre
	}
	if r := l.Request; r != nil && r.Why != nil && r.Why.Harmed != nil {
		at := slices.IndexFunc(r.Why.Tried.Fibres, func(fibre int) bool { return slices.Contains(r.Why.Harmed.Fibres, fibre) })
		return r.Why.Tried.Fibres[max(at, 0)]
	}
	if len(f.fibres) == 0 {
		return 0
	}
	return slices.MaxFunc(f.fibres, func(a, b int) int { return len(l.rows[a]) - len(l.rows[b]) })
}

// EachCore draws the cores of one fibre one above the other, so that the same slots line up.
func (s *Session) EachCore(l *Lane, width, height float64) CoresPanel {
	if s.Fibres() == 0 {
		return CoresPanel{}
	}
	f := l.focus()
	fibre := s.coresFibre(l, f)
	whole := s.panel(l, width, height)
	s.addFibre(&whole, f, fibre)
	shown := CoresPanel{Panel: s.panel(l, width, height), Section: s.crossSection(l, f, fibre)}
	shown.TallestRowPx = 18
	shown.Caption = "Each core of " + s.fibreName(fibre) + ". Choose one to see it on every fibre"
	stride := s.coreStride()
	for core := range s.Cores() {
		shift := (core - s.Window.Core()) * stride
		row := figure.GridRow{Name: "Core " + wording.Whole(core), Marked: shift == 0, Cut: l.isCut(fibre)}
		for _, block := range whole.Rows[0].Blocks {
			if block.First/stride == core {
				block.First -= shift
				row.Blocks = append(row.Blocks, block)
			}
		}
		shown.Rows = append(shown.Rows, row)
		shown.fibres = append(shown.fibres, fibre)
		shown.shifts = append(shown.shifts, shift)
	}
	return shown
}

func (s *Session) crossSection(l *Lane, f focus, fibre int) figure.CrossSection {
	cores := s.Scenario.Cores
	stride := s.coreStride()
	section := figure.CrossSection{Adjacent: cores.Adjacent(), Shown: s.Window.Core()}
	for _, centre := range cores.CrossSection() {
		section.Cores = append(section.Cores, figure.Core{Centre: figure.Point{X: centre[0], Y: centre[1]}})
	}
	slots := float64(s.Scenario.SlotsPerFibre() / s.Cores())
	for p := range l.pieces(fibre, l.unplaced()) {
		core := &section.Cores[p.First/stride]
		if p.path != nil {
			core.Use += float64(p.Count) / slots
			core.Affected = core.Affected || p.heldBy(func(connection int) bool { return f.affected[connection] })
		}
	}
	return section
}

func ratioDb(ratio float64) string { return dbText(10 * math.Log10(ratio)) }

// crosstalkText words a route's crosstalk where it is worst, after a space. It is empty without adjacent cores.
func (s *Setting) crosstalkText(r legs) string {
	if !s.Scenario.Cores.Coupled() {
		return ""
	}
	share := func(path sim.Lightpath) float64 { return path.Crosstalk / max(path.BearsCrosstalk, 1e-12) }
	worst := r[0]
	for _, path := range r {
		if share(path) > share(worst) {
			worst = path
		}
	}
	switch {
	case worst.Crosstalk == 0:
		return " No adjacent core is lit on its slots."
	case worst.BearsCrosstalk == 0:
		return fmt.Sprintf(" Its crosstalk is %s.", ratioDb(worst.Crosstalk))
	}
	return fmt.Sprintf(" Its crosstalk is %s, and it bears %s.", ratioDb(worst.Crosstalk), ratioDb(worst.BearsCrosstalk))
}
