// Package glossary spells out the words and abbreviations of the field.
package glossary

import (
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/ui/kit"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// algorithmParts are the choices that make up an algorithm's name.
var algorithmParts = []struct {
	title   string
	options []scenario.Option
	chosen  func(scenario.Algorithm) string
}{
	{"Routing", scenario.Routings(), func(a scenario.Algorithm) string { return a.Routing }},
	{"Link cost", scenario.Costs(), func(a scenario.Algorithm) string { return a.Cost }},
	{"Spectrum assignment", scenario.Assignments(), func(a scenario.Algorithm) string { return a.Assignment }},
}

var networkWords = []scenario.Option{
	{Short: "Slot", About: "the unit of spectrum, often 12.5 GHz wide"},
	{Short: "Block", About: "adjacent slots"},
	{Short: "Lightpath", About: "a path, and the block that it holds on each of its fibres"},
	{Short: "Line rate", About: "a request’s speed in Gb/s"},
	{Short: "Format", About: "one way to carry a line rate: a width in GHz, and a reach"},
	{Short: "Reach", About: "how far a signal can go before it must be regenerated"},
	{Short: "Regenerator", About: "a node that renews the signals that pass through it"},
	{Short: "Unit", About: "what regenerates one connection. A regenerator may have only so many"},
	{Short: "Conversion", About: "a change of block or format at a regenerator"},
	{Short: "Stretch", About: "the part of a path between two regenerators or ends"},
	{Short: "Feasible", About: "within reach, and with a block that is free on the whole path"},
	{Short: "Sliver", About: "free slots that are too few, side by side, for any request"},
}

var signalWords = []scenario.Option{
	{Short: "Span", About: "the fibre between two amplifiers. Each amplifier adds noise"},
	{Short: "Launch power", About: "a signal’s power as it enters a span, in dBm: decibels above 1 mW"},
	{Short: "Interference", About: "noise that the signals cause in the fibre. It grows with the cube of their power"},
	{Short: "SNR", Name: "signal-to-noise ratio", About: "each format needs a certain SNR to be received"},
	{Short: "GSNR", Name: "generalised SNR", About: "it counts both amplifier noise and interference"},
}

var protectionWords = func() []scenario.Option {
	words := []scenario.Option{
		{Short: "Working path", About: "the one that carries a connection until it is cut"},
		{Short: "Backup", About: "a second path, with slots reserved, that shares no link with the working path"},
	}
	protection, _ := scenario.FindSetting("algorithms[].protection")
	for _, kind := range protection.Choices() {
		if kind.Key != scenario.NoProtection {
			words = append(words, scenario.Option{Short: kind.Short, About: kind.About})
		}
	}
	return append(words, scenario.Option{Short: "Bridge", About: "a link whose cut would split the network, so that no backup can avoid it"})
}()

var experimentWords = []scenario.Option{
	{Short: "Scenario", About: "all the settings of an experiment"},
	{Short: "Load", About: "in Erlang: how many lightpaths would be up, on average, if none were blocked. " +
		"Where requests never leave, it is their number"},
	{Short: "Replication", About: "one simulation, with random requests of its own. All algorithms meet the same ones"},
	{Short: "Warm-up", About: "the first requests, which fill the empty network and are not counted"},
	{Short: "Interval", About: "the bar through a point, and the range under a figure. Such a range holds the true mean 95 times in 100"},
	{Short: "Seed", About: "the number from which the random requests follow"},
}

// RunPreview stands where the results will be, and says what a run is about to compare.
func RunPreview(s *scenario.Scenario) app.UI {
	return kit.Div("card stack",
		app.P().Class("finding").Text("Requests arrive at random. Each needs a path, and the same adjacent slots of spectrum on every fibre of it. "+
			"A request that gets none is blocked. Which algorithm blocks least?"),
		Terms(s))
}

// Terms spells out the abbreviations in the names of a scenario's algorithms, and the words of its other subjects.
func Terms(s *scenario.Scenario) app.UI {
	var groups []app.UI
	for _, part := range algorithmParts {
		used := slices.DeleteFunc(slices.Clone(part.options), func(option scenario.Option) bool {
			return !slices.ContainsFunc(s.Algorithms, func(a scenario.Algorithm) bool { return part.chosen(a) == option.Key })
		})
		groups = append(groups, definitions(app.H2().Text(part.title), used))
	}
	if s.Signal != nil {
		groups = append(groups, definitions(app.H2().Text("Signal quality"), signalWords))
	}
	if slices.ContainsFunc(s.Algorithms, func(a scenario.Algorithm) bool { return a.HasBackup() || a.Protection == scenario.Restoration }) {
		groups = append(groups, definitions(app.H2().Text("Protection"), protectionWords))
	}
	return kit.Div("terms", groups...)
}

// Whole is the glossary of Help.
func Whole() app.UI {
	var measures []scenario.Option
	for _, measure := range experiment.Measures() {
		measures = append(measures, scenario.Option{Short: measure.Short, Name: measure.Name, About: measure.About})
	}
	var algorithms []app.UI
	for _, part := range algorithmParts {
		algorithms = append(algorithms, definitions(app.H3().Text(part.title), part.options))
	}
	return app.Section().Class("card stack glossary").Body(
		app.H2().Text("Glossary"),
		kit.Div("terms",
			definitions(app.H3().Text("Networks"), networkWords),
			definitions(app.H3().Text("Experiments"), experimentWords),
			definitions(app.H3().Text("Signal quality"), signalWords),
			definitions(app.H3().Text("Protection"), protectionWords),
			definitions(app.H3().Text("Measures"), measures)),
		app.P().Text("An algorithm is named by its three parts: SFPS(LBR)+AS routes by SFPS, prices links by LBR and assigns slots by AS."),
		kit.Div("terms", algorithms...))
}

func definitions(heading app.UI, entries []scenario.Option) app.UI {
	var items []app.UI
	for _, entry := range entries {
		meaning := app.Dd().Text(wording.Sentence(entry.About))
		if entry.Name != "" {
			meaning = app.Dd().Body(app.Text(wording.Sentence(entry.Name)+" "), app.Span().Class("hint").Text(wording.Sentence(entry.About)))
		}
		items = append(items, app.Dt().Text(entry.Short), meaning)
	}
	return kit.When(len(items) > 0, kit.Div("field", heading, app.Dl().Class("variables").Body(items...)))
}
