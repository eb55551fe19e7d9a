package script_test

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"eonlab/engine/plan"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/engine/tune"
	"eonlab/internal/scripting"
	"eonlab/internal/scripting/scriptingtest"
)

// wantSameDecisions plays all the scenario's algorithms, and holds each to the first at every request.
func wantSameDecisions(t *testing.T, s *scenario.Scenario, loadErlang float64, requests int) {
	t.Helper()
	model := prepare(t, s)
	var players []*sim.Player
	for algorithm := range s.Algorithms {
		player, err := model.Watch(sim.Job{Algorithm: algorithm, LoadErlang: loadErlang}, nil)
		must(t, err)
		players = append(players, player)
	}
	blocked := 0
	for step := 25; step <= requests; step += 25 { // a lightpath lives far longer than that
		var want sim.Frame
		for i, player := range players {
			must(t, player.Seek(step))
			got := player.Frame()
			if i == 0 {
				want = got
				blocked = max(blocked, int(got.Counted.Blocked))
			}
			if !reflect.DeepEqual(got.Lightpaths, want.Lightpaths) || got.Counted.Blocked != want.Counted.Blocked ||
				got.Counted.Km != want.Counted.Km {
				t.Fatalf("by request %d, %s has decided otherwise than %s", step, s.Labels()[i], s.Labels()[0])
			}
		}
	}
	if blocked == 0 {
		t.Error("nothing was blocked, so the load is too light to tell")
	}
}

func TestEachExampleDecidesAsItsPlainVersion(t *testing.T) {
	for _, example := range scripting.Examples() {
		t.Run(example.Key, func(t *testing.T) {
			t.Parallel()
			wantSameDecisions(t, onNsfnet(t, scriptingtest.Plain(example.Key), scripted(example.Text)), 500, 1000)
		})
	}
}

func withBands(s *scenario.Scenario) {
	s.Bands = []scenario.Band{{Name: "C", Slots: 13}, {Name: "L", Slots: 20, ReachFactor: 0.5}}
}

func withCores(neighbours string) func(*scenario.Scenario) {
	return func(s *scenario.Scenario) {
		s.Spectrum.Slots = 9
		s.Cores = &scenario.Cores{Count: 7, Layout: scenario.HexagonalCores, CrosstalkDbPerKm: -60,
			Neighbours: neighbours}
		for i := range s.Elastic.Modulations {
			s.Elastic.Modulations[i].CrosstalkDb = new(-19 - 3*float64(i))
		}
	}
}

func TestASlotCountsWithinItsCoreAndBand(t *testing.T) {
	s := onNsfnet(t, scripted(allocateWith(`path = net.paths(request)[0]
link = path.links[0]
if request.number == 1:
    block = path.block(2, core=6)
    net.memory[0] = link
    print(block.core, block.start, block.slots, net.slots, net.ranges[6], round(block.crosstalk / path.km * 1e8))
    return block
link = net.memory[0]
print(link.is_free(2, 6), link.is_free(2, 5), link.is_free(9, 5), link.frees_in(2, core=6) > 0, link.runs(6)[0])
link.is_free(2)`)))
	withCores(scenario.FullBand)(s)
	s.Cores.CrosstalkDbPerKm = -80
	player, err := prepare(t, s).Watch(jobAt(1000), nil)
	must(t, err)
	must(t, player.Seek(1))
	printed := player.Frame().Printed
	mistake, _ := errors.AsType[*scripting.Error](player.Seek(2))
	wantMistake(t, mistake, 11, "say which")
	want := []string{"6 2 9 63 (6, 0, 9) 6", "False True False True (0, 2)"}
	if got := slices.Concat(printed, mistake.Printed); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestEveryExampleRunsOnCoresAndBands(t *testing.T) {
	for _, example := range scripting.Examples() {
		s := onNsfnet(t, scripted(example.Text))
		withCores(scenario.FullBand)(s)
		withBands(s)
		player, err := prepare(t, s).Watch(jobAt(250), nil)
		must(t, err)
		must(t, player.Seek(30))
	}
}

func TestFirstFitAsAChoiceAndAsAScriptIsKSPs(t *testing.T) {
	everyAlgorithm := func(key, value string) func(*scenario.Scenario) {
		return func(s *scenario.Scenario) { must(t, s.Set("algorithms[*]."+key, value)) }
	}
	for name, change := range map[string]func(*scenario.Scenario){
		"plain":      func(*scenario.Scenario) {},
		"dedicated":  everyAlgorithm("protection", scenario.DedicatedProtection),
		"defragment": everyAlgorithm("defragment", "true"),
		"restoration": func(s *scenario.Scenario) {
			everyAlgorithm("protection", scenario.Restoration)(s)
			s.Failures = scenario.DefaultFailures()
		},
		"regenerators": func(s *scenario.Scenario) {
			s.Fibres, s.Regenerators = scenario.SharedFibres, scenario.Regenerators{Nodes: []string{"4", "6", "9"}}
		},
		"actual neighbours": func(s *scenario.Scenario) {
			s.Elastic, s.Rates, s.Signal = nil, scenario.SignalRateTable().Rates, scenario.DefaultSignal()
			s.Signal.Neighbours, s.Spectrum.Slots = scenario.ActualNeighbours, 40
		},
		"bands":            withBands,
		"cores":            withCores(scenario.FullBand),
		"actual crosstalk": withCores(scenario.ActualNeighbours),
		"grooming":         everyAlgorithm("grooming", scenario.DirectGrooming),
	} {
		t.Run(name, func(t *testing.T) {
			choice := scenario.Algorithm{Routing: "ksp", K: 5, Choice: "rank"}
			s := onNsfnet(t, firstFit, choice, scripted(scripting.ExampleText("first-fit")))
			change(s)
			wantSameDecisions(t, s, 500, 600)
		})
	}
}

func TestEveryVariableIsTheSameToAChoiceAndAScript(t *testing.T) {
	for _, variable := range scenario.BlockVariables() {
		t.Run(variable.Key, func(t *testing.T) {
			t.Parallel()
			// The remainder makes even a variable of the request or the network decide something.
			score := "(@ * 7 + 1000) % 3 * (1 - b.rank) + b.start * ((@ + 1000) % 2 - 0.75)"
			choice := strings.NewReplacer("@", variable.Key, "b.", "").Replace(score)
			script := allocateWith("blocks = [b for path in net.paths(request, k=2) for b in path.blocks()]\n" +
				"return min(blocks, default=None, key=lambda b: " + strings.ReplaceAll(score, "@",
				"b."+variable.Key) + ")")
			s := onNsfnet(t, scenario.Algorithm{Routing: "ksp", K: 2, Choice: choice}, scripted(script))
			s.Spectrum.Slots = 24
			switch variable.Key {
			case "core", "crosstalk", "start":
				withCores(scenario.ActualNeighbours)(s)
			case "band", "slots":
				withBands(s)
			}
			wantSameDecisions(t, s, 500, 300)
		})
	}
}

func TestAnAssignmentFormulaKnowsTheRankAndTheRequest(t *testing.T) {
	const score = "start * (1 - 2*(rank + (gbps > 60) + (holding > 1) == 1))"
	wantSameDecisions(t, onNsfnet(t,
		scenario.Algorithm{Routing: "ksp", K: 5, Assignment: score},
		scenario.Algorithm{Routing: "ksp", K: 5, Choice: "1000*rank + " + score}), 500, 600)
}

func TestCheapestIsSFPSsPath(t *testing.T) {
	script := allocateWith("path = net.cheapest(request, lambda link: link.km / link.free)\n" +
		"return path.blocks()[0] if path else None")
	wantSameDecisions(t, onNsfnet(t, scenario.Algorithm{Cost: "km/free"}, scripted(script)), 500, 600)

	avoiding := allocateWith("first = net.paths(request)[0].links\n" +
		"path = net.cheapest(request, lambda link: None if link in first else 1)\n" +
		"if path and set(path.links) & set(first): fail(path)\n" +
		"if net.cheapest(request, lambda link: math.inf): fail('found')")
	if mistake := mistakeIn(t, avoiding, 50); mistake != nil {
		t.Error(mistake)
	}
}

// The script notes when each block that it takes will be freed, and holds frees_in to that.
func TestFreesInAgreesWithTheRequestsOwnTimes(t *testing.T) {
	text := allocateWith(`for link in net.links[:6] if request.number % 50 == 0 else []:
    for slot in range(20):
        want = max(0, net.memory.get((link, slot), 0) - request.arrival)
        if abs(link.frees_in(slot) - want) > 1e-9 or link.is_free(slot) != (want == 0):
            fail(link, slot, link.frees_in(slot), want)
for block in net.paths(request)[0].blocks()[:1]:
    for link in block.path.links:
        for slot in range(block.start, block.start + block.width):
            net.memory[link, slot] = request.arrival + request.holding
    return block`)
	s := onNsfnet(t, scripted(text))
	s.Run.Requests = 100
	model := prepare(t, s)
	result, err := model.Replicate(jobAt(20), nil)
	must(t, err)

	// A trace of the same requests must give the script the same times, and so the same decisions.
	var table strings.Builder
	must(t, model.WriteTrace(&table, jobAt(20)))
	trace, err := model.ReadTrace(table.String())
	must(t, err)
	decisions, err := model.Replay(0, trace)
	must(t, err)
	hops := int64(0)
	for _, decision := range decisions[sim.WarmUp(20):] {
		hops += int64(max(0, len(decision.Path)-1))
	}
	if int64(len(decisions)) != result.Served || hops != result.Hops {
		t.Errorf("the trace has %d requests and %d hops, the run %d and %d", len(decisions), hops, result.Served,
			result.Hops)
	}
}

func TestWatchGoesBackHoweverAScriptRemembers(t *testing.T) {
	const use = "\nprint(n)\nblocks = net.paths(request)[0].blocks()\n" +
		"return blocks[int(n) % len(blocks)] if blocks else None"
	for _, text := range []string{
		"K = 3\n" + allocateWith("n = request.number * K"+use),
		allocateWith("n = net.memory.get(0, 0)\nnet.memory[0] = n + 1" + use),
		allocateWith("n = random.randint(0, 1000)" + use),
		allocateWith("n = max([net.links[0].frees_in(slot) for slot in (0, 9, 20)])" + use),
		"seen = []\n" + allocateWith("seen.append(1)\nn = len(seen)"+use),
		"def count(seen=[]):\n    seen.append(1)\n    return len(seen)\n" + allocateWith("n = count()"+use),
	} {
		player, err := prepare(t, onNsfnet(t, scripted(text))).Watch(jobAt(250), nil)
		must(t, err)
		must(t, player.Seek(1100)) // past a checkpoint
		first := player.Frame()
		must(t, player.Seek(1150))
		must(t, player.Seek(1100))
		if again := player.Frame(); len(first.Printed) != 1 || !reflect.DeepEqual(first, again) {
			t.Errorf("%s\nprinted %q, and after going back %q", text, first.Printed, again.Printed)
		}
		must(t, player.Seek(0))
		if printed := player.Frame().Printed; printed != nil {
			t.Errorf("before any request, it has printed %q", printed)
		}
	}
}

func TestAnErrorNamesTheLineAndTheRequest(t *testing.T) {
	text := "def share(n):\n    return 1 / (7 - n)\n" +
		allocateWith("print('at', request.number)\nshare(request.number)")
	_, err := prepare(t, onNsfnet(t, scripted(text))).Replicate(jobAt(250), nil)
	failure, found := scripting.ReadFailure(fmt.Sprint(err))
	if !found || failure.Line != 2 || failure.Request != 7 || !strings.Contains(failure.Cause, "division by zero") {
		t.Errorf("got %v, read as %+v", err, failure)
	}
	if printed := mistakeIn(t, text, 10).Printed; !slices.Equal(printed, []string{"at 7"}) {
		t.Errorf("it printed %q", printed)
	}
}

func TestABlockThatIsNoLongerFreeIsRefused(t *testing.T) {
	text := allocateWith("key = request.source, request.target, request.gbps\n" +
		"return net.memory.setdefault(key, next(net.paths(request)[0].blocks(), None))")
	wantMistake(t, mistakeIn(t, text, 300), 3, "non-overlap: slot")
}

func TestAScriptIsToldWhenItIsAskedForABackup(t *testing.T) {
	s := onNsfnet(t, scripted(allocateWith("blocks = net.paths(request)[0].blocks()\n"+
		"return blocks[-1] if request.backup else blocks[0]")))
	s.Algorithms[0].Protection = scenario.DedicatedProtection
	player, err := prepare(t, s).Watch(jobAt(250), nil)
	must(t, err)
	must(t, player.Seek(1))
	both := player.Frame().Request.Lightpaths
	if len(both) != 2 || both[0].FirstSlot != 0 || both[1].FirstSlot+both[1].WidthSlots != 100 {
		t.Errorf("got %+v", both)
	}
}

func TestAScriptThatRidesTheFullestLightpathGroomsDirectly(t *testing.T) {
	grooming := firstFit
	grooming.Grooming = scenario.DirectGrooming
	text := strings.Replace(scripting.ExampleText("first-fit"), "    for path",
		`    live = [l for l in net.lightpaths(request) if l.room >= request.gbps]
    if live:
        return min(live, key=lambda l: l.room / l.gbps)
    for path`, 1)
	s := onNsfnet(t, grooming, scripted(text))
	s.Elastic, s.Spectrum.Slots = nil, 24
	s.Rates = []scenario.Rate{{Gbps: 100, Formats: []scenario.Format{{WidthGHz: 25}}}}
	s.Traffic.Sizes = []scenario.Size{{Gbps: 10}, {Gbps: 40}}
	wantSameDecisions(t, s, 500, 800)

	s.Algorithms = []scenario.Algorithm{scripted(strings.Replace(text, " if l.room >= request.gbps", "", 1))}
	_, err := prepare(t, s).Replicate(jobAt(500), nil)
	if failure, _ := scripting.ReadFailure(fmt.Sprint(err)); failure.Line != 6 ||
		!strings.Contains(failure.Cause, "has room for") {
		t.Errorf("got %v", err)
	}
}

func TestAllThatTheReferenceListsIsThere(t *testing.T) {
	body := "path = net.paths(request)[0]\nblock, link = path.blocks()[0], path.links[0]\n"
	for _, topic := range []string{"request", "net", "path", "block", "link"} {
		for _, name := range scripting.Attributes(topic) {
			body += "str(" + topic + "." + name + ")\n"
		}
	}
	body += "for lightpath in net.lightpaths(request.source):\n"
	for _, name := range scripting.Attributes("lightpath") {
		body += "    str(lightpath." + name + ")\n"
	}
	s := onNsfnet(t, scripted(allocateWith(body+"    fail('all there')\nreturn block")))
	s.Algorithms[0].LineRate = scenario.LargestLineRate
	if _, err := prepare(t, s).Replicate(jobAt(20), nil); !strings.HasSuffix(fmt.Sprint(err), "all there") {
		t.Error(err)
	}
}

func TestAScriptPlacesDemandsOneByOne(t *testing.T) {
	var demands []plan.Demand
	for node := 2; node <= 14; node++ {
		demands = append(demands, plan.Demand{From: "1", To: strconv.Itoa(node), Gbps: 100})
	}
	lastFit := strings.Replace(scripting.ExampleText("first-fit"), "blocks[0]", "blocks[-1]", 1)
	planner, err := plan.New(onNsfnet(t, scenario.Algorithm{Routing: "ksp", K: 5, Assignment: "lf"},
		scripted(lastFit)), demands)
	must(t, err)
	want, err := planner.OneByOne(0, plan.Orders()[0])
	must(t, err)
	got, err := planner.OneByOne(1, plan.Orders()[0])
	must(t, err)
	if len(got.Lightpaths) != len(demands) || !reflect.DeepEqual(got.Lightpaths, want.Lightpaths) {
		t.Errorf("got %+v\nwant %+v", got.Lightpaths, want.Lightpaths)
	}
}

func TestAChoiceCanBeTuned(t *testing.T) {
	s := onNsfnet(t, scenario.Algorithm{Routing: "ksp", Choice: "2?*rank + start"})
	search, err := tune.New(s, tune.Options{})
	must(t, err)
	if best := search.Best(); best.Choice != "2*rank + start" || best.Assignment != "" {
		t.Errorf("it starts from %+v", best)
	}
}
