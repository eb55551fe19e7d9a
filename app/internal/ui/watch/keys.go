package watch

import (
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/watch"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/sim"
)

type shortcut struct {
	keys        []string // as KeyboardEvent.key gives them, in lower case
	shown, does string
	inLessons   bool
	press       func(v *View, s *watch.Session)
}

var shortcuts = []shortcut{
	{[]string{" ", "p"}, "Space or P", "Play or pause", false, func(_ *View, s *watch.Session) { s.TogglePlay() }},
	{
		[]string{"arrowright"}, "→", "Step: to the next request, or within an open search or lesson", true,
		func(v *View, _ *watch.Session) { v.turn(1) },
	},
	{[]string{"arrowleft"}, "←", "Back, likewise", true, func(v *View, _ *watch.Session) { v.turn(-1) }},
	{[]string{"+", "="}, "+", "Play faster", false, func(_ *View, s *watch.Session) { s.ChangeSpeed(1) }},
	{[]string{"-"}, "−", "Play slower", false, func(_ *View, s *watch.Session) { s.ChangeSpeed(-1) }},
	{[]string{"n"}, "N", "Next blocked request", false, func(_ *View, s *watch.Session) { s.Find(protocol.AnyBlocks) }},
	{
		[]string{"o"}, "O", "Next request that only one of two algorithms blocks", false,
		func(_ *View, s *watch.Session) { s.Find(protocol.OneBlocks) },
	},
	{[]string{"c"}, "C", "Next cut of a link", false, func(_ *View, s *watch.Session) { s.Find(protocol.LinkIsCut) }},
	{
		[]string{"m"}, "M", "Next request for which others are moved", false,
		func(_ *View, s *watch.Session) { s.Find(protocol.AnyMoves) },
	},
	{[]string{"w"}, "W", "Skip the warm-up", false, func(_ *View, s *watch.Session) { s.SkipWarmUp() }},
	{[]string{"g"}, "G", "Go to a request by its number", false, func(v *View, _ *watch.Session) { v.focusGoTo() }},
	{[]string{"s"}, "S", "Show the search; then the second algorithm’s; then close it", false,
		func(_ *View, s *watch.Session) {
			switch {
			case s.Scene == nil || s.Scene.Search == nil:
				s.OpenSearch(0)
			case s.Scene.Search.Lane.Position < len(s.Scene.Lanes)-1:
				s.OpenSearch(1)
			default:
				s.CloseSearch()
			}
		}},
	{[]string{"escape"}, "Esc", "Stop a long jump, close the search, and drop what is picked", false,
		func(_ *View, s *watch.Session) {
			s.Pause()
			if s.Slow != nil {
				s.Stop()
			}
			s.CloseSearch()
			s.Pick(nil)
		}},
}

// keyOf is the event's key in lower case, or "" if it is the browser's own.
func keyOf(event app.Value) string {
	if !event.Get("key").Truthy() || slices.ContainsFunc([]string{"ctrlKey", "metaKey", "altKey", "defaultPrevented"},
		func(flag string) bool { return event.Get(flag).Truthy() }) {
		return ""
	}
	return strings.ToLower(event.Get("key").String())
}

// pressed hears every key while the view is shown, and leaves alone those that mean something where the focus is.
func (v *View) pressed(event app.Value) {
	s, key := v.session(), keyOf(event)
	focused := func(selector string) bool {
		target := event.Get("target")
		return target.Get("closest").Truthy() && target.Call("closest", selector).Truthy()
	}
	if s != nil && v.lesson == nil && !focused("input, textarea") && turnHistory(s, event) {
		event.Call("preventDefault")
		v.Redraw()
		return
	}
	if s == nil || v.ShownDialog() != nil || focused("input, select, textarea") || key == " " && focused("button, a") ||
		strings.HasPrefix(key, "arrow") && focused(".scroll") {
		return
	}
	lane := slices.IndexFunc([]string{"#watch-grid-0", "#watch-grid-1"}, focused)
	if lane >= 0 && v.pressedInGrid(s, lane, key) {
		event.Call("preventDefault")
		v.Redraw()
		return
	}
	i := slices.IndexFunc(shortcuts, func(c shortcut) bool { return slices.Contains(c.keys, key) })
	if i < 0 || v.lettersOff && len(key) == 1 || v.lesson != nil && !shortcuts[i].inLessons {
		return
	}
	event.Call("preventDefault")
	shortcuts[i].press(v, s)
	v.Redraw()
}

// turnHistory follows the usual keys for Undo and Redo.
func turnHistory(s *watch.Session, event app.Value) (used bool) {
	if !event.Get("ctrlKey").Truthy() && !event.Get("metaKey").Truthy() || event.Get("altKey").Truthy() {
		return false
	}
	key := strings.ToLower(event.Get("key").String())
	switch {
	case key == "z" && !event.Get("shiftKey").Truthy():
		s.Undo()
	case key == "z" || key == "y":
		s.Redo()
	default:
		return false
	}
	return true
}

func (v *View) pressedInGrid(s *watch.Session, lane int, key string) (used bool) {
	if s.Scene == nil || lane >= len(s.Scene.Lanes) {
		return false
	}
	moves := map[string][2]int{
		"arrowup": {-1, 0}, "arrowdown": {1, 0}, "pageup": {-10, 0}, "pagedown": {10, 0}, "arrowleft": {0, -1},
		"arrowright": {0, 1},
	}
	if move, known := moves[key]; known {
		s.MovePick(s.Scene.Lanes[lane], move[0], move[1])
		return true
	}
	request, _ := s.PickedRequest()
	if request != 0 && v.lesson == nil && (key == "delete" || key == "backspace") {
		v.act(sim.Action{Release: request})
		return true
	}
	if link, _ := s.PickedLink(); link >= 0 && v.lesson == nil && key == "enter" {
		v.act(s.CutOrRepair(link))
		return true
	}
	return false
}

// turn moves the innermost thing that has steps.
func (v *View) turn(by int) {
	s := v.session()
	switch {
	case v.lesson != nil:
		v.turnLesson(v.lesson.page + by)
	case s.Scene != nil && s.Scene.Search != nil:
		s.TurnSearchTo(s.Scene.Search.Stage + by)
	default:
		s.Step(by)
	}
}

func (v *View) listKeys() {
	v.OpenDialog("Keys", func() []app.UI {
		var items []app.UI
		for _, c := range shortcuts {
			items = append(items, app.Dt().Text(c.shown), app.Dd().Text(c.does))
		}
		items = append(items, app.Dt().Text("Ctrl+Z, Ctrl+Y"), app.Dd().Text("Undo and redo what was done by hand"))
		return []app.UI{
			app.Dl().Class("variables watch-keys").Body(items...),
			app.P().Text("Once Tab or a click has brought you to the grid of all fibres, ↑ and ↓ choose a fibre, ← " +
				"and → go along it, Delete releases the lightpath there, and Enter cuts or repairs the link."),
			v.CheckBox("watch-letters", "Use letters, signs and Space as keys", !v.lettersOff, func(on bool) {
				v.lettersOff = !on
			}),
		}
	})
}
