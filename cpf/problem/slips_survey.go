package problem

// usage is how the rules use a symbol.
type usage struct {
	// letters is the name without digits and signs.
	name, letters string
	arity         int
	first         place
	defined       bool
	leftSides     []*rawTerm
	onLeft        int // occurrences below the root
	onRight       int
	calledByOther bool // on the right of a rule with another root
	// passedOn and produced say that it is on the right of a rule whose left side has it, or lacks it.
	passedOn, produced bool
	// moved says that a right side has it in a slot in which the left side does not.
	moved bool
	// slots are its places on left sides.
	slots []slot
}

func (u *usage) occurrences() int { return len(u.leftSides) + u.onLeft + u.onRight }

// slot is an argument of a symbol.
type slot struct {
	parent string
	index  int
}

// resultOf is the slot that stands for the terms with this root.
func resultOf(symbol string) slot { return slot{symbol, -1} }

// match is a symbol in a slot of a left side.
type match struct {
	slot
	symbol *usage
}

// slipFinder has what a survey of the rules found.
type slipFinder struct {
	*resolver
	usages  map[string]*usage
	inOrder []*usage
	matches map[match]bool
	// firstIn has the first symbol that a left side has in a slot, and contested the slots that have another.
	firstIn   map[slot]string
	contested map[slot]bool
	sorts     sorts
	// variables has the first occurrence of each variable, and rightOnly those that their left side lacks.
	variables, rightOnly []*rawTerm
	seenVariable         map[string]bool
	longestVariable      int
	warned               map[string]bool
}

func newSlipFinder(r *resolver, rules []*rawRule) *slipFinder {
	f := &slipFinder{
		resolver: r, usages: map[string]*usage{}, matches: map[match]bool{}, firstIn: map[slot]string{},
		contested: map[slot]bool{}, sorts: sorts{}, seenVariable: map[string]bool{}, warned: map[string]bool{},
	}
	for _, rule := range rules {
		root := f.usageOf(&rule.left)
		root.defined, root.leftSides = true, append(root.leftSides, &rule.left)
		s := ruleSurvey{
			slipFinder: f, root: root,
			variables: map[string]slot{}, symbols: map[*usage]bool{root: true}, own: map[match]bool{},
		}
		for i := range rule.left.args {
			rule.left.args[i].walk(slot{root.name, i}, s.left)
		}
		rule.right.walk(resultOf(root.name), s.right)
	}
	return f
}

// walk visits t, which stands in a slot, and its subterms.
func (t *rawTerm) walk(in slot, visit func(*rawTerm, slot)) {
	visit(t, in)
	for i := range t.args {
		t.args[i].walk(slot{t.name, i}, visit)
	}
}

func (f *slipFinder) usageOf(t *rawTerm) *usage {
	u := f.usages[t.name]
	if u == nil {
		u = &usage{name: t.name, letters: lettersOf(t.name), arity: len(t.args), first: t.at}
		f.usages[t.name] = u
		f.inOrder = append(f.inOrder, u)
	}
	return u
}

// ruleSurvey has what the left side of one rule holds.
type ruleSurvey struct {
	*slipFinder
	root      *usage
	variables map[string]slot
	symbols   map[*usage]bool
	own       map[match]bool
}

func (s *ruleSurvey) left(t *rawTerm, in slot) {
	if s.isVariable(t) {
		if !s.isNew(t, in) {
			s.warnOfRepeatedWildcard(t)
		}
		if !s.seenVariable[t.name] {
			s.seenVariable[t.name], s.longestVariable = true, max(s.longestVariable, len(t.name))
			s.slipFinder.variables = append(s.slipFinder.variables, t)
		}
		return
	}
	u := s.usageOf(t)
	u.onLeft++
	u.slots = append(u.slots, in)
	s.symbols[u], s.own[match{in, u}], s.matches[match{in, u}] = true, true, true
	s.sorts.join(resultOf(u.name), in)
	if first, ok := s.firstIn[in]; !ok {
		s.firstIn[in] = u.name
	} else if first != u.name {
		s.contested[in] = true
	}
}

func (s *ruleSurvey) right(t *rawTerm, in slot) {
	if s.isVariable(t) {
		if s.isNew(t, in) {
			s.rightOnly = append(s.rightOnly, t)
		}
		return
	}
	u := s.usageOf(t)
	u.onRight++
	u.calledByOther = u.calledByOther || u != s.root
	u.passedOn = u.passedOn || s.symbols[u]
	u.produced = u.produced || !s.symbols[u]
	u.moved = u.moved || !s.own[match{in, u}]
	s.sorts.join(resultOf(u.name), in)
}

// isNew notes an occurrence of a variable, and reports whether it is the first in the rule.
func (s *ruleSurvey) isNew(variable *rawTerm, in slot) bool {
	first, seen := s.variables[variable.name]
	if seen {
		s.sorts.join(in, first)
	} else {
		s.variables[variable.name] = in
	}
	return !seen
}

// sorts is a union-find of the slots between which terms flow. A slot without an entry stands for its sort.
type sorts map[slot]slot

func (s sorts) find(a slot) slot {
	root := a
	for next, linked := s[root]; linked; next, linked = s[root] {
		root = next
	}
	for a != root {
		a, s[a] = s[a], root
	}
	return root
}

func (s sorts) join(a, b slot) {
	if a, b = s.find(a), s.find(b); a != b {
		s[a] = b
	}
}

func (s sorts) same(a, b slot) bool { return s.find(a) == s.find(b) }
