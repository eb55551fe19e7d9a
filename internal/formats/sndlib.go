package formats

import (
	"math"
	"slices"
	"strings"

	"eonlab/engine/network"
	"eonlab/internal/formats/draft"
	"eonlab/internal/text"
	"eonlab/internal/tree"
)

func isSNDlibXML(src *source) bool {
	return src.xml.Get("networkStructure") != nil || src.xml.Get("demands") != nil && !isLinkList(src)
}

func readSNDlibXML(src *source, d *draft.Draft) error {
	structure := src.xml.Get("networkStructure")
	value := func(element *tree.Node, key string) string { return strings.TrimSpace(element.Value(key)) }
	for _, element := range structure.Get("nodes").All("node") {
		at := element.Get("coordinates")
		if err := addSNDlibNode(d, value(element, "id"), value(at, "x"), value(at, "y"), element.Line); err != nil {
			return err
		}
	}
	settleCoordinates(d, value(structure.Get("nodes"), "coordinatesType"))
	for _, link := range structure.Get("links").All("link") {
		if err := d.AddLink(value(link, "source"), value(link, "target"), 0, link.Line); err != nil {
			return err
		}
	}
	d.Demands().Unit = value(src.xml.Get("meta"), "unit")
	for _, demand := range src.xml.Get("demands").All("demand") {
		d.Demands().Add(value(demand, "source"), value(demand, "target"), value(demand, "demandValue"), demand.Line)
	}
	return nil
}

func addSNDlibNode(d *draft.Draft, id, x, y string, line int) error {
	at, err := place(network.Geographic, x, y, line)
	if err == nil {
		_, err = d.AddNode(network.Node{ID: id, Place: at}, line)
	}
	return err
}

// settleCoordinates turns degrees into pixels if the file says so. The native format does not say:
// there, as in all of SNDlib's own networks, pixels show by being off the globe.
func settleCoordinates(d *draft.Draft, declared string) {
	some := func(test func(x, y float64) bool) bool {
		return slices.ContainsFunc(d.Nodes, func(n network.Node) bool { return test(n.Place.X, n.Place.Y) })
	}
	offGlobe := some(func(x, y float64) bool { return math.Abs(x) > 180 || math.Abs(y) > 90 })
	if strings.EqualFold(declared, "geographical") || declared == "" && !offGlobe {
		if some(func(x, y float64) bool { return x+y > 0 }) &&
			!some(func(x, y float64) bool { return min(x, y) < 0 || x != math.Trunc(x) || y != math.Trunc(y) }) {
			d.Notef("The coordinates are all whole numbers. They were taken as degrees, but may only be a sketch.")
		}
		return
	}
	for i := range d.Nodes {
		if at := &d.Nodes[i].Place; at.Kind == network.Geographic {
			at.Kind, at.Y = network.Planar, -at.Y
			d.Notef("The coordinates were taken as pixels, not degrees, so they give no lengths.")
		}
	}
}

func isSNDlibNative(src *source) bool {
	line := strings.Join(strings.Fields(firstLine(src)), "")
	return strings.HasPrefix(line, "?SNDlib") || line == "NODES(" || line == "META("
}

var spaceBrackets = strings.NewReplacer("(", " ( ", ")", " ) ")

// readSNDlibNative reads sections such as "NODES (", which have an entry on each line and end with ")".
func readSNDlibNative(src *source, d *draft.Draft) error {
	section, opened, depth, number := "", 0, 0, 0
	for line := range strings.Lines(src.text) {
		number++
		line, comment, _ := strings.Cut(line, "#")
		if name, found := strings.CutPrefix(comment, " network "); found && d.Name == "" && opened == 0 {
			d.Name = strings.TrimSpace(name)
		}
		if strings.HasPrefix(line, "?") &&
			(strings.Contains(line, "type: model") || strings.Contains(line, "type: solution")) {
			return text.Errorf(number, "this is an SNDlib model or solution; choose the file of the network itself")
		}
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '?' {
			continue
		}
		words := strings.Fields(spaceBrackets.Replace(line[:min(len(line), 2000)]))
		switch {
		case depth == 0 && (len(words) < 2 || words[1] != "(" || len(words) > 2 && words[2] != ")"):
			return text.Errorf(number, `a section such as "NODES (" is expected, not %q`, text.Short(line))
		case depth == 0:
			if section == "NODES" {
				settleCoordinates(d, "")
			}
			section, opened = strings.ToUpper(words[0]), number
		case depth == 1 && words[0] != ")":
			if err := readSNDlibEntry(d, section, words, number); err != nil {
				return err
			}
		}
		depth += strings.Count(line, "(") - strings.Count(line, ")")
		if depth > tree.MaxDepth {
			return tree.ErrTooDeep(number)
		} else if depth < 0 || depth > 1 && (section == "NODES" || section == "LINKS" || section == "DEMANDS") {
			return text.Errorf(number, "the brackets on this line do not match")
		}
	}
	if depth > 0 {
		return text.Errorf(opened, "the section %s is never closed; the file may have been cut short",
			text.Short(section))
	}
	return nil
}

func readSNDlibEntry(d *draft.Draft, section string, words []string, line int) error {
	paired := len(words) >= 5 && words[1] == "(" && words[4] == ")"
	key, value, _ := strings.Cut(strings.Join(words, ""), "=")
	switch {
	case section == "META" && strings.EqualFold(key, "unit"):
		d.Demands().Unit = value
	case section == "NODES" && paired:
		return addSNDlibNode(d, words[0], strings.TrimSuffix(words[2], ","), words[3], line)
	case section == "NODES" && (len(words) == 1 || words[1] == "(" && len(words) == 3):
		return addSNDlibNode(d, words[0], "", "", line)
	case section == "NODES":
		return text.Errorf(line, `a node is written "id ( longitude latitude )"`)
	case section == "LINKS" && paired:
		return d.AddLink(words[2], words[3], 0, line)
	case section == "LINKS":
		return text.Errorf(line, `a link begins "id ( source target )"`)
	case section == "DEMANDS" && paired && len(words) > 6:
		d.Demands().Add(words[2], words[3], words[6], line)
	case section == "DEMANDS":
		return text.Errorf(line, `a demand begins "id ( source target ) unit value"`)
	}
	return nil
}
