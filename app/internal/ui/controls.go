package ui

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"
)

// nothing holds the place of a part that is absent, so that its siblings keep their elements.
func nothing() app.UI { return app.Text("") }

func when(shown bool, part app.UI) app.UI {
	if shown {
		return part
	}
	return nothing()
}

func div(class string, parts ...app.UI) app.HTMLDiv { return app.Div().Class(class).Body(parts...) }

func hint(text string) app.UI { return when(text != "", app.P().Class("hint").Text(text)) }

// scrolling lets a wide table scroll by itself, by keyboard too.
func scrolling(label string, table app.UI) app.UI {
	return div("scroll", table).Role("region").Aria("label", label).TabIndex(0)
}

func (p *page) button(label string, press func()) app.HTMLButton {
	return app.Button().Type("button").Class("button").Text(label).OnClick(p.on(func(app.Event) { press() }))
}

// iconButton shows a symbol, and is named by label.
func (p *page) iconButton(symbol, label string, press func()) app.HTMLButton {
	return p.button(symbol, press).Class("icon").Aria("label", label).Title(label)
}

func (p *page) uploadButton(label string, read func(name string, content []byte)) app.UI {
	input := app.Input().Type("file").Class("unseen").OnChange(p.on(func(event app.Event) {
		picker := event.Get("target")
		if files := picker.Get("files"); files.Length() > 0 {
			p.readFile(files.Index(0), read)
		}
		picker.Set("value", "") // so that the same file can be picked again
	}))
	return app.Label().Class("button").Body(app.Text(label), input)
}

func (p *page) textInput(id, text string, typed func(text string)) app.HTMLInput {
	hold(p, id, "value", text)
	return app.Input().ID(id).Type("text").Attr("autocomplete", "off").Spellcheck(false).
		OnInput(p.on(func(event app.Event) { typed(event.Get("target").Get("value").String()) }))
}

type option struct{ value, text string }

func (p *page) dropDown(id, chosen string, options []option, choose func(value string)) app.HTMLSelect {
	hold(p, id, "value", chosen)
	var items []app.UI
	for _, o := range options {
		items = append(items, app.Option().Value(o.value).Text(o.text))
	}
	return app.Select().ID(id).Body(items...).
		OnChange(p.on(func(event app.Event) { choose(event.Get("target").Get("value").String()) }))
}

func (p *page) checkBox(id, label string, checked bool, set func(bool)) app.UI {
	hold(p, id, "checked", checked)
	box := app.Input().ID(id).Type("checkbox").
		OnChange(p.on(func(event app.Event) { set(event.Get("target").Get("checked").Bool()) }))
	return app.Label().Class("check").Body(box, app.Span().Text(label))
}

// labelled puts a label above the control with this id, and notes below it.
func labelled(id, label string, control app.UI, notes ...app.UI) app.HTMLDiv {
	return div("field", append([]app.UI{app.Label().For(id).Text(label), control}, notes...)...)
}

// fold is a part of the page that opens and closes.
type fold struct {
	id, title string
	icon      string // markup that stands before the title
	summary   string // shown while it is closed
	open      bool   // at first
	minor     bool   // within another fold
	faulty    bool   // it holds a wrong value, so it opens unless the user has closed it
}

func (p *page) fold(f fold, content func() []app.UI) app.HTMLSection {
	open, chosen := p.folds[f.id]
	if !chosen {
		open = f.open || f.faulty
		if f.faulty {
			p.folds[f.id] = true // or it would close under the caret when the value is mended
		}
	}
	summary, body := app.Span().Class("fold-summary"), nothing()
	switch {
	case open:
		body = div("stack", content()...)
	case f.faulty:
		summary.Class("problem").Text("needs mending")
	default:
		summary.Text(f.summary)
	}
	toggle := app.Button().Type("button").ID("fold-"+f.id).Aria("expanded", open).
		Body(app.Span().Class("fold-title").Body(when(f.icon != "", app.Raw(f.icon)), app.Text(f.title)), app.Text(" "), summary).
		OnClick(p.on(func(app.Event) { p.folds[f.id] = !open }))
	var heading app.UI = app.H2().Body(toggle)
	if f.minor {
		heading = app.H3().Body(toggle)
	}
	return app.Section().Class("fold").Body(heading, body)
}
