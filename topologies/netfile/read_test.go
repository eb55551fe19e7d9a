package netfile

import (
	"encoding/csv"
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"eonlab/engine/network"
)

func TestFixtures(t *testing.T) {
	for group, fixtures := range map[string][]fixture{
		"table": tableFixtures, "GML": gmlFixtures, "DOT": dotFixtures, "SNDlib": sndlibFixtures,
		"XML": xmlFixtures, "JSON": jsonFixtures, "workbook": workbookFixtures,
		"program": programFixtures, "Pajek": pajekFixtures, "list": listFixtures, "record": recordFixtures,
	} {
		for _, f := range fixtures {
			t.Run(group+"/"+f.name, func(t *testing.T) {
				read := mustRead(t, f.content)
				if got := links(read.Network); got != f.links {
					t.Errorf("got %s, want %s; notes %q", got, f.links, read.Notes)
				}
				if read.NoLengths != strings.HasSuffix(f.links, " 0") {
					t.Errorf("NoLengths is %v", read.NoLengths)
				}
				if wantNote(t, read.Notes, f.note); read.Doubt != "" {
					t.Errorf("needless doubt: %s", read.Doubt)
				}
			})
		}
	}
}

func TestCleanTableHasNoNotes(t *testing.T) {
	if read := mustRead(t, tableFixtures[0].content); len(read.Notes) > 0 || read.Format != "link table" {
		t.Errorf("got %s with notes %q", read.Format, read.Notes)
	}
}

func TestEstimatedLinksAreMarked(t *testing.T) {
	if got := mustRead(t, "A,B,100\nB,C,\nC,D,300\nD,E,").Estimated; !slices.Equal(got, []int{1, 3}) {
		t.Errorf("got %v", got)
	}
}

func numbered(count int, format string, cells func(i int) (a, b int)) string {
	var out strings.Builder
	for i := range count {
		a, b := cells(i)
		fmt.Fprintf(&out, format, a, b)
	}
	return out.String()
}

func chain(i int) (a, b int) { return i, i + 1 }

func dense(i int) (a, b int) { return i / 200, 200 + i%200 }

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ content, want string }{
		{" \n", "empty"},
		{"hello", "line 1: no row holds two nodes"},
		{"from,to,km\n", "line 1: no rows"},
		{"A,B,1O0\nB,C,5\nC,A,6", `line 1: "1O0" is not a number`},
		{"from,to,km\r\nA,B,5\r\nB,C,-5", "line 3: the length \"-5\" is negative"},
		{"A,B,5\nB,C,5 ms", `line 2: "ms" is not a known unit`},
		{"from,to,km\nA,,5", "line 2: a link needs two nodes"},
		{",1,37\n0,2,41\n1,2,5", "line 1: a link needs two nodes"},
		{"A,B,5\nB,C,6\nC", "line 3: a link needs two nodes"},
		{"A,B,5\n#REF!,C,6", "line 2: the spreadsheet error"},
		{"from,to,km\nA,B,1,050", "line 2: this row has 4 cells"},
		{"1 2 800\n2 3 1 050", "line 2: this row has 4 cells"},
		{"A\tB\t1,234\nB\tC\t2,345", `line 1: "1,234" could be 1234 or 1.234`},
		{"A,B,5\nB,\"C,6\nC,D,7", "line 2: a quotation mark"},
		{"New York Boston 300\nBoston Chicago 1400\nChicago Denver 1500", "line 1: this row has 4 cells"},
		{"A,B,100\nfrom,to,km\nB,C,5", "line 2: the header comes after"},
		{"id,name,lon,lat\n1,Oslo,10.7,59.9\n2,Rome,12.5,41.9", "a table of nodes"},
		{"A,A,5", "no link between two different nodes"},
		{"0 1 2 3\n1 0 4 5\n2 4 0 6\n3 5 6 0\n1 1 1 1", "5 rows and 4 columns"},
		{",A,B,X\nA,0,1,2\nB,1,0,3\nC,2,3,0", "do not name the same nodes"},
		{"A B C D\nA 0 5 6 7\nB 0 8 9\nC 0 4\nD 0", "line 3: this row of the matrix"},
		{"graph [\nnode [ id 1 ]\nnode [ id 1 ] ]", "line 3: two nodes have the id"},
		{"graph [ node [ id 1 ]\nedge [ source 1 target 9 ] ]", `line 2: a link ends at "9"`},
		{"graph [\nnode [ id 1", "line 2: what opens here is never closed"},
		{"graph {\na -- b [weight=far] }", `line 2: "far" is not a number`},
		{"graph {\na -- b", "line 2: the file ends"},
		{"<graphml>\n<graph></graphml>", "line 2: the XML is not valid"},
		{"<html/>", "this is a web page"},
		{"<book/>", "<book> is not GraphML"},
		{"{\"links\": [\n{\"source\" 1}]}", "line 2: the JSON is not valid"},
		{`{"network": "usnet"}`, "scenario"},
		{strings.Replace(sndlibNative, "( A B )", "( A )", 1), "line 7: a link begins"},
		{"{\"links\": []} {}", "more follows"},
		{"*Vertices 2\n3 x", "line 2: a vertex begins"},
		{"[nodes]\nA\n[links]\nA B far\nB C 5\nA C 6", `line 4: "far" is not a number`},
		{"A = [0 5;\n5 0", "line 1: what opens here is never closed"},
		{"import os\nx = os.f(1)", "this is a program"},
		{"links:\n- from: a\n  to: b\n- from: b\n  to: c", "this is YAML"},
		{`{"nbformat": 4}`, "Jupyter notebook"},
		{"%PDF-1.7", "this is a PDF"},
		{"\xd0\xcf\x11\xe0", "save it as .xlsx"},
		{"ab\x00\x01\x02cdefghijklmnop", "binary"},
		{archive("a.txt", "A,B,5"), "not an .xlsx"},
		{workbookOf("", "S", sheetRows("from,to,km\n\nA,B,far")), `sheet "S", line 3`},

		{strings.Repeat(" ", MaxBytes+1), "20 MB"},
		{archive("xl/workbook.xml", strings.Repeat(" ", MaxBytes+1)), "unpacks to more than the limit of 20 MB"},
		{strings.Repeat("[", 101), "100 deep"},
		{strings.Repeat("<a>", 101), "100 deep"},
		{strings.Repeat("graph [ ", 101), "100 deep"},
		{"graph " + strings.Repeat("{", 101), "100 deep"},
		{numbered(1000, "%d,%d,5\n", chain), "line 1000: the network is past the limit of 1,000 nodes"},
		{"graph {" + numbered(1000, "%d--%d\n", chain) + "}", "1,000 nodes"},
		{numbered(10001, "%d,%d,5\n", dense), "line 10001: the network is past the limit of 10,000 links"},
		{"graph [" + strings.Repeat("node [ ]\n", 3000), "line 2001: the network is past the limit of 1,000 nodes"},
		{"A," + strings.Repeat("B", 1001) + ",5", "1,000 bytes"},
		{"A,B,1000001", "the limit of 1,000,000 km"},
	} {
		t.Run(c.want, func(t *testing.T) {
			_, err := Read([]byte(c.content))
			wantError(t, err, c.want)
		})
	}
}

func TestAtTheLimits(t *testing.T) {
	if net := mustRead(t, numbered(999, "%d,%d,5\n", chain)).Network; len(net.Nodes) != network.MaxNodes {
		t.Errorf("got %d nodes", len(net.Nodes))
	}
	both := numbered(10000, "%d,%d,5\n", dense) + numbered(10000, "%[2]d,%[1]d,5\n", dense)
	if read := mustRead(t, both); len(read.Network.Links) != network.MaxLinks {
		t.Errorf("got %d links", len(read.Network.Links))
	} else {
		wantNote(t, read.Notes, "and 9,995 more.")
	}
}

func TestNodes(t *testing.T) {
	at := func(kind network.PlaceKind, x, y float64) network.Place { return network.Place{Kind: kind, X: x, Y: y} }
	for content, want := range map[string][]network.Node{
		"10,9,5\n9,2,5": {{ID: "2"}, {ID: "9"}, {ID: "10"}},
		"10,9,5\n9,x,5": {{ID: "10"}, {ID: "9"}, {ID: "x"}},
		`graph [ node [ id 7 label "Oslo" lon 10.7522454 lat 59.9 ] node [ id 3 graphics [ x 1 y 2 ] ] edge [ source 3 target 7 ] ]`: {
			{ID: "7", Name: "Oslo", Place: at(network.Geographic, 10.75225, 59.9)}, {ID: "3", Place: at(network.Planar, 1, -2)},
		},
		`graph { b [label=old] b [label="Big\nCity", pos="1,2!"] a -- b }`: {
			{ID: "b", Name: "Big City", Place: at(network.Planar, 1, 2)}, {ID: "a"},
		},
		`graph [ node [ id 1 label "None" hyperedge 1 ] node [ id 2 label "None" ] edge [ source 1 target 2 ] ]`: {
			{ID: "1"}, {ID: "2", Name: "None"},
		},
		// The length bears out that these are degrees.
		`{"nodes": [{"id": 0, "pos": [0, 1]}, {"id": 1, "pos": [1, 1]}], "links": [{"source": 0, "target": 1, "dist": 111}]}`: {
			{ID: "0", Place: at(network.Geographic, 0, 1)}, {ID: "1", Place: at(network.Geographic, 1, 1)},
		},
	} {
		if got := mustRead(t, content).Network.Nodes; !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", content, got, want)
		}
	}
}

func TestOffersWhenNoLengths(t *testing.T) {
	read := mustRead(t, sndlibFixtures[1].content)
	wantError(t, read.ScaleDrawing(1e9), "1,000,000 km")
	wantError(t, read.SetAllLengths(math.NaN()), "above 0")
	if !read.NoLengths || links(read.Network) != "A-B 0" {
		t.Fatal("a refused offer changed the network")
	}
	if err := read.ScaleDrawing(2); err != nil || read.NoLengths || links(read.Network) != "A-B 1000" {
		t.Errorf("got %s, %v", links(read.Network), err)
	}
	read = mustRead(t, "A,B\nB,C")
	wantError(t, read.ScaleDrawing(2), "no place")
	if err := read.SetAllLengths(80); err != nil || read.NoLengths || links(read.Network) != "A-B 80, B-C 80" {
		t.Errorf("got %s, %v", links(read.Network), err)
	}
}

func TestIsScenario(t *testing.T) {
	for content, want := range map[string]bool{
		`{}`: true, "\uFEFF" + `{"network": {"nodes": [], "links": []}}`: true, `{"run": {"seed": 2}}`: true,
		"```json\n{\"run\": {}}\n```": true, "// mine\n{\"run\": {},}": true, "{\"a\": 1}\n{\"a\": 2}": false,
		`{"version": 1, "nodes": [], "links": []}`: false, `{"elements": []}`: false, `[]`: false, "A,B,5": false,
	} {
		if IsScenario([]byte(content)) != want {
			t.Errorf("IsScenario(%s) is not %v", content, want)
		}
	}
}

var samples = flag.String("samples", "", "a folder of network files and an expected.csv: a header, then each file's name, nodes, links, total km and links with no length")

func TestSamples(t *testing.T) {
	folder := *samples
	if folder == "" {
		t.Skip("other people's files are not part of the repository; -samples names a folder of them")
	}
	table, err := os.ReadFile(filepath.Join(folder, "expected.csv"))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(table))).ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatalf("expected.csv has %d rows: %v", len(rows), err)
	}
	for _, row := range rows[1:] {
		t.Run(row[0], func(t *testing.T) {
			data, err := os.ReadFile(filepath.Join(folder, row[0]))
			if err != nil {
				t.Fatal(err)
			}
			read := mustRead(t, string(data))
			if read.Doubt != "" {
				t.Errorf("needless doubt: %s", read.Doubt)
			}
			km, unknown := 0.0, len(read.Estimated)
			for _, link := range read.Network.Links {
				km += link.Km()
			}
			if read.NoLengths {
				unknown = len(read.Network.Links)
			}
			got := fmt.Sprint(len(read.Network.Nodes), len(read.Network.Links), unknown, read.NoLengths)
			want := fmt.Sprintf("%s %s %s %v", row[1], row[2], row[4], row[3] == "")
			if wantKm, _ := strconv.ParseFloat(row[3], 64); got != want || math.Abs(km-wantKm) > wantKm/1000 {
				t.Errorf("got %s and %g km, want %s and %g km", got, km, want, wantKm)
			}
		})
	}
}

func BenchmarkReadMostLinks(b *testing.B) {
	data := []byte(numbered(10000, "%d,%d,5\n", dense))
	for b.Loop() {
		if _, err := Read(data); err != nil {
			b.Fatal(err)
		}
	}
}
