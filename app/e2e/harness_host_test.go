package e2e

import (
	"context"
	"net/http"
	"net/http/httptest"
	"sync"
	"sync/atomic"
	"testing"

	"eonlab/app/internal/site"
)

// A build is the site as the working tree gives it.
type build struct {
	root    string
	sources site.Sources
	release site.Site
	headers []site.HeaderRule
}

var buildOnce = sync.OnceValues(func() (b build, err error) {
	ctx := context.Background()
	if b.root, err = site.Root(ctx); err != nil {
		return b, err
	}
	if b.sources, err = site.Compile(ctx, b.root); err != nil {
		return b, err
	}
	if b.release, err = site.Assemble(b.sources); err != nil {
		return b, err
	}
	b.headers, err = site.ReadHeaderRules(b.root)
	return b, err
})

func built(t testing.TB) build {
	t.Helper()
	b, err := buildOnce()
	must(t, err)
	return b
}

// A Host is a web server on localhost whose content a test can replace.
type Host struct {
	URL     string // ends in a slash
	handler atomic.Pointer[http.Handler]
}

// serve hosts the site at the root, with the headers of netlify.toml.
func serve(t testing.TB) *Host {
	t.Helper()
	requireChrome(t)
	b := built(t)
	return newHost(t, b.release.Handler(b.headers))
}

func newHost(t testing.TB, handler http.Handler) *Host {
	host := &Host{}
	host.Deploy(handler)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		(*host.handler.Load()).ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	host.URL = server.URL + "/"
	return host
}

// Deploy replaces all that the host serves.
func (h *Host) Deploy(handler http.Handler) { h.handler.Store(&handler) }

// GoOffline drops every request. Unlike the browser's own emulation, this cuts off the service worker too.
func (h *Host) GoOffline() {
	h.Deploy(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }))
}
