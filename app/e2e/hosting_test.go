package e2e

import (
	"fmt"
	"io/fs"
	"maps"
	"net/http"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"eonlab/app/internal/site"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/network"
)

// nextRelease differs from the built one in every program, the stylesheet and the workers' start script.
func nextRelease(t *testing.T) site.Site {
	t.Helper()
	const customSection = "\x00\x05\x04next"
	sources := built(t).sources
	sources.Page = append(slices.Clone(sources.Page), customSection...)
	sources.OnDemand = maps.Clone(sources.OnDemand)
	for name, program := range sources.OnDemand {
		sources.OnDemand[name] = append(slices.Clone(program), customSection...)
	}
	sources.WasmExec = append(slices.Clone(sources.WasmExec), "\nGo.isNextRelease = true;\n"...)

	web := fstest.MapFS{"next.css": {Data: []byte(":root { --next: 1 }")}}
	names, err := fs.Glob(sources.Web, "*.*")
	must(t, err)
	for _, name := range names {
		data, err := fs.ReadFile(sources.Web, name)
		must(t, err)
		web[name] = &fstest.MapFile{Data: data}
	}
	sources.Web = web
	release, err := site.Assemble(sources)
	must(t, err)
	return release
}

// waitStored waits until the tab's own release, and no other of its path, is kept for offline use.
func waitStored(tab *Tab) {
	tab.t.Helper()
	tab.Exec("await eonlab.storeForOffline()") // now, and not after the loader's pause
	tab.WaitFor(`(async () => {
		const scope = new URL(".", location).href, worker = navigator.serviceWorker.controller;
		const { installing, waiting } = await navigator.serviceWorker.ready;
		if (installing || waiting) return false;
		const ours = (await caches.keys()).filter((name) => name.includes(scope + " "));
		return worker?.state === "activated" && worker.scriptURL === scope + "sw.js" && ours.length === 1 &&
			ours[0].endsWith(document.querySelector("[name=eonlab-release]").content);
	})()`)
}

// unplug leaves the tab with nothing but what the service worker has stored.
func unplug(tab *Tab) {
	tab.t.Helper()
	tab.Host.GoOffline()
	call(tab, network.ClearBrowserCache, cdp.Empty{})
}

func wantRelease(tab *Tab, next bool) {
	tab.t.Helper()
	got := eval[[2]bool](tab, `["isNextRelease" in Go, getComputedStyle(document.body).getPropertyValue("--next") !== ""]`)
	if got != [2]bool{next, next} {
		tab.Fatalf("script and stylesheet are of the next release: %v, want both %v", got, next)
	}
}

func TestPlainFileServerUnderASubPathOnlineAndOffline(t *testing.T) {
	t.Parallel()
	requireChrome(t)
	const subPath = "courses/optical%20networks/lab/"
	dir := t.TempDir()
	must(t, built(t).release.WriteDir(dir+"/courses/optical networks/lab"))
	// This server sets none of our headers, and redirects index.html to its folder.
	files := http.FileServer(http.Dir(dir))
	tab := newProfile(t, newHost(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if isProgram(r) {
			w.Header().Set("Content-Type", "text/plain")
		}
		files.ServeHTTP(w, r)
	})))
	trial := newTrial(t, 1)
	tab.Open(subPath + trial.link)
	trial.run(tab)
	waitStored(tab)

	unplug(tab)
	tab.Open(subPath + "index.html?from=course")
	tab.Open(subPath)
}

func TestOfflineAfterOneVisit(t *testing.T) {
	t.Parallel()
	tab := newProfile(t, serve(t))
	tab.BeforeLoad(hurry)
	tab.Open("")
	tab.WaitFor(`navigator.serviceWorker.controller`)
	unplug(tab)
	trial := newTrial(t, 1)
	tab.Open(trial.link)
	trial.run(tab)
	readAFile(tab)
}

func TestClearedCacheIsRestoredByTheNextVisit(t *testing.T) {
	t.Parallel()
	tab := open(t, "")
	waitStored(tab)
	tab.Exec(`for (const name of await caches.keys()) await caches.delete(name);`)
	tab.Reload()
	tab.WaitFor(`caches.match("index.html")`)
	unplug(tab)
	tab.Reload()
}

func TestUpgradeKeepsARunGoingAndMixesNoFiles(t *testing.T) {
	t.Parallel()
	old := newProfile(t, serve(t))
	old.BeforeLoad(holdJobs)
	during, after := newTrial(t, 1), newTrial(t, 2)
	old.Open(during.link)
	waitStored(old)
	old.Exec("holdJobs()")
	old.Click("Run")
	old.WaitControl("Stop")

	old.Host.Deploy(nextRelease(t).Handler(built(t).headers))
	fresh := old.NewTab()
	fresh.Open("")
	wantRelease(fresh, true)
	waitStored(fresh)

	// The old release is now on neither the server nor the disk.
	unplug(old)
	old.Exec("releaseJobs()")
	during.wantFigures(old)

	// Stop ends the workers, so the second Run needs new ones.
	old.Exec("holdJobs(); location.hash = " + quote(after.link))
	old.WaitText(after.title)
	old.Click("Run")
	old.Click("Stop")
	old.Exec("releaseJobs()")
	after.run(old)
	readAFile(old)
	wantRelease(old, false)

	old.Reload()
	wantRelease(old, true)
}

func TestHalfUploadedReleaseLeavesTheStoredOneInPlace(t *testing.T) {
	t.Parallel()
	tab := open(t, "")
	waitStored(tab)
	b := built(t)
	for _, stale := range []string{"index.html", "assets/page.", "manual/model.html"} {
		half := nextRelease(t)
		for name := range half {
			if strings.HasPrefix(name, stale) {
				half[name] = b.release["index.html"]
			}
		}
		tab.Host.Deploy(half.Handler(b.headers))
		state := eval[string](tab, `(async () => {
			const { installing } = await (await navigator.serviceWorker.ready).update();
			while (installing.state === "installing") await new Promise((changed) => { installing.onstatechange = changed; });
			return installing.state;
		})()`)
		if state != "redundant" {
			t.Errorf("with a wrong %s the new service worker is %s, want redundant", stale, state)
		}
	}
	unplug(tab)
	tab.Reload()
	wantRelease(tab, false)
}

func TestUpgradeLeavesOtherCachesAlone(t *testing.T) {
	t.Parallel()
	host := serve(t)
	b := built(t)
	// The second copy lies inside the first one's scope.
	deploy := func(atRoot site.Site) {
		copies := http.NewServeMux()
		copies.Handle("/", atRoot.Handler(b.headers))
		copies.Handle("/last-year/", http.StripPrefix("/last-year", b.release.Handler(b.headers)))
		host.Deploy(copies)
	}
	deploy(b.release)
	tab := newProfile(t, host)
	for _, path := range []string{"", "last-year/"} {
		tab.Open(path)
		waitStored(tab)
	}
	tab.Exec(`await (await caches.open("timetable")).put("/timetable", new Response("Monday"));`)

	deploy(nextRelease(t))
	tab.Open("")
	waitStored(tab)
	if names := eval[[]string](tab, "caches.keys()"); len(names) != 3 {
		t.Fatalf("the caches are %q, want one for each copy and the timetable", names)
	}

	unplug(tab)
	tab.Open("last-year/")
	wantRelease(tab, false)
	if got := eval[string](tab, `await (await caches.match("/timetable"))?.text() ?? ""`); got != "Monday" {
		t.Errorf("another site's cache holds %q", got)
	}
}

func TestHeadersHoldOnlineAndOffline(t *testing.T) {
	t.Parallel()
	tab := open(t, "")
	waitStored(tab)
	for file, want := range map[string]string{
		`"./"`: "no-cache", `"sw.js"`: "no-cache", `document.scripts[0].src`: "public, max-age=31536000, immutable",
	} {
		if got := eval[string](tab, `(await fetch(`+file+`)).headers.get("Cache-Control")`); got != want {
			t.Errorf("Cache-Control of %s is %q, want %q", file, got, want)
		}
	}

	other := newHost(t, http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		t.Errorf("the policy let through a request for %s on another origin", r.URL)
	}))
	tab.AllowErrors("Content Security Policy", other.URL)
	wantPolicyEnforced := func() {
		t.Helper()
		tab.Exec(fmt.Sprintf(`
			globalThis.refused = new Set();
			document.addEventListener("securitypolicyviolation", (event) => refused.add(event.effectiveDirective));
			document.head.append(Object.assign(document.createElement("script"), { text: "globalThis.inline = true" }));
			await fetch(%s).catch(() => {});`, quote(other.URL)))
		tab.WaitFor(`refused.has("script-src-elem") && refused.has("connect-src") && !globalThis.inline`)
	}
	wantPolicyEnforced()
	unplug(tab)
	tab.Reload()
	wantPolicyEnforced()
}
