package formats

import (
	"strings"

	"eonlab/engine/network"
	"eonlab/internal/formats/draft"
	"eonlab/internal/text"
	"eonlab/internal/tree"
)

func isGNPyJSON(src *source) bool { return holder(src.json, "elements").Get("connections") != nil }

// element is a part of a GNPy network: a ROADM, a transceiver, a fibre, an amplifier or a splice.
type element struct {
	uid, kind string
	line      int
	km        float64
	unknown   bool // a fibre with no length
	next      []*element
	passed    bool
}

const foldedNote = "Nodes are the ROADMs; the spans, amplifiers and splices between two of them were joined into one link."

func readGNPyJSON(src *source, d *draft.Draft) error {
	top := holder(src.json, "elements")
	d.Name = top.Value("network_name")
	records := top.Get("elements").Items()
	nodeKind := "transceiver"
	for _, record := range records {
		if kindOf(record) == "roadm" {
			nodeKind = "roadm"
		}
	}
	if nodeKind == "roadm" {
		d.Notef(foldedNote)
	} else {
		d.Notef("The file has no ROADM, so its transceivers were taken as the nodes.")
	}
	byUID := map[string]*element{}
	var all []*element
	for _, record := range records {
		e, err := readElement(record, nodeKind, d)
		if err != nil {
			return err
		}
		if byUID[e.uid] != nil {
			return text.Errorf(e.line, "two elements have the uid %q", text.Short(e.uid))
		}
		byUID[e.uid], all = e, append(all, e)
	}
	for _, connection := range top.Get("connections").Items() {
		var ends [2]*element
		for side, key := range [2]string{"from_node", "to_node"} {
			if ends[side] = byUID[connection.Value(key)]; ends[side] == nil {
				return text.Errorf(connection.Line, "%s is %q, which is not among the elements", key, text.Short(connection.Value(key)))
			}
		}
		if from := ends[0]; len(from.next) == 0 || from.next[0] != ends[1] {
			from.next = append(from.next, ends[1])
		}
	}
	for _, start := range all {
		for i := 0; start.kind == nodeKind && i < len(start.next); i++ {
			if err := followLine(start, start.next[i], d); err != nil {
				return err
			}
		}
	}
	for _, e := range all {
		if e.km > 0 && !e.passed {
			d.Tally(strayNote, text.Short(e.uid))
		}
	}
	return nil
}

const strayNote = "Fibres that do not join two nodes were dropped"

// kindOf drops the module that the YANG form puts before a type.
func kindOf(record *tree.Node) string {
	kind := record.Value("type")
	return strings.ToLower(kind[strings.LastIndex(kind, ":")+1:])
}

func readElement(record *tree.Node, nodeKind string, d *draft.Draft) (*element, error) {
	e := &element{uid: record.Value("uid"), kind: kindOf(record), line: record.Line}
	if e.kind == nodeKind {
		location := record.Get("metadata").Get("location")
		at, err := place(network.Geographic, location.Value("longitude"), location.Value("latitude"), e.line)
		if err != nil {
			return nil, err
		}
		if at.X == 0 && at.Y == 0 { // what GNPy writes when it has no place
			at.Kind = network.Unplaced
		}
		_, err = d.AddNode(network.Node{ID: e.uid, Name: location.Value("city"), Place: at}, e.line)
		return e, err
	}
	if !strings.HasSuffix(e.kind, "fiber") {
		return e, nil
	}
	params := record.Get("params")
	length := params.Value("length")
	if e.unknown = length == ""; e.unknown {
		return e, nil
	}
	value, ok := text.Float(length)
	if !ok || value < 0 {
		return nil, text.Errorf(params.Get("length").Line, "%q is not a fibre's length", text.Short(length))
	}
	kmPerUnit, err := d.KmPer(params.Value("length_units"), "", params.Line)
	e.km = value * kmPerUnit
	return e, err
}

// followLine walks from a node along one line to the next node, and adds the link.
func followLine(start, at *element, d *draft.Draft) error {
	km, unknown, first := 0.0, false, at
	for ; at.kind != start.kind; at = at.next[0] {
		switch {
		case at.kind == "transceiver" || len(at.next) == 0:
			if km > 0 {
				d.Tally(strayNote, text.Short(first.uid))
			}
			return nil
		case at.passed || len(at.next) > 1:
			return text.Errorf(at.line, "lines fork, join or loop at %q, which is not a ROADM", text.Short(at.uid))
		}
		at.passed, km, unknown = true, km+at.km, unknown || at.unknown
	}
	if unknown {
		km = 0
	}
	return d.AddLink(start.uid, at.uid, km, first.line)
}
