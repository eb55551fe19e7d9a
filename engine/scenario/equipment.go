package scenario

import (
	"cmp"
	"reflect"
	"slices"

	"eonlab/internal/wording"
)

// Values of Algorithm.Grooming.
const (
	NoGrooming       = "none"
	DirectGrooming   = "direct"
	MultiHopGrooming = "multi-hop"
)

// Values of Algorithm.LineRate.
const (
	SmallestLineRate = "smallest"
	LargestLineRate  = "largest"
)

// Limits on equipment. They keep sums of whole kb/s, and of millionths of a cost, far from overflow.
const (
	maxSplit    = 64
	maxSizes    = 1000
	maxCost     = 1e6
	minSizeGbps = 0.001
	maxSizeGbps = 1e6
)

// Transponders limits the lightpaths that may end at a node.
type Transponders struct {
	PerNode int `json:"perNode" msgpack:"n"`
}

// Size is an amount of traffic that a request may ask for.
type Size struct {
	Gbps   float64  `json:"gbps"             msgpack:"g"`
	Weight *float64 `json:"weight,omitempty" msgpack:"w"` // nil for 1
}

// Grooms reports whether the algorithm lets a request ride a lightpath that is already there.
func (a Algorithm) Grooms() bool {
	return a.Grooming == DirectGrooming || a.Grooming == MultiHopGrooming
}

// HasCosts reports whether any format has a cost or a power.
func (s *Scenario) HasCosts() bool {
	for _, rate := range s.Rates {
		if slices.ContainsFunc(rate.Formats, func(f Format) bool { return f.Cost != nil || f.Watts != 0 }) {
			return true
		}
	}
	priced := func(m Modulation) bool { return m.Cost != nil || m.Watts != 0 }
	return s.Elastic != nil && slices.ContainsFunc(s.Elastic.Modulations, priced)
}

// CountsEquipment reports whether the scenario has any setting of cost, transponders or grooming. Its runs then measure
// the lightpaths, their cost and how full they are.
func (s *Scenario) CountsEquipment() bool {
	packs := func(a Algorithm) bool { return a.Grooms() || a.Split > 1 || a.LineRate == LargestLineRate }
	return s.HasCosts() || s.Transponders != nil || len(s.Traffic.Sizes) > 0 || slices.ContainsFunc(s.Algorithms, packs)
}

// LargestRequestGbps is the most that every one of the algorithms can carry for one request.
// It is 0 while the rates have a problem.
func (s *Scenario) LargestRequestGbps() float64 {
	highest := 0.0
	for _, rate := range s.LineRates() {
		highest = max(highest, rate.Gbps)
	}
	lightpaths := maxSplit
	for _, algorithm := range s.Algorithms {
		lightpaths = min(lightpaths, max(algorithm.Split, 1))
	}
	return times(highest, float64(lightpaths))
}

func costRows(group string) []Setting {
	return []Setting{
		{
			Path: group + ".cost", Name: "Cost", Kind: KindNumber, Empty: "1", limits: between(0, maxCost),
			About: "Of one lightpath: the transponders at both ends together, in any unit.",
		},
		{
			Path:   group + ".watts",
			Name:   "Power",
			Unit:   "W",
			Kind:   KindNumber,
			Empty:  "none",
			limits: between(0, maxCost),
			About:  "Of one lightpath: the transponders at both ends together.",
		},
	}
}

func transponderRows() []Setting {
	return []Setting{
		{
			Path: "transponders", Name: "Limit the transponders at each node", Kind: kindGroup,
			About:    "A request is blocked if either of its nodes has none left.",
			defaults: func(group reflect.Value) { group.Set(reflect.ValueOf(&Transponders{PerNode: 50})) },
		},
		{
			Path: "transponders.perNode", Name: "Transponders at each node", Kind: KindWhole, required: true,
			limits: between(1, 1e6), About: "At most this many lightpaths may end at a node.",
		},
	}
}

func sizeRows() []Setting {
	return []Setting{
		{
			Path: "traffic.sizes", Name: "Requests have sizes of their own", Kind: kindGroup, Empty: "the line rates",
			About: "Otherwise each request asks for a whole line rate.",
			entry: "size", limits: between(0, maxSizes), check: checkSizes,
			owner: func(_ *Scenario, at place) string { return wording.Exact(held[Size](at).Gbps) + " Gb/s requests" },
		},
		{
			Path:         "traffic.sizes[].gbps",
			Name:         "Size",
			Unit:         "Gb/s",
			Kind:         KindNumber,
			required:     true,
			ChangesReach: true,
			limits:       between(minSizeGbps, maxSizeGbps),
			About:        "What a request asks for. It need not be a line rate.",
		},
		{
			Path: "traffic.sizes[].weight", Name: "Weight", Kind: KindNumber, Empty: "1", limits: notNegative,
			About: "How often this size is asked for, relative to the others.",
		},
	}
}

func checkSizes(c *checker, at place) {
	sizes := c.Traffic.Sizes
	largest := c.LargestRequestGbps()
	anyWeight := len(sizes) == 0
	for i, size := range sizes {
		field := item(at.path, i) + ".gbps"
		switch {
		case slices.ContainsFunc(sizes[:i], func(other Size) bool { return other.Gbps == size.Gbps }):
			c.add(field, "%g Gb/s is listed twice", size.Gbps)
		case largest > 0 && size.Gbps > largest:
			c.add(field, "%g Gb/s is more than the %g Gb/s that one request can be given; add a higher line rate, "+
				"or let every algorithm split a request over more lightpaths", size.Gbps, largest)
		}
		anyWeight = anyWeight || size.Weight == nil || *size.Weight != 0
	}
	if !anyWeight {
		c.add(at.path, noWeight)
	}
}

func groomings() []Option {
	return []Option{
		{Key: NoGrooming, Name: "None", About: "Each request has a lightpath of its own."},
		{
			Key: DirectGrooming, Short: "direct", Name: "Direct",
			About: "A request first tries the live lightpaths between its two nodes, the fullest first.",
		},
		{
			Key: MultiHopGrooming, Short: "multi-hop", Name: "Multi-hop",
			About: "It may also ride a chain of up to three lightpaths, and is switched electrically between them.",
		},
	}
}

func groomingRows() []Setting {
	return []Setting{
		defaultedChoice(Setting{Path: "algorithms[].grooming", Name: "Grooming", Empty: "None", choices: groomings}),
		defaultedChoice(Setting{
			Path:  "algorithms[].lineRate",
			Name:  "Line rate of a new lightpath",
			Empty: "The smallest that holds the request",
			choices: named(
				Option{Key: SmallestLineRate, Short: "smallest", Name: "The smallest that holds the request"},
				Option{
					Key: LargestLineRate, Short: "largest", Name: "The largest that finds room",
					About: "It leaves room for later requests to be groomed.",
				},
			),
		}),
		{
			Path:   "algorithms[].split",
			Name:   "Lightpaths that a request may be split over",
			Kind:   KindWhole,
			Empty:  "1",
			limits: between(1, maxSplit),
			About:  "For a request that no one lightpath can carry. It takes the fewest, and all or none.",
		},
	}
}

// defaultedChoice completes the row of a choice whose first option is stored as "".
func defaultedChoice(row Setting) Setting {
	first := row.choices()[0].Key
	row.Kind = KindChoice
	row.get = func(_ *Scenario, at place) string { return cmp.Or(at.value.String(), first) }
	row.changed = func(_ *Scenario, at place) {
		if at.value.String() == first {
			at.value.SetZero()
		}
	}
	return row
}

// groomingLabel is what the grooming settings add to an algorithm's label.
func (a Algorithm) groomingLabel(swept string) string {
	label := ""
	if a.Grooms() && swept != "grooming" {
		label += ", " + a.Grooming + " grooming"
	}
	if a.LineRate == LargestLineRate && swept != "lineRate" {
		label += ", largest rate"
	}
	if a.Split > 1 && swept != "split" {
		label += ", split in " + wording.Whole(a.Split)
	}
	return label
}
