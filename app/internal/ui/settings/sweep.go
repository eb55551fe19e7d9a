package settings

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/content/ready"
	"eonlab/app/internal/present/field"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

func (f *Form) sweepEditor() []app.UI {
	d := f.Draft
	s, swept := d.Scenario, report.Swept(d.Scenario)
	setUps := ready.Sweeps(s)
	questions := []kit.Option{{Text: "Choose a question…"}}
	for i, setUp := range setUps {
		questions = append(questions, kit.Option{Value: strconv.Itoa(i), Text: setUp.Question})
	}
	question := f.DropDown("sweep-question", "", questions, func(position string) {
		if i, err := strconv.Atoi(position); err == nil && i < len(setUps) {
			d.UseSweep(setUps[i])
		}
	})
	settings := []kit.Option{{Text: "Load (no sweep)"}}
	for _, value := range s.Sweepable() {
		settings = append(settings, kit.Option{Value: value.Field, Text: value.Label()})
	}
	chosen := ""
	if s.Sweep != nil {
		chosen = s.Sweep.Setting
	}
	if !slices.ContainsFunc(settings, func(o kit.Option) bool { return o.Value == chosen }) {
		settings = append(
			settings,
			kit.Option{Value: chosen, Text: cmp.Or(swept.Label(), "A setting that is no longer in use")},
		)
	}
	axis := f.DropDown("sweep.setting", chosen, settings, func(path string) {
		if path == "" {
			d.EndSweep()
		} else {
			d.Sweep(path)
		}
	})
	setUp := section(kit.Div(
		"narrow",
		kit.Labelled(
			"sweep-question",
			"Ready set-up",
			question,
			kit.Hint("It also chooses algorithms that suit the question."),
		),
	))
	own := []app.UI{
		kit.Labelled("sweep.setting", "On the x axis", axis, f.Problem("sweep.setting", ""), kit.Hint(swept.About)),
	}
	if swept.Path != "" {
		own = append(own, f.sweepValues(swept), f.sweepLoads(), f.sweepReach(swept))
	}
	return []app.UI{setUp, section(kit.Div("stack narrow", own...))}
}

func (f *Form) sweepValues(swept scenario.Value) app.UI {
	const path = "sweep.values"
	d := f.Draft
	if swept.Kind == scenario.KindWhole || swept.Kind == scenario.KindNumber {
		return f.Field(
			field.Label("Values", swept.Setting),
			d.Field(path),
			f.Hint("A list, or a range such as 1..10 or 500 to 3000 step 500.", path),
		)
	}
	var order []string
	if own := d.Scenario.Network.Custom; swept.Path == "network" && own != nil {
		order = append(order, own.Name)
	} else if swept.Kind == scenario.KindFlag {
		order = []string{"false", "true"}
	}
	for _, choice := range swept.Choices() {
		order = append(order, choice.Key)
	}
	for _, value := range d.Scenario.Sweep.Values {
		if !slices.Contains(order, value) {
			order = append(order, value)
		}
	}
	var boxes []app.UI
	for i, value := range order {
		boxes = append(
			boxes,
			f.CheckBox(fmt.Sprint("sweep-value-", i), wording.Capital(cmp.Or(swept.Words(value), d.NetworkName())),
				slices.Contains(d.Scenario.Sweep.Values, value), func(bool) { d.ToggleValue(value, order) }),
		)
	}
	return kit.Div(
		"field",
		kit.Div("row", boxes...).ID(path).TabIndex(-1).Role("group").Aria("label", "Values"),
		f.Problem(path, ""),
	)
}

func (f *Form) sweepLoads() app.UI {
	const id = "sweep-loads"
	d := f.Draft
	choice := f.DropDown(id+"-choice", strconv.FormatBool(d.Carried()), []kit.Option{
		{
			Value: "false",
			Text:  "Blocking, or any measure, at a load",
		},
		{Value: "true", Text: "Load carried at 0.1% and 1% blocking"},
	}, func(carried string) { d.SetCarried(carried == "true") })
	detail := kit.Hint("Run finds the loads for each value by itself.")
	if !d.Carried() {
		loads := d.Field("traffic.loads")
		input := f.Twin(id, loads)
		label := "At this load (" + report.LoadUnit(d.Scenario) + ")"
		detail = kit.Labelled(
			id,
			label,
			input,
			kit.When(d.NeedsLoads(), kit.Hint("Unless you type your own, Run finds a new one first.")),
		)
		if problems := d.Problems(loads.Path); len(problems) > 0 {
			detail = kit.Labelled(
				id,
				label,
				kit.Flagged(input, id, problems[0]),
				kit.Failure(id, "", errors.New(problems[0].Cause)),
			)
		}
	}
	return kit.Div("field", kit.Labelled(id+"-choice", "On the y axis", choice), detail, f.Problem("sweep.loads", ""))
}

// sweepReach says what becomes of requests out of reach, where the sweep changes which those are.
func (f *Form) sweepReach(swept scenario.Value) app.UI {
	if !swept.ChangesReach {
		return kit.Nothing()
	} else if f.Draft.Scenario.Traffic.Unreachable == scenario.Block {
		return kit.Hint(
			"This changes which requests are within reach, so those out of reach count as blocked. " +
				"Traffic has the choice.",
		)
	}
	return kit.Notice(notice.Warn, "Requests out of reach are drawn again, so each value meets other traffic.",
		f.Button("Count as blocked", func() { f.Draft.Choose("traffic.unreachable", scenario.Block) }))
}
