package script

import (
	"maps"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// announcer is a built-in with a name that no script can spell.
const announcer = "announce line"

// compile returns the script's syntax and program, and the built-ins to run it with.
func (in *interpreter) compile() (*syntax.File, *starlark.Program, starlark.StringDict, error) {
	file, err := dialect.Parse(sourceName, in.Source, 0)
	if err != nil {
		return nil, nil, nil, err
	}
	predeclared := builtins
	if in.announce != nil {
		predeclared = maps.Clone(builtins)
		predeclared[announcer] = builtin(announcer, func(call) (starlark.Value, error) {
			in.announce(int(in.thread.CallFrame(1).Pos.Line))
			return starlark.None, nil
		})
		file.Stmts = announced(file.Stmts)
	}
	program, err := starlark.FileProgram(file, predeclared.Has)
	return file, program, predeclared, err
}

// announced puts a call to the announcer before each statement.
func announced(statements []syntax.Stmt) []syntax.Stmt {
	var out []syntax.Stmt
	for _, statement := range statements {
		switch s := statement.(type) {
		case *syntax.DefStmt:
			s.Body = announced(s.Body)
		case *syntax.ForStmt:
			s.Body = announced(s.Body)
		case *syntax.WhileStmt:
			s.Body = announced(s.Body)
		case *syntax.IfStmt:
			s.True, s.False = announced(s.True), announced(s.False)
		}
		at := syntax.Start(statement)
		call := &syntax.CallExpr{Fn: &syntax.Ident{NamePos: at, Name: announcer}, Lparen: at, Rparen: at}
		out = append(out, &syntax.ExprStmt{X: call}, statement)
	}
	return out
}
