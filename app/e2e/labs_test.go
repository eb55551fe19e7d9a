package e2e

import (
	"fmt"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"eonlab/engine/scenario"
)

// A student does one lab in a tab, and collects figures for its report.
type student struct {
	*Tab
	lab     *scenario.Scenario
	view    string // the start of the address at which the lab is done
	figures int
}

func readLab(t *testing.T, file string) *scenario.Scenario {
	t.Helper()
	document, err := os.ReadFile("../../docs/scenarios/" + file)
	must(t, err)
	lab, err := scenario.Parse(document)
	must(t, err)
	return lab
}

func startLab(t *testing.T, lab *scenario.Scenario, view string) *student {
	t.Helper()
	link, err := lab.Link()
	must(t, err)
	return &student{Tab: open(t, "#"+view+link[1:]), lab: lab, view: view}
}

// change opens the lab with other settings.
func (s *student) change(edit func(*scenario.Scenario)) {
	s.t.Helper()
	changed := s.lab.Clone()
	edit(changed)
	link, err := changed.Link()
	must(s.t, err)
	s.Exec("location.hash = " + quote("#"+s.view+link[1:]))
	s.WaitText("Out of date")
}

func (s *student) run() {
	s.t.Helper()
	s.Click("Run")
	s.WaitNoText("Out of date")
	waitDone(s.Tab)
}

func (s *student) add(question int, parts ...string) {
	s.t.Helper()
	s.Click(fmt.Sprint("Question ", question))
	for _, part := range parts {
		s.figures++
		addToReport(s.Tab, "Add to report: "+part, s.figures)
	}
}

var figureInText = regexp.MustCompile(`\d+(?:,\d{3})*(?:\.\d+)?%?`)

func valueOf(figure string) float64 {
	value, _ := strconv.ParseFloat(strings.NewReplacer(",", "", "%", "").Replace(figure), 64) // it matched as one
	return value
}

// agrees reports whether a printed figure and the key's could be the same number, each rounded in its own way.
func agrees(printed, key string) bool {
	lastDigit := func(figure string) float64 {
		_, fraction, _ := strings.Cut(strings.TrimSuffix(figure, "%"), ".")
		return math.Pow10(-len(fraction))
	}
	return strings.HasSuffix(printed, "%") == strings.HasSuffix(key, "%") && lastDigit(printed) <= lastDigit(key) &&
		math.Abs(valueOf(printed)-valueOf(key)) <= 0.50001*lastDigit(key)
}

// wantTheKey looks in the printed report, among the figures of each question, for every number of its answer but those
// that are worked out by hand.
func (s *student) wantTheKey(lab int, byHand map[int]string) {
	s.t.Helper()
	s.Click("Report")
	s.WaitText(fmt.Sprintf("Figure %d.", s.figures))
	s.WaitNoText("Reading…")
	setMedia(s.Tab, "print")
	s.Viewport(700, 3000)
	s.Screenshot(fmt.Sprint("lab-", lab, "-printed"))
	sections := eval[[]string](s.Tab, `[...document.querySelectorAll(".paper-section")].map((section) =>
		[...section.querySelectorAll(".paper-content")].map((content) => content.innerText).join(" "))`)
	key, err := os.ReadFile("../../docs/exercises-answers.md")
	must(s.t, err)
	answers := regexp.MustCompile(fmt.Sprintf(`(?m)^\| %d\.\d \|(.*)$`, lab)).FindAllStringSubmatch(string(key), -1)
	if len(answers) != 4 {
		s.t.Fatalf("the key has %d answers to lab %d", len(answers), lab)
	}
	for i, answer := range answers {
		printed := figureInText.FindAllString(sections[i], -1)
		words := regexp.MustCompile("`[^`]*`|CA\\d").ReplaceAllString(answer[1], "")
		for _, figure := range figureInText.FindAllString(words, -1) {
			found := slices.ContainsFunc(printed, func(own string) bool { return agrees(own, figure) })
			if !found && !slices.Contains(strings.Fields(byHand[i+1]), figure) {
				s.t.Errorf("question %d.%d lacks %s in:\n%s", lab, i+1, figure, sections[i])
			}
		}
	}
}

func TestTheReportOfLab1HasTheKeysFigures(t *testing.T) {
	s := startLab(t, readLab(t, "lab-1-one-link.json"), "")
	s.run()
	s.add(1, "the chart")
	s.change(func(mixed *scenario.Scenario) {
		mixed.Rates[0].Formats[0].WidthGHz = 25
		mixed.Rates = append(mixed.Rates, scenario.Rate{Gbps: 400, Formats: []scenario.Format{{WidthGHz: 75}}})
		mixed.Traffic.Loads = []float64{6}
	})
	s.run()
	s.add(3, "the chart", "what is blocked")
	s.add(4, "the chart")
	s.wantTheKey(1, map[int]string{1: "4.31% 21.46%"})
}

func TestTheReportOfLab3HasTheKeysFigures(t *testing.T) {
	lab := readLab(t, "lab-3-fragmentation.json")
	lab.Traffic.Loads, lab.Run.Causes = []float64{180}, false // all that the key needs
	s := startLab(t, lab, "")
	s.run()
	s.add(2, "the chart")
	s.Select("Measure", "sfr")
	s.add(2, "the chart")
	s.Select("Measure", "bbp")
	s.change(func(better *scenario.Scenario) {
		better.Algorithms = []scenario.Algorithm{
			{Name: "Mine", Assignment: "start*(1 - 2*(width == 7))"}, {Assignment: "as"}, {Routing: "joint"},
		}
	})
	s.run()
	s.add(3, "the chart")
	s.add(4, "the chart")
	s.wantTheKey(3, map[int]string{4: "1"})
}

func TestTheReportOfLab7HasTheKeysFigures(t *testing.T) {
	s := startLab(t, readLab(t, "lab-7-planning.json"), "plan/")
	improveUntil := func(text string) {
		s.Click("Place")
		s.WaitNoText("Out of date")
		waitPlanned(s.Tab, "Placed one by one")
		s.Click("Improve")
		s.WaitFor(`document.querySelector(".summary").textContent.includes(` + quote(text) + `)`)
		s.Exec(`e2e.control("Stop")?.click()`)
		waitPlanned(s.Tab, text)
	}
	protect := func(protection string) func(*scenario.Scenario) {
		return func(protected *scenario.Scenario) {
			protected.Algorithms = protected.Algorithms[2:]
			protected.Algorithms[0].Protection = protection
		}
	}
	improveUntil("12 slots")
	s.add(1, "each algorithm and order")
	s.add(2, "its figures")
	s.change(func(narrow *scenario.Scenario) { narrow.Spectrum.Slots = 10 })
	improveUntil("8,500 Gb/s")
	s.add(3, "its figures", "what is not served")
	s.change(protect(scenario.DedicatedProtection))
	improveUntil("27 slots")
	s.add(4, "its figures")
	s.change(protect(scenario.SharedProtection))
	improveUntil("17 slots")
	s.add(4, "its figures")
	s.wantTheKey(7, map[int]string{2: "5 9 45 4 11.25", 3: "40 5 6", 4: "3 11 33 16.5"})
}
