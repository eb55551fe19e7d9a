package sim

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// smallNetwork is a player on the links of networkOf, with one rate of one slot and no regenerators.
func smallNetwork(links string, slots int, algorithm string) *Player {
	m := prepare(fmt.Sprintf(`{%s, "regenerators": {"share": 0}, "spectrum": {"slots": %d, "slotGHz": 1},
		"rates": [{"gbps": 1, "formats": [{"widthGHz": 1}]}], "algorithms": [%s]}`, networkOf(links), slots, algorithm))
	return must(m.WatchTrace(0, nil, nil))
}

// ask makes a request by hand, between two nodes that are named by one letter each.
func ask(t *testing.T, p *Player, ends string, gbps float64) *Request {
	t.Helper()
	positions := p.simulation.net.Tables.Network.Positions()
	if err := act(p, Action{From: positions[ends[:1]], To: positions[ends[1:]], Gbps: gbps}); err != nil {
		t.Fatal(err)
	}
	return p.Frame().Request
}

func TestOfTwoBackupsThatShareASlotOnlyOneCarriesTraffic(t *testing.T) {
	p := smallNetwork("A-B:100 C-D:100 A-E:100 C-E:100 E-F:100 F-B:100 F-D:100", 1, `{"cost": "km", "protection": "shared"}`)
	if ask(t, p, "AB", 1).Why != nil || ask(t, p, "CD", 1).Why != nil {
		t.Fatal("the two backups should share E–F")
	}
	if act(p, Action{Cut: true, Link: 0}) != nil || act(p, Action{Cut: true, Link: 1}) != nil {
		t.Fatal("a cut was refused")
	}
	second := p.Frame().Outages[0]
	if !slices.Equal(second.Dark, []int{-2}) {
		t.Errorf("after the second cut: %s", second.Sentence)
	}
	if act(p, Action{Repair: true, Link: 0}) != nil || !slices.Equal(p.Frame().Outages[0].Switched, []int{-2}) {
		t.Errorf("after the first link's repair: %s", p.Frame().Outages[0].Sentence)
	}
}

func TestMakingRoomLeavesAConnectionThatACutHasHitWhereItIs(t *testing.T) {
	for _, algorithm := range []string{`{"routing": "ksp", "repack": true}`, `{"defragment": true}`} {
		m := prepare(`{"network": "mesh15", "spectrum": {"slots": 30}, "algorithms": [` + algorithm + `],
			"failures": {"cutsPer1000KmYear": 8, "repairHours": 100}}`)
		p := must(m.Watch(Job{LoadErlang: 50}, nil))
		movesBesideDark := 0
		dark := map[int]Lightpath{}
		for step := 1; step < 700; step++ {
			frame := seek(t, p, step)
			before := dark
			dark = map[int]Lightpath{}
			for _, path := range frame.Lightpaths {
				was, known := before[path.Request]
				if known && frame.Outages == nil && !reflect.DeepEqual(was.Fibres, path.Fibres) {
					t.Fatalf("%s: %+v was dark, and is now %+v", algorithm, was, path)
				}
				if path.Down {
					dark[path.Request] = path
				}
			}
			if len(dark) > 0 && len(frame.Request.Moved) > 0 {
				movesBesideDark++
			}
		}
		if movesBesideDark == 0 {
			t.Errorf("%s: nothing was ever moved while a connection was dark", algorithm)
		}
	}
}

func TestAConvertedStretchMayBeExactlyAsLongAsItsReach(t *testing.T) {
	m := prepare(`{` + networkOf("A-B:500 B-C:900 A-D:100 D-C:100") + `,
		"regenerators": {"nodes": ["B"], "convert": true},
		"spectrum": {"slots": 2, "slotGHz": 1}, "algorithms": [{"cost": "km"}],
		"rates": [{"gbps": 1, "formats": [{"widthGHz": 1, "reachKm": 500}, {"widthGHz": 2, "reachKm": 900}]}]}`)
	p := must(m.WatchTrace(0, nil, nil))
	ask(t, p, "AB", 1) // so that only the narrow format fits there
	// The shortest path is left with no common slot, so that the search itself must find the other.
	ask(t, p, "AD", 1)
	first := ask(t, p, "DC", 1)
	ask(t, p, "DC", 1)
	err := p.SetActions(append(p.Actions(), Action{Release: first.Number}))
	if err != nil {
		t.Fatal(err)
	}
	r := ask(t, p, "AC", 1)
	if r.Why != nil || len(r.Lightpaths) != 2 || r.Lightpaths[0].WidthSlots != 1 {
		t.Errorf("got %+v, %+v", r.Why, r.Lightpaths)
	}
}

func TestABackupThatAvoidsNodesIsFoundRoundATrapAndRefusedAtACutNode(t *testing.T) {
	// The shortest path, A C D B, leaves a backup that avoids its links but none that avoids its nodes.
	const trap = "A-C:100 C-D:100 D-B:100 A-E:200 E-D:200 C-F:200 F-B:200 D-G:150 G-B:150"
	for _, routing := range []string{"sfps", "ksp", "joint"} {
		p := smallNetwork(trap, 4, `{"routing": "`+routing+`", "protection": "dedicated", "disjoint": "nodes"}`)
		r := ask(t, p, "AB", 1)
		if r.Why != nil || !disjoint(innerNodes(r.Lightpaths, -1, true), innerNodes(r.Lightpaths, -1, false)) {
			t.Errorf("%s: %+v, %+v", routing, r.Why, r.Lightpaths)
		}
	}
	const bowTie = "A-B:100 A-C:100 B-C:100 C-D:100 C-E:100 D-E:100"
	if why := ask(t, smallNetwork(bowTie, 4, `{"protection": "dedicated"}`), "AE", 1).Why; why != nil {
		t.Errorf("avoiding links: %s", why.Sentence)
	}
	p := smallNetwork(bowTie, 4, `{"protection": "dedicated", "disjoint": "nodes"}`)
	why := ask(t, p, "AE", 1).Why
	if why == nil || why.Cause != Bridge || !strings.Contains(why.Sentence, "passes through C") {
		t.Errorf("avoiding nodes: %+v", why)
	}
	if why := ask(t, p, "AC", 1).Why; why != nil {
		t.Errorf("within one triangle: %s", why.Sentence)
	}
}

func TestTheValuesOfASweepShareTheirTablesWhereTheGraphIsTheSame(t *testing.T) {
	const setting = `"signal": {}, "rates": [{"gbps": 100, "formats": [{"widthGHz": 37.5, "snrDb": 6.73}]}]`
	for sweep, want := range map[string]int{
		`{"setting": "run.seed", "values": [1, 2, 3]}`:          1,
		`{"setting": "signal.launchDbm", "values": [-1, 0, 1]}`: 3,
	} {
		m := prepare(`{` + setting + `, "sweep": ` + sweep + `}`)
		if err := m.CheckTraffic(); err != nil || len(m.sweepTables) != want {
			t.Errorf("%s has %d tables: %v", sweep, len(m.sweepTables), err)
		}
	}
}
