package e2e

import (
	"encoding/json"
	"flag"
	"os"
	"testing"

	"eonlab/engine/scenario"
)

var recordAs = flag.String("record-profile", "", "record this build's browser profile as testdata/profiles/NAME.json, at a release")

// A profile is all that a release's page stored in a browser, with what that page showed of it.
type profile struct {
	stored
	CSV        map[string]string // by run, once it is done
	StudyCSV   string
	WatchLink  string
	WatchWords string
}

// stored is all that a page keeps in a browser.
type stored struct {
	Records      map[string][]byte // IndexedDB
	LocalStorage map[string]string
}

const (
	studyRoute = "#studies/benchmark/cost239"
	watchWords = `[...document.querySelectorAll(".watch-story h3, .watch-story .badge")].map((part) => part.textContent).join()`
)

// recordProfile works the page as a user would. A profile that is recorded is a promise, and is never written again.
func recordProfile(t *testing.T, name string) {
	p := profile{CSV: map[string]string{}}
	tab := newProfile(t, serve(t))
	tab.BeforeLoad(holdWorkers)
	titled := func(title string) string { return quickLink(t, func(s *scenario.Scenario) { s.Title = title }) }
	start := func(address, allowedJobs string) {
		tab.Open(address)
		tab.Exec(`sessionStorage.allowedJobs = ` + allowedJobs)
		tab.Reload()
		tab.Click("Run")
	}
	start(titled("Finished"), "Infinity")
	waitDone(tab)

	tab.Open(titled("Own network"))
	tab.Upload("Upload", File{"ring.csv", "from,to,km\nAyr,Bath,700\nBath,Köln,900.5\nKöln,Deal,600\nDeal,Ayr,850\n"})
	tab.Click("Use this network")
	tab.Click("Traffic")
	tab.Click("Use a matrix")
	tab.Upload("Upload a matrix", File{"pairs.csv", "from,to,weight\nAyr,Köln,3\nBath,Deal,1\nDeal,Ayr,2\n"})
	tab.Click("Use this matrix")
	tab.Click("Run")
	tab.WaitNoText("Out of date")
	waitDone(tab)

	start(studyRoute, "2")
	tab.WaitFor(`heldJobs.length > 0 && document.querySelectorAll(".chart .column").length > 0`)
	tab.Click("Stop")
	tab.WaitText("Stopped after")
	p.StudyCSV = tab.Download("Download CSV").Content

	const fiveDone = `heldJobs.length > 0 && Math.round(12 * document.querySelector("progress").value) === 5`
	start(titled("Stopped"), "5")
	tab.WaitFor(fiveDone)
	tab.Click("Stop")
	tab.WaitText("Stopped after 5 of 12")
	start(titled("Interrupted"), "5")
	tab.WaitFor(fiveDone)

	tab.Fill("Reach of 400 Gb/s", "1,234")
	tab.Exec("location.hash = " + quote(titled("Draft")))
	tab.WaitText("Go back to my settings")
	tab.Fill("Reach of 100 Gb/s", "2222")
	tab.Fill("Width of 40 Gb/s", "37,5 ")
	p.stored = storedIn(tab)

	tab.Open("#results")
	for _, title := range profileRuns {
		p.CSV[title] = finishedCSV(tab, title)
	}

	address, _ := watchedLink(t)
	tab.Open(address)
	tab.WaitText("Request 1:")
	tab.Select("Side by side with", "KSP")
	tab.Click("More controls")
	tab.Select("Replication", "2")
	tab.Fill("Go to request", "3,100")
	tab.Click("Go")
	tab.WaitText("Request 3,100:")
	tab.Click("By hand")
	tab.Select("To", "6")
	tab.Click("Add request")
	tab.WaitText("Request 1 by hand")
	p.WatchWords = eval[string](tab, watchWords)
	tab.Click("Share")
	p.WatchLink = tab.Clipboard()[len(tab.Host.URL):]

	writeProfile(t, "testdata/profiles/"+name+".json", p)
}

func storedIn(tab *Tab) (p stored) {
	tab.Exec(`dispatchEvent(new Event("pagehide"))`)
	// By number, because the page's localStorage lists no keys.
	p.LocalStorage = eval[map[string]string](tab, `Object.fromEntries(
	  Array.from({ length: localStorage.length }, (_, i) => localStorage.key(i))
	    .filter((key) => key.startsWith("eonlab/")).map((key) => [key, localStorage.getItem(key)]))`)
	p.Records = eval[map[string][]byte](tab, `(async () => {
	  const ask = (request) => new Promise((resolve) => { request.onsuccess = () => resolve(request.result); });
	  const table = (await ask(indexedDB.open("eonlab"))).transaction("records").objectStore("records");
	  const [keys, values] = await Promise.all([ask(table.getAllKeys()), ask(table.getAll())]);
	  return Object.fromEntries(keys.map((key, i) => [key, btoa(String.fromCharCode(...values[i]))]));
	})()`)
	return p
}

func writeProfile[P profile | subjectsProfile](t *testing.T, path string, p P) {
	text, err := json.MarshalIndent(p, "", " ")
	must(t, err)
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	must(t, err)
	_, err = file.Write(append(text, '\n'))
	must(t, err)
	must(t, file.Close())
}
