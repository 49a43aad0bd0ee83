package lower

import (
	"math"
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// word spells a context, from the root to the hole, with one byte for each symbol on the way.
type word = string

// wordRule is a rule as it moves one variable, which each side has once. The other variables stand for the blank.
type wordRule struct {
	*trs.Rule
	left, right word
	strict      bool
}

// alphabet has the context of depth one for each letter. Besides a(_), that may be app(a, _).
type alphabet struct {
	frames  []*trs.Term
	letters map[uint64]byte
}

// maxWordVariables is how many variables a rule may have that is read as one on words.
const maxWordVariables = 8

// wordRules lists the rules with up to so many variables that rewrite words.
func (s *search) wordRules(variables int) (*alphabet, []wordRule) {
	a := &alphabet{letters: map[uint64]byte{}}
	var rules []wordRule
	for _, r := range s.problem.All {
		if !s.spend(4 * (r.Left.Size() + r.Right.Size())) {
			break
		}
		if len(r.Names) > variables {
			continue
		}
		onLeft, onRight := r.Occurrences(r.Left), r.Occurrences(r.Right)
		for v := range r.Names {
			if onLeft[v] != 1 || onRight[v] != 1 || v > 0 && !s.spend(4*(r.Left.Size()+r.Right.Size())) {
				continue
			}
			left, leftFits := a.spell(r.Left, v)
			right, rightFits := a.spell(r.Right, v)
			// With other variables left out, most rules only rename a letter or drop one, and would crowd the search.
			if leftFits && rightFits && (len(r.Names) == 1 || len(left) > 1 && len(right) > 1) {
				rules = append(rules, wordRule{r, left, right, s.problem.Strict.Has(r)})
			}
		}
	}
	return a, rules
}

// spell reads the way to the variable v in t. It fails if that is too long, or if the letters run out.
func (a *alphabet) spell(t *trs.Term, v int) (word, bool) {
	var letters []byte
	for !t.IsVar() {
		down := slices.IndexFunc(t.Args, func(arg *trs.Term) bool { return occurrences(v, arg) > 0 })
		frame := withArg(t, down, hole).Substitute(func(int) *trs.Term { return blank })
		key := fingerprint(frame)
		if _, known := a.letters[key]; !known && len(a.frames) <= math.MaxUint8 {
			a.letters[key], a.frames = byte(len(a.frames)), append(a.frames, frame)
		}
		letter, known := a.letters[key]
		if !known || len(letters) == maxClosureLength {
			return "", false
		}
		letters, t = append(letters, letter), t.Args[down]
	}
	return word(letters), true
}

func (a *alphabet) context(w word) *trs.Term {
	context := hole
	for i := len(w) - 1; i >= 0; i-- {
		context = plug(a.frames[w[i]], context)
	}
	return context
}

// holePosition leads to the hole of a context.
func holePosition(context *trs.Term) []int {
	var position []int
	for context != hole {
		i := holeIndex(context)
		position, context = append(position, i), context.Args[i]
	}
	return position
}
