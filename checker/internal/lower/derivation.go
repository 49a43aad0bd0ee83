package lower

import (
	"errors"
	"fmt"

	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

// variableKind says what a variable in scope ranges over.
type variableKind int

const (
	outOfScope variableKind = iota
	normal
	arbitrary
)

// derivation is the state of a replay.
type derivation struct {
	*checker
	current *term.Term
	scope   map[term.Var]variableKind
	degree  int
	// hypothesis is set in the step of a lemma, and recursions counts its uses that keep size.
	hypothesis *lemma
	recursions int
}

// replay makes the moves from an instance of the counters of start.
func (c *checker) replay(start *term.Term, counts instance, moves []cpf.Move, hypothesis *lemma) (*derivation, error) {
	d := &derivation{
		checker: c, current: c.instantiate(start, counts), scope: map[term.Var]variableKind{},
		degree: noDegree, hypothesis: hypothesis,
	}
	for x := range start.Vars() {
		d.scope[x] = normal
	}
	for i, move := range moves {
		if err := d.move(move); err != nil {
			return nil, fmt.Errorf("move %d: %w", i+1, err)
		}
	}
	return d, nil
}

func (d *derivation) move(move cpf.Move) error {
	d.budget.Spend(d.current.Size())
	old := at(d.current, move.Position)
	if old == nil {
		return fmt.Errorf("%s has no position %v outside its powers", d.current, move.Position)
	}
	in, err := d.instanceOf(move)
	if err != nil {
		return err
	}
	var replacement *term.Term
	switch move.Kind {
	case cpf.RuleMove:
		replacement, err = d.rewrite(old, move.Rule, in)
	case cpf.LemmaMove:
		replacement, err = d.useLemma(old, move, in)
	case cpf.NormalizeMove:
		replacement, err = d.normalize(old, move.Result)
	default:
		err = errors.New("the kind of move is unknown")
	}
	if err == nil {
		d.current = d.current.Replace(move.Position, replacement)
	}
	return err
}

func (d *derivation) instanceOf(move cpf.Move) (instance, error) {
	in := instance{term.Substitution{}, map[string]cpf.Count{}}
	for _, binding := range move.Terms {
		x := term.Var{Name: binding.Var}
		if in.terms[x] != nil {
			return in, fmt.Errorf("the variable %s is bound twice", binding.Var)
		}
		value, err := d.pattern(binding.Value)
		if err != nil {
			return in, err
		}
		in.terms[x] = value
	}
	for _, count := range move.Counts {
		if _, twice := in.counts[count.Counter]; twice {
			return in, fmt.Errorf("the counter %s is bound twice", count.Counter)
		}
		in.counts[count.Counter] = count
	}
	return in, nil
}

// checkInstance checks that old is the instance of left, and that the variables of left and right have surely
// normal values over the variables in scope.
func (d *derivation) checkInstance(old *term.Term, in instance, left *term.Term, right ...*term.Term) error {
	if wanted := d.instantiate(left, in); !old.Equal(wanted) {
		return fmt.Errorf("the position holds %s, not %s", old, wanted)
	}
	for _, side := range append(right, left) {
		for _, x := range side.Outermost((*term.Term).IsVar) {
			value := in.terms.Apply(x)
			if value.Any(func(u *term.Term) bool { return u.IsVar() && d.scope[u.Var] == outOfScope }) {
				return fmt.Errorf("%s, the value of %s, has a variable that is not in scope", value, x)
			}
			if !d.surelyNormal(value) {
				return fmt.Errorf("%s, the value of %s, may not be normal", value, x)
			}
		}
	}
	return nil
}

func (d *derivation) rewrite(redex *term.Term, source cpf.Rule, in instance) (*term.Term, error) {
	rule := d.Find(source)
	if rule == nil {
		return nil, fmt.Errorf("%s is not a rule of the problem", source)
	}
	if err := d.checkInstance(redex, in, rule.Left, rule.Right); err != nil {
		return nil, err
	}
	for _, arg := range redex.Args {
		if !d.surelyNormal(arg) {
			return nil, fmt.Errorf("the argument %s of the redex may not be normal", arg)
		}
	}
	if d.Strict.Has(rule) {
		d.degree = max(d.degree, 0)
	}
	return d.instantiate(rule.Right, in), nil
}

func (d *derivation) normalize(old *term.Term, result string) (*term.Term, error) {
	if err := d.canNormalize(); err != nil {
		return nil, err
	}
	if d.surelyReducible(old) {
		d.degree = max(d.degree, 0)
	}
	return d.newResult(result, normal)
}

func (d *derivation) useLemma(old *term.Term, move cpf.Move, in instance) (*term.Term, error) {
	used := d.hypothesis
	if 1 <= move.Lemma && move.Lemma <= len(d.lemmas) {
		used = d.lemmas[move.Lemma-1]
	} else if used == nil || move.Lemma != len(d.lemmas)+1 {
		return nil, fmt.Errorf("lemma %d is neither an earlier lemma nor the induction hypothesis", move.Lemma)
	}
	if _, replaced := in.counts[used.counter]; replaced && used == d.hypothesis {
		return nil, fmt.Errorf("the induction hypothesis holds only for %s itself", used.counter)
	}
	if err := d.checkInstance(old, in, used.left); err != nil {
		return nil, err
	}
	keepsSize := true
	for _, count := range move.Counts {
		keepsSize = keepsSize && len(count.Plus) > 0
	}
	if keepsSize && used == d.hypothesis {
		d.recursions++
	} else if keepsSize {
		d.degree = max(d.degree, used.degree)
	}
	if used.right == nil {
		return d.newResult(move.Result, arbitrary)
	}
	return d.instantiate(used.right, in), nil
}

func (d *derivation) newResult(name string, kind variableKind) (*term.Term, error) {
	x := term.Var{Name: name}
	if name == "" || d.scope[x] != outOfScope {
		return nil, fmt.Errorf("the result needs a new variable, not %q", name)
	}
	d.scope[x] = kind
	return term.Variable(x), nil
}
