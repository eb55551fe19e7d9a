package scenario

import (
	"slices"

	"eonlab/internal/wording"
)

// Rates lists the rates in Gb/s: Gbps, or else every whole one of the range. It is nil for a range that Check refuses.
func (e *Elastic) Rates() []float64 {
	if len(e.Gbps) > 0 {
		return slices.Clone(e.Gbps)
	}
	if e.MinGbps < 1 || e.MaxGbps-e.MinGbps >= MaxRates {
		return nil
	}
	var rates []float64
	for gbps := e.MinGbps; gbps <= e.MaxGbps; gbps++ {
		rates = append(rates, float64(gbps))
	}
	return rates
}

// elasticRateRows has the group, and the two ways to give its rates.
func elasticRateRows() []Setting {
	listed := func(s *Scenario, _ place) bool { return len(s.Elastic.Gbps) > 0 }
	ranged := func(s *Scenario, at place) bool { return !listed(s, at) }
	return []Setting{
		{
			Path: "elastic", Name: "The rates share one table of modulations", Kind: kindGroup,
			check: checkElastic, parsed: parsedElastic,
		},
		{
			Path: "elastic.gbps", Name: "Rates", Unit: "Gb/s", Kind: KindNumbers, entry: "rate",
			limits: between(1, MaxRates), applies: listed, check: checkElasticList,
			changed: func(s *Scenario, _ place) { s.Elastic.MinGbps, s.Elastic.MaxGbps = 0, 0 },
			About:   "A list, such as 100, 200, 400. Each is asked for equally often.",
		},
		{
			Path:    "elastic.minGbps",
			Name:    "Lowest rate",
			Unit:    "Gb/s",
			Kind:    KindWhole,
			limits:  between(1, 1e9),
			applies: ranged,
		},
		{
			Path:    "elastic.maxGbps",
			Name:    "Highest rate",
			Unit:    "Gb/s",
			Kind:    KindWhole,
			limits:  between(1, 2e9),
			applies: ranged,
		},
	}
}

const listOrRange = `give "gbps", or "minGbps" and "maxGbps"`

func parsedElastic(p parser, at place, keys []string) error {
	e := held[Elastic](at)
	listed := slices.Contains(keys, "gbps")
	least := slices.Contains(keys, "minGbps")
	most := slices.Contains(keys, "maxGbps")
	switch {
	case listed && (least || most):
		return p.fail(at.path, listOrRange+", not both")
	case listed && len(e.Gbps) == 0:
		return p.fail(at.path+".gbps", "needs at least one rate")
	case listed:
		e.MinGbps, e.MaxGbps = 0, 0
	case least && most:
		e.Gbps = nil
	default:
		return p.fail(at.path, listOrRange)
	}
	return nil
}

func checkElasticList(c *checker, at place) {
	for i, gbps := range c.Elastic.Gbps {
		c.number(item(at.path, i), gbps, positive, false)
		if slices.Contains(c.Elastic.Gbps[:i], gbps) {
			c.add(item(at.path, i), "%g Gb/s is listed twice", gbps)
		}
	}
}

func checkElastic(c *checker, _ place) {
	if len(c.Rates) > 0 {
		c.add("elastic", ratesOrElastic)
	}
	least, most := c.Elastic.MinGbps, c.Elastic.MaxGbps
	switch {
	case len(c.Elastic.Gbps) > 0 && (least != 0 || most != 0):
		c.add("elastic", listOrRange+", not both")
	case most < least:
		c.add("elastic.maxGbps", "%d is below the lowest rate, %d", most, least)
	case most-least >= MaxRates:
		c.add(
			"elastic.maxGbps",
			"%d to %d Gb/s is %s rates; the limit is 1,000 rates",
			least,
			most,
			wording.Whole(most-least+1),
		)
	}
	c.ratesFit()
}

// highestField is the field that holds the highest of the rates.
func (e *Elastic) highestField() string {
	if len(e.Gbps) > 0 {
		return "elastic.gbps"
	}
	return "elastic.maxGbps"
}
