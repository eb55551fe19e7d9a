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

func TestSeparateCoresOnOneLinkFollowErlangB(t *testing.T) {
	for _, algorithm := range []string{`{}`, `{"routing": "ksp"}`, `{"assignment": "fs"}`} {
		// Each core of 14 slots holds 3 blocks of 4. One row of 42 would hold 10.
		m := prepare(`{` + networkOf("A-B:100") + `, "spectrum": {"slots": 14}, "cores": {"count": 3}, ` + oneRate +
			`, "algorithms": [` + algorithm + `], "run": {"requests": 100000}}`)
		r := must(m.Replicate(Job{LoadErlang: 8}, nil))
		if want := erlangB(8, 9); math.Abs(blocking(r)-want) > 0.006 {
			t.Errorf("%s: blocking is %.4f, and Erlang B %.4f", algorithm, blocking(r), want)
		}
		first, last := r.Sums[sums.UseOfCore(0)], r.Sums[sums.UseOfCore(2)]
		mean := (first + r.Sums[sums.UseOfCore(1)] + last) / 3
		if want := 8 * (1 - blocking(r)) * 4 / 42; first <= last || math.Abs(mean-want)+math.Abs(r.Utilisation-want) > 0.03 {
			t.Errorf("%s: %.3f is in use, by cores %v; Little's law says %.3f", algorithm, r.Utilisation, r.Sums, want)
		}
	}
}

func TestWithRequestsOfOneSlotCoresDecideAsOneLongCore(t *testing.T) {
	for _, algorithm := range []string{`{"routing": "ksp"}`, `{}`, `{"assignment": "pool"}`} {
		setting := `"network": "nsfnet", "rates": [{"gbps": 10, "formats": [{"widthGHz": 12.5}]}], "algorithms": [` + algorithm + `]`
		cored := prepare(`{` + setting + `, "spectrum": {"slots": 9}, "cores": {"count": 7}}`)
		long := must(prepare(`{`+setting+`, "spectrum": {"slots": 63}}`).Watch(Job{LoadErlang: 600}, nil))
		p := must(cored.Watch(Job{LoadErlang: 600}, nil))
		blocked := 0
		for step := 1; step < 2500; step++ {
			if p.Seek(step) != nil || long.Seek(step) != nil {
				t.Fatal("a request failed")
			}
			got, want := p.simulation.describe(p.explainer), long.simulation.describe(long.explainer)
			r := scenario.RangeOf(cored.scenario.Ranges(), got.FirstSlot)
			if !slices.Equal(got.Path, want.Path) || r.Core*9+got.FirstSlot-r.First != want.FirstSlot {
				t.Fatalf("%s, request %d: %+v, against %+v", algorithm, step, got, want)
			}
			if got.Path == nil {
				blocked++
			}
		}
		if blocked == 0 {
			t.Errorf("%s blocked nothing", algorithm)
		}
	}
}

func TestHexagonalCoresTouchAsTheyLie(t *testing.T) {
	seven := (&scenario.Cores{Count: 7, Layout: scenario.HexagonalCores}).Adjacent()
	if !slices.Equal(seven[0], []int{1, 5, 6}) || !slices.Equal(seven[6], []int{0, 1, 2, 3, 4, 5}) {
		t.Errorf("of seven: %v", seven)
	}
	var counts []int
	for _, adjacent := range (&scenario.Cores{Count: 19, Layout: scenario.HexagonalCores}).Adjacent() {
		counts = append(counts, len(adjacent))
	}
	if want := slices.Concat(slices.Repeat([]int{3, 4}, 6), slices.Repeat([]int{6}, 7)); !slices.Equal(counts, want) {
		t.Errorf("of nineteen: %v", counts)
	}
}

func TestEachCoreAndBandHasItsOwnReach(t *testing.T) {
	for _, c := range []struct {
		km     int
		fibre  string
		served int
		cause  Cause
	}{
		// −30 dB at −60 dB/km is 1,000 km beside one lit core.
		{166, `"cores": {"count": 7, "layout": "hexagonal"}`, 7, Capacity},
		{167, `"cores": {"count": 7, "layout": "hexagonal"}`, 6, Crosstalk},
		{334, `"cores": {"count": 7, "layout": "hexagonal"}`, 0, Crosstalk},
		{500, `"cores": {"count": 4, "layout": "ring"}`, 4, Capacity},
		{1000, `"cores": {"count": 4, "layout": "ring", "neighbours": "actual"}`, 2, Crosstalk},
		{1001, `"cores": {"count": 6, "layout": "ring", "neighbours": "actual"}`, 3, Crosstalk},
		{1800, `"bands": [{"name": "C", "slots": 1}, {"name": "L", "slots": 2, "reachFactor": 0.9}]`, 3, Capacity},
		{1801, `"bands": [{"name": "C", "slots": 1}, {"name": "L", "slots": 2, "reachFactor": 0.9}]`, 1, Capacity},
		{2001, `"cores": {"count": 7, "layout": "hexagonal"}`, 0, OutOfReach},
	} {
		m := prepare(fmt.Sprintf(`{%s, "spectrum": {"slots": 1}, %s, "algorithms": [{}],
			"rates": [{"gbps": 1, "formats": [{"widthGHz": 12.5, "reachKm": 2000, "crosstalkDb": -30}]}]}`,
			networkOf(fmt.Sprint("A-B:", c.km)), c.fibre))
		p := must(m.WatchTrace(0, nil, nil))
		served := 0
		why := ask(t, p, "AB", 1).Why
		for ; why == nil; why = ask(t, p, "AB", 1).Why {
			served++
		}
		t.Log(why.Sentence)
		if served != c.served || why.Cause != c.cause {
			t.Errorf("%d km, %s: %d were served, and then %v: %s", c.km, c.fibre, served, why.Cause, why.Sentence)
		}
	}
}

func TestARefusalForCrosstalkShowsTheLightpathThatWouldSuffer(t *testing.T) {
	m := prepare(`{` + networkOf("A-B:900") + `, "spectrum": {"slots": 1}, "algorithms": [{}],
		"cores": {"count": 2, "layout": "ring", "neighbours": "actual"}, "rates": [
		{"gbps": 1, "formats": [{"widthGHz": 12.5}]}, {"gbps": 2, "formats": [{"widthGHz": 12.5, "crosstalkDb": -35}]}]}`)
	p := must(m.WatchTrace(0, nil, nil))
	ask(t, p, "AB", 2)
	why := ask(t, p, "AB", 1).Why
	const want = "At slot 0 of core 1, it would disturb the lightpath A → B in core 0, which would have −30.5 dB"
	if why == nil || why.Harmed == nil || why.Harmed.Request != -1 || !strings.Contains(why.Sentence, want) {
		t.Errorf("got %+v", why)
	}
}

// coreOracle judges lightpaths in cores and bands by the formulas of the manual.
type coreOracle struct {
	*oracle
	ranges   []scenario.SlotRange
	adjacent [][]int
}

func (o *coreOracle) formatNamed(path Lightpath) scenario.Format {
	formats := o.Rates[path.Rate].Formats
	return formats[slices.IndexFunc(formats, func(f scenario.Format) bool { return f.Name == path.Format })]
}

// lit counts the adjacent cores that are lit at a slot of a fibre.
func (o *coreOracle) lit(fibre, slot int, all []Lightpath) (count float64) {
	own := scenario.RangeOf(o.ranges, slot)
	if !o.ActualCrosstalk() {
		return float64(len(o.adjacent[own.Core]))
	}
	for _, other := range all {
		r := scenario.RangeOf(o.ranges, other.FirstSlot)
		offset := slot - own.First - (other.FirstSlot - r.First)
		beside := r.Band == own.Band && slices.Contains(o.adjacent[own.Core], r.Core)
		if beside && offset >= 0 && offset < other.WidthSlots-o.Spectrum.GuardSlots && slices.Contains(other.Fibres, fibre) {
			count++
		}
	}
	return count
}

// works allows the engine's integers a leeway, which may be negative.
func (o *coreOracle) works(path Lightpath, all []Lightpath, leeway float64) bool {
	format := o.formatNamed(path)
	r := scenario.RangeOf(o.ranges, path.FirstSlot)
	if path.FirstSlot+path.WidthSlots > r.First+r.Slots {
		return false
	}
	reachKm, bears := format.ReachKm, math.Inf(1)
	if len(o.Bands) > 0 {
		reachKm *= o.Bands[r.Band].ReachFactor
	}
	if o.Signal != nil {
		reachKm, bears = math.Inf(1), math.Pow(10, -(format.SnrDb+o.Signal.MarginDb)/10)
	} else if format.CrosstalkDb != nil {
		bears = math.Pow(10, *format.CrosstalkDb/10)
	}
	for slot := path.FirstSlot; slot < path.FirstSlot+path.WidthSlots-o.Spectrum.GuardSlots; slot++ {
		var km, total float64
		for hop, fibre := range path.Fibres {
			length := o.net.Links[o.fibres[fibre].Link].Km()
			km += length
			total += o.lit(fibre, slot, all) * length * math.Pow(10, o.Cores.CrosstalkDbPerKm/10)
			if o.Signal != nil {
				total += o.noise(path, fibre, nil)
			}
			if km > reachKm+1e-6 || total > bears*(1+leeway) {
				return false
			}
			if !o.Regenerators.ByStretch() && slices.Contains(o.sites, path.Path[hop+1]) {
				km, total = 0, 0
			}
		}
	}
	return true
}

// hasBlock reports whether some lightpaths can all have one and the same block.
func (o *coreOracle) hasBlock(paths []Lightpath) bool {
	last := o.ranges[len(o.ranges)-1]
	for _, format := range o.Rates[paths[0].Rate].Formats {
		width := int(math.Ceil(format.WidthGHz/o.Spectrum.SlotGHz)) + o.Spectrum.GuardSlots
		for start := range last.First + last.Slots {
			fits := true
			for i := range paths {
				paths[i].FirstSlot, paths[i].WidthSlots, paths[i].Format = start, width, format.Name
				taken := func(other Lightpath) bool { return overlap(paths[i], other) }
				fits = fits && !slices.ContainsFunc(o.paths, taken) && o.works(paths[i], o.paths, -1e-4)
			}
			if fits && o.harmsNone(paths) {
				return true
			}
		}
	}
	return false
}

func (o *coreOracle) harmsNone(added []Lightpath) bool {
	all := slices.Concat(o.paths, added)
	return !o.ActualCrosstalk() || !slices.ContainsFunc(o.paths, func(other Lightpath) bool { return !o.works(other, all, -1e-4) })
}

func (o *coreOracle) feasible(r *Request) (found bool) {
	everyPath(o.Scenario, r.From, r.To, func(fibres, nodes []int) {
		if found || o.broken(fibres) {
			return
		}
		for _, paths := range o.splits(r.Rate, fibres, nodes) {
			lacks := func(path Lightpath) bool { return !o.hasBlock([]Lightpath{path}) }
			found = found || o.Regenerators.Convert && !slices.ContainsFunc(paths, lacks) || o.hasBlock(paths)
		}
	})
	return found
}

func drawCores(t *rapid.T, algorithm string) *scenario.Scenario {
	between := func(least, most int) int { return rapid.IntRange(least, most).Draw(t, "") }
	s := drawSubjects(t, algorithm)
	kind := rapid.Uint64().Draw(t, "kind") * 0x9e3779b97f4a7c15 >> 40
	s.Spectrum.Slots = between(6, 7)
	s.Cores = &scenario.Cores{Count: 3, Layout: scenario.RingOfCores, CrosstalkDbPerKm: -55, Neighbours: scenario.FullBand}
	if kind&1 == 0 {
		s.Cores.Count, s.Cores.Layout = 7, scenario.HexagonalCores
	}
	if kind&2 == 0 && s.Algorithms[0].Protection != scenario.SharedProtection {
		s.Cores.Neighbours = scenario.ActualNeighbours
	}
	if s.Signal != nil {
		s.Signal.Neighbours, s.Signal.HeadroomDb = scenario.FullBand, 0
		s.Cores.CrosstalkDbPerKm = -50
		return s
	}
	if kind&4 == 0 {
		s.Bands = []scenario.Band{{Slots: 2, ReachFactor: 1}, {Slots: 6, ReachFactor: 0.6}}
	}
	for _, rate := range s.Rates {
		for i := range rate.Formats {
			rate.Formats[i].CrosstalkDb = new(float64(between(-28, -18)) + 0.1)
		}
	}
	return s
}

func TestInCoresAndBandsNoLightpathIsOverItsLimitAndBruteForceAgreesOnWhatIsBlocked(t *testing.T) {
	causes := map[Cause]int{}
	for _, algorithm := range []string{
		`{}`, `{"cost": "km", "assignment": "fs"}`, `{"routing": "spv", "assignment": "rf"}`, `{"routing": "msp", "assignment": "as"}`,
		`{"routing": "ksp"}`, `{"routing": "ksp", "lowestSlot": true, "assignment": "lf"}`, `{"routing": "joint"}`,
		`{"routing": "foresight"}`, `{"protection": "dedicated"}`, `{"protection": "shared", "defragment": true}`,
	} {
		t.Run(algorithm, rapid.MakeCheck(func(t *rapid.T) {
			s := drawCores(t, algorithm)
			p := must(must(Prepare(s)).Watch(Job{LoadErlang: float64(rapid.IntRange(30, 120).Draw(t, "load"))}, nil))
			o := &coreOracle{oracle: newOracle(s), ranges: s.Ranges(), adjacent: s.Cores.Adjacent()}
			var frame Frame
			for step := 30; step <= 120; step += 30 {
				if err := p.Seek(step); err != nil {
					t.Fatal(err)
				}
				frame = p.Frame()
				o.paths, o.down = frame.Lightpaths, frame.Down
				checkInCores(t, o, frame.Request)
				if frame.Request.Why != nil {
					causes[frame.Request.Why.Cause]++
				}
				p.Explain(20)
			}
			if p.Seek(1) != nil || p.Seek(frame.Step) != nil || !reflect.DeepEqual(p.Frame().Lightpaths, frame.Lightpaths) {
				t.Fatal("going back changed a frame")
			}
		}))
	}
	for _, cause := range []Cause{Crosstalk, Capacity, Fragmentation, Missed} {
		if causes[cause] == 0 {
			t.Errorf("no request was blocked for the cause %v", cause)
		}
	}
}

func checkInCores(t *rapid.T, o *coreOracle, r *Request) {
	for i, path := range o.paths {
		if !o.works(path, o.paths, 1e-4) {
			t.Fatalf("%+v is outside its range, or over its limit", path)
		}
		for _, other := range o.paths[:i] {
			if overlap(path, other) && (path.Role != SharedBackup || other.Role != SharedBackup) {
				t.Fatalf("%+v overlaps %+v", path, other)
			}
		}
	}
	why := r.Why
	if why == nil || why.Cause == Bridge || o.ActualCrosstalk() && o.Regenerators.Convert {
		return
	}
	if why.Sentence == "" || strings.Contains(why.Sentence, "%!") {
		t.Fatalf("blocked, with %+v", why)
	}
	missed := why.Cause == Missed || why.Cause == NoBackup
	if o.feasible(r) != missed || why.Cause == Missed && o.Misses(0) == "" {
		t.Fatalf("brute force says %v to a working path, but the cause is %v: %s", !missed, why.Cause, why.Sentence)
	}
}
