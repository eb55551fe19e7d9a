package tab

import (
	"fmt"
	"strings"
	"testing"

	"eonlab/engine/scenario"
	"eonlab/internal/pointing"
)

func TestDemandsFollowWhatIsPointedAt(t *testing.T) {
	tab := openSmall(t)
	form := tab.Plans.Form
	form.Type("from,to,gbps\n3,4,10")
	form.Upload("d.csv", []byte("id,a,b,n,far\n1,1,9,4,2400\n2,12,2,6,900\n3,13,7,1,900\n"), nil)
	tab.settle()
	p := tab.Uploads.Table
	tab.Uploads.UseTable()
	if p == nil || p.Usable() || len(p.Read.Reading.Choices) == 0 || len(form.List) != 1 {
		t.Fatalf("a guess was used, or no preview offers a way: %+v", p)
	}
	p.Point(pointing.Options{Columns: []string{"2", "3", "4"}, Unit: pointing.InSlots})
	p.Mark(5, pointing.Reach)
	p.Mark(3, pointing.From)
	if p.Usable() {
		t.Fatal("a reading that the marks had outdated could be used")
	}
	tab.settle()
	tab.Uploads.UseTable()
	const want = "from,to,slots,reach_km\n9,1,4,2400\n2,12,6,900\n7,13,1,900\n"
	if form.Text != want || len(form.Earlier) != 1 {
		t.Fatalf("got %q, with %d set aside", form.Text, len(form.Earlier))
	}
	listed := fmt.Sprint(form.List)
	form.Point()
	if p = tab.Uploads.Table; p.RoleOf(5) != pointing.Reach || p.Read.Reading.Summary != "3 demands, 11 slots in all" {
		t.Errorf("the file did not come back as it was read: %+v", p.Read.Reading)
	}
	tab.Uploads.CloseTable()
	form.Type(want + "\n")
	tab.settle()
	if fmt.Sprint(form.List) != listed {
		t.Errorf("the text reads back as %v, %v; want %s", form.List, form.Failure, listed)
	}
}

func TestABenchmarkOpensAsNetworkAndDemands(t *testing.T) {
	tab := openSmall(t)
	content := []byte("3 4 3\n0 1\n1 0\n1 2\n2 1\n0 2\n0 2\n2 0\n")
	tab.Plans.Form.Upload("line.txt", content, func() { tab.Uploads.Upload("line.txt", content) })
	tab.settle()
	if !tab.Uploads.UsePreview() {
		t.Fatal("its network is not ready to use")
	}
	tab.settle()
	s := tab.Draft.Scenario
	if s.Fibres != scenario.PerDirectionFibres || len(s.Topology().Links) != 2 ||
		tab.Plans.Form.Text != "from,to,lightpaths\n0,2,1\n0,2,1\n2,0,1\n" {
		t.Fatalf("got %+v and %q", s, tab.Plans.Form.Text)
	}
	tab.Plans.Place()
	tab.settle()
	if got := tab.Plans.Current.Report.Slots; got != 2 {
		t.Errorf("it takes %d wavelengths, not 2", got)
	}
}

func TestATraceIsPreviewedUnlessItSaysAll(t *testing.T) {
	tab := openSmall(t)
	played := ""
	play := func(trace []byte) { played = string(trace) }
	tab.Uploads.UploadTrace("t.csv", []byte("src,dst,arrival,departure,rate\n1,2,1,3,40000\n"), play)
	tab.settle()
	if played != "" {
		t.Fatal("a rate of no stated unit was played unseen")
	}
	tab.Uploads.Table.Point(pointing.Options{Unit: "Mb/s"})
	tab.settle()
	tab.Uploads.UseTable()
	if !strings.HasSuffix(played, "\n1,2,1,2,40\n") {
		t.Fatalf("got %q", played)
	}
	tab.Uploads.UploadTrace("t.csv", []byte("arrival,holding,from,to,gbps\n1,2,3,4,100\n"), play)
	tab.settle()
	if tab.Uploads.Table != nil || !strings.Contains(played, "3,4,100") {
		t.Errorf("got %q", played)
	}
}

func TestDemandsOnAnotherNetworkBringItAlong(t *testing.T) {
	tab := openSmall(t)
	content := []byte("?SNDlib\nMETA (\nunit = GBITPERSEC\n)\nNODES (\nA ( 10.1 59.2 )\nB ( 11.3 60.4 )\n)\n" +
		"LINKS (\nL ( A B )\n)\nDEMANDS (\nD ( A B ) 1 8 UNLIMITED\n)")
	tab.Plans.Form.Upload("two.txt", content, func() { tab.Uploads.UploadForPlan("two.txt", content) })
	tab.settle()
	tab.Uploads.UsePreview()
	tab.settle()
	if got := tab.Plans.Form.Text; got != "from,to,gbps\nA,B,8\n" {
		t.Errorf("got %q", got)
	}
}
