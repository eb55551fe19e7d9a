package netfile

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"eonlab/engine/network"
	"eonlab/topologies"
)

var writers = map[string]func(*network.Network) []byte{"CSV": WriteCSV, "GraphML": WriteGraphML, "node-link": WriteNodeLink}

func checkRoundTrip(t *testing.T, net *network.Network) {
	t.Helper()
	for name, write := range writers {
		read, err := Read(write(net))
		if err != nil {
			t.Fatalf("%s: %v\n%s", name, err, write(net))
		}
		if !reflect.DeepEqual(read.Network, net) {
			t.Fatalf("%s: got %#v\nwant %#v\n%s", name, read.Network, net, write(net))
		}
	}
}

func TestBuiltinsReadBack(t *testing.T) {
	for _, builtin := range topologies.Builtins() {
		net, _ := topologies.Load(builtin.Name)
		checkRoundTrip(t, net)
	}
}

var awkward = []string{
	"=1+1", "+x", "-1", "@SUM(A1)", "'=x", "'", "a,b", "a;b", "a;=b", "a;'=b", "a\t -b", "a\tb", `say "hi"`, "#1", "#node", "# x", "a\nb", "\r\nb", "\n", " a", "a ", "a", "A",
	"1", "1.0", "01", "0", "from", "to", "km", "Total", "id", "<b>&amp;", "]]>", "東京", "null", "n/a", "x|y", "“q”", "graph [", "NODES (", "---", "#REF!", "\u202ea", "a\u200f",
}

func TestAwkwardNetworksReadBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		net := &network.Network{Name: awkward[random.IntN(len(awkward))]}
		for _, pick := range random.Perm(len(awkward))[:2+random.IntN(5)] {
			node := network.Node{ID: awkward[pick]}
			if kind := network.PlaceKind(random.IntN(3)); kind != network.Unplaced {
				node.Name = awkward[random.IntN(len(awkward))]
				node.Place = network.Place{Kind: kind, X: float64(random.IntN(9000)-4500) / 1000, Y: float64(random.IntN(90))}
			}
			net.Nodes = append(net.Nodes, node)
		}
		for to := 1; to < len(net.Nodes); to++ {
			if to == 1 || random.IntN(4) > 0 {
				metres := []int64{1, 1234, 1050, 800_000, 1_000_000_000}[random.IntN(5)]
				net.Links = append(net.Links, network.Link{From: random.IntN(to), To: to, Metres: metres})
			}
		}
		checkRoundTrip(t, net)
	}
}

func TestCSVHoldsNoFormula(t *testing.T) {
	net := &network.Network{Name: "=cmd()"}
	for i, id := range awkward {
		net.Nodes = append(net.Nodes, network.Node{ID: id, Name: "\t" + id})
		net.Links = append(net.Links, network.Link{From: i, To: (i + 1) % len(awkward), Metres: 1})
	}
	reader := csv.NewReader(bytes.NewReader(WriteCSV(net)))
	reader.FieldsPerRecord = -1
	rows, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, cell := range slices.Concat(rows...) {
		if strings.IndexAny(cell, "=+-@\t\r") == 0 || strings.Contains(cell, ";=") {
			t.Errorf("a spreadsheet may run %q", cell)
		}
	}
}

func ExampleWriteLinks() {
	read, _ := Read([]byte("graph { Oslo [label=Capital]; Oslo -- Bergen [km=305.5] }"))
	fmt.Print(string(WriteLinks(read.Network)))
	// Output:
	// from,to,km
	// Oslo,Bergen,305.5
}
