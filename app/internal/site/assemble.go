package site

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"html/template"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"eonlab/app/internal/site/manual"
)

const (
	pageFile          = "index.html"
	serviceWorkerFile = "sw.js"
	manualLayoutFile  = "manual.html"
	movedLayoutFile   = "moved.html"
	noticesFile       = "licences.txt"
	assetsDir         = "assets"
	hashBytes         = 8 // as in web/assets.js, which checks a file against its name
)

// A Site is one release: the content of each file, by its slash-separated path.
type Site map[string][]byte

// An asset is a file named by its content, as the loader and the service worker are told of it.
type asset struct {
	URL   string `json:"url"`
	Bytes int    `json:"bytes"`
	// Packed is the same program in gzip, for servers that compress nothing.
	Packed *asset `json:"packed,omitempty"`
}

// Assemble makes a release. Equal sources give equal files, and every URL in them is relative.
func Assemble(sources Sources) (Site, error) {
	a := assembler{web: sources.Web, site: Site{noticesFile: sources.Notices}}

	programs := map[string]asset{"page": a.addProgram("page", sources.Page)}
	for _, name := range slices.Sorted(maps.Keys(sources.OnDemand)) {
		programs[name] = a.addProgram(name, sources.OnDemand[name])
	}
	book, err := manual.Build(sources.Repository,
		func(name string, content []byte) string { return a.add(name, content).URL })
	if err != nil {
		return nil, err
	}
	// In a block, because the loader of the stored release may have to run after this one, in the same page.
	loader := join(sources.WasmExec, []byte("{"),
		a.constant("PROGRAMS", programs), a.constant("COURSE", book.Contents),
		a.constant("WORKER_SCRIPT", string(join(sources.WasmExec, a.read("worker.js")))),
		a.read("assets.js"), a.read("programs.js"), a.read("printable.js"), a.read("snapshot.js"),
		a.read("codeeditor.js"), a.read("loader.js"), []byte("}"))
	data := pageData{
		Loader:     a.add("loader.js", loader).URL,
		Stylesheet: a.add("style.css", a.read("*.css")).URL,
		Icon:       a.add("icon.svg", a.read("icon.svg")).URL,
		Search:     a.add("search.js", join(a.constant("INDEX", book.Index), a.read("search.js"))).URL,
		Pages:      book.Pages,
	}
	// The loader's name already depends on the programs.
	releaseHash := sha256.Sum256(join(a.read("*.html"), a.read(serviceWorkerFile), a.constant("data", data)))
	data.Release = fmt.Sprintf("%x", releaseHash[:hashBytes])

	a.site[pageFile] = a.fill(pageFile, data)
	var manualPaths []string
	for _, data.Page = range book.Pages {
		name := manual.Dir + "/" + data.Page.File
		a.site[name], manualPaths = a.fill(manualLayoutFile, data), append(manualPaths, name)
	}
	for _, file := range slices.Sorted(maps.Keys(manual.Moved)) {
		name := manual.Dir + "/" + file
		data.Page = manual.Page{File: manual.Moved[file]}
		a.site[name] = a.fill(movedLayoutFile, data)
		manualPaths = append(manualPaths, name)
	}
	release := a.constant("RELEASE", struct {
		ID     string   `json:"id"`
		Assets []asset  `json:"assets"`
		Manual []string `json:"manual"`
	}{data.Release, a.assets, manualPaths})
	a.site[serviceWorkerFile] = join(release, a.read("assets.js"), a.read(serviceWorkerFile))
	if a.err != nil {
		return nil, a.err
	}
	return a.site, nil
}

// pageData is what the HTML files of the web folder are filled in with.
type pageData struct {
	Loader, Stylesheet, Icon, Search, Release string
	Pages                                     []manual.Page
	Page                                      manual.Page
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

func (a *assembler) fill(name string, data pageData) []byte {
	var html bytes.Buffer
	layout, err := template.ParseFS(a.web, name)
	if err == nil {
		err = layout.Execute(&html, data)
	}
	a.err = errors.Join(a.err, err)
	return html.Bytes()
}

// add puts a file in the site, and among those that are stored for offline use.
func (a *assembler) add(name string, content []byte) asset {
	added := a.put(name, content)
	if !slices.Contains(a.assets, added) {
		a.assets = append(a.assets, added)
	}
	return added
}

// gzipLevel is where more effort stops paying: the best level saves 0.4% more, and takes twice as long.
const gzipLevel = 7

func (a *assembler) addProgram(name string, module []byte) asset {
	var packed bytes.Buffer
	writer, _ := gzip.NewWriterLevel(&packed, gzipLevel) // the level is valid
	_, err := writer.Write(module)
	a.err = errors.Join(a.err, err, writer.Close())
	added := a.put(name+".wasm", module)
	added.Packed = new(a.put(name+".gz", packed.Bytes()))
	a.assets = append(a.assets, added)
	return added
}

func (a *assembler) put(name string, content []byte) asset {
	hash := sha256.Sum256(content)
	extension := path.Ext(name)
	added := asset{
		URL:   fmt.Sprintf("%s/%s.%x%s", assetsDir, strings.TrimSuffix(name, extension), hash[:hashBytes], extension),
		Bytes: len(content),
	}
	a.site[added.URL] = content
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
