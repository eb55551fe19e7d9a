package e2e

import (
	_ "embed"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/topologies"
	"eonlab/topologies/netfile"
)

//go:embed testdata/isles.gml
var islesGML string

// pasteOnPage pastes a DataTransfer, given as JavaScript, outside any field.
func pasteOnPage(tab *Tab, transfer string) {
	tab.t.Helper()
	tab.Exec(`document.body.dispatchEvent(new ClipboardEvent("paste", {clipboardData: ` + transfer + `, bubbles: true, cancelable: true}));`)
}

func textTransfer(text string) string {
	return `(() => { const t = new DataTransfer(); t.setData("text/plain", ` + quote(text) + `); return t; })()`
}

// sharedScenario presses Share, and returns the link with what it holds. Call it once in a profile.
func sharedScenario(tab *Tab) (string, *scenario.Scenario) {
	tab.t.Helper()
	tab.Click("Share")
	link := tab.Clipboard()
	s, err := scenario.FromLink(link)
	must(tab.t, err)
	return link, s
}

func TestDropEditRunAndOpenTheLinkElsewhere(t *testing.T) {
	host := serve(t)
	tab := newProfile(t, host)
	tab.Open(quickLink(t, nil))
	tab.Drop(".top-bar", File{"isles.gml", islesGML})
	for _, text := range []string{"as GML", "7 nodes, 9 links", "3 lengths estimated", "merged into one link", "24 nodes"} {
		tab.WaitText(text)
	}
	tab.Screenshot("network-preview")
	tab.Click("Use this network")

	tab.Click("Edit")
	tab.Fill("Name of node 6", "Stoke")
	tab.Click("Delete node 5")
	tab.Click("Regenerator at node 3")
	tab.Click("Links")
	tab.Fill("Length of Dublin – Stoke", "410")
	tab.Select("From", "Dublin")
	tab.Select("To", "Cardiff")
	tab.Fill("css:#new-link-km", "300")
	tab.Click("Add the link")
	tab.Click("Scale all lengths")
	tab.Fill("Multiply every length by", "1.5")
	tab.Click("Multiply")
	tab.WaitText("6 nodes, 8 links")
	tab.Screenshot("network-edited")
	tab.Click("Done")
	tab.Click("Run")
	waitDone(tab)
	figures := figuresOf(t, tab.Download("Download CSV").Content)

	link, s := sharedScenario(tab)
	table := string(netfile.WriteLinks(s.Network.Custom))
	if !strings.Contains(table, "0,6,615\n") || !strings.HasSuffix(table, "0,4,450\n") || !reflect.DeepEqual(s.Regenerators.Nodes, []string{"2", "3", "6"}) {
		t.Errorf("the link holds the regenerators %v and the links\n%s", s.Regenerators, table)
	}
	classmate := newProfile(t, host)
	classmate.Open(link)
	classmate.WaitText("Stoke")
	classmate.Click("Run")
	waitDone(classmate)
	if theirs := figuresOf(t, classmate.Download("Download CSV").Content); !reflect.DeepEqual(theirs, figures) {
		t.Errorf("the link gave\n%v\nand not\n%v", theirs, figures)
	}
}

func TestTheLinkOfFiftyNamedAndPlacedNodesIsShort(t *testing.T) {
	// Five decimals and great circles to the metre, as a file from the Topology Zoo gives, are the hardest to pack.
	cities, _ := topologies.Load("germany50")
	gml := "graph [\n"
	for i, node := range cities.Nodes {
		gml += fmt.Sprintf("node [ id %d label %q Longitude %.5f Latitude %.5f ]\n",
			i, node.Name, node.Place.X+float64(i*i*37%997)/1e5, node.Place.Y+float64(i*i*61%991)/1e5)
	}
	for _, link := range cities.Links {
		gml += fmt.Sprintf("edge [ source %d target %d ]\n", link.From, link.To)
	}
	tab := open(t, "")
	tab.Upload("Upload", File{"fifty.gml", gml + "]"})
	tab.Click("Use this network")
	link, s := sharedScenario(tab)
	t.Logf("the link has %d characters", len(link))
	if last := s.Network.Custom.Nodes[49]; len(link) >= 2000 || last.Name != cities.Nodes[49].Name || last.Place.Kind != network.Geographic {
		t.Errorf("a link of %d characters, whose last node is %+v", len(link), last)
	}
}

func TestPasting(t *testing.T) {
	tab := open(t, "")
	tab.Click("Paste")
	tab.Fill("Text to read", "from,to,km\na,b,100\nb,c,-5")
	tab.Click("Read")
	tab.WaitText("Line 3")
	const unmeasured = "from,to\na,b\nb,c"
	tab.Fill("Text to read", unmeasured)
	tab.Click("Read")
	tab.WaitText("Lengths: not known")
	tab.Press(kb.Escape)
	if text := tab.Value("Text to read"); text != unmeasured {
		t.Errorf("after the preview was cancelled, the text is %q", text)
	}
	tab.Click("Read")
	tab.Click("Use this network")
	tab.WaitText("Needs a number")
	tab.Press("250" + kb.Enter)
	tab.WaitNoText("Use this network?")
	tab.WaitText("Pasted network")

	pasteOnPage(tab, textTransfer("Oslo\tBergen\t463\n"))
	tab.WaitText("2 nodes, 1 link")
	tab.Click("Cancel")
	pasteOnPage(tab, File{"isles.gml", islesGML}.transfer())
	tab.WaitText("7 nodes, 9 links")
	tab.WaitText("It replaces Pasted network")
	pasteOnPage(tab, textTransfer("https://example.org/lab/"+quickLink(t, func(s *scenario.Scenario) { s.Network.Builtin = "nsfnet" })))
	tab.WaitText("14 nodes")
	tab.WaitNoText("Use this network?")
	tab.Drop("main", File{"mine.json", `{"network": "cost239"}`})
	tab.WaitText("11 nodes")
}

func TestAFilePastTheLimitIsNeverRead(t *testing.T) {
	tab := open(t, "")
	tab.Exec(`Blob.prototype.arrayBuffer = () => console.error("the file was read");
		const transfer = new DataTransfer();
		transfer.items.add(new File([new Uint8Array(21 << 20)], "huge.gml"));
		e2e.drop(document.body, transfer);`)
	tab.WaitText("huge.gml cannot be opened: it is larger than the limit of 20 MB")
}

func TestHostileNamesStayTextAndSavedFilesReadBack(t *testing.T) {
	names := []string{`<img src=x onerror="console.error('ran')">`, `</title><b>&amp;`, `=SUM(1,2)`, `%s "Köln"; 東京`}
	want := &network.Network{Name: names[0]}
	for i, name := range names {
		want.Nodes = append(want.Nodes, network.Node{ID: name, Name: names[3-i], Place: network.Place{Kind: network.Geographic, X: float64(i), Y: float64(i*i) / 4}})
		want.Links = append(want.Links, network.Link{From: i, To: (i + 1) % len(names), Metres: 100_001})
	}
	tab := open(t, "#network")
	wantText := func() {
		t.Helper()
		tab.WaitFor(`[...document.querySelectorAll("svg.map title")].some((title) => title.textContent.startsWith(` + quote(names[1]) + `))`)
		if eval[bool](tab, `Boolean(document.querySelector("img, b"))`) {
			tab.Fatalf("a name became markup")
		}
	}
	tab.Drop("body", File{"<b>.json", string(netfile.WriteNodeLink(want))})
	tab.WaitText("Read from <b>.json")
	wantText()
	tab.Click("Use this network")
	for _, panel := range []string{"Links", "Reach"} {
		tab.Click(panel)
		tab.WaitText(names[1])
		wantText()
	}

	tab.Click("Save")
	for _, format := range []string{"CSV", "GraphML", "Node-link JSON"} {
		saved := tab.Download(format)
		read, err := netfile.Read([]byte(saved.Content))
		must(t, err)
		if !reflect.DeepEqual(read.Network, want) || format == "CSV" && strings.Contains(saved.Content, `"=SUM`) {
			t.Errorf("%s read back as %+v from\n%s", saved.Name, read.Network, saved.Content)
		}
	}
	s, err := scenario.Parse([]byte(tab.Download("Scenario JSON").Content))
	must(t, err)
	if !reflect.DeepEqual(s.Network.Custom, want) {
		t.Errorf("the scenario's network read back as %+v", s.Network.Custom)
	}
}

func TestTrafficMatrix(t *testing.T) {
	tab := open(t, "")
	tab.Click("Traffic")
	tab.Click("Use a matrix")
	tab.Fill("Matrix to read", "from,to,weight\n1,Atlantis,3")
	tab.Click("Read")
	tab.WaitFor(`document.querySelector("dialog .problem")?.textContent.includes("Atlantis")`)
	tab.Drop("dialog", File{"demands.csv", "from,to,weight\n1,2,3\n5,9,1\n"})
	tab.WaitText("1 to 2 75%")
	tab.Screenshot("network-matrix")
	tab.Click("Use this matrix")
	tab.Click("Add the way back")
	tab.WaitText("4 of 552 ordered pairs")
	tab.Click("Make it uniform")
	tab.Click("Bring the matrix back")
	tab.Click("Edit")
	tab.Click("Delete node 2")
	tab.WaitText("Its traffic has left the matrix")
	if _, s := sharedScenario(tab); !reflect.DeepEqual(s.Traffic.Matrix, []scenario.Demand{{From: "5", To: "9", Weight: 1}, {From: "9", To: "5", Weight: 1}}) {
		t.Errorf("the matrix is %v", s.Traffic.Matrix)
	}
}

func TestTracesAndExportsAreNotTakenForNetworks(t *testing.T) {
	tab := open(t, "#watch")
	tab.Drop("main", File{"trace.csv", "arrival,holding,from,to,gbps\n0,1,1,Atlantis,40\n"})
	tab.WaitText("trace.csv cannot be played")
	tab.Drop("main", File{"runs.jsonl", `{"format":"eonlab-runs","version":99}` + "\n"})
	tab.WaitText("runs.jsonl cannot be imported: it is of version 99")
}

func TestThePreviewsButtonsStayPutWhileItsMapIsDrawn(t *testing.T) {
	for _, nodes := range []int{5, 60} { // laid out on the page, and in a worker
		tab := open(t, "")
		tab.Exec(`globalThis.tops = new Set();
			(function look() {
				const button = document.querySelector("dialog[open] #preview-use");
				if (button) tops.add(Math.round(button.getBoundingClientRect().top));
				requestAnimationFrame(look);
			})();`)
		var ring strings.Builder
		for node := range nodes {
			fmt.Fprintf(&ring, "N%d,N%d,100\n", node, (node+1)%nodes)
		}
		tab.Upload("Upload", File{"ring.csv", ring.String()})
		tab.WaitFor(`document.querySelector("#preview-map svg")?.viewBox.baseVal.width > 400`)
		if tops := eval[[]int](tab, "(await e2e.frames(), [...tops])"); len(tops) != 1 {
			t.Errorf("with %d nodes, the button was at the heights %v", nodes, tops)
		}
	}
}

func TestTheDropVeilGoesAfterADragThatSentNoLeave(t *testing.T) {
	tab := open(t, "#network")
	for _, control := range []string{"New", "Paste"} {
		tab.Exec(`document.body.dispatchEvent(new DragEvent("dragenter", {dataTransfer: e2e.transfer("a.csv", ""), bubbles: true}));`)
		tab.WaitText("Drop a network")
		tab.Hover(control)
		tab.WaitNoText("Drop a network")
	}
}
