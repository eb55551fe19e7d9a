package script

import (
	"fmt"
	"math/big"
	"slices"

	"go.starlark.net/syntax"

	"eonlab/engine/internal/variables"
	"eonlab/internal/scripting"
)

// maxTreeDepth keeps the compiler's recursion within a browser's stack. Each elif is a level.
const maxTreeDepth = 200

// rewriter puts guards into a syntax tree. A guard is written as an index, guard[value], which costs a tenth of a call.
type rewriter struct {
	depth   int
	inEntry bool
	err     error
}

func rewrite(file *syntax.File) error {
	var w rewriter
	start := syntax.MakePosition(new(fileName), 1, 1)
	// A global is found by its position, and a predeclared name by a hash.
	var bindings []syntax.Stmt
	for _, name := range guardNames {
		bindings = append(bindings, assign(ident(name, start), ident(predeclaredName(name), start), start))
	}
	file.Stmts = slices.Concat(bindings, w.statements(file.Stmts))
	if w.err != nil {
		return w.err
	}
	syntax.Walk(file, func(node syntax.Node) bool {
		if name, isName := node.(*syntax.Ident); isName && name.Name == disguisedLoad {
			name.Name = "load"
		}
		return true
	})
	return nil
}

func ident(name string, at syntax.Position) *syntax.Ident {
	return &syntax.Ident{NamePos: at, Name: name}
}

func assign(target, value syntax.Expr, at syntax.Position) syntax.Stmt {
	return &syntax.AssignStmt{OpPos: at, Op: syntax.EQ, LHS: target, RHS: value}
}

func guarded(guard string, value syntax.Expr, at syntax.Position) syntax.Expr {
	return &syntax.IndexExpr{X: ident(guard, at), Lbrack: at, Y: value, Rbrack: at}
}

func number(value int, at syntax.Position) syntax.Expr {
	return &syntax.Literal{Token: syntax.INT, TokenPos: at, Value: int64(value)}
}

func (w *rewriter) fail(at syntax.Position, cause string) {
	if w.err == nil {
		w.err = &scripting.Error{Line: int(at.Line), Cause: cause}
	}
}

// descend reports whether the tree may go one level deeper. If so, lower depth afterwards.
func (w *rewriter) descend(node syntax.Node) bool {
	if w.depth == maxTreeDepth {
		w.fail(syntax.Start(node), fmt.Sprintf("this is nested or chained over %d deep; split it up", maxTreeDepth))
		return false
	}
	w.depth++
	return true
}

func (w *rewriter) statements(list []syntax.Stmt) (rewritten []syntax.Stmt) {
	for _, statement := range list {
		if w.descend(statement) {
			rewritten = append(rewritten, w.statement(statement)...)
			w.depth--
		}
	}
	return rewritten
}

func (w *rewriter) statement(statement syntax.Stmt) []syntax.Stmt {
	switch s := statement.(type) {
	case *syntax.AssignStmt:
		if s.Op != syntax.EQ {
			return w.augmented(s)
		}
		s.LHS, s.RHS = w.target(s.LHS), w.expression(s.RHS)
	case *syntax.DefStmt:
		outer := w.inEntry
		w.inEntry = w.depth == 1 && s.Name.Name == entryName
		s.Body = slices.Insert(w.statements(s.Body), 0, syntax.Stmt(&syntax.ExprStmt{X: w.entering(s.Params, s.Def)}))
		w.inEntry = outer
		return []syntax.Stmt{s, &syntax.ExprStmt{X: guarded(guardMade, ident(s.Name.Name, s.Def), s.Def)}}
	case *syntax.ExprStmt:
		s.X = w.expression(s.X)
	case *syntax.IfStmt:
		s.Cond, s.True, s.False = w.expression(s.Cond), w.statements(s.True), w.statements(s.False)
	case *syntax.ForStmt:
		s.Vars, s.X, s.Body = w.target(s.Vars), w.expression(s.X), w.statements(s.Body)
	case *syntax.WhileStmt:
		s.Cond, s.Body = w.expression(s.Cond), w.statements(s.Body)
		if name, isName := s.Cond.(*syntax.Ident); isName && name.Name == "True" {
			s.Cond = guarded(guardWeigh, s.Cond, s.While) // so that an endless loop has a line
		}
	case *syntax.ReturnStmt:
		s.Result = w.expression(s.Result)
		if w.inEntry && s.Result != nil {
			// The line is noted first, since a failed check of the answer comes when no line is running.
			return []syntax.Stmt{
				&syntax.ExprStmt{X: guarded(guardReturn, number(int(s.Return.Line), s.Return), s.Return)},
				s,
			}
		}
	}
	return []syntax.Stmt{statement}
}

// entering rewrites a function's defaults, and returns what it must do first. That gives False.
func (w *rewriter) entering(params []syntax.Expr, at syntax.Position) syntax.Expr {
	bytes := 0
	for _, param := range params {
		switch param := param.(type) {
		case *syntax.BinaryExpr:
			param.Y = w.expression(param.Y)
		case *syntax.UnaryExpr:
			bytes += 2 * tableBytes // *args or **kwargs
		}
	}
	return guarded(guardEnter, number(bytes, at), at)
}

// augmented writes a[i] += b out as an assignment, with a and i worked out once.
func (w *rewriter) augmented(s *syntax.AssignStmt) (statements []syntax.Stmt) {
	at, left := s.OpPos, s.LHS
	for paren, inParens := left.(*syntax.ParenExpr); inParens; paren, inParens = left.(*syntax.ParenExpr) {
		left = paren.X
	}
	var place func() syntax.Expr
	switch left := left.(type) {
	case *syntax.Ident:
		place = func() syntax.Expr { return ident(left.Name, left.NamePos) }
	case *syntax.IndexExpr:
		statements = append(
			statements,
			assign(
				ident("$container", at),
				w.expression(left.X),
				at,
			),
			assign(ident("$index", at), w.expression(left.Y), at),
		)
		place = func() syntax.Expr {
			return &syntax.IndexExpr{X: ident("$container", at), Lbrack: at, Y: ident("$index", at), Rbrack: at}
		}
	default:
		w.target(left)
		w.fail(at, "only a variable, or an element of a list or a dict, can be changed with "+s.Op.String())
		return nil
	}
	value := &syntax.BinaryExpr{
		X: guarded(guardInPlace, w.expression(place()), at), OpPos: at, Op: s.Op - syntax.PLUS_EQ + syntax.PLUS,
		Y: w.operand(s.RHS, at),
	}
	return append(statements, assign(w.target(place()), value, at))
}

func (w *rewriter) target(target syntax.Expr) syntax.Expr {
	switch t := target.(type) {
	case *syntax.IndexExpr:
		t.X, t.Y = guarded(guardStore, w.expression(t.X), t.Lbrack), w.expression(t.Y)
	case *syntax.ParenExpr:
		t.X = w.target(t.X)
	case *syntax.TupleExpr:
		each(t.List, w.target)
	case *syntax.ListExpr:
		each(t.List, w.target)
	case *syntax.DotExpr:
		w.fail(t.Dot, fmt.Sprintf("an attribute cannot be set; keep the value in a variable or a dict, "+
			"such as net.memory[%q]", t.Name.Name))
	case *syntax.SliceExpr:
		w.fail(t.Lbrack, "a slice cannot be assigned to; set the elements in a loop, or write a = a[:i] + new + a[j:]")
	}
	return target
}

func each(list []syntax.Expr, change func(syntax.Expr) syntax.Expr) {
	for i := range list {
		list[i] = change(list[i])
	}
}

func (w *rewriter) expression(expression syntax.Expr) syntax.Expr {
	if expression == nil || !w.descend(expression) {
		return expression
	}
	defer func() { w.depth-- }()
	switch e := expression.(type) {
	case *syntax.Literal:
		w.literal(e)
	case *syntax.ParenExpr:
		e.X = w.expression(e.X)
	case *syntax.UnaryExpr:
		e.X = w.expression(e.X)
	case *syntax.BinaryExpr:
		w.binary(e)
	case *syntax.CondExpr:
		e.Cond, e.True, e.False = w.expression(e.Cond), w.expression(e.True), w.expression(e.False)
	case *syntax.DotExpr:
		e.X = w.expression(e.X)
		if isMethodName(e.Name.Name) {
			e.X = guarded(guardMethods, e.X, e.Dot)
		}
	case *syntax.IndexExpr:
		e.X, e.Y = w.expression(e.X), w.weighed(e.Y, e.Lbrack)
		return guarded(guardElement, e, e.Lbrack)
	case *syntax.CallExpr:
		e.Fn = w.expression(e.Fn)
		each(e.Args, w.argument)
	default:
		return w.maker(expression)
	}
	return expression
}

// maker rewrites an expression that makes a container or a function.
func (w *rewriter) maker(expression syntax.Expr) syntax.Expr {
	switch e := expression.(type) {
	case *syntax.ListExpr:
		each(e.List, w.expression)
		return guarded(guardMade, e, e.Lbrack)
	case *syntax.TupleExpr:
		at := syntax.Start(e)
		each(e.List, w.expression)
		return guarded(guardMade, e, at)
	case *syntax.DictExpr:
		for _, entry := range e.List {
			entry := entry.(*syntax.DictEntry)
			entry.Key, entry.Value = w.weighed(entry.Key, entry.Colon), w.expression(entry.Value)
		}
		return guarded(guardMade, e, e.Lbrace)
	case *syntax.SliceExpr:
		e.X, e.Lo, e.Hi, e.Step = w.expression(e.X), w.expression(e.Lo), w.expression(e.Hi), w.expression(e.Step)
		return guarded(guardSlice, e, e.Lbrack)
	case *syntax.LambdaExpr:
		e.Body = &syntax.BinaryExpr{
			X:     w.entering(e.Params, e.Lambda),
			OpPos: e.Lambda,
			Op:    syntax.OR,
			Y:     w.expression(e.Body),
		}
		return guarded(guardMade, e, e.Lambda)
	case *syntax.Comprehension:
		return w.comprehension(e)
	}
	return expression
}

func (w *rewriter) comprehension(e *syntax.Comprehension) syntax.Expr {
	if len(e.Clauses) > maxTreeDepth/10 {
		w.fail(e.Lbrack, "this comprehension has too many clauses; write loops instead")
	}
	for _, clause := range e.Clauses {
		switch clause := clause.(type) {
		case *syntax.ForClause:
			clause.Vars, clause.X = w.target(clause.Vars), w.expression(clause.X)
		case *syntax.IfClause:
			clause.Cond = w.expression(clause.Cond)
		}
	}
	if entry, isDict := e.Body.(*syntax.DictEntry); isDict {
		entry.Key, entry.Value = guarded(guardEntry, w.expression(entry.Key), entry.Colon), w.expression(entry.Value)
		return e
	}
	// The limit on steps bounds the list until it is charged for.
	e.Body = w.expression(e.Body)
	return guarded(guardMade, e, e.Lbrack)
}

func (w *rewriter) literal(e *syntax.Literal) {
	if large, isLarge := e.Value.(*big.Int); isLarge && large.BitLen() > maxIntBits {
		w.fail(e.TokenPos, errInt.Error())
	}
	if e.Token == syntax.BYTES {
		w.fail(e.TokenPos, `a script has no bytes; leave out the b before the quotes`)
	}
}

func (w *rewriter) argument(argument syntax.Expr) syntax.Expr {
	switch a := argument.(type) {
	case *syntax.BinaryExpr:
		if a.Op == syntax.EQ {
			a.Y = w.expression(a.Y)
			return a
		}
	case *syntax.UnaryExpr:
		if a.Op == syntax.STAR || a.Op == syntax.STARSTAR {
			a.X = guarded(guardSpread, w.expression(a.X), a.OpPos)
			return a
		}
	}
	return w.expression(argument)
}

func (w *rewriter) binary(e *syntax.BinaryExpr) {
	at := e.OpPos
	switch e.Op {
	case syntax.AND, syntax.OR:
		e.X, e.Y = w.expression(e.X), w.expression(e.Y)
	case syntax.IN, syntax.NOT_IN:
		e.X, e.Y = w.expression(e.X), guarded(guardSearch, w.expression(e.Y), at)
	case syntax.EQL, syntax.NEQ, syntax.LT, syntax.LE, syntax.GT, syntax.GE:
		if isPlain(e.X) || isPlain(e.Y) {
			e.X, e.Y = w.expression(e.X), w.expression(e.Y)
		} else {
			e.X, e.Y = w.weighed(e.X, at), w.weighed(e.Y, at)
		}
	default:
		e.X, e.Y = w.operand(e.X, at), w.operand(e.Y, at)
	}
}

func (w *rewriter) operand(e syntax.Expr, at syntax.Position) syntax.Expr {
	if isSmallNumber(e) {
		return w.expression(e)
	}
	return guarded(guardOperand, w.expression(e), at)
}

func (w *rewriter) weighed(e syntax.Expr, at syntax.Position) syntax.Expr {
	if isPlain(e) {
		return w.expression(e)
	}
	return guarded(guardWeigh, w.expression(e), at)
}

// isSmallNumber reports whether an expression can give nothing but a float or a whole number of 64 bits.
func isSmallNumber(expression syntax.Expr) bool {
	switch e := expression.(type) {
	case *syntax.Literal:
		_, isInt := e.Value.(int64)
		return isInt || e.Token == syntax.FLOAT
	case *syntax.DotExpr:
		return variables.Find(e.Name.Name) != nil
	case *syntax.BinaryExpr:
		return e.Op == syntax.SLASH
	}
	return false
}

// isPlain reports whether an expression gives something that is quick to compare and to hash.
func isPlain(expression syntax.Expr) bool {
	_, isLiteral := expression.(*syntax.Literal)
	return isLiteral || isSmallNumber(expression)
}
