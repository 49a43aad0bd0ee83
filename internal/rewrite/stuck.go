package rewrite

import "slices"

// Stuck is a call in the normal form t that no rule can match, or nil. A call that only waits for the value of a
// variable or of another call is not stuck, and neither is a function that left sides match on as data.
func (t *Term) Stuck() *Term {
	for todo := []*Term{t}; len(todo) > 0; {
		next := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		mayFire := func(r *rule) bool { return r.left.fit(next) == waits }
		if next.isCall() && !slices.ContainsFunc(next.symbol.rules, mayFire) {
			return next
		}
		for _, arg := range slices.Backward(next.args) {
			todo = append(todo, arg)
		}
	}
	return nil
}

func (t *Term) isCall() bool { return len(t.symbol.rules) > 0 && !t.symbol.matched }

// fit is how the arguments of a term compare with those of a pattern, with repeated variables taken as different.
type fit int

const (
	fits fit = iota
	waits
	clashes
)

func (p *pattern) fit(t *Term) (worst fit) {
	for i, arg := range t.args {
		switch inner := &p.args[i]; {
		case inner.symbol == nil:
		case inner.symbol == arg.symbol:
			worst = max(worst, inner.fit(arg))
		case arg.symbol.variable || arg.isCall():
			worst = max(worst, waits)
		default:
			return clashes
		}
	}
	return worst
}
