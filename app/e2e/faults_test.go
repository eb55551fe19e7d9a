package e2e

import (
	"strings"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/page"
)

// holdWorkers lets a tab hand out only so many jobs, so that a test meets a run that is surely unfinished.
// crash() lifts the limit and fires the error event of each worker whose job is held.
const holdWorkers = `if (location.protocol !== "about:") {
  const post = Worker.prototype.postMessage, held = [];
  let allowed = Number(sessionStorage.allowedJobs ?? Infinity);
  sessionStorage.removeItem("allowedJobs");
  Worker.prototype.postMessage = function (message) {
    const isJob = message instanceof Uint8Array && new TextDecoder().decode(message.slice(0, 20)).includes("replicate");
    if (isJob && allowed-- <= 0) held.push(this); else post.call(this, message);
  };
  globalThis.heldJobs = held;
  globalThis.crash = () => {
    allowed = Infinity;
    held.splice(0).forEach((worker) => worker.dispatchEvent(new ErrorEvent("error", { message: "out of memory" })));
  };
}`

// startAndHold starts a run of twelve jobs, and returns once five of them are done.
func startAndHold(t *testing.T) (tab *Tab, link string) {
	tab, link = newProfile(t, serve(t)), quickLink(t, nil)
	holdAfterFiveJobs(tab, link)
	return tab, link
}

func holdAfterFiveJobs(tab *Tab, link string) {
	tab.BeforeLoad(holdWorkers)
	tab.Open(link)
	tab.Exec(`sessionStorage.allowedJobs = 5`)
	tab.Reload()
	tab.Click("Run")
	tab.WaitFor(`heldJobs.length > 0 && Math.round(12 * document.querySelector("progress").value) === 5`)
}

func TestARunResumesAfterAReload(t *testing.T) {
	tab, link := startAndHold(t)
	tab.Reload()
	wantFiguresOf(t, tab, link)
}

func TestARunSurvivesCrashedWorkers(t *testing.T) {
	tab, link := startAndHold(t)
	tab.Exec(`crash()`)
	wantFiguresOf(t, tab, link)
}

func TestASecondTabFollowsARunAndThenTakesItOver(t *testing.T) {
	first, link := startAndHold(t)
	second := first.NewTab()
	second.Open("")
	second.WaitText("going on in another tab: 5 of 12")
	first.Exec(`setTimeout(() => location.replace("about:blank"))`)
	wantFiguresOf(t, second, link)
}

func TestRunsWorkWithoutStorage(t *testing.T) {
	for cause, script := range map[string]string{
		"is full": `IDBObjectStore.prototype.put = () => { throw new DOMException("", "QuotaExceededError"); }`,
		"refused": `for (const name of ["indexedDB", "localStorage", "sessionStorage"])
		  Object.defineProperty(window, name, { get() { throw new DOMException("", "SecurityError"); } })`,
	} {
		t.Run(cause, func(t *testing.T) {
			tab, link := newProfile(t, serve(t)), quickLink(t, nil)
			tab.BeforeLoad(script)
			tab.Open(link)
			tab.Click("Run")
			tab.WaitText("not being kept")
			tab.WaitText(cause)
			wantFiguresOf(t, tab, link)
			tab.Screenshot("not-kept")
			tab.Click("Results")
			tab.WaitText("not kept")
			if lines := strings.Count(tab.Download("Export all").Content, `{"result":`); lines != 12 {
				t.Errorf("the export has %d of the 12 results", lines)
			}
		})
	}
}

func TestARunResumesInANewTabAfterItsOwnWasClosed(t *testing.T) {
	keeper, link := newProfile(t, serve(t)), quickLink(t, nil)
	closing := keeper.NewTab()
	holdAfterFiveJobs(closing, link)
	call(closing, page.Close, cdp.Empty{})
	keeper.Open("")
	wantFiguresOf(t, keeper, link)
}

func TestDamagedRecordsHideNoOthers(t *testing.T) {
	tab, link := withTwoRuns(t)
	tab.Exec(`const [wide, narrow] = [...document.querySelectorAll(".stored-name a")].map((link) => link.hash.split("/")[1]);
	  const database = await e2e.database();
	  const transaction = database.transaction("records", "readwrite"), records = transaction.objectStore("records");
	  records.put("not even bytes", "run/" + wide + "/");
	  records.put(new Uint8Array([1, 2, 3, 4, 5, 6, 7]), "job/" + narrow + "/1/40/2");
	  await new Promise((resolve) => { transaction.oncomplete = resolve; });`)
	tab.Reload()
	tab.WaitText("1 stored run cannot be shown")
	waitListed(tab, "Narrow")
	tab.Screenshot("results-damaged")
	tab.Click("Remove…")
	tab.Click("Remove for good")
	tab.WaitNoText("cannot be shown")
	tab.Click("Narrow")
	tab.WaitText("1 stored result could not be read")
	tab.Click("Continue")
	wantFiguresOf(t, tab, link)
}
