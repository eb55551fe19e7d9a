package main

import (
	"os"
	"testing"
)

func TestReplayGivesEachLightpathThatARequestRidesWithItsCoreAndBand(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, content := range map[string]string{
		"s.json": `{"network": {"nodes": [{"id": "A"}, {"id": "B"}], "links": [{"from": "A", "to": "B", "km": 100}]},
			"cores": {"count": 2}, "bands": [{"name": "C", "slots": 1}, {"name": "L", "slots": 2}],
			"rates": [{"gbps": 100, "formats": [{"widthGHz": 12.5}]}],
			"algorithms": [{"name": "x", "grooming": "direct", "split": 3}]}`,
		"t.csv": "arrival,holding,from,to,gbps\n0,9,A,B,250\n1,9,B,A,50\n2,9,A,B,10\n",
	} {
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	out, notes, _ := eonlab(t, "replay", "s.json", "t.csv")
	const want = `algorithm,request,path,first_slot,slots,lightpath,core,band
x,1,A>B,0,1,1,0,C
x,1,A>B,0,1,2,0,L
x,1,A>B,1,1,3,0,L
x,2,A>B,1,1,3,0,L
x,3,A>B,0,1,4,1,C
`
	if out != want {
		t.Errorf("got\n%s%s", out, notes)
	}
}
