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
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/app/internal/ui/share"
	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// Env is what the view needs from the page.
type Env struct {
	Draft      *draft.Draft
	Drawings   drawing.Maker
	Spawn      pool.Spawn
	Notes      store.Notes
	LinkOpened func() bool // the address had a scenario, which is now the draft
	// ReadTrace gives play a file's trace, once any doubt about how to read it is settled.
	ReadTrace func(name string, content []byte, play func(trace []byte))
}

// View plays the draft, or a lesson, one request at a time.
type View struct {
	*kit.Kit
	env Env

	own       *watch.Session     // the draft's; nil while the draft has problems
	latest    *watch.Session     // the last that own was, which holds what was done by hand
	ownSource *scenario.Scenario // the draft's scenario when own was last checked against it
	variant   int                // the value of the draft's sweep that own plays
	swept     *drawing.Drawing   // of that value; nil without a sweep
	lesson    *watchedLesson     // shown in place of own, unless nil

	hand         handForm
	more         bool // every control is shown
	hasPlayed    bool
	goTo         string
	goToProblem  string
	lettersOff   bool
	keys         app.Func
	address      string // the fragment that was last followed or written
	addressTimer clock.Timer
	maps         [2]kit.Memo[watchMapKey, plottedMap]
}

type watchedLesson struct {
	*watch.Session
	index, page int
	showsAll    bool // on a narrow screen, and not only the figures that the page speaks of
	drawing     *drawing.Drawing
}

const watchTopic, handTopic = "watch", "watch-hand"

// New returns the view, which starts workers of its own.
func New(k *kit.Kit, env Env) *View {
	v := &View{Kit: k, env: env}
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
	return watch.Platform{Spawn: v.env.Spawn, Clock: browser.Clock{}, Changed: v.Redraw}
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
		v.Notices.Notify(notice.Notice{
			Topic: watchTopic, Tone: notice.Warn, Text: "There is no lesson at this address.",
			Action: "Show the lessons", Act: v.listLessons,
		})
		args = nil
	}
	args, err := v.takeValue(args)
	isNew := v.followDraft(false)
	switch {
	case v.own == nil:
		return
	case len(args) > 0 && !slices.Equal(args, v.own.Place()):
		err = v.own.GoToPlace(args)
	case len(args) == 0 && v.env.LinkOpened():
		v.own.StartAfresh()
	}
	if isNew && (len(args) == 0 || err != nil) {
		v.tellOfKeptWork()
	}
	v.tellOfWorkSetAside()
	if err != nil {
		text := fmt.Sprintf("The request that this link points at cannot be shown: %v.", err)
		v.Notices.Notify(notice.Notice{Topic: watchTopic, Tone: notice.Bad, Text: text})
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
	v.Notices.Dismiss(handTopic)
}

// followDraft starts a new session if the draft is no longer what is being played, and reports whether it did.
func (v *View) followDraft(keepPlace bool) bool {
	d := v.env.Draft
	v.ownSource = d.Scenario
	valid := len(d.Problems()) == 0
	plain := d.Scenario
	v.swept = nil
	if valid && plain.Sweep != nil {
		v.variant = min(v.variant, plain.Variants()-1)
		plain, _ = plain.Variant(v.variant) // it has no problems
		v.swept = v.env.Drawings.Draw(plain, nil)
	}
	if v.own != nil && valid && v.own.Plays(plain) {
		return false
	}
	if v.own != nil {
		v.own.Close()
	}
	v.own = nil
	if !valid {
		return false
	}
	v.own = watch.New(v.platform(), plain)
	if v.latest == nil {
		v.own.Restore(v.env.Notes)
	} else {
		v.own.TakeOver(v.latest, keepPlace)
	}
	v.latest = v.own
	v.hand.fit(v.own.Setting)
	return true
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
			Text: fmt.Sprintf("An uploaded trace cannot travel in a link. Send %s itself, with a link to the "+
				"settings and the number of the request.", v.own.TraceName()),
			Action: "Copy a link to the settings",
			Act:    func() { share.Scenario(v.Kit, route.Route{View: "watch"}, v.env.Draft.Scenario) },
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
		return kit.Div("watch"+v.lessonClasses(), v.lessonHead(), v.lessonBar(), v.stage(v.lesson.drawing),
			v.showAllButton())
	}
	if v.ownSource != v.env.Draft.Scenario && v.followDraft(false) {
		v.own.Resume()
		v.AfterDraw(v.tellOfKeptWork)
	}
	heading := app.H1().Class("unseen").Text("Watch requests being routed")
	if v.own == nil {
		cause := "The settings need mending before they can be played. " +
			wording.Sentence(v.env.Draft.Problems()[0].Cause)
		return kit.Div("sheet stack", heading,
			kit.Notice(notice.Warn, cause, app.A().Class("button").Href("#experiment").Text("Go to the settings")),
			kit.Div("card stack", app.H2().Text("The lessons need no settings"), v.lessonList()))
	}
	v.keepAddress()
	bars := kit.Div("watch-bars", heading, v.choices(), v.transport(), v.moreBar(), v.handBar())
	return kit.Div("watch", bars, v.stage(cmp.Or(v.swept, v.env.Draft.Drawing)))
}

// stage is the lanes, or why there are none.
func (v *View) stage(drawn *drawing.Drawing) app.UI {
	s := v.session()
	content := kit.Div("watch-lanes", kit.Div("card", kit.Hint("Starting the simulator…")))
	foot := kit.Nothing()
	switch {
	case s.Failure != nil:
		text := "This cannot be played. "
		remedy := v.Button("Try again", s.Resume)
		if s.Choice.Source == protocol.Traced {
			text = "The trace " + s.TraceName() + " cannot be played. "
			remedy = v.Button("Play random requests", func() { s.Use(protocol.Drawn) })
		}
		content = kit.Div("stack", kit.Notice(notice.Bad, text+wording.Sentence(s.Failure.Error()), remedy))
	case s.Scene != nil:
		content = v.lanes(s.Scene, drawn)
		foot = v.footer()
	case !s.Busy():
		restart := v.Button("Go to the first request", func() { s.GoToRequest(1) })
		content = kit.Div("stack", kit.Notice("", "Stopped before it got there.", restart))
	}
	return kit.Div("watch-stage", scriptFault(s.Scene), content, foot).Aria("busy", s.Busy() && !s.Playing && s.Slow == nil)
}

// status has its place among the buttons that it answers, so that it covers nothing.
func (v *View) status() app.UI {
	s, content := v.session(), kit.Nothing()
	if s.Slow != nil {
		words := "Serving the requests on the way…"
		if s.Slow.Preparing || s.Slow.Share == 0 {
			words = "Preparing… " + wording.Percent(s.Slow.Share, 3)
		}
		progress := app.Progress().Aria("label", "Progress").Value(fmt.Sprintf("%.3f", s.Slow.Share))
		content = kit.Notice("", words, progress, v.Button("Stop", s.Stop).Class("quiet"))
	} else if s.Note != "" {
		content = kit.Notice(notice.Warn, s.Note, v.IconButton("×", "Dismiss", func() { s.Note = "" }))
	}
	return kit.Div("watch-status", content).Role("status")
}
