package e2e

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// watchedLink opens Watch on a crowded USNET, under SFPS and KSP. It also returns the engine's own player of each.
func watchedLink(t *testing.T) (address string, players []*sim.Player) {
	link := quickLink(t, func(s *scenario.Scenario) {
		s.Traffic.Loads = []float64{40}
		s.Algorithms = []scenario.Algorithm{{Routing: "sfps", Cost: "lbr", Assignment: "as"}, {Routing: "ksp", Cost: "km", Assignment: "ff"}}
	})
	s, err := scenario.FromLink(link)
	must(t, err)
	model, err := sim.Prepare(s)
	must(t, err)
	for algorithm := range s.Algorithms {
		player, err := model.Watch(sim.Job{Algorithm: algorithm, LoadErlang: 40}, nil)
		must(t, err)
		players = append(players, player)
	}
	return "#watch/" + link[1:], players
}

// stepUntil moves the players on together until the condition holds.
func stepUntil(t *testing.T, players []*sim.Player, holds func() bool) {
	for step := players[0].Step() + 1; step <= players[0].Steps(); step++ {
		for _, player := range players {
			must(t, player.Seek(step))
		}
		if holds() {
			return
		}
	}
	t.Fatal("the scenario has no such request")
}

// waitRed waits until a lane's grid has, or has not, any pixels of a sliver.
func waitRed(tab *Tab, lane int, present bool) {
	tab.WaitFor(fmt.Sprintf(`(canvas => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data
	  .some((value, i, all) => i %% 4 === 0 && value > 200 && all[i + 1] < 40))(document.querySelector("#watch-grid-%d canvas")) === %v`, lane, present))
}

func TestWatchLessonLeavesTheDraftAlone(t *testing.T) {
	tab := open(t, quickLink(t, nil))
	tab.Click("Watch")
	tab.Click("Lessons")
	tab.Click("How first fit strands a sliver")
	for page := 1; page < 5; page++ {
		tab.WaitText(fmt.Sprint(page, " of 6"))
		waitRed(tab, 0, false)
		tab.Click("Next")
	}
	tab.WaitText("now has 3 slots in slivers")
	waitRed(tab, 0, true)
	waitRed(tab, 1, false)
	tab.Screenshot("watch-lesson")
	tab.Press(kb.ArrowRight)
	tab.Click("Next lesson")
	tab.WaitText("How SFPS finds its path")
	tab.Press(kb.ArrowRight + kb.ArrowRight)
	tab.WaitText("Routing: step 2 of 5")

	tab.Click("Share")
	if link := tab.Clipboard(); link != tab.Host.URL+"#watch/lesson/sfps" {
		t.Errorf("a lesson's link is %s", link)
	}
	tab.Click("Leave the lesson")
	tab.WaitText("Request 1 of 3,500")
}

func TestWatchNextBlockedAndSideBySide(t *testing.T) {
	address, players := watchedLink(t)
	tab := open(t, address)
	tab.WaitText("Request 1:")
	tab.Click("Next blocked")
	stepUntil(t, players, players[0].Blocked)
	tab.WaitText(players[0].Frame().Request.Why.Sentence)
	tab.Screenshot("watch-blocked")

	tab.Select("Side by side with", "KSP")
	tab.WaitText("K shortest paths")
	tab.Click("Next that only one blocks")
	stepUntil(t, players, func() bool { return players[0].Blocked() != players[1].Blocked() })
	tab.WaitText(fmt.Sprintf("Request %d of", players[0].Step()))
	for _, player := range players {
		counted := player.Frame().Counted
		tab.WaitText(fmt.Sprintf("(BBP) %.2f%%", 100*float64(counted.BlockedSlots)/float64(counted.RequestedSlots)))
		tab.WaitText(fmt.Sprintf("(SFR) %.2f%%", 100*counted.SFR))
	}
	tab.WaitFor(`document.querySelectorAll(".watch-accepted").length === 1 && document.querySelectorAll(".watch-blocked").length === 1`)
	tab.WaitFor(`(view => view.scrollHeight <= view.clientHeight)(document.querySelector("main"))`)
	tab.Screenshot("watch-side-by-side")
}

func TestWatchLinkShowsTheSameRequestElsewhere(t *testing.T) {
	address, _ := watchedLink(t)
	teacher := open(t, address)
	teacher.WaitText("Request 1:")
	teacher.Select("Side by side with", "KSP")
	teacher.Click("More controls")
	teacher.Select("Replication", "2")
	teacher.Fill("Go to request", "3,100")
	teacher.Click("Go")
	teacher.WaitText("Request 3,100:")
	teacher.Click("By hand")
	teacher.Select("To", "6")
	teacher.Click("Add request")
	teacher.WaitText("Request 1 by hand")
	const words = `[...document.querySelectorAll(".watch-story, .watch-readings")].map((part) => part.innerText).join()`
	told := eval[string](teacher, words)
	teacher.Click("Share")
	link := teacher.Clipboard()

	student := newProfile(t, teacher.Host)
	student.Open(link)
	student.WaitFor(words + " === " + quote(told))
	student.Reload()
	student.WaitFor(words + " === " + quote(told))
	student.Exec("location.href = " + quote(strings.Replace(link, "beside=2", "beside=9", 1)))
	student.WaitText(`"beside=9": it needs a whole number from 1 to 2`)
}

func TestWatchByKeyboard(t *testing.T) {
	address, _ := watchedLink(t)
	tab := open(t, address)
	tab.WaitText("Request 1:")
	tab.Press(kb.ArrowRight + kb.ArrowRight + kb.ArrowLeft)
	tab.WaitText("Request 2:")
	tab.Press("s")
	tab.WaitText("Routing: step 1 of")
	tab.Press(kb.ArrowRight)
	tab.WaitText("Routing: step 2 of")
	tab.Press(kb.Escape)
	tab.WaitText("Every fibre")

	tab.Exec(`document.getElementById("watch-search-0").focus()`)
	tab.Press(kb.Tab + kb.ArrowRight)
	tab.WaitText("Release request")
	tab.Press(kb.Delete)
	tab.WaitText("It gives back slots")

	tab.Press("w")
	tab.WaitText("Request 3,001:")
	tab.Press("g")
	tab.WaitFor(`document.activeElement.id === "watch-go-to"`)
	tab.Press("w" + kb.Enter)
	tab.WaitText("Type a whole number from 0 to 3,500")
	tab.Exec(`document.activeElement.blur()`)
	tab.Press("+++++ ")
	tab.WaitText("Request 3,500:")
	tab.WaitControl("Play")
	tab.Press("n")
	tab.WaitText("No later request of this replication is blocked")
}

func TestWatchATrace(t *testing.T) {
	address, _ := watchedLink(t)
	tab := open(t, address)
	tab.Click("By hand")
	tab.Upload("Upload a trace", File{"bad.csv", "arrival,holding,from,to,gbps\n0,1,1,2,40\n1,1,3,3,40\n"})
	tab.WaitText("bad.csv cannot be played: line 3")
	tab.Upload("Upload a trace", File{"far.csv", "arrival,holding,from,to,gbps\n0,9,1,2,40\n1,9,1,24,400\n"})
	tab.WaitText("Request 1 of 2")
	tab.Click("Next blocked")
	tab.WaitText("Blocked: out of reach")
	tab.Click("Share")
	tab.WaitText("An uploaded trace cannot travel in a link")
	tab.Screenshot("watch-trace")
}

func TestWatchStopsALongJump(t *testing.T) {
	link := quickLink(t, func(s *scenario.Scenario) { s.Run.Requests = scenario.MaxRequests })
	tab := open(t, "#watch/"+link[1:])
	tab.Click("More controls")
	tab.Fill("Go to request", "999999999")
	tab.Click("Go")
	tab.WaitText("Serving the requests on the way")
	tab.Screenshot("watch-jump")
	tab.Click("Stop")
	tab.Click("Step")
	tab.WaitText("Request 2:")
}

func TestWatchCutsALinkByMouseAndRepairsItByKeyboard(t *testing.T) {
	link := quickLink(t, func(s *scenario.Scenario) {
		s.Traffic.Loads, s.Algorithms = []float64{40}, []scenario.Algorithm{{Routing: "sfps", Cost: "km", Assignment: "ff", Protection: scenario.SharedProtection}}
	})
	tab := open(t, "#watch/at1/step=200/"+link[1:])
	tab.WaitText("Request 200:")
	tab.WaitText("Shared backup")
	tab.Click(`css:#watch-map-0 > .map [data-link="0"]`)
	tab.WaitText("Link 1–2 is cut")
	tab.WaitText("dark now: 0 of")
	tab.Screenshot("watch-cut")
	tab.Click("Share")

	student := newProfile(t, tab.Host)
	student.Open(tab.Clipboard())
	student.WaitText("Link 1–2 is cut")
	student.Exec(`document.getElementById("watch-grid-0").focus()`)
	student.Press(kb.ArrowDown)
	student.WaitControl("Repair link 1–2")
	student.Press(kb.Enter)
	student.WaitText("Link 1–2 is repaired")
}

// waitLessonInSight waits until the window holds the lesson's text and, below it, both lanes' figures of one kind.
func waitLessonInSight(tab *Tab, figure string) {
	tab.t.Helper()
	tab.WaitFor(fmt.Sprintf(`[".watch-lesson", "#watch-%s-0", "#watch-%[1]s-1"].map((part) => document.querySelector(part)?.getBoundingClientRect())
	  .every((box, i, all) => box?.height > 0 && box.top >= (all[i - 1]?.bottom ?? -1) && box.bottom <= innerHeight)`, figure))
}

func TestWatchLessonKeepsItsFiguresInSightOnAPhone(t *testing.T) {
	tab := open(t, "#watch")
	tab.Viewport(375, 640)
	tab.Click("Lessons")
	tab.Click("Backups that share slots")
	for page, figure := range []string{"map", "grid"} {
		tab.WaitText(fmt.Sprint(page+1, " of 5"))
		waitLessonInSight(tab, figure)
		tab.Screenshot("watch-phone-" + figure)
		tab.Click("Next")
	}
}

// After a click in the list of lessons, the list closes before the lesson is drawn or with it, as the timing falls.
func TestWatchLessonStartsInSightWithTheFocusOnNext(t *testing.T) {
	for name, listOpen := range map[string]bool{"list closed": false, "list open": true} {
		t.Run(name, func(t *testing.T) {
			tab := open(t, "#watch")
			tab.Viewport(375, 640)
			tab.WaitControl("Lessons")
			if listOpen {
				tab.Click("Lessons")
				tab.WaitControl("Backups that share slots")
			}
			tab.Exec(`location.hash = "#watch/lesson/sharing";`)
			waitLessonInSight(tab, "map")
			tab.WaitFor(`document.activeElement.innerText === "Next"`)
			tab.Press(kb.Tab, chromedp.ModifierShift)
			tab.WaitFor(`document.activeElement.innerText === "Back"`)
			waitLessonInSight(tab, "map")
		})
	}
}

func TestWatchStaysInPlaceWhenItsStickyButtonsTakeTheFocus(t *testing.T) {
	tab := open(t, "#watch")
	tab.Viewport(375, 640)
	tab.WaitFor(`document.getElementById("watch-grid-0")`)
	tab.Exec(`scrollTo(0, 500); document.querySelector(".watch-moves button").focus(); await e2e.frames();`)
	if top := eval[int](tab, "scrollY"); top != 500 {
		t.Errorf("the page scrolled from 500 to %d", top)
	}
}

func TestWatchKeepsWhatWasDoneByHand(t *testing.T) {
	address, _ := watchedLink(t)
	tab := open(t, address)
	tab.WaitText("Request 1:")
	if count := eval[int](tab, `document.querySelectorAll(".watch-bars :is(button, select, input)").length`); count > 11 {
		t.Errorf("Watch starts with %d controls", count)
	}
	tab.Click(`css:#watch-map-0 > .map [data-link="0"]`)
	tab.WaitText("Link 1–2 is cut")
	tab.Click("More controls")
	tab.Select("Replication", "2")
	tab.WaitFor(`location.hash.includes("replication=2/cut=1:1:2")`)
	tab.Press("z", chromedp.ModifierCtrl)
	tab.WaitText("Request 1:")
	tab.Press("y", chromedp.ModifierCtrl)
	tab.WaitText("Link 1–2 is cut")

	tab.Click("Results")
	tab.Reload()
	tab.Click("Watch")
	tab.WaitText("Link 1–2 is cut")
	tab.WaitText("What you did by hand is kept (1 action)")

	tab.Exec("location.hash = " + quote(address))
	tab.WaitText("Request 1:")
	tab.Click("Bring it back")
	tab.WaitText("Link 1–2 is cut")
	tab.Click("By hand (1)")
	tab.Click("List")
	tab.Click("Clear all")
	tab.WaitText("Nothing is done by hand now")
	tab.Click("Bring back: Cut link 1–2, after request 1")
	tab.WaitControl("Remove: Cut link 1–2, after request 1")
}

func TestWatchCoversAndCutsNothing(t *testing.T) {
	address, _ := watchedLink(t)
	tab := open(t, address)
	tab.WaitText("Request 1:")
	tab.Press("s")
	tab.Click("Next in the search")
	tab.WaitText("The queue held")
	tab.Press("c")
	tab.WaitText("no link is cut")
	for _, width := range []int64{1366, 375} {
		tab.Viewport(width, 768)
		tab.WaitFor(`(notice => [...document.querySelectorAll(".watch-lane")].every((lane) => lane.getBoundingClientRect().top >= notice.bottom))(
		  document.querySelector(".watch-status .notice").getBoundingClientRect())`)
		tab.WaitFor(`[document.documentElement, document.querySelector(".watch-tables")].every((box) => box.scrollWidth <= box.clientWidth)`)
	}
}
