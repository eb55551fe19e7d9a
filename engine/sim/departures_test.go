package sim

import (
	"fmt"
	"math/rand/v2"
	"os"
	"reflect"
	"strings"
	"testing"

	"eonlab/engine/scenario"
)

var withDepartures = scenario.Algorithm{Routing: "foresight", Departures: true}

func TestDeparturesMeanTheSameOnAnyClock(t *testing.T) {
	s := parse(`{"network": "mesh15", "spectrum": {"slots": 40}}`)
	traceIn := func(unit float64) string {
		random := rand.New(rand.NewPCG(30, 1))
		var text strings.Builder
		text.WriteString("arrival,holding,from,to,gbps\n")
		for arrival := range 300 {
			from := random.IntN(15)
			fmt.Fprintf(&text, "%.0f,%.0f,%d,%d,40\n", unit*float64(arrival), unit*float64(1+random.IntN(150)),
				1+from, 1+(from+1+random.IntN(14))%15)
		}
		return text.String()
	}
	decisions := replayAs(s, withDepartures, traceIn(1))
	if !reflect.DeepEqual(decisions, replayAs(s, withDepartures, traceIn(4096))) {
		t.Error("the unit of time changed a decision")
	}
}

// The forecasts are kept from one request to the next, and must never show it.
func TestWatchWithDeparturesCanGoBackUnderEverySubject(t *testing.T) {
	const failures = `"failures": {"cutsPer1000KmYear": 20, "repairHours": 60},`
	for _, subject := range [][2]string{
		{failures, `"protection": "restore"`},
		{failures, `"protection": "shared"`},
		{`"cores": {"count": 3, "layout": "ring"},`, `"name": "on cores"`},
		{`"regenerators": {"count": 5, "convert": true, "units": 3},`, `"defragment": true`},
		{`"traffic": {"sizes": [{"gbps": 10}, {"gbps": 500}]},`, `"grooming": "multi-hop", "split": 3`},
	} {
		m := prepare(fmt.Sprintf(`{"network": "mesh15", "spectrum": {"slots": 14}, %s "run": {"requests": 200},
			"algorithms": [{"routing": "foresight", "departures": true, %s}]}`, subject[0], subject[1]))
		p := must(m.Watch(Job{LoadErlang: 70}, nil))
		early, end := seek(t, p, 2100), seek(t, p, p.Steps())
		if end.Counted.Blocked == 0 {
			t.Errorf("%s: nothing was blocked", subject[1])
		}
		if !reflect.DeepEqual(seek(t, p, 2100), early) || !reflect.DeepEqual(seek(t, p, p.Steps()), end) {
			t.Errorf("%s: going back changed a frame", subject[1])
		}
	}
}

// Links promise the same figures for ever, so these are exact.
func TestKnowingDeparturesBlocksLess(t *testing.T) {
	s := parse(string(must(os.ReadFile("../../docs/scenarios/foresight-nsfnet.json"))))
	s.Algorithms = append(s.Algorithms, withDepartures)
	s.Run.Requests = 8000
	m := must(Prepare(s))
	plain := must(m.Replicate(Job{LoadErlang: 260}, nil))
	informed := must(m.Replicate(Job{LoadErlang: 260, Algorithm: 1}, nil))
	if plain.Blocked != 56 || informed.Blocked != 31 || informed.Hops != 18118 {
		t.Errorf("Foresight blocked %d, and with departures %d, over %d hops",
			plain.Blocked, informed.Blocked, informed.Hops)
	}
}
