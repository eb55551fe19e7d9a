package e2e

import (
	"slices"
	"strings"
	"testing"

	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/topologies/netfile"
)

// A link's number, two ports, two nodes and metres. The ports make a network as well as the nodes do.
const sixColumns = "1 2 3 11 12 135000\n2 3 1 11 13 240000\n3 1 2 12 13 175000\n4 2 4 12 14 320000\n5 4 1 13 15 265000\n6 3 4 14 15 90000\n7 1 4 15 11 0\n"

func TestPointingTakesASixColumnTableFromWrongToRight(t *testing.T) {
	tab := open(t, "")
	tab.Upload("Upload", File{"ports.txt", sixColumns})
	tab.WaitText("This reading may be wrong")
	tab.WaitText("total 19 km")
	tab.Screenshot("pointing-wrong")
	tab.Select("Column 4", "From")
	tab.Select("Column 5", "To")
	tab.Select("Column 6", "Length")
	tab.WaitText("half way round the Earth")
	tab.Select("Unit of the lengths", "Metres")
	tab.WaitText("1 length estimated")
	tab.Fill("Value that means no link", "0")
	tab.WaitText("total 1,225 km")
	tab.WaitNoText("may be wrong")
	tab.WaitFor(`[...document.querySelectorAll("#preview-map svg text")].some((label) => label.textContent === "15")`)
	tab.Screenshot("pointing-right")
	tab.Click("Use this network")
	const want = "from,to,km\n11,12,135\n11,13,240\n12,13,175\n12,14,320\n13,15,265\n14,15,90\n"
	if _, s := sharedScenario(tab); string(netfile.WriteLinks(s.Network.Custom)) != want {
		t.Errorf("the network is\n%s", netfile.WriteLinks(s.Network.Custom))
	}

	tab.Upload("Upload", File{"odd.json", `{"wires": [{"p": "a", "q": "b", "size": 5}, {"p": "b", "q": "c", "size": 7}]}`})
	tab.Click("Choose the columns")
	tab.Select("Column 1", "From")
	tab.WaitText("Mark one column as From and one as To")
	tab.Screenshot("pointing-refused")
	tab.Select("Column 2", "To")
	tab.Select("Column 3", "Length")
	tab.WaitText("total 12 km")
}

func TestControlsInNamesDoNotDisturbTheTextAroundThem(t *testing.T) {
	const odd = "\u202e\u2067\x1b\u0085"
	s := scenario.Default()
	s.Title, s.Algorithms, s.Run.Requests, s.Run.Replications = "T"+odd+"t", s.Algorithms[:1], 200, 2
	s.Algorithms[0].Name = "A" + odd + "a"
	s.Network = scenario.Network{Custom: &network.Network{Name: "N" + odd + "n",
		Nodes: []network.Node{{ID: "x" + odd + "y"}, {ID: "חיפה"}, {ID: "תל אביב"}},
		Links: []network.Link{{From: 0, To: 1, Metres: 5000}, {From: 1, To: 2, Metres: 95000}}}}
	link, err := s.Link()
	must(t, err)
	tab := open(t, link)
	wantClean := func(shown string) {
		t.Helper()
		tab.WaitText(shown)
		if found := eval[string](tab, `(document.title + document.body.textContent).match(/.{0,30}[\u202e\u2067\x1b\x85]/)?.[0] ?? ""`); found != "" {
			t.Errorf("the page has the text %q", found)
		}
	}
	tab.Click("Run")
	waitDone(tab)
	wantClean("A a")
	if svg := tab.Download("SVG").Content; strings.ContainsAny(svg, odd) {
		t.Error("an exported figure has the controls")
	}
	tab.Click("Watch")
	wantClean("x y")
	tab.Drop("body", File{"r\u202evsc.txt", "חיפה,תל אביב,95\nתל אביב,חיפה,96\n"})
	wantClean("Read from rvsc.txt")
	// In "A–B (95 km and 96 km)", each part must stand to the right of the one before.
	lefts := eval[[]float64](tab, `["חיפה", "תל", "95"].map((part) => {
		const note = document.querySelector(".import-notes p").firstChild, range = new Range();
		range.setStart(note, note.data.indexOf(part));
		range.setEnd(note, range.startOffset + 1);
		const { top, left } = range.getBoundingClientRect();
		return Math.round((top - note.parentElement.getBoundingClientRect().top) / 18) * 10000 + left;
	})`)
	if !slices.IsSorted(lefts) {
		t.Errorf("the parts are at %v", lefts)
	}
	tab.Screenshot("names")
}
