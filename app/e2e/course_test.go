package e2e

import (
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"

	"eonlab/engine/scenario"
)

// inEachLook takes screenshots in light, in dark and at a phone's width, at which nothing may stick out.
func inEachLook(tab *Tab, name string) {
	tab.t.Helper()
	tab.Screenshot(name)
	tab.Dark(true)
	tab.Screenshot(name + "-dark")
	tab.Dark(false)
	tab.Viewport(390, 844)
	tab.WaitFor(`document.documentElement.scrollWidth <= 390`)
	tab.Screenshot(name + "-phone")
	tab.Viewport(1366, 768)
}

// setMedia has the page laid out for "print" or for "screen".
func setMedia(tab *Tab, name string) {
	call(tab, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: name})
}

func TestAnExerciseFromHelpToTheNext(t *testing.T) {
	const question, answer = "Work out the Erlang B blocking", "<b>4.31%</b>\nGaps."
	tab := open(t, "#help")
	tab.Exec(`document.querySelector(".help-course").scrollIntoView()`)
	inEachLook(tab, "help-course")
	tab.Click("Run Lab 1")
	waitDone(tab)
	tab.WaitText(question)
	tab.WaitFor(`[".task", "svg.chart"].map((part) => document.querySelector(part).getBoundingClientRect()).every((box) => box.top > 0 && box.bottom < innerHeight)`)
	tab.Fill("Your answer to question 1", answer)
	inEachLook(tab, "exercise")
	tab.Click("Share")
	if shared, err := scenario.FromLink(tab.Clipboard()); err != nil || !strings.Contains(shared.Notes, question) || strings.Contains(string(shared.JSON()), "Gaps.") {
		t.Errorf("the link should hold the task and not the answers (%v)", err)
	}
	tab.Reload()
	waitValue(tab, "Your answer to question 1", answer)
	tab.Select("Measure", "sfr")

	tab.Click("Help")
	tab.Click("Lab 2")
	tab.WaitText("Predict SFPS's blocking")
	waitValue(tab, "Your answer to question 1", "")
	waitValue(tab, "Measure", "bbp")
	setMedia(tab, "print")
	tab.WaitNoText("Lab 1")
	tab.WaitFor(`!document.querySelector(".summary")`)
}

func TestEveryExerciseOpensWithItsTask(t *testing.T) {
	tab := open(t, "#help")
	tab.WaitText("Lab 4")
	for _, exercise := range eval[[][2]string](tab, `[...document.querySelectorAll(".help-course li .grow")].map((row) => [...row.children].map((part) => part.textContent))`) {
		tab.Click(exercise[0])
		tab.WaitFor(`document.querySelector(".task-text p")?.textContent === ` + quote(exercise[1]) + ` && !document.querySelector(".problem")`)
		tab.Click("Help")
	}
}

func TestNotesAreTypedAndLeaveTheResultsCurrent(t *testing.T) {
	tab := open(t, quickLink(t, nil))
	tab.Click("Run")
	waitDone(tab)
	tab.Click("Title and file")
	tab.Fill("Notes", "<img src=x> Explain.\nTwice.")
	tab.WaitFor(`document.querySelector(".task-text")?.textContent === "<img src=x> Explain.\nTwice."`)
	tab.Click("Done")
	waitDone(tab)
	tab.WaitNoText("Out of date")
}

func TestAHintLeadsToItsSectionOffline(t *testing.T) {
	tab := open(t, "")
	tab.Click("Traffic")
	tab.WaitControl("Manual")
	tab.Screenshot("hints")
	address := eval[string](tab, `e2e.control("Manual").href`)
	waitStored(tab)
	unplug(tab)
	tab.Visit(address)
	tab.WaitFor(`document.querySelector(":target").textContent === "Traffic" && getComputedStyle(document.body).display === "grid"`)
	inEachLook(tab, "manual")
	tab.Click("Watch")
	tab.WaitFor(`document.querySelector("main img")?.naturalWidth > 0`)
	tab.Click("Lab exercises")
	tab.Click("Lab 3")
	tab.WaitText("Why are Mine's figures exactly those of first fit?")
}
