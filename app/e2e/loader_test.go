package e2e

import (
	"net/http"
	"slices"
	"testing"

	"eonlab/app/internal/site"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/network"
)

func TestStrayPercentInTheFragment(t *testing.T) {
	t.Parallel()
	tab := open(t, "#100%")
	tab.Exec(`location.hash = "#%zz%41"; await e2e.frames();`)
	tab.WaitFor(`!location.hash.includes("%zz")`)
	// A panic would have logged an error by the time the page has drawn again.
	tab.Exec(`await e2e.frames();`)
}

func TestLoadingShowsTheProductAndProgress(t *testing.T) {
	t.Parallel()
	requireChrome(t)
	b := built(t)
	rest := make(chan struct{})
	tab := newProfile(t, newHost(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		content := b.release[r.URL.Path[1:]]
		if !isProgram(r) {
			b.release.Handler(b.headers).ServeHTTP(w, r)
			return
		}
		half := len(content) * 52 / 100
		_, _ = w.Write(content[:half])
		select {
		case <-rest:
			_, _ = w.Write(content[half:])
		case <-r.Context().Done():
		}
	})))
	tab.Visit("")
	tab.WaitText("elastic optical networks")
	tab.WaitText("Loading… 50%")
	tab.WaitFor(`(bar => Math.abs(bar.left + bar.right - innerWidth) < 2)(document.querySelector("progress").getBoundingClientRect())`)
	tab.Screenshot("loading-light")
	tab.Dark(true)
	tab.Screenshot("loading-dark")
	close(rest)
	tab.waitStarted()
}

func TestLoaderSaysWhyItCannotStart(t *testing.T) {
	t.Parallel()
	host := serve(t)
	b := built(t)
	browser := newProfile(t, host)

	tab := browser.NewTab()
	tab.BeforeLoad("delete globalThis.WebAssembly")
	tab.Visit("")
	tab.WaitText("EON Lab needs WebAssembly")
	tab.Screenshot("no-webassembly")

	tab = browser.NewTab()
	call(tab, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
	tab.Visit("")
	tab.WaitText("EON Lab needs JavaScript")

	folder := t.TempDir()
	must(t, b.release.WriteDir(folder))
	tab = browser.NewTab()
	tab.Visit("file://" + folder + "/index.html")
	tab.WaitText("cannot start from a folder")

	tab = browser.NewTab()
	tab.BeforeLoad(`WebAssembly.compile = () => Promise.reject(new WebAssembly.CompileError("too old a browser"))`)
	tab.AllowErrors("CompileError")
	tab.Visit("")
	tab.WaitText("could not start")
	call(tab, network.ClearBrowserCache, cdp.Empty{})

	for _, answer := range []http.HandlerFunc{
		http.NotFound,
		func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write([]byte("<p>Log in first</p>")) },
	} {
		host.Deploy(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if isProgram(r) {
				answer(w, r)
				return
			}
			b.release.Handler(b.headers).ServeHTTP(w, r)
		}))
		tab = browser.NewTab()
		tab.AllowErrors("404", "Error: assets/")
		tab.Visit("")
		tab.WaitText("could not be downloaded")
	}
}

// openWithWorker opens the site with one more program for workers, named test.
func openWithWorker(t *testing.T, program []byte) *Tab {
	t.Helper()
	b := built(t)
	b.sources.OnDemand = map[string][]byte{"test": program}
	release, err := site.Assemble(b.sources)
	must(t, err)
	tab := newProfile(t, newHost(t, release.Handler(b.headers)))
	tab.Open("")
	return tab
}

// talk posts each letter to a new worker at once, and returns its answers up to the last or to an error event.
func talk(tab *Tab, letters string) []string {
	tab.t.Helper()
	return eval[[]string](tab, `new Promise((resolve) => {
		const letters = `+quote(letters)+`, answers = [], worker = eonlab.startWorker("test");
		worker.onmessage = ({data}) => answers.push(new TextDecoder().decode(data)) === letters.length && resolve(answers);
		worker.onerror = (event) => { event.preventDefault(); resolve([...answers, "error"]); };
		for (const letter of letters) worker.postMessage(new TextEncoder().encode(letter));
	})`)
}

func TestWorkerGetsEarlyMessagesInOrderAndReportsItsEnd(t *testing.T) {
	t.Parallel()
	requireChrome(t)
	echo, err := site.CompileProgram(t.Context(), built(t).root, "./app/e2e/testdata/echo")
	must(t, err)
	tab := openWithWorker(t, echo)
	tab.AllowErrors("the worker's program stopped")
	for letters, want := range map[string][]string{"abc": {"a", "b", "c"}, "pb": {"error"}, "xb": {"error"}} {
		if got := talk(tab, letters); !slices.Equal(got, want) {
			t.Errorf("%q was answered with %q, want %q", letters, got, want)
		}
	}
}

func TestWorkerThatCannotStartReportsIt(t *testing.T) {
	t.Parallel()
	requireChrome(t)
	const emptyModule = "\x00asm\x01\x00\x00\x00"
	tab := openWithWorker(t, []byte(emptyModule))
	tab.AllowErrors("TypeError")
	if got := talk(tab, "a"); !slices.Equal(got, []string{"error"}) {
		t.Errorf("got %q, want an error event", got)
	}
}
