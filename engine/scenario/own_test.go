package scenario

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

func TestAScriptIsATextAListOfLinesOrAFile(t *testing.T) {
	const want = "def allocate(request, net):\n    return None"
	files := Files{Script: func(path string) (string, error) {
		if path != "my (2).py" {
			return "", errors.New("no such file")
		}
		return want, nil
	}}
	for _, written := range []string{
		`"def allocate(request, net):\n    return None"`, `["def allocate(request, net):", "    return None"]`,
		`"my (2).py"`,
	} {
		s, err := ParseFiles([]byte(`{"algorithms": [{"routing": "script", "script": `+written+`}]}`), files)
		if err != nil {
			t.Fatal(err)
		}
		link, _ := s.Link()
		again, err := FromLink(link)
		if err != nil || again.Algorithms[0].Script != want {
			t.Errorf("%s came back from its link as %+v: %v", written, again, err)
		}
	}
}

func TestWhatAChoiceOrAScriptCannotBeIsRefused(t *testing.T) {
	const script = `"routing": "script", "script": "def allocate(r, n): pass"`
	const convert = `"regenerators": {"convert": true},`
	for _, c := range []struct{ others, algorithm, want string }{
		{"", `"choice": "rank"`, `algorithms[0].choice: only "ksp"`},
		{"", `"routing": "ksp", "choice": "rank", "assignment": "bf"`, `leave out "assignment"`},
		{"", `"routing": "ksp", "choice": "rnak"`, `did you mean "rank"`},
		{"", `"routing": "script"`, "algorithms[0].script: is empty"},
		{"", `"script": "def allocate(r, n): pass"`, `only with "routing": "script"`},
		{"", `"routing": "script", "script": "mine.py"`, "only the command line"},
		{"", `"routing": "script", "script": "#` + strings.Repeat("x", 40_000) + `"`, "the limit is 40,000"},
		{convert, script, "cannot use regenerators that convert"},
		{convert, `"routing": "ksp", "choice": "rank"`, "cannot use regenerators that convert"},
		{convert, `"routing": "ksp", "assignment": "rank*start"`, "has no rank"},
	} {
		_, err := Parse([]byte(`{` + c.others + `"algorithms": [{` + c.algorithm + `}]}`))
		if !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("%.80s: got %v, want %q", c.algorithm, err, c.want)
		}
	}
}

func TestAScriptsLabelHasItsTitleAndChangesWithItsText(t *testing.T) {
	first := Algorithm{Routing: "script", Script: "# Mine\nK = 3"}.Label()
	second := Algorithm{Routing: "script", Script: "# Mine\nK = 4"}.Label()
	if first == second || !strings.HasPrefix(first, "Mine #") || !strings.HasPrefix(second, "Mine #") {
		t.Errorf("got %q and %q", first, second)
	}
	if got := (Algorithm{Routing: "ksp", K: 5, Choice: "rank"}).Label(); got != "KSP(km k=5) by [rank]" {
		t.Errorf("got %q", got)
	}
}
