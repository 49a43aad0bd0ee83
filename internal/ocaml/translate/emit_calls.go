package translate

import "slices"

// uses counts the variables in terms and in the pending calls.
func (p path) uses(terms []*term) map[*variable]int {
	counts := map[*variable]int{}
	for _, t := range terms {
		t.eachVariable(func(v *variable) { counts[v]++ })
	}
	for _, call := range p.pending {
		for _, arg := range p.resolveAll(call.args) {
			arg.eachVariable(func(v *variable) { counts[v]++ })
		}
	}
	return counts
}

// nested is p with each pending result standing for its call.
func (p path) nested() path {
	for _, call := range p.pending {
		p = p.learning(call.result, call.callee.symbol.of(call.args...))
	}
	return p
}

// finish ends the path with right. A call can be written in its place only if its result is used exactly once.
func (e *emitter) finish(p path, right *term) {
	right = p.resolve(right)
	counts := p.uses([]*term{right})
	if slices.ContainsFunc(p.pending, func(call *node) bool { return counts[call.result] != 1 }) {
		e.finish(e.await(p, []*term{right}, nil), right)
		return
	}
	e.write(p, right)
}

func (e *emitter) write(p path, right *term) {
	for _, call := range p.pending {
		if f := e.function.lambda; f != nil && e.program.InPrelude(f.Pos) {
			break // its copies serve many callers
		}
		if p.at = call.at; call.callee.lambda != nil && call.callee.lambda.Recursive {
			break
		}
	}
	e.rules = append(e.rules, &rule{p.resolve(p.left), p.nested().resolve(right), p.cost, p.at})
}

// await ends a rule with a helper that takes the results of pending calls, and returns the path of the helper's own
// rules. Needed is what is used after that, and wanted is a result that must be there at the end, or nil.
func (e *emitter) await(p path, needed []*term, wanted *variable) path {
	for {
		now, later := e.ready(p, needed)
		next := path{known: p.known, pending: later, at: p.at}
		set := map[*variable]bool{}
		for v := range next.uses(needed) {
			set[v] = true
		}
		for _, call := range p.pending {
			delete(set, call.result)
		}
		var results []*variable
		p.pending = now
		inner := p.uses(nil)
		for _, call := range now {
			if inner[call.result] == 0 {
				results = append(results, call.result)
			}
		}
		args := variableTerms(append(results, sortedVariables(set)...))
		next.left = e.helperSymbol(len(args)).of(args...)
		e.write(p, next.left)
		if p = next; !slices.ContainsFunc(later, func(call *node) bool { return call.result == wanted }) {
			return p
		}
	}
}

// ready parts the pending calls into those that one term can hold, and the others. A call waits if it takes a result
// that is used elsewhere too, or that waits itself. One that may hang does not overtake another.
func (e *emitter) ready(p path, needed []*term) (now, later []*node) {
	counts := p.uses(needed)
	for i, call := range p.pending {
		inside := path{known: p.known, pending: []*node{call}}.uses(nil)
		waits := func(other *node) bool {
			return inside[other.result] > 0 && (counts[other.result] > 1 || slices.Contains(later, other))
		}
		if slices.ContainsFunc(p.pending[:i], waits) || call.callee.hangs && later != nil {
			later = append(later, call)
		} else {
			now = append(now, call)
		}
	}
	return now, later
}
