package netfile

import (
	"fmt"
	"testing"

	"eonlab/engine/network"
)

var threeCities = &network.Network{Nodes: []network.Node{{ID: "1", Name: "A"}, {ID: "2", Name: "B"}, {ID: "3", Name: "Köln"}}}

var demandFixtures = []struct{ name, content, want, note string }{
	{"list", "from,to,weight\n1,2,3\n2,1,0.5\n1,3,0", "[{1 2 3} {2 1 0.5}]", ""},
	{"names, repeats and loops", "a;KÖLN;1,5\nA;3;2\nB;B;1", "[{1 3 3.5}]", "added up"},
	{"extra columns", "km,Source,Target,Traffic (Gb/s)\n9,A,B,40", "[{1 2 40}]", "ignored: km"},
	{"columns of unknown meaning", "from,to,early,late\nA,B,40,7\nB,A,30,9", "", "several columns"},
	{"row numbers", "id,from,to\n1,A,B\n2,B,A", "[{1 2 1} {2 1 1}]", "no weights"},
	{"title, sep= and 1.0", "sep=;\nBusy hour;;\n\nfrom;to;weight\n1.0;2.0;1,5", "[{1 2 1.5}]", "line 2"},
	{"error cell", "from,to,weight\n#DIV/0!,2,1\n1,2,1", "", "line 2: the spreadsheet error"},
	{"bit rates", "A,B,1 Tbps\nB,A,400 Gbps", "[{1 2 1} {2 1 0.4}]", ""},
	{"pairs alone", "A B\nB A", "[{1 2 1} {2 1 1}]", "no weights"},
	{"matrix", "\tB\tA\nA\t2\t9\nB\t0\t4", "[{1 2 2} {2 1 4}]", "itself"},
	{"unknown cell", ",A,B,Köln\nA,NaN,2,NaN\nB,-,0,1\nKöln,0,0,0", "[{1 2 2} {2 3 1}]", `no traffic: "NaN" on line 2.`},
	{"bare matrix", "0 1 0\n2 0 0\n0 3 0", "[{1 2 1} {2 1 2} {3 2 3}]", "order of the nodes"},
	{"workbook", workbookOf("", "Links", sheetRows("from,to,km\nA,B,80"), "Traffic", sheetRows("from,to,Gbps\nB,A,40")), "[{2 1 40}]", "Traffic"},
	{"SNDlib native", sndlibNative, "[{2 1 4.5}]", "one direction"},
	{"SNDlib XML", sndlibXML, "[{2 3 7}]", ""},
	{"another numbering", `{"graph": {"demands": {"1": {"2": 5}}}, "nodes": [{"id": 1, "name": "B"}, {"id": 2, "name": "A"}], "edges": []}`, "[{2 1 5}]", ""},
	{"other names", `{"graph": {"demands": {"1": {"2": 5}}}, "nodes": [{"id": 1, "name": "Y"}, {"id": 2, "name": "Z"}], "edges": []}`, "[{1 2 5}]", "by id alone"},
	{"unknown node", "A,B,1\nA,Z,1", "", `line 2: the network has no node with the id "Z"`},
	{"negative", "A,B,-1", "", `line 1: "-1" is not an amount`},
	{"mixed units", "A,B,1 Erl\nB,A,400 Gbps", "", "one unit"},
	{"wrong size", "0 1 1 1\n1 0 1 1\n1 1 0 1\n1 1 1 0", "", "the network has 3 nodes"},
	{"wrong heading", ",1,2,7\n1,0,4,5\n2,4,0,6\n3,5,6,0", "", `only a row is named "3", and only a column is named "7"`},
	{"nothing", "A,B,0", "", "no traffic"},
}

func TestReadDemands(t *testing.T) {
	for _, f := range demandFixtures {
		t.Run(f.name, func(t *testing.T) {
			demands, notes, err := ReadDemands([]byte(f.content), threeCities)
			if f.want == "" {
				wantError(t, err, f.note)
				return
			}
			if got := fmt.Sprint(demands); err != nil || got != f.want {
				t.Errorf("got %s, %v; want %s", got, err, f.want)
			}
			wantNote(t, notes, f.note)
		})
	}
}

func TestImportKeepsDemands(t *testing.T) {
	if got := fmt.Sprint(mustRead(t, sndlibNative).Demands); got != "[{B A 4.5}]" {
		t.Errorf("got %s", got)
	}
}

func TestReadFixedDemands(t *testing.T) {
	for _, f := range []struct{ content, want string }{
		{"from,to,gbps\nA,B,40\nB,Köln,100\nA,B,40", "[{1 2 40} {2 3 100} {1 2 40}]"},
		{"from,to,weight,Rate (Mbit/s)\nA,B,3,2500\nB,A,4,1 Tb/s", "[{1 2 2.5} {2 1 1000}]"},
		{"A B 100G\nB A 40G", "[{1 2 100} {2 1 40}]"},
		{"Demands in Tb/s\n,A,B,Köln\nA,0,0.4,0\nB,0,0,1\nKöln,0,0,0", "[{1 2 400} {2 3 1000}]"},
		{sndlibNative, "[{2 1 4.5}]"},
		{"from,to\nA,B", "no column holds bit rates: these demands are in lightpaths"},
		{"from,to,km\nA,B,80", `line 2: "km" holds lengths`},
		{"A,B,5 Erl", `line 1: "5 Erl" is not a bit rate`},
	} {
		demands, _, err := ReadFixedDemands([]byte(f.content), threeCities)
		if f.want[0] != '[' {
			wantError(t, err, f.want)
		} else if got := fmt.Sprint(demands); got != f.want {
			t.Errorf("%s: got %s, %v; want %s", f.content, got, err, f.want)
		}
	}
}
