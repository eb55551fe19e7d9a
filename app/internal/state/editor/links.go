package editor

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"eonlab/app/internal/present/figure"
	"eonlab/engine/network"
	"eonlab/internal/wording"
)

const kmPerDegree = 111.2

// LinkName names a link by its ends.
func LinkName(net *network.Network, link int) string {
	return fmt.Sprintf("%.40s – %.40s", net.Nodes[net.Links[link].From].Label(), net.Nodes[net.Links[link].To].Label())
}

func checkLength(km float64) error {
	if !(km > 0 && km <= network.MaxLinkKm) {
		return errors.New("must be above 0 and at most 1,000,000 km")
	}
	return nil
}

// AddLink adds a last link.
func (p Plan) AddLink(from, to int, km float64) (Plan, error) {
	twin := slices.IndexFunc(p.Network.Links, func(l network.Link) bool {
		return l.From == from && l.To == to || l.From == to && l.To == from
	})
	switch {
	case from == to:
		return p, errors.New("a link joins two different nodes")
	case twin >= 0:
		return p, fmt.Errorf("there is already a link %s", LinkName(p.Network, twin))
	case len(p.Network.Links) >= network.MaxLinks:
		return p, errors.New("a network has at most 10,000 links")
	}
	if err := checkLength(km); err != nil {
		return p, fmt.Errorf("the length %w", err)
	}
	p = p.pinned()
	p.Network.Links = append(p.Network.Links, network.Link{From: from, To: to, Metres: network.Metres(km)})
	return p, nil
}

// LikelyKm is a length for a new link, to three digits: its length in the drawing, at the median scale of the others.
func (p Plan) LikelyKm(from, to int) float64 {
	drawn := func(a, b int) float64 { return figure.Distance(p.Layout.Points[a], p.Layout.Points[b]) }
	var scales []float64
	for _, link := range p.Network.Links {
		if apart := drawn(link.From, link.To); apart > 0 {
			scales = append(scales, link.Km()/apart)
		}
	}
	km := drawn(from, to)
	slices.Sort(scales)
	if len(scales) > 0 {
		km *= scales[len(scales)/2]
	} else if p.Layout.Kind == network.Geographic {
		km *= kmPerDegree
	}
	km = min(max(km, 0.001), network.MaxLinkKm)
	digits := math.Pow10(min(wording.Decimals(km, 3), 3))
	return math.Round(km*digits) / digits
}

// SetLength changes one link's length.
func (p Plan) SetLength(link int, km float64) (Plan, error) {
	if err := checkLength(km); err != nil {
		return p, err
	}
	p = p.own()
	p.Network.Links[link].Metres = network.Metres(km)
	return p, nil
}

// ScaleLengths multiplies every length.
func (p Plan) ScaleLengths(factor float64) (Plan, error) {
	if !(factor > 0) {
		return p, errors.New("the factor must be above 0")
	}
	scaled := p.own()
	for i, link := range p.Network.Links {
		km := link.Km() * factor
		if km < 0.0005 || km > network.MaxLinkKm {
			return p, fmt.Errorf(
				"%s would be %.3g km long, and a link is from 1 m to 1,000,000 km",
				LinkName(p.Network, i),
				km,
			)
		}
		scaled.Network.Links[i].Metres = network.Metres(km)
	}
	return scaled, nil
}

// DeleteLink removes a link.
func (p Plan) DeleteLink(link int) Plan {
	p = p.pinned()
	p.Network.Links = slices.Delete(p.Network.Links, link, link+1)
	return p
}
