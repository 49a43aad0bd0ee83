package ranking

// The induction step of condition 3. An outcome says how each call of a summary begins, and whatever it leaves to
// evaluate has a shorter derivation.

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

// beginning is a call and what it is rewritten to first. A stuck call stays as it is.
type beginning struct {
	stuck       bool
	left, right *term.Term
	// key finds the beginning in a certificate's list.
	key string
}

const stuckKey = "stuck"

func keyOf(listed cpf.Beginning) string {
	if listed.Stuck {
		return stuckKey
	}
	return term.NewRule(listed.Rule).Variant()
}

func outcomeKey(keys []string) string { return fmt.Sprintf("%q", keys) }

// beginningsOf lists all the ways in which a call of f can begin: stuck, and by each rule. Their variables are in
// the given copy.
func (s *sizes) beginningsOf(f term.Symbol, copyNumber int) []beginning {
	args := make([]*term.Term, f.Arity())
	for i := range args {
		args[i] = term.Variable(term.Var{Name: "x" + strconv.Itoa(i+1), Copy: copyNumber})
	}
	call := term.Apply(f, args...)
	all := []beginning{{stuck: true, left: call, right: call, key: stuckKey}}
	for _, r := range s.problem.Candidates(call) {
		all = append(all, beginning{left: r.Left.Renamed(copyNumber), right: r.Right.Renamed(copyNumber), key: r.Variant()})
	}
	return all
}

// outcomes checks that each possible outcome of a summary has a valid tree.
func (s *sizes) outcomes(sum summary) error {
	s.renew()
	var ofCalls [][]beginning
	for i, f := range sum.roots {
		ofCalls = append(ofCalls, s.beginningsOf(f, i))
	}
	trees, known := map[string]cpf.SizeTree{}, term.Map(ofCalls, keysOf)
	for _, listed := range slices.Backward(sum.Outcomes) { // The first tree for an outcome counts.
		if err := knownBeginnings(listed.Beginnings, known, sum.roots); err != nil {
			return err
		}
		trees[outcomeKey(term.Map(listed.Beginnings, keyOf))] = listed.Proof
	}
	for _, outcome := range oneOfEach(ofCalls, s.budget) {
		unified, possible := s.unified(outcome, sum.Same)
		if !possible {
			continue
		}
		tree, listed := trees[outcomeKey(term.Map(outcome, func(b beginning) string { return b.key }))]
		if !listed {
			return fmt.Errorf("the outcome %v has no tree", outcome)
		}
		if err := s.outcome(sum, unified, tree); err != nil {
			return fmt.Errorf("the outcome %v: %w", outcome, err)
		}
	}
	return nil
}

func keysOf(beginnings []beginning) map[string]bool {
	keys := make(map[string]bool, len(beginnings))
	for _, b := range beginnings {
		keys[b.key] = true
	}
	return keys
}

// knownBeginnings checks that a listed outcome has, for each call, one of its beginnings.
func knownBeginnings(listed []cpf.Beginning, ofCalls []map[string]bool, roots []term.Symbol) error {
	if len(listed) != len(ofCalls) {
		return fmt.Errorf("an outcome has %d beginnings for %d calls", len(listed), len(ofCalls))
	}
	for i, key := range term.Map(listed, keyOf) {
		if !ofCalls[i][key] {
			return fmt.Errorf("%s is not a rule of %s", listed[i].Rule, roots[i])
		}
	}
	return nil
}

// unified makes the shared arguments of an outcome the same, if that leaves its stuck calls Q-normal.
func (s *sizes) unified(outcome []beginning, shared [][2]int) (instance []beginning, possible bool) {
	for _, same := range shared {
		args := argumentsOf(outcome)
		unifier, unifiable := term.Unify(args[same[0]-1], args[same[1]-1])
		if !unifiable {
			return nil, false
		}
		outcome = term.Map(outcome, func(b beginning) beginning { return b.mapped(unifier.Apply) })
	}
	return outcome, !slices.ContainsFunc(outcome, func(b beginning) bool { return b.stuck && !s.problem.Q.Normal(b.left) })
}

func (s *sizes) outcome(sum summary, outcome []beginning, tree cpf.SizeTree) error {
	s.renew()
	s.numberAfter(0)
	var in situation
	variables := scope{}
	args := term.Map(outcome, func(b beginning) []form { return s.read(b.left.Args, asNormalForms, variables, &in) })
	values := slices.Concat(args...)
	for i, b := range outcome {
		if b.stuck {
			values = append(values, s.measure(b.left.Symbol, args[i], &in)...)
		} else {
			values = append(values, s.read([]*term.Term{b.right}, asRightSides, variables, &in)...)
		}
	}
	_, err := s.tree(claim{args: values, target: func(number int) ([]form, bool) {
		if number < 1 || number > len(sum.Cases) {
			return nil, false
		}
		return s.applyAll(sum.Cases[number-1], values), true
	}}, tree, in)
	return err
}

func argumentsOf(outcome []beginning) []*term.Term {
	return slices.Concat(term.Map(outcome, func(b beginning) []*term.Term { return b.left.Args })...)
}

func (b beginning) mapped(f func(*term.Term) *term.Term) beginning {
	b.left, b.right = f(b.left), f(b.right)
	return b
}

func (b beginning) String() string {
	if b.stuck {
		return b.left.String() + " stuck"
	}
	return b.left.String() + " -> " + b.right.String()
}
