// Package netfile reads and writes network files. The content decides the format, never the file's name.
package netfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"eonlab/engine/network"
	"eonlab/internal/charset"
	"eonlab/internal/formats"
	"eonlab/internal/pointing"
	"eonlab/internal/text"
	"eonlab/internal/tree"
	"eonlab/internal/wording"
)

// MaxBytes limits a file, and what it unpacks to.
const MaxBytes = text.MaxBytes

// Demand is the relative traffic from one node to another, given by their IDs.
type Demand struct {
	From, To string
	Weight   float64
}

// Import is a network as it was read, with all that the user should know before accepting it.
type Import struct {
	Network   *network.Network
	Format    string   // for people: "GraphML", "link table"
	Notes     []string // sentences on whatever was merged, dropped, converted or estimated
	Estimated []int    // positions of the links whose length is the median of the others
	NoLengths bool     // no length can be known and every link has 0 metres; otherwise Network is valid
	Demands   []Demand // the file's traffic, if it has any
	// Doubt says why this reading is probably wrong, or is empty. It is also the first of the Notes.
	// Ask the user before using the network; Survey lists the options that would settle it.
	Doubt   string
	Options Options // those that were given, and what was guessed for the others
}

// Read reads a network in any of the known formats. An error names the line and the cause.
func Read(data []byte) (*Import, error) { return ReadWith(data, Options{}) }

// ReadWith is Read with the user's word on what it would have to guess.
func ReadWith(data []byte, options Options) (*Import, error) {
	r, err := formats.Read(data, formats.Options(options))
	if err != nil {
		return nil, err
	}
	demands, err := r.OwnTraffic()
	if err != nil {
		r.Notef("The file's demands were left out (%v).", err)
	}
	notes := r.Sentences()
	if r.Doubt != "" {
		notes = append([]string{r.Doubt}, notes...)
	}
	return &Import{
		Network: r.Network, Format: r.Format, Notes: notes, Estimated: r.Estimated, NoLengths: r.NoLengths,
		Demands: exported(demands), Doubt: r.Doubt, Options: Options(r.Used),
	}, nil
}

// ReadDemands reads traffic for a network: a from,to,weight list or a square matrix, as text or a workbook,
// or the demands of a network file. Nodes are named by ID or by name. The notes are sentences for the user.
func ReadDemands(data []byte, net *network.Network) (demands []Demand, notes []string, err error) {
	return readDemands(data, net, pointing.Matrix)
}

// ReadFixedDemands is ReadDemands for connections that are all known beforehand. Each row or cell is one demand,
// in the file's order, and its Weight is its rate in Gb/s. Demands in slots or in lightpaths are refused.
func ReadFixedDemands(data []byte, net *network.Network) (demands []Demand, notes []string, err error) {
	return readDemands(data, net, pointing.Demands)
}

func readDemands(data []byte, net *network.Network, kind pointing.Kind) ([]Demand, []string, error) {
	read := formats.ReadTraffic(data, formats.TrafficFor{Network: net, Kind: kind}, pointing.Options{})
	if read.Refusal != "" {
		return nil, nil, errors.New(read.Refusal)
	}
	if read.Demands[0].Weight == 0 {
		return nil, nil, fmt.Errorf("no column holds bit rates: these demands are in %s", read.Used.Unit)
	}
	return exported(read.Demands), read.Notes, nil
}

func exported(found []formats.Demand) []Demand {
	var demands []Demand
	for _, demand := range found {
		demands = append(demands, Demand{From: demand.From, To: demand.To, Weight: demand.Weight})
	}
	return demands
}

// SetAllLengths gives every link the same length. After an error nothing has changed.
func (i *Import) SetAllLengths(km float64) error {
	if !(km > 0 && km <= network.MaxLinkKm) {
		return errors.New("the length must be above 0 and at most 1,000,000 km")
	}
	links := slices.Clone(i.Network.Links)
	for position := range links {
		links[position].Metres = network.Metres(km)
	}
	return i.setLinks(links, fmt.Sprintf("Every link was given a length of %s.", wording.Km(km)))
}

// ScaleDrawing gives each link its length in the drawing, times a scale. Both ends of every link
// need a planar place. After an error nothing has changed.
func (i *Import) ScaleDrawing(kmPerUnit float64) error {
	if !(kmPerUnit > 0) || math.IsInf(kmPerUnit, 0) {
		return errors.New("the scale must be a number above 0")
	}
	links := slices.Clone(i.Network.Links)
	for position, link := range links {
		from, to := i.Network.Nodes[link.From], i.Network.Nodes[link.To]
		for _, node := range []network.Node{from, to} {
			if node.Place.Kind != network.Planar {
				return fmt.Errorf("node %q has no place in a drawing; give all links one length instead",
					text.Short(node.Label()))
			}
		}
		km := kmPerUnit * math.Hypot(from.Place.X-to.Place.X, from.Place.Y-to.Place.Y)
		links[position].Metres = max(1, network.Metres(km))
	}
	return i.setLinks(links, fmt.Sprintf("Lengths were measured on the drawing, at %s km to the unit.",
		wording.Exact(kmPerUnit)))
}

func (i *Import) setLinks(links []network.Link, note string) error {
	if err := (&network.Network{Nodes: i.Network.Nodes, Links: links}).Validate(); err != nil {
		return err
	}
	i.Network.Links, i.NoLengths, i.Estimated = links, false, nil
	i.Notes = append(i.Notes, note)
	return nil
}

// IsScenario reports whether a file is a JSON scenario document rather than a network.
func IsScenario(data []byte) bool {
	content, _, err := Text(data)
	if content = text.Unfence(content); err != nil ||
		!strings.HasPrefix(strings.TrimSpace(content), "{") && !strings.HasPrefix(content, "//") {
		return false
	}
	var top map[string]json.RawMessage
	if json.Unmarshal([]byte(content), &top) != nil {
		// With a comment or a stray comma it is still a scenario, whose own reader says what is wrong.
		root, err := tree.JSON(text.UnixLines(content))
		top = map[string]json.RawMessage{}
		if err != nil {
			return false
		}
		for _, member := range root.Kids {
			top[member.Key] = json.RawMessage{}
		}
	}
	has := func(key string) bool { return top[key] != nil }
	if slices.ContainsFunc([]string{"nodes", "links", "edges", "elements", "adjacency"}, has) {
		return false
	}
	// Every key of a scenario is optional.
	return len(top) == 0 || slices.ContainsFunc([]string{
		"version", "title", "notes", "network", "fibres", "spectrum", "regenerators", "rates", "elastic", "traffic",
		"algorithms", "run",
	}, has)
}

// Text decodes a file in UTF-8, UTF-16, UTF-32 or a code page, and drops its byte-order mark.
// Line ends stay as they are. If the encoding had to be guessed, note says so.
func Text(data []byte) (content, note string, err error) { return charset.Decode(data) }
