package script

import (
	"slices"

	"go.starlark.net/syntax"
)

// rememberingNames are those through which one request can bear on the next. The router keeps a clock for the times.
var rememberingNames = []string{"memory", "random", "getattr", "frees_in", "lightpaths"}

// namesAMemory reports whether a script has one of rememberingNames.
func namesAMemory(file *syntax.File) (found bool) {
	syntax.Walk(file, func(node syntax.Node) bool {
		name, isName := node.(*syntax.Ident)
		found = found || isName && slices.Contains(rememberingNames, name.Name)
		return !found
	})
	return found
}

// makesState reports whether a statement at the top level may leave something that a request could change.
func makesState(statement syntax.Stmt) bool {
	switch s := statement.(type) {
	case *syntax.DefStmt:
		return slices.ContainsFunc(s.Params, func(param syntax.Expr) bool {
			withDefault, has := param.(*syntax.BinaryExpr)
			return has && !isPlain(withDefault.Y)
		})
	case *syntax.AssignStmt:
		return !isPlain(s.RHS)
	case *syntax.ExprStmt:
		return !isPlain(s.X)
	case *syntax.BranchStmt:
		return false
	}
	return true
}
