package term

import "slices"

// Patterns is a set Q of terms, indexed by root. A term is Q-normal if it contains no instance of one.
type Patterns struct {
	Terms  []*Term
	byRoot map[Symbol]*index
}

// NewPatterns indexes the terms of all the lists.
func NewPatterns(lists ...[]*Term) *Patterns {
	terms := slices.Concat(lists...)
	return &Patterns{terms, indexByRoot(terms)}
}

// HasVariable reports whether a term of Q is a variable, so that nothing is normal.
func (q *Patterns) HasVariable() bool { return q.byRoot[Symbol{}] != nil }

// Normal reports whether all the terms are Q-normal. Their instances need not be.
func (q *Patterns) Normal(terms ...*Term) bool {
	if len(terms) == 0 || len(q.Terms) == 0 {
		return true
	}
	return !q.HasVariable() && !slices.ContainsFunc(terms, func(t *Term) bool { return t.Any(q.matchesRoot) })
}

func (q *Patterns) matchesRoot(t *Term) bool {
	return !t.IsVar() && q.byRoot[t.Symbol].anyNear(t, func(i int) bool {
		_, matches := Match(q.Terms[i], t)
		return matches
	})
}

// NormalUnder reports whether the instances of all the terms are Q-normal.
func (q *Patterns) NormalUnder(s Substitution, terms []*Term) bool {
	return len(q.Terms) == 0 || q.Normal(Map(terms, s.Apply)...)
}

// Covers reports whether each of the terms is Q-reducible: then no Q-normal term contains an instance of one.
func (q *Patterns) Covers(terms []*Term) bool {
	return !slices.ContainsFunc(terms, func(t *Term) bool { return q.Normal(t) })
}
