package e2e

import (
	"os"
	"strings"
	"testing"

	"eonlab/engine/scenario"
)

// A subjectsProfile is what a release's page stored of sweeps, noise, protection, plans, answers and the leaderboard.
// Tests in app/internal/state/tab read it too.
type subjectsProfile struct {
	stored
	RunCSV         map[string]string // by title
	Plans          map[string]recordedPlan
	Export         string
	LeaderboardCSV string
	Answers        string
	WatchLink      string
	WatchWords     string
}

type recordedPlan struct{ Link, CSV string }

// linkOf is the link of a scenario file, under another title.
func linkOf(t *testing.T, path, title string) string {
	document, err := os.ReadFile(path)
	must(t, err)
	s, err := scenario.Parse(document)
	must(t, err)
	s.Title = title
	link, err := s.Link()
	must(t, err)
	return link
}

func recordSubjects(t *testing.T, name string) {
	const commandFiles = "../cmd/eonlab/testdata/release/"
	p := subjectsProfile{RunCSV: map[string]string{}, Plans: map[string]recordedPlan{}}
	tab := open(t, "#studies/leaderboard")
	shared := func() string {
		tab.Exec(`await navigator.clipboard.writeText("")`)
		tab.Click("Share")
		return strings.TrimPrefix(tab.Clipboard(), tab.Host.URL)
	}
	tab.Click("Enter your algorithm")
	tab.Click("Enter SFPS(LBR)+AS")
	tab.WaitFor(`document.querySelector("table.loads tbody tr").innerText.split("±").length === 5`)
	tab.Click("Stop")
	p.LeaderboardCSV = tab.Download("Download CSV").Content

	for _, title := range []string{"noise", "sharing", "sweep"} {
		tab.Open(linkOf(t, commandFiles+title+".json", title))
		tab.Click("Run")
		tab.WaitNoText("Out of date")
		waitDone(tab)
		p.RunCSV[title] = tab.Download("Download CSV").Content
	}

	tab.Open("#watch/value=2/at1/algorithm=1/beside=2/load=80/replication=2/cut=500:1:2/add=501:1:2:100/repair=520:1:2/step=503/" +
		linkOf(t, commandFiles+"noise.json", "noise")[1:])
	tab.WaitText("Request 1 by hand")
	p.WatchWords = eval[string](tab, watchWords)
	p.WatchLink = shared()

	keepPlan := func(title, method string) {
		waitPlanned(tab, method)
		p.Plans[title] = recordedPlan{CSV: tab.Download("Download CSV").Content, Link: shared()}
	}
	tab.Open("#plan/all-pairs/100/2/longest/" + linkOf(t, commandFiles+"plan.json", "dedicated")[1:])
	keepPlan("dedicated", ", longest first")
	tab.Open("#plan/all-pairs/100/3/listed/300/" + linkOf(t, commandFiles+"plan.json", "shared")[1:])
	keepPlan("shared", "Improved for")
	tab.Open("#plan/" + linkOf(t, commandFiles+"plan.json", "listed")[1:])
	demands, err := os.ReadFile(commandFiles + "demands.csv")
	must(t, err)
	tab.Upload("Upload demands", File{"demands.csv", string(demands)})
	tab.WaitText("demands.csv has")
	tab.Fill("Times a factor", "2.5")
	tab.Click("Place")
	tab.WaitNoText("Out of date")
	keepPlan("listed", "Placed one by one")

	p.Answers = "Before the questions.\n1. 4.31% and <b>21.46%</b>\n2. Gaps are whole blocks.\n\nAlways.\n4) Half."
	tab.Open(linkOf(t, "../../docs/scenarios/lab-1-one-link.json", "Lab 1: one link"))
	tab.Click("Report")
	tab.Fill("Your name", "A student")
	tab.Fill("Your answers", p.Answers)
	tab.Click("Results")
	p.Export = tab.Download("Export all").Content

	tab.Click("Experiment")
	tab.Click("Sweep")
	tab.Select("On the x axis", "Fibres per link")
	tab.Select("On the y axis", "Load carried")
	p.stored = storedIn(tab)
	writeProfile(t, "testdata/profiles/subjects/"+name+".json", p)
}
