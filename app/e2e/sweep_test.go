package e2e

import (
	"encoding/csv"
	"flag"
	"slices"
	"strconv"
	"strings"
	"testing"

	"eonlab/engine/scenario"
)

var wholeSweeps = flag.Bool("whole-sweeps", false, "let the ready sweeps run to their end, to look at them")

// curveOf reads SFPS's or KSP's BBP from a sweep's CSV, in the order of its rows.
func curveOf(t *testing.T, table, router string) (bbp []float64) {
	rows, err := csv.NewReader(strings.NewReader(table)).ReadAll()
	must(t, err)
	for _, row := range rows[1:] {
		if strings.HasPrefix(row[0], router) {
			value, err := strconv.ParseFloat(row[slices.Index(rows[0], "bbp")], 64)
			must(t, err)
			bbp = append(bbp, value)
		}
	}
	return bbp
}

// wantNoHigher allows each figure a little noise, and wants the last clearly below the highest of the others.
func wantNoHigher(t *testing.T, lower, higher []float64) {
	t.Helper()
	for i := range lower {
		if lower[i] > 1.05*higher[i] {
			t.Errorf("%v is not all below %v", lower, higher)
		}
	}
	if lower[len(lower)-1] > 0.8*slices.Max(higher) {
		t.Errorf("%v is hardly below %v", lower, higher)
	}
}

// Each chart takes three actions. The run is stopped once every point has an
// interval and the finding is stated.
func TestFourWhatIfChartsFromAFirstVisit(t *testing.T) {
	for _, c := range []struct {
		name, question, router string
		points                 int
		texts                  []string
	}{
		{"reach", "Blocking against the reach", "SFPS", 6, []string{"400 Gb/s reach (km)", "falls from", "out of reach count as blocked"}},
		{"regenerators", "Blocking against the number", "SFPS", 8, []string{"Number of regenerators", "falls from", "even between two regenerators", "out of reach count as blocked"}},
		{"k", "Blocking against k", "KSP", 7, []string{"Paths per pair (k)", "BBP of KSP(km)+FF falls from", "were drawn again"}},
		{"grid", "Fixed 50 GHz grid", "SFPS", 16, []string{
			"50 GHz (fixed grid): SFPS", "Offered load (Erlang)", "carries at 1% BBP is highest with 12.5 GHz (flexible grid)", "Of the same 5 THz",
		}},
	} {
		t.Run(c.name, func(t *testing.T) {
			tab := open(t, "")
			tab.Click("Sweep")
			tab.Select("Ready set-up", c.question)
			tab.Click("Run")
			tab.WaitFor(`document.querySelector(".summary td") && [...document.querySelectorAll(".summary td")].every((cell) => / to |too few|none in (?!15,000)/.test(cell.textContent))`)
			waitTexts := func() {
				for _, text := range c.texts {
					tab.WaitFor(`document.querySelector(".results").textContent.includes(` + quote(text) + `)`)
				}
			}
			waitTexts()
			if *wholeSweeps {
				waitDone(tab)
			} else {
				tab.Exec(`e2e.control("Stop")?.click()`)
			}
			waitTexts() // a stopped run keeps its finding and its cautions
			tab.WaitNoText("met different traffic")
			tab.Screenshot("sweep-" + c.name)
			bbp := curveOf(t, tab.Download("Download CSV").Content, c.router)
			if len(bbp) != c.points {
				t.Fatalf("BBP goes %v", bbp)
			}
			if c.name == "grid" {
				wantNoHigher(t, bbp[:c.points/2], bbp[c.points/2:]) // the flexible grid, at each load
			} else {
				wantNoHigher(t, bbp[1:], bbp[:c.points-1]) // each value, against the one before
			}
		})
	}
}

func TestASweepIsTypedSharedExportedAndWatched(t *testing.T) {
	tab := open(t, quickLink(t, func(s *scenario.Scenario) { s.Title = "" }))
	tab.Click("Sweep")
	tab.Select("On the x axis", "100 Gb/s reach")
	tab.Fill("Values (km)", "1000 to 3,000 km step 1000")
	tab.Screenshot("sweep-form")
	tab.Click("Run")
	tab.WaitText("reach from 1,000 km to 3,000 km")
	tab.Click("Share")
	wantFiguresOf(t, tab, tab.Clipboard())

	tab.Click("Draw them again instead")
	tab.WaitText("These points met different traffic")
	waitDone(tab)
	tab.Screenshot("sweep-redrawn")
	if svg := tab.Download("SVG").Content; !strings.Contains(svg, "met different traffic") || !strings.Contains(svg, "Sweep of 100 Gb/s reach on USNET") {
		t.Errorf("the saved chart lacks its name or its warning:\n%s", svg)
	}

	tab.Click(`css:[data-point="1 1 40"]`)
	tab.WaitText("Request 3,001")
	tab.Reload()
	tab.WaitText("Request 3,001")
	if value, algorithm := tab.Value("100 Gb/s reach"), tab.Value("Algorithm"); value != "1" || algorithm != "1" {
		t.Errorf("Watch has value %s and algorithm %s", value, algorithm)
	}
	tab.Screenshot("sweep-watch")

	tab.Click("Experiment")
	tab.Click("Sweep")
	tab.Select("On the x axis", "Fibres per link")
	tab.Select("On the y axis", "Load carried")
	tab.Click("Run")
	tab.WaitText("carries at 1% BBP is highest with Two")
	waitDone(tab)
	tab.Screenshot("sweep-carried")
}
