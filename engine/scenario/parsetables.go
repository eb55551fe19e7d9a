package scenario

import (
	"encoding/json"
	"fmt"
	"slices"

	"eonlab/engine/network"
	"eonlab/topologies"
)

func readMatrix(p parser, _ place) reading {
	listed := listInto(p.jsonReader, &p.s.Traffic.Matrix, maxDemands, "pair", p.demand)
	return func(field string, token json.Token) error {
		path, isPath := token.(string)
		if isPath && p.files.Matrix != nil {
			*p.matrixPath = path // read last, since the network may come after it
			return nil
		} else if isPath {
			return p.fail(
				field,
				"a file's path works only on the command line; here, list the pairs or upload the matrix under Traffic",
			)
		}
		return listed(field, token)
	}
}

func (p parser) demand(d *Demand) reading {
	d.Weight = 1
	return p.fields(
		[]member{{"from", p.wordsOrNumber(&d.From)}, {"to", p.wordsOrNumber(&d.To)}, {"weight", p.number(&d.Weight)}},
		"from",
		"to",
	)
}

func readNetwork(p parser, at place) reading {
	return func(field string, token json.Token) error {
		name, isName := token.(string)
		if !isName {
			return p.customNetwork(field, token)
		}
		p.s.Network = Network{Builtin: at.spelled(name)}
		if _, builtin := topologies.Load(name); builtin || p.files.Network == nil {
			return nil
		}
		// A file comes before a built-in whose name has other capitals.
		net, err := p.files.Network(name)
		if err == nil {
			p.s.Network = Network{Custom: net}
		} else if p.s.Network.Builtin == name {
			return p.fail(field, "%v", err)
		}
		return nil
	}
}

func (p parser) customNetwork(field string, token json.Token) error {
	net := &network.Network{}
	var links []linkJSON
	_, err := p.object(field, token, []member{
		{"name", p.words(&net.Name)},
		{"nodes", listInto(p.jsonReader, &net.Nodes, network.MaxNodes, "node", p.node)},
		{"links", listInto(p.jsonReader, &links, network.MaxLinks, "link", p.link)},
	}, "nodes", "links")
	if err != nil {
		return err
	}
	positions := net.Positions()
	for i, link := range links {
		for _, id := range []string{link.From, link.To} {
			if _, known := positions[id]; !known {
				field := item("network.links", i)
				return &Problem{Field: field, Line: p.lineOf(field), Cause: fmt.Sprintf(noSuchNode, id)}
			}
		}
		net.Links = append(
			net.Links,
			network.Link{From: positions[link.From], To: positions[link.To], Metres: network.Metres(link.Km)},
		)
	}
	p.s.Network = Network{Custom: net}
	return nil
}

func (p parser) link(l *linkJSON) reading {
	km := func(field string, token json.Token) error {
		err := p.number(&l.Km)(field, token)
		if err == nil && l.Km <= 0 {
			return p.fail(field, "must be above 0, not %v; every link has a length", l.Km)
		}
		return err
	}
	return p.fields(
		[]member{{"from", p.wordsOrNumber(&l.From)}, {"to", p.wordsOrNumber(&l.To)}, {"km", km}},
		"from",
		"to",
		"km",
	)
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
