package ranking

// Condition 2. The norms give each term its sizes, and reading a term expresses them as forms.

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/checker/internal/limit"
	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

// sizes is the part of a ranking that is about terms. Any list of forms for terms has norms forms for each.
type sizes struct {
	algebra
	problem   *term.Problem
	norms     int
	functions map[term.Symbol][]cpf.SizeFunction
	// summaries is by their first root.
	summaries map[term.Symbol][]summary
}

func (s *sizes) readNorms(norms int, listed []cpf.SymbolSizes) error {
	if norms < 1 {
		return errors.New("there is no norm")
	}
	limit.Check("the number of norms", norms, limit.Dimension)
	s.norms, s.functions = norms, map[term.Symbol][]cpf.SizeFunction{}
	for _, entry := range listed {
		f := term.NewSymbol(entry.Symbol)
		if _, twice := s.functions[f]; twice {
			return fmt.Errorf("the sizes of %s are listed twice", f)
		}
		if len(entry.Sizes) != norms {
			return fmt.Errorf("%s has %d sizes for %d norms", f, len(entry.Sizes), norms)
		}
		for j, function := range entry.Sizes {
			if err := s.validFunction(f, function); err != nil {
				return fmt.Errorf("size %d of %s: %w", j+1, f, err)
			}
		}
		s.functions[f] = entry.Sizes
	}
	return nil
}

func (s *sizes) validFunction(f term.Symbol, function cpf.SizeFunction) error {
	guards, values := guardsAndValues(function)
	if err := within(f.Arity()*s.norms, slices.Concat(guards, values)...); err != nil {
		return err
	}
	if slices.ContainsFunc(values, hasNegative) {
		return errors.New("a value has a negative coefficient")
	}
	if s.problem.Start.Below.Has(f) && slices.ContainsFunc(values, s.amplifies) {
		return errors.New("a constructor of start terms counts an argument more than once")
	}
	return nil
}

// guardsAndValues lists one value more than guards: the last is for when no guard holds.
func guardsAndValues(function cpf.SizeFunction) (guards, values []cpf.SizePolynomial) {
	for _, piece := range function.Pieces {
		guards, values = append(guards, piece.Guard), append(values, piece.Value)
	}
	return guards, append(values, function.Otherwise)
}

// amplifies reports whether a value is more than a constant plus single sizes of different arguments.
func (s *sizes) amplifies(value cpf.SizePolynomial) bool {
	counted := map[int]bool{}
	for _, m := range value {
		for _, x := range m.Variables {
			argument := (x - 1) / s.norms
			if len(m.Variables) > 1 || m.Coefficient.Cmp(big.NewInt(1)) > 0 || counted[argument] {
				return true
			}
			counted[argument] = true
		}
	}
	return false
}

// ordinary reports whether f is the root of an ordinary rule.
func (s *sizes) ordinary(f term.Symbol) bool {
	return s.problem.Defined.Has(f) && !s.problem.Start.Roots.Has(f)
}

// situation is what a case tree can use.
type situation struct {
	hypotheses   []form
	evaluations  []evaluation
	conditionals []conditional
}

// evaluation is an occurrence of an ordinary root in a right side.
type evaluation struct {
	call         *term.Term
	args, result []form
}

// conditional is a variable that stands for a size function with guards, on some arguments.
type conditional struct {
	variable form
	function cpf.SizeFunction
	args     []form
}

// joined is the lists of the parts, one after the other.
func (a *algebra) joined(parts ...situation) situation {
	var all situation
	for _, part := range parts {
		a.budget.Spend(1 + (len(part.hypotheses)+len(part.evaluations)+len(part.conditionals))/8)
		all.hypotheses = append(all.hypotheses, part.hypotheses...)
		all.evaluations = append(all.evaluations, part.evaluations...)
		all.conditionals = append(all.conditionals, part.conditionals...)
	}
	return all
}

// scope holds the sizes of the term variables that have been read.
type scope map[term.Var][]form

// reading says what becomes of a subterm with an ordinary root.
type reading int

const (
	asNormalForms reading = iota // It is stuck, and has the sizes that the norms give it.
	asRightSides                 // It is an evaluation.
)

// read lists the sizes of terms, and appends their evaluations and conditionals to found.
func (s *sizes) read(terms []*term.Term, how reading, variables scope, found *situation) []form {
	var all []form
	for _, t := range terms {
		s.budget.Spend(s.norms)
		if t.IsVar() {
			if _, seen := variables[t.Var]; !seen {
				variables[t.Var] = s.fresh(s.norms)
			}
			all = append(all, variables[t.Var]...)
			continue
		}
		args := s.read(t.Args, how, variables, found)
		if how == asRightSides && s.ordinary(t.Symbol) {
			result := s.fresh(s.norms)
			found.evaluations = append(found.evaluations, evaluation{t, args, result})
			all = append(all, result...)
		} else {
			all = append(all, s.measure(t.Symbol, args, found)...)
		}
	}
	return all
}

// measure lists the sizes of a normal form with the root f, and appends its conditionals to found.
func (s *sizes) measure(f term.Symbol, args []form, found *situation) []form {
	functions, listed := s.functions[f]
	if !listed {
		return slices.Repeat([]form{{}}, s.norms)
	}
	return term.Map(functions, func(function cpf.SizeFunction) form {
		if len(function.Pieces) == 0 {
			return s.apply(function.Otherwise, args)
		}
		variable := s.fresh(1)[0]
		found.conditionals = append(found.conditionals, conditional{variable, function, args})
		return variable
	})
}
