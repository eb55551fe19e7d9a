// Package site builds the static site and serves it as its host would.
package site

import (
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"eonlab/app/internal/site/reloop"
)

const pagePackage = "./app/cmd/ui"

// inliningTheEngine is for the page's program, which also simulates. It lists what the engine calls for each request.
func inliningTheEngine() []string {
	flags := slices.Clone(withoutInlining)
	const hot = "eonlab/engine/... cmp container/heap iter maps math math/bits slices sort sync/..."
	for _, pattern := range strings.Fields(hot) {
		flags = append(flags, "-gcflags="+pattern+"=")
	}
	const cold = "scenario network experiment plan tune internal/explain internal/printed internal/cmaes"
	for _, pkg := range strings.Fields(cold) {
		flags = append(flags, "-gcflags=eonlab/engine/"+pkg+"=-l")
	}
	return flags
}

// onDemandPrograms are the folders of app/cmd whose programs load when first used. The page starts workers from one
// with pool.WebWorkers(name). Each has its flags for go build.
var onDemandPrograms = map[string][]string{"files": withoutInlining, "planner": nil, "scripts": nil}

// Inlining adds a tenth to a download. It repays that in the simulating and planning workers, and elsewhere only in the runtime.
var withoutInlining = []string{"-gcflags=all=-l", "-gcflags=runtime=", "-gcflags=internal/...="}

// Sources are what a Site is assembled from.
type Sources struct {
	Web        fs.FS             // the web folder
	Repository fs.FS             // for README.md and docs
	Page       []byte            // a WebAssembly module
	OnDemand   map[string][]byte // those of onDemandPrograms, by name
	WasmExec   []byte            // the JavaScript half of Go's runtime
	Notices    []byte            // the licences of all that is linked in
}

// Root returns the folder of the module that holds the working directory.
func Root(ctx context.Context) (string, error) {
	return goTool(ctx, "", "list", "-m", "-f", "{{.Dir}}")
}

// Compile builds the programs of the module at root and gathers the other sources.
func Compile(ctx context.Context, root string) (Sources, error) {
	sources := Sources{Web: os.DirFS(filepath.Join(root, "web")), Repository: os.DirFS(root), OnDemand: map[string][]byte{}}
	goRoot, err := goTool(ctx, root, "env", "GOROOT")
	if err != nil {
		return Sources{}, err
	}
	if sources.WasmExec, err = os.ReadFile(filepath.Join(goRoot, "lib", "wasm", "wasm_exec.js")); err != nil {
		return Sources{}, err
	}
	if sources.Page, err = CompileProgram(ctx, root, pagePackage, inliningTheEngine()...); err != nil {
		return Sources{}, err
	}
	packages := []string{pagePackage}
	for _, name := range slices.Sorted(maps.Keys(onDemandPrograms)) {
		pkg := "./app/cmd/" + name
		if sources.OnDemand[name], err = CompileProgram(ctx, root, pkg, onDemandPrograms[name]...); err != nil {
			return Sources{}, err
		}
		packages = append(packages, pkg)
	}
	if sources.Notices, err = notices(ctx, root, goRoot, packages); err != nil {
		return Sources{}, err
	}
	return sources, nil
}

// CompileProgram builds one main package as a stripped WebAssembly module, with real loops.
// Nothing of the machine or the commit goes in, so a program that has not changed keeps its name.
func CompileProgram(ctx context.Context, root, pkg string, flags ...string) ([]byte, error) {
	dir, err := os.MkdirTemp("", "eonlab-build-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	output := filepath.Join(dir, "program.wasm")
	args := append([]string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w -buildid=", "-o", output}, flags...)
	if pkg == pagePackage {
		overlay, err := clientOnlyOverlay(ctx, root, dir)
		if err != nil {
			return nil, err
		}
		args = append(args, overlay)
	}
	if _, err := goTool(ctx, root, append(args, pkg)...); err != nil {
		return nil, err
	}
	module, err := os.ReadFile(output)
	if err != nil {
		return nil, err
	}
	module, _, err = reloop.Module(module)
	return module, err
}

// goTool runs the go command for js/wasm and returns what it prints.
func goTool(ctx context.Context, dir string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), "GOOS=js", "GOARCH=wasm")
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	output, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", strings.Join(args, " "), err, &stderr)
	}
	return strings.TrimSpace(string(output)), nil
}
