package trs

// Subst maps variable numbers to terms; nil leaves a variable alone. It grows as needed.
type Subst []*Term

// Get returns the image of a variable, or nil.
func (s Subst) Get(variable int) *Term {
	if variable < len(s) {
		return s[variable]
	}
	return nil
}

func (s *Subst) bind(variable int, t *Term) {
	for len(*s) <= variable {
		*s = append(*s, nil)
	}
	(*s)[variable] = t
}

// Match extends s so that it maps pattern to t. Apply the result with [Term.Substitute] and [Subst.Get].
func (s *Subst) Match(pattern, t *Term) bool {
	if pattern.IsVar() {
		if bound := s.Get(pattern.Var); bound != nil {
			return bound.Equal(t)
		}
		s.bind(pattern.Var, t)
		return true
	}
	if pattern.Sym != t.Sym {
		return false
	}
	for i, arg := range pattern.Args {
		if !s.Match(arg, t.Args[i]) {
			return false
		}
	}
	return true
}

// Matches reports whether t is an instance of pattern.
func Matches(pattern, t *Term) bool {
	var s Subst
	return !Clash(pattern, t) && s.Match(pattern, t)
}

// Unify extends s to a most general unifier of a and b, in triangular form: apply it with [Subst.Resolve].
func (s *Subst) Unify(a, b *Term) bool {
	a, b = s.follow(a), s.follow(b)
	switch {
	case a == b, a.IsVar() && b.IsVar() && a.Var == b.Var:
		return true
	case a.IsVar() && (!b.IsVar() || a.Var > b.Var):
		// Binding the higher number keeps the variables of the term that was not renamed apart.
		if s.occurs(a.Var, b) {
			return false
		}
		s.bind(a.Var, b)
		return true
	case b.IsVar():
		return s.Unify(b, a)
	case a.Sym != b.Sym:
		return false
	}
	for i, arg := range a.Args {
		if !s.Unify(arg, b.Args[i]) {
			return false
		}
	}
	return true
}

// Resolve applies a unifier.
func (s Subst) Resolve(t *Term) *Term {
	return t.Substitute(func(v int) *Term {
		if bound := s.Get(v); bound != nil {
			return s.Resolve(bound)
		}
		return nil
	})
}

func (s Subst) follow(t *Term) *Term {
	for t.IsVar() && s.Get(t.Var) != nil {
		t = s[t.Var]
	}
	return t
}

func (s Subst) occurs(variable int, t *Term) bool {
	return t.Any(func(u *Term) bool {
		return u.IsVar() && (u.Var == variable || s.Get(u.Var) != nil && s.occurs(variable, s[u.Var]))
	})
}

// Clash reports whether a and b have different symbols at some position, so that they cannot unify.
func Clash(a, b *Term) bool {
	if a.IsVar() || b.IsVar() {
		return false
	}
	if a.Sym != b.Sym {
		return true
	}
	for i, arg := range a.Args {
		if Clash(arg, b.Args[i]) {
			return true
		}
	}
	return false
}
