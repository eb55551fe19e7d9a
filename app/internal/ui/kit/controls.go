package kit

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"
)

// Button calls press when it is pressed. A double click presses it once, and does not press one that has taken its
// place.
func (k *Kit) Button(label string, press func()) app.HTMLButton {
	return plainButton(label).OnClick(k.On(func(event app.Event) {
		if event.Get("detail").Int() < 2 {
			press()
		}
	}))
}

// RepeatButton is a Button that takes a step, so that every click of a quick series counts.
func (k *Kit) RepeatButton(label string, press func()) app.HTMLButton {
	return plainButton(label).OnClick(k.On(func(app.Event) { press() }))
}

func plainButton(label string) app.HTMLButton {
	return app.Button().Type("button").Class("button").Text(label)
}

// IconButton shows a symbol, and is named by label. It repeats, unless it adds or removes something.
func (k *Kit) IconButton(symbol, label string, press func()) app.HTMLButton {
	button := k.RepeatButton
	if symbol == "×" || symbol == "+" {
		button = k.Button
	}
	return button(symbol, press).Class("icon").Aria("label", label).Title(label)
}

// UploadButton picks a file, and hands read its content.
func (k *Kit) UploadButton(label string, read func(name string, content []byte)) app.UI {
	input := app.Input().Type("file").Class("unseen").OnChange(k.On(func(event app.Event) {
		picker := event.Get("target")
		if files := picker.Get("files"); files.Length() > 0 {
			k.ReadFile(files.Index(0), read)
		}
		picker.Set("value", "") // so that the same file can be picked again
	}))
	return app.Label().Class("button").Body(app.Text(label), input)
}

// TextInput shows text, and calls typed at each keystroke.
func (k *Kit) TextInput(id, text string, typed func(text string)) app.HTMLInput {
	k.holdText(id, text)
	return app.Input().ID(id).Type("text").Attr("autocomplete", "off").Spellcheck(false).
		OnInput(k.onTyping(typed))
}

// TextArea is a TextInput for several lines.
func (k *Kit) TextArea(id, text string, typed func(text string)) app.HTMLTextarea {
	k.holdText(id, text)
	return app.Textarea().ID(id).Rows(6).OnInput(k.onTyping(typed))
}

// knownText is the property in which a text field keeps the last of its texts that the page knows of.
const knownText = "eonlabKnownText"

func (k *Kit) onTyping(typed func(text string)) (app.EventHandler, int) {
	return k.On(func(event app.Event) {
		field := event.Get("target")
		text := field.Get("value").String()
		field.Set(knownText, text)
		typed(text)
	})
}

// holdText is Hold for a text field. Events wait in a queue, so a drawing can come between a key and its handler. It
// must not then put back the text from before that key.
func (k *Kit) holdText(id, text string) {
	k.AfterDraw(func() {
		field := app.Window().GetElementByID(id)
		if !field.Truthy() {
			return
		}
		wanted := app.ValueOf(text)
		if !field.Get("value").Equal(wanted) {
			hasFocus := app.Window().Get("document").Get("activeElement").Equal(field)
			if hasFocus && field.Get(knownText).Equal(wanted) {
				return
			}
			field.Set("value", text)
		}
		field.Set(knownText, text)
	})
}

// Option is an entry of a DropDown.
type Option struct{ Value, Text string }

// DropDown is a list to choose one entry from.
func (k *Kit) DropDown(id, chosen string, options []Option, choose func(value string)) app.HTMLSelect {
	Hold(k, id, "value", chosen)
	var items []app.UI
	for _, o := range options {
		items = append(items, app.Option().Value(o.Value).Text(o.Text))
	}
	return app.Select().ID(id).Body(items...).
		OnChange(k.On(func(event app.Event) { choose(event.Get("target").Get("value").String()) }))
}

// CheckBox is a box with its label.
func (k *Kit) CheckBox(id, label string, checked bool, set func(bool)) app.UI {
	Hold(k, id, "checked", checked)
	box := app.Input().ID(id).Type("checkbox").
		OnChange(k.On(func(event app.Event) { set(event.Get("target").Get("checked").Bool()) }))
	return app.Label().Class("check").Body(box, app.Span().Text(label))
}

// OnEnter makes a key handler for a field that one button acts on.
func (k *Kit) OnEnter(do func()) (app.EventHandler, int) {
	return k.On(func(event app.Event) {
		if event.Get("key").String() == "Enter" {
			event.PreventDefault() // or it would also press the button that gets the focus
			do()
		}
	})
}
