package plan

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/planreport"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

func (v *View) demandsFold() app.UI {
	form := v.Plans.Form
	factor, wrongFactor := form.Scale()
	fold := kit.Fold{ID: "demands", Title: "Demands", Open: true, Summary: "all pairs", Faulty: wrongFactor != nil ||
		form.Listed && form.Failure != nil}
	if form.Listed {
		fold.Summary = wording.Count(len(form.List), "demand")
	}
	return v.Fold(fold, func() []app.UI {
		const listed, factorID = "listed", "demand-factor"
		kind, label, text, own := "pairs", "Each pair (Gb/s)", form.PairGbps, []app.UI{kit.Hint(v.pairsHint())}
		if form.Listed {
			kind, label, text, own = listed, "Times a factor", form.Factor, v.listFields(factor, wrongFactor == nil)
		}
		kinds := v.DropDown("demand-kind", kind,
			[]kit.Option{{Value: "pairs", Text: "All pairs of nodes"}, {Value: listed, Text: "A list or a matrix"}},
			func(kind string) { form.Edit(func(f *store.PlanForm) { f.Listed = kind == listed }) })
		input := v.TextInput(factorID, text, func(text string) {
			form.Edit(func(f *store.PlanForm) {
				if f.Listed {
					f.Factor = text
				} else {
					f.PairGbps = text
				}
			})
		}).Attr("inputmode", "decimal")
		notKept := cmp.Or(form.SaveFailure, form.EarlierFailure)
		return []app.UI{
			kit.Div("row", kinds.Class("grow").Aria("label", "Kind of demands"),
				v.UploadButton("Upload demands", v.upload)),
			kit.Div("stack", own...),
			kit.Labelled(factorID, label, kit.Flagged(input, factorID, wrongFactor),
				kit.Failure(factorID, "", wrongFactor)),
			v.earlierDemands(),
			kit.When(notKept != nil, kit.Notice(notice.Warn,
				fmt.Sprintf("These demands will not survive a reload: %v.", notKept))),
		}
	})
}

func (v *View) pairsHint() string {
	nodes := len(v.Draft.Network().Nodes)
	if v.Draft.Scenario.Fibres == scenario.PerDirectionFibres {
		return wording.Count(nodes*(nodes-1), "demand") + ": one each way, since each direction has its own fibre."
	}
	return wording.Count(nodes*(nodes-1)/2, "demand") + ": one for each pair, since both directions share a fibre."
}

func (v *View) listFields(factor float64, scaled bool) []app.UI {
	const id = "demand-text"
	form, example := v.Plans.Form, "from,to,gbps"
	if nodes := v.Draft.Network().Nodes; len(nodes) > 1 {
		example += fmt.Sprintf("\n%.20s,%.20s,100", nodes[0].ID, nodes[1].ID)
	}
	kit.Hold(v.Kit, id, "value", form.Text)
	area := app.Textarea().ID(id).Class("code").Rows(5).Spellcheck(false).Attr("wrap",
		"off").Placeholder(example).Aria("label", "List of demands").
		OnInput(v.On(func(event app.Event) { form.Type(event.Get("target").Get("value").String()) }))
	status := "Type or paste from,to,gbps, or a square matrix whose rows are the sources. Slots or lightpaths may " +
		"stand for " +
		"gbps. Upload also takes SNDlib, Net2Plan, GNPy and benchmark files."
	switch {
	case form.Reading:
		status = "Reading…"
	case len(form.List) > 0 && scaled:
		status = planreport.DemandsInShort(form.List, factor) + "."
	}
	point := v.Button("Choose the columns and the unit", form.Point).Class("quiet")
	return slices.Concat([]app.UI{
		kit.Flagged(area, id, form.Failure), kit.Failure(id, "", form.Failure),
		app.P().Class("hint").Role("status").Text(status),
		kit.When(strings.TrimSpace(form.Text) != "", kit.Div("row", point)),
	},
		paragraphs("caution", v.notesNotOnShow()))
}

// notesNotOnShow are the notes on how the demands were read, unless they stand beside the plan already.
func (v *View) notesNotOnShow() []string {
	notes := v.Plans.Form.Notes
	if p := v.Plans.Current; p != nil && p.Report != nil && slices.Equal(p.Notes, notes) {
		return nil
	}
	return notes
}

// earlierDemands offers back the typed demands that a link, a file or a plan has replaced.
func (v *View) earlierDemands() app.UI {
	form := v.Plans.Form
	var buttons []app.UI
	for _, typed := range form.Earlier {
		if typed.Text != form.Text {
			lines := strings.Split(strings.TrimSpace(typed.Text), "\n")
			label := fmt.Sprintf("%s, ending %.24s", wording.Count(len(lines), "line"), lines[len(lines)-1])
			buttons = append(buttons, v.Button(label, func() { form.BringBack(typed) }).Class("quiet").
				Title("Replaced on "+browser.DateOf(typed.UnixMs)))
		}
	}
	return kit.When(len(buttons) > 0,
		kit.Div("plan-earlier", kit.Hint("Go back to demands that you typed:"), kit.Div("row", buttons...)))
}

func paragraphs(class string, sentences []string) (parts []app.UI) {
	for _, sentence := range sentences {
		parts = append(parts, app.P().Class(class).Text(sentence))
	}
	return parts
}
