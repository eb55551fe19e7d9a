package e2e

import (
	"fmt"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// onMap is the place in the window of a pixel of the Network view's map.
func onMap(tab *Tab, x, y float64) [2]float64 {
	return eval[[2]float64](tab, fmt.Sprintf(`e2e.frames().then(() => {
		const box = document.getElementById("network-map").getBoundingClientRect();
		return [box.x + %g, box.y + %g];
	})`, x, y))
}

func dragOnMap(tab *Tab, fromX, fromY, toX, toY float64) {
	tab.t.Helper()
	from, to := onMap(tab, fromX, fromY), onMap(tab, toX, toY)
	tab.do("drag",
		chromedp.MouseEvent(input.DispatchMouseEventTypeMousePressed, from[0], from[1], chromedp.ButtonLeft, chromedp.ClickCount(1)),
		chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, (from[0]+to[0])/2, (from[1]+to[1])/2, chromedp.ButtonLeft))
	tab.Exec("await e2e.frames();") // so that the figure is replaced during the drag
	tab.do("drop", chromedp.MouseEvent(input.DispatchMouseEventTypeMouseReleased, to[0], to[1], chromedp.ButtonLeft, chromedp.ClickCount(1)))
}

func waitValue(tab *Tab, label, want string) {
	tab.t.Helper()
	tab.WaitFor("e2e.field(" + quote(label) + ")?.value === " + quote(want))
}

func TestDrawANetworkWithTheMouse(t *testing.T) {
	tab := open(t, "#network")
	tab.Click("New")
	tab.WaitText("An empty network")
	tab.Screenshot("network-empty")
	for _, at := range [][2]float64{{100, 50}, {500, 50}, {500, 350}} {
		dragOnMap(tab, at[0], at[1], at[0], at[1])
	}
	tab.WaitText("3 nodes, 0 links")
	tab.Click("Add links")
	dragOnMap(tab, 100, 50, 500, 50)
	tab.WaitText("Added 1 – 2: 400 km")
	tab.WaitText("It is in 2 pieces")
	dragOnMap(tab, 500, 350, 100, 50)
	tab.WaitText("Added 3 – 1: 500 km")
	tab.Click("Select")
	dragOnMap(tab, 500, 350, 300, 300)
	tab.WaitText("Moved node 3")

	tab.Click("Reach")
	tab.Select("Line rate", "400 Gb/s")
	tab.Click(`css:[data-node="2"]`)
	tab.WaitText("From 3, 400 Gb/s reaches 1 of 2 other nodes")
	tab.Click("Regenerators")
	tab.Click(`css:[data-node="0"]`)
	tab.Select("From node", "3")
	tab.WaitText("From 3, 400 Gb/s reaches 2 of 2 other nodes")

	const width = `document.querySelector('[data-link="0"]').getBBox().width`
	at := onMap(tab, 100, 50)
	call(tab, input.DispatchMouseEvent, input.DispatchMouseEventParams{Type: input.DispatchMouseEventTypeMouseWheel, X: at[0], Y: at[1], DeltaX: 1, DeltaY: -120})
	tab.WaitFor(width + " > 500")
	tab.Click("Zoom out")
	tab.WaitFor(width + " < 400")

	tab.Reload()
	tab.WaitText("3 nodes, 2 links of 400 to 500 km, 1 regenerator")
}

// A tap sends pointerover and pointerdown to one element. If the map were replaced in between, the tap would be lost.
func TestAPressOnTheMapCountsThoughADrawingIsDue(t *testing.T) {
	tab := open(t, "#network")
	tab.Click("Reach")
	tab.WaitText("From 1,")
	tab.Exec(`document.getElementById("network-map").addEventListener("pointerover", () => {
		document.getElementById("network-lengths").click();
		for (const due = performance.now() + 60; performance.now() < due;);
	}, {once: true});`)
	tab.Click(`css:[data-node="2"]`)
	tab.WaitFor(`!document.getElementById("network-lengths").checked`)
	tab.WaitText("From 3,")
}

func TestEditUndoAndRedoByKeyboard(t *testing.T) {
	tab := open(t, "#network")
	pressOn := func(control, keys string) {
		t.Helper()
		tab.WaitControl(control)
		tab.Exec("e2e.control(" + quote(control) + ").focus();")
		tab.Press(keys)
	}
	pressOn("Add a node", kb.Enter)
	tab.WaitFor(`document.activeElement.ariaLabel === "Name of node 25"`)
	tab.Press("Hub")
	waitValue(tab, "Name of node 25", "Hub")
	tab.Press(kb.Tab + "-20" + kb.Tab + kb.Tab + " ")
	waitValue(tab, "X of node 25", "-20")
	tab.WaitText("25 nodes, 43 links of 250 to 2,800 km, 7 regenerators")
	tab.Press(kb.Tab + kb.Enter)
	tab.WaitText("Deleted node Hub")
	tab.WaitFor(`document.activeElement.ariaLabel?.startsWith("Find nodes")`)

	pressOn("css:#network-map", "")
	undo := func() { tab.Press("z", chromedp.ModifierCtrl) }
	undo()
	tab.WaitText("25 nodes, 43 links of 250 to 2,800 km, 7 regenerators")
	undo()
	tab.WaitText("6 regenerators")
	undo()
	undo()
	tab.WaitNoText("Hub")
	undo()
	waitValue(tab, "Name of the network", "USNET")
	tab.Press("y", chromedp.ModifierCtrl)
	waitValue(tab, "Name of the network", "USNET (edited)")
	tab.Press("Z", chromedp.ModifierCtrl, chromedp.ModifierShift)
	tab.WaitText("Hub")

	tab.Fill("Find nodes", "hub")
	tab.WaitText("1 to 1 of 1")
	tab.Fill("Y of node 25", "north")
	pressOn("css:#network-map", "r")
	tab.WaitText("Node Hub has a regenerator now")
	tab.Press(kb.Delete)
	tab.WaitText("24 nodes")
}

func TestAHalfDrawnNetworkIsExplainedInEveryView(t *testing.T) {
	tab := open(t, "#network")
	tab.Click("New")
	tab.Click("Add a node")
	tab.WaitText("1 node, 0 links")
	tab.Reload()
	for _, place := range []string{"Links", "Reach", "Traffic", "Watch", "Experiment"} {
		tab.Click(place)
		tab.WaitText("at least two nodes and one link")
	}
	tab.WaitText("1 setting to mend first")
}
