package program

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/rewrite"
)

// Call is a function applied to values.
type Call struct {
	Function *Function
	// Arguments is as the rules of the program have them.
	Arguments []cpf.Term
	// Chooses says that a run guesses somewhere, so that it need not be OCaml's.
	Chooses bool
	// Variables lists the names in the call that the rules lack.
	Variables []string

	rules *problem.File
	scale *big.Int
	term  cpf.Term
}

// maxArgumentSteps limits the evaluation of the arguments of a call in OCaml.
const maxArgumentSteps = 10_000_000

// Call reads a term, or an expression of OCaml.
func (p *Program) Call(ctx context.Context, text string) (*Call, error) {
	if p.OCaml != nil {
		return p.callInOCaml(ctx, text)
	}
	term, unknown, err := rewrite.New(p.File.Problem(cpf.RCI)).Parse(text)
	if err != nil {
		return nil, err
	}
	if !term.IsBasic() {
		return nil, errors.New("a formula is about one function applied to constructor terms, and this is no such call")
	}
	start := term.Plain()
	return &Call{Function: p.withSymbol(start.Symbol), Arguments: start.Args, Variables: unknown,
		rules: p.File, scale: p.Scale, term: start}, nil
}

func (p *Program) callInOCaml(ctx context.Context, text string) (*Call, error) {
	p.calling.Lock()
	call, err := p.OCaml.Call(text)
	p.calling.Unlock()
	if err != nil {
		return nil, err
	}
	start, err := call.Start(func(t cpf.Term) (cpf.Term, error) {
		result := run(ctx, call.File, t, maxArgumentSteps)
		if result.End != rewrite.NormalForm {
			return t, fmt.Errorf("the arguments take more than %d steps, or more than %d constructors",
				maxArgumentSteps, rewrite.MaxSize)
		}
		return result.Term.Plain(), nil
	})
	if err != nil {
		return nil, err
	}
	return &Call{Function: p.functionOf(call.Function), Arguments: start.Args, Chooses: call.Chooses,
		rules: call.File, scale: call.Scale, term: call.Run}, nil
}

func run(ctx context.Context, rules *problem.File, t cpf.Term, maxSteps int64) rewrite.Result {
	system := rewrite.New(rules.Problem(cpf.RCI))
	return system.Run(ctx, system.Term(t), rewrite.Options{MaxSteps: maxSteps, Cost: rules.Cost})
}

// Run evaluates the call, and gives the cost up to where the run has ended.
func (c *Call) Run(ctx context.Context, maxSteps int64) (*big.Rat, rewrite.Result) {
	result := run(ctx, c.rules, c.term, maxSteps)
	return new(big.Rat).SetFrac(result.Cost, c.scale), result
}
