package report

import (
	"eonlab/internal/wording"
)

// knowsDepartures names the algorithms that are told more than the others.
func (r Results) knowsDepartures() Caution {
	var informed []string
	for i, label := range r.Scenario.Labels() {
		if r.Scenario.Algorithms[i].Departures {
			informed = append(informed, label)
		}
	}
	if informed == nil {
		return Caution{}
	}
	verb := " knows"
	if len(informed) > 1 {
		verb = " know"
	}
	return Caution{
		Text: wording.List(informed) + verb + " each request’s holding time, which the paper’s model does not assume.",
	}
}
