package inputs

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/ui/kit"
)

// Hint is a hint on the setting or group at a path, which ends in a link to its section of the manual.
func (in Inputs) Hint(text, path string) app.UI {
	address := in.Course.SectionOf(path)
	if text == "" || address == "" || address == in.Linked {
		return kit.Hint(text)
	}
	return app.P().Class("hint").Body(app.Text(text+" "), kit.ManualLink(address, "Manual"))
}
