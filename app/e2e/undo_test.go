package e2e

import (
	"testing"

	"github.com/chromedp/chromedp"
)

// doubleClick leaves time for a drawing between its two clicks, as a hand does.
func doubleClick(tab *Tab, name string) {
	x, y := tab.locate(name)
	for _, count := range []int{1, 2} {
		tab.do("click "+name, chromedp.MouseClickXY(x, y, chromedp.ClickCount(count)))
		tab.Exec("await e2e.frames()")
	}
}

func TestADoubleClickActsOnceAndOneUndoServesEveryView(t *testing.T) {
	tab := open(t, quickLink(t, nil))
	doubleClick(tab, "Remove 40 Gb/s")
	waitValue(tab, "Rate 1 (Gb/s)", "100")
	tab.Click("Edit")
	tab.Click("Links")
	length := tab.Value("Length of")
	tab.Click("Scale all lengths")
	tab.Fill("Multiply every length by", "10")
	doubleClick(tab, "Multiply")
	waitValue(tab, "Length of", length+"0")
	tab.Click("Done")
	tab.Press("z", chromedp.ModifierCtrl)
	tab.Click("Undo")
	waitValue(tab, "Rate 1 (Gb/s)", "40")
	waitValue(tab, "Network", "usnet")
	tab.Press("y", chromedp.ModifierCtrl)
	waitValue(tab, "Rate 1 (Gb/s)", "100")
}

func TestUploadOpensOurOwnExportFile(t *testing.T) {
	host := serve(t)
	tab := newProfile(t, host)
	tab.Open(quickLink(t, nil))
	tab.Click("Run")
	waitDone(tab)
	tab.Click("Results")
	export := tab.Download("Export all")

	other := newProfile(t, host)
	other.Open("")
	other.Upload("Upload", export)
	other.WaitText("1 run imported")
}
