package routers

import (
	"fmt"

	"eonlab/engine/internal/choice"
	"eonlab/engine/internal/printed"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/variables"
	"eonlab/internal/scripting"
)

// CompileScript is set by package script, in a program that links the interpreter. Its error is a *scripting.Error.
var CompileScript func(text string) (func(routing.Setup) routing.Router, error)

// scriptRow has no New: For gives it one.
var scriptRow = Method{
	Key: "script", Short: "Script", Name: "an algorithm of your own", UsesScript: true,
	About:   "A few lines in a dialect of Python choose the path and the block.",
	Misses:  func(int) string { return "chooses by its own rules" },
	OwnCost: &routing.CostRules[0],
}

// For returns the method with that key, made ready for an algorithm's choice formula or script, if it has either.
func For(key, choiceFormula, script string) (Method, error) {
	method, found := Find(key)
	switch {
	case !found:
		return method, fmt.Errorf("there is no routing %q", key)
	case method.UsesScript && CompileScript == nil:
		return method, scripting.Miss()
	case method.UsesScript:
		var err error
		method.New, err = CompileScript(script)
		return method, err
	case choiceFormula == "":
		return method, nil
	}
	parsed, err := variables.Parse(choiceFormula)
	method.OwnBlock = true
	method.New = func(setup routing.Setup) routing.Router { return choice.New(setup, parsed) }
	method.Search = printed.Choice(parsed)
	return method, err
}
