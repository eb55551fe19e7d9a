package e2e

import (
	"strings"
	"testing"
)

func TestAMissingFeatureCostsOnlyItsButton(t *testing.T) {
	tab := newProfile(t, serve(t))
	tab.BeforeLoad(`delete globalThis.OffscreenCanvas; globalThis.print = undefined;`)
	tab.AllowErrors("print is not a function")
	tab.Open(quickLink(t, nil))
	tab.Click("Run")
	waitDone(tab)
	if png := tab.Download("PNG").Content; !strings.HasPrefix(png, "\x89PNG") {
		t.Errorf("the PNG begins %.8q", png)
	}
	tab.Exec(`HTMLCanvasElement.prototype.getContext = () => null`)
	tab.Click("PNG")
	tab.WaitText("could not make a PNG")
	tab.Click("Print")
	tab.WaitText("lacks or has turned off a feature")
	tab.Screenshot("missing-feature")
	if svg := tab.Download("SVG").Content; !strings.Contains(svg, "<svg") {
		t.Errorf("the SVG begins %.20q", svg)
	}
}
