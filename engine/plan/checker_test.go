package plan_test

import (
	"cmp"
	"errors"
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
	algorithm    scenario.Algorithm
	priced       bool
	net          *network.Network
	users        map[cell][]user
	units        map[int]int
	transponders map[int]int
}

type cell struct{ from, to, core, band, slot int }

// user is a connection's working path or its backup.
type user struct {
	backup  bool
	working map[[2]int]bool
}

func check(s *scenario.Scenario, demands []plan.Demand, p *plan.Plan) error {
	c := checker{
		Scenario: s, algorithm: s.Algorithms[p.Algorithm], priced: p.Priced, net: s.Topology(),
		users: map[cell][]user{}, units: map[int]int{}, transponders: map[int]int{},
	}
	served := make([]float64, len(demands))
	ends := map[int]lit{}
	for rest := p.Lightpaths; len(rest) > 0; {
		count := 1
		for count < len(rest) && rest[count].Connection == rest[0].Connection {
			count++
		}
		first, d := rest[0], demands[rest[0].Demand]
		path, err := c.connection(d, rest[:count])
		if err != nil {
			return fmt.Errorf("%+v: %w", rest[:count], err)
		}
		own := lit{from: c.net.Nodes[path[0]].ID, to: c.net.Nodes[path[len(path)-1]].ID, gbps: first.Gbps}
		ends[first.Connection] = own
		rest = rest[count:]
		if c.algorithm.Grooms() && d.Gbps > 0 {
			continue
		}
		if own.from != d.From || own.to != d.To {
			return fmt.Errorf("%+v does not join %s and %s", first, d.From, d.To)
		}
		served[first.Demand] += first.Gbps
		if d.Gbps == 0 {
			served[first.Demand] += float64(first.WidthSlots - s.Spectrum.GuardSlots)
		}
	}
	if c.algorithm.Grooms() && demands[0].Gbps > 0 {
		if err := c.rides(demands, p, ends, served); err != nil {
			return err
		}
	}
	return c.sums(demands, p, served)
}

// sums takes what is served of each demand.
func (c checker) sums(demands []plan.Demand, p *plan.Plan, served []float64) error {
	var slots int
	var total, cost, watts float64
	for _, l := range p.Lightpaths {
		slots = max(slots, c.slotsBefore(l)+l.FirstSlot+l.WidthSlots)
		cost += l.Cost
		watts += l.Watts
	}
	accounted := slices.Clone(served)
	for _, u := range p.Unserved {
		accounted[u.Demand] += u.Gbps + float64(u.Slots)
		if u.Cause == "" {
			return fmt.Errorf("demand %d has no cause", u.Demand)
		}
	}
	for i, d := range demands {
		total += served[i]
		asked := cmp.Or(d.Gbps, float64(max(1, d.Slots)*max(1, d.Lightpaths)))
		if differ(accounted[i], asked) {
			return fmt.Errorf("demand %d asks for %g, of which %g are accounted for", i, asked, accounted[i])
		}
	}
	switch {
	case slots != p.Slots || differ(total, p.ServedGbps+float64(p.ServedSlots)):
		return fmt.Errorf("it claims %+v, but serves %g Gb/s in %d slots", p.Score, total, slots)
	case differ(cost, p.Cost) || differ(watts, p.Watts):
		return fmt.Errorf("it claims %+v, but costs %g and takes %g W", p.Score, cost, watts)
	case leftOut(p) == 0 && slots < p.Bound.Slots:
		return fmt.Errorf("%d slots beat the bound of %d", slots, p.Bound.Slots)
	case leftOut(p) == 0 && p.Cost < p.Bound.Cost:
		return fmt.Errorf("a cost of %g beats the bound of %g", p.Cost, p.Bound.Cost)
	}
	return nil
}

func differ(a, b float64) bool { return math.Abs(a-b) > 1e-5 }

// lit is a connection's ends, and what it says that it carries.
type lit struct {
	from, to string
	gbps     float64
}

// rides checks that each demand's traffic is kept from its source to its destination, and fills in how much that is.
func (c checker) rides(demands []plan.Demand, p *plan.Plan, connections map[int]lit, served []float64) error {
	type visit struct {
		demand int
		node   string
	}
	surplus, riding, switched := map[visit]float64{}, map[int]float64{}, map[string]float64{}
	for _, ride := range p.Rides {
		d, on := demands[ride.Demand], connections[ride.Connection]
		if ride.Reversed {
			on.from, on.to = on.to, on.from
		}
		switch {
		case on.from == "" || ride.Gbps <= 0 || ride.Reversed && c.Fibres != "shared":
			return fmt.Errorf("%+v is on no lightpath that goes its way", ride)
		case c.algorithm.Grooming == "direct" && (on.from != d.From || on.to != d.To):
			return fmt.Errorf("%+v is not direct", ride)
		}
		surplus[visit{ride.Demand, on.from}] -= ride.Gbps
		surplus[visit{ride.Demand, on.to}] += ride.Gbps
		riding[ride.Connection] += ride.Gbps
		if on.to != d.To {
			switched[on.to] += ride.Gbps
		}
	}
	for at, gbps := range surplus {
		d := demands[at.demand]
		if at.node == d.To {
			served[at.demand] = gbps
		} else if at.node != d.From && differ(gbps, 0) {
			return fmt.Errorf("demand %d loses %g Gb/s at %s", at.demand, gbps, at.node)
		}
	}
	for connection, on := range connections {
		if on.gbps == 0 || differ(riding[connection], on.gbps) {
			return fmt.Errorf("%g Gb/s ride connection %d, which claims %g", riding[connection], connection, on.gbps)
		}
	}
	for i, node := range c.net.Nodes {
		if c.algorithm.Grooming == "multi-hop" && differ(p.SwitchedGbps[i], switched[node.ID]) {
			return fmt.Errorf("%s switches %g Gb/s, not %g", node.ID, switched[node.ID], p.SwitchedGbps[i])
		}
	}
	return nil
}

func leftOut(p *plan.Plan) float64 { return p.LeftOutGbps + float64(p.LeftOutSlots) }

// connection returns its working path.
func (c checker) connection(d plan.Demand, legs []plan.Lightpath) ([]int, error) {
	paths := map[bool][]int{}
	for i, l := range legs {
		path := paths[l.Backup]
		switch {
		case path == nil:
			paths[l.Backup] = slices.Clone(l.Path)
		case path[len(path)-1] != l.Path[0] || !c.Regenerators.Convert:
			return nil, fmt.Errorf("it may not change its block at %d", l.Path[0])
		case !slices.Contains(legs[i-1].Regenerated, l.Path[0]):
			return nil, fmt.Errorf("it changes its block at %d without a regenerator", l.Path[0])
		default:
			paths[l.Backup] = append(path, l.Path[1:]...)
		}
	}
	working, shared := paths[false], c.algorithm.Protection == "shared"
	if working == nil || (shared || c.algorithm.Protection == "dedicated") != (paths[true] != nil) {
		return nil, fmt.Errorf("its paths do not fit the protection %q", c.algorithm.Protection)
	}
	for backup, path := range paths {
		if path[0] != working[0] || path[len(path)-1] != working[len(working)-1] {
			return nil, errors.New("its two paths have different ends")
		}
		if len(slices.Compact(slices.Sorted(slices.Values(path)))) != len(path) {
			return nil, errors.New("it has a loop")
		}
		for _, end := range []int{path[0], path[len(path)-1]} {
			c.transponders[end] += count(!backup || !shared)
			if c.Transponders != nil && c.transponders[end] > c.Transponders.PerNode {
				return nil, fmt.Errorf("node %d has no transponder to spare", end)
			}
		}
	}
	if overlap(c.risks(working), c.risks(paths[true])) {
		return nil, errors.New("one failure would take both of its paths")
	}
	for _, l := range legs {
		paid := 1 + len(l.Regenerated) - count(slices.Contains(l.Regenerated, l.Path[len(l.Path)-1]))
		paid -= count(shared && l.Backup && l.Path[0] == working[0])
		if err := c.reach(d, l, float64(paid*count(c.priced))); err != nil {
			return nil, err
		}
		if err := c.occupy(l, user{l.Backup && shared, c.risks(working)}); err != nil {
			return nil, err
		}
	}
	return working, nil
}

// risks has a path's links by their ends, and if backups avoid nodes, each inner node twice.
func (c checker) risks(path []int) map[[2]int]bool {
	risks := map[[2]int]bool{}
	for i := 1; i < len(path); i++ {
		risks[[2]int{min(path[i-1], path[i]), max(path[i-1], path[i])}] = true
		if i > 1 && c.algorithm.Disjoint == "nodes" {
			risks[[2]int{path[i-1], path[i-1]}] = true
		}
	}
	return risks
}

func overlap(a, b map[[2]int]bool) bool {
	for link := range a {
		if b[link] {
			return true
		}
	}
	return false
}

// reach looks for a format that bears the lightpath, and that costs what it says for so many stretches.
func (c checker) reach(d plan.Demand, l plan.Lightpath, paid float64) error {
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
		longest = max(longest, stretch)
		if slices.Contains(l.Regenerated, node) {
			stretch = 0
			c.units[node]++
			if !slices.Contains(c.Regenerators.Nodes, c.net.Nodes[node].ID) ||
				c.Regenerators.Units > 0 && c.units[node] > c.Regenerators.Units {
				return fmt.Errorf("node %d has no regenerator to spare", node)
			}
		}
	}
	if d.Gbps == 0 {
		if l.WidthSlots != max(1, d.Slots)+c.Spectrum.GuardSlots || d.ReachKm > 0 && longest > d.ReachKm*c.reachFactor(l) {
			return fmt.Errorf("its width, or a stretch of %g km, does not fit %+v", longest, d)
		}
		return nil
	}
	for _, rate := range c.Rates {
		for _, format := range rate.Formats {
			width := int(math.Ceil(format.WidthGHz/c.Spectrum.SlotGHz)) + c.Spectrum.GuardSlots
			billed := !differ(l.Cost, paid**cmp.Or(format.Cost, new(1.0))) && !differ(l.Watts, paid*format.Watts)
			holds := rate.Gbps == l.LineGbps && rate.Gbps >= l.Gbps
			if holds && billed && width == l.WidthSlots && c.bears(format, l, longest) {
				return nil
			}
		}
	}
	return fmt.Errorf("no format of that rate, width and cost bears a stretch of %g", longest)
}

func (c checker) occupy(l plan.Lightpath, own user) error {
	if l.FirstSlot < 0 || l.FirstSlot+l.WidthSlots > c.bands()[l.Band].Slots || l.Core >= c.cores() {
		return fmt.Errorf("it lies outside the spectrum")
	}
	for i, to := range l.Path[1:] {
		from := l.Path[i]
		if c.Fibres == "shared" {
			from, to = min(from, to), max(from, to)
		}
		for slot := l.FirstSlot; slot < l.FirstSlot+l.WidthSlots; slot++ {
			at := cell{from, to, l.Core, l.Band, slot}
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

func (c checker) bears(format scenario.Format, l plan.Lightpath, impairment float64) bool {
	if c.Signal != nil {
		return -10*math.Log10(impairment) >= format.SnrDb+c.Signal.MarginDb-1e-6
	}
	crosstalk := float64(c.adjacent(l.Core)) * impairment
	if crosstalk > 0 && format.CrosstalkDb != nil && 10*math.Log10(crosstalk)+c.Cores.CrosstalkDbPerKm > *format.CrosstalkDb+1e-9 {
		return false
	}
	return format.ReachKm == 0 || format.ReachKm*c.reachFactor(l) >= impairment
}

func (c checker) bands() []scenario.Band {
	if len(c.Bands) == 0 {
		return []scenario.Band{{Slots: c.Spectrum.Slots}}
	}
	return c.Bands
}

func (c checker) cores() int {
	if c.Cores == nil {
		return 1
	}
	return c.Cores.Count
}

func (c checker) reachFactor(l plan.Lightpath) float64 {
	return cmp.Or(c.bands()[l.Band].ReachFactor, 1)
}

// adjacent counts a core's neighbours, in a ring or among seven.
func (c checker) adjacent(core int) int {
	switch {
	case c.Cores == nil || c.Cores.Layout == "separate":
		return 0
	case c.Cores.Layout == "ring":
		return min(2, c.Cores.Count-1)
	case core == 6:
		return 6
	}
	return 3
}

// slotsBefore counts those of the cores and bands before a lightpath's.
func (c checker) slotsBefore(l plan.Lightpath) (slots int) {
	for band, own := range c.bands() {
		slots += own.Slots * (l.Core + count(band < l.Band))
	}
	return slots
}
