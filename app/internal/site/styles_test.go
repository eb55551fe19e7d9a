package site

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// tooNew is what Safari 16.2, the oldest that docs/hosting.md names, would skip.
var tooNew = map[string]*regexp.Regexp{
	"the units lh, rlh and cap":     regexp.MustCompile(`\d(r?lh|cap)\b`),
	"a range in a media query":      regexp.MustCompile(`@media[^{]*[<>]`),
	"nested rules":                  regexp.MustCompile(`(?m)(^|[{;])\s*&`),
	"light-dark() or a from colour": regexp.MustCompile(`light-dark\(|\(from `),
}

func TestStylesWorkInTheOldestSafari(t *testing.T) {
	files, _ := filepath.Glob(filepath.Join(moduleRoot, "web", "*.css"))
	if len(files) == 0 {
		t.Fatal("no stylesheets")
	}
	for _, file := range files {
		content, err := os.ReadFile(file)
		must(t, err)
		for what, pattern := range tooNew {
			if pattern.Match(content) {
				t.Errorf("%s uses %s", filepath.Base(file), what)
			}
		}
		for rule := range strings.SplitSeq(string(content), "}") {
			for _, property := range []string{"user-select:", "backdrop-filter:"} {
				if strings.Contains(rule, property) && !strings.Contains(rule, "-webkit-"+property) {
					t.Errorf("%s needs -webkit-%s in %.40s", filepath.Base(file), property, strings.TrimSpace(rule))
				}
			}
		}
	}
}
