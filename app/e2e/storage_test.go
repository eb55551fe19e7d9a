package e2e

import (
	"fmt"
	"strings"
	"testing"
)

// otherPage opens a page of the same origin that is not EON Lab, with opened(request) to await the database.
func otherPage(tab *Tab) *Tab {
	other := tab.NewTab()
	other.AllowErrors("favicon.ico")
	other.Visit("licences.txt")
	other.Exec(`globalThis.opened = (request) => new Promise((resolve, reject) => {
		request.onupgradeneeded = ({oldVersion}) => oldVersion || request.result.createObjectStore("records");
		request.onsuccess = () => resolve(request.result);
		request.onblocked = () => reject(new Error("a connection stays open and blocks the request"));
	});`)
	return other
}

// waitRecords waits until the database holds so many records. A quick run has thirteen: its header and twelve jobs.
func waitRecords(other *Tab, count int) {
	other.t.Helper()
	other.WaitFor(fmt.Sprintf(`opened(indexedDB.open("eonlab")).then((database) => new Promise((resolve) => {
		database.transaction("records").objectStore("records").count().onsuccess = ({target}) => resolve(target.result === %d);
		database.close();
	}))`, count))
}

// waitWritten waits for the writes that the page has begun, which a reload would abort. A read queues behind them.
func waitWritten(tab *Tab) {
	tab.t.Helper()
	tab.Exec(`const database = await e2e.database();
		await new Promise((resolve) => { database.transaction("records").objectStore("records").count().onsuccess = resolve; });
		database.close();`)
}

func TestAnOpenTabLetsALaterReleaseUpgradeTheDatabase(t *testing.T) {
	t.Parallel()
	tab := open(t, quickLink(t, nil))
	tab.Click("Run")
	waitDone(tab)
	otherPage(tab).Exec(`await opened(indexedDB.open("eonlab", 2))`)
	tab.Click("Run")
	tab.WaitText("a newer EON Lab")
	waitDone(tab)
}

func TestARunIsStoredWholeThoughTheDatabaseWasDeletedUnderIt(t *testing.T) {
	t.Parallel()
	tab, _ := startAndHold(t)
	other := otherPage(tab)
	other.Exec(`await opened(indexedDB.deleteDatabase("eonlab"))`)
	tab.Exec(`crash()`)
	waitDone(tab)
	waitRecords(other, 13)
}

func TestARunGoesOnWhileAnotherTabBlocksTheDatabase(t *testing.T) {
	t.Parallel()
	for name, block := range map[string]string{
		"with a request that waits": `indexedDB.deleteDatabase("eonlab"); globalThis.unblock = () => database.close();`,
		"with a transaction that does not end": `const records = database.transaction("records", "readwrite").objectStore("records");
			let blocking = true;
			(function spin() { if (blocking) records.count().onsuccess = spin; })();
			globalThis.unblock = () => { blocking = false; };`,
	} {
		t.Run(name, func(t *testing.T) {
			tab := newProfile(t, serve(t))
			other := otherPage(tab)
			other.Exec(`const database = await opened(indexedDB.open("eonlab", 1));` + block)
			tab.BeforeLoad(hurry)
			tab.Open(quickLink(t, nil))
			tab.Click("Run")
			tab.WaitText("another tab")
			waitDone(tab)
			tab.Screenshot("storage-blocked")

			other.Exec(`unblock()`)
			waitRecords(other, 13)
			tab.WaitNoText("not being kept")
		})
	}
}

func TestOtherSitesKeepTheirLocalStorage(t *testing.T) {
	t.Parallel()
	const entry = `{"value":"half done","expiresAt":"2020-01-01T00:00:00Z"}`
	tab := newProfile(t, serve(t))
	other := otherPage(tab)
	other.Exec(`localStorage.setItem("quiz", ` + quote(entry) + `)`)
	tab.Open(quickLink(t, nil))
	// The draft comes later than go-app's sweep, so once the other page sees the one, it would see the other.
	tab.Click("Run")
	other.WaitFor(`localStorage.getItem("eonlab/desk")`)
	if got := eval[string](other, `String(localStorage.getItem("quiz"))`); got != entry {
		t.Errorf("another site's entry is now %s", got)
	}
}

func TestResultsSayWhenTheBrowserMayDeleteThem(t *testing.T) {
	t.Parallel()
	tab := newProfile(t, serve(t))
	tab.BeforeLoad(`globalThis.asked = 0; globalThis.granted = false;
		Object.assign(navigator.storage ?? {}, { persisted: async () => granted, persist: async () => { asked++; return granted; } });`)
	tab.Open(quickLink(t, nil))
	tab.Click("Run")
	tab.WaitFor(`asked === 1`)
	tab.Click("Results")
	tab.WaitText("has not agreed to keep these runs")
	tab.Screenshot("evictable-light")
	tab.Dark(true)
	tab.Screenshot("evictable-dark")
	if lines := strings.Count(tab.Download("Export a copy").Content, `{"result":`); lines != 12 {
		t.Errorf("the export has %d of the 12 results", lines)
	}
	tab.Exec(`granted = true`)
	tab.WaitNoText("has not agreed")

	// As on plain HTTP.
	tab.BeforeLoad(`delete Navigator.prototype.storage`)
	tab.Reload()
	tab.WaitText("has not agreed to keep these runs")
}
