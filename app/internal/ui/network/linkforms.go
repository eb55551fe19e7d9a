package network

import (
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/ui/kit"
	"eonlab/internal/wording"
)

// typedNumber is a field that does nothing until its button is pressed.
type typedNumber struct {
	text    string
	failure error
}

type linkForm struct {
	from, to int
	km       typedNumber
}

func (v *View) typedInput(id string, number *typedNumber, act func()) app.HTMLInput {
	input := v.TextInput(id, number.text, func(text string) { *number = typedNumber{text: text} })
	return kit.Flagged(input.Attr("inputmode", "decimal").OnKeyDown(v.OnEnter(act)), id, number.failure)
}

func (v *View) addLinkForm() []app.UI {
	const id = "new-link-km"
	form, plan := &v.newLink, v.Draft.Plan()
	if len(plan.Network.Nodes) < 2 {
		return []app.UI{kit.Hint("A link needs two nodes. Add those first.")}
	}
	add := func() {
		km := 0.0
		if strings.TrimSpace(form.km.text) != "" {
			km, form.km.failure = wording.ParseKm(form.km.text)
			if form.km.failure != nil {
				return
			}
		}
		form.km.failure = v.editor.AddLink(form.from, form.to, km)
		if form.km.failure == nil {
			form.km.text = ""
			v.showRow(v.editor.Selected)
		}
	}
	mended := func() { form.km.failure = nil }
	from, to := v.nodeChoice(
		"new-link-from",
		"From",
		&form.from,
		mended,
	), v.nodeChoice(
		"new-link-to",
		"To",
		&form.to,
		mended,
	)
	length := v.typedInput(id, &form.km, add).Placeholder(wording.Number(plan.LikelyKm(form.from, form.to), 3))
	return []app.UI{
		kit.Div(
			"network-form",
			from,
			to,
			kit.Labelled(id, "Length (km)", length),
			v.Button("Add", add).Aria("label", "Add the link"),
		),
		kit.Failure(id, "", form.km.failure),
	}
}

func (v *View) scaleForm() []app.UI {
	const id = "length-factor"
	scale := func() {
		factor, err := wording.ParsePositive(v.factor.text)
		if err == nil {
			err = v.editor.ScaleLengths(factor)
		}
		v.factor.failure = err
	}
	return []app.UI{
		kit.Div(
			"network-form network-scale",
			kit.Labelled(id, "Multiply every length by", v.typedInput(id, &v.factor, scale)),
			v.Button("Multiply", scale).Disabled(len(v.Draft.Network().Links) == 0),
		),
		kit.Failure(id, "", v.factor.failure),
		kit.Hint("Fibre follows roads and railways, so it is longer than the great circle between its ends."),
	}
}
