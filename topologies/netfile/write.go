package netfile

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"eonlab/engine/network"
	"eonlab/internal/formats"
	"eonlab/internal/sheet"
)

// WriteLinks writes a header and a from,to,km row for each link, and nothing else.
// An ID that a spreadsheet would run as a formula gets an apostrophe in front, which Read removes.
func WriteLinks(net *network.Network) []byte {
	out := []byte("from,to,km\n")
	for _, link := range net.Links {
		out = fmt.Appendf(out, "%s,%s,%s\n", sheet.GuardedCell(net.Nodes[link.From].ID), sheet.GuardedCell(net.Nodes[link.To].ID), decimal(link.Km()))
	}
	return out
}

// WriteCSV writes the rows of WriteLinks. If those alone would not read back as the same network,
// comment rows follow with its name and its nodes in order.
func WriteCSV(net *network.Network) []byte {
	out := WriteLinks(net)
	plain, err := Read(out)
	if net.Name != "" {
		out = fmt.Appendf(out, "%s,%s\n", sheet.NameMark, sheet.GuardedCell(net.Name))
	}
	if err == nil && slices.Equal(plain.Network.Nodes, net.Nodes) {
		return out
	}
	out = fmt.Appendf(out, "%s,%s\n", sheet.NodeMark, strings.Join(formats.SavedNodeColumns, ","))
	for _, node := range net.Nodes {
		coordinates := ",,,"
		switch xy := decimal(node.Place.X) + "," + decimal(node.Place.Y); node.Place.Kind {
		case network.Geographic:
			coordinates = xy + ",,"
		case network.Planar:
			coordinates = ",," + xy
		case network.Unplaced:
		}
		out = fmt.Appendf(out, "%s,%s,%s,%s\n", sheet.NodeMark, sheet.GuardedCell(node.ID), sheet.GuardedCell(node.Name), coordinates)
	}
	return out
}

const graphMLHead = xml.Header + `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="name" for="graph" attr.name="name" attr.type="string"/>
  <key id="label" for="node" attr.name="label" attr.type="string"/>
  <key id="lon" for="node" attr.name="lon" attr.type="double"/>
  <key id="lat" for="node" attr.name="lat" attr.type="double"/>
  <key id="x" for="node" attr.name="x" attr.type="double"/>
  <key id="y" for="node" attr.name="y" attr.type="double"/>
  <key id="km" for="edge" attr.name="km" attr.type="double"/>
  <graph edgedefault="undirected">
`

// WriteGraphML writes GraphML. Control characters that XML cannot hold become U+FFFD.
func WriteGraphML(net *network.Network) []byte {
	data := func(key, value string) string {
		if value == "" {
			return ""
		}
		return `<data key="` + key + `">` + escapeXML(value) + `</data>`
	}
	out := []byte(graphMLHead)
	if net.Name != "" {
		out = fmt.Appendf(out, "    %s\n", data("name", net.Name))
	}
	for _, node := range net.Nodes {
		fields := data("label", node.Name)
		if x, y, placed := axisNames(node.Place); placed {
			fields += data(x, decimal(node.Place.X)) + data(y, decimal(node.Place.Y))
		}
		out = fmt.Appendf(out, "    <node id=\"%s\">%s</node>\n", escapeXML(node.ID), fields)
	}
	for _, link := range net.Links {
		out = fmt.Appendf(out, "    <edge source=\"%s\" target=\"%s\">%s</edge>\n",
			escapeXML(net.Nodes[link.From].ID), escapeXML(net.Nodes[link.To].ID), data("km", decimal(link.Km())))
	}
	return append(out, "  </graph>\n</graphml>\n"...)
}

// WriteNodeLink writes the node-link JSON of NetworkX, with lengths in km under "distance", as XLRON has them.
// The links stand twice: by default, NetworkX looks under "links" before version 3.6, and under "edges" since.
func WriteNodeLink(net *network.Network) []byte {
	var nodes, links []string
	for _, node := range net.Nodes {
		fields := `"id": ` + quoteJSON(node.ID)
		if node.Name != "" {
			fields += `, "name": ` + quoteJSON(node.Name)
		}
		if x, y, placed := axisNames(node.Place); placed {
			fields += fmt.Sprintf(`, %q: %s, %q: %s`, x, decimal(node.Place.X), y, decimal(node.Place.Y))
		}
		nodes = append(nodes, "    {"+fields+"}")
	}
	for _, link := range net.Links {
		links = append(links, fmt.Sprintf(`    {"source": %s, "target": %s, "distance": %s}`,
			quoteJSON(net.Nodes[link.From].ID), quoteJSON(net.Nodes[link.To].ID), decimal(link.Km())))
	}
	return fmt.Appendf(nil, `{
  "directed": false,
  "multigraph": false,
  "graph": {"name": %s, "length_unit": "km"},
  "nodes": [
%s
  ],
  "links": [
%[3]s
  ],
  "edges": [
%[3]s
  ]
}
`, quoteJSON(net.Name), strings.Join(nodes, ",\n"), strings.Join(links, ",\n"))
}

func axisNames(place network.Place) (x, y string, placed bool) {
	if place.Kind == network.Geographic {
		return "lon", "lat", true
	}
	return "x", "y", place.Kind == network.Planar
}

func decimal(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

func escapeXML(value string) string {
	var out bytes.Buffer
	_ = xml.EscapeText(&out, []byte(value)) // writing to a buffer cannot fail
	return out.String()
}

func quoteJSON(value string) string {
	quoted, _ := json.Marshal(value) // a string always has an encoding
	return string(quoted)
}
