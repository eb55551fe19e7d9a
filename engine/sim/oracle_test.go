package sim

import (
	"math"
	"slices"

	"eonlab/engine/network"
	"eonlab/engine/scenario"
)

// oracle judges connections from a scenario and the lightpaths of a frame, by brute force and with the textbook's
// formulas. It uses none of the engine's searches or its noise model.
type oracle struct {
	*scenario.Scenario
	net    *network.Network
	fibres []scenario.Fibre
	sites  []int
	rates  []scenario.LineRate
	paths  []Lightpath
	down   []int
}

func newOracle(s *scenario.Scenario) *oracle {
	net := s.Topology()
	return &oracle{Scenario: s, net: net, fibres: s.FibresOf(net), sites: s.RegeneratorNodes(net), rates: s.LineRates()}
}

func (o *oracle) format(path Lightpath) scenario.LineFormat {
	formats := o.rates[path.Rate].Formats
	return formats[slices.IndexFunc(formats, func(f scenario.LineFormat) bool { return f.WidthSlots == path.WidthSlots })]
}

func (o *oracle) centreHz(path Lightpath) float64 {
	return (float64(path.FirstSlot) + float64(path.WidthSlots-o.Spectrum.GuardSlots)/2) * o.Spectrum.SlotGHz * 1e9
}

// noise is the inverse of the SNR that one fibre would give a lightpath, among others.
func (o *oracle) noise(path Lightpath, fibre int, others []Lightpath) float64 {
	f, km := o.Signal, o.net.Links[o.fibres[fibre].Link].Km()
	spans, a := math.Ceil(km/f.SpanKm), f.LossDbPerKm*math.Ln10/1e4
	effective := (1 - math.Exp(-a*1000*km/spans)) / a
	beta := f.DispersionPsPerNmKm * 1e-6 * 1550e-9 * 1550e-9 / (2 * math.Pi * 299792458)
	amplifier := 6.62607015e-34 * 299792458 / 1550e-9 * math.Pow(10, (f.NoiseFigureDb+f.LossDbPerKm*km/spans)/10)
	k, mu := math.Pi*math.Pi*beta/a, 8.0/27*f.GammaPerWKm*f.GammaPerWKm/1e6*effective*effective*a/(math.Pi*beta)
	own, density := float64(o.Spectrum.Slots)*o.Spectrum.SlotGHz*1e9, math.Pow(10, *f.LaunchDbm/10)/1000/32e9
	if f.Neighbours == scenario.ActualNeighbours {
		own = o.format(path).WidthGHz * 1e9
	}
	psi := math.Asinh(k * own * own / 2)
	for _, other := range others {
		if f.Neighbours == scenario.ActualNeighbours && other.FirstSlot != path.FirstSlot && slices.Contains(other.Fibres, fibre) {
			apart, half := math.Abs(o.centreHz(other)-o.centreHz(path)), o.format(other).WidthGHz*1e9/2
			psi += math.Asinh(k*own*(apart+half)) - math.Asinh(k*own*(apart-half))
		}
	}
	return spans * (amplifier/density + mu*psi*density*density)
}

// worst is the greatest noise, or length, of a lightpath's stretches.
func (o *oracle) worst(path Lightpath, others []Lightpath) (worst float64) {
	total := 0.0
	for hop, fibre := range path.Fibres {
		if o.Signal == nil {
			total += float64(o.net.Links[o.fibres[fibre].Link].Metres)
		} else {
			total += o.noise(path, fibre, others)
		}
		if worst = max(worst, total); !o.Regenerators.ByStretch() && slices.Contains(o.sites, path.Path[hop+1]) {
			total = 0
		}
	}
	return worst
}

// works allows the engine's integers a leeway, which may be negative.
func (o *oracle) works(path Lightpath, others []Lightpath, leeway float64) bool {
	if o.Signal == nil {
		return o.worst(path, nil) <= float64(o.format(path).ReachMetres)
	}
	return o.worst(path, others) <= math.Pow(10, -(o.format(path).SnrDb+o.Signal.MarginDb)/10)*(1+leeway)
}

// mayBegin is works for a new lightpath, each stretch of which needs its headroom, or must pass with the whole band lit.
func (o *oracle) mayBegin(path Lightpath, others []Lightpath, leeway float64) bool {
	if !o.actual() || o.Signal.HeadroomDb == 0 {
		return o.works(path, others, leeway)
	}
	stricter, full := o.withSignal(), o.withSignal()
	stricter.Signal.MarginDb += o.Signal.HeadroomDb
	full.Signal.Neighbours = scenario.FullBand
	begin := 0
	for end := 1; end <= len(path.Fibres); end++ {
		if end < len(path.Fibres) && (o.Regenerators.ByStretch() || !slices.Contains(o.sites, path.Path[end])) {
			continue
		}
		stretch := path
		stretch.Fibres, stretch.Path = path.Fibres[begin:end], path.Path[begin:end+1]
		if !stricter.works(stretch, others, leeway) && !full.works(stretch, nil, leeway) {
			return false
		}
		begin = end
	}
	return true
}

// withSignal returns a copy whose Signal may be changed.
func (o *oracle) withSignal() *oracle {
	own := *o
	own.Scenario = new(*o.Scenario)
	own.Signal = new(*o.Signal)
	return &own
}

func overlap(a, b Lightpath) bool {
	return a.FirstSlot < b.FirstSlot+b.WidthSlots && b.FirstSlot < a.FirstSlot+a.WidthSlots && meet(a, b)
}

func meet(a, b Lightpath) bool {
	return slices.ContainsFunc(a.Fibres, func(fibre int) bool { return slices.Contains(b.Fibres, fibre) })
}

// fits reports whether some new lightpaths have free slots, work, and leave the others working.
func (o *oracle) fits(added ...Lightpath) bool {
	for _, path := range added {
		if slices.ContainsFunc(o.paths, func(other Lightpath) bool { return overlap(path, other) }) || !o.mayBegin(path, o.paths, -1e-4) {
			return false
		}
	}
	all := slices.Concat(o.paths, added)
	return !o.actual() || !slices.ContainsFunc(o.paths, func(other Lightpath) bool {
		return slices.ContainsFunc(added, func(path Lightpath) bool { return meet(path, other) }) && !o.works(other, all, -1e-4)
	})
}

func (o *oracle) actual() bool {
	return o.Signal != nil && o.Signal.Neighbours == scenario.ActualNeighbours
}

func (o *oracle) unitsUsed(node int) (used int) {
	for i, path := range o.paths {
		if i > 0 && path.Path[0] == node && path.Request == o.paths[i-1].Request && path.Role == o.paths[i-1].Role {
			used++
		}
	}
	return used
}

// splits yields each way to cut a path into lightpaths at the sites that have a unit free.
func (o *oracle) splits(rate int, fibres, nodes []int) (all [][]Lightpath) {
	all = [][]Lightpath{{{Rate: rate, Fibres: fibres, Path: nodes}}}
	for hop := 1; hop < len(fibres) && o.Regenerators.ByStretch(); hop++ {
		if slices.Contains(o.sites, nodes[hop]) && (o.Regenerators.Units == 0 || o.unitsUsed(nodes[hop]) < o.Regenerators.Units) {
			for _, rest := range o.splits(rate, fibres[hop:], nodes[hop:]) {
				all = append(all, append([]Lightpath{{Rate: rate, Fibres: fibres[:hop], Path: nodes[:hop+1]}}, rest...))
			}
		}
	}
	return all
}

// hasBlock reports whether some lightpaths fit in one and the same block, of a width from narrowest to widest.
func (o *oracle) hasBlock(paths []Lightpath, narrowest, widest int) bool {
	for _, format := range o.rates[paths[0].Rate].Formats {
		for start := 0; start+format.WidthSlots <= o.Spectrum.Slots && narrowest <= format.WidthSlots && format.WidthSlots <= widest; start++ {
			for i := range paths {
				paths[i].FirstSlot, paths[i].WidthSlots = start, format.WidthSlots
			}
			if o.fits(paths...) {
				return true
			}
		}
	}
	return false
}

const impossible = 1000

// fewestLightpaths is the least number in which a path can be laid. With conversion, it judges each apart from the others.
func (o *oracle) fewestLightpaths(rate int, fibres, nodes []int, narrowest, widest int) int {
	fewest := impossible
	for _, paths := range o.splits(rate, fibres, nodes) {
		switch {
		case len(paths) >= fewest:
		case !o.Regenerators.Convert && o.hasBlock(paths, narrowest, widest),
			o.Regenerators.Convert && !slices.ContainsFunc(paths, func(path Lightpath) bool { return !o.hasBlock([]Lightpath{path}, 0, widest) }):
			fewest = len(paths)
		}
	}
	return fewest
}

func (o *oracle) broken(fibres []int) bool {
	return slices.ContainsFunc(fibres, func(fibre int) bool { return slices.Contains(o.down, o.fibres[fibre].Link) })
}

// feasible reports whether a request could have a working path.
func (o *oracle) feasible(r *Request) (found bool) {
	everyPath(o.Scenario, r.From, r.To, func(fibres, nodes []int) {
		found = found || !o.broken(fibres) && o.fewestLightpaths(r.Rate, fibres, nodes, 0, impossible) < impossible
	})
	return found
}

func (o *oracle) links(paths []Lightpath, request int, working bool) (links []int) {
	for _, path := range paths {
		for _, fibre := range path.Fibres {
			if path.Request == request && (path.Role == Working) == working {
				links = append(links, o.fibres[fibre].Link)
			}
		}
	}
	return links
}

func disjoint(a, b []int) bool {
	return !slices.ContainsFunc(a, func(link int) bool { return slices.Contains(b, link) })
}
