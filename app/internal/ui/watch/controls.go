package watch

import (
	"slices"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/watch"
	"eonlab/app/internal/ui/kit"
	"eonlab/app/internal/worker/protocol"
	"eonlab/internal/wording"
)

// pickOne is a labelled list whose values are positions in texts.
func (v *View) pickOne(id, label string, chosen int, texts []string, choose func(position int)) app.UI {
	options := make([]kit.Option, len(texts))
	for i, text := range texts {
		options[i] = kit.Option{Value: strconv.Itoa(i), Text: text}
	}
	list := v.DropDown(id, strconv.Itoa(chosen), options, func(value string) {
		if position, err := strconv.Atoi(value); err == nil && position < len(texts) {
			choose(position)
		}
	})
	return kit.Div("watch-field", app.Label().For(id).Text(label), list)
}

func (v *View) choices() app.UI {
	s := v.own
	first, second := s.Choice.Algorithms[0], -1
	if len(s.Choice.Algorithms) > 1 {
		second = s.Choice.Algorithms[1]
	}
	others := append([]string{"Nothing"}, s.Labels...)
	others[first+1] += " (shown already)"

	loads := s.Scenario.Traffic.Loads
	var sources []string
	for _, load := range loads {
		sources = append(sources, "Random, "+wording.Number(load, 6)+" Erlang")
	}
	if sources = append(sources, "Only those added by hand"); s.TraceName != "" {
		sources = append(sources, "The trace "+s.TraceName)
	}
	source, replication := len(loads), kit.Nothing()
	switch s.Choice.Source {
	case protocol.Drawn:
		source = slices.Index(loads, s.Choice.LoadErlang)
		numbers := make([]string, s.Scenario.Run.Replications)
		for i := range numbers {
			numbers[i] = strconv.Itoa(i + 1)
		}
		replication = v.pickOne("watch-replication", "Replication", s.Choice.Replication, numbers, func(i int) { s.Draw(s.Choice.LoadErlang, i) })
	case protocol.Traced:
		source++
	case protocol.HandOnly:
	}
	return kit.Div("row", v.valueChoice(),
		v.pickOne("watch-algorithm", "Algorithm", first, s.Labels, func(i int) {
			if i == second {
				second = first
			}
			s.Compare(i, second)
		}),
		v.pickOne("watch-beside", "Side by side with", second+1, others, func(i int) { s.Compare(first, i-1) }),
		v.pickOne("watch-source", "Requests", source, sources, func(i int) {
			switch {
			case i < len(loads):
				s.Draw(loads[i], s.Choice.Replication)
			case i == len(loads):
				s.Use(protocol.HandOnly)
				v.hand.open = true
			default:
				s.Use(protocol.Traced)
			}
		}),
		replication,
		kit.Div("row watch-right",
			v.Button("By hand", func() { v.hand.open = !v.hand.open }).Aria("expanded", v.hand.open),
			v.Button("Lessons", v.listLessons), v.Button("Keys", v.listKeys)))
}

// command is a button that keeps the focus while it has nothing to do.
func (v *View) command(label, key string, possible bool, press func()) app.HTMLButton {
	button := v.Button(label, func() {
		if possible {
			press()
		}
	}).Aria("disabled", !possible)
	if key != "" {
		button.Title("Key: " + key)
	}
	return button
}

func (v *View) transport() app.UI {
	s, scene := v.own, v.own.Scene
	goesOn, position, warmUp := scene == nil || scene.Step < scene.Steps, "", kit.Nothing()
	if scene != nil && scene.Requests() > 0 {
		position = "Request " + wording.Whole(scene.Served) + " of " + wording.Whole(scene.Requests())
	}
	if s.WarmingUp() {
		warmUp = app.Span().Class("badge").Text("warm-up").Title("The first " + wording.Whole(scene.WarmUp) + " requests fill the network, and an experiment does not count them.")
	}
	play := "Play"
	if s.Playing {
		play = "Pause"
	}
	var speeds []string
	for _, speed := range watch.Speeds {
		speeds = append(speeds, wording.Count(speed, "request")+"/s")
	}
	moves := kit.Div("row watch-moves",
		v.command(play, "Space", scene == nil || scene.Steps > 0, s.TogglePlay).ID("watch-play").Class("primary"),
		v.pickOne("watch-speed", "Speed", slices.Index(watch.Speeds, s.Speed), speeds, func(i int) { s.Speed = watch.Speeds[i] }),
		v.command("Back", "←", scene != nil && scene.Step > 0, func() { s.Step(-1) }),
		v.command("Step", "→", goesOn, func() { s.Step(1) }),
		v.command("Next blocked", "N", goesOn, func() { s.Find(protocol.AnyBlocks) }),
		kit.When(len(s.Choice.Algorithms) > 1, v.command("Next that only one blocks", "O", goesOn, func() { s.Find(protocol.OneBlocks) })),
		kit.When(s.Scenario.Failures != nil && s.Choice.Source == protocol.Drawn, v.command("Next cut", "C", goesOn, func() { s.Find(protocol.LinkIsCut) })),
		kit.When(s.MakesMoves(), v.command("Next move", "M", goesOn, func() { s.Find(protocol.AnyMoves) })),
		kit.When(s.Choice.Source == protocol.Drawn, v.command("Skip the warm-up", "W", s.WarmingUp(), s.SkipWarmUp)))
	return kit.Div("row watch-transport", moves, kit.Div("row watch-right", warmUp, app.Span().Text(position), v.goToField()))
}

func (v *View) goToField() app.UI {
	const id = "watch-go-to"
	s := v.own
	if s.Scene == nil || s.Scene.Requests() == 0 {
		return kit.Nothing()
	}
	last := s.Scene.Requests()
	goThere := func() {
		request, err := strconv.Atoi(strings.NewReplacer(",", "", " ", "").Replace(v.goTo))
		if err != nil || request < 0 || request > last {
			v.goToProblem = "Type a whole number from 0 to " + wording.Whole(last) + "."
			return
		}
		s.GoToRequest(request)
	}
	input := v.TextInput(id, v.goTo, func(text string) { v.goTo, v.goToProblem = text, "" }).
		Attr("inputmode", "numeric").Aria("label", "Go to request").Placeholder("number").Aria("invalid", v.goToProblem != "").
		OnKeyDown(v.On(func(event app.Event) {
			if event.Get("key").String() == "Enter" {
				goThere()
			}
		}))
	return kit.Div("watch-field", input, v.Button("Go", goThere), kit.When(v.goToProblem != "", app.P().Class("problem").Role("alert").Text(v.goToProblem)))
}
