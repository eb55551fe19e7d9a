package netfile

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"eonlab/engine/network"
)

// links spells a network's links as "A-B 100, B-C 2.5".
func links(net *network.Network) string {
	var parts []string
	for _, link := range net.Links {
		parts = append(parts, fmt.Sprintf("%s-%s %s", net.Nodes[link.From].ID, net.Nodes[link.To].ID, decimal(link.Km())))
	}
	return strings.Join(parts, ", ")
}

func mustRead(t *testing.T, content string) *Import {
	t.Helper()
	read, err := Read([]byte(content))
	if err != nil {
		t.Fatal(err)
	}
	return read
}

func wantNote(t *testing.T, notes []string, part string) {
	t.Helper()
	if !strings.Contains(strings.Join(notes, "\n"), part) {
		t.Errorf("no note has %q: %q", part, notes)
	}
}

func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got error %v, want one with %q", err, part)
	}
}

// archive zips names and contents, given in turn.
func archive(parts ...string) string {
	var out bytes.Buffer
	writer := zip.NewWriter(&out)
	for i := 0; i < len(parts); i += 2 {
		part, err := writer.Create(parts[i])
		if err == nil {
			_, err = part.Write([]byte(parts[i+1]))
		}
		if err != nil {
			panic(err)
		}
	}
	if err := writer.Close(); err != nil {
		panic(err)
	}
	return out.String()
}

// workbookOf packs the shared strings, and the names and XML rows of sheets, given in turn.
func workbookOf(shared string, sheets ...string) string {
	index, relationships := "", `<Relationship Id="s" Type="x/sharedStrings" Target="/xl/sharedStrings.xml"/>`
	parts := []string{"xl/sharedStrings.xml", "<sst>" + shared + "</sst>"}
	for i := 0; i < len(sheets); i += 2 {
		index += fmt.Sprintf(`<sheet name="%s" r:id="r%d"/>`, sheets[i], i)
		relationships += fmt.Sprintf(`<Relationship Id="r%d" Target="worksheets/%d.xml"/>`, i, i)
		parts = append(parts, fmt.Sprintf("xl/worksheets/%d.xml", i), "<worksheet><sheetData>"+sheets[i+1]+"</sheetData></worksheet>")
	}
	return archive(append(parts, "xl/workbook.xml", "<workbook><sheets>"+index+"</sheets></workbook>",
		"xl/_rels/workbook.xml.rels", "<Relationships>"+relationships+"</Relationships>")...)
}

// sheetRows turns comma-separated lines into a sheet's XML.
func sheetRows(table string) string {
	var out strings.Builder
	for i, line := range strings.Split(table, "\n") {
		fmt.Fprintf(&out, `<row r="%d">`, i+1)
		for column, cell := range strings.Split(line, ",") {
			if _, err := strconv.ParseFloat(cell, 64); err == nil {
				fmt.Fprintf(&out, `<c r="%c%d"><v>%s</v></c>`, 'A'+column, i+1, cell)
			} else if cell != "" {
				fmt.Fprintf(&out, `<c r="%c%d" t="inlineStr"><is><t>%s</t></is></c>`, 'A'+column, i+1, cell)
			}
		}
		out.WriteString("</row>")
	}
	return out.String()
}

// A fixture is a file, the links that it holds and part of a note that it must raise.
type fixture struct{ name, content, links, note string }

const triangle = "A-B 800, B-C 1050, A-C 12.5"

var tableFixtures = []fixture{
	{"clean", "from,to,km\nA,B,800\nB,C,1050\nA,C,12.5\n", triangle, ""},
	{"no header", "A,B,800\nB,C,1050\nA,C,12.5", triangle, ""},
	{"byte-order mark and CRLF", "\uFEFFfrom,to,km\r\nA,B,800\r\nB,C,1050\r\nA,C,12.5\r\n", triangle, ""},
	{"a terminal's colours", "\x1b[1;32mfrom,to,km\x1b[0m\nA,B,\x1b[31m800\x1b[m\nB,C,1050\nA,C,12.5\n", triangle, ""},
	{"carriage returns", "from,to,km\rA,B,800\rB,C,1050\rA,C,12.5\r", triangle, ""},
	{"semicolons and decimal commas", "Von;Nach;Länge\nA;B;800\nB;C;1.050\nA;C;12,5", triangle, ""},
	{"semicolons with no header", "A;B;800,0\nB;C;1 050,0\nA;C;12,5", triangle, ""},
	{"sep line", "sep=;\nfrom;to;km\nA;B;800\nB;C;1'050\nA;C;12.5", triangle, ""},
	{"thousands in quotes", "from,to,km\nA,B,800\nB,C,\"1,050\"\nA,C,12.5", triangle, ""},
	{"thousands beside whole numbers", "A\tB\t800\nB\tC\t1,050", "A-B 800, B-C 1050", "thousands separator"},
	{"three decimals", "from;to;km\nA;B;336.951\nB;C;1.234", "A-B 336.951, B-C 1.234", ""},
	{"units in cells", "A B 800 km\nB C 1050km\nA C 12500 m", triangle, "converted"},
	{"unit in the header", "from,to,Length (m)\nA,B,800000\nB,C,1050000\nA,C,12500", triangle, "converted"},
	{"unit in a row", "from,to,length\n,,[m]\nA,B,800000\nB,C,1050000\nA,C,12500", triangle, "converted"},
	{"unit in a column", "from,to,length,unit\nA,B,800,km\nB,C,1050,km\nA,C,12500,m", triangle, "converted"},
	{"unit in a comment", "# lengths in miles\nA B 100", "A-B 160.934", "converted"},
	{"titles, empty rows and a total", "Our network,,\nLinks from A to C\n\n,,\nfrom,to,km\nA,B,800\n,,\nB,C,1050\nA,C,12.5\nTotal,,1862.5", triangle, "line 10"},
	{"title with spaces", "Links from A to C\nfrom to km\nA B 800\nB C 1050\nA C 12.5", triangle, "line 1"},
	{"title with no header", "My small test network\nA B 800\nB C 1050\nA C 12.5", triangle, "line 1"},
	{"extra columns in another order", "id,Distance_KM,slots,Target,note,Source\n1,800,320,B,x,A\n2,1050,320,C,,B\n3,12.5,320,C,\"a, b\",A", triangle, ""},
	{"length before weight", "u,v,weight,length\nA,B,1,800\nB,C,1,1050\nA,C,1,12.5", triangle, ""},
	{"row numbers", "1,A,B,800\n2,B,C,1050\n3,A,C,12.5", triangle, "Columns 2 and 3"},
	{"data frame index", ",source,target,weight\n0,1.0,2.0,5\n1,2,3,6", "1-2 5, 2-3 6", "weight"},
	{"unknown header", "mistä,mihin,pituus\nA,B,800\nB,C,1050\nA,C,12.5", triangle, "header"},
	{"header in a comment", "# km from to\n800 A B\n1050 B C\n12.5 A C", triangle, ""},
	{"comments", "# it's \"ours\nA,B,800 # long\n#A,B,9\nB,C,1050\nA,C,12.5", triangle, "line 3"},
	{"counts on two lines", "3\n3\nA B 800\nB C 1050\nA C 12.5", triangle, ""},
	{"counts on one line", "3 2\n1 2 5\n2 3 6", "1-2 5, 2-3 6", ""},
	{"wrong count", "3\n9\n1 2 5\n2 3 6", "1-2 5, 2-3 6", "count of 9"},
	{"tabs that align", "A\t\tB\t800\nB\tC\t\t1050\nA\tC\t12.5", triangle, ""},
	{"aligned names with spaces", "New York   Boston   306\nBoston     Le Havre   5400", "New York-Boston 306, Boston-Le Havre 5400", ""},
	{"Markdown", "```\n| from | to | km |\n|---|---|--:|\n| A | B | 800 |\n| B | C | 1050 |\n| A | C | 12.5 |\n```", triangle, ""},
	{"case and spaces", "A, B ,800\nb,C,1050\n a,c,12.5", triangle, `"b" as "B"`},
	{"other scripts", "東京,Αθήνα,9500\nΑΘΉΝΑ,Gene\u0300ve,1700\nGenève,東京,9800", "東京-Αθήνα 9500, Αθήνα-Gene\u0300ve 1700, Gene\u0300ve-東京 9800", "one node"},
	{"Windows-1252", "Z\xfcrich;Gen\xe8ve;224", "Zürich-Genève 224", "Windows 1252"},
	{"Windows-1250", "Wroc\xb3aw;\xa3\xf3d\x9f;180", "Wrocław-Łódź 180", "Windows 1250"},
	{"Windows-1251", "\xce\xec\xf1\xea;\xd3\xf4\xe0;1100", "Омск-Уфа 1100", "Windows 1251"},
	{"a stray byte in UTF-8", "Zürich,Genève,224,\xe9", "Zürich-Genève 224", "UTF-8"},
	{"UTF-16", "\xff\xfeA\x00\t\x00\xe9\x00\t\x005\x00", "A-é 5", ""},
	{"UTF-16 big-endian with no mark", "\x00A\x00,\x00B\x00,\x005", "A-B 5", ""},
	{"two lengths for two directions", "A B 700\nB A 800\nB C 1050\nA C 12.5", triangle, "700 km and 800 km"},
	{"loop", "A B 800\nB B 3\nB C 1050\nA C 12.5", triangle, "itself"},
	{"median", "A,B,100\nB,C,\nC,D,300\nD,E,n/a", "A-B 100, B-C 200, C-D 300, D-E 200", "median"},
	{"first row with no length", "1 2\n2 3 100\n3 4 300", "1-2 200, 2-3 100, 3-4 300", "median"},
	{"pieces", "A,B,1\nC,D,2", "A-B 1, C-D 2", "2 pieces"},
	{"no lengths", "A,B\nB,C", "A-B 0, B-C 0", ""},
	{"capacity is no length", "from,to,capacity\nA,B,40", "A-B 0", ""},
	{"table of nodes", "Nodes\nnode,lon,lat\nA,0,0\nB,1,0\nLinks\nfrom,to\nA,B", "A-B 111.195", "great circle"},
	{"places in the rows", "from,to,from_lon,from_lat,to_lon,to_lat\nA,B,0,0,1,0", "A-B 111.195", "great circle"},
	{"arrows", "A -> B: 800 km\nB -> C: 1050 km\nA -> C: 12.5 km", triangle, ""},
	{"pairs in one cell", "Link;km\nA-B;800\nB – C;1050\nA-C;12,5", triangle, "cut into"},
	{"a bare total and a source", "from,to,km\nA,B,5\nB,C,6\n,,11\nSource: our survey, 2024", "A-B 5, B-C 6", "line 4"},
	{"NetworkX edge list", "A B {'weight': 800}\nB C {'colour': 'a, b', 'weight': np.int64(1050)}\nA C {'weight': 12.5}", triangle, ""},
	{"matrix", ",A,B,C\nA,0,800,12.5\nB,800,0,1050\nC,12.5,1050,0", "A-B 800, A-C 12.5, B-C 1050", ""},
	{"upper triangle", "Distances\nkm;A;B;C\nA;;800;12,5\nB;;;1050\nC;;;", "A-B 800, A-C 12.5, B-C 1050", ""},
	{"matrix with totals", ",A,B,C,Total\nA,0,8,-,8\nB,8,0,5,13\nC,-,5,0,5\nTotal,8,13,5,26", "A-B 8, B-C 5", `"Total"`},
	{"matrix with labels last", "A,B,C,\n0,8,0,A\n8,0,5,B\n0,5,0,C", "A-B 8, B-C 5", ""},
	{"matrix with spaces", "  A B C\nA 0 8 inf\nB 8 0 5\nC inf 5 0", "A-B 8, B-C 5", ""},
	{"bare matrix", "3\n0 8 99999\n8 0 5\n99999 5 0", "1-2 8, 2-3 5", "no link"},
	{"bare matrix with an empty diagonal", ",80,50\n80,,30\n50,30,", "1-2 80, 1-3 50, 2-3 30", "corner"},
	{"matrix with numbers as labels", ",0,1,2\n0,0,8,0\n1,8,0,5\n2,0,5,0", "0-1 8, 1-2 5", ""},
	{"adjacency matrix", "0,1,0\n1,0,1\n0,1,0", "1-2 0, 2-3 0", "0 and 1"},
	{"three links are no matrix", "0,1,2\n1,2,5\n2,0,7", "0-1 2, 1-2 5, 2-0 7", ""},
}

var gmlFixtures = []fixture{
	{"repeated links and labels, a node with no place", `Creator "us" graph [ # remark
		node [ id 0 label "X" Longitude 0 Latitude 0 ] node [ id 1 label "X" Longitude 1 Latitude 0 ] node [ id 2 label "a &amp; [b]" ]
		edge [ source 0 target 1 ] edge [ source 1 target 0 ] edge [ source 1 target 2 LinkLabel "10 Gbps" ] ]`,
		"0-1 111.195, 1-2 111.195", "X–a & [b]"},
	{"links first, and a weight is no length", `graph[edge[source 1 target 2 Dist 5.5 weight 1]edge[source 2 target 3 weight 1]node[id 1]node[id 2]node[id 3]]`,
		"1-2 5.5, 2-3 5.5", "median"},
	{"pixels", `graph [ node [ id 1 graphics [ x 1 y 2 ] ] node [ id 2 graphics [ x 4 y 6 ] ] edge [ source 1 target 2 ] ]`, "1-2 0", ""},
	{"pixels called degrees", `graph [ node [ id 1 lon 10 lat 20 ] node [ id 2 lon 40 lat 600 ] edge [ source 1 target 2 ] ]`, "1-2 0", "drawing"},
}

var dotFixtures = []fixture{
	{"statements", "/* a */ strict graph \"n\" { rankdir=LR; node [shape=box] A:n -- B [weight=800, color=red] // b\n" +
		`B->"C"[weight="1,050"]; A--C [weight=12.5][x=<<b>y</b>>] }`, triangle, ""},
	{"chains, groups and defaults", `digraph { edge [len=5] a -> b -> {c d}; subgraph s { edge [len=7] d -> e } e -> a }`,
		"a-b 5, b-c 5, b-d 5, d-e 7, e-a 5", ""},
	{"labels", `graph { a -- b [label="800 km"] }`, "a-b 800", "label"},
}

const sndlibNative = `?SNDlib native format; type: network; version: 1.0
NODES (
  A ( 0.00 0.00 )
  B ( -1.00 0.00 )
)
LINKS (
  L1 ( A B ) 0.00 0.00 0.00 0.00 ( 20.00 3580.00 )
)
DEMANDS (
  D1 ( B A ) 1 4.50 UNLIMITED
)
ADMISSIBLE_PATHS (
  D1 (
    P ( L1 )
  )
)`

var sndlibFixtures = []fixture{
	{"degrees", sndlibNative, "A-B 111.195", "great circle"},
	{"pixels", strings.Replace(sndlibNative, "-1.00 0.00", "300.00 400.00", 1), "A-B 0", "pixels"},
	{"whole degrees", strings.Replace(sndlibNative, "-1.00", "1.00", 1), "A-B 111.195", "sketch"},
}

const sndlibXML = `<?xml version="1.0" encoding="ISO-8859-1"?><network xmlns="http://sndlib.zib.de/network"><networkStructure>
	<nodes coordinatesType="geographical"><node id="K` + "\xf6" + `ln"><coordinates><x>0</x><y>0</y></coordinates></node>
	<node id="B"><coordinates><x>0</x><y>1</y></coordinates></node></nodes>
	<links><link id="L"><source>K&#246;ln</source><target> B </target></link></links></networkStructure>
	<demands><demand id="D"><source>B</source><target>K&#246;ln</target><demandValue> 7.0 </demandValue></demand></demands></network>`

var xmlFixtures = []fixture{
	{"GraphML keys, defaults and groups", `<graphml><key id="d0" for="edge" attr.name="length_m"><default>500</default></key><graph>
		<edge source="a" target="b"><data key="d0">2000</data></edge><edge source="b" target="c"/>
		<node id="a"/><node id="g"><graph><node id="b"/><node id="c"/></graph></node></graph></graphml>`, "a-b 2, b-c 0.5", "Groups"},
	{"yEd", `<graphml xmlns:y="y"><graph><node id="a"/><node id="b"/><edge source="a" target="b"><data key="g"><y:PolyLineEdge>
		<y:EdgeLabel>80 km<y:LabelModel/></y:EdgeLabel></y:PolyLineEdge></data></edge></graph></graphml>`, "a-b 80", "label"},
	{"SNDlib in Latin-1", sndlibXML, "Köln-B 111.195", "great circle"},
	{"SNDlib in pixels", strings.Replace(sndlibXML, "geographical", "pixel", 1), "Köln-B 0", "pixels"},
	{"Net2Plan layers", `<network version="6"><node id="2" name="A" xCoord="0" yCoord="0"/><node id="3" name="B" xCoord="1" yCoord="0"/>
		<node id="4"><tag value="TAGNODE_INDICATIONVIRTUALORIGINNODE"/></node>
		<layer name="IP"><link originNodeId="2" destinationNodeId="3" lengthInKm="1"/></layer>
		<layer name="WDM"><link originNodeId="2" destinationNodeId="3" lengthInKm="120.0"/></layer></network>`, "2-3 120", "virtual"},
	{"early Net2Plan", `<network><physicalTopology><node name="A"/><node name="B"/>
		<link originNodeId="1" destinationNodeId="0" linkLengthInKm="9"/></physicalTopology></network>`, "1-0 9", ""},
}

var jsonFixtures = []fixture{
	{"NetworkX", `{"nodes": [{"id": 1}, {"id": "b"}, {"id": [0, 1]},], // remark
		"edges": [{"source": 1, "target": "b", "Distance": "800 km"}, {"source": "b", "target": [0, 1], "Distance": NaN}]}`,
		"1-b 800, b-(0, 1) 800", "median"},
	{"Flex Net Sim", `{"links": [{"src": 0, "dst": 1, "length": 5}, {"src": 1, "dst": 0, "length": 6}], "nodes": [{"id": 0}, {"id": 1}]}`, "0-1 6", "longest"},
	{"a stated unit", `{"graph": {"length_unit": "m"}, "links": [{"from": "a", "to": "b", "length": 1500}]}`, "a-b 1.5", "converted"},
	{"a layout is not degrees", `{"nodes": [{"id": 0, "pos": [0.1, 0.5]}, {"id": 1, "pos": [-0.7, 1]}], "links": [{"source": 0, "target": 1}]}`, "0-1 0", ""},
	{"positions as ends", `{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0, "km": 3}]}`, "b-a 3", "positions"},
	{"adjacency", `{"nodes": [{"id": "a"}, {"id": "b"}], "adjacency": [[{"id": "b", "weight": 3}], [{"id": "a", "weight": 3}]]}`, "a-b 3", ""},
	{"Cytoscape", `{"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}], "edges": [{"data": {"source": "a", "target": "b", "km": 3}}]}}`, "a-b 3", ""},
	{"arrays", `[["A", "B", 800], ["B", "C", 1050], ["A", "C", 12.5]]`, triangle, ""},
	{"GNPy with an amplifier", `{"elements": [{"uid": "t", "type": "Transceiver"}, {"uid": "A", "type": "Roadm"}, {"uid": "B", "type": "Roadm"},
		{"uid": "f", "type": "Fiber", "params": {"length": 80}}, {"uid": "amp", "type": "Edfa"},
		{"uid": "g", "type": "RamanFiber", "params": {"length": 500, "length_units": "m"}}, {"uid": "spare", "type": "Fiber", "params": {"length": 1}}],
		"connections": [{"from_node": "A", "to_node": "t"}, {"from_node": "t", "to_node": "A"}, {"from_node": "A", "to_node": "f"},
		{"from_node": "f", "to_node": "amp"}, {"from_node": "amp", "to_node": "g"}, {"from_node": "g", "to_node": "B"}]}`, "A-B 80.5", "spare"},
}

const (
	gnpySites  = "Our title\n\nCity,Latitude,Longitude,Type\nA,1,1,ROADM\nHut,,,ILA\nB,2,2,ROADM\nC,3,3,"
	gnpyCables = ",,east,,west\nNode A,Node Z,Distance (km),Fiber type,Distance (km)\nA,Hut,50,SSMF,55\nB,Hut,30,SSMF,20\nB,C,70"
)

var workbookFixtures = []fixture{
	{"cover sheet and margin", workbookOf("", "Cover", sheetRows("Read me"), "Data", sheetRows("\n,Title\n,from,to,km\n,A,B,800\n,B,C,1.234")),
		"A-B 800, B-C 1.234", "Cover"},
	{"shared and rich text", workbookOf("<si><r><t>Os</t></r><r><t>lo</t></r><rPh><t>x</t></rPh></si><si><t>B</t></si>", "S",
		`<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c><c><f>0.1+0.2</f><v>0.30000000000000004</v></c></row>`), "Oslo-B 0.3", ""},
	{"sheet of nodes", workbookOf("", "Nodes", sheetRows("name,lat,lon\nA,0,0\nB,0,1"), "Links", sheetRows("from,to\nA,B")), "A-B 111.195", "great circle"},
	{"GNPy", workbookOf("", "Nodes", sheetRows(gnpySites), "Links", sheetRows(gnpyCables)), "A-B 85, B-C 70", "longer"},
}
