package sim

import (
	"slices"
	"strings"
	"testing"
)

const twoCities = `{"network": {"nodes": [{"id": "1", "name": "Oslo"}, {"id": "2", "name": "New York"}], "links": [{"from": "1", "to": "2", "km": 10}]}}`

func TestATraceIsReadAsPeopleSaveIt(t *testing.T) {
	m := prepare(twoCities)
	want := must(m.ReadTrace("arrival,holding,from,to,gbps\n0,1.125,1,2,100\n1.125,1200.5,2,1,40\n1200,2,1,2,400"))
	for name, c := range map[string]struct{ content, note string }{
		"no header":            {"0,1.125,1,2,100\n1.125,1200.5,2,1,40\n1200,2,1,2,400", ""},
		"sep= and 1.0":         {"sep=,\r\narrival,holding,from,to,gbps\r\n0,1.125,1.0,2.0,100.0\r\n1.125,1200.5,2.0,1.0,40.0\r\n1200,2,1,2,400", ""},
		"title and total":      {"Monday\n\narrival,holding,from,to,gbps\n0,1.125,1,2,100\n1.125,1200.5,2,1,40\n1200,2,1,2,400\nTotal,,,,540", `line 7 ("Total 540")`},
		"German, with names":   {"from;to;arrival;holding;gbps\noslo;New York;0;1,125;100\nNEW YORK;Oslo;1,125;1.200,5;40\n1;2;1.200;2;400", ""},
		"spaces":               {"arrival holding from to gbps\n0 1.125 1 2 100\n1.125 1200.5 2 1 40\n1200 2 1 2 400", ""},
		"other headings":       {"id|Arrival time (s)|Duration (s)|Source|Destination|Bit rate (Gb/s)\n1|0|1.125|1|2|100G\n2|1.125|1200.5|2|1|40\n3|1200|2|1|2|400", ""},
		"a row made a comment": {"arrival,holding,from,to,gbps\n0,1.125,1,2,100\n#1,1,1,2,40\n1.125,1200.5,2,1,40\n1200,2,1,2,400", "line 3"},
	} {
		got, err := m.ReadTrace(c.content)
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		var read []float64
		for _, r := range got.requests {
			read = append(read, r.Time, r.Gbps)
		}
		if !slices.Equal(got.requests, want.requests) || !slices.Equal(read, []float64{0, 100, 1.125, 40, 1200, 400}) {
			t.Errorf("%s: got %v", name, got.requests)
		}
		if notes := strings.Join(got.Notes(), " "); !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%s: the notes are %q", name, notes)
		}
	}
}

func TestNoRowOfATraceVanishes(t *testing.T) {
	m := prepare(twoCities)
	const header, rest = "arrival,holding,from,to,gbps\n", "\n5,1,1,2,40\n6,1,2,1,40"
	for content, want := range map[string]string{
		header + "#DIV/0!,1,1,2,40" + rest:         `line 2: arrival: "#DIV/0!" is not a number`,
		header + "#WERT!,1,1,2,40" + rest:          `line 2: arrival: "#WERT!"`,
		header + "#######,1,1,2,40" + rest:         `line 2: arrival: "#######"`,
		"0,1,#REF!,2,40" + rest:                    "line 1: from: the spreadsheet error",
		header + "0,5,1,1,2,40" + rest:             "line 2: this row has 6 cells",
		"arrival,holding,from,to,slots" + rest:     `no column "gbps"`,
		"arrival_s,holding_ms,from,to,gbps" + rest: "both times in one unit",
		"interarrival,holding,from,to,gbps" + rest: `no column "arrival"`,
	} {
		if _, err := m.ReadTrace(content); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", content, err, want)
		}
	}
}
