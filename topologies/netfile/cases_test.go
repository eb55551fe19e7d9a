package netfile

import (
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/formats"
	"eonlab/internal/pointing"
)

func caseFile(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile("testdata/cases/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// What the refusal of each such case says.
var caseRefusals = map[string]string{
	"omnet.ned":             "OMNeT++ network description (.ned), which is not read; save its links as a table",
	"matlab-binary.mat":     "binary MATLAB file (.mat); in MATLAB, save the matrix as CSV",
	"matrix-label-typo.csv": `only a row is named "Olso"`,
	"trace-error-cell.csv":  `line 2: arrival: "#DIV/0!" is not a number`,
}

// Where a case may be read or asked about, the first answer that is offered must be the right one.
func TestCases(t *testing.T) {
	rows, err := csv.NewReader(strings.NewReader(string(caseFile(t, "expected.csv")))).ReadAll()
	if err != nil || len(rows) < 30 {
		t.Fatalf("%d rows, %v", len(rows), err)
	}
	for _, row := range rows[1:] {
		name, outcome := row[0], row[1]
		t.Run(name, func(t *testing.T) {
			data := caseFile(t, name)
			if strings.HasPrefix(name, "trace-") {
				checkTraceCase(t, data, caseRefusals[name])
				return
			}
			read, err := Read(data)
			if outcome == "say what it is" {
				wantError(t, err, caseRefusals[name])
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			if outcome == "ask" {
				if read.Doubt == "" || !read.NoLengths {
					t.Errorf("read as %s, with the doubt %q", links(read.Network), read.Doubt)
				}
				return
			}
			if _, choices := Survey(data, Options{}); outcome == "read or ask" && (read.Doubt != "" || read.NoLengths) && choices != nil {
				if read, err = ReadWith(data, choices[0].Options); err != nil {
					t.Fatal(err)
				}
			}
			wantKm, _ := strconv.ParseFloat(row[3], 64)
			if fmt.Sprint(len(read.Network.Links)) != row[2] || math.Abs(totalKm(read.Network)-wantKm) > 0.001 ||
				read.NoLengths != (outcome == "no lengths") || read.Doubt != "" {
				t.Errorf("got %s with the notes %q, want %s links and %g km", links(read.Network), read.Notes, row[2], wantKm)
			}
		})
	}
}

func totalKm(net *network.Network) (km float64) {
	for _, link := range net.Links {
		km += link.Km()
	}
	return km
}

func checkTraceCase(t *testing.T, data []byte, refusal string) {
	s, err := scenario.Parse(caseFile(t, "trace-scenario.json"))
	if err != nil {
		t.Fatal(err)
	}
	model, err := sim.Prepare(s)
	if err != nil {
		t.Fatal(err)
	}
	read := formats.ReadTrace(data, s.Topology(), pointing.Options{})
	trace, err := model.ReadTrace(read.Text)
	if read.Refusal != "" {
		err = errors.New(read.Refusal)
	}
	if refusal != "" {
		wantError(t, err, refusal)
	} else if err != nil || trace.Len() != 5 {
		t.Errorf("got %v, %v; want 5 requests", trace, err)
	}
}

func TestNamesInCases(t *testing.T) {
	for name, want := range map[string][]string{
		"shift-jis.csv":            {"東京", "大阪", "福岡"},
		"edgelist-tuple-nodes.txt": {"(0, 0)", "(0, 1)", "(1, 0)", "(1, 1)"},
	} {
		var got []string
		for _, node := range mustRead(t, string(caseFile(t, name))).Network.Nodes {
			got = append(got, node.ID)
		}
		if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
			t.Errorf("%s: got %q", name, got)
		}
	}
}
