package watch

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/watch"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

// handForm is the request that is about to be added.
type handForm struct {
	open           bool
	from, to, rate int
	nextEndIsTo    bool // for a click on the map
	problem        string
}

// fit keeps the form's choices where new settings still have them.
func (f *handForm) fit(s *watch.Setting) {
	if max(f.from, f.to) >= len(s.Network.Nodes) || f.from == f.to {
		f.from, f.to = 0, 1
	}
	f.rate = min(f.rate, len(s.Sizes())-1)
	f.problem = ""
}

func (v *View) act(action sim.Action) {
	v.hand.problem = ""
	if v.own == nil {
		return
	}
	if err := v.own.Act(action); err != nil {
		v.hand.open, v.hand.problem = true, wording.Sentence(err.Error())
	}
}

func (v *View) handBar() app.UI {
	s, form := v.own, &v.hand
	if !form.open {
		return kit.Nothing()
	}
	var nodes, rates []string
	for _, node := range s.Network.Nodes {
		nodes = append(nodes, node.Label())
	}
	for _, gbps := range s.Sizes() {
		rates = append(rates, wording.Number(gbps, 6)+" Gb/s")
	}
	note := kit.Hint("Click two nodes to choose the ends, a link to cut it, or a lightpath to release it.")
	problem := cmp.Or(form.problem, s.Unstored())
	if problem != "" {
		note = app.P().Class("problem").Role("alert").Text(problem)
	}
	add := func() { v.act(sim.Action{From: form.from, To: form.to, Gbps: s.Sizes()[form.rate]}) }
	upload := app.Span().Title("A table with the columns arrival, holding, from, to and gbps").
		Body(v.UploadButton("Upload a trace", v.uploadTrace))
	return kit.Div("row watch-hand",
		v.pickOne("watch-from", "From", form.from, nodes, func(i int) { form.from, form.problem = i, "" }),
		v.pickOne("watch-to", "To", form.to, nodes, func(i int) { form.to, form.problem = i, "" }),
		v.pickOne("watch-rate", "Rate", form.rate, rates, func(i int) { form.rate = i }),
		v.Button("Add request", add),
		kit.Div("grow", note),
		kit.Div("row",
			v.command("Undo", "Ctrl+Z", s.CanUndo(), s.Undo),
			v.command("Redo", "Ctrl+Y", s.CanRedo(), s.Redo),
			v.Button("List", v.listHandWork),
			upload))
}

// Takes knows a trace by its header. As a network, it would pass for a table of links without lengths.
func (v *View) Takes(name string, content []byte) bool {
	// the zeros of UTF-16
	head := strings.ToLower(strings.ReplaceAll(string(content[:min(len(content), 1000)]), "\x00", ""))
	isTrace := strings.Contains(head, "arriv") &&
		(strings.Contains(head, "hold") || strings.Contains(head, "depart") || strings.Contains(head, "duration"))
	if isTrace {
		v.uploadTrace(name, content)
	}
	return isTrace
}

func (v *View) uploadTrace(name string, content []byte) {
	v.Notices.Dismiss(watchTopic)
	v.env.ReadTrace(name, content, func(trace []byte) { v.playTrace(name, trace) })
}

func (v *View) playTrace(name string, content []byte) {
	if v.own == nil {
		return
	}
	v.own.UploadTrace(name, content, func(err error) {
		text := fmt.Sprintf("%s cannot be played: %v. Nothing has changed.", name, err)
		v.Notices.Notify(notice.Notice{Topic: watchTopic, Tone: notice.Bad, Text: text})
	})
}
