package scenario

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"eonlab/engine/internal/nearest"
	"eonlab/topologies"
)

// Problem is something wrong with a scenario.
type Problem struct {
	Field  string // such as "rates[1].formats[0].reachKm"; empty for the whole document
	Line   int    // in the JSON text, or 0
	Column int    // the character within a formula, from 1, or 0
	Cause  string
}

func (p *Problem) Error() string {
	text := p.Cause
	if p.Field != "" {
		text = p.Field + ": " + text
	}
	if p.Line > 0 {
		text = fmt.Sprintf("line %d: %s", p.Line, text)
	}
	return text
}

// Validate returns the first of Check's problems, or nil.
func (s *Scenario) Validate() error {
	if problems := s.Check(); len(problems) > 0 {
		return problems[0]
	}
	return nil
}

// Check lists what is wrong with the scenario, up to a hundred problems.
func (s *Scenario) Check() []*Problem {
	c := checker{Scenario: s}
	if cause := versionProblem(s.Version); cause != "" {
		return []*Problem{{Field: "version", Cause: cause}}
	}
	c.text("title", s.Title)
	c.network()
	c.oneOf("fibres", s.Fibres, SharedFibres, PerDirectionFibres)
	c.spectrum()
	c.regenerators()
	c.rates()
	lineRates := s.LineRates()
	c.ratesFit(lineRates)
	c.traffic()
	c.algorithms(Widths(lineRates))
	c.between("run.requests", s.Run.Requests, 1, MaxRequests)
	c.between("run.replications", s.Run.Replications, 1, MaxReplications)
	return c.problems
}

func versionProblem(version int) string {
	switch {
	case version > Version:
		return fmt.Sprintf("this scenario is version %d, from a newer EON Lab; this one reads up to version %d", version, Version)
	case version < 1:
		return "must be 1 or more"
	}
	return ""
}

const (
	maxProblems       = 100
	maxFormats        = 32
	maxTextCharacters = 300
	minLoadErlang     = 0.001
	// largestNumber keeps sums of weights finite.
	largestNumber = 1e15
)

type checker struct {
	*Scenario
	positions map[string]int // of the nodes; nil if the network has a problem
	problems  []*Problem
}

func (c *checker) add(field, format string, arguments ...any) {
	if len(c.problems) < maxProblems {
		c.problems = append(c.problems, &Problem{Field: field, Cause: fmt.Sprintf(format, arguments...)})
	}
}

func item(list string, index int) string { return list + "[" + strconv.Itoa(index) + "]" }

// grouped writes a count with thousands separators.
func grouped(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", grouped(n/1000), n%1000)
}

func (c *checker) between(field string, value, least, most int) {
	switch {
	case value < least:
		c.add(field, "must be at least %d, not %d", least, value)
	case value > most:
		c.add(field, "%s is over the limit of %s", grouped(value), grouped(most))
	}
}

func (c *checker) count(field string, length, most int, what string) bool {
	switch {
	case length == 0:
		c.add(field, "needs at least one %s", what)
	case length > most:
		c.add(field, "has %s entries; the limit is %s %ss", grouped(length), grouped(most), what)
	}
	return length > 0 && length <= most
}

func (c *checker) positive(field string, value float64) {
	if value <= 0 {
		c.add(field, "must be above 0, not %g", value)
		return
	}
	c.notNegative(field, value)
}

func (c *checker) notNegative(field string, value float64) {
	switch {
	case math.IsNaN(value):
		c.add(field, "is not a number")
	case value < 0:
		c.add(field, "cannot be negative, as %g is", value)
	case value > largestNumber:
		c.add(field, "%g is over the limit of %g", value, largestNumber)
	}
}

func (c *checker) text(field, value string) {
	if length := utf8.RuneCountInString(value); length > maxTextCharacters {
		c.add(field, "has %s characters; the limit is %d", grouped(length), maxTextCharacters)
	}
}

func (c *checker) oneOf(field, value string, known ...string) bool {
	if slices.Contains(known, value) {
		return true
	}
	if value == "" {
		c.add(field, "cannot be empty; it may be one of %s", strings.Join(known, ", "))
		return false
	}
	hint := ""
	if meant, edits := nearest.Word(value, known); edits <= 2 {
		hint = fmt.Sprintf(" (did you mean %q?)", meant)
	}
	c.add(field, "%.60q is not known%s; use one of %s", value, hint, strings.Join(known, ", "))
	return false
}

func (c *checker) network() {
	if custom := c.Network.Custom; custom != nil {
		if err := custom.Validate(); err != nil {
			c.add("network", "%v", err)
			return
		}
	} else {
		var names []string
		for _, builtin := range topologies.Builtins() {
			names = append(names, builtin.Name)
		}
		if !c.oneOf("network", c.Network.Builtin, names...) {
			return
		}
	}
	c.positions = c.Topology().Positions()
}

func (c *checker) isNode(id string) bool {
	_, known := c.positions[id]
	return known || c.positions == nil
}

const noSuchNode = "the network has no node with the id %.60q"

func (c *checker) spectrum() {
	c.between("spectrum.slots", c.Spectrum.Slots, 1, MaxSlots)
	c.positive("spectrum.slotGHz", c.Spectrum.SlotGHz)
	c.between("spectrum.guardSlots", c.Spectrum.GuardSlots, 0, MaxSlots)
}

func (c *checker) regenerators() {
	if share := c.Regenerators.Share; !(share >= 0 && share <= 1) {
		c.add("regenerators.share", "must be from 0 to 1, not %g; a quarter of the nodes is 0.25", share)
	}
	for i, id := range c.Regenerators.Nodes {
		if !c.isNode(id) {
			c.add(item("regenerators.nodes", i), noSuchNode, id)
		}
	}
}

func (c *checker) rates() {
	if c.Elastic != nil {
		c.elastic()
		return
	}
	if !c.count("rates", len(c.Rates), MaxRates, "rate") {
		return
	}
	listed, anyWeight := map[float64]bool{}, false
	for i, rate := range c.Rates {
		field := item("rates", i)
		c.positive(field+".gbps", rate.Gbps)
		if listed[rate.Gbps] {
			c.add(field+".gbps", "%g Gb/s is listed twice; give one rate several formats instead", rate.Gbps)
		}
		listed[rate.Gbps] = true
		if rate.Weight != nil {
			c.notNegative(field+".weight", *rate.Weight)
		}
		anyWeight = anyWeight || rate.Weight == nil || *rate.Weight != 0
		if !c.count(field+".formats", len(rate.Formats), maxFormats, "format") {
			continue
		}
		for j, format := range rate.Formats {
			field := item(field+".formats", j)
			c.text(field+".name", format.Name)
			c.positive(field+".widthGHz", format.WidthGHz)
			c.notNegative(field+".reachKm", format.ReachKm)
		}
	}
	if !anyWeight {
		c.add("rates", "every weight is 0; at least one must be above 0")
	}
}

const ratesOrElastic = `give "rates" or "elastic", not both`

func (c *checker) elastic() {
	if len(c.Rates) > 0 {
		c.add("elastic", ratesOrElastic)
	}
	least, most := c.Elastic.MinGbps, c.Elastic.MaxGbps
	c.between("elastic.minGbps", least, 1, 1e9)
	if most < least {
		c.add("elastic.maxGbps", "%d is below the lowest rate, %d", most, least)
	} else if most-least >= MaxRates {
		c.add("elastic.maxGbps", "%d to %d Gb/s is %s rates; the limit is 1,000 rates", least, most, grouped(most-least+1))
	}
	if !c.count("elastic.modulations", len(c.Elastic.Modulations), maxFormats, "modulation") {
		return
	}
	for i, modulation := range c.Elastic.Modulations {
		field := item("elastic.modulations", i)
		c.text(field+".name", modulation.Name)
		c.positive(field+".bitsPerHz", modulation.BitsPerHz)
		c.notNegative(field+".reachKm", modulation.ReachKm)
	}
}

func (c *checker) ratesFit(rates []LineRate) {
	const cause = "%g Gb/s needs at least %s slots, but a fibre has %s"
	for i, rate := range rates {
		if width := rate.Formats[0].WidthSlots; width > c.Spectrum.Slots {
			if c.Elastic != nil {
				c.add("elastic.maxGbps", cause, rate.Gbps, grouped(width), grouped(c.Spectrum.Slots))
				return
			}
			c.add(item("rates", i)+".formats[0].widthGHz", cause, rate.Gbps, grouped(width), grouped(c.Spectrum.Slots))
		}
	}
}

func (c *checker) traffic() {
	if loads := c.Traffic.Loads; c.count("traffic.loads", len(loads), MaxLoads, "load") {
		for i, load := range loads {
			switch field := item("traffic.loads", i); {
			case load > MaxLoadErlang:
				c.add(field, "%g is over the limit of 100,000 Erlang", load)
			case !(load >= minLoadErlang):
				c.add(field, "must be at least %g Erlang, not %g", minLoadErlang, load)
			case slices.Contains(loads[:i], load):
				c.add(field, "%g is listed twice", load)
			}
		}
	}
	c.oneOf("traffic.unreachable", c.Traffic.Unreachable, Redraw, RedrawPair, Block)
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
			c.notNegative(item("traffic.matrix", i)+".weight", demand.Weight)
		}
		listed[pair], anyWeight = true, anyWeight || demand.Weight != 0
	}
	if len(listed) > 0 && !anyWeight {
		c.add("traffic.matrix", "every weight is 0; at least one must be above 0")
	}
}
