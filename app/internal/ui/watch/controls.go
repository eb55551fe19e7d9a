package watch

import (
	"slices"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/watch"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/app/internal/worker/protocol"
	"eonlab/internal/wording"
)

// pickOne is a labelled list whose values are positions in texts. It leaves out empty texts.
func (v *View) pickOne(id, label string, chosen int, texts []string, choose func(position int)) app.UI {
	var options []kit.Option
	for i, text := range texts {
		if text != "" {
			options = append(options, kit.Option{Value: strconv.Itoa(i), Text: text})
		}
	}
	list := v.DropDown(id, strconv.Itoa(chosen), options, func(value string) {
		if position, err := strconv.Atoi(value); err == nil && position < len(texts) {
			choose(position)
		}
	})
	return kit.Div("watch-field", app.Label().For(id).Text(label), list)
}

// choices holds what is played.
func (v *View) choices() app.UI {
	s := v.own
	byHand := "By hand"
	if count := s.DoneByHand(); count > 0 {
		byHand += " (" + wording.Whole(count) + ")"
	}
	buttons := kit.Div("row watch-right",
		v.Button(byHand, func() { v.hand.open = !v.hand.open }).ID("watch-by-hand").Aria("expanded", v.hand.open),
		v.Button("Lessons", v.listLessons),
		v.Button("More controls", func() { v.more = !v.more }).ID("watch-more").Aria("expanded", v.more))
	first, beside := v.algorithmChoices()
	return kit.Div("row watch-choices", v.valueChoice(), first, beside, v.sourceChoice(), buttons)
}

// moreBar holds the controls that few need.
func (v *View) moreBar() app.UI {
	if !v.more {
		return kit.Nothing()
	}
	return kit.Div("row watch-more", v.replicationChoice(), v.goToField(), v.traceButton(),
		v.Button("Keys", v.listKeys))
}

func (v *View) algorithmChoices() (algorithm, beside app.UI) {
	s := v.own
	first, second := s.Choice.Algorithms[0], -1
	if len(s.Choice.Algorithms) > 1 {
		second = s.Choice.Algorithms[1]
	}
	algorithm = v.pickOne("watch-algorithm", "Algorithm", first, s.Labels, func(i int) {
		if i == second {
			second = first
		}
		s.Compare(i, second)
	})
	if len(s.Labels) == 1 {
		return algorithm, kit.Nothing()
	}
	others := append([]string{"Nothing"}, s.Labels...)
	others[first+1] = ""
	return algorithm, v.pickOne("watch-beside", "Side by side with", second+1, others, func(i int) {
		s.Compare(first, i-1)
	})
}

func (v *View) sourceChoice() app.UI {
	s := v.own
	loads := s.Scenario.Traffic.Loads
	var sources []string
	for _, load := range loads {
		sources = append(sources, "Random, "+report.LoadWords(s.Scenario, load))
	}
	sources = append(sources, "Only those added by hand")
	if s.TraceName() != "" {
		sources = append(sources, "The trace "+s.TraceName())
	}
	chosen := len(loads)
	switch s.Choice.Source {
	case protocol.Drawn:
		chosen = slices.Index(loads, s.Choice.LoadErlang)
	case protocol.Traced:
		chosen++
	case protocol.HandOnly:
	}
	return v.pickOne("watch-source", "Requests", chosen, sources, func(i int) {
		switch {
		case i < len(loads):
			s.Draw(loads[i], s.Choice.Replication)
		case i == len(loads):
			s.Use(protocol.HandOnly)
			v.hand.open = true
		default:
			s.Use(protocol.Traced)
		}
	})
}

func (v *View) replicationChoice() app.UI {
	s := v.own
	if s.Choice.Source != protocol.Drawn {
		return kit.Nothing()
	}
	numbers := make([]string, s.Scenario.Run.Replications)
	for i := range numbers {
		numbers[i] = strconv.Itoa(i + 1)
	}
	return v.pickOne("watch-replication", "Replication", s.Choice.Replication, numbers, func(i int) {
		s.Draw(s.Choice.LoadErlang, i)
	})
}

// command is a button that keeps the focus while it has nothing to do.
func (v *View) command(label, key string, possible bool, press func()) app.HTMLButton {
	button := v.RepeatButton(label, func() {
		if possible {
			press()
		}
	}).Aria("disabled", !possible)
	if key != "" {
		button.Title("Key: " + key)
	}
	return button
}

// movingButton passes over the second click of a double click, since another may have moved under the mouse by then.
func (v *View) movingButton(label string, press func()) app.HTMLButton {
	return app.Button().Type("button").Class("button quiet").Text(label).OnClick(v.On(func(event app.Event) {
		if event.Get("detail").Int() < 2 {
			press()
		}
	}))
}

func (v *View) transport() app.UI {
	s, scene := v.own, v.own.Scene
	goesOn := scene == nil || scene.Step < scene.Steps
	find := func(label, key string, until protocol.Until) app.HTMLButton {
		return v.command(label, key, goesOn, func() { s.Find(until) })
	}
	play := "Play"
	if s.Playing {
		play = "Pause"
	}
	skip := v.command("Skip the warm-up", "W", true, func() {
		s.SkipWarmUp()
		browser.Focus("watch-next-blocked") // this button is about to go
	})
	moves := kit.Div("row watch-moves",
		v.command(play, "Space", scene == nil || scene.Steps > 0, s.TogglePlay).ID("watch-play").Class("primary"),
		v.command("Back", "←", scene != nil && scene.Step > 0, func() { s.Step(-1) }),
		v.command("Step", "→", goesOn, func() { s.Step(1) }),
		find("Next blocked", "N", protocol.AnyBlocks).ID("watch-next-blocked"),
		kit.When(len(s.Choice.Algorithms) > 1, find("Next that only one blocks", "O", protocol.OneBlocks)),
		kit.When(s.Scenario.Failures != nil && s.Choice.Source == protocol.Drawn,
			find("Next cut", "C", protocol.LinkIsCut)),
		kit.When(s.MakesMoves(), find("Next move", "M", protocol.AnyMoves)),
		kit.When(s.WarmingUp(), skip),
		v.speedChoice(),
		v.status())
	return kit.Div("row watch-transport", moves, v.position())
}

// speedChoice comes with the first Play, and then stays, so that Pause moves nothing.
func (v *View) speedChoice() app.UI {
	s := v.own
	v.hasPlayed = v.hasPlayed || s.Playing
	if !v.more && !v.hasPlayed {
		return kit.Nothing()
	}
	var speeds []string
	for _, speed := range watch.Speeds {
		speeds = append(speeds, wording.Count(speed, "request")+"/s")
	}
	chosen := slices.Index(watch.Speeds, s.Speed)
	return v.pickOne("watch-speed", "Speed", chosen, speeds, func(i int) { s.Speed = watch.Speeds[i] })
}

func (v *View) position() app.UI {
	s, scene := v.own, v.own.Scene
	if scene == nil || scene.Requests() == 0 {
		return kit.Nothing()
	}
	warmUp := app.Span().Class("badge").Text("warm-up").
		Title("The first " + wording.Whole(scene.WarmUp) +
			" requests fill the network, and an experiment does not count them.")
	words := app.Span().Text("Request " + wording.Whole(scene.Served) + " of " + wording.Whole(scene.Requests()))
	replication := app.Span().Class("badge").Text("replication " + strconv.Itoa(scene.Choice.Replication+1))
	isOther := scene.Choice.Source == protocol.Drawn && scene.Choice.Replication > 0
	return kit.Div("row watch-right", kit.When(isOther, replication), kit.When(s.WarmingUp(), warmUp), words)
}

const goToID = "watch-go-to"

func (v *View) goToField() app.UI {
	if v.own.Scene == nil || v.own.Scene.Requests() == 0 {
		return kit.Nothing()
	}
	last := v.own.Scene.Requests()
	goThere := func() {
		request, err := strconv.Atoi(strings.NewReplacer(",", "", " ", "").Replace(v.goTo))
		if err != nil || request < 0 || request > last {
			v.goToProblem = "Type a whole number from 0 to " + wording.Whole(last) + "."
			return
		}
		v.own.GoToRequest(request)
	}
	input := v.TextInput(goToID, v.goTo, func(text string) { v.goTo, v.goToProblem = text, "" }).
		Attr("inputmode", "numeric").
		Aria("invalid", v.goToProblem != "").OnKeyDown(v.OnEnter(goThere))
	problem := kit.When(v.goToProblem != "", app.P().Class("problem").Role("alert").Text(v.goToProblem))
	return kit.Div("watch-field", app.Label().For(goToID).Text("Go to request"), input, v.Button("Go", goThere),
		problem)
}

func (v *View) focusGoTo() {
	v.more = true
	browser.Focus(goToID)
	v.AfterDraw(func() { browser.Focus(goToID) })
}
