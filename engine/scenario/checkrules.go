package scenario

import (
	"math"
	"slices"

	"eonlab/internal/wording"
)

// These checks are those that a row's kind and limits cannot express.

func checkNetwork(c *checker, at place) {
	if custom := c.Network.Custom; custom != nil {
		if err := custom.Validate(); err != nil {
			c.add("network", "%v", err)
			return
		}
	} else if !c.oneOf("network", c.Network.Builtin, keysOf(at.Choices())...) {
		return
	}
	c.positions = c.Topology().Positions()
}

func checkRates(c *checker, _ place) {
	listed, anyWeight := map[float64]bool{}, false
	for i, rate := range c.Rates {
		if listed[rate.Gbps] {
			c.add(item("rates", i)+".gbps", "%g Gb/s is listed twice; give one rate several formats instead", rate.Gbps)
		}
		listed[rate.Gbps], anyWeight = true, anyWeight || rate.Weight == nil || *rate.Weight != 0
	}
	if !anyWeight {
		c.add("rates", noWeight)
	}
	c.ratesFit()
}

const (
	ratesOrElastic = `give "rates" or "elastic", not both`
	noWeight       = "every weight is 0; at least one must be above 0"
)

func (c *checker) ratesFit() {
	if c.forLineRates {
		return
	}
	rates := c.LineRates()
	c.widths = Widths(NarrowestOnly(rates))
	longest := c.longestRange()
	for i, rate := range rates {
		width := rate.Formats[0].WidthSlots
		if width > longest {
			field := item("rates", i) + ".formats[0].widthGHz"
			if c.Elastic != nil {
				field = c.Elastic.highestField()
			}
			c.add(
				field,
				"%g Gb/s needs at least %s slots, but a fibre has %s",
				rate.Gbps,
				wording.Whole(width),
				wording.Whole(longest),
			)
			if c.Elastic != nil {
				return
			}
		}
	}
}

const minLoadErlang = 0.001

func checkLoads(c *checker, at place) { c.loads(at.path, c.Traffic.Loads) }

func (c *checker) loads(field string, loads []float64) {
	for i, load := range loads {
		field := item(field, i)
		switch {
		case load > MaxLoadErlang:
			c.add(field, "%g is over the limit of 100,000 %s", load, c.loadUnit())
		case c.Traffic.Incremental && !(load >= 1 && load == math.Floor(load)):
			c.add(field, "must be a whole number of requests, from 1 up, since they never leave; not %g", load)
		case !(load >= minLoadErlang):
			c.add(field, "must be at least %g Erlang, not %g", minLoadErlang, load)
		case slices.Contains(loads[:i], load):
			c.add(field, "%g is listed twice", load)
		}
	}
}

func checkMatrix(c *checker, _ place) {
	listed, anyWeight := make(map[[2]string]bool, len(c.Traffic.Matrix)), false
	for i, demand := range c.Traffic.Matrix {
		if len(c.problems) == maxProblems {
			return
		}
		pair := [2]string{demand.From, demand.To}
		switch {
		case !c.isNode(demand.From):
			c.add(item("traffic.matrix", i)+".from", noSuchNode, demand.From)
		case !c.isNode(demand.To):
			c.add(item("traffic.matrix", i)+".to", noSuchNode, demand.To)
		case demand.From == demand.To:
			c.add(item("traffic.matrix", i), "goes from %.60q to itself", demand.From)
		case listed[pair]:
			c.add(item("traffic.matrix", i), "%.60q to %.60q is listed twice", demand.From, demand.To)
		case !(demand.Weight >= 0 && demand.Weight <= largestNumber):
			c.number(item("traffic.matrix", i)+".weight", demand.Weight, notNegative, false)
		}
		listed[pair], anyWeight = true, anyWeight || demand.Weight != 0
	}
	if len(listed) > 0 && !anyWeight {
		c.add("traffic.matrix", noWeight)
	}
}
