package ui

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/notice"
	"eonlab/app/internal/protocol"
	"eonlab/app/internal/watch"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

// pickOne is a labelled list whose values are positions in texts.
func (v *watchView) pickOne(id, label string, chosen int, texts []string, choose func(position int)) app.UI {
	options := make([]option, len(texts))
	for i, text := range texts {
		options[i] = option{strconv.Itoa(i), text}
	}
	list := v.dropDown(id, strconv.Itoa(chosen), options, func(value string) {
		if position, err := strconv.Atoi(value); err == nil && position < len(texts) {
			choose(position)
		}
	})
	return div("watch-field", app.Label().For(id).Text(label), list)
}

func (v *watchView) choices() app.UI {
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
	source, replication := len(loads), nothing()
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
	return div("row",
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
		div("row watch-right",
			v.button("By hand", func() { v.hand.open = !v.hand.open }).Aria("expanded", v.hand.open),
			v.button("Lessons", v.listLessons), v.button("Keys", v.listKeys)))
}

// command is a button that keeps the focus while it has nothing to do.
func (v *watchView) command(label, key string, possible bool, press func()) app.HTMLButton {
	button := v.button(label, func() {
		if possible {
			press()
		}
	}).Aria("disabled", !possible)
	if key != "" {
		button.Title("Key: " + key)
	}
	return button
}

func (v *watchView) transport() app.UI {
	s, scene := v.own, v.own.Scene
	goesOn, position, warmUp := scene == nil || scene.Step < scene.Steps, "", nothing()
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
	moves := div("row watch-moves",
		v.command(play, "Space", scene == nil || scene.Steps > 0, s.TogglePlay).ID("watch-play").Class("primary"),
		v.pickOne("watch-speed", "Speed", slices.Index(watch.Speeds, s.Speed), speeds, func(i int) { s.Speed = watch.Speeds[i] }),
		v.command("Back", "←", scene != nil && scene.Step > 0, func() { s.Step(-1) }),
		v.command("Step", "→", goesOn, func() { s.Step(1) }),
		v.command("Next blocked", "N", goesOn, func() { s.Find(protocol.AnyBlocks) }),
		when(len(s.Choice.Algorithms) > 1, v.command("Next that only one blocks", "O", goesOn, func() { s.Find(protocol.OneBlocks) })),
		when(s.Choice.Source == protocol.Drawn, v.command("Skip the warm-up", "W", s.WarmingUp(), s.SkipWarmUp)))
	return div("row watch-transport", moves, div("row watch-right", warmUp, app.Span().Text(position), v.goToField()))
}

func (v *watchView) goToField() app.UI {
	const id = "watch-go-to"
	s := v.own
	if s.Scene == nil || s.Scene.Requests() == 0 {
		return nothing()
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
	input := v.textInput(id, v.goTo, func(text string) { v.goTo, v.goToProblem = text, "" }).
		Attr("inputmode", "numeric").Aria("label", "Go to request").Placeholder("number").Aria("invalid", v.goToProblem != "").
		OnKeyDown(v.on(func(event app.Event) {
			if event.Get("key").String() == "Enter" {
				goThere()
			}
		}))
	return div("watch-field", input, v.button("Go", goThere), when(v.goToProblem != "", app.P().Class("problem").Role("alert").Text(v.goToProblem)))
}

// handForm is the request that is about to be added.
type handForm struct {
	open           bool
	from, to, rate int
	nextEndIsTo    bool // for a click on the map
	problem        string
}

func (v *watchView) act(action sim.Action) {
	if v.hand.problem = ""; v.own == nil {
		return
	}
	if err := v.own.Act(action); err != nil {
		v.hand.open, v.hand.problem = true, wording.Sentence(err.Error())
	}
}

func (v *watchView) handBar() app.UI {
	s, form := v.own, &v.hand
	if !form.open {
		return nothing()
	}
	var nodes, rates []string
	for _, node := range s.Network.Nodes {
		nodes = append(nodes, node.Label())
	}
	for _, rate := range s.Rates {
		rates = append(rates, wording.Number(rate.Gbps, 6)+" Gb/s")
	}
	note := hint("Click the map to choose the ends, or a lightpath to release it. A trace is a table with the columns arrival, holding, from, to and gbps.")
	if form.problem != "" {
		note = app.P().Class("problem").Role("alert").Text(form.problem)
	}
	return div("row watch-hand",
		v.pickOne("watch-from", "From", form.from, nodes, func(i int) { form.from, form.problem = i, "" }),
		v.pickOne("watch-to", "To", form.to, nodes, func(i int) { form.to, form.problem = i, "" }),
		v.pickOne("watch-rate", "Rate", form.rate, rates, func(i int) { form.rate = i }),
		v.button("Add request", func() { v.act(sim.Action{From: form.from, To: form.to, Gbps: s.Rates[form.rate].Gbps}) }),
		div("grow", note),
		v.command("Undo all by hand", "", len(s.Choice.Actions) > 0, s.ForgetActions),
		v.uploadButton("Upload a trace", v.uploadTrace))
}

func (v *watchView) uploadTrace(name string, content []byte) {
	if v.tab.Notices.Dismiss(watchTopic); v.own == nil {
		return
	}
	v.own.UploadTrace(name, content, func(err error) {
		v.tab.Notices.Notify(notice.Notice{Topic: watchTopic, Tone: notice.Bad, Text: fmt.Sprintf("%s cannot be played: %v. Nothing has changed.", name, err)})
	})
}
