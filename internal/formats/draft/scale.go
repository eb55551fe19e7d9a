package draft

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"eonlab/engine/network"
	"eonlab/internal/text"
)

// Scale says how the values of a file stand for lengths.
type Scale struct {
	// GivenUnit and GivenNoLink are the user's word, which comes before the file's.
	GivenUnit, GivenNoLink string
	// Unit is that of the lengths, if the user or the file stated one.
	Unit string
	// GuessedNoLink is a value that was taken to mean no link.
	GuessedNoLink string

	noLinks int
}

// KmPer returns the kilometres in a value's unit, and tells the user of a conversion. The unit is the value's own,
// else the user's, else the one stated for all such values, else km.
func (d *Draft) KmPer(own, stated string, line int) (float64, error) {
	unit := cmp.Or(own, d.GivenUnit, stated)
	if unit == "" {
		return 1, nil
	}
	km := text.KmPer(unit)
	if km == 0 {
		return 0, text.Errorf(line, "%q is not a known unit of length; use km, m or miles", text.Short(unit))
	}
	if d.Unit = cmp.Or(d.GivenUnit, stated, d.Unit, own); km != 1 {
		d.Notef("Lengths in %s were converted to km.", text.Short(unit))
	}
	return km, nil
}

// MeansNoLink reports whether a cell holds the value that the user gave for no link.
func (d *Draft) MeansNoLink(cell string) bool {
	if d.GivenNoLink == "" {
		return false
	}
	given, isNumber := text.ParseQuantity(d.GivenNoLink)
	value, _ := text.ParseQuantity(cell)
	// With another spelling, as 999.0 for 999.
	same := strings.EqualFold(strings.TrimSpace(cell), d.GivenNoLink) ||
		isNumber && text.IsNumber(cell) && (value.Value == given.Value && value.Doubt == given.Doubt ||
			value.Doubt != 0 && math.Round(value.Value*1000) == given.Value && given.Value >= 1000)
	if same {
		d.noLinks++
	}
	return same
}

func (d *Draft) noteNoLinks() {
	if d.noLinks > 0 {
		d.Notef("Cells of %s were taken to mean that there is no link.", text.Short(d.GivenNoLink))
	} else if d.GivenNoLink != "" && !strings.EqualFold(d.GivenNoLink, "none") {
		d.Notef("No length is %s, so no link was left out for it.", text.Short(d.GivenNoLink))
	}
}

// CanMeasure reports whether no link has a length, and all have both ends in a drawing.
func (d *Draft) CanMeasure() bool {
	return !slices.ContainsFunc(d.links, func(l link) bool {
		return l.km > 0 || d.Nodes[l.from].Place.Kind != network.Planar || d.Nodes[l.to].Place.Kind != network.Planar
	})
}

// measureDrawing takes the user's unit for that of x and y, if there are no lengths for it to apply to.
func (d *Draft) measureDrawing() {
	if d.GivenUnit == "" || !d.CanMeasure() {
		return
	}
	for i, l := range d.links {
		a, b := d.Nodes[l.from].Place, d.Nodes[l.to].Place
		d.links[i].km = text.KmPer(d.GivenUnit) * math.Hypot(a.X-b.X, a.Y-b.Y)
	}
	d.Unit = d.GivenUnit
	d.Notef("Lengths were measured between the nodes' positions, which were taken to be in %s.", d.GivenUnit)
}

// Detour is the median ratio of a link's own length to the great circle between its ends, or 0 if there is no map.
func (d *Draft) Detour() float64 { return d.detour(network.Geographic) }

// OwnLengths lists the lengths in km that the file itself gives, in rising order.
func (d *Draft) OwnLengths() []float64 {
	var lengths []float64
	for _, l := range d.links {
		if l.km > 0 {
			lengths = append(lengths, l.km)
		}
	}
	slices.Sort(lengths)
	return lengths
}
