package watch

import (
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/watch"
	"eonlab/app/internal/ui/kit"
)

// cores is one fibre's cross-section beside the slots of each of its cores, if it has several.
func (v *View) cores(lane *watch.Lane) app.UI {
	s := v.session()
	if s.Cores() == 1 {
		return kit.Nothing()
	}
	id := "watch-cores-" + strconv.Itoa(lane.Position)
	width, height := v.sizeOf(id)
	shown := s.EachCore(lane, width, height)
	side := min(v.Measured(id+"-section", "clientWidth"), height)
	section := kit.Div("watch-box watch-section-box", app.Raw(shown.Section.SVG(max(side, 60)))).ID(id + "-section").
		OnClick(v.On(func(event app.Event) {
			core := event.Get("target").Call("closest", "[data-core]")
			if core.Truthy() {
				number, _ := strconv.Atoi(core.Call("getAttribute", "data-core").String()) // we wrote it
				s.Window.ShowCore(number)
			}
		}))
	return kit.Div("watch-cores", kit.Hint(shown.Caption), kit.Div("watch-cores-body", v.panel(id, shown.Panel), section))
}

// coreMenu chooses the core that the grids show.
func (v *View) coreMenu(lane *watch.Lane) app.UI {
	s := v.session()
	if s.Cores() == 1 || lane.Position > 0 {
		return kit.Nothing()
	}
	var names []string
	for core := range s.Cores() {
		names = append(names, strconv.Itoa(core))
	}
	return v.pickOne("watch-core", "Core", s.Window.Core(), names, s.Window.ShowCore)
}
