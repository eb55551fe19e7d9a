package settings

import (
	"slices"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/content/ready"
	"eonlab/app/internal/present/field"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

func (f *Form) coresEditor() []app.UI {
	s := f.Draft.Scenario
	fibres := ready.Fibres()
	options := []kit.Option{{Text: "Choose a fibre…"}}
	for i, fibre := range fibres {
		options = append(options, kit.Option{Value: strconv.Itoa(i), Text: fibre.Name})
	}
	list := f.DropDown("ready-fibre", "", options, func(position string) {
		if i, err := strconv.Atoi(position); err == nil && i < len(fibres) {
			f.Draft.UseFibre(fibres[i])
		}
	})
	total := kit.Hint("A fibre has " + wording.Count(s.SlotsPerFibre(), "slot") + " in all.")
	return []app.UI{
		section(kit.Div("narrow", kit.Labelled("ready-fibre", "Ready set-up", list, total))),
		f.group("cores", f.crosstalkLimits()),
		f.group("bands"),
	}
}

// crosstalkLimits has what each format bears, while cores are adjacent.
func (f *Form) crosstalkLimits() app.UI {
	const key = "crosstalkDb"
	d := f.Draft
	if d.Scenario.Cores.Coupled() && d.Scenario.Signal != nil {
		return kit.Hint("With noise on, crosstalk is one more kind of noise, so a format needs no limit of its own.")
	}
	limits := slices.DeleteFunc(d.Values("rates", "elastic"), func(v scenario.Value) bool {
		return !strings.HasSuffix(v.Path, key)
	})
	if len(limits) == 0 {
		return kit.Nothing()
	}
	unlimited := slices.ContainsFunc(limits, func(v scenario.Value) bool { return v.Text == "" })
	fill := f.Button("Give the usual limits", func() { d.Edit(ready.GiveCrosstalkLimits) })
	return kit.Div("beside",
		f.formatTable(func(other string) bool { return other == key }, false),
		kit.Div("stack", kit.Hint(limits[0].About), f.crosstalkReach(),
			kit.When(unlimited, kit.Notice("", "Crosstalk does nothing to a format that has no limit.", fill))))
}

// crosstalkReach says why a rate reaches fewer pairs than its km would.
func (f *Form) crosstalkReach() app.UI {
	s := f.Draft.Scenario
	if !s.Cores.Coupled() || len(f.Draft.Problems("cores", "rates", "elastic", "spectrum", "signal")) > 0 {
		return kit.Nothing()
	}
	words := field.CrosstalkReach(s)
	return kit.When(words != "", kit.Notice("", words))
}
