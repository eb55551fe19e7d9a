package e2e

import (
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	"eonlab/app/internal/storage/store"
	"eonlab/engine/scenario"
)

// addToReport presses a button, and waits to be told the figure's number.
func addToReport(tab *Tab, button string, number int) {
	tab.t.Helper()
	tab.Click(button)
	tab.WaitText(fmt.Sprint("Added to the report as figure ", number))
}

const picturesAreShown = `document.images.length > 0 && [...document.images].every((image) => image.naturalWidth > 0)`

func TestAReportIsWrittenInTwoTabs(t *testing.T) {
	link := quickLink(t, func(s *scenario.Scenario) { s.Notes = "Look closely.\n1. What is blocked?\n2. Why?" })
	first := open(t, "#watch/"+link[1:])
	second := first.NewTab()
	second.Open("#report")
	second.Fill("Your name", "A student")
	second.Fill("Your answer to question 1", "The widest")
	waitValue(first, "Your answer to question 1", "The widest")

	first.Exec(`e2e.field("Your answer to question 1").focus()`)
	first.Press(" requests.")
	first.Dark(true)
	first.Click("Next blocked")
	first.WaitFor(`document.querySelector(".watch-blocked")`)
	moment := eval[string](first, `document.querySelector(".watch-story h3").textContent`)
	first.Click("Question 2")
	addToReport(first, "Add to report", 1)
	first.Screenshot("task-in-watch")

	waitValue(second, "Your answer to question 1", "The widest requests.")
	second.WaitText(moment)
	second.Fill("Caption of figure 1", "A <i>blocked</i> request")
	second.Select("Question of figure 1", "Question 1")
	second.Click("Remove figure 1")
	second.WaitNoText(moment)
	second.Click("Undo")
	second.WaitText(moment)
	first.WaitText("No figure yet")
	second.Reload()
	second.WaitFor(picturesAreShown)
	inEachLook(second, "report")

	file := second.Download("Save as HTML")
	elsewhere := serve(t)
	elsewhere.Deploy(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, file.Content) }))
	reader := newProfile(t, elsewhere)
	reader.Visit("")
	reader.WaitText("Name: A student")
	reader.WaitText("What is blocked? The widest requests. Figure 1.")
	reader.WaitText("A <i>blocked</i> request")
	reader.WaitFor(picturesAreShown)
	reader.Screenshot("report-file")
	address := eval[string](reader, `e2e.control("Open in EON Lab").href`)
	first.Open(address)
	first.WaitText(moment)
}

func TestAStrangersReportRunsAndLoadsNothing(t *testing.T) {
	const svg = `<svg width="40" height="40" onload="top.ran = true"><script>top.ran = true</script>` +
		`<image href="/asked.png"/><style>@import "/asked.css";</style><rect width="9" height="9"/></svg>`
	const text = `<img src="/asked.png" onerror="ran = true">`
	figure, err := json.Marshal(store.PlacedFigure{Place: store.Place{Report: "a", ID: "A"}, Figure: store.Figure{
		Title: text, Blocks: []store.Block{{Kind: store.PictureBlock, SVG: svg}, {Kind: store.TextBlock, Text: text}},
		Origins: []store.Origin{{Fragment: "javascript:ran = true"}},
	}})
	must(t, err)
	// With no headers, so that the report is safe by itself and not by the host's policy.
	b, err := buildOnce()
	must(t, err)
	var asked atomic.Bool
	host := serve(t)
	host.Deploy(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		asked.CompareAndSwap(false, strings.Contains(r.URL.Path, "asked"))
		b.release.Handler(nil).ServeHTTP(w, r)
	}))
	tab := newProfile(t, host)
	tab.Open("#results")
	tab.Upload("Import", File{"theirs.jsonl", `{"format":"eonlab-runs","version":1}
{"report":{"id":"a","title":"Theirs","texts":{"":` + quote(text) + `}}}
{"figure":` + string(figure) + `}
{"end":true}`})
	tab.WaitText("added 1 report")
	tab.Click("Report")
	tab.Select("css:#report-choice", "Theirs")
	tab.WaitText("Figure 1. " + text)
	tab.WaitFor(picturesAreShown)
	if asked.Load() || eval[bool](tab, `"ran" in globalThis || document.querySelector(".paper a") !== null`) {
		t.Error("the report ran a script, loaded a file or kept its link")
	}
}
