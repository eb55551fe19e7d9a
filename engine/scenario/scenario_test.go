package scenario

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"eonlab/engine/network"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func parse(text string) *Scenario { return must(Parse([]byte(text))) }

func example(name string) *Scenario {
	return must(Parse(must(os.ReadFile("../../docs/scenarios/" + name + ".json"))))
}

const everything = `{"title": "<b>é</b>", "fibres": "per-direction", "spectrum": {"slots": 20, "guardSlots": 1},
	"network": {"name": "n", "nodes": [{"id": 7, "name": "Łódź", "lon": 19.456789012345678, "lat": 51.7}, {"id": "b", "x": 0, "y": -2.5}, {"id": "c"}],
		"links": [{"from": 7, "to": "b", "km": 1.0005}, {"from": "c", "to": "b", "km": 12}]},
	"regenerators": {"nodes": ["b"]}, "rates": [{"gbps": 2.5, "weight": 0, "formats": [{"widthGHz": 10}]}, {"gbps": 10, "formats": [{"widthGHz": 20}]}],
	"traffic": {"loads": [0.5], "truncateHolding": true, "matrix": [{"from": 7, "to": "c", "weight": 0.25}, {"from": "c", "to": "b"}]},
	"algorithms": [{"assignment": "fs", "segmentsGHz": [100, 150]}, {"cost": "1/free^2", "assignment": "-start"}, {"routing": "ksp", "k": 5}],
	"run": {"requests": 1e3, "seed": 9007199254740993, "causes": true}}`

func TestWhatIsLeftOutComesFromTheUSNETExample(t *testing.T) {
	want := example("usnet")
	if want.Title = ""; !reflect.DeepEqual(parse(`{}`), want) {
		t.Errorf("got %s", parse(`{}`).JSON())
	}
	s := parse(`{"spectrum": {"slots": 80}, "regenerators": {"nodes": []}, "algorithms": [{}, {"routing": "ksp"}, {"routing": "ksp", "k": 5}, {}]}`)
	if s.Spectrum.SlotGHz != 12.5 || s.RegeneratorNodes(s.Topology()) != nil {
		t.Errorf("got %s", s.JSON())
	}
	if want := []string{"SFPS(LBR)+FF", "KSP(km k=3)+FF", "KSP(km k=5)+FF", "SFPS(LBR)+FF (2)"}; !slices.Equal(s.Labels(), want) {
		t.Errorf("labels = %q", s.Labels())
	}
}

func TestEveryFormReadsBackUnchanged(t *testing.T) {
	all := []*Scenario{parse(everything)}
	for _, path := range must(filepath.Glob("../../docs/scenarios/*.json")) {
		all = append(all, must(Parse(must(os.ReadFile(path)))))
	}
	for _, s := range all {
		for form, back := range map[string]*Scenario{
			"JSON": must(Parse(s.JSON())), "link": must(FromLink("https://example.org/lab/#watch/x/" + must(s.Link())[1:] + ").")), "clone": s.Clone(),
		} {
			if !reflect.DeepEqual(back, s) {
				t.Errorf("as %s, %s became %s", form, s.JSON(), back.JSON())
			}
		}
	}
}

func TestRateTablesAreThoseOfTheExamples(t *testing.T) {
	for i, name := range []string{"usnet", "usnet-four-widths", "deeprmsa-nsfnet", "flex-rate"} {
		table, s := RateTables()[i], example(name)
		if !reflect.DeepEqual(table.Rates, s.Rates) || !reflect.DeepEqual(table.Elastic, s.Elastic) || table.GuardSlots != s.Spectrum.GuardSlots {
			t.Errorf("%s differs from %s", table.Key, name)
		}
	}
}

func TestFormulaExamplesAreValid(t *testing.T) {
	for i, cost := range CostExamples() {
		s := Default()
		s.Algorithms = []Algorithm{{Routing: "sfps", Cost: cost.Key, Assignment: BlockExamples()[i].Key}}
		if err := s.Validate(); err != nil {
			t.Error(err)
		}
	}
}

func TestRoundingGoesByTheDecimalsAsTyped(t *testing.T) {
	s := parse(`{"spectrum": {"slotGHz": 2.3}, "rates": [{"gbps": 1, "formats": [
		{"name": "wide", "widthGHz": 115.1}, {"name": "first", "widthGHz": 115, "reachKm": 4.35},
		{"name": "equal", "widthGHz": 114, "reachKm": 4.35}, {"name": "worse", "widthGHz": 200, "reachKm": 900}]}]}`)
	if got, want := s.LineRates()[0].Formats, []LineFormat{{Name: "first", WidthSlots: 50, ReachMetres: 4350, Cost: 1}, {Name: "wide", WidthSlots: 51, ReachMetres: UnlimitedReach, Cost: 1}}; !slices.Equal(got, want) {
		t.Errorf("formats = %v", got)
	}
	if got := s.RegeneratorNodes(s.Topology()); !slices.Equal(got, []int{5, 6, 8, 10, 15, 16}) {
		t.Errorf("USNET's regenerators are at %v", got)
	}
	// As floats, 0.29 × 50 is under 14.5.
	if s = parse(`{"network": "germany50", "regenerators": {"share": 0.29}}`); len(s.RegeneratorNodes(s.Topology())) != 15 {
		t.Error("14.5 was not rounded up")
	}
	if metres := parse(everything).Network.Custom.Links[0].Metres; metres != 1001 {
		t.Errorf("1.0005 km is %d m", metres)
	}
}

func TestABadScenarioNamesThePlaceAndTheCause(t *testing.T) {
	const nodes = `{"network": {"nodes": [{"id": "a"}, {"id": "b"}], "links": `
	for text, want := range map[string]string{
		"":                                   "empty",
		"[]":                                 "expected an object",
		"{\n\"title\": \"x\",\n}":            "line 3: this is not valid JSON",
		"{\n\"spectrum\": {\n\"slot\": 4}}":  `line 3: spectrum: unknown key "slot"; the nearest known one is "slots"`,
		"{\n\n\"run\": {\"requests\": 0}}":   "line 3: run.requests: must be at least 1",
		`{"fibers": "shared"}`:               `nearest known one is "fibres"`,
		`{"future": 1, "version": 2}`:        "version 2, from a newer EON Lab",
		`{"title": "a", "title": "b"}`:       "title: is given twice",
		`{"spectrum": {"slots": "400"}}`:     `spectrum.slots: expected a number, but found the text "400"`,
		`{"spectrum": {"slots": 4.5}}`:       "expected a whole number",
		`{"spectrum": {"slots": 4097}}`:      "over the limit of 4,096",
		`{"spectrum": {"slots": 5}}`:         "400 Gb/s needs at least 6 slots, but a fibre has 5",
		`{"network": "nsfnte"}`:              `did you mean "nsfnet"`,
		`{"regenerators": {"share": 25}}`:    "regenerators.share: must be from 0 to 1",
		`{"regenerators": {"nodes": [99]}}`:  `regenerators.nodes[0]: the network has no node with the id "99"`,
		`{"traffic": {"loads": [1, 1e6]}}`:   "traffic.loads[1]: 1e+06 is over the limit of 100,000 Erlang",
		`{"traffic": {"loads": []}}`:         "needs at least one load",
		`{"rates": [{"gbps": 1}]}`:           `rates[0]: needs "formats"`,
		`{"algorithms": [{"cost": "lrb"}]}`:  `algorithms[0].cost: "lrb" is not known (did you mean "lbr"?)`,
		`{"algorithms": [{"cost": "1/fr"}]}`: `algorithms[0].cost: at character 3: unknown name "fr"`,
		`{"algorithms": [{"k": 101}]}`:       "over the limit of 100",

		`{"algorithms": [{"routing": "ksp", "cost": "lbr"}]}`:                         `must be "km" or "mhr"`,
		`{"algorithms": [{"assignment": "fs", "segmentsGHz": [100, 100, 100]}]}`:      "add up to 24 slots, but the spectrum has 400",
		`{"algorithms": [{"assignment": "fs", "segmentsGHz": [1, 100, 100]}]}`:        "segmentsGHz[0]: 1 GHz is not a whole number",
		`{"algorithms": [` + strings.Repeat("{},", 16) + `{}]}`:                       "the limit is 16 algorithms",
		`{"rates": [{"gbps": 1, "formats": [{"widthGHz": 1, "reachKm": 0}]}]}`:        "rates[0].formats[0].reachKm: must be above 0",
		`{"rates": [], "elastic": {"minGbps": 1, "maxGbps": 2, "modulations": []}}`:   "not both",
		`{"traffic": {"matrix": [{"from": 1, "to": 1}]}}`:                             "to itself",
		nodes + `[{"from": "a", "to": "c", "km": 1}]}}`:                               `network.links[0]: the network has no node with the id "c"`,
		nodes + `[{"from": "a", "to": "b", "km": 1}, {"from":"b","to":"a","km":1}]}}`: "links[1] (b to a) repeats an earlier link",
	} {
		_, err := Parse([]byte(text))
		if _, isProblem := errors.AsType[*Problem](err); !isProblem || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\n got %v\nwant %s", text, err, want)
		}
	}
}

func linkOf(data []byte) string {
	var deflated bytes.Buffer
	writer := must(flate.NewWriter(&deflated, 1))
	must(writer.Write(data))
	must(0, writer.Close())
	return "#v1." + base64.RawURLEncoding.EncodeToString(deflated.Bytes())
}

func TestABadLinkSaysWhatIsWrong(t *testing.T) {
	whole := must(parse(everything).Link())
	for length := 1; length < len(whole); length++ {
		if _, err := FromLink(whole[:length]); err == nil || !strings.Contains(err.Error(), "cut short") {
			t.Fatalf("cut to %d of %d: %v", length, len(whole), err)
		}
	}
	invalid := Default()
	invalid.Run.Replications = 5000
	// A long name is repeated with each link or demand, so a short link could fill the memory.
	longName, longID := parse(everything), Default()
	longName.Network.Custom.Nodes[0].Name = strings.Repeat("&", 1001)
	longID.Traffic.Matrix = []Demand{{strings.Repeat("a", 1001), "1", 1}}
	for link, want := range map[string]string{
		linkOf(must(longName.MarshalBinary())): "limit of 1,000 bytes", linkOf(must(longID.MarshalBinary())): "damaged",
		"#v2.abcd": "newer", "#v1.ab*dabcd": "damaged", linkOf(make([]byte, 3<<20)): "limit of 2 MB",
		linkOf([]byte{0xdd, 0x7f, 0xff, 0xff, 0xff}): "damaged", linkOf([]byte{0xc6, 0x7f, 0xff, 0xff, 0xff}): "damaged",
		linkOf(bytes.Repeat([]byte{0x91}, 200)): "100 deep", linkOf(must(invalid.MarshalBinary())): "run.replications",
	} {
		if _, err := FromLink(link); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30s: got %v, want %s", link, err, want)
		}
	}
}

func TestTheLinkOfFiftyNamedNodesIsShort(t *testing.T) {
	s, random := Default(), rand.New(rand.NewPCG(1, 1))
	net := example("germany50").Topology()
	for i := range net.Nodes {
		net.Nodes[i].Place.X, net.Nodes[i].Place.Y = float64(random.IntN(30e5))/1e5, float64(random.IntN(60e5))/1e5
	}
	for i := range net.Links {
		net.Links[i].Metres = 1 + random.Int64N(2e6)
	}
	if s.Network.Custom = net; len(must(s.Link())) > 2000-80 { // leaves room for the site's address
		t.Errorf("%d characters", len(must(s.Link())))
	}
}

func TestAScenarioCanBeTooLargeForALink(t *testing.T) {
	s, random := Default(), rand.New(rand.NewPCG(1, 1))
	s.Network.Custom = &network.Network{Links: []network.Link{{From: 0, To: 1, Metres: 1}}}
	for node := range 200 {
		s.Network.Custom.Nodes = append(s.Network.Custom.Nodes, network.Node{ID: strconv.Itoa(node)})
		for other := range node {
			s.Traffic.Matrix = append(s.Traffic.Matrix, Demand{strconv.Itoa(node), strconv.Itoa(other), random.Float64()})
		}
	}
	if _, err := s.Link(); !errors.Is(err, ErrTooLargeForLink) {
		t.Errorf("got %v", err)
	}
}

// Links that were made by a release must open in every later one. Add to these; never change one.
func TestReleasedLinksOpenWhole(t *testing.T) {
	for _, path := range must(filepath.Glob("testdata/*.link")) {
		got, want := must(FromLink(string(must(os.ReadFile(path))))), must(Parse(must(os.ReadFile(strings.TrimSuffix(path, "link")+"json"))))
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s opens as %s", path, got.JSON())
		}
	}
}

func checkReadsBack(t *testing.T, s *Scenario) {
	if back, err := Parse(s.JSON()); err != nil || fmt.Sprint(back.LineRates()) != fmt.Sprint(s.LineRates()) {
		t.Fatalf("%s does not read back: %v", s.JSON(), err)
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(everything))
	f.Add(example("deeprmsa-nsfnet").JSON())
	f.Fuzz(func(t *testing.T, text []byte) {
		if s, err := Parse(text); err == nil {
			checkReadsBack(t, s)
		}
	})
}

// FuzzLink changes both the text of a link and the MessagePack inside one.
func FuzzLink(f *testing.F) {
	for _, s := range []*Scenario{parse(everything), example("deeprmsa-nsfnet")} {
		f.Add([]byte(must(s.Link())))
		f.Add(must(s.MarshalBinary()))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		s, err := FromLink(string(data))
		if err != nil {
			s = &Scenario{}
			if s.UnmarshalBinary(data) != nil || s.Validate() != nil {
				return
			}
		}
		if _, err := s.Link(); err != nil && !errors.Is(err, ErrTooLargeForLink) || s.JSON() == nil {
			t.Fatalf("%s cannot be shared again: %v", s.JSON(), err)
		}
	})
}

func TestANodeIsTheSameWithAPointAndAZero(t *testing.T) {
	s, err := Parse([]byte(`{"regenerators": {"nodes": [7.0, 10]}}`))
	if err != nil || strings.Join(s.Regenerators.Nodes, " ") != "7 10" {
		t.Errorf("got %v, %v", s, err)
	}
}

// The widest elastic table, with every width a whole number of slots, so that none is settled by floating point.
func BenchmarkLargestElasticTable(b *testing.B) {
	s := Scenario{Spectrum: Spectrum{Slots: MaxSlots, SlotGHz: 0.1}, Elastic: &Elastic{MinGbps: 1, MaxGbps: 1000}}
	for i := range maxFormats {
		s.Elastic.Modulations = append(s.Elastic.Modulations, Modulation{Name: strconv.Itoa(i), BitsPerHz: 2.5})
	}
	for b.Loop() {
		if len(s.LineRates()) != 1000 {
			b.Fatal(s.Check())
		}
	}
}
