package plan_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"eonlab/engine/network"
	"eonlab/engine/plan"
	"eonlab/engine/scenario"
)

// checker judges a plan by the rules of docs/model.md, from the scenario's own numbers. It calls no code of the planner.
type checker struct {
	*scenario.Scenario
	net   *network.Network
	users map[cell][]user
	units map[int]int
}

type cell struct{ from, to, slot int }

// user is a connection's working path or its backup.
type user struct {
	backup  bool
	working map[[2]int]bool
}

func check(s *scenario.Scenario, demands []plan.Demand, p *plan.Plan) error {
	c := checker{s, s.Topology(), map[cell][]user{}, map[int]int{}}
	accounted, slots, served := make([]float64, len(demands)), 0, 0.0
	for rest := p.Lightpaths; len(rest) > 0; {
		count := 1
		for count < len(rest) && rest[count].Connection == rest[0].Connection {
			count++
		}
		if err := c.connection(demands[rest[0].Demand], rest[:count], s.Algorithms[p.Algorithm].Protection); err != nil {
			return fmt.Errorf("%+v: %w", rest[:count], err)
		}
		amount := rest[0].Gbps
		if demands[rest[0].Demand].Gbps == 0 {
			amount += float64(rest[0].WidthSlots - s.Spectrum.GuardSlots)
		}
		accounted[rest[0].Demand] += amount
		served, rest = served+amount, rest[count:]
	}
	for _, l := range p.Lightpaths {
		slots = max(slots, l.FirstSlot+l.WidthSlots)
	}
	for _, u := range p.Unserved {
		accounted[u.Demand] += u.Gbps + float64(u.Slots)
		if u.Cause == "" {
			return fmt.Errorf("demand %d has no cause", u.Demand)
		}
	}
	for i, d := range demands {
		asked := cmp.Or(d.Gbps, float64(max(1, d.Slots)*max(1, d.Lightpaths)))
		if math.Abs(accounted[i]-asked) > 1e-5 {
			return fmt.Errorf("demand %d asks for %g, of which %g are accounted for", i, asked, accounted[i])
		}
	}
	switch {
	case slots != p.Slots || math.Abs(served-p.ServedGbps-float64(p.ServedSlots)) > 1e-5:
		return fmt.Errorf("it claims %+v, but serves %g Gb/s in %d slots", p.Score, served, slots)
	case leftOut(p) == 0 && slots < p.Bound.Slots:
		return fmt.Errorf("%d slots beat the bound of %d", slots, p.Bound.Slots)
	}
	return nil
}

func leftOut(p *plan.Plan) float64 { return p.LeftOutGbps + float64(p.LeftOutSlots) }

func (c checker) connection(d plan.Demand, legs []plan.Lightpath, protection string) error {
	paths, links := map[bool][]int{}, map[bool]map[[2]int]bool{false: {}, true: {}}
	for _, l := range legs {
		if path := paths[l.Backup]; path == nil {
			paths[l.Backup] = slices.Clone(l.Path)
		} else if paths[l.Backup] = append(path, l.Path[1:]...); path[len(path)-1] != l.Path[0] || !c.Regenerators.Convert {
			return fmt.Errorf("it may not change its block at %d", l.Path[0])
		} else if !slices.ContainsFunc(legs, func(before plan.Lightpath) bool {
			return before.Backup == l.Backup && slices.Contains(before.Regenerated, l.Path[0])
		}) {
			return fmt.Errorf("it changes its block at %d without a regenerator", l.Path[0])
		}
		for i := range l.Path[1:] {
			links[l.Backup][[2]int{min(l.Path[i], l.Path[i+1]), max(l.Path[i], l.Path[i+1])}] = true
		}
	}
	if protected := protection == "dedicated" || protection == "shared"; paths[false] == nil || protected != (paths[true] != nil) {
		return fmt.Errorf("its paths do not fit the protection %q", protection)
	}
	for _, path := range paths {
		if c.net.Nodes[path[0]].ID != d.From || c.net.Nodes[path[len(path)-1]].ID != d.To {
			return fmt.Errorf("it does not join %s and %s", d.From, d.To)
		}
		if len(slices.Compact(slices.Sorted(slices.Values(path)))) != len(path) {
			return fmt.Errorf("it has a loop")
		}
	}
	if overlap(links[false], links[true]) {
		return fmt.Errorf("its two paths share a link")
	}
	for _, l := range legs {
		if err := c.reach(d, l); err != nil {
			return err
		}
		if err := c.occupy(l, user{l.Backup && protection == "shared", links[false]}); err != nil {
			return err
		}
	}
	return nil
}

func overlap(a, b map[[2]int]bool) bool {
	for link := range a {
		if b[link] {
			return true
		}
	}
	return false
}

func (c checker) reach(d plan.Demand, l plan.Lightpath) error {
	var stretch, longest float64
	for i, node := range l.Path[1:] {
		at := slices.IndexFunc(c.net.Links, func(link network.Link) bool {
			return link.From == l.Path[i] && link.To == node || link.To == l.Path[i] && link.From == node
		})
		if at < 0 {
			return fmt.Errorf("no link joins %d and %d", l.Path[i], node)
		}
		fibre := c.FibresOf(c.net)[l.Fibres[i]]
		if fibre.Link != at || fibre.OneWay && fibre.To != node {
			return fmt.Errorf("fibre %d is not on its path", l.Fibres[i])
		}
		if d.Gbps == 0 {
			stretch += c.net.Links[at].Km()
		} else {
			stretch += c.impairment(c.net.Links[at].Km())
		}
		if longest = max(longest, stretch); slices.Contains(l.Regenerated, node) {
			stretch = 0
			if c.units[node]++; !slices.Contains(c.Regenerators.Nodes, c.net.Nodes[node].ID) || c.Regenerators.Units > 0 && c.units[node] > c.Regenerators.Units {
				return fmt.Errorf("node %d has no regenerator to spare", node)
			}
		}
	}
	if d.Gbps == 0 {
		if l.WidthSlots != max(1, d.Slots)+c.Spectrum.GuardSlots || d.ReachKm > 0 && longest > d.ReachKm {
			return fmt.Errorf("its width, or a stretch of %g km, does not fit %+v", longest, d)
		}
		return nil
	}
	for _, rate := range c.Rates {
		for _, format := range rate.Formats {
			width := int(math.Ceil(format.WidthGHz/c.Spectrum.SlotGHz)) + c.Spectrum.GuardSlots
			if rate.Gbps == l.LineGbps && rate.Gbps >= l.Gbps && width == l.WidthSlots && c.bears(format, longest) {
				return nil
			}
		}
	}
	return fmt.Errorf("no format of that rate and width bears a stretch of %g", longest)
}

func (c checker) occupy(l plan.Lightpath, own user) error {
	if l.FirstSlot < 0 || l.FirstSlot+l.WidthSlots > c.Spectrum.Slots {
		return fmt.Errorf("it lies outside the spectrum")
	}
	for i, to := range l.Path[1:] {
		from := l.Path[i]
		if c.Fibres == "shared" {
			from, to = min(from, to), max(from, to)
		}
		for slot := l.FirstSlot; slot < l.FirstSlot+l.WidthSlots; slot++ {
			at := cell{from, to, slot}
			for _, other := range c.users[at] {
				if !own.backup || !other.backup || overlap(own.working, other.working) {
					return fmt.Errorf("%+v is taken", at)
				}
			}
			c.users[at] = append(c.users[at], own)
		}
	}
	return nil
}

// impairment is a link's km, or under a signal its share of 1/GSNR with the whole band lit, at the best launch power.
func (c checker) impairment(km float64) float64 {
	f := c.Signal
	if f == nil {
		return km
	}
	const planck, light, wavelength = 6.62607015e-34, 299792458, 1550e-9
	a, beta := f.LossDbPerKm*math.Ln10/1e4, f.DispersionPsPerNmKm*1e-6*wavelength*wavelength/(2*math.Pi*light)
	psi := math.Asinh(math.Pi * math.Pi * beta / a * math.Pow(float64(c.Spectrum.Slots)*c.Spectrum.SlotGHz*1e9, 2) / 2)
	span := func(km float64) (amplifier, interference float64) {
		effective := (1 - math.Exp(-a*1000*km)) / a
		return planck * light / wavelength * math.Pow(10, (f.NoiseFigureDb+f.LossDbPerKm*km)/10),
			8.0 / 27 * f.GammaPerWKm * f.GammaPerWKm / 1e6 * effective * effective * a / (math.Pi * beta) * psi
	}
	amplifier, interference := span(f.SpanKm)
	density, spans := math.Cbrt(amplifier/(2*interference)), math.Ceil(km/f.SpanKm)
	amplifier, interference = span(km / spans)
	return spans * (amplifier/density + interference*density*density)
}

func (c checker) bears(format scenario.Format, impairment float64) bool {
	if c.Signal != nil {
		return -10*math.Log10(impairment) >= format.SnrDb+c.Signal.MarginDb-1e-6
	}
	return format.ReachKm == 0 || format.ReachKm >= impairment
}
