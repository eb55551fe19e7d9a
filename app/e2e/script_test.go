package e2e

import (
	"net/http"
	"reflect"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chromedp/cdproto/input"

	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/scripting"
	"eonlab/internal/scripting/scriptingtest"
)

func TestFromTheFirstVisitToAChartOfAnEditedScriptAndItsLink(t *testing.T) {
	t.Parallel()
	requireChrome(t)
	var interpreters atomic.Int64
	site := built(t).release.Handler(built(t).headers)
	host := newHost(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.Contains(r.URL.Path, "/scripts.") {
			interpreters.Add(1)
		}
		site.ServeHTTP(w, r)
	}))
	tab := newProfile(t, host)
	tab.BeforeLoad(noBackground)
	tab.Open("")
	edited := strings.Replace(scripting.ExampleText("first-fit"), "blocks[0]",
		"blocks[-1 if request.gbps > 50 else 0]", 1)

	// The six actions. The fourth and fifth only shorten the test.
	tab.Click("+ Add your own")
	if interpreters.Load() != 0 {
		t.Error("the interpreter was downloaded before there was a script")
	}
	tab.Click("Make it a script")
	tab.Fill("Script", edited)
	tab.Click("Length and seed")
	tab.Fill("Replications", "1")
	tab.Click("Run")

	waitDone(tab)
	chart := eval[string](tab, `document.getElementById("experiment-chart").textContent`)
	if !strings.Contains(chart, scripting.Label(edited)) || !strings.Contains(chart, "SFPS(LBR)+FF") {
		t.Errorf("the chart has %q", chart)
	}
	want := figuresOf(t, tab.Download("Download CSV").Content)
	link, _ := sharedScenario(tab)

	classmate := newProfile(t, host)
	classmate.Open(link)
	classmate.Click("Run")
	waitDone(classmate)
	if got := figuresOf(t, classmate.Download("Download CSV").Content); !reflect.DeepEqual(got, want) {
		t.Errorf("the link gives\n%v\nand its author has\n%v", got, want)
	}
}

// A result has the sums of every decision's hops and km, and of the spectrum that each request found.
func TestEachExampleInAWorkerGivesWhatItsPlainVersionGivesNatively(t *testing.T) {
	t.Parallel()
	tab := open(t, "")
	tab.Exec(`globalThis.timed = [eonlab.startWorker("scripts")];`)
	s := readLab(t, "deeprmsa-nsfnet.json")
	s.Spectrum.Slots, s.Run.Requests = 30, 300
	job := sim.Job{LoadErlang: 70}
	wantSame := func(inWorker, native scenario.Algorithm) {
		s.Algorithms = []scenario.Algorithm{inWorker}
		settings, err := s.MarshalBinary()
		must(t, err)
		got, _ := askWorkers(tab, 0, 1, protocol.Replicate, protocol.Replication{Settings: settings, Job: job})
		s.Algorithms = []scenario.Algorithm{native}
		model, err := sim.Prepare(s)
		must(t, err)
		want, err := model.Replicate(job, nil)
		must(t, err)
		got.Nanoseconds, got.Labels = want.Nanoseconds, want.Labels
		if !reflect.DeepEqual(got, want) || want.Blocked == 0 {
			t.Errorf("%s gives\n%+v\nand %s\n%+v", inWorker.Label(), got, native.Label(), want)
		}
	}
	firstFit := scenario.Algorithm{Routing: "ksp", K: 5}
	wantSame(scenario.Algorithm{Routing: "ksp", K: 5, Choice: "rank"}, firstFit)
	wantSame(exampleScript("first-fit"), firstFit)
	for _, example := range scripting.Examples() {
		wantSame(exampleScript(example.Key), scriptingtest.Plain(example.Key))
	}
}

func TestAScriptIsWrittenTriedAndMendedOffline(t *testing.T) {
	t.Parallel()
	tab := open(t, quickLink(t, nil))
	waitStored(tab)
	unplug(tab)
	tab.Click("+ Add your own")
	tab.Click("Make it a script")
	tab.Fill("Script", "def allocate(request, net):")
	tab.Exec("const area = " + tab.field("Script") + "; area.focus(); area.setSelectionRange(99, 99);")
	for _, line := range []string{"print('at', request.number)", "if request.number == 7:", "return 1 / 0", "pass"} {
		// Press would type a second line break, whether or not the editor has taken the key.
		tab.Exec(`document.activeElement.dispatchEvent(
			new KeyboardEvent("keydown", {key: "Enter", cancelable: true}));`)
		call(tab, input.InsertText, input.InsertTextParams{Text: line})
	}
	const typed = "def allocate(request, net):\n    print('at', request.number)\n    if request.number == 7:\n" +
		"        return 1 / 0\n    pass"
	numbers := eval[string](tab, `document.querySelector(".code-numbers").textContent`)
	if got := tab.Value("Script"); got != typed || numbers != "1\n2\n3\n4\n5" {
		t.Errorf("the editor has %q, numbered %q", got, numbers)
	}
	tab.Click("Try it")
	tab.WaitText("Line 4, at request 7: floating-point division by zero")
	tab.Click("Run")
	tab.WaitText("The run failed")
	tab.Click("Show it in Watch")
	tab.WaitText("stops at request 7")
	tab.WaitText("at 6")
	tab.Click("Back")
	tab.WaitText("at 5")
	tab.Click("Edit the script")

	// A browser's stack is smaller than a command's, and its collector needs turns of its own.
	for body, words := range map[string]string{
		"f = lambda n: sorted([n], key=f)\n    f(0)": "does a recursion never end?",
		"while True: x = 'x' * 1000":                 "100 MB of memory",
		"x = " + strings.Repeat("-", 5000) + "1":     "Line 2",
	} {
		tab.Fill("Script", "def allocate(request, net):\n    "+body)
		tab.Click("Try it")
		tab.WaitNoText("Before your last change")
		tab.WaitText(words)
	}
	tab.Select("Example", "First fit")
	tab.Click("Try it")
	tab.WaitText("First fit, 5 paths")
}

func TestADrawingKeepsTextWhoseHandlerHasYetToRun(t *testing.T) {
	t.Parallel()
	tab := open(t, quickLink(t, nil))
	tab.Click("Title and file")
	tab.Fill("Notes", "One")
	tab.WaitFor(`document.querySelector(".task-text")?.textContent === "One"`)
	// No event tells of this key, as if it still waited in the queue. The click has the page drawn.
	tab.Exec("const area = " + tab.field("Notes") + `; area.focus(); area.value = "One more";
		e2e.control("Share").click();`)
	tab.WaitText("Link copied")
	if got := tab.Value("Notes"); got != "One more" {
		t.Errorf("the field has %q", got)
	}
}
