package sim

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"eonlab/engine/internal/spectrum"
	"eonlab/engine/scenario"
)

// free is the slots of a fibre that no lightpath of the frame holds.
func (o *oracle) free(fibre int) spectrum.Set {
	free := spectrum.Block(o.Spectrum.Slots, 0, o.Spectrum.Slots)
	for _, path := range o.paths {
		if slices.Contains(path.Fibres, fibre) {
			free.Remove(path.FirstSlot, path.FirstSlot+path.WidthSlots-1)
		}
	}
	return free
}

func (o *oracle) fibreName(fibre int) string {
	f, joiner := o.fibres[fibre], "–"
	if f.OneWay {
		joiner = "→"
	}
	return o.net.Nodes[f.From].Label() + joiner + o.net.Nodes[f.To].Label()
}

// numbersIn finds a pattern in a sentence, and gives its groups as numbers, with 0 for one that is empty.
func numbersIn(sentence, pattern string) (numbers []int) {
	groups := regexp.MustCompile(pattern).FindStringSubmatch(sentence)
	for i := 1; i < len(groups); i++ {
		number, _ := strconv.Atoi(groups[i])
		numbers = append(numbers, number)
	}
	return numbers
}

type failer interface {
	Fatalf(format string, arguments ...any)
}

// checkReason holds a refusal's path and numbers to the lightpaths of the frame.
func checkReason(t failer, o *oracle, r *Request) {
	why := r.Why
	if o.broken(why.Fibres) != (why.Cause == Cut && why.Path != nil) {
		t.Fatalf("with links %v down, %v is shown by %v: %s", o.down, why.Cause, why.Fibres, why.Sentence)
	}
	switch why.Cause {
	case Capacity:
		checkCapacity(t, o, r)
	case Fragmentation:
		checkFragments(t, o, why)
	default:
	}
	if why.Cause == Bridge {
		return
	}
	for _, site := range why.Sites {
		if o.unitsUsed(site) != o.Regenerators.Units || !slices.Contains(why.Path, site) {
			t.Fatalf("node %d is no full site of the path: %s", site, why.Sentence)
		}
	}
	if why.Cause == NoRegenerator && len(why.Sites) == 0 {
		t.Fatalf("no site is named: %s", why.Sentence)
	}
}

func checkCapacity(t failer, o *oracle, r *Request) {
	why := r.Why
	for _, fibre := range why.Culprits[:min(len(why.Culprits), 3)] {
		said := numbersIn(why.Sentence, ` `+o.fibreName(fibre)+` has (\d+)(?: where it needs (\d+))?`)
		if said == nil {
			t.Fatalf("%s is not named: %s", o.fibreName(fibre), why.Sentence)
		}
		need := said[1]
		if need == 0 {
			need = numbersIn(why.Sentence, `request needs (\d+) slot`)[0]
		}
		isAWidth := slices.ContainsFunc(o.rates[r.Rate].Formats, func(f scenario.LineFormat) bool { return f.WidthSlots == need })
		if free := o.free(fibre).Count(); said[0] != free || free >= need || !isAWidth {
			t.Fatalf("%s has %d free: %s", o.fibreName(fibre), free, why.Sentence)
		}
	}
}

func checkFragments(t failer, o *oracle, why *Why) {
	stretches := why.Stretches
	if stretches == nil {
		stretches = []Stretch{{Fibres: why.Fibres, WidthSlots: why.WidthSlots}}
	}
	borneOut := false
	for _, stretch := range stretches {
		common, fewest := o.free(stretch.Fibres[0]), o.Spectrum.Slots
		for _, fibre := range stretch.Fibres {
			common.Intersect(o.free(fibre))
			fewest = min(fewest, o.free(fibre).Count())
		}
		if fewest < stretch.WidthSlots {
			t.Fatalf("a link has only %d free: %s", fewest, why.Sentence)
		}
		longest := common.LongestRun()
		saysLongest := strings.Contains(why.Sentence, fmt.Sprintf("(at most %d)", longest)) ||
			longest == 0 && strings.Contains(why.Sentence, "no slot is free")
		saysFewest := slices.Equal(numbersIn(why.Sentence, `(?:has|have) (\d+) (?:or more )?free`), []int{fewest})
		borneOut = borneOut || longest < stretch.WidthSlots && saysLongest && saysFewest
	}
	if !borneOut {
		t.Fatalf("no stretch of %+v bears out: %s", stretches, why.Sentence)
	}
}

func innerNodes(paths []Lightpath, request int, working bool) []int {
	var nodes []int
	for _, path := range paths {
		if path.Request == request && (path.Role == Working) == working {
			nodes = append(nodes, path.Path[1:]...)
		}
	}
	return nodes[:len(nodes)-1]
}

func checkNodesAvoided(t *rapid.T, o *oracle, path Lightpath, others []Lightpath) {
	own := innerNodes(o.paths, path.Request, true)
	if !disjoint(own, innerNodes(o.paths, path.Request, false)) {
		t.Fatalf("the backup of request %d passes through one of %v", path.Request, own)
	}
	for _, other := range others {
		if overlap(path, other) && !disjoint(own, innerNodes(o.paths, other.Request, true)) {
			t.Fatalf("%+v shares slots with %+v, though one node could stop both", path, other)
		}
	}
}

// checkEveryReason checks each refusal of the steps from first to last, and returns them by step.
func checkEveryReason(t *testing.T, s *scenario.Scenario, p *Player, first, last int) map[int]*Why {
	reasons := map[int]*Why{}
	o := newOracle(s)
	for step := first; step <= last; step++ {
		if err := p.Seek(step); err != nil {
			t.Fatal(err)
		}
		if p.Blocked() {
			frame := p.Frame()
			o.paths, o.down = frame.Lightpaths, frame.Down
			checkReason(t, o, frame.Request)
			reasons[step] = frame.Request.Why
		}
	}
	return reasons
}

func TestWithSeveralFormatsAReasonGivesEachLinkItsOwnNeed(t *testing.T) {
	s := parse(string(must(os.ReadFile("testdata/watch-capacity.json"))))
	p := must(must(Prepare(s)).Watch(Job{LoadErlang: 50}, nil))
	why := checkEveryReason(t, s, p, 1, 600)[90]
	if why == nil || why.Cause != Capacity || !strings.Contains(why.Sentence, "12") {
		t.Errorf("request 90: %+v", why)
	}
	t.Log(why.Sentence)
}

func TestAReasonNamesTheFullSitesThatForceAWiderFormat(t *testing.T) {
	s := parse(string(must(os.ReadFile("testdata/watch-full-sites.json"))))
	p := must(must(Prepare(s)).Watch(Job{LoadErlang: 80}, nil))
	why := checkEveryReason(t, s, p, 1, 600)[223]
	if why == nil || !strings.Contains(why.Sentence, "all 4 units are in use at") {
		t.Errorf("request 223: %+v", why)
	}
	t.Log(why.Sentence)
}

func TestAfterACutNoReasonUsesTheCutLink(t *testing.T) {
	s := scenario.Default()
	s.Algorithms = []scenario.Algorithm{{}}
	p := must(must(Prepare(s)).Watch(Job{LoadErlang: 900}, nil))
	if err := p.SetActions([]Action{{After: 1675, Cut: true, Link: 24}}); err != nil {
		t.Fatal(err)
	}
	if reasons := checkEveryReason(t, s, p, 1676, 2200); len(reasons) < 20 {
		t.Errorf("only %d requests were blocked", len(reasons))
	}
}

func TestSlotsOnACutLinkAreNoSignOfFragmentation(t *testing.T) {
	// A–B has two free slots that are not adjacent, and the way round by C is full.
	p := byHand(t, "AB 100, AC 100, CB 100", `{"cost": "km"}`, "AB 1", "AB 1", "-1", "AC 2")
	if act(p, Action{Cut: true, Link: 0}) != nil || act(p, Action{From: 0, To: 1, Gbps: 2}) != nil {
		t.Fatal("an action was refused")
	}
	why := p.Frame().Request.Why
	if why.Cause != Capacity || !strings.Contains(why.Sentence, "that is up crosses a link with fewer free: A–C has 1") {
		t.Errorf("%v: %s", why.Cause, why.Sentence)
	}
}
