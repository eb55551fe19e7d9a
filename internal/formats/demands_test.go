package formats

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"eonlab/engine/network"
	"eonlab/internal/pointing"
	"eonlab/internal/tracefile"
	"eonlab/internal/wording"
)

var fiveNodes = &network.Network{Nodes: []network.Node{
	{ID: "1", Name: "Ayr"}, {ID: "2", Name: "Bath"}, {ID: "3", Name: "Cork"}, {ID: "4", Name: "Deal"},
	{ID: "5", Name: "Ely"},
}}

func readFixed(content string, options pointing.Options) Traffic {
	return ReadTraffic([]byte(content), TrafficFor{Network: fiveNodes, Kind: pointing.Demands}, options)
}

// inShort writes Gb/s as 100G, slots as 4s, lightpaths as 2x and a reach as 900km.
func inShort(demands []Demand) string {
	return wording.Joined(demands, " ", func(d Demand) string {
		short := d.From + ">" + d.To + ":"
		for i, value := range []float64{d.Weight, float64(d.Lightpaths), float64(d.Slots), d.ReachKm} {
			if value > 0 {
				short += wording.Plain(value) + []string{"G", "x", "s", "km"}[i]
			}
		}
		return short
	})
}

const twoWayService = `{"path-request": [{"request-id": "7", "source": "trx Ayr", "destination": "trx_Ely", "bidirectional": true,
	"path-constraints": {"te-bandwidth": {"spacing": 50e9, "path_bandwidth": 3e11}}}]}`

var readDemands = []struct{ content, want, note string }{
	{"from,to,gbps\n1,2,100\n1,2,0.5", "1>2:100G 1>2:0.5G", ""},
	{"1,2,424969", "1>2:424969G", "Are they in Mb/s?"},
	{"lightpath,from,to\n1,1,2\n2,2,3", "1>2:1x 2>3:1x", "one lightpath"},
	{"flow,src,dst,value\nF1,1,2,40", "1>2:40G", "No unit is stated"},
	{"from,to,number of lightpaths\n1,2,3", "1>2:3x", ""},
	{"Ayr,Bath,100", "1>2:100G", "No unit is stated"},
	{"from,to,slots,lightpaths,reach_km\n1,2,4,2,900\n2,3,1,1,", "1>2:2x4s900km 2>3:1x1s", ""},
	{"src;dst;wavelengths;reach (mi)\n1;2;3;1000", "1>2:3x1609.344km", ""},
	{"from,to,max_length\n1,2,800", "1>2:1x800km", "one lightpath"},
	{"from,to,request id\n1,2,77\n2,3,12", "1>2:1x 2>3:1x", "one lightpath"},
	{"demand,from,to\n1,1,2\n2,2,3", "1>2:1x 2>3:1x", "one lightpath"},
	{"demand,from,to,gbps,first_slot,slots\n1,1,2,40,7,3", "1>2:40G", "first_slot, slots"},
	{"from,to,slots,max_reach,path_bandwidth\n1,2,4,1500,4e11", "1>2:4s1500km", "ignored: path_bandwidth"},
	{"from,to,bandwidth (FS)\n1,2,6", "1>2:6s", ""},
	{"1 2 4FS\n2 3 1FS", "1>2:4s 2>3:1s", ""},
	{"from,to,traffic (x10 Gb/s)\n1,2,7", "1>2:70G", "Rates in 10 Gb/s"},
	{"In units of 2.5 Gb/s\nfrom,to,traffic\n1,2,4", "1>2:10G", "Rates in 2.5 Gb/s"},
	{"Demands (100 Gb/s line rate)\nfrom,to,traffic\n1,2,4", "1>2:4G", "skipped"},
	{"from,to,traffic\n,,Mb/s\n1,2,300\n2,1,100", "1>2:0.3G 2>1:0.1G", "Mb/s"},
	{"from,to,rate,unit\n1,2,300,Mb/s\n2,1,1,Tb/s", "1>2:0.3G 2>1:1000G", "Mb/s"},
	{"from,to,rate (bit/s)\n1,2,5e6", "1>2:0.005G", "b/s"},
	{"# 320 slots per fibre, demands in Gb/s\n1 2 10\n2 3 40", "1>2:10G 2>3:40G", ""},
	{"Demands in slots\n,1,2,3\n1,0,2,0\n2,0,0,5\n3,0,0,0", "1>2:2s 2>3:5s", "as slots"},
	{"d1 1 2 100\nd2 2 3 40", "1>2:100G 2>3:40G", "Columns 2 and 3"},
	{"0 4 10\n4 2 20", "1>5:10G 5>3:20G", "counted from 0"},
	{",0,1,2,3,4\n0,0,9,0,0,0\n1,0,0,0,0,0\n2,0,0,0,0,0\n3,0,0,0,0,0\n4,0,0,0,0,0", "1>2:9G", "counted from 0"},
	{"5 2\n1 2 100\n2 3 400", "1>2:100G 2>3:400G", "line of counts"},
	{"3\n1 2 100\n2 3 400", "1>2:100G 2>3:400G", "Is the file whole?"},
	{"5 3\n1 2\n2 3\n3 4", "1>2:1x 2>3:1x 3>4:1x", "line of counts"},
	{`{"demands": [{"src": 1, "dst": 2, "slots": 3}, {"src": 2, "dst": 5, "slots": 1}]}`, "1>2:3s 2>5:1s", ""},
	{twoWayService, "1>5:300G 5>1:300G", "one demand each way: 7"},
	{"<network><meta><unit>MBITPERSEC</unit></meta><demands><demand><source>1</source><target>2</target>" +
		"<demandValue>2500</demandValue></demand></demands></network>", "1>2:2.5G", "Mb/s"},
	{"3\t2 2\n1\t2\n2\t3\n1 3\n1 3", "1>3:1x 1>3:1x", "3 nodes and the network has 5"},
}

func TestDemandsAreReadInTheirOwnUnit(t *testing.T) {
	for _, c := range readDemands {
		read := readFixed(c.content, pointing.Options{})
		notes := strings.Join(read.Notes, " ")
		if got := inShort(read.Demands); got != c.want || !strings.Contains(notes, c.note) ||
			c.note == "" && notes != "" {
			t.Errorf("%q: got %s%s with the notes %q; want %s and %q", c.content, got, read.Refusal, notes, c.want,
				c.note)
		}
	}
}

// The offer is what one of the choices must give, or "" if there must be none.
var refusedDemands = []struct{ content, refusal, offer string }{
	{"from,to,foo\n1,2,4", `"foo" does not say`, "1>2:4s"},
	{"demand,from,to\n17,1,2\n4,2,3", `"demand" does not say`, "1>2:1x 2>3:1x"},
	{"1 2 4 2400\n3 2 6 900", "several columns", "1>2:4s 3>2:6s"},
	{"3,2,101\n2,5,102\n1,4,103\n5,1,104", "may hold ids", "3>2:1x 2>5:1x 1>4:1x 5>1:1x"},
	{"1 2 3 40\n2 4 1 10\n3 1 5 100", "could be nodes or the rows' numbers", "2>3:40G 4>1:10G 1>5:100G"},
	{"16 2\n1 2 7\n2 3 1", "could be slots or Gb/s", "1>2:7s 2>3:1s"},
	{"from,to,load (Erlang)\n1,2,4", "Erlang", "1>2:4x"},
	{"from,to,km\n1,2,80", "may be a network", ""},
	{"Link,Contact,Node A,Node B,Length\n1,12,1,2,150\n2,41,1,3,350", "may be a network", ""},
	{"from,to,length,slices\n1,2,80,140\n2,3,95,140", "may be a network", "1>2:140s 2>3:140s"},
	{"km,1,2,3\n1,0,80,0\n2,80,0,5\n3,0,5,0", "holds lengths", ""},
	{"from,to,slots\n1,2,2.5", `line 2: "2.5" is not a whole number of slots`, ""},
	{"from,to,slots,reach\n1,2,2,0", `line 2: the reach "0"`, ""},
	{"from,to,gbps\n1,2,\n2,3,", `line 2: this demand has nothing in "gbps"`, ""},
	{"from,to,gbps\n0,5,40", `no node with the id "0"`, ""},
	{"3 4 2\n0 1\n1 0\n1 2\n2 1\n0 2", "cut short", ""},
	{"?SNDlib\nMETA (\nunit = PACKETS\n)\nDEMANDS (\nd ( 1 2 ) 1 7 UNLIMITED\n)", `"PACKETS"`, "1>2:7G"},
	{"\x89PNG", "its demands as rows of from,to,gbps", ""},
	{"graph [ node [ id 1 ] ]", "lists no demands", ""},
	{`{"a": 1}`, "from,to,gbps", ""},
}

func TestNoGuessBecomesARate(t *testing.T) {
	for _, c := range refusedDemands {
		read := readFixed(c.content, pointing.Options{})
		var offers []string
		for _, choice := range read.Choices {
			offers = append(offers, inShort(readFixed(c.content, choice.Options).Demands))
		}
		if !strings.Contains(read.Refusal, c.refusal) || c.offer == "" && offers != nil ||
			c.offer != "" && !slices.Contains(offers, c.offer) {
			t.Errorf("%q: got %s%q, offering %q; want %q, offering %q", c.content, inShort(read.Demands), read.Refusal,
				offers, c.refusal, c.offer)
		}
		if strings.Contains(read.Refusal, "weight") || strings.Contains(read.Refusal, "from,to,km") {
			t.Errorf("%q does not speak of demands", read.Refusal)
		}
	}
}

func TestATwoWayServiceIsOneDemandOnSharedFibres(t *testing.T) {
	read := ReadTraffic([]byte(twoWayService), TrafficFor{Network: fiveNodes, SharedFibres: true}, pointing.Options{})
	if got := inShort(read.Demands); got != "1>5:300G" {
		t.Errorf("got %s%s", got, read.Refusal)
	}
}

func TestANodeThatTheNetworkHasLostShiftsNoOthers(t *testing.T) {
	gapped := &network.Network{Nodes: []network.Node{{ID: "0"}, {ID: "1"}, {ID: "2"}, {ID: "4"}}}
	read := ReadTraffic([]byte("from,to,gbps\n1,2,10\n3,4,10"), TrafficFor{Network: gapped}, pointing.Options{})
	if !strings.Contains(read.Refusal, `no node with the id "3"`) || len(read.Choices) != 1 {
		t.Errorf("got %s%q, offering %v", inShort(read.Demands), read.Refusal, read.Choices)
	}
}

func TestAReachIsNoWeight(t *testing.T) {
	content := "index;origin;destination;slots;max_length\n1;1;3;4;2400\n2;2;4;6;900"
	read := ReadTraffic([]byte(content), TrafficFor{Network: fiveNodes, Kind: pointing.Matrix}, pointing.Options{})
	if got := inShort(read.Demands); got != "1>3:4G 2>4:6G" {
		t.Errorf("got %s%s", got, read.Refusal)
	}
}

// played is what the engine's reader makes of a trace's text.
func played(trace Trace) string {
	var requests []string
	_, err := tracefile.Read(trace.Text, fiveNodes.Nodes, func(r tracefile.Request) error {
		requests = append(requests, fmt.Sprintf("%v+%v:%d>%d:%v", r.Arrival, r.Holding, r.From+1, r.To+1, r.Gbps))
		return nil
	})
	if err != nil {
		return err.Error()
	}
	return strings.Join(requests, " ")
}

// Where there is a refusal, one of the choices must give what is wanted.
var traces = []struct{ content, want, refusal string }{
	{"src,dst,arrival,departure,bandwidth\n1,3,0.1,0.3,100", "0.1+0.2:1>3:100", ""},
	{"source,target,start,end,rate_mbps\n1,3,1,5,2500", "1+4:1>3:2.5", ""},
	{"arrival,holding,start,end,gbps\n1,5,1,3,40", "1+5:1>3:40", ""},
	{"2\n0.5 4 0 4 40\n1 1 4 2 100", "0.5+4:1>5:40 1+1:5>3:100", ""},
	{`[{"src": 1, "dst": 2, "arrival": 0, "duration": 2, "gbps": 40}, {"src": 2, "dst": 3, "arrival": 1, "duration": 1, "gbps": 10}]`,
		"0+2:1>2:40 1+1:2>3:10", ""},
	{"7 1 2 400 30\n8 2 5 100 12", "7+30:1>2:400 8+12:2>5:100", `no node with the id "400"`},
	{"1,0.5,9,1,2,40\n2,0.7,8,2,3,100\n3,0.9,7,3,1,40", "0.5+9:1>2:40 0.7+8:2>3:100 0.9+7:3>1:40", "rows' numbers"},
	{"1,2,1,2,40\n2,3,1,2,40\n3,4,1,2,40\n4,5,1,2,40\n5,6,1,2,40\n6,7,1,2,40\n7,8,1,2,40\n8,9,1,2,40",
		"1+1:1>2:40 2+1:1>2:40 3+1:1>2:40 4+1:1>2:40 5+1:1>2:40 6+1:1>2:40 7+1:1>2:40 8+1:1>2:40",
		"may hold departures"},
	{"arrival,holding,from,to,slots\n0,1,1,2,4", "", `no column "gbps"`},
	{"arrival,departure,from,to,gbps\n3,1,1,2,40", "", "line 2: it leaves at 1, before it arrives at 3"},
}

func TestTracesAreReadOrOfferedTheirColumns(t *testing.T) {
	for _, c := range traces {
		read := ReadTrace([]byte(c.content), fiveNodes, pointing.Options{})
		got := []string{}
		if read.Refusal == "" {
			got = append(got, played(read))
		}
		for _, choice := range read.Choices {
			got = append(got, played(ReadTrace([]byte(c.content), fiveNodes, choice.Options)))
		}
		if (read.Refusal == "") != (c.refusal == "") || !strings.Contains(read.Refusal, c.refusal) ||
			c.want == "" && len(got) > 0 || c.want != "" && !slices.Contains(got, c.want) {
			t.Errorf("%q: got %q and %q; want %q and %q", c.content, got, read.Refusal, c.want, c.refusal)
		}
	}
}

func optionsOf(columns, unit string, first uint8) pointing.Options {
	options := pointing.Options{Unit: unit, FirstNode: []string{"", "0", "1"}[first%3]}
	if columns != "" {
		options.Columns = strings.Split(columns, ",")
	}
	return options
}

// FuzzTraffic also reaches the benchmark's, GNPy's and Net2Plan's readers, since the content decides the format.
func FuzzTraffic(f *testing.F) {
	for _, c := range readDemands {
		f.Add(c.content, "", "", uint8(0))
	}
	for _, c := range refusedDemands {
		f.Add(c.content, "1,2,3", "slots", uint8(1))
	}
	f.Add(`<network><node id="1"/><node id="2"/><layer><demand ingressNodeId="1" egressNodeId="2" offeredTraffic="3"/></layer></network>`,
		"", "", uint8(0))
	f.Fuzz(func(t *testing.T, content, columns, unit string, first uint8) {
		for _, kind := range []pointing.Kind{pointing.Demands, pointing.Matrix} {
			purpose := TrafficFor{Network: fiveNodes, Kind: kind}
			for _, options := range []pointing.Options{{}, optionsOf(columns, unit, first)} {
				read := ReadTraffic([]byte(content), purpose, options)
				checkTraffic(t, read)
				for _, choice := range read.Choices {
					if chosen := ReadTraffic([]byte(content), purpose, choice.Options); chosen.Refusal != "" {
						t.Fatalf("%+v was offered, and gives %s", choice, chosen.Refusal)
					}
				}
			}
		}
	})
}

func checkTraffic(t *testing.T, read Traffic) {
	if (read.Refusal == "") == (len(read.Demands) == 0) {
		t.Fatalf("%d demands, and the refusal %q", len(read.Demands), read.Refusal)
	}
	for _, d := range read.Demands {
		counted := d.Slots > 0 || d.Lightpaths > 0
		if d.From == d.To || counted == (d.Weight > 0) || counted != (read.Demands[0].Weight == 0) ||
			math.IsInf(d.Weight, 0) || d.ReachKm > 0 && !counted {
			t.Fatalf("unusable demand %+v", d)
		}
	}
}

// FuzzTrace holds that the engine reads as many requests from the text as the preview counted.
func FuzzTrace(f *testing.F) {
	for _, c := range traces {
		f.Add(c.content, "", "", uint8(0))
		f.Add(c.content, "1,,2,3,4,5", "Mb/s", uint8(2))
	}
	f.Fuzz(func(t *testing.T, content, columns, unit string, first uint8) {
		read := ReadTrace([]byte(content), fiveNodes, optionsOf(columns, unit, first))
		count := 0
		_, err := tracefile.Read(read.Text, fiveNodes.Nodes, func(tracefile.Request) error {
			count++
			return nil
		})
		if read.Refusal == "" && (err != nil || !strings.HasPrefix(read.Summary, wording.Count(count, "request"))) {
			t.Fatalf("%s, but the engine finds %d: %v", read.Summary, count, err)
		}
	})
}
