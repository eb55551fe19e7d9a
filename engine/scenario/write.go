package scenario

import (
	"bytes"
	"encoding/json"

	"eonlab/engine/network"
)

type nodeJSON struct {
	ID   string   `json:"id"`
	Name string   `json:"name,omitempty"`
	Lon  *float64 `json:"lon,omitempty"`
	Lat  *float64 `json:"lat,omitempty"`
	X    *float64 `json:"x,omitempty"`
	Y    *float64 `json:"y,omitempty"`
}

type linkJSON struct {
	From string  `json:"from"`
	To   string  `json:"to"`
	Km   float64 `json:"km"`
}

// MarshalJSON writes a built-in's name, or a custom network in full.
func (n Network) MarshalJSON() ([]byte, error) {
	if n.Custom == nil {
		return json.Marshal(n.Builtin)
	}
	document := struct {
		Name  string     `json:"name,omitempty"`
		Nodes []nodeJSON `json:"nodes"`
		Links []linkJSON `json:"links"`
	}{Name: n.Custom.Name}
	for _, node := range n.Custom.Nodes {
		written := nodeJSON{ID: node.ID, Name: node.Name}
		switch node.Place.Kind {
		case network.Geographic:
			written.Lon, written.Lat = &node.Place.X, &node.Place.Y
		case network.Planar:
			written.X, written.Y = &node.Place.X, &node.Place.Y
		case network.Unplaced:
		}
		document.Nodes = append(document.Nodes, written)
	}
	for _, link := range n.Custom.Links {
		document.Links = append(
			document.Links,
			linkJSON{n.Custom.Nodes[link.From].ID, n.Custom.Nodes[link.To].ID, link.Km()},
		)
	}
	return json.Marshal(document)
}

// JSON writes the scenario as Parse reads it. It is nil if a number is infinite or not a number.
func (s *Scenario) JSON() []byte {
	indented, err := json.MarshalIndent(s, "", "  ")
	if err != nil {
		return nil
	}
	return foldInnermost(indented)
}

// foldInnermost puts each list or object that holds no other on one line, as people write them.
func foldInnermost(indented []byte) []byte {
	lines := bytes.Split(indented, []byte("\n"))
	var folded [][]byte
	opened := -1
	for _, line := range lines {
		switch content := bytes.TrimSpace(line); {
		case bytes.HasSuffix(content, []byte("{")), bytes.HasSuffix(content, []byte("[")):
			opened = len(folded)
		case opened >= 0 && (content[0] == '}' || content[0] == ']'):
			inner := folded[opened+1:]
			for i := range inner {
				inner[i] = bytes.TrimSpace(inner[i])
			}
			line = bytes.Join([][]byte{folded[opened], bytes.Join(inner, []byte(" ")), content}, nil)
			folded, opened = folded[:opened], -1
		}
		folded = append(folded, line)
	}
	return append(bytes.Join(folded, []byte("\n")), '\n')
}
