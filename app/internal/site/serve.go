package site

import (
	"bytes"
	"fmt"
	"net/http"
	"path"
	"path/filepath"
	"strings"
	"time"

	"github.com/BurntSushi/toml"
)

// contentTypes is ours because package mime takes its answers from the machine.
var contentTypes = map[string]string{
	".css":  "text/css; charset=utf-8",
	".gz":   "application/gzip",
	".html": "text/html; charset=utf-8",
	".js":   "text/javascript; charset=utf-8",
	".png":  "image/png",
	".svg":  "image/svg+xml",
	".txt":  "text/plain; charset=utf-8",
	".wasm": "application/wasm",
}

// A HeaderRule is one [[headers]] table of netlify.toml.
type HeaderRule struct {
	For    string // a path, which may end in *
	Values map[string]string
}

// ReadHeaderRules reads the netlify.toml in root.
func ReadHeaderRules(root string) ([]HeaderRule, error) {
	var config struct{ Headers []HeaderRule }
	if _, err := toml.DecodeFile(filepath.Join(root, "netlify.toml"), &config); err != nil {
		return nil, fmt.Errorf("netlify.toml: %w", err)
	}
	return config.Headers, nil
}

func (r HeaderRule) matches(urlPath string) bool {
	if prefix, wildcard := strings.CutSuffix(r.For, "*"); wildcard {
		return strings.HasPrefix(urlPath, prefix)
	}
	return urlPath == r.For
}

// Handler serves the release at the root, with the headers that rules give each path.
func (s Site) Handler(rules []HeaderRule) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		name := strings.TrimPrefix(r.URL.Path, "/")
		if name == "" {
			name = pageFile
		}
		content, found := s[name]
		if !found {
			http.NotFound(w, r)
			return
		}
		for _, rule := range rules {
			if rule.matches(r.URL.Path) {
				for header, value := range rule.Values {
					w.Header().Add(header, value)
				}
			}
		}
		if w.Header().Get("Content-Type") == "" {
			w.Header().Set("Content-Type", contentTypes[path.Ext(name)])
		}
		http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
	})
}
