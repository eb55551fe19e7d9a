package site

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"eonlab/app/internal/site/manual"
)

const moduleRoot = "../../.."

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// smallSources has the real web scripts, stand-ins for the programs, and two stylesheets.
func smallSources(t *testing.T) (Sources, fstest.MapFS) {
	t.Helper()
	web := fstest.MapFS{"b.css": {Data: []byte("second")}, "a.css": {Data: []byte("first")}}
	entries, err := os.ReadDir(filepath.Join(moduleRoot, "web"))
	must(t, err)
	for _, entry := range entries {
		name := entry.Name()
		if entry.IsDir() || filepath.Ext(name) == ".css" {
			continue
		}
		data, err := os.ReadFile(filepath.Join(moduleRoot, "web", name))
		must(t, err)
		web[name] = &fstest.MapFile{Data: data}
	}
	return Sources{Web: web, Repository: os.DirFS(moduleRoot), Page: []byte("page"), OnDemand: map[string][]byte{"files": []byte("files")}, Notices: []byte("terms")}, web
}

func assemble(t *testing.T, sources Sources) Site {
	t.Helper()
	release, err := Assemble(sources)
	must(t, err)
	return release
}

// readBack returns the files under dir.
func readBack(t *testing.T, files fs.FS, dir string) Site {
	t.Helper()
	found := Site{}
	must(t, fs.WalkDir(files, dir, func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			found[strings.TrimPrefix(name, dir+"/")], err = fs.ReadFile(files, name)
		}
		return err
	}))
	return found
}

func TestOnlyWhatChangesIsRenamed(t *testing.T) {
	sources, _ := smallSources(t)
	before := assemble(t, sources)
	if !maps.EqualFunc(before, assemble(t, sources), bytes.Equal) {
		t.Error("equal sources gave different files")
	}
	sources.OnDemand["files"] = []byte("other readers")
	var changed []string
	for name, content := range assemble(t, sources) {
		if old, kept := before[name]; !bytes.Equal(old, content) {
			if kept && strings.HasPrefix(name, assetsDir) {
				t.Errorf("%s changed under the same name", name)
			}
			stem, _, _ := strings.Cut(name, ".")
			if !strings.HasPrefix(name, "manual/") { // each page names its release
				changed = append(changed, stem)
			}
		}
	}
	slices.Sort(changed)
	if want := []string{"assets/files", "assets/files", "assets/loader", "index", "sw"}; !slices.Equal(changed, want) {
		t.Errorf("changed %v, want %v", changed, want)
	}
}

func TestStylesheetsAreJoinedInNameOrder(t *testing.T) {
	sources, _ := smallSources(t)
	var sheets []string
	for name, content := range assemble(t, sources) {
		if strings.HasSuffix(name, ".css") {
			sheets = append(sheets, string(content))
		}
	}
	if want := []string{"first\nsecond"}; !slices.Equal(sheets, want) {
		t.Errorf("got %q, want %q", sheets, want)
	}
}

func TestMissingSourceIsNamed(t *testing.T) {
	sources, web := smallSources(t)
	delete(web, "loader.js")
	if _, err := Assemble(sources); err == nil || !strings.Contains(err.Error(), "web/loader.js") {
		t.Errorf("got %v", err)
	}
}

func TestWriteDirReplacesAReleaseButNothingElse(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "dist")
	sources, _ := smallSources(t)
	must(t, assemble(t, sources).WriteDir(dir))
	sources.Page = []byte("another page")
	release := assemble(t, sources)
	must(t, release.WriteDir(dir))
	if got := readBack(t, os.DirFS(dir), "."); !maps.EqualFunc(got, release, bytes.Equal) {
		t.Errorf("the folder holds %v", slices.Sorted(maps.Keys(got)))
	}

	must(t, os.WriteFile(filepath.Join(dir, "thesis.tex"), nil, 0o644))
	if err := release.WriteDir(dir); err == nil || !strings.Contains(err.Error(), "thesis.tex") {
		t.Errorf("got %v", err)
	}
}

func TestArchiveHoldsTheRelease(t *testing.T) {
	sources, _ := smallSources(t)
	release := assemble(t, sources)
	packed, err := release.Archive(time.Now())
	must(t, err)
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	must(t, err)
	if got := readBack(t, archive, "eonlab"); !maps.EqualFunc(got, release, bytes.Equal) {
		t.Errorf("the archive holds %v", slices.Sorted(maps.Keys(got)))
	}
}

func TestEveryFileGetsItsHeadersOnce(t *testing.T) {
	rules, err := ReadHeaderRules(moduleRoot)
	must(t, err)
	sources, _ := smallSources(t)
	release := assemble(t, sources)
	get := func(name string) *httptest.ResponseRecorder {
		response := httptest.NewRecorder()
		release.Handler(rules).ServeHTTP(response, httptest.NewRequest(http.MethodGet, "/"+name, nil))
		return response
	}
	for _, name := range append(slices.Collect(maps.Keys(release)), "") {
		header := get(name).Header()
		caching := "no-cache"
		if strings.HasPrefix(name, assetsDir) {
			caching = "immutable"
		}
		for key, want := range map[string]string{"Cache-Control": caching, "Content-Security-Policy": "default-src 'self';", "Content-Type": "/"} {
			if got := header.Values(key); len(got) != 1 || !strings.Contains(got[0], want) {
				t.Errorf("/%s: %s is %q, want one value with %q", name, key, got, want)
			}
		}
	}
	if missing := get("assets/gone.js"); missing.Code != http.StatusNotFound {
		t.Errorf("a missing file has status %d", missing.Code)
	}
}

func TestAMovedPageLeadsToASectionThatExists(t *testing.T) {
	sources, _ := smallSources(t)
	sources.Repository = os.DirFS(moduleRoot)
	site := assemble(t, sources)
	for _, old := range []string{"joint.html", "foresight.html"} {
		page, section, _ := strings.Cut(manual.Moved[old], "#")
		if !bytes.Contains(site["manual/"+old], []byte("url="+manual.Moved[old])) ||
			!bytes.Contains(site["manual/"+page], []byte(`id="`+section+`"`)) {
			t.Errorf("%s does not lead to a section: %s", old, site["manual/"+old])
		}
	}
}

// The service worker stores nothing unless each page does.
func TestEveryPageNamesItsRelease(t *testing.T) {
	sources, _ := smallSources(t)
	site := assemble(t, sources)
	tag := regexp.MustCompile(`<meta name="eonlab-release" content="\w+">`).Find(site[pageFile])
	for name, content := range site {
		if filepath.Ext(name) == ".html" && (tag == nil || !bytes.Contains(content, tag)) {
			t.Errorf("%s lacks the tag %q", name, tag)
		}
	}
}
