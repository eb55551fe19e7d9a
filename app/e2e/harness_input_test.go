package e2e

import (
	"fmt"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// Controls and fields are found by their accessible name or visible text: the first whose name
// is the one given, or else the first whose name starts with it. "css:SELECTOR" finds any element.

// Click clicks a button, link, tab, summary or check box with the mouse, once it is enabled and nothing covers it.
func (tab *Tab) Click(name string) {
	tab.t.Helper()
	x, y := tab.locate(name)
	tab.do("click "+name, chromedp.MouseClickXY(x, y))
}

// Hover moves the mouse to the middle of a control.
func (tab *Tab) Hover(name string) {
	tab.t.Helper()
	x, y := tab.locate(name)
	tab.do("hover over "+name, chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, x, y))
}

func (tab *Tab) locate(name string) (x, y float64) {
	tab.t.Helper()
	tab.wait("a control named "+quote(name)+" that can be clicked",
		"globalThis.e2ePoint = await e2e.clickPoint(e2e.control("+quote(name)+"))")
	point := eval[[2]float64](tab, "e2ePoint")
	return point[0], point[1]
}

// WaitControl waits until a control is shown and enabled.
func (tab *Tab) WaitControl(name string) {
	tab.t.Helper()
	tab.wait("a control named "+quote(name), "e2e.control("+quote(name)+")")
}

// field waits for a field and returns the JavaScript expression for it.
func (tab *Tab) field(label string) string {
	tab.t.Helper()
	expression := "e2e.field(" + quote(label) + ")"
	tab.wait("a field labelled "+quote(label), expression)
	return expression
}

// Fill types text over a field's content and leaves the field, so both input and change fire.
func (tab *Tab) Fill(label, text string) {
	tab.t.Helper()
	tab.Exec("const field = " + tab.field(label) + "; field.focus(); field.select();")
	if text == "" {
		tab.Press(kb.Delete)
	} else {
		call(tab, input.InsertText, input.InsertTextParams{Text: text})
	}
	tab.Exec("document.activeElement.blur(); await e2e.frames();")
}

// Value returns what a field holds.
func (tab *Tab) Value(label string) string {
	tab.t.Helper()
	return eval[string](tab, tab.field(label)+".value")
}

// Select chooses an option of a drop-down list by its value, its text or the start of its text.
func (tab *Tab) Select(label, option string) {
	tab.t.Helper()
	tab.wait("the option "+quote(option), fmt.Sprintf("e2e.choose(%s, %s)", tab.field(label), quote(option)))
}

// Press sends keys to whatever has the focus. Package kb names the special ones.
func (tab *Tab) Press(keys string, modifiers ...chromedp.Modifier) {
	tab.t.Helper()
	tab.do("press "+quote(keys), chromedp.KeyEvent(keys, chromedp.KeyModifiers(modifiers...)))
}

// Clipboard waits until the clipboard holds text and returns it.
func (tab *Tab) Clipboard() string {
	tab.t.Helper()
	tab.wait("text on the clipboard", "navigator.clipboard.readText()")
	return eval[string](tab, "navigator.clipboard.readText()")
}
