package ui

import (
	"fmt"
	"slices"
	"time"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/clock"
	"eonlab/app/internal/drawing"
	"eonlab/app/internal/notice"
	"eonlab/app/internal/protocol"
	"eonlab/app/internal/route"
	"eonlab/app/internal/watch"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// watchView plays the draft, or a lesson, one request at a time.
type watchView struct {
	*page
	own       *watch.Session     // the draft's; nil while the draft has problems
	ownSource *scenario.Scenario // the draft's scenario when own was last checked against it
	lesson    *watchedLesson     // shown in place of own, unless nil

	hand         handForm
	goTo         string
	goToProblem  string
	lettersOff   bool
	keys         app.Func
	address      string // the fragment that was last followed or written
	addressTimer clock.Timer
	maps         [2]memo[watchMapKey, string]
	pixels       []byte
}

type watchedLesson struct {
	*watch.Session
	index, page int
	drawing     *drawing.Drawing
}

const watchTopic = "watch"

func newWatch(p *page) screen {
	v := &watchView{page: p}
	v.keys = app.FuncOf(func(_ app.Value, args []app.Value) any {
		v.pressed(args[0])
		return nil
	})
	return v
}

// session is the one that is shown, or nil.
func (v *watchView) session() *watch.Session {
	if v.lesson != nil {
		return v.lesson.Session
	}
	return v.own
}

func (v *watchView) platform() watch.Platform {
	return watch.Platform{Spawn: v.spawn, Clock: browserClock{}, Changed: v.redraw}
}

func (v *watchView) enter(args []string) {
	v.leave()
	app.Window().Get("document").Call("addEventListener", "keydown", v.keys)
	v.lesson, v.dialog, v.address = nil, nil, addressNow()
	if len(args) > 0 && args[0] == "lesson" {
		if index := watch.FindLesson(args[len(args)-1]); index >= 0 {
			v.startLesson(index)
			return
		}
		v.tab.Notices.Notify(notice.Notice{Topic: watchTopic, Tone: notice.Warn, Text: "There is no lesson at this address.", Action: "Show the lessons", Act: v.listLessons})
		args = nil
	}
	if v.followDraft(); v.own == nil {
		return
	}
	if len(args) > 0 && !slices.Equal(args, v.own.Place()) {
		if err := v.own.GoToPlace(args); err != nil {
			v.tab.Notices.Notify(notice.Notice{Topic: watchTopic, Tone: notice.Bad, Text: fmt.Sprintf("The request that this link points at cannot be shown: %v.", err)})
		}
	}
	v.own.Resume()
}

func (v *watchView) leave() {
	app.Window().Get("document").Call("removeEventListener", "keydown", v.keys)
	v.addressTimer.Stop()
	if s := v.session(); s != nil {
		s.Close()
	}
	v.tab.Notices.Dismiss(watchTopic)
}

// followDraft starts afresh if the draft is no longer what is being played.
func (v *watchView) followDraft() {
	d := v.tab.Draft
	v.ownSource = d.Scenario
	valid := len(d.Problems()) == 0
	if v.own != nil && valid && v.own.Plays(d.Scenario) {
		return
	}
	if v.own != nil {
		v.own.Close()
	}
	if v.own, v.hand = nil, (handForm{to: 1}); valid {
		v.own = watch.New(v.platform(), d.Scenario)
	}
}

func (v *watchView) shareArgs() []string { return v.own.Place() }

func (v *watchView) shareItself() bool {
	switch {
	case v.lesson != nil:
		address := route.Route{View: "watch", Args: []string{"lesson", watch.Lessons[v.lesson.index].Name}}
		v.copyLink(address, "Link copied. It opens this lesson, and leaves the reader’s own settings alone.")
	case v.own != nil && v.own.Choice.Source == protocol.Traced:
		v.tab.Notices.Notify(notice.Notice{
			Topic: "share", Tone: notice.Warn,
			Text:   fmt.Sprintf("An uploaded trace cannot travel in a link. Send %s itself, with a link to the settings and the number of the request.", v.own.TraceName),
			Action: "Copy a link to the settings", Act: func() { v.share(route.Route{View: "watch"}, v.tab.Draft.Scenario) },
		})
	default:
		return false
	}
	return true
}

func addressNow() string { return app.Window().Get("location").Get("hash").String() }

// keepAddress lets a reload come back to the same step. Browsers limit how often the address may change.
func (v *watchView) keepAddress() {
	if v.own.Playing {
		return
	}
	v.addressTimer.Once(browserClock{}, 400*time.Millisecond, func() {
		// An address that has only just changed is still to be followed.
		if v.own == nil || v.own.Scene == nil || addressNow() != v.address {
			return
		}
		if address := (route.Route{View: "watch", Args: v.own.Place()}); address.Fragment() != v.address {
			replaceAddress(address)
			v.address = addressNow()
		}
	})
}

func (v *watchView) render() app.UI {
	if v.lesson != nil {
		return div("watch", v.lessonBar(), v.stage(v.lesson.drawing))
	}
	if v.ownSource != v.tab.Draft.Scenario {
		if v.followDraft(); v.own != nil {
			v.own.Resume()
		}
	}
	heading := app.H1().Class("unseen").Text("Watch requests being routed")
	if v.own == nil {
		cause := "The settings need mending before they can be played. " + wording.Sentence(v.tab.Draft.Problems()[0].Cause)
		return div("sheet stack", heading, noticeBox(notice.Warn, cause, app.A().Class("button").Href("#experiment").Text("Go to the settings")),
			div("card stack", app.H2().Text("The lessons need no settings"), v.lessonList()))
	}
	v.keepAddress()
	return div("watch", div("watch-bars", heading, v.choices(), v.transport(), v.handBar()), v.stage(v.tab.Draft.Drawing))
}

// stage is the lanes, or why there are none.
func (v *watchView) stage(drawn *drawing.Drawing) app.UI {
	s := v.session()
	content, foot := div("watch-lanes", div("card", hint("Starting the simulator…"))), nothing()
	switch {
	case s.Failure != nil:
		content = div("stack", noticeBox(notice.Bad, "This cannot be played. "+wording.Sentence(s.Failure.Error()), v.button("Try again", s.Resume)))
	case s.Scene != nil:
		content, foot = v.lanes(s.Scene, drawn), v.footer()
	case !s.Busy():
		content = div("stack", noticeBox("", "Stopped before it got there.", v.button("Go to the first request", func() { s.GoToRequest(1) })))
	}
	return div("watch-stage", v.status(), content, foot).Aria("busy", s.Busy() && !s.Playing && s.Slow == nil)
}

// status floats over the lanes, so that they do not move when it comes and goes.
func (v *watchView) status() app.UI {
	s, content := v.session(), nothing()
	if s.Slow != nil {
		words := "Serving the requests on the way…"
		if s.Slow.Preparing || s.Slow.Share == 0 {
			words = "Preparing…"
		}
		content = noticeBox("", words, app.Progress().Aria("label", "Progress").Value(fmt.Sprintf("%.3f", s.Slow.Share)), v.button("Stop", s.Stop))
	} else if s.Note != "" {
		content = noticeBox(notice.Warn, s.Note, v.iconButton("×", "Dismiss", func() { s.Note = "" }))
	}
	return div("watch-status", content).Role("status")
}
