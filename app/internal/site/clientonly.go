package site

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
)

// go-app has its web server in the same package as its components. The page never calls it, but the linker keeps what
// net/http, TLS and templates set up at start, which is a tenth of the download. So the page is compiled against a view
// of go-app without the server. No file is changed: the view is an overlay, which only that one build sees.
const (
	goAppModule = "github.com/maxence-charriere/go-app/v9"
	// goAppView is where the view seems to be. It is relative, because it is recorded in the program.
	goAppView = "./_go-app"
)

var (
	goAppServerFiles = []string{"resource.go", "static.go"}
	// goAppHandlerFile is the server too, but for these functions, which need only package strings.
	goAppHandlerFile = "http.go"
	goAppSharedFuncs = []string{"isRemoteLocation", "isStaticResourcePath"}
)

// clientOnlyOverlay writes into dir what go build's -overlay flag needs, and returns that flag.
func clientOnlyOverlay(ctx context.Context, root, dir string) (flag string, err error) {
	_, err = goTool(ctx, root, "mod", "download", goAppModule)
	if err != nil {
		return "", err
	}
	source, err := goTool(ctx, root, "list", "-m", "-f", "{{.Dir}}", goAppModule)
	if err != nil {
		return "", err
	}
	view := filepath.Join(root, goAppView)
	replace := map[string]string{filepath.Join(view, "go.mod"): filepath.Join(source, "go.mod")}
	for _, pkg := range []string{"pkg/app", "pkg/errors"} {
		files, err := os.ReadDir(filepath.Join(source, pkg))
		if err != nil {
			return "", err
		}
		for _, file := range files {
			if filepath.Ext(file.Name()) == ".go" && !slices.Contains(goAppServerFiles, file.Name()) {
				replace[filepath.Join(view, pkg, file.Name())] = filepath.Join(source, pkg, file.Name())
			}
		}
	}
	shared, err := onlySharedFuncs(filepath.Join(source, "pkg/app", goAppHandlerFile))
	if err != nil {
		return "", err
	}
	goMod, err := os.ReadFile(filepath.Join(root, "go.mod"))
	if err != nil {
		return "", err
	}
	for seeming, content := range map[string][]byte{
		filepath.Join(view, "pkg/app", goAppHandlerFile): shared,
		filepath.Join(root, "go.mod"):                    fmt.Appendf(goMod, "\nreplace %s => %s\n", goAppModule, goAppView),
	} {
		replace[seeming] = filepath.Join(dir, filepath.Base(seeming))
		err = os.WriteFile(replace[seeming], content, 0o600)
		if err != nil {
			return "", err
		}
	}
	overlay, err := json.Marshal(struct{ Replace map[string]string }{replace})
	if err != nil {
		return "", err
	}
	file := filepath.Join(dir, "overlay.json")
	return "-overlay=" + file, os.WriteFile(file, overlay, 0o600)
}

func onlySharedFuncs(file string) ([]byte, error) {
	positions := token.NewFileSet()
	parsed, err := parser.ParseFile(positions, file, nil, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	// One function for js/wasm, which does nothing there, names the server's type.
	kept := bytes.NewBufferString("package app\n\nimport \"strings\"\n\ntype Handler struct{}\n")
	for _, declaration := range parsed.Decls {
		function, isFunction := declaration.(*ast.FuncDecl)
		if !isFunction || !slices.Contains(goAppSharedFuncs, function.Name.Name) {
			continue
		}
		kept.WriteString("\n")
		err = format.Node(kept, positions, function)
		if err != nil {
			return nil, err
		}
	}
	return kept.Bytes(), nil
}
