package e2e

import (
	"testing"

	"eonlab/topologies/netfile"
)

// A link's number, two ports, two nodes and metres. The ports make a network as well as the nodes do.
const sixColumns = "1 2 3 11 12 135000\n2 3 1 11 13 240000\n3 1 2 12 13 175000\n4 2 4 12 14 320000\n5 4 1 13 15 265000\n6 3 4 14 15 90000\n7 1 4 15 11 0\n"

func TestPointingTakesASixColumnTableFromWrongToRight(t *testing.T) {
	tab := open(t, "")
	tab.Upload("Upload", File{"ports.txt", sixColumns})
	tab.WaitText("This reading may be wrong")
	tab.WaitNoText("5 nodes, 6 links Al")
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
	tab.Screenshot("pointing-refused")
	tab.Select("Column 1", "From")
	tab.WaitText("Mark one column as From and one as To")
	tab.Select("Column 2", "To")
	tab.Select("Column 3", "Length")
	tab.WaitText("total 12 km")
}
