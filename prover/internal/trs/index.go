package trs

import "slices"

// crowd is from how many terms on it pays to sort them out before they are compared one by one.
const crowd = 24

// index is a decision tree over terms of one root. An inner node asks which symbol a term has at its path.
type index struct {
	// places has the numbers of the terms below the node.
	places []int
	path   []int
	// branches is nil at a leaf. The key nil is for the terms with no symbol there.
	branches map[*Symbol]*index
}

// newIndex numbers the terms from 0.
func newIndex(terms []*Term) *index {
	root := &index{places: make([]int, len(terms))}
	for i := range terms {
		root.places[i] = i
	}
	root.grow(terms)
	return root
}

func (x *index) grow(all []*Term) {
	if len(x.places) < crowd {
		return
	}
	terms := make([]*Term, len(x.places))
	for i, place := range x.places {
		terms[i] = all[place]
	}
	if !x.choosePath(terms) {
		return
	}
	x.branches = map[*Symbol]*index{}
	for _, place := range x.places {
		key := x.keyOf(all[place])
		if x.branches[key] == nil {
			x.branches[key] = &index{}
		}
		x.branches[key].places = append(x.branches[key].places, place)
	}
	for _, branch := range x.branches {
		branch.grow(all)
	}
}

// choosePath follows what most of the subterms at x.path have in common, until a tenth of all terms differ.
func (x *index) choosePath(subterms []*Term) bool {
	votes := map[*Symbol]int{}
	var usual *Symbol
	for _, t := range subterms {
		if votes[t.Sym]++; votes[t.Sym] > votes[usual] {
			usual = t.Sym
		}
	}
	if 10*votes[usual] <= 9*len(x.places) {
		return true
	}
	for i := 0; usual != nil && i < usual.Arity; i++ {
		args := make([]*Term, 0, votes[usual])
		for _, t := range subterms {
			if t.Sym == usual {
				args = append(args, t.Args[i])
			}
		}
		if x.path = append(x.path, i); x.choosePath(args) {
			return true
		}
		x.path = x.path[:len(x.path)-1]
	}
	return false
}

func (x *index) keyOf(t *Term) *Symbol {
	for _, i := range x.path {
		if i >= len(t.Args) {
			return nil
		}
		t = t.Args[i]
	}
	return t.Sym
}

// candidates lists, in ascending order, at least the numbers of the terms that unify with t. It must not be changed.
func (x *index) candidates(t *Term) []int {
	if x == nil {
		return nil
	}
	if x.branches == nil {
		return x.places
	}
	var found []int
	if key := x.keyOf(t); key != nil {
		found = slices.Concat(x.branches[key].candidates(t), x.branches[nil].candidates(t))
	} else {
		for _, branch := range x.branches {
			found = append(found, branch.candidates(t)...)
		}
	}
	slices.Sort(found)
	return found
}

// patterns is the terms of Q with one root.
type patterns struct {
	terms []*Term
	// index is nil for a few.
	index *index
}

func (q patterns) match(t *Term) bool {
	if q.index == nil {
		return slices.ContainsFunc(q.terms, func(pattern *Term) bool { return Matches(pattern, t) })
	}
	return slices.ContainsFunc(q.index.candidates(t), func(i int) bool { return Matches(q.terms[i], t) })
}

// RulesNear returns the rules for the root of t or, if they are many, a part with all whose left side unifies with t.
func (p *Problem) RulesNear(t *Term) Rules {
	rules := p.byRoot[t.Sym]
	if len(rules) < crowd {
		return rules
	}
	var near Rules
	for _, i := range p.crowded[t.Sym]().candidates(t) {
		near = append(near, rules[i])
	}
	return near
}
