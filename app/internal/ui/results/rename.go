package results

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/runs"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/ui/kit"
	"eonlab/internal/wording"
)

func (v *View) askName(header store.Header) {
	v.askNameOf("run", header.Title, func(name string) { v.library.Rename(header.ID, name) })
}

func (v *View) askNameOf(kind, name string, rename func(string)) {
	const id = "run-name"
	save := func() {
		if runs.CheckTitle(name) == nil {
			rename(name)
			v.CloseDialog()
		}
	}
	v.OpenDialog("Rename "+kind, func() []app.UI {
		input := v.TextInput(id, name, func(text string) { name = text }).OnKeyPress(v.On(func(event app.Event) {
			if event.Get("key").String() == "Enter" {
				save()
			}
		}))
		problem := kit.Nothing()
		if err := runs.CheckTitle(name); err != nil {
			input.Aria("invalid", true).Aria("describedby", id+"-problem")
			problem = app.P().ID(id + "-problem").Class("problem").Role("alert").Text(wording.Sentence(err.Error()))
		}
		return []app.UI{
			kit.Labelled(id, "Name", input, problem),
			kit.Div("row", v.Button("Save", save).Class("primary"), v.Button("Cancel", v.CloseDialog)),
		}
	})
	v.Dialog.Opened = func() {
		input := app.Window().GetElementByID(id)
		input.Set("value", name)
		input.Call("focus")
		input.Call("select")
	}
}
