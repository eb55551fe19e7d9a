package draft

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"eonlab/engine/network"
	"eonlab/internal/wording"
)

const earthRadiusKm = 6371

// Finished is a draft with a length for every link, or for none.
type Finished struct {
	Network   *network.Network
	Estimated []int
	NoLengths bool
}

// Finish gives each link its own length, else the great circle, else the median of the others.
func (d *Draft) Finish() (Finished, error) {
	if len(d.links) == 0 {
		return Finished{}, errors.New("the file holds no link between two different nodes")
	}
	d.noteNoLinks()
	d.checkDegrees()
	d.measureDrawing()
	net := &network.Network{Name: d.keepName(d.Name), Nodes: d.Nodes}
	var known []int64
	var unknown []int
	circles := 0
	for position, l := range d.links {
		metres := network.Metres(l.km)
		if a, b := d.Nodes[l.from].Place, d.Nodes[l.to].Place; metres == 0 && a.Kind == network.Geographic && b.Kind == a.Kind {
			circles++
			if metres = network.Metres(greatCircleKm(a, b)); metres <= 1 {
				metres = 1
				d.Tally("Links whose two ends are at the same place were given 1 m", d.describe(l))
			}
		}
		if metres == 0 {
			unknown = append(unknown, position)
		} else {
			known = append(known, metres)
		}
		net.Links = append(net.Links, network.Link{From: l.from, To: l.to, Metres: metres})
	}
	if circles > 0 {
		d.Notef("The great circle between the two ends gives the length of %s of the %s; real fibre is longer.",
			wording.Whole(circles), wording.Count(len(d.links), "link"))
	}
	done := Finished{Network: net, NoLengths: len(known) == 0}
	fill := int64(1) // lets the rest of a network without lengths be checked
	if !done.NoLengths {
		fill, done.Estimated = median(known), unknown
	}
	estimate := fmt.Sprintf("Links with no length were estimated at the median of the others, %s", wording.Km(float64(fill)/1000))
	for _, position := range unknown {
		net.Links[position].Metres = fill
		if !done.NoLengths {
			d.Tally(estimate, d.describe(d.links[position]))
		}
	}
	if err := net.Validate(); err != nil {
		return Finished{}, err
	}
	if pieces, err := net.Pieces(); err == nil && len(pieces) > 1 {
		d.Notef("The network is in %s; pairs with no path between them are unreachable.", wording.Count(len(pieces), "piece"))
	}
	if done.NoLengths {
		for i := range net.Links {
			net.Links[i].Metres = 0
		}
	}
	for i := range net.Nodes {
		place := &net.Nodes[i].Place
		place.X, place.Y = round5(place.X), round5(place.Y)
	}
	return done, nil
}

// checkDegrees turns the places into a drawing if any of them is not on the globe.
func (d *Draft) checkDegrees() {
	off := slices.IndexFunc(d.Nodes, func(n network.Node) bool {
		return n.Place.Kind == network.Geographic && offGlobe(n)
	})
	if off < 0 {
		return
	}
	d.Notef("The coordinates were taken as a drawing, not as degrees: %s is at longitude %s, latitude %s.",
		d.label(off), wording.Number(d.Nodes[off].Place.X, 7), wording.Number(d.Nodes[off].Place.Y, 7))
	for i := range d.Nodes {
		if place := &d.Nodes[i].Place; place.Kind == network.Geographic {
			place.Kind = network.Planar
		}
	}
}

// PromoteDrawing takes a drawing for a map if the links' own lengths bear that out.
func (d *Draft) PromoteDrawing() {
	ratio := d.detour(network.Planar)
	if ratio < 0.8 || ratio > 2.5 || slices.ContainsFunc(d.Nodes, offGlobe) {
		return
	}
	for i := range d.Nodes {
		if place := &d.Nodes[i].Place; place.Kind == network.Planar {
			place.Kind = network.Geographic
		}
	}
}

// detour is the median ratio of a link's own length to the great circle between places of a kind, or 0.
func (d *Draft) detour(kind network.PlaceKind) float64 {
	var ratios []float64
	for _, l := range d.links {
		a, b := d.Nodes[l.from].Place, d.Nodes[l.to].Place
		if l.km > 0 && a.Kind == kind && b.Kind == kind && a != b {
			ratios = append(ratios, l.km/greatCircleKm(a, b))
		}
	}
	if len(ratios) == 0 {
		return 0
	}
	slices.Sort(ratios)
	return ratios[len(ratios)/2]
}

func offGlobe(n network.Node) bool { return math.Abs(n.Place.X) > 360 || math.Abs(n.Place.Y) > 90 }

func greatCircleKm(a, b network.Place) float64 {
	const radians = math.Pi / 180
	north, east := math.Sin((b.Y-a.Y)*radians/2), math.Sin((b.X-a.X)*radians/2)
	haversine := north*north + math.Cos(a.Y*radians)*math.Cos(b.Y*radians)*east*east
	return 2 * earthRadiusKm * math.Asin(math.Sqrt(min(1, haversine)))
}

func median(metres []int64) int64 {
	slices.Sort(metres)
	return (metres[(len(metres)-1)/2] + metres[len(metres)/2] + 1) / 2
}

// round5 keeps a place to about a metre on the globe, so that links to a scenario stay short.
func round5(value float64) float64 {
	if math.Abs(value) > 1e9 {
		return value
	}
	if rounded := math.Round(value*1e5) / 1e5; rounded != 0 {
		return rounded
	}
	return 0 // never -0
}
