package sat

// binaryTag marks the watch of a two-literal clause, which propagates without a look at the arena.
const binaryTag ref = 1 << 31

// watch says that a clause must be visited when a literal becomes false, unless the blocker is true.
type watch struct {
	blocker Lit
	clause  ref
}

type span struct{ start, size, room uint32 }

// watchLists keeps all lists in one pool, so that there is nothing for the garbage collector to trace.
type watchLists struct {
	pool  []watch
	spans []span // by literal
}

func (w *watchLists) push(l Lit, x watch) {
	list := &w.spans[l]
	if list.size == list.room {
		w.move(list)
	}
	w.pool[list.start+list.size] = x
	list.size++
}

// move gives a full list more room at the end of the pool.
func (w *watchLists) move(list *span) {
	start := len(w.pool)
	list.room = 2*list.room + 2
	w.pool = extend(w.pool, start+int(list.room))
	copy(w.pool[start:], w.pool[list.start:list.start+list.size])
	list.start = uint32(start)
}

func (s *Solver) watchClause(c ref) {
	first, second := s.arena[c+headerSize], s.arena[c+headerSize+1]
	if s.arena[c] == 2 {
		c |= binaryTag
	}
	s.watches.push(first, watch{second, c})
	s.watches.push(second, watch{first, c})
}

// attach watches the clauses added since the last search.
func (s *Solver) attach() {
	if len(s.arena)-s.attached > s.attached/4 {
		s.rewatch()
		return
	}
	for c := ref(s.attached); c < s.end(); c = s.next(c) {
		s.watchClause(c)
	}
	s.attached = len(s.arena)
}

// rewatch lays out all lists afresh, each with its binary clauses first.
func (s *Solver) rewatch() {
	spans, arena := s.watches.spans, s.arena
	clear(spans)
	for c := ref(0); c < s.end(); c = s.next(c) {
		spans[arena[c+headerSize]].room++
		spans[arena[c+headerSize+1]].room++
	}
	total := uint32(0)
	for i := range spans {
		list := &spans[i]
		list.start = total
		list.room += list.room/2 + 1
		total += list.room
	}
	if int(total) > cap(s.watches.pool) {
		s.watches.pool = make([]watch, total, total+total/2)
	}
	s.watches.pool = s.watches.pool[:total]
	for _, binary := range [...]bool{true, false} {
		for c := ref(0); c < s.end(); c = s.next(c) {
			if (arena[c] == 2) == binary {
				s.watchClause(c)
			}
		}
	}
	s.attached = len(arena)
	s.work += int64(len(arena))
}

// propagate assigns what the clauses force. It returns a clause that has become false, or noReason.
func (s *Solver) propagate() ref {
	values, arena := s.values, s.arena
	conflict := noReason
	work := 0
	for s.head < len(s.trail) && conflict == noReason {
		falsified := s.trail[s.head] ^ 1
		s.head++
		where := &s.watches.spans[falsified]
		list := s.watches.pool[where.start : where.start+where.size]
		work += literalCost + len(list)
		kept := 0
	watches:
		for i := 0; i < len(list); i++ {
			w := list[i]
			list[kept] = w
			kept++
			value := values[w.blocker]
			if value == isTrue {
				continue
			}
			c, other := w.clause&^binaryTag, w.blocker
			if w.clause&binaryTag == 0 {
				work += clauseCost
				lits := arena[c+headerSize : c+headerSize+ref(arena[c])]
				other = lits[1] ^ lits[0] ^ falsified
				value = values[other]
				if value == isTrue {
					list[kept-1].blocker = other
					continue
				}
				for k := 2; k < len(lits); k++ {
					l := lits[k]
					if values[l] == isFalse {
						continue
					}
					if values[l] == isTrue {
						list[kept-1].blocker = l
						continue watches
					}
					lits[0], lits[1], lits[k] = other, l, falsified
					kept--
					to := &s.watches.spans[l]
					if to.size == to.room {
						s.watches.move(to)
						list = s.watches.pool[where.start : where.start+where.size]
					}
					s.watches.pool[to.start+to.size] = watch{other, c}
					to.size++
					continue watches
				}
			}
			if value == isFalse {
				conflict = c
				kept += copy(list[kept:], list[i+1:])
				break
			}
			s.assign(other, c)
		}
		where.size = uint32(kept)
	}
	s.work += int64(work)
	return conflict
}
