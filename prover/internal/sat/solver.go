// Package sat is a conflict-driven clause-learning SAT solver.
//
// It is incremental: clauses may be added between calls of Solve, and each call may assume literals.
// A call stops when its context ends or its budget of work is spent, and the next call goes on with all
// that was learnt. Work is counted, not timed, so equal calls give equal results under any load.
// Solvers share no state; each belongs to one goroutine at a time.
package sat

// Lit is a literal: twice its variable, plus one if it is negated. Variables count from 0.
type Lit uint32

// Pos returns the positive literal of a variable.
func Pos(variable int) Lit { return Lit(variable) << 1 }

// Not returns the opposite literal.
func (l Lit) Not() Lit { return l ^ 1 }

// Var returns the literal's variable.
func (l Lit) Var() int { return int(l >> 1) }

// Negated reports whether the literal is the negation of its variable.
func (l Lit) Negated() bool { return l&1 != 0 }

// Result is the outcome of Solve.
type Result int

// The outcomes. Unknown means that the budget or the context ended first.
const (
	Unknown Result = iota
	Sat
	Unsat
)

const (
	isFalse    int8 = -1
	unassigned int8 = 0
	isTrue     int8 = 1
)

// origin says when and why a variable was assigned.
type origin struct {
	level  int32
	reason ref
}

// Solver holds a formula and the state of the search. The zero Solver is the empty formula.
type Solver struct {
	arena    []Lit // all clauses, one after another
	attached int   // the clauses from this offset on are not watched yet
	watches  watchLists

	values  []int8 // by literal
	origins []origin
	phases  []Lit // by variable: 1 to try false first
	trail   []Lit
	levels  []int32 // where each decision level starts on the trail
	head    int     // the trail before this is propagated
	refuted bool
	assumed []Lit // by the call that left the trail

	order    activityOrder
	analysis analysis
	schedule schedule

	conflicts int64
	work      int64
}

// Reset empties the solver and keeps its memory.
func (s *Solver) Reset() {
	a, o := &s.analysis, &s.order
	*s = Solver{
		arena: s.arena[:0], watches: watchLists{s.watches.pool[:0], s.watches.spans[:0]},
		values: s.values[:0], origins: s.origins[:0], phases: s.phases[:0], trail: s.trail[:0], levels: s.levels[:0],
		order:    activityOrder{heap: o.heap[:0], position: o.position[:0], activity: o.activity[:0]},
		analysis: analysis{marks: a.marks[:0], marked: a.marked[:0], learnt: a.learnt[:0], stamps: a.stamps[:0]},
	}
}

// Grow makes sure that the variables below n exist.
func (s *Solver) Grow(n int) {
	old := len(s.origins)
	if n <= old {
		return
	}
	s.work += variableCost * int64(n-old)
	s.values = extend(s.values, 2*n)
	s.watches.spans = extend(s.watches.spans, 2*n)
	s.origins = extend(s.origins, n)
	s.phases = extend(s.phases, n)
	s.analysis.marks = extend(s.analysis.marks, n)
	if cap(s.trail) < n {
		s.trail = extend(s.trail, n)[:len(s.trail)]
	}
	for v := old; v < n; v++ {
		s.phases[v] = 1
	}
	s.order.grow(n)
}

// extend pads xs with zeros to length n. It doubles, since append's gentler growth copies too often.
func extend[T any](xs []T, n int) []T {
	if n <= cap(xs) {
		clear(xs[len(xs):n])
		return xs[:n]
	}
	grown := make([]T, n, max(n, 2*cap(xs)))
	copy(grown, xs)
	return grown
}

// Add adds a clause over variables that exist. It does not keep the slice.
func (s *Solver) Add(clause ...Lit) {
	if len(s.levels) > 0 {
		s.backtrack(0)
	}
	s.work += int64(len(clause)) + addCost
	start := len(s.arena)
	if start+headerSize+len(clause) > cap(s.arena) {
		s.arena = extend(s.arena, start+headerSize+len(clause)+1024)[:start]
	}
	lits := s.arena[start+headerSize : start+headerSize]
	marks := s.analysis.marks
	satisfied := false
	for _, l := range clause {
		sign := mark(1 + l&1)
		switch m := marks[l.Var()]; {
		case s.values[l] == isTrue || m == sign^3:
			satisfied = true
		case s.values[l] == unassigned && m == 0:
			marks[l.Var()] = sign
			lits = append(lits, l)
		}
	}
	for _, l := range lits {
		marks[l.Var()] = 0
	}
	switch {
	case satisfied:
	case len(lits) == 0:
		s.refuted = true
	case len(lits) == 1:
		s.assign(lits[0], noReason)
	default:
		s.arena = s.arena[:start+headerSize+len(lits)]
		s.arena[start], s.arena[start+1] = Lit(len(lits)), 0
	}
}

// Value returns the literal's value in the model, after Solve has returned Sat and until the next change.
func (s *Solver) Value(l Lit) bool { return s.values[l] == isTrue }

// Work returns the work done so far, in the unit of Solve's budget.
func (s *Solver) Work() int64 { return s.work }

func (s *Solver) level() int32 { return int32(len(s.levels)) }

func (s *Solver) assign(l Lit, reason ref) {
	s.values[l], s.values[l^1] = isTrue, isFalse
	s.origins[l>>1] = origin{s.level(), reason}
	s.trail = append(s.trail, l)
}

func (s *Solver) openLevel() { s.levels = append(s.levels, int32(len(s.trail))) }

// backtrack undoes the levels above the given one and saves their phases.
func (s *Solver) backtrack(level int32) {
	if s.level() <= level {
		return
	}
	start := int(s.levels[level])
	for _, l := range s.trail[start:] {
		s.values[l], s.values[l^1] = unassigned, unassigned
		s.phases[l>>1] = l & 1
		s.order.insert(int32(l >> 1))
	}
	s.trail, s.head, s.levels = s.trail[:start], start, s.levels[:level]
}
