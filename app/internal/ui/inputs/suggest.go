package inputs

import (
	"fmt"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// SuggestControl is one button throughout, so that it keeps the focus.
func (in Inputs) SuggestControl(start func()) app.UI {
	search := in.Work.Loads.Search
	if search == nil {
		return kit.Div(
			"row suggest",
			in.Button("Suggest loads", start).Title("Find the loads at which blocking goes from about 0.01% to 10%"),
		)
	}
	return kit.Div(
		"row suggest",
		in.Button("Stop searching", in.Work.Loads.Stop),
		app.Progress().Aria(
			"label",
			"Progress of the search for loads",
		).Value(
			fmt.Sprintf("%.2f", search.Progress),
		),
		kit.Hint(wording.Percent(search.Progress, 3)),
	)
}

// UnreachableOptions are the things that can become of a request that is out of reach.
var UnreachableOptions = func() []kit.Option {
	setting, _ := scenario.FindSetting("traffic.unreachable")
	return Options(setting.Choices())
}()
