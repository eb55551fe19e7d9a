package manual

import (
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"eonlab/app/internal/present/field"
	"eonlab/app/internal/state/route"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

const moduleRoot = "../../../.."

func asAsset(name string, _ []byte) string { return "assets/" + name }

func ours(t *testing.T) Manual {
	t.Helper()
	m, err := Build(os.DirFS(moduleRoot), asAsset)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestEveryLinkLeadsToAHeading(t *testing.T) {
	m := ours(t)
	if len(m.DeadLinks) > 0 {
		t.Errorf("docs/ links to %q, which do not exist", m.DeadLinks)
	}
	places := map[string]bool{}
	for _, page := range m.Pages {
		places[page.File] = true
		for _, id := range regexp.MustCompile(` id="([^"]+)"`).FindAllStringSubmatch(string(page.Body), -1) {
			places[page.File+"#"+id[1]] = true
		}
	}
	for _, page := range m.Pages {
		for _, link := range regexp.MustCompile(`<a href="([^"]+)"`).FindAllStringSubmatch(string(page.Body), -1) {
			if to := link[1]; !places[to] && !places[page.File+to] && !strings.HasPrefix(to, "../#") && !strings.Contains(to, "://") {
				t.Errorf("%s links to %s, which is not in the manual", page.File, to)
			}
		}
	}
	for _, setting := range scenario.Settings() {
		if to := m.Contents.SectionOf(setting.Path); setting.About != "" && !places[strings.TrimPrefix(to, Dir+"/")] {
			t.Errorf("no section explains %s: name it or its group in a <!-- settings: … --> line under a heading in docs/", setting.Path)
		}
	}
}

func TestEveryLabIsListedWithItsTaskAndWithoutItsAnswers(t *testing.T) {
	m := ours(t)
	files, _ := filepath.Glob(path.Join(moduleRoot, "docs/scenarios/lab-*.json"))
	if len(files) < 4 || len(files) != len(m.Contents.Exercises) {
		t.Errorf("docs/exercises.md lists %d of the %d labs", len(m.Contents.Exercises), len(files))
	}
	answers, err := os.ReadFile(path.Join(moduleRoot, "docs/exercises-answers.md"))
	if err != nil {
		t.Fatal(err)
	}
	for _, exercise := range m.Contents.Exercises {
		s, err := scenario.FromLink("#" + route.Parse(exercise.Fragment).Link)
		if err != nil {
			t.Fatal(err)
		}
		lab, questions := regexp.MustCompile(`\d+`).FindString(s.Title), regexp.MustCompile(`\n(\d+)\. `).FindAllStringSubmatch(s.Notes, -1)
		if len(questions) == 0 {
			t.Errorf("%s has no numbered questions in its notes", s.Title)
		}
		for _, question := range questions {
			if row := "| " + lab + "." + question[1] + " |"; !strings.Contains(string(answers), row) {
				t.Errorf("the answers have no row %s", row)
			}
		}
	}
	if slices.ContainsFunc(m.Pages, func(page Page) bool { return strings.Contains(page.File+string(page.Body), "-answers") }) {
		t.Error("the answers are in the site, or linked from it")
	}
}

func TestLinksFollowTheirFilesIntoTheSite(t *testing.T) {
	repository := fstest.MapFS{}
	for name, content := range map[string]string{
		"README.md":             "docs/z.md docs/exercises.md",
		"main.go":               "",
		"docs/a.md":             "# Unlisted",
		"docs/z.md":             "# First\n## Two words\n<!-- settings: rates.gbps -->\n\n<script>x</script>\n\n![map](map.png)",
		"docs/map.png":          "",
		"docs/exercises.md":     "# Labs\n[z](z.md#two-words), [the *code*](../main.go), [lab](scenarios/x.json#watch)",
		"docs/scenarios/x.json": `{"title": "X", "notes": ["Sum.", "1. Why?"]}`,
	} {
		repository[name] = &fstest.MapFile{Data: []byte(content)}
	}
	m, err := Build(repository, asAsset)
	if err != nil {
		t.Fatal(err)
	}
	var all string
	for _, page := range m.Pages {
		all += page.Title + ":" + string(page.Body)
	}
	want := `(?s)^First:.*src="../assets/map.png".*Labs:.*href="z.html#two-words">z</a>, the <em>code</em>, <a href="../#watch/v1\..*Unlisted:`
	if !regexp.MustCompile(want).MatchString(all) || strings.Contains(all, "<script") {
		t.Errorf("got %s", all)
	}
	if got := m.Contents.SectionOf("rates[2].gbps") + m.Contents.SectionOf("rates[2].weight") + m.Contents.Exercises[0].Summary; got != "manual/z.html#two-wordsSum." {
		t.Errorf("got %q", got)
	}
	delete(repository, "main.go")
	if m, err := Build(repository, asAsset); err != nil || !slices.Equal(m.DeadLinks, []string{"../main.go"}) {
		t.Errorf("got %q, %v", m.DeadLinks, err)
	}
}

func TestEverySettingIsNamedAsInTheFormBesideItsKey(t *testing.T) {
	m := ours(t)
	for _, setting := range scenario.Settings() {
		address := strings.TrimPrefix(m.Contents.SectionOf(setting.Path), Dir+"/")
		at := slices.IndexFunc(m.Index, func(entry Entry) bool { return entry.Address == address })
		want := field.Label(setting.Name, setting) + " " + setting.Path
		if at < 0 || !strings.Contains(m.Index[at].Text, want) {
			t.Errorf("the section %q lacks %q; name the setting in a <!-- settings: … --> line in docs/", address, want)
		}
	}
}

func TestTheIndexHasEachSectionsWordsWithoutMarkup(t *testing.T) {
	source := "# Top\nOne *two*\nthree.\n## `k` paths\n<!-- settings: run.seed -->\n\n```\n# no heading\n```\n## Last"
	m, err := Build(fstest.MapFS{"README.md": {}, "docs/a.md": {Data: []byte(source)}}, asAsset)
	want := []Entry{
		{Address: "a.html#top", Page: "Top", Heading: "Top", Text: "One two three."},
		{
			Address: "a.html#k-paths", Page: "Top", Heading: "k paths",
			Text: "# no heading In the form In a scenario file Seed run.seed",
		},
		{Address: "a.html#last", Page: "Top", Heading: "Last"},
	}
	if err != nil || !slices.Equal(m.Index, want) {
		t.Errorf("got %q, %v", m.Index, err)
	}
}

func TestThePageOfLimitsHasTheLimitsInForce(t *testing.T) {
	page, err := os.ReadFile(path.Join(moduleRoot, "docs/limits.md"))
	if err != nil {
		t.Fatal(err)
	}
	for row, limit := range map[string]int{
		"Nodes": network.MaxNodes, "Links, after merging": network.MaxLinks,
		"Slots in one band of one core": scenario.MaxSlots,
		"Line rates":                    scenario.MaxRates, "Algorithms": scenario.MaxAlgorithms, "Loads": scenario.MaxLoads,
		"Paths per pair (`k`)": scenario.MaxK, "A run": scenario.MaxReplications,
	} {
		if want := "| " + row + " | " + wording.Whole(limit) + " "; !strings.Contains(string(page), want) {
			t.Errorf("docs/limits.md lacks %q", want)
		}
	}
}
