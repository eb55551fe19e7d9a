package watch

import (
	"fmt"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/notice"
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

func (v *View) act(action sim.Action) {
	if v.hand.problem = ""; v.own == nil {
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
	for _, rate := range s.Rates {
		rates = append(rates, wording.Number(rate.Gbps, 6)+" Gb/s")
	}
	note := kit.Hint("Click two nodes to choose the ends, a link to cut it, or a lightpath to release it. A trace is a table with the columns arrival, holding, from, to and gbps.")
	if form.problem != "" {
		note = app.P().Class("problem").Role("alert").Text(form.problem)
	}
	return kit.Div("row watch-hand",
		v.pickOne("watch-from", "From", form.from, nodes, func(i int) { form.from, form.problem = i, "" }),
		v.pickOne("watch-to", "To", form.to, nodes, func(i int) { form.to, form.problem = i, "" }),
		v.pickOne("watch-rate", "Rate", form.rate, rates, func(i int) { form.rate = i }),
		v.Button("Add request", func() { v.act(sim.Action{From: form.from, To: form.to, Gbps: s.Rates[form.rate].Gbps}) }),
		kit.Div("grow", note),
		v.command("Undo all by hand", "", len(s.Choice.Actions) > 0, s.ForgetActions),
		v.UploadButton("Upload a trace", v.uploadTrace))
}

// Takes knows a trace by its header. As a network, it would pass for a table of links without lengths.
func (v *View) Takes(name string, content []byte) bool {
	head := strings.ToLower(strings.ReplaceAll(string(content[:min(len(content), 1000)]), "\x00", "")) // the zeros of UTF-16
	isTrace := strings.Contains(head, "arrival") && strings.Contains(head, "holding")
	if isTrace {
		v.uploadTrace(name, content)
	}
	return isTrace
}

func (v *View) uploadTrace(name string, content []byte) {
	if v.Notices.Dismiss(watchTopic); v.own == nil {
		return
	}
	v.own.UploadTrace(name, content, func(err error) {
		v.Notices.Notify(notice.Notice{Topic: watchTopic, Tone: notice.Bad, Text: fmt.Sprintf("%s cannot be played: %v. Nothing has changed.", name, err)})
	})
}
