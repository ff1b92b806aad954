package script

import (
	"maps"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// marker is a built-in with a name that no script can spell. It is mentioned before
// every statement, because Starlark keeps no position for one that cannot fail, such
// as "while True", and would report an endless loop at some other line.
const marker = "line marker"

// compile returns the script's syntax and program, and the built-ins to run it with.
func (in *interpreter) compile() (*syntax.File, *starlark.Program, starlark.StringDict, error) {
	file, err := dialect.Parse(sourceName, in.Source, 0)
	if err != nil {
		return nil, nil, nil, err
	}
	predeclared := maps.Clone(builtins)
	predeclared[marker] = starlark.None
	if in.announce != nil {
		predeclared[marker] = builtin(marker, func(call) (starlark.Value, error) {
			in.announce(int(in.thread.CallFrame(1).Pos.Line))
			return starlark.None, nil
		})
	}
	file.Stmts = marked(file.Stmts, in.announce != nil)
	program, err := starlark.FileProgram(file, predeclared.Has)
	return file, program, predeclared, err
}

// marked puts the marker, or a call to it, before each statement.
func marked(statements []syntax.Stmt, called bool) []syntax.Stmt {
	var out []syntax.Stmt
	for _, statement := range statements {
		switch s := statement.(type) {
		case *syntax.DefStmt:
			s.Body = marked(s.Body, called)
		case *syntax.ForStmt:
			s.Body = marked(s.Body, called)
		case *syntax.WhileStmt:
			s.Body = marked(s.Body, called)
		case *syntax.IfStmt:
			s.True, s.False = marked(s.True, called), marked(s.False, called)
		}
		at := syntax.Start(statement)
		var mark syntax.Expr = &syntax.Ident{NamePos: at, Name: marker}
		if called {
			mark = &syntax.CallExpr{Fn: mark, Lparen: at, Rparen: at}
		}
		out = append(out, &syntax.ExprStmt{X: mark}, statement)
	}
	return out
}
