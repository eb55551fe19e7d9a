package e2e

import (
	"testing"

	"eonlab/engine/scenario"
)

// hurry makes the page's waits of half a second or more ten times as short.
const hurry = `{
	const set = setTimeout;
	globalThis.setTimeout = (action, delay, ...args) => set(action, delay >= 500 ? delay / 10 : delay, ...args);
}`

// manyCores claims 32 cores and half a gigabyte, and counts the workers that are alive and the most that ever were.
const manyCores = `{
	Object.defineProperties(navigator, { hardwareConcurrency: { value: 32 }, deviceMemory: { value: 0.5 } });
	globalThis.workers = { alive: 0, most: 0, started: 0 };
	globalThis.Worker = class extends Worker {
		constructor(url) { super(url); workers.started++; workers.most = Math.max(workers.most, ++workers.alive); }
		terminate() { super.terminate(); workers.alive--; }
	};
}`

func TestWorkersFitTheMemoryAndGoWhenIdle(t *testing.T) {
	tab, link := newProfile(t, serve(t)), quickLink(t, func(s *scenario.Scenario) { s.Run.Replications = 10 })
	tab.BeforeLoad(hurry + manyCores)
	tab.Open(link)
	tab.WaitFor(`workers.started > 0 && workers.alive === 0`)
	tab.Click("Run")
	wantFiguresOf(t, tab, link)
	if most := eval[int](tab, "workers.most"); most != 4 {
		t.Errorf("%d workers were alive at once, want the 4 that half a gigabyte allows", most)
	}
	tab.WaitFor(`workers.alive === 0`)

	// Watch's worker holds the network's state, so it outlasts one that started after it.
	tab.Click("Watch")
	tab.WaitFor(`workers.alive === 1`)
	tab.Drop(".shell", File{"pair.csv", "from,to,km\nAyr,Bath,700\n"})
	tab.WaitText("Use this network")
	tab.WaitFor(`workers.alive <= 1`)
	if alive := eval[int](tab, "workers.alive"); alive != 1 {
		t.Error("Watch's worker was let go")
	}
}

func TestAWorkerThatTheBrowserRefusesFailsTheRunAndNotThePage(t *testing.T) {
	tab := newProfile(t, serve(t))
	tab.BeforeLoad(`globalThis.Worker = function () { throw new DOMException("workers are turned off", "SecurityError"); }`)
	tab.Open(quickLink(t, nil))
	tab.WaitText("workers are turned off")
}

func TestOnlyInWebKitEachWorkerHasItsOwnModule(t *testing.T) {
	for vendor, want := range map[string]int{"Google Inc.": 1, "Apple Computer, Inc.": 2} {
		tab := newProfile(t, serve(t))
		tab.BeforeLoad(`Object.defineProperty(navigator, "vendor", {value: ` + quote(vendor) + `})`)
		tab.Open("")
		tab.Exec(`globalThis.Worker = class { postMessage(module) { this.module = module; } };
			globalThis.pair = [eonlab.startWorker(), eonlab.startWorker()];`)
		tab.WaitFor(`pair.every((worker) => worker.module)`)
		modules := eval[int](tab, `new Set(pair.map((worker) => worker.module)).size`)
		if modules != want {
			t.Errorf("%s: two workers got %d modules, want %d", vendor, modules, want)
		}
	}
}
