package netfile

import (
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"eonlab/engine/network"
)

// checkRead requires a refusal or a network that can be simulated.
func checkRead(t *testing.T, content string) {
	checkChoices(t, content)
	checkReadWith(t, content, Options{})
}

func checkReadWith(t *testing.T, content string, options Options) {
	read, err := ReadWith([]byte(content), options)
	if err != nil {
		return
	}
	if read.NoLengths {
		err = read.SetAllLengths(1)
	} else {
		err = read.Network.Validate()
	}
	if err != nil {
		t.Fatal(err)
	}
	checkDemands(t, read.Demands, read.Network)
}

func checkDemands(t *testing.T, demands []Demand, net *network.Network) {
	positions := net.Positions()
	for _, demand := range demands {
		_, from := positions[demand.From]
		_, to := positions[demand.To]
		if !from || !to || demand.From == demand.To || !(demand.Weight > 0) {
			t.Fatalf("unusable demand %v", demand)
		}
	}
}

// FuzzRead reaches every reader of text, since the content decides the format.
func FuzzRead(f *testing.F) {
	for _, seed := range slices.Concat(tableFixtures, gmlFixtures, dotFixtures, sndlibFixtures, xmlFixtures, jsonFixtures,
		programFixtures, pajekFixtures, listFixtures, recordFixtures) {
		f.Add(seed.content)
	}
	f.Add(`{s{des": [{"d: "id": "a"}}, {"data":}} {"id": "b"4}]`) // a list that the parser has emptied
	f.Fuzz(checkRead)
}

func FuzzPointing(f *testing.F) {
	for _, seed := range doubtfulFixtures {
		f.Add(seed.content, "", "1,2,3", "", "")
	}
	for _, seed := range slices.Concat(recordFixtures, jsonFixtures, listFixtures, xmlFixtures) {
		f.Add(seed.content, "links", "2,1", "m", "5")
	}
	f.Fuzz(func(t *testing.T, content, table, columns, unit, noLink string) {
		options := Options{Table: table, Columns: strings.Split(columns, ","), Unit: unit, NoLink: noLink}
		if columns == "" {
			options.Columns = nil
		}
		checkChoices(t, content)
		checkReadWith(t, content, options)
		Survey([]byte(content), options)
	})
}

// FuzzWorkbook changes the parts and then packs them, since a changed archive only fails its checksum.
func FuzzWorkbook(f *testing.F) {
	f.Add("", sheetRows(gnpySites), sheetRows(gnpyCables))
	f.Add("<si><t>A</t></si>", "", `<row><c t="s"><v>0</v></c><c><v>2</v></c><c r="C1"><v>3</v></c></row>`)
	f.Fuzz(func(t *testing.T, shared, nodes, links string) {
		checkRead(t, workbookOf(shared, "Nodes", nodes, "Links", links))
	})
}

func FuzzDemands(f *testing.F) {
	for _, seed := range demandFixtures {
		f.Add(seed.content)
	}
	f.Fuzz(func(t *testing.T, content string) {
		demands, _, _ := ReadDemands([]byte(content), threeCities)
		checkDemands(t, demands, threeCities)
		demands, _, _ = ReadFixedDemands([]byte(content), threeCities)
		checkDemands(t, demands, threeCities)
	})
}

func FuzzRoundTrip(f *testing.F) {
	f.Add("=a", "b,\"", "# c", uint32(1234))
	f.Add("0", "1", ";", uint32(1234))
	f.Add("0", "\n3\t\t3", " #", uint32(1234))
	f.Add("0", "(", "b)", uint32(1234))
	f.Fuzz(func(t *testing.T, from, to, name string, metres uint32) {
		net := &network.Network{
			Name:  name,
			Nodes: []network.Node{{ID: from}, {ID: to, Name: name}},
			Links: []network.Link{{From: 0, To: 1, Metres: int64(metres)}},
		}
		outsideXML := func(r rune) bool {
			return unicode.IsControl(r) && !strings.ContainsRune("\t\r\n", r) || r == 0xFFFE || r == 0xFFFF
		}
		if all := from + " " + to + " " + name; len(all) < 1000 && net.Validate() == nil && utf8.ValidString(all) && !strings.ContainsFunc(all, outsideXML) {
			checkRoundTrip(t, net)
		}
	})
}
