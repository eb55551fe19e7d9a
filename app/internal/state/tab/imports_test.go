package tab

import (
	"go/build"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// layers lists the page's packages from the bottom up. One may import only those of lower layers, so nothing points
// back at its owner and no view leans on another. Packages that are not listed are below them all.
var layers = [][]string{
	{"platform/clock", "state/route", "present/field", "content/ready", "state/drawing"},
	{"present/report", "site/manual"},
	{"present/place", "present/labreport", "state/notice", "site", "content/leaderboard", "state/tuning", "state/trial"},
	{"state/reports", "state/draft", "state/runs", "state/watch"},
	{"state/draftwork", "state/upload", "state/studyrun", "state/plans"},
	{"ui/browser"},
	{"ui/kit"},
	{"ui/share"},
	{"ui/inputs", "ui/glossary", "ui/breakdown"},
	{"ui/importer", "ui/panel", "ui/codeeditor"},
	{"ui/settings"},
	{"state/tab", "ui/experiment", "ui/network", "ui/watch", "ui/plan", "ui/studies", "ui/results", "ui/help", "ui/reports"},
	{"ui"},
}

func layerOf(name string) int {
	return slices.IndexFunc(layers, func(layer []string) bool { return slices.Contains(layer, name) })
}

func TestPackagesImportOnlyLowerLayers(t *testing.T) {
	browser, seen := build.Default, 0
	browser.GOOS, browser.GOARCH = "js", "wasm"
	err := filepath.WalkDir("../..", func(dir string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return err
		}
		name := strings.TrimPrefix(filepath.ToSlash(dir), "../../")
		own, isUI := layerOf(name), name == "ui" || strings.HasPrefix(name, "ui/")
		if own >= 0 {
			seen++
		} else if isUI {
			t.Errorf("%s is in no layer", name)
		}
		found, _ := browser.ImportDir(dir, 0) // a folder without Go files has no imports
		for _, path := range found.Imports {
			if other := layerOf(strings.TrimPrefix(path, "eonlab/app/internal/")); other >= max(own, 0) || !isUI && strings.Contains(path, "go-app") {
				t.Errorf("%s may not import %s", name, path)
			}
		}
		return nil
	})
	if listed := len(slices.Concat(layers...)); err != nil || seen != listed {
		t.Errorf("found %d of the %d packages: %v", seen, listed, err)
	}
}
