package site

import (
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"html/template"
	"io/fs"
	"path"
	"strings"
)

const (
	pageFile          = "index.html"
	serviceWorkerFile = "sw.js"
	noticesFile       = "licences.txt"
	assetsDir         = "assets"
	hashBytes         = 8
)

// A Site is one release: the content of each file, by its slash-separated path.
type Site map[string][]byte

// An asset is a file named by its content, as the loader and the service worker are told of it.
type asset struct {
	URL       string `json:"url"`
	Bytes     int    `json:"bytes"`
	Integrity string `json:"integrity"`
}

// Assemble makes a release. Equal sources give equal files, and every URL in them is relative.
func Assemble(sources Sources) (Site, error) {
	a := assembler{web: sources.Web, site: Site{noticesFile: sources.Notices}}

	programs := a.constant("ASSETS", map[string]asset{
		"page":        a.add("page.wasm", sources.Page),
		"worker":      a.add("worker.wasm", sources.Worker),
		"workerStart": a.add("worker.js", sources.WasmExec, a.read("worker.js")),
	})
	page := struct{ Loader, Stylesheet, Icon, Release string }{
		Loader:     a.add("loader.js", sources.WasmExec, programs, a.read("loader.js")).URL,
		Stylesheet: a.add("style.css", a.read("*.css")).URL,
		Icon:       a.add("icon.svg", a.read("icon.svg")).URL,
	}
	// The loader's name already depends on the programs.
	releaseHash := sha256.Sum256(join(a.read(pageFile), a.read(serviceWorkerFile), []byte(page.Loader+page.Stylesheet+page.Icon)))
	page.Release = fmt.Sprintf("%x", releaseHash[:hashBytes])

	release := a.constant("RELEASE", struct {
		ID     string  `json:"id"`
		Assets []asset `json:"assets"`
	}{page.Release, a.assets})
	a.site[serviceWorkerFile] = join(release, a.read(serviceWorkerFile))
	if a.err != nil {
		return nil, a.err
	}

	layout, err := template.ParseFS(sources.Web, pageFile)
	if err != nil {
		return nil, err
	}
	var html bytes.Buffer
	if err := layout.Execute(&html, page); err != nil {
		return nil, err
	}
	a.site[pageFile] = html.Bytes()
	return a.site, nil
}

// An assembler keeps its errors for the end, so that Assemble reads as a list of files.
type assembler struct {
	web    fs.FS
	site   Site
	assets []asset
	err    error
}

// read joins the files of the web folder that match pattern, in name order.
func (a *assembler) read(pattern string) []byte {
	names, err := fs.Glob(a.web, pattern)
	if err != nil || len(names) == 0 {
		a.err = errors.Join(a.err, err, fmt.Errorf("web/%s is missing", pattern))
	}
	parts := make([][]byte, len(names))
	for i, name := range names {
		parts[i], err = fs.ReadFile(a.web, name)
		a.err = errors.Join(a.err, err)
	}
	return join(parts...)
}

func (a *assembler) add(name string, parts ...[]byte) asset {
	content := join(parts...)
	hash := sha256.Sum256(content)
	extension := path.Ext(name)
	added := asset{
		URL:       fmt.Sprintf("%s/%s.%x%s", assetsDir, strings.TrimSuffix(name, extension), hash[:hashBytes], extension),
		Bytes:     len(content),
		Integrity: "sha256-" + base64.StdEncoding.EncodeToString(hash[:]),
	}
	a.site[added.URL] = content
	a.assets = append(a.assets, added)
	return added
}

// constant declares value in JavaScript.
func (a *assembler) constant(name string, value any) []byte {
	literal, err := json.Marshal(value)
	a.err = errors.Join(a.err, err)
	return fmt.Appendf(nil, "const %s = %s;\n", name, literal)
}

func join(parts ...[]byte) []byte {
	return bytes.Join(parts, []byte("\n"))
}
