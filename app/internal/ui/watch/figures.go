package watch

import (
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/state/drawing"
	"eonlab/app/internal/state/watch"
	"eonlab/app/internal/ui/kit"
)

// sizeOf is the size that the stylesheet gives a box, so that a figure can be drawn to fit.
func (v *View) sizeOf(id string) (width, height float64) {
	return max(v.Measured(id, "clientWidth"), 150), max(v.Measured(id, "clientHeight"), 70)
}

type watchMapKey struct {
	session       *watch.Session
	drawing       *drawing.Drawing
	width, height float64
	frame         figure.Frame
	bridges       int
}

// plottedMap is the part of a map that stays from step to step.
type plottedMap struct {
	plot *figure.Plot
	svg  string
}

func (v *View) laneMap(lane *watch.Lane, drawn *drawing.Drawing) app.UI {
	s := v.session()
	id := "watch-map-" + strconv.Itoa(lane.Position)
	if drawn.Failure != nil || !drawn.Ready {
		return kit.Div("watch-map", kit.DrawingOr(drawn, nil))
	}
	m := drawn.Map()
	m.Width, m.Height = v.sizeOf(id)
	m.Lengths = len(m.Network.Links) <= 12
	m.Frame = m.Around(s.MapNodes())
	overlay, keys := s.Overlay(lane)
	if s.Scenario.Algorithms[lane.Algorithm].HasBackup() && len(drawn.Bridges) > 0 {
		m.Bridges = drawn.Bridges
		keys = append(keys, watch.Key{Swatch: figure.BridgeSwatch, Text: "No backup can avoid it"})
	}
	key := watchMapKey{s, drawn, m.Width, m.Height, m.Frame, len(m.Bridges)}
	base := v.maps[lane.Position].Get(key, func() plottedMap {
		plot := m.Plot()
		return plottedMap{plot, plot.Unlabelled()}
	})
	below, above := overlay.Layers(base.plot)

	// partAt is the position of the node or link under the mouse, or -1.
	partAt := func(event app.Event, attribute string) int {
		if part := event.Get("target").Call("closest", "["+attribute+"]"); part.Truthy() {
			if position, err := strconv.Atoi(part.Call("getAttribute", attribute).String()); err == nil {
				return position
			}
		}
		return -1
	}
	// The map is there twice, so that paths lie over its links and under its nodes.
	front := kit.Div("watch-front", app.Raw(base.svg)).Aria("hidden", true)
	box := kit.Div("watch-box", app.Raw(base.svg), app.Raw(below), front, app.Raw(above)).ID(id).
		OnMouseOver(v.On(func(event app.Event) {
			s.Pointer.Hovered = s.LinkSpot(lane.Position, partAt(event, "data-link"))
		})).
		OnMouseOut(v.On(func(app.Event) { s.Pointer.Hovered = nil })).
		OnClick(v.On(func(event app.Event) {
			if link := partAt(event, "data-link"); link >= 0 && v.lesson == nil {
				s.Pick(nil)
				v.act(s.CutOrRepair(link))
			} else {
				s.Pick(s.LinkSpot(lane.Position, link))
			}
			node := partAt(event, "data-node")
			form := &v.hand
			if node >= 0 && form.open && v.lesson == nil {
				if form.nextEndIsTo {
					form.to = node
				} else {
					form.from = node
				}
				form.nextEndIsTo, form.problem = !form.nextEndIsTo, ""
			}
		}))
	class := "watch-map"
	if v.lesson == nil {
		class += " watch-cuttable"
	}
	return kit.Div(class, box, legend(keys))
}

// signal is the chart of a lightpath's GSNR, if the scenario has noise.
func (v *View) signal(lane *watch.Lane) app.UI {
	s := v.session()
	id := "watch-signal-" + strconv.Itoa(lane.Position)
	if s.Scenario.Signal == nil {
		return kit.Nothing()
	}
	signal := s.Signal(lane)
	chart := kit.Nothing()
	signal.Width, signal.Height = v.sizeOf(id)
	if len(signal.Hops) > 0 {
		chart = app.Raw(signal.SVG())
	}
	return kit.Div("watch-signal", kit.Hint(signal.Caption), kit.Div("watch-box", chart).ID(id))
}

func (v *View) spectrum(lane *watch.Lane) app.UI {
	id := "watch-grid-" + strconv.Itoa(lane.Position)
	width, height := v.sizeOf(id)
	s := v.session()
	panel := s.Spectrum(lane, width, height)
	cutting := ""
	if v.lesson == nil {
		cutting = " Enter cuts or repairs its link."
	}
	grid := v.panel(id, panel).TabIndex(0).Role("application").Aria("roledescription", "spectrum grid").
		Aria("label", panel.Caption+". Up and down choose a fibre; left and right go along it."+cutting)
	strip := kit.Nothing()
	if v.lesson == nil || !watch.Lessons[v.lesson.index].NoStrip {
		strip = v.strip(lane)
	}
	if s.Scenario.Signal != nil {
		strip = kit.Div("watch-path", strip, v.signal(lane))
	}
	pages := kit.Nothing()
	if len(panel.Rows) < s.Fibres() {
		pages = kit.Div("watch-pages",
			v.RepeatButton("Earlier fibres", func() { s.Window.TurnPage(s.Fibres(), false) }).Class("quiet"),
			v.RepeatButton("Later fibres", func() { s.Window.TurnPage(s.Fibres(), true) }).Class("quiet"))
	}
	return kit.Div("watch-spectrum", strip, v.cores(lane),
		kit.Div("watch-grid", kit.Div("watch-caption", kit.Hint(panel.Caption), v.coreMenu(lane), pages), grid))
}

func (v *View) strip(lane *watch.Lane) app.UI {
	id := "watch-strip-" + strconv.Itoa(lane.Position)
	width, height := v.sizeOf(id)
	panel := v.session().Strip(lane, width, height)
	return kit.Div("watch-strip", kit.Hint(panel.Caption), v.panel(id, panel))
}

// panel is a grid: a canvas under two layers of SVG, none of which takes the mouse.
func (v *View) panel(id string, panel watch.Panel) app.HTMLDiv {
	s := v.session()
	if len(panel.Rows) == 0 {
		return kit.Div("watch-box").ID(id)
	}
	spotAt := func(event app.Event) *watch.Spot {
		return panel.SpotAt(figure.Point{X: event.Get("offsetX").Float(), Y: event.Get("offsetY").Float()})
	}
	return v.Grid(id, s.Showing(), panel.Grid).
		OnMouseMove(v.On(func(event app.Event) { s.Pointer.Hovered = spotAt(event) })).
		OnMouseOut(v.On(func(app.Event) { s.Pointer.Hovered = nil })).
		OnClick(v.On(func(event app.Event) { s.Pick(spotAt(event)) }))
}
