package codeeditor

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
	"eonlab/internal/scripting"
)

func (e editor) reference() app.UI {
	parts := []app.UI{
		app.H3().Text("Reference"),
		kit.Hint("For each request, allocate(request, net) returns a block, or None to block it."),
	}
	for _, topic := range scripting.Reference() {
		fold := kit.Fold{ID: "script-" + topic.Name, Title: topic.Name, Minor: true, Open: true}
		parts = append(parts, e.Fold(fold, func() []app.UI { return []app.UI{entries(topic)} }))
	}
	return app.Aside().Class("script-reference").Aria("label", "Reference").TabIndex(0).Body(parts...)
}

func entries(topic scripting.Topic) app.UI {
	listed := topic.Entries
	if topic.Name == "block" {
		for _, variable := range scenario.BlockVariables() {
			listed = append(listed, scripting.Entry{Code: "block." + variable.Key, About: variable.About})
		}
	}
	var items []app.UI
	for _, entry := range listed {
		items = append(items, app.Dt().Class("code").Text(entry.Code), app.Dd().Class("hint").Text(entry.About))
	}
	return app.Dl().Body(items...)
}
