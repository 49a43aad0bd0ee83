package sat

type mark uint8

const (
	seen      mark = 1 + iota // in the learnt clause, or resolved away
	redundant                 // implied by the learnt clause's other literals
	needed                    // known not to be
)

const maxMinimizeDepth = 100

// analysis is the scratch space of conflict analysis.
type analysis struct {
	marks  []mark // by variable; all 0 between uses
	marked []int32
	learnt []Lit
	stamps []int64 // by level: equal to stamp if the level was met in the last count
	stamp  int64
}

// learn derives the first-UIP clause of a conflict, jumps back and asserts it. It returns the glue.
func (s *Solver) learn(conflict ref) int {
	a := &s.analysis
	a.stamps = extend(a.stamps, max(len(a.stamps), len(s.levels)+1))
	s.resolve(conflict)
	for _, v := range a.marked {
		s.order.bump(v)
	}
	s.order.decay()
	glue := s.glue(a.learnt) - 1
	s.minimize()
	s.work += int64(len(a.marked)) * analysisCost
	s.unmark()

	lits := a.learnt
	if len(lits) == 1 {
		s.backtrack(0)
		s.assign(lits[0], noReason)
		return glue
	}
	for i := 2; i < len(lits); i++ {
		if s.origins[lits[i]>>1].level > s.origins[lits[1]>>1].level {
			lits[1], lits[i] = lits[i], lits[1]
		}
	}
	s.backtrack(s.origins[lits[1]>>1].level)
	s.assign(lits[0], s.store(lits, learntInfo(glue)))
	return glue
}

func (s *Solver) unmark() {
	a := &s.analysis
	for _, v := range a.marked {
		a.marks[v] = 0
	}
	a.marked = a.marked[:0]
}

// resolve leaves the learnt clause in the scratch space, with its one literal of the current level first.
func (s *Solver) resolve(c ref) {
	a := &s.analysis
	marks, origins, level := a.marks, s.origins, s.level()
	a.learnt = append(a.learnt[:0], 0)
	open, at := 0, len(s.trail)
	for {
		s.touch(c)
		for _, l := range s.literals(c) {
			v := l >> 1
			if marks[v] != 0 || origins[v].level == 0 {
				continue
			}
			marks[v] = seen
			a.marked = append(a.marked, int32(v))
			if origins[v].level == level {
				open++
			} else {
				a.learnt = append(a.learnt, l)
			}
		}
		at--
		for marks[s.trail[at]>>1] == 0 {
			at--
		}
		open--
		if open == 0 {
			a.learnt[0] = s.trail[at] ^ 1
			return
		}
		c = origins[s.trail[at]>>1].reason
	}
}

// touch notes that a learnt clause was useful, and lowers its glue if it has improved.
func (s *Solver) touch(c ref) {
	if glue := int(s.arena[c+1] >> glueShift); glue > coreGlue {
		s.arena[c+1] = s.arena[c+1]&(1<<glueShift-1)&^usedMask | learntInfo(min(glue, s.glue(s.literals(c))))
	}
}

// glue counts the decision levels of the literals, and stamps them.
func (s *Solver) glue(lits []Lit) int {
	a := &s.analysis
	a.stamp++
	count := 0
	for _, l := range lits {
		if level := s.origins[l>>1].level; a.stamps[level] != a.stamp {
			a.stamps[level] = a.stamp
			count++
		}
	}
	s.work += int64(len(lits))
	return count
}

// minimize drops the literals of the learnt clause that the others imply. Its levels must be stamped.
func (s *Solver) minimize() {
	a := &s.analysis
	kept := a.learnt[:1]
	for _, l := range a.learnt[1:] {
		if !s.implied(l>>1, 0) {
			kept = append(kept, l)
		}
	}
	a.learnt = kept
}

func (s *Solver) implied(v Lit, depth int) bool {
	a := &s.analysis
	from := s.origins[v]
	if from.reason == noReason || a.stamps[from.level] != a.stamp || depth > maxMinimizeDepth {
		return false
	}
	for _, l := range s.literals(from.reason) {
		u := l >> 1
		if u == v || s.origins[u].level == 0 {
			continue
		}
		if a.marks[u] == 0 {
			verdict := needed
			if s.implied(u, depth+1) {
				verdict = redundant
			}
			a.marks[u] = verdict
			a.marked = append(a.marked, int32(u))
		}
		if a.marks[u] == needed {
			return false
		}
	}
	return true
}
