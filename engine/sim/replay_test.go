package sim

import (
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"eonlab/engine/scenario"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func parse(text string) *scenario.Scenario { return must(scenario.Parse([]byte(text))) }

func prepare(text string) *Model { return must(Prepare(parse(text))) }

func fixture(name string) string { return string(must(os.ReadFile("testdata/replay-" + name))) }

func replayAs(s *scenario.Scenario, algorithm scenario.Algorithm, trace string) []Decision {
	s = s.Clone()
	s.Algorithms = []scenario.Algorithm{algorithm}
	m := must(Prepare(s))
	return must(m.Replay(0, must(m.ReadTrace(trace))))
}

// The expected decisions come from a separate implementation of the model.
func TestReplaysMatchExactly(t *testing.T) {
	for _, name := range []string{"usnet", "four-widths", "elastic", "odd-cases", "hot-spot"} {
		s, trace := parse(fixture(name+".json")), fixture(name+".trace.csv")
		nodes, want := s.Topology().Nodes, strings.Fields(fixture(name + ".decisions.csv"))[1:]
		var got []string
		for _, algorithm := range s.Algorithms {
			decisions := replayAs(s, algorithm, trace)
			for i, d := range decisions {
				var ids []string
				for _, node := range d.Path {
					ids = append(ids, nodes[node].ID)
				}
				row := fmt.Sprintf("%s,%d,%s,%d,%d", algorithm.Name, i+1, strings.Join(ids, ">"), d.FirstSlot, d.WidthSlots)
				got = append(got, strings.Replace(row, ",,0,0", ",,,", 1))
			}
			if algorithm.Routing == "sfps" && name != "hot-spot" {
				if algorithm.Routing = "spv"; !reflect.DeepEqual(replayAs(s, algorithm, trace), decisions) {
					t.Errorf("%s: SPV does not decide as %s does", name, algorithm.Name)
				}
			}
		}
		if len(got) != len(want) {
			t.Fatalf("%s: %d decisions, want %d", name, len(got), len(want))
		}
		for i := range want {
			if got[i] != want[i] {
				t.Fatalf("%s: got %s, want %s", name, got[i], want[i])
			}
		}
	}
}

func TestFormulasDecideAsTheNamedRulesDo(t *testing.T) {
	s, trace := parse(fixture("four-widths.json")), fixture("four-widths.trace.csv")
	for _, routing := range []string{"sfps", "msp"} {
		for _, c := range [][4]string{
			{"1", "start", "mhr", "ff"}, {"km", "-start", "km", "lf"}, {"1*km", "below+above", "km", "bf"}, {"pairs", "-uses", "mir", "mu"},
		} {
			formula := replayAs(s, scenario.Algorithm{Routing: routing, Cost: c[0], Assignment: c[1]}, trace)
			if named := replayAs(s, scenario.Algorithm{Routing: routing, Cost: c[2], Assignment: c[3]}, trace); !reflect.DeepEqual(formula, named) {
				t.Errorf("%s: %v differ", routing, c)
			}
		}
	}
}

func TestAnUnusableCostStopsTheRunWithItsValues(t *testing.T) {
	for cost, want := range map[string]string{
		"free - 398":   `gives -`,
		"1/used":       `at request 1: on the link from 1 to 2, the cost formula "1/used" is infinite when used = 0`,
		"sqrt(900-km)": `from 1 to 6, the cost formula "sqrt(900-km)" is not a number when km = 1000`,
	} {
		m := prepare(`{"algorithms": [{"cost": "` + cost + `"}]}`)
		if _, err := m.Replicate(Job{LoadErlang: 100}, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", cost, err, want)
		}
	}
}

const oneLink = `"network": {"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"from": "a", "to": "b", "km": 10}]}`

func TestADepartureAtTheTimeOfAnArrivalGoesFirstAsTyped(t *testing.T) {
	m := prepare(`{` + oneLink + `, "spectrum": {"slots": 6}}`)
	// As floats, 0.1 + 0.2 is more than 0.3.
	trace := must(m.ReadTrace("From;To;Gbps;Arrival;Holding\r\na;b;400;0,1;0,2\r\n\r\nb;a;400;0,3;1\r\na;b;1;1,2999;1\r\n"))
	var accepted []bool
	for _, decision := range must(m.Replay(0, trace)) {
		accepted = append(accepted, decision.Path != nil)
	}
	if !slices.Equal(accepted, []bool{true, true, false}) {
		t.Errorf("accepted = %v", accepted)
	}
}

func TestABadTraceIsRefusedWithItsLine(t *testing.T) {
	m := prepare(`{` + oneLink + `}`)
	for row, want := range map[string]string{
		"2,1,a,b,401": "line 3: 401 Gb/s is above the highest line rate", "2,1,a,a,40": "line 3: both ends",
		"0,1,a,b,40": "line 3: time goes back", "2,1,a,c,40": `line 3: to: the network has no node with the id "c"`,
		"2,-1,a,b,40": "line 3: holding", "2,NaN,a,b,40": `line 3: holding: "NaN" is not a number`, "2,1,a": "line 3: it has 3 values",
	} {
		if _, err := m.ReadTrace("arrival,holding,from,to,gbps\n1,1,a,b,40\n" + row); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", row, err, want)
		}
	}
}

func FuzzReadTrace(f *testing.F) {
	f.Add("arrival,holding,from,to,gbps\n0.1,0.2,a,b,40\n0.3,1e308,b,a,400\n1e308,0,a,b,1")
	m := prepare(`{` + oneLink + `}`)
	f.Fuzz(func(t *testing.T, text string) {
		if trace, err := m.ReadTrace(text); err == nil && len(must(m.Replay(0, trace))) != trace.Len() {
			t.Fatal("a request was lost")
		}
	})
}
