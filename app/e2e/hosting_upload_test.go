package e2e

import (
	"maps"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/network"
)

func TestTheStoredReleaseOpensWhileTheNextIsHalfUploaded(t *testing.T) {
	t.Parallel()
	tab := open(t, "")
	waitStored(tab)
	tab.AllowErrors("404")
	next, headers := nextRelease(t), built(t).headers
	const missing = -1
	// visitWith has only so much of the files with this prefix on the server, and all of the others.
	visitWith := func(prefix string, percent int) {
		t.Logf("with %d%% of %s", percent, prefix)
		half := maps.Clone(next)
		for name, content := range next {
			if !strings.HasPrefix(name, prefix) {
				continue
			}
			if delete(half, name); percent != missing {
				half[name] = content[:len(content)*percent/100]
			}
		}
		tab.Host.Deploy(half.Handler(headers))
		tab.Open("")
		wantRelease(tab, false)
	}
	for _, fault := range []struct {
		prefix  string
		percent int
	}{
		{"index.html", missing}, {"index.html", 0}, {"index.html", 50},
		{"assets/loader.", missing}, {"assets/style.", 50}, {"assets/page.", missing}, {"assets/files.", missing},
	} {
		visitWith(fault.prefix, fault.percent)
		call(tab, network.ClearBrowserCache, cdp.Empty{})
	}

	// These halves come with leave to cache them for good, and must not stand in for the whole files later.
	visitWith("assets/", 50)
	visitWith("assets/page.", 50)
	trial := newTrial(t, 1)
	tab.Exec("location.hash = " + quote(trial.link))
	tab.WaitText(trial.title)
	trial.run(tab)

	tab.Host.Deploy(next.Handler(headers))
	tab.Open("")
	wantRelease(tab, true)
	waitStored(tab)
}
