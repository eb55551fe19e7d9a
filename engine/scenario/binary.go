package scenario

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/vmihailenco/msgpack/v5"

	"eonlab/engine/network"
)

// packed is a scenario as MessagePack. The network and the matrix are laid out in columns,
// which is what keeps the link of a 50-node network under 2,000 characters.
type packed struct {
	Settings *settings      `msgpack:"s"`
	Builtin  string         `msgpack:"b,omitempty"`
	Custom   *packedNetwork `msgpack:"n,omitempty"`
	Matrix   *packedMatrix  `msgpack:"m,omitempty"`
}

// settings sheds Scenario's methods, so that msgpack does not call MarshalBinary again.
type settings Scenario

type packedNetwork struct {
	Name    string   `msgpack:"t,omitempty"`
	IDs     []string `msgpack:"i,omitempty"` // left out when they count up from FirstID
	FirstID int      `msgpack:"f,omitempty"`
	Names   []string `msgpack:"n"`
	Kinds   []byte   `msgpack:"k"`
	X       column   `msgpack:"x"`
	Y       column   `msgpack:"y"`
	From    column   `msgpack:"a"`
	To      column   `msgpack:"b"`
	Km      column   `msgpack:"l"`
}

type packedMatrix struct {
	IDs    []string `msgpack:"i"`
	From   column   `msgpack:"a"`
	To     column   `msgpack:"b"`
	Weight column   `msgpack:"w"`
}

const maxDemands = network.MaxNodes * (network.MaxNodes - 1)

var errDamaged = errors.New("its data is damaged")

// MarshalBinary writes the scenario as MessagePack, whether or not it passes Check.
func (s *Scenario) MarshalBinary() ([]byte, error) {
	p := packed{Settings: (*settings)(s), Matrix: packMatrix(s.Traffic.Matrix)}
	if s.Network.Custom != nil {
		p.Custom = packNetwork(s.Network.Custom)
	} else {
		p.Builtin = s.Network.Builtin
	}
	var data bytes.Buffer
	encoder := msgpack.NewEncoder(&data)
	encoder.UseCompactInts(true)
	encoder.UseCompactFloats(true)
	err := encoder.Encode(&p)
	return data.Bytes(), err
}

// UnmarshalBinary reads what MarshalBinary wrote, in this or an earlier release. It does not run Check.
func (s *Scenario) UnmarshalBinary(data []byte) error {
	if err := checkClaims(msgpack.NewDecoder(bytes.NewReader(data)), 0); err != nil {
		return err
	}
	var head struct {
		Settings struct {
			Version int `msgpack:"v"`
		} `msgpack:"s"`
	}
	if msgpack.Unmarshal(data, &head) == nil && head.Settings.Version > Version {
		return errors.New(versionProblem(head.Settings.Version))
	}
	var p packed
	decoder := msgpack.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields(true)
	err := decoder.Decode(&p)
	if err != nil || p.Settings == nil {
		return fmt.Errorf("%w, or is from a newer EON Lab", errDamaged)
	}
	read := Scenario(*p.Settings)
	read.Network.Builtin = p.Builtin
	if p.Custom != nil {
		read.Network.Custom, err = p.Custom.unpack()
		if err != nil {
			return err
		}
	}
	if p.Matrix != nil {
		read.Traffic.Matrix, err = p.Matrix.unpack()
		if err != nil {
			return err
		}
	}
	for i, a := range read.Algorithms {
		// A link that a Go program wrote may give such a router a cost and a rule, which it never used.
		if a.method().ChoosesBlock() {
			read.Algorithms[i].Cost, read.Algorithms[i].Assignment, read.Algorithms[i].SegmentsGHz = "", "", nil
		}
	}
	*s = read
	return nil
}

func packNetwork(net *network.Network) *packedNetwork {
	p := &packedNetwork{Name: net.Name}
	var x, y, from, to, km []float64
	counting := true
	for i, node := range net.Nodes {
		if i == 0 && node.ID == "1" {
			p.FirstID = 1
		}
		counting = counting && node.ID == strconv.Itoa(p.FirstID+i)
		p.IDs, p.Names, p.Kinds = append(
			p.IDs,
			node.ID,
		), append(
			p.Names,
			node.Name,
		), append(
			p.Kinds,
			byte(node.Place.Kind),
		)
		x, y = append(x, node.Place.X), append(y, node.Place.Y)
	}
	if counting {
		p.IDs = nil
	}
	for _, link := range net.Links {
		from, to, km = append(from, float64(link.From)), append(to, float64(link.To)), append(km, link.Km())
	}
	p.X, p.Y, p.From, p.To, p.Km = packColumn(x), packColumn(y), packColumn(from), packColumn(to), packColumn(km)
	return p
}

func (p *packedNetwork) unpack() (*network.Network, error) {
	count := len(p.Names)
	places, placesOK := unpackColumns(network.MaxNodes, p.X, p.Y)
	links, linksOK := unpackColumns(network.MaxLinks, p.From, p.To, p.Km)
	if !placesOK || !linksOK {
		return nil, fmt.Errorf("%w, or passes the limit of 1,000 nodes and 10,000 links", errDamaged)
	}
	if len(places[0]) != count || len(p.Kinds) != count || p.IDs != nil && len(p.IDs) != count {
		return nil, errDamaged
	}
	net := &network.Network{Name: p.Name}
	for i, name := range p.Names {
		node := network.Node{ID: strconv.Itoa(p.FirstID + i), Name: name}
		if p.IDs != nil {
			node.ID = p.IDs[i]
		}
		if kind := network.PlaceKind(p.Kinds[i]); kind != network.Unplaced {
			node.Place = network.Place{Kind: kind, X: places[0][i], Y: places[1][i]}
		}
		net.Nodes = append(net.Nodes, node)
	}
	for i, km := range links[2] {
		if !isPosition(links[0][i], count) || !isPosition(links[1][i], count) {
			return nil, errDamaged
		}
		net.Links = append(
			net.Links,
			network.Link{From: int(links[0][i]), To: int(links[1][i]), Metres: network.Metres(km)},
		)
	}
	return net, nil
}

func isPosition(value float64, count int) bool { return value >= 0 && value < float64(count) }

func packMatrix(matrix []Demand) *packedMatrix {
	if len(matrix) == 0 {
		return nil
	}
	p := &packedMatrix{}
	positions := map[string]float64{}
	position := func(id string) float64 {
		if _, known := positions[id]; !known {
			positions[id], p.IDs = float64(len(p.IDs)), append(p.IDs, id)
		}
		return positions[id]
	}
	var from, to, weight []float64
	for _, demand := range matrix {
		from, to, weight = append(
			from,
			position(demand.From),
		), append(
			to,
			position(demand.To),
		), append(
			weight,
			demand.Weight,
		)
	}
	p.From, p.To, p.Weight = packColumn(from), packColumn(to), packColumn(weight)
	return p
}

func (p *packedMatrix) unpack() ([]Demand, error) {
	columns, ok := unpackColumns(maxDemands, p.From, p.To, p.Weight)
	// One long ID could stand in a million demands, and take minutes to check.
	if !ok || slices.ContainsFunc(p.IDs, func(id string) bool { return len(id) > network.MaxNameBytes }) {
		return nil, errDamaged
	}
	var matrix []Demand
	for i, weight := range columns[2] {
		if !isPosition(columns[0][i], len(p.IDs)) || !isPosition(columns[1][i], len(p.IDs)) {
			return nil, errDamaged
		}
		matrix = append(matrix, Demand{p.IDs[int(columns[0][i])], p.IDs[int(columns[1][i])], weight})
	}
	return matrix, nil
}
