package netfile

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// Each is asked about, and the first answer that is offered gives the links.
var doubtfulFixtures = []struct{ name, content, doubt, links string }{
	{"ports", "1 2 3 7 8 50\n2 3 1 8 9 60\n3 1 2 9 7 70", "two ends", "7-8 50, 8-9 60, 9-7 70"},
	{"pieces", "1,2,5\n3,4,6\n5,6,7", "3 pieces", "1-2 5, 3-4 6, 5-6 7"},
	{"slots or km", "1 2 320 800\n2 3 320 950\n3 1 320 400", "column 3 or column 4", "1-2 800, 2-3 950, 3-1 400"},
	{"999", "0 100 999 999\n100 0 250 999\n999 250 0 700\n999 999 700 0", "probably means no link", "1-2 100, 2-3 250, 3-4 700"},
	{"1000", "0 100 1000 1000\n100 0 250 1000\n1000 250 0 700\n1000 1000 700 0", "probably means no link", "1-2 100, 2-3 250, 3-4 700"},
	{"every pair, with zeros", "from,to,km\nA,B,5\nA,C,0\nA,D,0\nB,C,6\nB,D,0\nC,D,7", "no length", "A-B 5, B-C 6, C-D 7"},
	{"metres", "A B 135000\nB C 240000", "round the Earth", "A-B 135, B-C 240"},
	{"off the map", "id,lon,lat\nA,0,0\nB,1,0\nfrom,to,length (m)\nA,B,120", "times the lengths", "A-B 120"},
	{"hops", "A B 1\nB C 1\nC A 1", "count of hops", "A-B 1, B-C 1, C-A 1"},
	{"Mb/s", "A B 1000\nB C 10000\nC A 1000\nC D 10000\nD E 1000\nE A 10000", "bit rates", "A-B 1000, B-C 10000, C-A 1000, C-D 10000, D-E 1000, E-A 10000"},
	{"a matrix named as traffic", "traffic = [0 5 7; 5 0 9; 7 9 0];", "named as traffic", abcMatrix},
	{"two matrices", "dist = [0 5 7; 5 0 9; 7 9 0];\nB = [0 1 2; 1 0 3; 2 3 0];", "several tables", abcMatrix},
	{"a matrix that is scaled", "A = [0 5 7; 5 0 9; 7 9 0];\nA = A*100;", "Line 2 works out", abcMatrix},
	{"a matrix that is changed", "A = [0 5 7; 5 0 9; 7 9 0];\nA(1,2) = 0;", "Line 2 works out", abcMatrix},
	{"labels or lengths", ",30,10,20\n30,,5,7\n10,5,,9\n20,7,9,", "nodes' numbers", "30-10 5, 30-20 7, 10-20 9"},
	{"most rows left out", "a 5\nb 7 9\nc 1 2 3 4\nd e 3 4 5 6", "only at line 4", "d-e 3"},
}

func TestDoubts(t *testing.T) {
	for _, f := range doubtfulFixtures {
		t.Run(f.name, func(t *testing.T) {
			if read := mustRead(t, f.content); !strings.Contains(read.Doubt, f.doubt) || read.Notes[0] != read.Doubt {
				t.Fatalf("read as %s with the doubt %q", links(read.Network), read.Doubt)
			}
			_, choices := Survey([]byte(f.content), Options{})
			if choices == nil {
				t.Fatal("no answer is offered")
			}
			if read, err := ReadWith([]byte(f.content), choices[0].Options); err != nil || links(read.Network) != f.links {
				t.Errorf("%v; the answers are %+v", err, choices)
			}
			checkChoices(t, f.content)
		})
	}
}

// checkChoices requires that whatever is offered works, and leaves no doubt.
func checkChoices(t *testing.T, content string) {
	tables, choices := Survey([]byte(content), Options{})
	for _, choice := range choices {
		if read, err := ReadWith([]byte(content), choice.Options); err != nil || read.Doubt != "" || read.NoLengths {
			t.Errorf("%+v gives %+v, %v", choice, read, err)
		}
	}
	for _, table := range tables {
		if slices.ContainsFunc(table.Rows, func(row []string) bool { return len(row) != len(table.Headings) }) {
			t.Errorf("the table %+v is ragged", table)
		}
	}
}

func TestPointing(t *testing.T) {
	const wires = `{"nodes": [{"id": "a", "lon": 0, "lat": 0}, {"id": "b", "lon": 1, "lat": 0}], "wires": [{"p": "a", "q": "b", "size": 150}, {"p": "b", "q": "a", "size": 150}]}`
	columns := func(list string) []string { return strings.Split(list, ",") }
	for _, c := range []struct {
		content string
		options Options
		want    string
	}{
		{"x y z w\n5 A 7 B", Options{Columns: columns("2,4,3")}, "A-B 7"},
		{"from,to,km,Route Length\nA,B,5,6", Options{Columns: columns("to,from,route length"), Unit: "mi"}, "B-A 9.656"},
		{"from,to,km\nA,B,5", Options{Columns: columns("1,2")}, "A-B 0"},
		{"from,to,km\nA,B,5000", Options{Unit: "m"}, "A-B 5"},
		{"A,B,5\nB,C,77.0\nC,A,6", Options{NoLink: "77"}, "A-B 5, C-A 6"},
		{"0 5 9999\n5 0 9\n9999 9 0", Options{NoLink: "none"}, "1-2 5, 1-3 9999, 2-3 9"},
		{wires, Options{Columns: columns("p,q,size")}, "a-b 150"},
		{`<r><w p="a" q="b" size="5"/><w p="b" q="c" size="7"/></r>`, Options{Columns: columns("1,2,3")}, "a-b 5, b-c 7"},
		{"graph { a -- b [len=2, weight=3] }", Options{Columns: columns("source,target,len")}, "a-b 2"},
		{workbookOf("", "Links", sheetRows("from,to,km\nA,B,5"), "2030", sheetRows("from,to,km\nA,C,6")), Options{Table: "2030"}, "A-C 6"},
		{"A,B,5", Options{Columns: columns("1,2,4")}, "there is no column 4; the table has 3 columns"},
		{"A,B,5", Options{Columns: columns("1,1,3")}, "column 1 is chosen twice"},
		{"from,to,km\nA,B,5", Options{Columns: columns("from,to,len")}, "the headings are from, to, km"},
		{"A,B,5", Options{Columns: columns("1")}, "from, to and length"},
		{"A,B,5", Options{Unit: "ms"}, "not a known unit"},
		{"A,B,5", Options{Table: "x"}, `no table "x"`},
	} {
		if read, err := ReadWith([]byte(c.content), c.options); err != nil {
			wantError(t, err, c.want)
		} else if got := links(read.Network); got != c.want || read.Doubt != "" {
			t.Errorf("%s with %+v: got %s, want %s. %s", c.content, c.options, got, c.want, read.Doubt)
		}
	}
}

func ExampleSurvey() {
	file := []byte("1 2 320 800\n2 3 320 950\n3 1 320 400")
	read, _ := Read(file)
	fmt.Println(read.Doubt)
	_, choices := Survey(file, Options{})
	fmt.Println(choices[0].Options.Columns, choices[0].Result)
	// Output:
	// Nothing is named as the length of a link. It could be column 3 or column 4.
	// [1 2 4] 3 nodes, 3 links of 400 km to 950 km
}
