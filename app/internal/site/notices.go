package site

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var noticeFileName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents)(\.md|\.txt)?$`)

// notices gathers the licences of Go and of every module that the programs link.
func notices(ctx context.Context, root, goRoot string, packages []string) ([]byte, error) {
	const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}"
	list, err := goTool(ctx, root, append([]string{"list", "-deps", "-f", format}, packages...)...)
	if err != nil {
		return nil, err
	}
	modules := strings.FieldsFunc(list, func(r rune) bool { return r == '\n' })
	slices.Sort(modules)

	text := bytes.NewBufferString("EON Lab contains the following software, under these terms.\n")
	// Some distributions move Go's licence out of GOROOT. Its vendored packages carry the same text.
	if appendNotice(text, "Go", goRoot) != nil {
		if err := appendNotice(text, "Go", filepath.Join(goRoot, "src", "vendor", "golang.org", "x", "text")); err != nil {
			return nil, err
		}
	}
	for _, module := range slices.Compact(modules) {
		name, dir, _ := strings.Cut(module, "\t")
		if err := appendNotice(text, name, dir); err != nil {
			return nil, err
		}
	}
	return text.Bytes(), nil
}

func appendNotice(text *bytes.Buffer, name, dir string) error {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return err
	}
	entries = slices.DeleteFunc(entries, func(entry os.DirEntry) bool {
		return entry.IsDir() || !noticeFileName.MatchString(entry.Name())
	})
	if len(entries) == 0 {
		return fmt.Errorf("%s has no licence file in %s, so it cannot be shipped", name, dir)
	}
	for _, entry := range entries {
		terms, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		if err != nil {
			return err
		}
		fmt.Fprintf(text, "\n==== %s: %s ====\n\n%s", name, entry.Name(), terms)
	}
	return nil
}
