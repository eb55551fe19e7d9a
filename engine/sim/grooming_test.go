package sim

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"eonlab/engine/internal/sums"
	"eonlab/engine/scenario"
)

// linkFor has room for so many lightpaths of 100 Gb/s. more is further keys.
func linkFor(lightpaths int, more string) *Model {
	return prepare(fmt.Sprintf(`{%s, "spectrum": {"slots": %d}, "run": {"requests": 150000, "causes": true},
		"rates": [{"gbps": 100, "formats": [{"widthGHz": 12.5, "cost": 2.5, "watts": 80}]}], %s}`,
		networkOf("A-B:100"), lightpaths, more))
}

func blocking(r Result) float64 { return float64(r.Blocked) / float64(r.Requests) }

func TestDirectGroomingOnOneLinkFollowsErlangB(t *testing.T) {
	m := linkFor(3, `"traffic": {"sizes": [{"gbps": 10}]}, "algorithms": [{"grooming": "direct"}]`)
	r := must(m.Replicate(Job{LoadErlang: 28}, nil))
	if want := erlangB(28, 30); math.Abs(blocking(r)-want) > 0.005 {
		t.Errorf("blocking is %.4f, and Erlang B %.4f", blocking(r), want)
	}
	if want := 280 * (1 - blocking(r)); math.Abs(r.Sums[sums.LiveGbps]-want) > 3 {
		t.Errorf("%.1f Gb/s are live, and Little's law says %.1f", r.Sums[sums.LiveGbps], want)
	}
	lightpaths := r.Sums[sums.LiveLightpaths]
	if math.Abs(r.Sums[sums.Cost]-2.5*lightpaths)+math.Abs(r.Sums[sums.Watts]-80*lightpaths) > 1e-6 || lightpaths < 2.8 {
		t.Errorf("the sums are %v", r.Sums)
	}
}

func TestSeveralSizesInOneLightpathFollowKaufmanRoberts(t *testing.T) {
	m := linkFor(1, `"traffic": {"sizes": [{"gbps": 10, "weight": 3}, {"gbps": 40}]}, "algorithms": [{"grooming": "direct"}]`)
	r := must(m.Replicate(Job{LoadErlang: 4}, nil))
	// In units of 10 Gb/s: 3 Erlang of size 1, and 1 Erlang of size 4.
	weight := []float64{1}
	total := 1.0
	for used := 1; used <= 10; used++ {
		next := 3 * weight[used-1]
		if used >= 4 {
			next += 4 * weight[used-4]
		}
		weight = append(weight, next/float64(used))
		total += weight[used]
	}
	small := weight[10] / total
	large := (weight[7] + weight[8] + weight[9] + weight[10]) / total
	if want := (3*small + large) / 4; math.Abs(blocking(r)-want) > 0.004 {
		t.Errorf("blocking is %.4f, and should be %.4f", blocking(r), want)
	}
	got := 1 - r.Sums[sums.CarriedGbps]/r.Sums[sums.OfferedGbps]
	if want := (3*small + 4*large) / 7; math.Abs(got-want) > 0.006 {
		t.Errorf("blocking in Gb/s is %.4f, and should be %.4f", got, want)
	}
}

func TestTranspondersOnOneLinkFollowErlangB(t *testing.T) {
	r := must(linkFor(400, `"transponders": {"perNode": 8}, "algorithms": [{}]`).Replicate(Job{LoadErlang: 6}, nil))
	if want := erlangB(6, 8); math.Abs(blocking(r)-want) > 0.004 || r.BlockedByCause[NoTransponder] != r.Blocked {
		t.Errorf("blocking is %.4f, and Erlang B %.4f; the causes are %v", blocking(r), want, r.BlockedByCause)
	}
}

// twoRates has 100 Gb/s in one slot and 400 Gb/s in three.
func twoRates(links string, slots int, algorithm, more string) *Player {
	m := prepare(fmt.Sprintf(`{%s, "regenerators": {"share": 0}, "spectrum": {"slots": %d, "slotGHz": 1}, %s
		"rates": [{"gbps": 100, "formats": [{"widthGHz": 1}]}, {"gbps": 400, "formats": [{"widthGHz": 3}]}],
		"algorithms": [%s]}`, networkOf(links), slots, more, algorithm))
	return must(m.WatchTrace(0, nil, nil))
}

// rides lists a request's lightpaths by number, with a + for one that it lit.
func rides(r *Request) string {
	var numbers []string
	for _, path := range r.Lightpaths {
		if path.Groomed {
			numbers = append(numbers, fmt.Sprint(path.Number))
		} else {
			numbers = append(numbers, fmt.Sprint("+", path.Number))
		}
	}
	return strings.Join(numbers, " ")
}

func TestEachPolicyTakesTheLightpathsThatItShould(t *testing.T) {
	const line = "A-B:100 B-C:100 C-D:100 D-E:100"
	for _, c := range []struct {
		algorithm, more string
		slots           int
		story           string // requests, each with the lightpaths that it rides
	}{
		{`{"grooming": "direct"}`, "", 9, "AB 60: +1; BA 70: +2; AB 20: 2; AB 30: 1; AB 10: 1; AB 10: 2; AB 10: +3"},
		{`{"grooming": "direct"}`, `"fibres": "per-direction",`, 9, "AB 10: +1; BA 10: +2; AB 10: 1"},
		{`{"grooming": "direct", "lineRate": "largest"}`, "", 4, "AB 90: +1; AB 300: 1; AB 90: +2; AB 90:"},
		{`{"grooming": "direct"}`, "", 9, "AB 10: +1; BC 10: +2; AC 10: +3"},
		{`{"grooming": "multi-hop"}`, "", 9, "AB 10: +1; BC 10: +2; CD 10: +3; DE 10: +4; CA 10: 2 1; AD 10: 1 2 3; AE 10: +5"},
		{
			`{"grooming": "multi-hop"}`, "", 3,
			"AB 10: +1; AB 100: +2; AB 100: +3; AC 10: 1 +4; DE 10: +5; DE 100: +6; DE 100: +7; BE 10: +8 5; AE 10: 1 8 5",
		},
		{`{"split": 3}`, "", 9, "AB 500: +1 +2; AB 900:; AB 400: +3; AB 200: +4 +5; AB 10:"},
		{`{"split": 3}`, "", 3, "AB 100: +1; AB 300:; AB 200: +2 +3"},
		{`{"protection": "dedicated"}`, `"transponders": {"perNode": 3},`, 9, "AB 10:"},
	} {
		p := twoRates(line, c.slots, c.algorithm, c.more)
		for request := range strings.SplitSeq(c.story, "; ") {
			asked, want, _ := strings.Cut(request, ":")
			var gbps float64
			must(fmt.Sscan(asked[3:], &gbps))
			if got := rides(ask(t, p, asked[:2], gbps)); got != strings.TrimSpace(want) {
				t.Errorf("%s, %s: it rides %q", c.algorithm, request, got)
			}
		}
	}
}

func TestCostCountsTheRegenerationsThatAreNeededAndADedicatedBackup(t *testing.T) {
	for protection, want := range map[string]float64{"none": 6, "dedicated": 15, "shared": 12} {
		// The working path passes two sites and needs one. The backup needs both of its own.
		m := prepare(`{` + networkOf("A-B:400 B-C:400 C-D:400 A-E:900 E-F:900 F-D:900") + `,
			"regenerators": {"share": 1}, "algorithms": [{"cost": "km", "protection": "` + protection + `"}],
			"rates": [{"gbps": 100, "formats": [{"widthGHz": 50, "reachKm": 1000, "cost": 3}]}]}`)
		p := must(m.WatchTrace(0, nil, nil))
		ask(t, p, "AD", 100)
		p.simulation.commit()
		if got := float64(p.simulation.net.Transponders.Cost) / 1e6; got != want {
			t.Errorf("with protection %q the cost is %g, and should be %g", protection, got, want)
		}
	}
}

func TestACheaperButWiderFormatChangesNoDecision(t *testing.T) {
	const formats = `{"widthGHz": 37.5, "reachKm": 3000, "cost": 2}`
	run := func(formats string) Result {
		m := prepare(`{"spectrum": {"slots": 40}, "run": {"requests": 500}, "algorithms": [{"assignment": "fs"}],
			"rates": [{"gbps": 100, "formats": [` + formats + `]}]}`)
		return timeless(must(m.Replicate(Job{LoadErlang: 100}, nil)))
	}
	if with := run(formats + `, {"widthGHz": 50, "reachKm": 500, "cost": 1}`); !reflect.DeepEqual(with, run(formats)) {
		t.Errorf("got %+v", with)
	}
}

func drawEquipment(t *rapid.T, algorithm string) *scenario.Scenario {
	s := drawSubjects(t, algorithm)
	s.Traffic.Sizes = []scenario.Size{{Gbps: 10}, {Gbps: 32.5}, {Gbps: 150}}
	if s.Algorithms[0].Split > 1 {
		s.Traffic.Sizes = append(s.Traffic.Sizes, scenario.Size{Gbps: 530})
	}
	if rapid.Bool().Draw(t, "limited") {
		s.Transponders = &scenario.Transponders{PerNode: rapid.IntRange(2, 6).Draw(t, "transponders")}
	}
	return s
}

// checkEquipment recounts a frame's lightpaths: what each carries, and how many end at each node.
func checkEquipment(t *rapid.T, s *scenario.Scenario, frame Frame) {
	rates := s.LineRates()
	ending := make([]int, len(frame.TranspondersUsed))
	for i, path := range frame.Lightpaths {
		carried := 0.0
		for _, rider := range path.Riders {
			carried += rider.Gbps
		}
		if carried == 0 || carried > rates[path.Rate].Gbps {
			t.Fatalf("%+v carries %g Gb/s", path, carried)
		}
		samePath := func(j int) bool {
			return j >= 0 && j < len(frame.Lightpaths) &&
				frame.Lightpaths[j].Number == path.Number && frame.Lightpaths[j].Role == path.Role
		}
		if !samePath(i-1) && path.Role != SharedBackup {
			ending[path.Path[0]]++
		}
		if !samePath(i+1) && path.Role != SharedBackup {
			ending[path.Path[len(path.Path)-1]]++
		}
	}
	if !slices.Equal(ending, frame.TranspondersUsed) || s.Transponders != nil && slices.Max(ending) > s.Transponders.PerNode {
		t.Fatalf("%v lightpaths end at the nodes, and the engine says %v", ending, frame.TranspondersUsed)
	}
}

// checkServedWhole sums what leaves a request's source, and checks that a chain passes all of it on.
func checkServedWhole(t *rapid.T, s *scenario.Scenario, frame Frame) (lightpaths int) {
	r := frame.Request
	balance := map[int]float64{}
	seen := map[int]bool{}
	for _, path := range frame.Lightpaths {
		for _, rider := range path.Riders {
			if rider.Request == r.Number && path.Role == Working {
				seen[path.Number] = true
				// Each inner end of a leg is counted twice, and so cancels.
				for _, end := range []int{path.Path[0], path.Path[len(path.Path)-1]} {
					balance[end] += rider.Gbps
				}
			}
		}
	}
	want := r.Gbps
	if r.Why != nil {
		want = 0
	}
	if balance[r.From] < want || balance[r.To] < want || r.Why != nil && len(seen) > 0 {
		t.Fatalf("%+v has %v Gb/s at the ends of its lightpaths", r, balance)
	}
	if !s.Regenerators.ByStretch() && (balance[r.From] != want || balance[r.To] != want) {
		t.Fatalf("%+v has %v Gb/s at the ends of its lightpaths", r, balance)
	}
	if len(seen) > max(3, s.Algorithms[0].Split) || r.Why == nil && r.Path[len(r.Path)-1] != r.To {
		t.Fatalf("%+v rides %d lightpaths", r, len(seen))
	}
	return len(seen)
}

func TestNoLightpathIsOverfullNoNodeOverItsTranspondersAndAllLeave(t *testing.T) {
	for _, algorithm := range []string{
		`{"split": 4}`, `{"grooming": "direct", "routing": "ksp", "split": 2, "lineRate": "largest"}`,
		`{"grooming": "multi-hop", "assignment": "as"}`, `{"grooming": "multi-hop", "protection": "dedicated", "split": 3}`,
		`{"grooming": "multi-hop", "protection": "shared", "defragment": true}`,
		`{"grooming": "multi-hop", "routing": "joint", "protection": "restore", "repack": true}`,
	} {
		several := 0
		t.Run(algorithm, rapid.MakeCheck(func(t *rapid.T) {
			s := drawEquipment(t, algorithm)
			p := must(must(Prepare(s)).Watch(Job{LoadErlang: float64(rapid.IntRange(10, 60).Draw(t, "load"))}, nil))
			o := newOracle(s)
			var frame Frame
			for step := 7; step < 120; step += 7 {
				if err := p.Seek(step); err != nil {
					t.Fatal(err)
				}
				frame = p.Frame()
				checkEquipment(t, s, frame)
				if checkServedWhole(t, s, frame) > 1 {
					several++
				}
				o.paths, o.down = slices.Clone(frame.Lightpaths), frame.Down
				for i := range o.paths {
					o.paths[i].Request = o.paths[i].Number
				}
				checkLightpaths(t, o)
				p.Explain(20)
			}
			if p.Seek(3) != nil || p.Seek(frame.Step) != nil || !reflect.DeepEqual(p.Frame().Lightpaths, frame.Lightpaths) {
				t.Fatal("going back changed a frame")
			}
			checkEndsEmpty(t, p)
		}))
		if several == 0 {
			t.Errorf("%s: no request rode more than one lightpath", algorithm)
		}
	}
}
