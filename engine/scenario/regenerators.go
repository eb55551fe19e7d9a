package scenario

import (
	"cmp"
	"encoding/json"
	"slices"
	"strconv"

	"eonlab/engine/internal/decimal"
	"eonlab/engine/internal/siting"
	"eonlab/engine/network"
	"eonlab/internal/wording"
)

// Values of Regenerators.Placement.
const (
	ByDegree = "degree"
	ByReach  = "reach"
)

// Regenerators are on the nodes with these ids, or if there are none, on Count nodes, or if that is 0, on a Share of
// them.
type Regenerators struct {
	Share float64  `json:"share" msgpack:"s,omitempty"`
	Nodes []string `json:"nodes" msgpack:"n,omitempty"`
	Count int      `json:"count" msgpack:"c,omitempty"`
	// Placement chooses the nodes for a Count or a Share. Left empty, it is ByDegree.
	Placement string `json:"placement" msgpack:"p,omitempty"`
	// Convert lets a connection change its block and its format where it is regenerated.
	Convert bool `json:"convert" msgpack:"v,omitempty"`
	// Units is the most connections that a site regenerates at once, or 0 for any number.
	Units int `json:"units" msgpack:"u,omitempty"`
}

// MarshalJSON writes the one way of choosing the nodes that is in use.
func (r Regenerators) MarshalJSON() ([]byte, error) {
	written := struct {
		Share     *float64 `json:"share,omitempty"`
		Nodes     []string `json:"nodes,omitempty"`
		Count     int      `json:"count,omitempty"`
		Placement string   `json:"placement,omitempty"`
		Convert   bool     `json:"convert,omitempty"`
		Units     int      `json:"units,omitempty"`
	}{nil, r.Nodes, 0, r.Placement, r.Convert, r.Units}
	if len(r.Nodes) == 0 {
		written.Count = r.Count
		if r.Count == 0 {
			written.Share = &r.Share
		}
	}
	return json.Marshal(written)
}

// ByStretch reports whether a connection is regenerated only where it needs to be, and so has a leg for each stretch.
func (r Regenerators) ByStretch() bool { return r.Convert || r.Units > 0 }

// count is the number of nodes that Count or Share asks for.
func (r Regenerators) count(nodes int) int {
	if r.Count > 0 {
		return min(r.Count, nodes)
	}
	if r.Share > 0 && r.Share <= 1 {
		return int(decimal.Floor(r.Share, float64(nodes), 0.5))
	}
	return 0
}

// RegeneratorNodes lists the positions in net, ascending, of the nodes that have a regenerator.
func (s *Scenario) RegeneratorNodes(net *network.Network) []int {
	var nodes []int
	switch count := s.Regenerators.count(len(net.Nodes)); {
	case len(s.Regenerators.Nodes) > 0:
		positions := net.Positions()
		for _, id := range s.Regenerators.Nodes {
			if position, known := positions[id]; known {
				nodes = append(nodes, position)
			}
		}
	case count == 0:
	case s.Regenerators.Placement == ByReach && len(net.Nodes) <= siting.MaxNodes:
		nodes = s.placementProblem(net).Best(count)
	default:
		nodes = net.ByDegree()[:count]
	}
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

// placementProblem takes reach as with the whole band lit. While the rates have a problem, it has no traffic.
func (s *Scenario) placementProblem(net *network.Network) *siting.Problem {
	p, model := &siting.Problem{Network: net}, s.noiseModel()
	limit := func(format LineFormat) int64 { return format.ReachMetres }
	if model != nil {
		p.Impairments, limit = model.On(
			net,
		).Impairments(
			model.FullPsi,
		), func(format LineFormat) int64 { return model.Limit(format.SnrDb) }
	}
	for _, rate := range s.LineRates() {
		p.AddRate(limit(rate.Formats[len(rate.Formats)-1]), rate.Weight)
	}
	positions := net.Positions()
	for _, demand := range s.Traffic.Matrix {
		p.AddPair(positions[demand.From], positions[demand.To], demand.Weight)
	}
	return p
}

func regeneratorRows() []Setting {
	listed := func(s *Scenario, _ place) bool { return len(s.Regenerators.Nodes) > 0 }
	placed := func(s *Scenario, at place) bool {
		return !listed(s, at) && (s.Regenerators.Count != 0 || s.Regenerators.Share != 0)
	}
	some := func(s *Scenario, at place) bool { return listed(s, at) || placed(s, at) }
	return []Setting{
		{Path: "regenerators", Kind: kindGroup, parsed: parsedRegenerators},
		{
			Path:         "regenerators.share",
			Name:         "Share of nodes with a regenerator",
			Kind:         KindNumber,
			Share:        true,
			ChangesReach: true,
			limits:       between(0, 1),
			applies:      func(s *Scenario, at place) bool { return !listed(s, at) && s.Regenerators.Count == 0 },
			changed:      func(s *Scenario, _ place) { s.Regenerators.Nodes, s.Regenerators.Count = nil, 0 },
		},
		{
			Path:         "regenerators.count",
			Name:         "Number of regenerators",
			Kind:         KindWhole,
			ChangesReach: true,
			limits:       between(0, network.MaxNodes),
			applies:      func(s *Scenario, at place) bool { return !listed(s, at) && s.Regenerators.Count != 0 },
			changed:      func(s *Scenario, _ place) { s.Regenerators.Nodes, s.Regenerators.Share = nil, 0 },
			check:        checkRegeneratorCount,
			get:          getRegeneratorCount,
		},
		{
			Path:         "regenerators.nodes",
			Name:         "Regenerators at",
			Kind:         KindNodes,
			ChangesReach: true,
			Empty:        "none",
			limits:       between(0, network.MaxNodes),
			entry:        "node",
			applies:      listed,
			changed:      func(s *Scenario, _ place) { s.Regenerators.Share, s.Regenerators.Count = 0, 0 },
		},
		{
			Path:         "regenerators.placement",
			Name:         "Regenerator sites",
			Kind:         KindChoice,
			ChangesReach: true,
			Empty:        "by degree",
			applies:      placed,
			check:        checkPlacement,
			get:          func(s *Scenario, _ place) string { return cmp.Or(s.Regenerators.Placement, ByDegree) },
			changed: func(s *Scenario, _ place) {
				if s.Regenerators.Placement == ByDegree {
					s.Regenerators.Placement = ""
				}
			},
			choices: named(
				Option{ByDegree, "by degree", "the most links", "The sites are the nodes with the most links."},
				Option{
					ByReach,
					"by reach",
					"the most traffic reached",
					"The sites are those that bring the most traffic within reach.",
				},
			),
		},
		{
			Path: "regenerators.convert", Name: "Regenerators convert", Kind: KindFlag, applies: some,
			About: "A connection may change its slots and its format where it is regenerated.",
		},
		{
			Path:    "regenerators.units",
			Name:    "Units at each regenerator site",
			Kind:    KindWhole,
			Empty:   "unlimited",
			limits:  between(1, 1e6),
			applies: some,
			About:   "A site regenerates at most this many connections at once. Passing through uses none.",
		},
	}
}

func parsedRegenerators(p parser, at place, keys []string) error {
	ways := slices.DeleteFunc(keys, func(key string) bool { return key != "share" && key != "nodes" && key != "count" })
	if len(ways) > 1 {
		return p.fail(at.path, `give %q or %q, not both`, ways[0], ways[1])
	}
	for _, way := range ways {
		schema().byPath["regenerators."+way].changed(p.s, at)
	}
	return nil
}

// getRegeneratorCount counts them however they were chosen.
func getRegeneratorCount(s *Scenario, _ place) string {
	count := s.Regenerators.Count
	if net := s.Topology(); len(s.Regenerators.Nodes) > 0 {
		count = len(slices.Compact(slices.Sorted(slices.Values(s.Regenerators.Nodes))))
	} else if count == 0 && net != nil {
		count = s.Regenerators.count(len(net.Nodes))
	}
	return strconv.Itoa(count)
}

func checkRegeneratorCount(c *checker, at place) {
	if c.positions != nil && c.Regenerators.Count > len(c.positions) {
		c.add(
			at.path,
			"%s is more than the network's %s",
			wording.Whole(c.Regenerators.Count),
			wording.Count(len(c.positions), "node"),
		)
	}
}

func checkPlacement(c *checker, at place) {
	if c.Regenerators.Placement == ByReach && at.appliesIn(c.Scenario) && len(c.positions) > siting.MaxNodes {
		c.add(
			at.path,
			`sites are placed by reach on at most %d nodes, and this network has %s; use "degree"`,
			siting.MaxNodes,
			wording.Whole(len(c.positions)),
		)
	}
}
