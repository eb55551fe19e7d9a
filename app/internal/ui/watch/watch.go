// Package watch is the Watch view. What it plays is in the package of the same name outside ui.
package watch

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/platform/clock"
	"eonlab/app/internal/state/draft"
	"eonlab/app/internal/state/drawing"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/route"
	"eonlab/app/internal/state/watch"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/app/internal/ui/share"
	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// View plays the draft, or a lesson, one request at a time.
type View struct {
	*kit.Kit
	draft *draft.Draft
	maker drawing.Maker
	spawn pool.Spawn

	own       *watch.Session     // the draft's; nil while the draft has problems
	ownSource *scenario.Scenario // the draft's scenario when own was last checked against it
	variant   int                // the value of the draft's sweep that own plays
	swept     *drawing.Drawing   // of that value; nil without a sweep
	lesson    *watchedLesson     // shown in place of own, unless nil

	hand         handForm
	goTo         string
	goToProblem  string
	lettersOff   bool
	keys         app.Func
	address      string // the fragment that was last followed or written
	addressTimer clock.Timer
	maps         [2]kit.Memo[watchMapKey, string]
}

type watchedLesson struct {
	*watch.Session
	index, page int
	showsAll    bool // on a narrow screen, and not only the figures that the page speaks of
	drawing     *drawing.Drawing
}

const watchTopic = "watch"

// New returns the view, which starts workers of its own.
func New(k *kit.Kit, d *draft.Draft, maker drawing.Maker, spawn pool.Spawn) *View {
	v := &View{Kit: k, draft: d, maker: maker, spawn: spawn}
	v.keys = app.FuncOf(func(_ app.Value, args []app.Value) any {
		v.pressed(args[0])
		return nil
	})
	return v
}

// session is the one that is shown, or nil.
func (v *View) session() *watch.Session {
	if v.lesson != nil {
		return v.lesson.Session
	}
	return v.own
}

func (v *View) platform() watch.Platform {
	return watch.Platform{Spawn: v.spawn, Clock: browser.Clock{}, Changed: v.Redraw}
}

func (v *View) Enter(args []string) {
	v.Leave()
	app.Window().Get("document").Call("addEventListener", "keydown", v.keys)
	v.lesson, v.Dialog, v.address = nil, nil, browser.Fragment()
	if len(args) > 0 && args[0] == "lesson" {
		if index := watch.FindLesson(args[len(args)-1]); index >= 0 {
			v.startLesson(index)
			return
		}
		v.Notices.Notify(notice.Notice{Topic: watchTopic, Tone: notice.Warn, Text: "There is no lesson at this address.", Action: "Show the lessons", Act: v.listLessons})
		args = nil
	}
	args, err := v.takeValue(args)
	if v.followDraft(); v.own == nil {
		return
	}
	if len(args) > 0 && !slices.Equal(args, v.own.Place()) {
		err = v.own.GoToPlace(args)
	}
	if err != nil {
		v.Notices.Notify(notice.Notice{Topic: watchTopic, Tone: notice.Bad, Text: fmt.Sprintf("The request that this link points at cannot be shown: %v.", err)})
	}
	v.own.Resume()
}

func (v *View) Leave() {
	app.Window().Get("document").Call("removeEventListener", "keydown", v.keys)
	v.addressTimer.Stop()
	if s := v.session(); s != nil {
		s.Close()
	}
	v.Notices.Dismiss(watchTopic)
}

// followDraft starts afresh if the draft is no longer what is being played.
func (v *View) followDraft() {
	d := v.draft
	v.ownSource = d.Scenario
	valid := len(d.Problems()) == 0
	plain := d.Scenario
	if v.swept = nil; valid && plain.Sweep != nil {
		v.variant = min(v.variant, plain.Variants()-1)
		plain, _ = plain.Variant(v.variant) // it has no problems
		v.swept = v.maker.Draw(plain, nil)
	}
	if v.own != nil && valid && v.own.Plays(plain) {
		return
	}
	if v.own != nil {
		v.own.Close()
	}
	if v.own, v.hand = nil, (handForm{to: 1}); valid {
		v.own = watch.New(v.platform(), plain)
	}
}

func (v *View) ShareArgs() []string { return v.place() }

func (v *View) ShareItself() bool {
	switch {
	case v.lesson != nil:
		address := route.Route{View: "watch", Args: []string{"lesson", watch.Lessons[v.lesson.index].Name}}
		share.CopyLink(v.Kit, address, "Link copied. It opens this lesson, and leaves the reader’s own settings alone.")
	case v.own != nil && v.own.Choice.Source == protocol.Traced:
		v.Notices.Notify(notice.Notice{
			Topic: "share", Tone: notice.Warn,
			Text:   fmt.Sprintf("An uploaded trace cannot travel in a link. Send %s itself, with a link to the settings and the number of the request.", v.own.TraceName),
			Action: "Copy a link to the settings", Act: func() { share.Scenario(v.Kit, route.Route{View: "watch"}, v.draft.Scenario) },
		})
	default:
		return false
	}
	return true
}

// keepAddress lets a reload come back to the same step. Browsers limit how often the address may change.
func (v *View) keepAddress() {
	if v.own.Playing {
		return
	}
	v.addressTimer.Once(browser.Clock{}, 400*time.Millisecond, func() {
		// An address that has only just changed is still to be followed.
		if v.own == nil || v.own.Scene == nil || browser.Fragment() != v.address {
			return
		}
		if address := (route.Route{View: "watch", Args: v.place()}); address.Fragment() != v.address {
			browser.ReplaceAddress(address)
			v.address = browser.Fragment()
		}
	})
}

func (v *View) Render() app.UI {
	if v.lesson != nil {
		return kit.Div("watch"+v.lessonClasses(), v.lessonHead(), v.lessonBar(), v.stage(v.lesson.drawing), v.showAllButton())
	}
	if v.ownSource != v.draft.Scenario {
		if v.followDraft(); v.own != nil {
			v.own.Resume()
		}
	}
	heading := app.H1().Class("unseen").Text("Watch requests being routed")
	if v.own == nil {
		cause := "The settings need mending before they can be played. " + wording.Sentence(v.draft.Problems()[0].Cause)
		return kit.Div("sheet stack", heading, kit.Notice(notice.Warn, cause, app.A().Class("button").Href("#experiment").Text("Go to the settings")),
			kit.Div("card stack", app.H2().Text("The lessons need no settings"), v.lessonList()))
	}
	v.keepAddress()
	return kit.Div("watch", kit.Div("watch-bars", heading, v.choices(), v.transport(), v.handBar()), v.stage(cmp.Or(v.swept, v.draft.Drawing)))
}

// stage is the lanes, or why there are none.
func (v *View) stage(drawn *drawing.Drawing) app.UI {
	s := v.session()
	content, foot := kit.Div("watch-lanes", kit.Div("card", kit.Hint("Starting the simulator…"))), kit.Nothing()
	switch {
	case s.Failure != nil:
		content = kit.Div("stack", kit.Notice(notice.Bad, "This cannot be played. "+wording.Sentence(s.Failure.Error()), v.Button("Try again", s.Resume)))
	case s.Scene != nil:
		content, foot = v.lanes(s.Scene, drawn), v.footer()
	case !s.Busy():
		content = kit.Div("stack", kit.Notice("", "Stopped before it got there.", v.Button("Go to the first request", func() { s.GoToRequest(1) })))
	}
	return kit.Div("watch-stage", v.status(), content, foot).Aria("busy", s.Busy() && !s.Playing && s.Slow == nil)
}

// status floats over the lanes, so that they do not move when it comes and goes.
func (v *View) status() app.UI {
	s, content := v.session(), kit.Nothing()
	if s.Slow != nil {
		words := "Serving the requests on the way…"
		if s.Slow.Preparing || s.Slow.Share == 0 {
			words = "Preparing… " + wording.Percent(s.Slow.Share, 3)
		}
		content = kit.Notice("", words, app.Progress().Aria("label", "Progress").Value(fmt.Sprintf("%.3f", s.Slow.Share)), v.Button("Stop", s.Stop))
	} else if s.Note != "" {
		content = kit.Notice(notice.Warn, s.Note, v.IconButton("×", "Dismiss", func() { s.Note = "" }))
	}
	return kit.Div("watch-status", content).Role("status")
}
