// Package browser wraps the calls to the browser that go-app lacks: focus, files, the clipboard, timers and the address.
package browser

import (
	"errors"
	"fmt"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"
)

// Callback wraps a function for JavaScript to call. Release it when it is no longer needed.
func Callback(do func()) app.Func {
	return app.FuncOf(func(app.Value, []app.Value) any {
		do()
		return nil
	})
}

// Try runs do, and returns an error if the browser lacks or refuses something that it calls. Package syscall/js panics
// then, which would end the page. A panic with any other cause is our own fault, and goes on.
func Try(do func()) (err error) {
	defer func() {
		thrown := recover()
		if thrown == nil {
			return
		}
		text := fmt.Sprint(thrown)
		if !strings.HasPrefix(text, "JavaScript error: ") && !strings.HasPrefix(text, "syscall/js: ") {
			panic(thrown)
		}
		err = errors.New(text)
	}()
	do()
	return nil
}

// await calls done with a promise's value, or with false if it is rejected.
func await(promise app.Value, done func(value app.Value, ok bool)) {
	var fulfilled, rejected app.Func
	settle := func(ok bool) app.Func {
		return app.FuncOf(func(_ app.Value, args []app.Value) any {
			fulfilled.Release()
			rejected.Release()
			done(args[0], ok)
			return nil
		})
	}
	fulfilled, rejected = settle(true), settle(false)
	promise.Call("then", fulfilled, rejected)
}

// Focus moves the focus to an element, if there is one with this id.
func Focus(id string) {
	if element := app.Window().GetElementByID(id); element.Truthy() && !element.Call("matches", ":focus").Bool() {
		element.Call("focus")
	}
}

// ScrollTo brings an element into view, if it is not.
func ScrollTo(id string) {
	if element := app.Window().GetElementByID(id); element.Truthy() {
		element.Call("scrollIntoView", map[string]any{"block": "nearest"})
	}
}

// CopyText puts text on the clipboard, if the browser allows that.
func CopyText(text string, done func(copied bool)) {
	clipboard := app.Window().Get("navigator").Get("clipboard")
	if !clipboard.Truthy() {
		done(false)
		return
	}
	await(clipboard.Call("writeText", text), func(_ app.Value, ok bool) { done(ok) })
}

// Listen handles an event wherever in the document it happens, for the life of the page.
//
// Any call into Go may run a drawing that is due. If that replaces the target of a pointerover, the pointerdown of the
// same tap is lost, so do not listen to pointerover.
func Listen(event string, handle func(app.Event)) {
	app.Window().Get("document").Call("addEventListener", event, app.FuncOf(func(_ app.Value, args []app.Value) any {
		handle(app.Event{Value: args[0]})
		return nil
	}))
}

// IsTyping reports whether an event is meant for a field of text.
func IsTyping(event app.Event) bool {
	target := event.Get("target")
	return target.Get("matches").Truthy() && target.Call("matches", "textarea, input[type=text]").Bool()
}
