package tab

import (
	"strings"
	"testing"

	"eonlab/app/internal/state/upload"
	"eonlab/topologies/netfile"
)

func TestPointing(t *testing.T) {
	tab := openSmall(t)
	p := tab.preview("from,to,km,route km\na,b,100,120\nb,c,200,250")
	want := func(rows string) {
		t.Helper()
		tab.settle()
		if got := string(netfile.WriteLinks(p.Network)); got != "from,to,km\n"+rows {
			t.Fatalf("got\n%s%s", got, p.Refusal)
		}
	}
	if p.Pointing.Shown {
		t.Error("a clean table was questioned")
	}
	p.ShowPointing()
	if want("a,b,100\nb,c,200\n"); p.Pointing.RoleOf(3) != upload.Length || p.Pointing.Table().Headings[3] != "route km" {
		t.Fatalf("the guess is not the starting point: %+v", p.Pointing)
	}
	p.Mark(4, upload.Length)
	if p.Mark(2, upload.From); tab.Uploads.UsePreview() {
		t.Fatal("a network was used that the marks had outdated")
	}
	want("b,a,120\nc,b,250\n")
	p.Mark(2, upload.Unused)
	if want(""); p.Refusal == "" || tab.Uploads.UsePreview() {
		t.Fatal("a network was used that has only one end marked")
	}
	p.Point(netfile.Options{Table: p.Pointing.Given.Table, Columns: p.Pointing.Given.Columns, Unit: "mi"})
	want("")
	p.Mark(2, upload.From)
	want("b,a,193.121\nc,b,402.336\n")
	p.Mark(3, upload.Length)
	tab.Uploads.ClosePreview()
	want("b,a,193.121\nc,b,402.336\n")
}

func TestARefusedFileOffersWhatWouldWork(t *testing.T) {
	tab := openSmall(t)
	p := tab.preview("from,to,km\na,b,100\nb,c,-1\nc,d,50\nd,a,70")
	if !strings.Contains(p.Refusal, "line 3") || !p.Pointing.Shown || len(p.Pointing.Choices) == 0 || tab.Uploads.UsePreview() {
		t.Fatalf("%q, %+v", p.Refusal, p.Pointing)
	}
	p.Point(p.Pointing.Choices[0].Options)
	if tab.settle(); !tab.Uploads.UsePreview() || len(tab.Draft.Network().Links) != 3 {
		t.Errorf("%q, %+v", p.Refusal, p.Network)
	}
}
