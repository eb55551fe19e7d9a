package settings

import (
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/field"
	"eonlab/app/internal/present/place"
	"eonlab/app/internal/state/route"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/codeeditor"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
)

func (f *Form) choiceField(value scenario.Value) app.UI {
	first := scenario.Option{Name: "The first path that has room",
		About: "A formula can compare all the paths instead, and take the least loaded, for example."}
	return f.ruleField(rule{
		Value: value, named: []scenario.Option{first}, section: value.Field,
		variables: scenario.BlockVariables(), examples: scenario.ChoiceExamples(),
	})
}

// scriptOffer leads to the scripts, which are otherwise only the last entry of a list.
func (f *Form) scriptOffer(i int) app.UI {
	path := field.Row(place.Algorithms, i)
	write := f.Button("Make it a script", func() {
		f.Draft.Choose(path+".routing", "script")
		f.AfterDraw(func() { browser.Focus("script-try") })
	})
	return kit.Div("row", write, kit.Div("grow", kit.Hint("Choose the path and the block in a few lines of Python.")))
}

// scriptEditor gives the code the room, and puts the algorithm's other settings below it.
func (f *Form) scriptEditor(i int, others []app.UI) []app.UI {
	return []app.UI{
		section(codeeditor.Render(f.Inputs, i)),
		section(kit.Div("script-settings", others...), f.unshownProblem(field.Row(place.Algorithms, i))),
	}
}

// Follow opens the script that a route's arguments name, or else closes the editor.
func (f *Form) Follow(args []string) {
	f.Close()
	if len(args) != 1 {
		return
	}
	digits, named := strings.CutPrefix(args[0], route.ScriptMark)
	number, err := strconv.Atoi(digits)
	if named && err == nil && number >= 1 && number <= len(f.Draft.Scenario.Algorithms) {
		f.Reveal(field.Row(place.Algorithms, number-1) + ".script")
		browser.ReplaceAddress(route.Route{View: "experiment"}) // or a reload would open it again
	}
}
