package planreport

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"eonlab/app/internal/present/breakdown"
	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/storage/store"
	"eonlab/engine/plan"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// QuickSteps are those of a search that follows a plan of least cost unasked, so that its slots mean something.
const QuickSteps = 3000

const (
	mostComparedRates = 5
	mixed             = 0 // as a RatePoint's OnlyGbps
)

func comparedFactors() []float64 { return []float64{0.25, 0.5, 1, 2, 3, 4} }

// Comparison sets each single line rate against the mix of all, as the traffic grows.
type Comparison struct {
	Scenario  *scenario.Scenario
	Demands   []plan.Demand
	Algorithm int               // the first with the rules that all its plans follow
	Points    []store.RatePoint // so far; those of other algorithms play no part
}

// WhyNoComparison says why some demands' line rates cannot be compared, or returns nil.
func WhyNoComparison(s *scenario.Scenario, demands []plan.Demand) error {
	switch {
	case UnitOf(demands) != InGbps:
		return errors.New("demands in slots or in lightpaths have no line rates to compare")
	case len(s.LineRates()) < 2:
		return errors.New("the scenario has only one line rate, so there is no mix to compare it with")
	}
	return nil
}

// rates lists the mix, and then the single rates: all, or some from the smallest to the largest.
func (c *Comparison) rates() []float64 {
	var all []float64
	for _, rate := range c.Scenario.LineRates() {
		all = append(all, rate.Gbps)
	}
	slices.Sort(all)
	rates, count := []float64{mixed}, min(len(all), mostComparedRates)
	for i := range count {
		rates = append(rates, all[i*(len(all)-1)/max(1, count-1)])
	}
	return rates
}

func (c *Comparison) find(onlyGbps, factor float64) *store.RatePoint {
	for i, p := range c.Points {
		if p.Algorithm == c.Algorithm && p.OnlyGbps == onlyGbps && p.Factor == factor {
			return &c.Points[i]
		}
	}
	return nil
}

func overflows(p *store.RatePoint) bool { return p.Refusal != "" || p.Score.LeftOutGbps > 0 }

// Missing lists the points that are yet to be planned, the next first. A rate that cannot serve all is given no more
// traffic.
func (c *Comparison) Missing() (points []store.RatePoint) {
	rates, full := c.rates(), map[float64]bool{}
	for _, factor := range comparedFactors() {
		for _, gbps := range rates {
			known := c.find(gbps, factor)
			if known != nil {
				full[gbps] = full[gbps] || !c.whole(known)
			} else if !full[gbps] {
				points = append(points, store.RatePoint{Algorithm: c.Algorithm, OnlyGbps: gbps, Factor: factor})
			}
		}
	}
	return points
}

// Done counts the points that have been planned.
func (c *Comparison) Done() (count int) {
	for _, p := range c.Points {
		if p.Algorithm == c.Algorithm {
			count++
		}
	}
	return count
}

// PlanPoint fills in a point. Its only error is plan.ErrStopped: any other is the point's Refusal.
func PlanPoint(
	s *scenario.Scenario, demands []plan.Demand, point store.RatePoint, onProgress func(plan.Progress) bool,
) (store.RatePoint, error) {
	// One quick algorithm gives the search its start.
	s, like := s.Clone(), s.Algorithms[point.Algorithm]
	s.Algorithms = []scenario.Algorithm{{
		Routing: "sfps", Cost: "lbr", Assignment: "ff",
		Protection: like.Protection, Disjoint: like.Disjoint, Grooming: like.Grooming,
	}}
	s.Traffic.Sizes = nil
	options := plan.Options{Minimise: plan.LeastCost, OnlyGbps: point.OnlyGbps}
	planner, err := plan.NewWith(s, Scaled(demands, point.Factor), options)
	var made *plan.Plan
	if err == nil {
		planner.OnProgress = onProgress
		made, err = planner.Improve(0, QuickSteps)
	}
	switch {
	case errors.Is(err, plan.ErrStopped):
		return point, err
	case err != nil:
		point.Refusal = err.Error()
	default:
		point.Score, point.BoundCost = made.Score, made.Bound.Cost
	}
	return point, nil
}

func (c *Comparison) offeredGbps(factor float64) (gbps float64) {
	for _, d := range c.Demands {
		gbps += d.Gbps
	}
	return gbps * factor
}

// whole reports whether a point serves all that the mix could serve, given room.
func (c *Comparison) whole(p *store.RatePoint) bool {
	mix := c.find(mixed, comparedFactors()[0])
	if overflows(p) || mix == nil || p.Score.ServedGbps == 0 {
		return false
	}
	servable := (mix.Score.ServedGbps + mix.Score.LeftOutGbps) / mix.Factor * p.Factor
	return p.Score.ServedGbps >= servable*(1-1e-5)
}

func seriesName(onlyGbps float64) string {
	if onlyGbps == mixed {
		return "Mixed rates"
	}
	return Gbps(onlyGbps) + " only"
}

// Charts are those of cost and of slots against the traffic. They leave out plans that serve less than the others,
// which would look cheap.
func (c *Comparison) Charts() (cost, slots figure.Chart) {
	chart := func(name string, value func(plan.Score) float64) figure.Chart {
		chart := figure.Chart{
			Title: name + " against traffic, with mixed and single line rates", YLabel: name,
			XLabel: "Traffic (Tb/s)", XUnit: "Tb/s",
		}
		for _, factor := range comparedFactors() {
			chart.Xs = append(chart.Xs, c.offeredGbps(factor)/1000)
		}
		for i, gbps := range c.rates() {
			series := figure.Series{Name: seriesName(gbps), Style: figure.Style(i)}
			for j, factor := range comparedFactors() {
				p := c.find(gbps, factor)
				if p != nil && c.whole(p) {
					y := value(p.Score)
					series.Samples = append(series.Samples, figure.Sample{X: chart.Xs[j], Y: y, Text: wording.Exact(y)})
				}
			}
			if len(series.Samples) > 0 {
				chart.Series = append(chart.Series, series)
			}
		}
		return chart
	}
	return chart("Cost", func(s plan.Score) float64 { return s.Cost }),
		chart("Slots used", func(s plan.Score) float64 { return float64(s.Slots) })
}

func (c *Comparison) servedShare(p *store.RatePoint) string {
	share := math.Floor(1000*p.Score.ServedGbps/c.offeredGbps(p.Factor)+1e-6) / 10
	return wording.Exact(share) + "%"
}

// Cautions say why a curve is missing or ends early.
func (c *Comparison) Cautions() (cautions []string) {
	if !c.Scenario.HasCosts() {
		cautions = append(cautions, noCosts)
	}
	for _, gbps := range c.rates() {
		for _, factor := range comparedFactors() {
			p := c.find(gbps, factor)
			if p == nil || c.whole(p) {
				continue
			}
			at := fmt.Sprintf("%s: at %s times the traffic", seriesName(gbps), wording.Exact(factor))
			switch {
			case p.Refusal != "":
				cautions = append(cautions, fmt.Sprintf("%s, %s.", at, p.Refusal))
			case overflows(p):
				cautions = append(cautions, at+", no plan was found that fits it all, so its curve stops.")
			default:
				cautions = append(cautions, fmt.Sprintf("%s: it reaches just %s of the traffic, so it has no curve. "+
					"Regenerators or multi-hop grooming would let it reach further.", seriesName(gbps), c.servedShare(p)))
			}
			break
		}
	}
	if c.Done() > 0 && len(c.Missing()) > 0 {
		cautions = append(cautions, "The comparison is not finished.")
	}
	return cautions
}

// Method says how the points were made.
func (c *Comparison) Method() string {
	rules := RulesOf(c.Scenario, c.Algorithm).NameIn(c.Scenario)
	if rules != "" {
		rules = ", with " + rules
	}
	return fmt.Sprintf("Each point is a plan for the least cost%s. Its slots are those after %s of search.",
		rules, wording.Count(QuickSteps, "step"))
}

// Table has a row for each factor, and in CSV for each point.
func (c *Comparison) Table() *Table {
	t := &Table{Headings: []string{"Factor", "Traffic (Tb/s)"}, plain: [][]string{{
		"factor", "offered_gbps", "line_gbps", "cost", "cost_bound", "watts", "slots", "served_gbps", "cause",
	}}}
	rates := c.rates()
	for _, gbps := range rates {
		t.Headings = append(t.Headings, seriesName(gbps))
	}
	plain := func(value float64) string { return breakdown.Rounded(value, 6) }
	for _, factor := range comparedFactors() {
		row := []string{wording.Exact(factor), wording.Exact(roundTo(c.offeredGbps(factor)/1000, 3))}
		for _, gbps := range rates {
			p := c.find(gbps, factor)
			row = append(row, c.cell(p))
			if p == nil {
				continue
			}
			rate := plain(gbps)
			if gbps == mixed {
				rate = "mixed"
			}
			t.plain = append(t.plain, []string{
				plain(factor), plain(c.offeredGbps(factor)), rate, plain(p.Score.Cost), plain(p.BoundCost),
				plain(p.Score.Watts), plain(float64(p.Score.Slots)), plain(p.Score.ServedGbps), c.shortfall(p),
			})
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func (c *Comparison) shortfall(p *store.RatePoint) string {
	switch {
	case p.Refusal != "":
		return "no plan"
	case overflows(p):
		return "no room"
	case !c.whole(p):
		return "out of reach"
	}
	return ""
}

func (c *Comparison) cell(p *store.RatePoint) string {
	switch {
	case p == nil:
		return "–"
	case p.Refusal != "":
		return c.shortfall(p)
	case !c.whole(p):
		return "serves " + c.servedShare(p)
	}
	return wording.Exact(p.Score.Cost) + " in " + wording.Count(p.Score.Slots, "slot")
}
