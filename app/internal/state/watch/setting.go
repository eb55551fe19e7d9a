package watch

import (
	"cmp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"eonlab/app/internal/present/figure"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/internal/sorting"
	"eonlab/internal/wording"
)

// Setting is a valid scenario, with what the view needs to know of it worked out once.
type Setting struct {
	Scenario *scenario.Scenario
	Network  *network.Network
	Rates    []scenario.LineRate
	Labels   []string // of the algorithms
	Legend   []Key    // of the rates

	widths []int
	ranges []scenario.SlotRange
	// equipped says that requests ride lightpaths, which may be partly full.
	equipped    bool
	largestGbps float64 // that a request may ask for
	fibres      []scenario.Fibre
	ratePaints  []figure.Paint
	namesPx     float64
	sites       func() []int // the nodes that have a regenerator, which may take long to choose
}

// Key is an entry of a legend.
type Key struct{ Swatch, Text string }

func newSetting(s *scenario.Scenario) *Setting {
	s = s.Clone()
	set := &Setting{Scenario: s, Network: s.Topology(), Rates: scenario.NarrowestOnly(s.LineRates()), Labels: s.Labels()}
	set.widths = scenario.Widths(set.Rates)
	set.ranges = s.Ranges()
	set.equipped = s.CountsEquipment()
	set.largestGbps = s.LargestRequestGbps()
	set.fibres = s.FibresOf(set.Network)
	set.sites = sync.OnceValue(func() []int { return s.RegeneratorNodes(set.Network) })
	letters := 0
	for fibre := range set.Fibres() {
		letters = max(letters, utf8.RuneCountInString(set.fibreName(fibre)))
	}
	set.namesPx = figure.NamesPx(letters)
	set.paintRates()
	return set
}

// paintRates gives each rate a paint. When there are too many, neighbouring rates share one.
func (s *Setting) paintRates() {
	order := make([]int, len(s.Rates))
	for i := range order {
		order[i] = i
	}
	sorting.StablyBy(order, func(a, b int) int { return cmp.Compare(s.Rates[a].Gbps, s.Rates[b].Gbps) })
	paints := figure.RampPaints
	if len(order) <= len(figure.RatePaints) {
		paints = figure.RatePaints[:len(order)]
	}
	s.ratePaints = make([]figure.Paint, len(order))
	for i, paint := range paints {
		group := order[i*len(order)/len(paints) : (i+1)*len(order)/len(paints)]
		for _, rate := range group {
			s.ratePaints[rate] = paint
		}
		text := gbpsText(s.Rates[group[len(group)-1]].Gbps)
		lowest := s.Rates[group[0]]
		if len(group) > 1 {
			text = wording.Number(lowest.Gbps, 6) + "–" + text
		} else if len(lowest.Formats) == 1 {
			text += " (" + wording.Count(lowest.Formats[0].WidthSlots, "slot") + ")"
		}
		s.Legend = append(s.Legend, Key{paint.Swatch(), text})
	}
}

// widthPaint is that of the one rate that has this width, or else a grey that differs from the next width's.
func (s *Setting) widthPaint(widthSlots int) figure.Paint {
	if widthSlots == 0 {
		return figure.FreePaint
	}
	if len(s.Rates) == len(s.widths) &&
		!slices.ContainsFunc(s.Rates, func(r scenario.LineRate) bool { return len(r.Formats) > 1 }) {
		return s.ratePaints[slices.IndexFunc(s.Rates, func(r scenario.LineRate) bool {
			return r.Formats[0].WidthSlots == widthSlots
		})]
	}
	grey := figure.ShortPaint
	grey[3] = []byte{110, 230, 170}[max(slices.Index(s.widths, widthSlots), 0)%3]
	return grey
}

// Fibres is how many the network has.
func (s *Setting) Fibres() int { return len(s.fibres) }

// Slots is how many each fibre has, with the gaps between its cores and bands.
func (s *Setting) Slots() int {
	last := s.ranges[len(s.ranges)-1]
	return last.First + last.Slots
}

func (s *Setting) fibreEnds(fibre int) []int { return []int{s.fibres[fibre].From, s.fibres[fibre].To} }

func (s *Setting) fibreName(fibre int) string {
	ends, between := s.fibreEnds(fibre), "–"
	if s.fibres[fibre].OneWay {
		between = "→"
	}
	return s.nodeName(ends[0]) + between + s.nodeName(ends[1])
}

func (s *Setting) linkEnds(link int) []int {
	return []int{s.Network.Links[link].From, s.Network.Links[link].To}
}

func (s *Setting) linkName(link int) string { return s.nodeNames(s.linkEnds(link), "–") }

func (s *Setting) fibresOf(link int) (fibres []int) {
	for fibre := range s.fibres {
		if s.fibres[fibre].Link == link {
			fibres = append(fibres, fibre)
		}
	}
	return fibres
}

func (s *Setting) nodeName(node int) string { return s.Network.Nodes[node].Label() }

func (s *Setting) nodeNames(nodes []int, between string) string {
	names := make([]string, len(nodes))
	for i, node := range nodes {
		names[i] = s.nodeName(node)
	}
	return strings.Join(names, between)
}

func (s *Setting) pathName(nodes []int) string { return s.nodeNames(nodes, " → ") }

// SpeltOut is an algorithm's parts in words.
func (s *Setting) SpeltOut(algorithm int) string {
	a := s.Scenario.Algorithms[algorithm]
	name := func(options []scenario.Option, key string) string {
		if i := slices.IndexFunc(options, func(o scenario.Option) bool { return o.Key == key }); i >= 0 {
			return options[i].Name
		}
		return "the formula " + key
	}
	words := name(scenario.Routings(), a.Routing)
	if a.Script != "" {
		words = "a script of your own"
	} else if a.Choice != "" {
		words += " (cost: " + name(scenario.Costs(), a.Cost) + "), with the path and block that score lowest by " + a.Choice
	} else if usesCost, _, _ := a.Uses(); usesCost {
		words += " (cost: " + name(scenario.Costs(), a.Cost) + "), then " + name(scenario.Assignments(), a.Assignment)
	}
	words += map[string]string{
		scenario.Restoration: "; a new path after a cut", scenario.DedicatedProtection: "; a dedicated backup",
		scenario.SharedProtection: "; a shared backup",
	}[a.Protection]
	if a.Grooms() {
		words += "; " + a.Grooming + " grooming"
	}
	if a.Defragment || a.Repack {
		words += "; it moves connections to make room"
	}
	return words
}

func gbpsText(gbps float64) string { return wording.Number(gbps, 6) + " Gb/s" }
