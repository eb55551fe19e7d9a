package formats

import (
	"cmp"
	"slices"
	"strings"

	"eonlab/engine/network"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/tree"
	"eonlab/topologies/netfile/internal/draft"
)

// records are nodes and links as lists of named fields, which is what GML, GraphML, DOT and node-link JSON come to.
type records struct {
	graph            *tree.Node // fields of the whole network
	nodes, links     []*tree.Node
	labelsAreLengths bool // a bare number as the label of a link is a length, for want of a better
}

var (
	fromKeys = []string{"source", "src", "from", "from_node", "source_id", "origin", "node1", "u", "a"}
	toKeys   = []string{"target", "dst", "to", "to_node", "target_id", "destination", "dest", "node2", "v", "b", "z"}
	unitKeys = []string{"length_unit", "length_units", "lengthUnit", "lengthUnits", "distance_unit", "distance_units", "distanceUnit"}
)

func (r records) read(d *draft.Draft) error {
	d.Name = r.graph.Value("name", "label", "network", "alias")
	mayBeDegrees := false
	for _, record := range r.nodes {
		node := network.Node{ID: record.Value("id"), Name: record.Value("label", "name", "city")}
		if node.Name == "None" && record.Value("hyperedge") == "1" {
			node.Name = "" // the Topology Zoo's way to say that a junction has no name
		}
		var err error
		if node.Place, err = placeOf(record); err != nil {
			return err
		}
		if _, err := d.AddNode(node, record.Line); err != nil {
			return err
		}
		mayBeDegrees = mayBeDegrees || record.Get("pos", "position", "coordinates") != nil
	}
	lengths := r.lengthFields()
	numbers := sheet.Numbers{Sheet: &sheet.Sheet{Delimiter: sheet.Workbook}}
	for _, field := range lengths {
		if field != nil {
			numbers.Observe(field.Text)
		}
	}
	graphUnit := unitOf(r.graph)
	for i, record := range r.links {
		km := 0.0
		if field := lengths[i]; field != nil {
			value, unit, err := numbers.Read(field.Text, field.Line)
			if err != nil {
				return err
			}
			_, keyUnit := text.LengthHeading(field.Key)
			kmPerUnit, err := d.NoteUnit(cmp.Or(unit, keyUnit, unitOf(record), graphUnit), field.Line)
			if err != nil {
				return err
			}
			d.NoteHeading(field.Key)
			km = value * kmPerUnit
		}
		if err := d.AddLink(record.Value(fromKeys...), record.Value(toKeys...), km, record.Line); err != nil {
			return err
		}
	}
	if numbers.Note != "" {
		d.Notef("%s", numbers.Note)
	}
	if mayBeDegrees {
		d.PromoteDrawing()
	}
	return nil
}

// unitOf returns the unit of length that a record states. A bare "unit" may be that of a capacity.
func unitOf(record *tree.Node) string {
	if unit := record.Value("unit", "units"); text.KmPer(unit) > 0 && unit != "M" {
		return cmp.Or(record.Value(unitKeys...), unit)
	}
	return record.Value(unitKeys...)
}

// lengthFields picks each link's length, or nil. Only fields of the surest kind in the file count,
// so that a weight never stands in for a length that one link lacks.
func (r records) lengthFields() []*tree.Node {
	strengths := map[string]text.Strength{}
	strengthOf := func(field *tree.Node) text.Strength {
		strength, known := strengths[field.Key]
		if !known {
			strength, _ = text.LengthHeading(field.Key)
			strengths[field.Key] = strength
		}
		switch value := strings.TrimSpace(field.Text); {
		case text.Blank(value):
			return text.NotLength
		case strings.EqualFold(field.Key, "label") && strings.HasSuffix(strings.ToLower(value), "km") && text.IsNumber(value):
			return text.Qualified
		case strings.EqualFold(field.Key, "label") && r.labelsAreLengths && text.IsNumber(value):
			return text.Cost
		case strength != text.PlainLength && strength != text.Weight && !text.IsNumber(value):
			return text.NotLength
		}
		return strength
	}
	best := text.Cost
	for _, link := range r.links {
		for _, field := range link.Kids {
			best = max(best, strengthOf(field))
		}
	}
	fields := make([]*tree.Node, len(r.links))
	for i, link := range r.links {
		for _, field := range link.Kids {
			if strengthOf(field) == best && (fields[i] == nil || lengthRank(field.Key) < lengthRank(fields[i].Key)) {
				fields[i] = field
			}
		}
	}
	return fields
}

// lengthRank orders fields that all name a length, so that their order in the file does not matter.
func lengthRank(key string) int {
	if _, unit := text.LengthHeading(key); unit != "" {
		return 0
	}
	order := []string{"length", "distance", "dist"}
	if at := slices.Index(order, strings.ToLower(key)); at >= 0 {
		return 1 + at
	}
	return 1 + len(order)
}

// placeOf finds a node's coordinates. Only those that are named as degrees are taken for degrees.
func placeOf(node *tree.Node) (network.Place, error) {
	holders := []*tree.Node{node, node.Get("location", "pos", "position", "coordinates")}
	for _, holder := range holders {
		found, err := place(network.Geographic, holder.Value(longitudeKeys...), holder.Value(latitudeKeys...), node.Line)
		if err != nil || found.Kind != network.Unplaced {
			return found, err
		}
	}
	for _, holder := range holders {
		if holder.Get("x") != nil {
			return place(network.Planar, holder.Value("x"), holder.Value("y"), node.Line)
		}
	}
	if graphics := node.Get("graphics"); graphics != nil {
		return pixel(graphics.Value("x"), graphics.Value("y"), node.Line)
	}
	pair := strings.FieldsFunc(node.Value("pos", "position", "coordinates"), func(r rune) bool { return strings.ContainsRune(",()[]! ", r) })
	if items := holders[1].Items(); len(items) > 1 {
		pair = []string{items[0].Text, items[1].Text}
	} else if repeated := node.All("pos"); len(repeated) == 2 { // how NetworkX writes a pair in GML
		pair = []string{repeated[0].Text, repeated[1].Text}
	}
	if len(pair) < 2 || !text.IsNumber(pair[0]) || !text.IsNumber(pair[1]) {
		return network.Place{}, nil
	}
	return place(network.Planar, pair[0], pair[1], node.Line)
}

// pixel reads a place on a screen, where y grows downwards.
func pixel(x, y string, line int) (network.Place, error) {
	found, err := place(network.Planar, x, y, line)
	found.Y = -found.Y
	return found, err
}

var fieldKeys = text.SetOf("label name pos x y unit units")

// keepField sets a field in a copy of a short list, if the field could matter. Such lists are copied to many records.
func keepField(defaults []*tree.Node, field *tree.Node) []*tree.Node {
	key := strings.ToLower(field.Key)
	if !fieldKeys[key] && !isHeading(field.Key) && !slices.Contains(unitKeys, field.Key) &&
		!slices.Contains(longitudeKeys, key) && !slices.Contains(latitudeKeys, key) {
		return defaults
	}
	kept := slices.DeleteFunc(slices.Clone(defaults), func(old *tree.Node) bool { return old.Key == field.Key })
	field.Text = field.Text[:min(len(field.Text), 400)]
	return append(kept[:min(len(kept), 15)], field)
}

// withDefaults adds to a record's fields the defaults that it does not set itself.
func withDefaults(record *tree.Node, defaults []*tree.Node) *tree.Node {
	for _, field := range defaults {
		if record.Get(field.Key) == nil {
			record.Kids = append(record.Kids, field)
		}
	}
	return record
}
