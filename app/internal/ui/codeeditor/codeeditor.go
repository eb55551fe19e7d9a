// Package codeeditor is where a script is written and tried. web/codeeditor.js colours and indents its text.
package codeeditor

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/field"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/trial"
	"eonlab/app/internal/state/watch"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/inputs"
	"eonlab/app/internal/ui/kit"
	"eonlab/internal/scripting"
	"eonlab/internal/wording"
)

// editor draws the script of one of the draft's algorithms.
type editor struct {
	inputs.Inputs
	algorithm  int
	path, text string
	tried      *trial.Trial // nil if it has not been tried
}

// Render draws the script of the draft's algorithm at that position, with its reference.
func Render(in inputs.Inputs, algorithm int) app.UI {
	e := editor{
		Inputs: in, algorithm: algorithm, path: field.Row("algorithms", algorithm) + ".script",
		text: in.Draft.Scenario.Algorithms[algorithm].Script, tried: in.Trier.Of(algorithm),
	}
	return kit.Div("script",
		kit.Div("script-work", e.toolbar(), e.outcome(), e.code(), e.Problem(e.path, ""),
			e.Hint("Tab indents; Esc and then Tab moves on. Ctrl+Enter tries it.", "algorithms.script")),
		e.reference())
}

func (e editor) try() {
	if problems := e.Draft.Problems(); len(problems) > 0 {
		text := "A setting needs mending first. " + wording.Sentence(problems[0].Cause)
		e.Notices.Notify(notice.Notice{Topic: "script", Tone: notice.Warn, Passing: true, Text: text})
		return
	}
	e.Trier.Start(e.Draft.Scenario, e.algorithm)
}

// replace puts another text in the editor, and offers the old one back.
func (e editor) replace(text, with string) {
	e.Trier.Forget()
	e.Draft.Choose(e.path, text)
	for _, example := range scripting.Examples() {
		if e.text == example.Text {
			return
		}
	}
	e.Notices.Notify(notice.Notice{
		Topic: "script", Passing: true, Text: with + " has replaced your script. Undo brings it back.",
	})
}

func (e editor) toolbar() app.UI {
	try := e.Button("Try it", e.try).Class("primary")
	if e.tried != nil && e.tried.Running() {
		try = e.Button("Stop trying", e.Trier.Forget)
	}
	options := []kit.Option{{Text: "Start from an example…"}}
	for _, example := range scripting.Examples() {
		options = append(options, kit.Option{Value: example.Key, Text: example.Name})
	}
	examples := e.DropDown("script-example", "", options, func(key string) {
		if key != "" {
			e.replace(scripting.ExampleText(key), "The example")
		}
	})
	upload := e.UploadButton("Open a script", func(name string, content []byte) {
		text, err := scripting.FromFile(content)
		if err != nil {
			e.Notices.Notify(notice.Notice{Topic: "script", Tone: notice.Bad, Text: fmt.Sprintf("%s: %v.", name, err)})
			return
		}
		e.replace(text, name)
	})
	save := e.Button("Save the script", func() {
		browser.Download("script-"+scripting.Version(e.text)+".py", "text/plain", []byte(e.text))
	})
	return kit.Div("row script-tools", try.ID("script-try"), examples.Aria("label", "Example"), upload, save)
}

// failure is the mistake that the trial met, if the script is still as it was then.
func (e editor) failure() (failure scripting.Failure, current bool) {
	if e.tried == nil {
		return failure, false
	}
	failure, found := e.tried.Failure()
	return failure, found && e.tried.Script == e.text
}

func (e editor) code() app.UI {
	// An ordinary field drops blank lines at the top, which would put every error on the wrong line.
	untrimmed := field.Field{Path: e.path, Set: func(text string) error { return e.Draft.Scenario.Set(e.path, text) }}
	area := e.TextArea(e.path, e.text, func(text string) { e.Draft.Type(untrimmed, text) }).
		Aria("label", "Script").Attr("wrap", "off").Attr("autocapitalize", "off").Attr("autocomplete", "off").
		Attr("autocorrect", "off").Spellcheck(false).
		OnKeyDown(e.On(func(event app.Event) {
			if event.Get("key").String() == "Enter" && (event.Get("ctrlKey").Bool() || event.Get("metaKey").Bool()) {
				event.PreventDefault()
				e.try()
			}
		}))
	mark := kit.Nothing()
	if failure, current := e.failure(); current && failure.Line > 0 {
		mark = kit.Div("code-mark").Style("--line", strconv.Itoa(failure.Line))
	}
	e.AfterDraw(func() { app.Window().Get("eonlab").Call("showCode", e.path) })
	return kit.Div("code-editor", kit.Div("code-sheet",
		app.Pre().Class("code-numbers").Aria("hidden", true),
		kit.Div("code-text", mark, app.Pre().Class("code-colours").Aria("hidden", true), area)))
}

// outcome keeps its place whatever it holds, so that the code does not move under the caret.
func (e editor) outcome() app.UI {
	t, content := e.tried, kit.Hint("Try it serves a few hundred requests at once, beside first fit.")
	switch {
	case t == nil:
	case t.Running():
		content = kit.Div("row",
			app.Progress().Aria("label", "Progress of the try").Value(fmt.Sprintf("%.2f", t.Share)),
			kit.Div("grow", kit.Hint(t.Doing())))
	case t.Err != nil:
		content = e.problem()
	default:
		content = e.figures()
	}
	return kit.Div("script-outcome", content).Role("status")
}

func (e editor) watchLink(text string, request int) app.UI {
	return app.A().Class("button").Text(text).Href(watch.RequestRoute(e.Draft.Scenario, e.tried.Job,
		request).Fragment())
}

func (e editor) problem() app.UI {
	failure, current := e.failure()
	if !e.tried.IsOf(e.Draft.Scenario) {
		return kit.Notice("", "Before your last change: "+e.tried.Problem())
	}
	return kit.Notice(notice.Bad, e.tried.Problem(),
		kit.When(current && failure.Line > 0, e.Button("Go to the line", func() { e.goToLine(failure.Line) })),
		kit.When(current && failure.Request > 0, e.watchLink("Show it in Watch", failure.Request)))
}

func (e editor) goToLine(line int) {
	lines := strings.SplitAfter(e.text, "\n")
	before := strings.Join(lines[:min(line, len(lines))], "")
	app.Window().Get("eonlab").Call("showCodeLine", e.path, strings.TrimSuffix(before, "\n"))
}

func (e editor) figures() app.UI {
	t := e.tried
	if !t.IsOf(e.Draft.Scenario) {
		return kit.Hint(fmt.Sprintf("Before your last change, it blocked %s, and first fit %s.",
			trial.Blocking(t.Own), trial.Blocking(t.FirstFit)))
	}
	figure := func(name, value string) app.UI {
		return app.Div().Body(app.Dt().Class("hint").Text(name), app.Dd().Text(value))
	}
	return kit.Div("row script-figures",
		app.Dl().Body(figure("Yours blocks", trial.Blocking(t.Own)),
			figure("First fit, 5 paths", trial.Blocking(t.FirstFit))),
		kit.Div("grow", kit.Hint(t.Remark())), e.watchLink("Watch it", t.FirstCounted()))
}
