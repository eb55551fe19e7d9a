package e2e

import (
	"fmt"
	"math/rand/v2"
	"net/http"
	"os"
	"regexp"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"

	"eonlab/app/internal/present/breakdown"
	"eonlab/app/internal/present/planreport"
	"eonlab/engine/network"
	"eonlab/engine/plan"
	"eonlab/engine/scenario"
	"eonlab/topologies/netfile"
)

// planCase is one of the engine's cases with a known bound.
func planCase(t testing.TB, name string) (*scenario.Scenario, File) {
	t.Helper()
	const folder = "../../engine/plan/testdata/"
	document, err := os.ReadFile(folder + name + ".json")
	must(t, err)
	s, err := scenario.Parse(document)
	must(t, err)
	demands, err := os.ReadFile(folder + name + ".csv")
	must(t, err)
	return s, File{name + ".csv", string(demands)}
}

func enterDemands(tab *Tab, s *scenario.Scenario, demands File) {
	tab.t.Helper()
	link, err := s.Link()
	must(tab.t, err)
	tab.Open("#plan/" + link[1:])
	tab.Upload("Upload demands", demands)
	tab.WaitText(demands.Name + " has")
}

// waitPlanned waits until the plan says something, and the worker has ended.
func waitPlanned(tab *Tab, text string) {
	tab.t.Helper()
	tab.WaitText(text)
	tab.WaitControl("Place")
}

func screenshots(tab *Tab, name string) {
	tab.Screenshot(name)
	if os.Getenv("EONLAB_SCREENSHOTS") == "" {
		return
	}
	for i, size := range [][2]int64{{1366, 1900}, {390, 2400}, {1366, 768}} {
		tab.Viewport(size[0], size[1])
		tab.Dark(i == 0)
		tab.Exec("await e2e.frames(); await e2e.frames(); await e2e.frames()")
		tab.Screenshot(fmt.Sprint(name, "-", size[0], "x", size[1]))
	}
}

func TestAPlanIsMadeStoppedSharedStoredAndPrinted(t *testing.T) {
	s, file := planCase(t, "usnet-400")
	tab := newProfile(t, serve(t))
	enterDemands(tab, s, file)
	tab.Click("Place")
	waitPlanned(tab, "above the lower bound of 200")
	tab.Click("css:.plan-trials td:last-child button")
	waitPlanned(tab, ", longest first.")
	tab.Screenshot("plan-placed")
	tab.Click("Improve")
	tab.WaitFor(`/Improved for \d+,/.test(document.body.innerText) && document.querySelector("#plan-curve .curve")`)
	tab.Click("Stop")
	waitPlanned(tab, "Improved for")
	steps, err := strconv.Atoi(strings.ReplaceAll(regexp.MustCompile(`Improved for ([\d,]+)`).FindStringSubmatch(tab.Text())[1], ",", ""))
	must(t, err)

	read, _, err := netfile.ReadFixedDemands([]byte(file.Content), s.Topology())
	must(t, err)
	var demands []plan.Demand
	for _, d := range read {
		demands = append(demands, plan.Demand{From: d.From, To: d.To, Gbps: d.Weight})
	}
	planner, err := plan.New(s, demands)
	must(t, err)
	made, err := planner.Improve(0, steps)
	must(t, err)
	native := planreport.New(s, demands, made)
	wantNative := func(tab *Tab, where string) {
		t.Helper()
		if waitPlanned(tab, native.Method()); tab.Download("Download CSV").Content != string(native.CSV()) {
			t.Errorf("the plan %s is not the native planner's of %d steps", where, steps)
		}
	}
	wantNative(tab, "that was stopped")
	tab.Click("Show demand 3")
	tab.WaitText(native.Describe(made.Lightpaths[2]))
	tab.Click("By link")
	tab.Click("By lightpath")
	tab.WaitFor(`document.querySelectorAll("#plan-by-links .bar").length == 43 && document.querySelectorAll(".breakdown-histograms svg").length == 3`)
	if got := tab.Download("CSV by link").Content; got != string(breakdown.CSV(native.ByLink().Rows())) {
		t.Errorf("by link it has:\n%s", got)
	}
	screenshots(tab, "plan-improved")
	tab.Click("Share")
	link := tab.Clipboard()
	tab.Reload()
	wantNative(tab, "after a reload")

	other := newProfile(t, tab.Host)
	other.Open(link)
	wantNative(other, "of the link")
	other.Click("Results")
	other.Upload("Import", tab.Download("Export"))
	other.WaitText("1 plan imported")
	other.Screenshot("plan-results")
	other.Click("Fixed demands on usnet")
	wantNative(other, "in Results")

	call(tab, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"})
	tab.Viewport(700, 2600)
	for _, text := range []string{"USNET: 24 nodes", "400 demands", native.Headline(), link} {
		tab.WaitText(text)
	}
	tab.WaitNoText("replications")
	tab.Exec(`dispatchEvent(new Event("beforeprint"))`)
	tab.WaitFor(fmt.Sprintf(`[...document.querySelectorAll(".plan-lightpaths tbody tr")].filter((row) => row.offsetHeight).length == %d`,
		len(made.Lightpaths)))
	tab.Screenshot("plan-printed")
}

func TestThePlannerLoadsWhenFirstUsedAndListsWhatIsLeftOut(t *testing.T) {
	var loaded atomic.Bool
	requireChrome(t)
	site := built(t).release.Handler(built(t).headers)
	tab := newProfile(t, newHost(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		loaded.CompareAndSwap(false, strings.Contains(r.URL.Path, "/planner."))
		site.ServeHTTP(w, r)
	})))
	tab.BeforeLoad(noBackground)
	tab.Open("#plan")
	tab.WaitText("276 demands")
	tab.Screenshot("plan-empty")
	tab.Select("Kind of demands", "A list")
	tab.Fill("List of demands", "from,to,gbps\n1,2,100\n1,<b>Oz</b>,40")
	if tab.WaitText("<b>Oz</b>"); loaded.Load() {
		t.Error("the planner was downloaded before it was needed")
	}
	tab.Fill("List of demands", "from,to,gbps\n1,2,100\n1,3,900")
	tab.Click("Place")
	waitPlanned(tab, "all of 2 demands")
	tab.WaitFor(`document.querySelector(".plan-figures > :nth-child(3) .value").textContent == "1,000 Gb/s"`)
	if model := tab.Download("Download model"); !loaded.Load() || !strings.HasSuffix(model.Name, ".lp") || !strings.Contains(model.Content, "Minimize") {
		t.Errorf("the model is %.200q", model)
	}
	tab.Fill("Times a factor", "100")
	tab.WaitText("Out of date")
	tab.Click("Place")
	waitPlanned(tab, "These lightpaths cannot all fit")
	tab.WaitFor(`document.querySelector(".plan-unserved tbody tr")`)
	screenshots(tab, "plan-short")
}

func TestThePlanningExerciseIsSolvedWithAndWithoutProtection(t *testing.T) {
	tab := open(t, "#help")
	tab.Click("Lab 7")
	tab.WaitText("every pair of NSFNET")
	tab.Click("Place")
	waitPlanned(tab, "Placed one by one: Lowest of three")
	tab.Click("Shortest, as listed")
	waitPlanned(tab, "22 slots")
	tab.WaitText("This is not the best plan found")
	tab.Click("Improve")
	waitPlanned(tab, "12 slots (the highest is slot 11). This is optimal")
	tab.Screenshot("plan-exercise")
	tab.Click("Protection")
	tab.Select("css:.algorithm-table tbody tr:last-child select", "Shared")
	tab.Click("Place")
	waitPlanned(tab, "Each kind of protection and grooming has its own best")
	tab.Click("Shared protection: ")
	waitPlanned(tab, "shared backups begin at the top")
	tab.Click("Improve")
	waitPlanned(tab, "With shared protection: 17 slots (the highest is slot 16). This is optimal")
	if csv := tab.Download("Download CSV").Content; strings.Count(csv, ",backup,") != 91 {
		t.Errorf("not each of the 91 demands has a backup:\n%s", csv)
	}
	screenshots(tab, "plan-protected")
}

// torusCase is 10,000 demands on 100 nodes, with one algorithm.
func torusCase(t testing.TB) (*scenario.Scenario, File) {
	s, _ := planCase(t, "usnet-400")
	net, r := &network.Network{Name: "Torus"}, rand.New(rand.NewPCG(1, 1))
	for i := range 100 {
		net.Nodes = append(net.Nodes, network.Node{ID: strconv.Itoa(i)})
		net.Links = append(net.Links, network.Link{From: i, To: (i + 1) % 100, Metres: 100_000}, network.Link{From: i, To: (i + 10) % 100, Metres: 100_000})
	}
	s.Network, s.Spectrum.Slots, s.Algorithms = scenario.Network{Custom: net}, scenario.MaxSlots, []scenario.Algorithm{{Routing: "sfps", Cost: "lbr"}}
	rows := []string{"from,to,gbps"}
	for i := range 10_000 {
		rows = append(rows, fmt.Sprintf("%d,%d,%g", i%100, (i+1+r.IntN(99))%100, s.Rates[r.IntN(3)].Gbps))
	}
	return s, File{"torus-10000.csv", strings.Join(rows, "\n")}
}

// waitQuietly waits within the page, since the harness's polling would take a core from what is being timed.
func waitQuietly(tab *Tab, condition string) {
	tab.t.Helper()
	tab.WaitFor(`(async () => {
		for (const end = Date.now() + 50_000; Date.now() < end; await new Promise((go) => setTimeout(go, 100))) {
			const summary = document.querySelector(".summary")?.textContent ?? "", busy = document.querySelector(".run-bar progress");
			if (` + condition + `) return true;
		}
	})()`)
}

// BenchmarkCostPlan prints the seconds from the click to the plan of least cost, for 1,000 demands on Germany50.
func BenchmarkCostPlan(b *testing.B) {
	for _, grooming := range []string{scenario.NoGrooming, scenario.DirectGrooming, scenario.MultiHopGrooming} {
		b.Run(grooming, func(b *testing.B) {
			s, file := planCase(b, "germany50-1000")
			priced, _ := planCase(b, "nsfnet-cost")
			s.Rates = priced.Rates
			for i := range s.Algorithms {
				s.Algorithms[i].Grooming = grooming
			}
			tab := newProfile(b, serve(b))
			enterDemands(tab, s, file)
			tab.Select("Aim", "Least cost")
			began := time.Now()
			tab.Click("Place")
			waitQuietly(tab, `summary.includes("cheapest routes") && !busy`)
			b.ReportMetric(time.Since(began).Seconds(), "s-plan")
			b.Log(eval[string](tab, `document.querySelector(".plan-headline").textContent`))
		})
	}
}

// BenchmarkPlan prints the seconds from each click to its result, in a new profile, and the plan.
func BenchmarkPlan(b *testing.B) {
	for _, name := range []string{"nsfnet-all-pairs", "usnet-400", "germany50-1000", "torus"} {
		b.Run(name, func(b *testing.B) {
			s, file := torusCase(b)
			if name != "torus" {
				s, file = planCase(b, name)
			}
			tab := newProfile(b, serve(b))
			enterDemands(tab, s, file)
			began := time.Now()
			tab.Click("Place")
			waitQuietly(tab, `summary.includes("Placed one by one")`)
			b.ReportMetric(time.Since(began).Seconds(), "s-first-plan")
			waitQuietly(tab, "!busy")
			b.ReportMetric(time.Since(began).Seconds(), "s-table")
			began = time.Now()
			tab.Click("Improve")
			waitQuietly(tab, `summary.includes("Improved for") && !busy`)
			b.ReportMetric(time.Since(began).Seconds(), "s-improve")
			b.Log(eval[string](tab, `document.querySelector(".plan-headline").textContent + " " + document.querySelector(".plan-method").textContent`))
		})
	}
}

func TestTheLabOnLineRatesGivesItsFigureInThreeClicks(t *testing.T) {
	tab := open(t, "#help")
	tab.Click("Lab 8")
	tab.WaitText("every pair of COST 239")
	tab.Click("Place")
	waitPlanned(tab, "With no grooming: a cost of 129.2")
	tab.Click("Compare line rates")
	waitPlanned(tab, "426.6 in")
	tab.WaitFor(`document.querySelectorAll(".plan-charts .curve").length == 8`)
	addToReport(tab, "Add to report: the comparison", 1)
	screenshots(tab, "plan-compared")
	tab.Click("Direct grooming: cost 129.2")
	waitPlanned(tab, "With direct grooming: a cost of 129.2")
	if bill := tab.Download("CSV by rate").Content; !strings.Contains(bill, "\n400,16-QAM,31,") {
		t.Errorf("the bill is:\n%s", bill)
	}
}
