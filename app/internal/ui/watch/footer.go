package watch

import (
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/watch"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/sim"
)

// footer says what is pointed at, and holds what the grids share.
func (v *View) footer() app.UI {
	return kit.Div("watch-foot",
		kit.Div("row spread", legend(v.session().GridLegend()), v.tools()),
		kit.Div("row watch-read-out", v.readOut(), v.releaseButton(), v.cutButton()))
}

func (v *View) tools() app.UI {
	const zoomInID, panID = "watch-zoom-in", "watch-pan"
	s := v.session()
	window := &s.Window
	wholeMap := v.Button("Whole map", func() { s.WholeMap = !s.WholeMap }).Class("quiet").Aria("pressed", s.WholeMap)
	zoomIn := v.command("Zoom in", "", window.CanZoomIn(), func() { s.Zoom(true) }).ID(zoomInID).Class("quiet")
	pan, zoomOut := kit.Nothing(), kit.Nothing()
	if window.Zoomed() {
		kit.Hold(v.Kit, panID, "value", strconv.Itoa(window.FirstSlot))
		pan = app.Input().ID(panID).Type("range").Attr("min", window.CoreStart()).Attr("max", window.LastPan()).
			Aria("label", "First slot in sight").
			OnInput(v.On(func(event app.Event) { window.Pan(event.Get("target").Get("valueAsNumber").Int()) }))
		zoomOut = v.RepeatButton("Zoom out", func() {
			s.Zoom(false)
			if !window.Zoomed() {
				browser.Focus(zoomInID) // this button is about to go
			}
		}).Class("quiet")
	}
	// What comes and goes stands first, so that the rest stays under the mouse.
	return kit.Div("row watch-tools", kit.When(s.ZoomsMap(), wholeMap), pan, zoomOut,
		kit.When(window.CanZoomIn() || window.Zoomed(), zoomIn),
		v.Button("As a table", v.showFibreTable).Class("quiet"), v.toReport())
}

func (v *View) readOut() app.UI {
	s, live := v.session(), "polite"
	if s.Playing || s.Pointer.Hovered != nil {
		live = "off"
	}
	text := s.ReadOut()
	if text != "" {
		return app.P().Text(text).Aria("live", live)
	}
	hint := "Point at a lightpath, a row or a link to light it up in the map and the grid. "
	if v.lesson == nil {
		hint += "Click a link to cut it, and again to repair it. "
	}
	invitation := kit.When(v.lesson == nil, lessonLink(0).Text("New to this? Take the first lesson."))
	return app.P().Class("hint").Body(app.Text(hint), invitation).Aria("live", live)
}

func (v *View) releaseButton() app.UI {
	request, name := v.session().PickedRequest()
	if request == 0 || v.lesson != nil {
		return kit.Nothing()
	}
	return v.movingButton("Release request "+name, func() { v.act(sim.Action{Release: request}) })
}

func (v *View) cutButton() app.UI {
	s := v.session()
	link, name := s.PickedLink()
	if link < 0 || v.lesson != nil {
		return kit.Nothing()
	}
	label := "Cut link "
	if s.CutOrRepair(link).Repair {
		label = "Repair link "
	}
	return v.movingButton(label+name, func() { v.act(s.CutOrRepair(link)) })
}

func (v *View) showFibreTable() {
	s := v.session()
	s.Pause()
	v.OpenDialog("The spectrum of each fibre", func() (tables []app.UI) {
		for i := 0; s.Scene != nil && i < len(s.Scene.Lanes); i++ {
			table := s.Scene.Lanes[i].FibreTable(s.Window)
			tables = append(tables, kit.Scrolling(table.Caption, v.table(table)))
			for _, more := range []watch.Table{s.Scene.Lanes[i].SiteTable(), s.Scene.Lanes[i].RiderTable()} {
				if len(more.Rows) > 0 {
					tables = append(tables, kit.Scrolling(more.Caption, v.table(more)))
				}
			}
		}
		return tables
	})
}
