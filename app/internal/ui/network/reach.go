package network

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/draftwork"
	"eonlab/app/internal/state/editor"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

func (v *View) reachable() *draftwork.Reachable {
	d := v.Draft
	rates := len(d.Scenario.Rates)
	if elastic := d.Scenario.Elastic; elastic != nil {
		rates = len(elastic.Rates())
	}
	v.reachNode, v.reachRate = max(0, min(v.reachNode, len(d.Network().Nodes)-1)), max(0, min(v.reachRate, rates-1))
	return v.Work.Reach.From(v.reachNode, v.reachRate)
}

// reached sorts the other nodes by whether the rate gets to them.
func (v *View) reached(answer *draftwork.Reachable) (within, beyond []int) {
	for node, reached := range answer.Nodes {
		if reached {
			within = append(within, node)
		} else if node != v.reachNode {
			beyond = append(beyond, node)
		}
	}
	return within, beyond
}

func (v *View) reachTable() []app.UI {
	d, answer := v.Draft, v.reachable()
	rates := d.Scenario.LineRates()
	if len(rates) == 0 || !answer.Pending && answer.Nodes == nil && answer.Failure == nil {
		cause := ""
		if problems := d.Problems(); len(problems) > 0 {
			cause = wording.Sentence(problems[0].Cause)
		}
		return []app.UI{
			kit.Notice(notice.Warn, "Reach is shown once the network and the line rates are in order. "+cause),
		}
	}
	var options []kit.Option
	for i, rate := range rates {
		reach := "no limit"
		if metres := rate.Formats[len(rate.Formats)-1].ReachMetres; metres != scenario.UnlimitedReach {
			reach = wording.Number(float64(metres)/1000, 6) + " km"
		}
		options = append(
			options,
			kit.Option{Value: strconv.Itoa(i), Text: fmt.Sprintf("%g Gb/s, %s", rate.Gbps, reach)},
		)
	}
	from := v.nodeChoice("reach-node", "From node", &v.reachNode, func() {
		item := editor.Item{Kind: editor.Node, Index: v.reachNode}
		v.editor.Select(item)
		v.editor.Reveal(item)
	})
	rate := v.DropDown(
		"reach-rate",
		strconv.Itoa(v.reachRate),
		options,
		func(i string) { v.reachRate, _ = strconv.Atoi(i) },
	)

	net := d.Network()
	within, beyond := v.reached(answer)
	finding := fmt.Sprintf(
		"From %.40s, %g Gb/s reaches %d of %s.",
		net.Nodes[v.reachNode].Label(),
		rates[v.reachRate].Gbps,
		len(within),
		wording.Count(len(net.Nodes)-1, "other node"),
	)
	if answer.Pending {
		finding = "Working out its reach…"
	} else if answer.Failure != nil {
		finding = "The reach could not be worked out. " + wording.Sentence(answer.Failure.Error())
	}
	list := func(title string, nodes []int) app.UI {
		var labels []string
		for _, node := range nodes {
			labels = append(labels, net.Nodes[node].Label())
		}
		return kit.When(len(nodes) > 0, app.Div().Body(app.H2().Text(title), app.P().Text(strings.Join(labels, ", "))))
	}
	return []app.UI{
		kit.Div("columns", from, kit.Labelled("reach-rate", "Line rate and its reach", rate)),
		kit.Hint(
			"A node is within reach if some loop-free path to it has no stretch between regenerators " +
				"that is longer than the reach. " +
				"Click a node on the map to start from there.",
		),
		app.P().Class("finding").Role("status").Text(finding),
		list("Within reach", within),
		list("Out of reach (faded on the map)", beyond),
	}
}
