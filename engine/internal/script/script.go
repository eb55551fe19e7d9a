// Package script runs a user's algorithm, written in Starlark, as a router.
//
// A script comes from a stranger. Starlark can reach nothing outside itself, but it counts only calls and turns of
// loops, and one operation can take gigabytes. So the syntax tree is rewritten (rewrite.go) to pass values through
// guards (guards.go), which charge a meter (meter.go) before the work is done. No charge depends on the machine.
package script

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routers"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/view"
	"eonlab/internal/scripting"
	"eonlab/internal/wording"
)

func init() { routers.CompileScript = compile }

const (
	fileName  = "script"
	entryName = "allocate"

	maxPrintedLines = 200 // for one step of Watch
	maxLineRunes    = 400
)

var dialect = syntax.FileOptions{Set: true, While: true, TopLevelControl: true, GlobalReassign: true, Recursion: true}

// program is a compiled script.
type program struct {
	code      *starlark.Program
	source    source
	entryLine int
	// remembers is false only if it can carry nothing from one request to the next.
	remembers bool
}

func compile(text string) (func(routing.Setup) routing.Router, error) {
	p := &program{source: newSource(text)}
	if err := cmp.Or(p.source.checkNesting(), p.source.resolveImports()); err != nil {
		return nil, err
	}
	file, err := dialect.Parse(fileName, strings.Join(p.source.lines, "\n")+"\n", 0)
	if err != nil {
		return nil, p.source.explainStatic(err)
	}
	p.entryLine, err = findEntry(file)
	if err != nil {
		return nil, err
	}
	hasState := slices.ContainsFunc(file.Stmts, makesState)
	if err := rewrite(file); err != nil {
		return nil, err
	}
	p.remembers = hasState || namesAMemory(file) // only now is the tree known to be shallow enough to walk
	p.code, err = starlark.FileProgram(file, newRouter(p, nil).predeclared().Has)
	if err != nil {
		return nil, p.source.explainStatic(err)
	}
	return func(setup routing.Setup) routing.Router { return newRouter(p, view.New(setup)) }, nil
}

// findEntry returns the line of the last definition of allocate, which is the one that counts.
func findEntry(file *syntax.File) (line int, err error) {
	err = &scripting.Error{Cause: `there is no function "allocate"; begin one with: def allocate(request, net):`}
	for _, statement := range file.Stmts {
		def, isDef := statement.(*syntax.DefStmt)
		if !isDef || def.Name.Name != entryName {
			continue
		}
		line, err = int(def.Def.Line), nil
		if len(def.Params) < 2 {
			err = &scripting.Error{Line: line, Cause: "allocate takes two values; write def allocate(request, net):"}
		}
	}
	return line, err
}

// router is a script at work on one replication.
type router struct {
	meter
	program *program
	view    *view.View
	net     *network

	globals    starlark.StringDict // nil until the first request
	allocate   starlark.Value
	returnLine int
	labels     int

	printed []string
}

func newRouter(p *program, seen *view.View) *router {
	r := &router{program: p, view: seen}
	r.start()
	r.thread.Print = r.print
	if seen != nil {
		r.net = newNetwork(r)
	}
	return r
}

// Route is routing.Router's.
func (r *router) Route(from, to int32, formats []paths.Format, route *routing.Route) paths.Outcome {
	if len(formats) == 0 {
		return paths.NotFound
	}
	r.view.Begin(from, to, formats)
	r.labels = 0
	asked := newRequest(r)
	answer, mistake := r.ask(asked)
	route.Labels += r.labels
	if mistake == nil {
		outcome, err := r.follow(answer, route)
		if err == nil {
			return outcome
		}
		mistake = &scripting.Error{Line: r.returnLine, Cause: err.Error()}
	}
	mistake.Request, mistake.Printed = asked.String(), r.printed
	route.Err = mistake
	return paths.Failed
}

// Remembers is routing.Remembering's.
func (r *router) Remembers() bool { return r.program.remembers }

// Printed is routing.Printing's.
func (r *router) Printed() []string { return r.printed }

// ClearPrinted is routing.Printing's.
func (r *router) ClearPrinted() { r.printed = nil }

// ask calls allocate, and the first time, the rest of the script before it.
func (r *router) ask(asked *request) (starlark.Value, *scripting.Error) {
	r.beginRequest()
	if r.allocate == nil {
		var err error
		r.globals, err = r.program.code.Init(&r.thread, r.predeclared())
		if err != nil {
			return nil, r.explain(err)
		}
		r.allocate = r.globals[entryName]
	}
	r.returnLine = r.program.entryLine
	answer, err := starlark.Call(&r.thread, r.allocate, starlark.Tuple{asked, r.net}, nil)
	if err != nil {
		return nil, r.explain(err)
	}
	if r.auditIsDue() {
		if err := r.audit(r.globals, r.net.memory); err != nil {
			return nil, &scripting.Error{Line: r.lastGrewAt, Cause: err.Error()}
		}
	}
	return answer, nil
}

// follow checks the script's answer, and makes it the router's.
func (r *router) follow(answer starlark.Value, route *routing.Route) (paths.Outcome, error) {
	wrong := "a " + answer.Type()
	switch answer := answer.(type) {
	case starlark.NoneType:
		return paths.NotFound, nil
	case *block:
		if err := r.checkBlock(answer); err != nil {
			return paths.Failed, err
		}
		return r.view.Answer(route, answer.path.Fibres, answer.format, answer.start), nil
	case *lightpath:
		return r.view.Ride(answer.Serial)
	case *path:
		wrong = "a path; return one of its blocks, such as path.blocks()[0]"
	case *blocks, *starlark.List:
		wrong = "a list; return one block of it, such as blocks[0], or None if it is empty"
	case starlark.Tuple:
		wrong = "a tuple; return the block alone. path.block(start) is the one at a slot"
	case starlark.Int:
		wrong = "a number; path.block(start) is the block that starts at a slot"
	}
	return paths.Failed, errors.New("allocate must return a block or None, but returned " + wrong)
}

func (r *router) checkBlock(b *block) error {
	if position := r.view.Position(b.format); position >= 0 && b.path.isOfRequest() {
		return r.view.CheckBlock(b.path.Fibres, position, b.start, r.net.id)
	}
	return errors.New("allocate returned a block that was made for another request; get one from path.blocks()")
}

func (r *router) print(_ *starlark.Thread, text string) {
	for line := range strings.SplitSeq(text, "\n") {
		if len(r.printed) >= maxPrintedLines {
			r.printed = append(r.printed[:maxPrintedLines], "… and more, which is left out")
			return
		}
		r.printed = append(r.printed, shortened(line))
	}
}

// shortened makes a script's own text fit to be shown.
func shortened(text string) string {
	if len(text) > maxLineRunes {
		text = fmt.Sprintf("%.*s…", maxLineRunes, text)
	}
	return wording.Printable(text)
}
