package lower

import (
	"fmt"

	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

// lemma says that left rewrites to right or, if right is nil, to some term.
type lemma struct {
	counter     string
	left, right *term.Term
	degree      int
}

func (c *checker) prove(source cpf.Lemma) (*lemma, error) {
	l, err := c.statement(source)
	if err != nil {
		return nil, err
	}
	if _, err := c.proveCase(l, counterAt(l.counter, 0), source.Base, nil); err != nil {
		return nil, fmt.Errorf("base: %w", err)
	}
	step, err := c.proveCase(l, counterAt(l.counter, 1, l.counter), source.Step, l)
	switch {
	case err != nil:
		return nil, fmt.Errorf("step: %w", err)
	case step.degree == noDegree || step.recursions == 0:
		l.degree = noDegree
	case step.degree == cpf.NonPoly || step.recursions > 1:
		l.degree = cpf.NonPoly
	default:
		l.degree = step.degree + 1
	}
	return l, nil
}

func (c *checker) statement(source cpf.Lemma) (*lemma, error) {
	left, err := c.pattern(source.Left)
	l := &lemma{counter: source.Counter, left: left}
	if err != nil || source.Right == nil {
		return l, err
	}
	if l.right, err = c.pattern(*source.Right); err != nil {
		return nil, err
	}
	onLeft := left.Vars()
	if l.right.Any(func(u *term.Term) bool { return u.IsVar() && onLeft[u.Var] == 0 }) {
		return nil, fmt.Errorf("the right side %s has a variable that the left side lacks", l.right)
	}
	return l, nil
}

func (c *checker) proveCase(l *lemma, counts instance, moves []cpf.Move, hypothesis *lemma) (*derivation, error) {
	d, err := c.replay(l.left, counts, moves, hypothesis)
	if err != nil || l.right == nil {
		return d, err
	}
	if goal := c.instantiate(l.right, counts); !d.current.Equal(goal) {
		return nil, fmt.Errorf("it ends in %s, not in %s", d.current, goal)
	}
	return d, nil
}
