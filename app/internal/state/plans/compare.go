package plans

import (
	"slices"

	"eonlab/app/internal/present/planreport"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/worker/protocol"
)

// Comparison is that of the line rates so far, under the rules of the plan on show. It needs a Report.
func (p *Plan) Comparison() *planreport.Comparison {
	return &planreport.Comparison{
		Scenario:  p.Scenario,
		Demands:   p.demands,
		Algorithm: p.Report.Rules().FirstAlgorithm(p.Scenario),
		Points:    p.Compared,
	}
}

// CompareRates plans the points that the Comparison lacks, once the work in hand is done.
func (p *Plan) CompareRates() {
	p.comparingRates = true
	p.begin()
}

// ComparingRates reports whether that is under way, or waits its turn.
func (p *Plan) ComparingRates() bool { return p.comparingRates }

func (p *Plan) compareAPoint() {
	missing := p.Comparison().Missing()
	if len(missing) == 0 || planreport.WhyNoComparison(p.Scenario, p.demands) != nil {
		p.comparingRates = false
		p.next()
		return
	}
	point := missing[0]
	request := protocol.PlanRequest{Algorithm: point.Algorithm, OnlyGbps: point.OnlyGbps, Factor: point.Factor}
	call(p, protocol.ComparePoint, request, func(answer protocol.PlanAnswer) {
		point.Score, point.BoundCost, point.Refusal = answer.Score, answer.BoundCost, answer.Refusal
		p.addCompared(point)
		p.saving.Once(p.env.Clock, saveEvery, p.Save)
	})
}

func (p *Plan) addCompared(point store.RatePoint) {
	if !slices.Contains(p.Compared, point) {
		p.Compared = append(slices.Clip(p.Compared), point)
	}
}

// takeComparedFrom adds the points that were stored with the same problem under other rules.
func (p *Plan) takeComparedFrom(other store.Plan) {
	for _, point := range other.Compared {
		p.addCompared(point)
	}
}
