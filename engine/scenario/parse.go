package scenario

import (
	"bytes"
	"encoding/json"
	"slices"

	"eonlab/engine/network"
	"eonlab/topologies"
)

const maxFileBytes = 20 << 20

// Parse reads and checks a scenario in UTF-8 JSON. Its error is a *Problem.
func Parse(text []byte) (*Scenario, error) { return ParseWith(text, nil) }

// ParseWith is Parse, but a network that is not a built-in's name is a path, which open reads.
func ParseWith(text []byte, open func(path string) (*network.Network, error)) (*Scenario, error) {
	if len(text) > maxFileBytes {
		return nil, &Problem{Cause: "the file is over the limit of 20 MB"}
	}
	p := parser{newJSONReader(bytes.TrimPrefix(text, []byte("\ufeff"))), Default(), open}
	if err := p.checkSyntax(); err != nil {
		return nil, err
	}
	// A newer document has keys that we do not know; its version is the better complaint.
	var head struct{ Version int }
	if json.Unmarshal(p.text, &head) == nil && head.Version > Version {
		return nil, &Problem{Field: "version", Cause: versionProblem(head.Version)}
	}
	if err := p.value("", p.document); err != nil {
		return nil, err
	}
	if problems := p.s.Check(); len(problems) > 0 {
		problems[0].Line = p.lineOf(problems[0].Field)
		return nil, problems[0]
	}
	return p.s, nil
}

type parser struct {
	*jsonReader
	s    *Scenario
	open func(path string) (*network.Network, error)
}

func (p parser) document(field string, token json.Token) error {
	r, s, elastic := p.jsonReader, p.s, &Elastic{}
	seen, err := r.object(field, token, []member{
		{"version", wholeInto(r, &s.Version)},
		{"title", r.words(&s.Title)},
		{"network", p.network},
		{"fibres", r.words(&s.Fibres)},
		{"spectrum", r.fields([]member{
			{"slots", wholeInto(r, &s.Spectrum.Slots)},
			{"slotGHz", r.number(&s.Spectrum.SlotGHz)},
			{"guardSlots", wholeInto(r, &s.Spectrum.GuardSlots)},
		})},
		{"regenerators", p.regenerators},
		{"rates", listInto(r, &s.Rates, MaxRates, "rates", p.rate)},
		{"elastic", r.fields([]member{
			{"minGbps", wholeInto(r, &elastic.MinGbps)},
			{"maxGbps", wholeInto(r, &elastic.MaxGbps)},
			{"modulations", listInto(r, &elastic.Modulations, maxFormats, "modulations", p.modulation)},
		}, "minGbps", "maxGbps", "modulations")},
		{"traffic", r.fields([]member{
			{"loads", listInto(r, &s.Traffic.Loads, MaxLoads, "loads", r.number)},
			{"unreachable", r.words(&s.Traffic.Unreachable)},
			{"truncateHolding", r.flag(&s.Traffic.TruncateHolding)},
			{"matrix", listInto(r, &s.Traffic.Matrix, maxDemands, "pairs", p.demand)},
		})},
		{"algorithms", listInto(r, &s.Algorithms, MaxAlgorithms, "algorithms", p.algorithm)},
		{"run", r.fields([]member{
			{"requests", wholeInto(r, &s.Run.Requests)},
			{"replications", wholeInto(r, &s.Run.Replications)},
			{"seed", wholeInto(r, &s.Run.Seed)},
			{"causes", r.flag(&s.Run.Causes)},
		})},
	})
	if slices.Contains(seen, "elastic") {
		if slices.Contains(seen, "rates") {
			return &Problem{Field: "elastic", Line: r.lineOf("elastic"), Cause: ratesOrElastic}
		}
		s.Rates, s.Elastic = nil, elastic
	}
	return err
}

func (p parser) regenerators(field string, token json.Token) error {
	into := &p.s.Regenerators
	seen, err := p.object(field, token, []member{
		{"share", p.number(&into.Share)},
		{"nodes", listInto(p.jsonReader, &into.Nodes, network.MaxNodes, "nodes", p.wordsOrNumber)},
	})
	if len(seen) == 2 {
		return p.fail(field, `give "share" or "nodes", not both`)
	}
	if slices.Contains(seen, "nodes") {
		into.Share = 0
	}
	return err
}

func (p parser) reach(into *float64) reading {
	return aboveZero(p.jsonReader, into, p.number(into), "leave it out for an unlimited reach")
}

func (p parser) rate(rate *Rate) reading {
	return p.fields([]member{
		{"gbps", p.number(&rate.Gbps)},
		{"weight", func(field string, token json.Token) error {
			rate.Weight = new(float64)
			return p.number(rate.Weight)(field, token)
		}},
		{"formats", listInto(p.jsonReader, &rate.Formats, maxFormats, "formats", p.format)},
	}, "gbps", "formats")
}

func (p parser) format(f *Format) reading {
	return p.fields([]member{{"name", p.words(&f.Name)}, {"widthGHz", p.number(&f.WidthGHz)}, {"reachKm", p.reach(&f.ReachKm)}}, "widthGHz")
}

func (p parser) modulation(m *Modulation) reading {
	return p.fields([]member{{"name", p.words(&m.Name)}, {"bitsPerHz", p.number(&m.BitsPerHz)}, {"reachKm", p.reach(&m.ReachKm)}}, "bitsPerHz")
}

func (p parser) demand(d *Demand) reading {
	d.Weight = 1
	return p.fields([]member{{"from", p.wordsOrNumber(&d.From)}, {"to", p.wordsOrNumber(&d.To)}, {"weight", p.number(&d.Weight)}}, "from", "to")
}

func (p parser) algorithm(a *Algorithm) reading {
	return func(field string, token json.Token) error {
		*a = Algorithm{Routing: "sfps", Cost: "lbr", Assignment: "ff"}
		seen, err := p.object(field, token, []member{
			{"name", p.words(&a.Name)},
			{"routing", p.words(&a.Routing)},
			{"cost", p.wordsOrNumber(&a.Cost)},
			{"assignment", p.wordsOrNumber(&a.Assignment)},
			{"k", aboveZero(p.jsonReader, &a.K, wholeInto(p.jsonReader, &a.K), "leave it out for 3")},
			{"segmentsGHz", listInto(p.jsonReader, &a.SegmentsGHz, MaxSlots, "segments", p.number)},
		})
		if a.Routing == "ksp" && !slices.Contains(seen, "cost") {
			a.Cost = "km"
		}
		if usesCost, _, _ := a.Uses(); !usesCost {
			if a.Cost != "lbr" || a.Assignment != "ff" || a.SegmentsGHz != nil {
				return p.fail(field, `%q has its own link cost and choice of block; leave out "cost", "assignment" and "segmentsGHz"`, a.Routing)
			}
			a.Cost, a.Assignment = "", ""
		}
		return err
	}
}

func (p parser) network(field string, token json.Token) error {
	if name, isName := token.(string); isName {
		p.s.Network = Network{Builtin: name}
		if _, builtin := topologies.Load(name); builtin || p.open == nil {
			return nil
		}
		net, err := p.open(name)
		if err != nil {
			return p.fail(field, "%v", err)
		}
		p.s.Network = Network{Custom: net}
		return nil
	}
	net := &network.Network{}
	var links []linkJSON
	_, err := p.object(field, token, []member{
		{"name", p.words(&net.Name)},
		{"nodes", listInto(p.jsonReader, &net.Nodes, network.MaxNodes, "nodes", p.node)},
		{"links", listInto(p.jsonReader, &links, network.MaxLinks, "links", p.link)},
	}, "nodes", "links")
	if err != nil {
		return err
	}
	positions := net.Positions()
	for i, link := range links {
		for _, id := range []string{link.From, link.To} {
			if _, known := positions[id]; !known {
				c := checker{}
				c.add(item("network.links", i), noSuchNode, id)
				c.problems[0].Line = p.lineOf(c.problems[0].Field)
				return c.problems[0]
			}
		}
		net.Links = append(net.Links, network.Link{From: positions[link.From], To: positions[link.To], Metres: network.Metres(link.Km)})
	}
	p.s.Network = Network{Custom: net}
	return nil
}

func (p parser) link(l *linkJSON) reading {
	km := aboveZero(p.jsonReader, &l.Km, p.number(&l.Km), "every link has a length")
	return p.fields([]member{{"from", p.wordsOrNumber(&l.From)}, {"to", p.wordsOrNumber(&l.To)}, {"km", km}}, "from", "to", "km")
}

func (p parser) node(node *network.Node) reading {
	return func(field string, token json.Token) error {
		place := &node.Place
		seen, err := p.object(field, token, []member{
			{"id", p.wordsOrNumber(&node.ID)}, {"name", p.words(&node.Name)},
			{"lon", p.number(&place.X)}, {"lat", p.number(&place.Y)},
			{"x", p.number(&place.X)}, {"y", p.number(&place.Y)},
		}, "id")
		coordinates := slices.DeleteFunc(seen, func(key string) bool { return key == "id" || key == "name" })
		slices.Sort(coordinates)
		switch {
		case slices.Equal(coordinates, []string{"lat", "lon"}):
			place.Kind = network.Geographic
		case slices.Equal(coordinates, []string{"x", "y"}):
			place.Kind = network.Planar
		case len(coordinates) > 0:
			return p.fail(field, `give "lon" and "lat", or "x" and "y", or none of them`)
		}
		return err
	}
}
