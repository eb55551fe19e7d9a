package watch

import (
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/route"
	"eonlab/app/internal/state/watch"
	"eonlab/app/internal/ui/kit"
)

// scriptSays is what a lane's script printed for its request, and the way back to the script.
func scriptSays(scene *watch.Scene, lane *watch.Lane) app.UI {
	if scene.Scenario.Algorithms[lane.Algorithm].Script == "" {
		return kit.Nothing()
	}
	title := "The script printed nothing here."
	if len(lane.Printed) > 0 {
		title = "The script printed:"
	}
	edit := app.A().Href(route.Script(lane.Algorithm).Fragment()).Text("Edit the script")
	return kit.Div("script-said", app.P().Class("hint").Body(app.Text(title+" "), edit), printed(lane.Printed))
}

// printed shows what a script printed for one request.
func printed(lines []string) app.UI {
	if len(lines) == 0 {
		return kit.Nothing()
	}
	return app.Pre().Class("script-lines").Role("region").Aria("label", "What the script printed").TabIndex(0).
		Body(app.Text(strings.Join(lines, "\n")))
}

// scriptFault stands above the network as it was before the request at which a script failed.
func scriptFault(scene *watch.Scene) app.UI {
	if scene == nil || scene.Fault == nil {
		return kit.Nothing()
	}
	fault := scene.Fault
	mend := app.A().Class("button").Href(route.Script(fault.Algorithm).Fragment()).Text("Mend the script")
	return kit.Div("script-fault", kit.Notice(notice.Bad, fault.Headline, mend),
		kit.When(fault.Code != "", app.Pre().Class("script-lines").Text(fault.Code)),
		kit.When(len(fault.Printed) > 0, kit.Hint("Until then, it printed:")), printed(fault.Printed),
		kit.Hint("Below is the step before that request.")).Role("alert")
}
