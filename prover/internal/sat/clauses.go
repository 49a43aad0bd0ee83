package sat

import "slices"

// ref is the offset of a clause in the arena. A clause is its size, its info word and its literals, of
// which the first two are watched.
type ref uint32

const (
	noReason   ref = 1<<31 - 1
	headerSize     = 2
)

// The info word is 0 for a given clause. For a learnt one it holds the glue (the number of decision levels
// in it) above these bits.
const (
	usedMask  Lit = 3 // reductions that the clause will survive without being used again
	deleted   Lit = 4
	glueShift     = 4
)

const (
	coreGlue = 2 // clauses up to this glue are kept for good
	goodGlue = 6 // and these for two reductions after each use
)

func (s *Solver) literals(c ref) []Lit {
	return s.arena[c+headerSize : c+headerSize+ref(s.arena[c])]
}

func (s *Solver) next(c ref) ref { return c + headerSize + ref(s.arena[c]) }

func (s *Solver) end() ref { return ref(len(s.arena)) }

func learntInfo(glue int) Lit {
	if glue <= goodGlue {
		return Lit(max(glue, 1))<<glueShift | 2
	}
	return Lit(glue)<<glueShift | 1
}

// store adds and watches a clause of two or more literals.
func (s *Solver) store(lits []Lit, info Lit) ref {
	c := s.end()
	s.arena = append(append(s.arena, Lit(len(lits)), info), lits...)
	s.attached = len(s.arena)
	s.watchClause(c)
	return c
}

// reduce deletes the worse part of the learnt clauses that were not used lately. It runs at level 0.
func (s *Solver) reduce() {
	var candidates []uint64
	for c := ref(0); c < s.end(); c = s.next(c) {
		size, info := s.arena[c], s.arena[c+1]
		switch glue := info >> glueShift; {
		case glue <= coreGlue || size == 2:
		case info&usedMask != 0:
			s.arena[c+1]--
		default:
			candidates = append(candidates, uint64(min(glue, 0xffff))<<48|uint64(min(size, 0xffff))<<32|uint64(^c))
		}
	}
	slices.Sort(candidates)
	for _, key := range candidates[len(candidates)/4:] {
		s.arena[^ref(key)+1] |= deleted
	}
	s.compact()
	s.rewatch()
}

// compact drops deleted and satisfied clauses and false literals. It runs at level 0 after propagation,
// where every other clause has two unassigned literals.
func (s *Solver) compact() {
	arena, values := s.arena, s.values
	to := 0
clauses:
	for from := 0; from < len(arena); {
		size, info := int(arena[from]), arena[from+1]
		lits := arena[from+headerSize : from+headerSize+size]
		from += headerSize + size
		if info&deleted != 0 {
			continue
		}
		end := to + headerSize
		for _, l := range lits {
			switch values[l] {
			case isTrue:
				continue clauses
			case unassigned:
				arena[end] = l
				end++
			}
		}
		arena[to], arena[to+1] = Lit(end-to-headerSize), info
		to = end
	}
	s.work += int64(len(arena)) / 2
	s.arena = arena[:to]
}
