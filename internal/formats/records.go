package formats

import (
	"cmp"
	"slices"
	"strings"

	"eonlab/engine/network"
	"eonlab/internal/formats/draft"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/tree"
)

// records are nodes and links as lists of named fields, which is what GML, GraphML, DOT and node-link JSON come to.
type records struct {
	graph        *tree.Node // fields of the whole network
	nodes, links []*tree.Node
	name         string // of the list of links, if not "links"
	graphviz     bool   // len and weight steer the drawing, so a number as a link's label comes before them
}

var (
	fromKeys = []string{"source", "src", "from", "from_node", "source_id", "origin", "node1", "u", "a"}
	toKeys   = []string{"target", "dst", "to", "to_node", "target_id", "destination", "dest", "node2", "v", "b", "z"}
	unitKeys = []string{"length_unit", "length_units", "lengthUnit", "lengthUnits", "distance_unit", "distance_units", "distanceUnit"}
)

// addLink starts the record of a link.
func (r *records) addLink(from, to string, line int) *tree.Node {
	link := &tree.Node{Line: line}
	link.Add("source", from)
	link.Add("target", to)
	r.links = append(r.links, link)
	return link
}

func (r *records) checkCount(line int) error {
	if len(r.links) > maxListedEdges {
		return text.Errorf(line, "%w", text.ErrTooManyLinks)
	}
	return nil
}

func (r *records) read(src *source, d *draft.Draft) error {
	src.took = taken{table: list{cmp.Or(r.name, "links"), r.links}.sheet()}
	d.Name = r.graph.Value("name", "label", "network", "alias")
	mayBeDegrees := false
	inDegrees := strings.Contains(r.graph.Value("crs"), "4326") // OSMnx names the system of x and y
	for _, record := range r.nodes {
		node := network.Node{ID: record.Value("id"), Name: record.Value("label", "name", "city")}
		if node.Name == "None" && record.Value("hyperedge") == "1" {
			node.Name = "" // the Topology Zoo's way to say that a junction has no name
		}
		var err error
		if node.Place, err = placeOf(record); err != nil {
			return err
		}
		if node.Place.Kind == network.Planar && record.Get("x") != nil && inDegrees {
			node.Place.Kind = network.Geographic
		}
		if _, err := d.AddNode(node, record.Line); err != nil {
			return err
		}
		mayBeDegrees = mayBeDegrees || record.Get("pos", "position", "coordinates") != nil
	}
	lengths := r.lengthFields(&src.took, slices.ContainsFunc(d.Nodes, func(n network.Node) bool { return n.Place.Kind == network.Geographic }))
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
			if d.MeansNoLink(field.Text) {
				continue
			}
			value, unit, err := numbers.Read(field.Text, field.Line)
			if err != nil {
				return err
			}
			_, keyUnit := text.LengthHeading(field.Key)
			kmPerUnit, err := d.KmPer(unit, cmp.Or(keyUnit, unitOf(record), graphUnit), field.Line)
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
	mayBePointedAt := len(defaults) < 8 && text.IsNumber(field.Text)
	if !fieldKeys[key] && !mayBePointedAt && !isHeading(field.Key) && !slices.Contains(unitKeys, field.Key) &&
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
