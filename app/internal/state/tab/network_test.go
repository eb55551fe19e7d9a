package tab

import (
	"slices"
	"strings"
	"testing"

	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/state/draft"
	"eonlab/app/internal/state/editor"
	"eonlab/app/internal/state/upload"
	"eonlab/engine/scenario"
)

func (t *testTab) preview(content string) *upload.Preview {
	t.Uploads.Upload("file", []byte(content))
	t.settle()
	if t.Uploads.Preview == nil {
		t.t.Fatalf("no preview, but the notice %+v", t.Notices.List()[0])
	}
	return t.Uploads.Preview
}

func TestTypingInACellIsOneStepAndSurvivesAReload(t *testing.T) {
	tab := openSmall(t)
	for _, text := range []string{"7", "75", "750 km"} {
		tab.Draft.Type(tab.Draft.LengthField(2), text)
	}
	tab.Draft.Type(tab.Draft.LengthField(3), "-4")
	if tab.Draft.Undo(); tab.Draft.Network().Links[2].Km() != 750 || len(tab.Draft.Problems()) > 0 {
		t.Fatalf("undoing the mistake left %v km and %v", tab.Draft.Network().Links[2].Km(), tab.Draft.Problems())
	}
	if tab.Draft.Undo(); tab.Draft.Scenario.Network.Builtin != "mesh15" {
		t.Fatalf("undoing the length left %+v", tab.Draft.Scenario.Network)
	}
	tab.Draft.Redo()
	tab.Draft.Type(tab.Draft.NodeFields(1).ID, "1")
	tab = tab.reload()
	problems := tab.Draft.Problems()
	if tab.Draft.Network().Links[2].Km() != 750 || tab.Draft.Text(tab.Draft.NodeFields(1).ID) != "1" ||
		len(problems) != 1 || draft.ItemAt(problems[0].Field) != (editor.Item{Kind: editor.Node, Index: 1}) {
		t.Errorf("after a reload: %v, %v", tab.Draft.Network().Links[2], problems)
	}
}

func TestAHalfDrawnNetworkIsKeptAndExplained(t *testing.T) {
	tab := openSmall(t)
	tab.Draft.NewNetwork()
	for nodes := range 3 {
		tab = tab.reload()
		problems := tab.Draft.Problems()
		if len(tab.Draft.Network().Nodes) != nodes || len(problems) != 1 || !strings.Contains(problems[0].Cause, "two nodes and one link") {
			t.Fatalf("with %d nodes: %+v, %v", nodes, tab.Draft.Network(), problems)
		}
		if answer := tab.Work.Reach.From(0, 0); answer.Pending || answer.Nodes != nil {
			t.Errorf("its reach is %+v", answer)
		}
		next, _ := tab.Draft.Plan().AddNode(figure.Point{X: float64(nodes)})
		tab.Draft.Change(next, "")
	}
}

func TestUndoCrossesAnImportAndALink(t *testing.T) {
	tab := openSmall(t)
	matrix := []scenario.Demand{{From: "1", To: "2", Weight: 1}}
	tab.Draft.SetMatrix(matrix)
	tab.preview("a,b,100")
	if tab.Uploads.UsePreview(); len(tab.Draft.Problems()) > 0 {
		t.Fatal(tab.Draft.Problems()[0])
	}
	if tab.Draft.Undo(); tab.Draft.Scenario.Network.Builtin != "mesh15" || !slices.Equal(tab.Draft.Scenario.Traffic.Matrix, matrix) {
		t.Errorf("undoing the import gave %+v", tab.Draft.Scenario)
	}
	tab.Draft.Open(scenario.Default(), "")
	tab.Draft.Undo()
	if !slices.Equal(tab.Draft.Scenario.Traffic.Matrix, matrix) {
		t.Errorf("undoing the link gave %+v", tab.Draft.Scenario)
	}
}

func TestPreviewAsksForLengthsAndOffersDemands(t *testing.T) {
	tab := openSmall(t)
	p := tab.preview(`<network><networkStructure><nodes coordinatesType="pixel">
		<node id="A"><coordinates><x>0</x><y>0</y></coordinates></node><node id="B"><coordinates><x>30</x><y>40</y></coordinates></node></nodes>
		<links><link id="L"><source>A</source><target>B</target></link></links></networkStructure>
		<demands><demand id="D"><source>B</source><target>A</target><demandValue>7</demandValue></demand></demands></network>`)
	for _, text := range []string{"", "x", "0", "1e9"} {
		if p.SetLengths(false, text); tab.Uploads.UsePreview() || p.LengthProblem == nil {
			t.Fatalf("a length of %q was accepted", text)
		}
	}
	p.SetLengths(false, "80")
	p.SetLengths(true, "3")
	if notes := strings.Join(p.Notes, " "); !p.CanScale() || p.Summary.TotalKm != 150 || strings.Contains(notes, "80") {
		t.Errorf("%+v, %s", p.Summary, notes)
	}
	p.UseDemands = true
	if tab.Uploads.UsePreview(); !slices.Equal(tab.Draft.Scenario.Traffic.Matrix, []scenario.Demand{{From: "B", To: "A", Weight: 7}}) || len(tab.Draft.Problems()) > 0 {
		t.Errorf("%+v, %v", tab.Draft.Scenario.Traffic, tab.Draft.Problems())
	}
}

func TestReadingCanBeCancelled(t *testing.T) {
	tab := openSmall(t)
	tab.Uploads.Upload("ring.csv", []byte("a,b,100"))
	tab.Notices.List()[0].Act()
	tab.settle()
	tab.Uploads.Upload("ring.csv", []byte("a,b,100"))
	tab.Uploads.OpenLink("v1.damaged")
	entry := &upload.Entry{Text: "a,b,100"}
	tab.Uploads.ReadEntry(entry, func() { t.Error("the pasted text was read") })
	entry.Stop()
	if tab.settle(); tab.Uploads.Preview != nil || tab.jobs > 0 {
		t.Errorf("%d tasks gave the preview %+v", tab.jobs, tab.Uploads.Preview)
	}
}

func TestReachableFollowsTheEdits(t *testing.T) {
	tab := openSmall(t)
	tab.preview("a,b,500\nb,c,500\nc,d,500")
	tab.Uploads.UsePreview()
	tab.Draft.Edit(func(s *scenario.Scenario) { s.Regenerators.Share = 0 })
	for node, want := range [][]bool{{false, true, false, false}, {false, true, true, false}, {false, true, true, true}} {
		tab.Draft.Change(tab.Draft.Plan().ToggleRegenerator(node), "")
		tab.Work.Reach.From(0, 2) // 400 Gb/s, which reaches 800 km
		if tab.settle(); !slices.Equal(tab.Work.Reach.From(0, 2).Nodes, want) {
			t.Errorf("with regenerators up to node %d: %+v", node, tab.Work.Reach.From(0, 2))
		}
	}
}
