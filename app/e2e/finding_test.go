package e2e

import "testing"

func TestAFirstVisitIsInvitedOnceAndCanSearchTheManualOffline(t *testing.T) {
	t.Parallel()
	tab := newProfile(t, serve(t))
	tab.Open("#help")
	tab.WaitText("New here? Tutorial")
	waitStored(tab)
	tab.WaitFor(`document.querySelector(".corner").textContent.includes("Ready to work offline")`)
	unplug(tab)
	tab.Reload()
	tab.WaitText("this browser has stored the page")
	tab.WaitFor(`document.querySelector(".corner").textContent === ""`)

	tab.Visit("manual/tutorial.html#search=guard%20slots")
	tab.Click("The model › Network and spectrum")
	tab.WaitText("spectrum.guardSlots")
}
