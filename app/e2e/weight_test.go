package e2e

import (
	"bytes"
	"cmp"
	"net/http"
	"path"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/andybalholm/brotli"

	"eonlab/app/internal/site"
)

func isProgram(r *http.Request) bool {
	return path.Ext(r.URL.Path) == ".wasm" || path.Ext(r.URL.Path) == ".gz"
}

// readAFile needs the program that loads when first used.
func readAFile(tab *Tab) {
	tab.t.Helper()
	tab.Upload("Upload", File{"pair.csv", "from,to,km\nAyr,Bath,700\n"})
	tab.WaitText("Use this network")
}

// withBrotli compresses each file that is not packed already. Quality 9 takes seconds, so it is done beforehand, and
// not for the programs that load on demand.
func withBrotli(b build) http.Handler {
	compressed := site.Site{}
	for name, content := range b.release {
		quality := 9
		if path.Ext(name) == ".gz" {
			continue
		} else if path.Ext(name) == ".wasm" && !strings.HasPrefix(name, "assets/page.") {
			quality = 1
		}
		var packed bytes.Buffer
		writer := brotli.NewWriterLevel(&packed, quality)
		_, _ = writer.Write(content) // a buffer takes all that it is given
		_ = writer.Close()
		compressed[name] = packed.Bytes()
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if compressed[cmp.Or(r.URL.Path[1:], "index.html")] == nil {
			b.release.Handler(b.headers).ServeHTTP(w, r)
			return
		}
		w.Header().Set("Content-Encoding", "br")
		compressed.Handler(b.headers).ServeHTTP(w, r)
	})
}

var brotliOnce = sync.OnceValue(func() http.Handler {
	b, _ := buildOnce() // its caller has checked
	return withBrotli(b)
})

type countingWriter struct {
	http.ResponseWriter
	bytes *atomic.Int64
}

func (w countingWriter) Write(data []byte) (int, error) {
	w.bytes.Add(int64(len(data)))
	return w.ResponseWriter.Write(data)
}

// noBackground keeps the loader's pause before its background work from ever ending.
const noBackground = `{
	const set = setTimeout;
	globalThis.setTimeout = (action, ...rest) => action.name === "storeForOffline" || set(action, ...rest);
}`

func TestWeightOfAFirstVisit(t *testing.T) {
	t.Parallel()
	requireChrome(t)
	plain := built(t).release.Handler(built(t).headers)
	for _, server := range []struct {
		name        string
		handler     http.Handler
		budgetBytes int64
	}{{"no compression", plain, 4_400_000}, {"Brotli", brotliOnce(), 3_700_000}} {
		t.Run(server.name, func(t *testing.T) {
			var sent atomic.Int64
			var programs sync.Map
			tab := newProfile(t, newHost(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				if name, _, _ := strings.Cut(r.URL.Path, "."); isProgram(r) {
					if _, again := programs.LoadOrStore(name, true); again {
						t.Errorf("%s was downloaded twice", name)
					}
				}
				server.handler.ServeHTTP(countingWriter{w, &sent}, r)
			})))
			tab.BeforeLoad(noBackground)
			tab.Open("")
			tab.Click("Run")
			tab.WaitFor(`document.querySelector("svg.chart .curve")`)
			first := sent.Load()
			if first > server.budgetBytes {
				t.Errorf("the first chart took %d bytes, over the budget of %d", first, server.budgetBytes)
			}
			tab.Click("Stop")
			waitStored(tab)
			t.Logf("%.2f MB before the first chart, %.2f MB with all that is stored for offline use", float64(first)/1e6, float64(sent.Load())/1e6)
			unplug(tab)
			tab.Reload()
			readAFile(tab)
		})
	}
}

func TestAVisitorWhoDoesNothingGetsEverythingStored(t *testing.T) {
	t.Parallel()
	tab := open(t, "")
	tab.WaitFor(`navigator.serviceWorker.controller`)
	unplug(tab)
	tab.Reload()
	readAFile(tab)
}

func TestProgramsLoadWhateverTheServerAndBrowserUnpack(t *testing.T) {
	t.Parallel()
	requireChrome(t)
	plain := built(t).release.Handler(built(t).headers)
	compressing := brotliOnce()
	for name, setup := range map[string]struct {
		script  string
		handler http.HandlerFunc
	}{
		"a server that has the browser unpack .gz": {"", func(w http.ResponseWriter, r *http.Request) {
			if path.Ext(r.URL.Path) == ".gz" {
				w.Header().Set("Content-Encoding", "gzip")
			}
			plain.ServeHTTP(w, r)
		}},
		"a server that compresses only text": {"", func(w http.ResponseWriter, r *http.Request) {
			if isProgram(r) {
				plain.ServeHTTP(w, r)
			} else {
				compressing.ServeHTTP(w, r)
			}
		}},
		"a browser that can neither unpack nor hash": {"delete globalThis.DecompressionStream; delete Crypto.prototype.subtle", plain.ServeHTTP},
	} {
		t.Run(name, func(t *testing.T) {
			tab := newProfile(t, newHost(t, setup.handler))
			tab.BeforeLoad(setup.script)
			tab.Open("")
			readAFile(tab)
		})
	}
}

func TestAProgramThatCouldNotBeDownloadedIsTriedAgain(t *testing.T) {
	t.Parallel()
	host := serve(t)
	tab := newProfile(t, host)
	tab.BeforeLoad(noBackground)
	tab.AllowErrors("assets/files.")
	tab.Open("")
	host.GoOffline()
	tab.Upload("Upload", File{"pair.csv", "from,to,km\nAyr,Bath,700\n"})
	tab.WaitText("could not be downloaded")
	tab.Screenshot("readers-offline")
	host.Deploy(built(t).release.Handler(built(t).headers))
	readAFile(tab)
}
