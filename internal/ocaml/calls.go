package ocaml

import (
	"errors"
	"fmt"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/ocaml/syntax"
	"github.com/trsbound/trsbound/internal/ocaml/translate"
	"github.com/trsbound/trsbound/internal/ocaml/types"
)

// Call is a call of one of a program's functions, written in OCaml.
//
// It has rules of its own, which know the types and the functions in its arguments. So they make the comparisons that
// OCaml makes, where those of the program must choose. The symbols of constructors are those of the program.
type Call struct {
	Rules
	Function *Function
	// Run is the term that evaluates the call. Its arguments cost nothing, nor do the functions among them.
	Run cpf.Term
	// Chooses says that even these rules choose freely, so that a run of them need not be OCaml's.
	Chooses bool

	arguments cpf.Term
}

// Call reads an expression such as "sort [3; 1; 2]". It may use all that the files define.
func (p *Program) Call(expression string) (*Call, error) {
	e, err := p.core.Expr(&syntax.Source{Name: "the call", Text: expression})
	if err != nil {
		return nil, located(err)
	}
	f, application, err := p.callee(e)
	if err != nil {
		return nil, err
	}
	run, obstacle := p.translator.Closed("run", application, true)
	if obstacle != nil {
		return nil, located(obstacle)
	}
	tuple := &types.Build{Node: application.Node, Constructor: p.core.Tuple(len(f.Parameters)), Args: application.Args}
	arguments, obstacle := p.translator.Closed("arguments", tuple, false)
	if obstacle != nil {
		return nil, located(obstacle)
	}
	system := p.translator.System([]*translate.Entry{run, arguments})
	return &Call{
		Rules: rulesOf(system), Function: f, Chooses: system.Entries[0].Chooses,
		Run: cpf.Term{Symbol: system.Entries[0].Symbol}, arguments: cpf.Term{Symbol: system.Entries[1].Symbol},
	}, nil
}

// callee finds the function that e calls, and e with all its arguments in one application.
func (p *Program) callee(e types.Expr) (*Function, *types.Apply, error) {
	call := &types.Apply{Node: *e.Info(), Function: e}
	for {
		inner, is := call.Function.(*types.Apply)
		if !is {
			break
		}
		call.Function, call.Args = inner.Function, slices.Concat(inner.Args, call.Args)
	}
	name, _ := call.Function.(*types.Use)
	i := slices.IndexFunc(p.Functions, func(f Function) bool { return name != nil && f.variable == name.Var })
	if i < 0 {
		return nil, nil, errors.New("it must call one of the program's own functions, as in: f [1; 2] 3")
	}
	f := &p.Functions[i]
	if len(call.Args) != len(f.Parameters) {
		return nil, nil, fmt.Errorf("%s has type %s, so it takes %d arguments, not %d", f.Name, f.Type,
			len(f.Parameters), len(call.Args))
	}
	if f.Obstacle != nil {
		return nil, nil, fmt.Errorf("%s:%d: %s", f.Obstacle.File, f.Obstacle.Line, f.Obstacle.Cause)
	}
	return f, call, nil
}

// Start is the start term of the program's rules for this call. It uses evaluate, which must rewrite a term by the
// rules of the call until it is a value.
func (c *Call) Start(evaluate func(cpf.Term) (cpf.Term, error)) (cpf.Term, error) {
	arguments, err := evaluate(c.arguments)
	if err != nil {
		return cpf.Term{}, err
	}
	switch c.Constructors[arguments.Symbol].Kind {
	case translate.Raised:
		return cpf.Term{}, fmt.Errorf("an argument of the call ends in %s", c.Show(arguments))
	case translate.Returned:
		arguments = arguments.Args[0]
	}
	return cpf.Term{Symbol: c.Function.Symbol, Args: arguments.Args}, nil
}
