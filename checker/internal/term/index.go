package term

import "slices"

// fewTerms is how many terms are not worth dividing.
const fewTerms = 16

// index narrows down which of many terms may unify with another. Two terms that have different symbols at a position
// have no common instance, so it divides them by their symbol at one position, and each part again.
type index struct {
	// members is the places of its terms in the whole list.
	members  []int
	position []int
	// parts is nil if the members are not divided. Those without a symbol at the position are under the zero Symbol.
	parts map[Symbol]*index
}

// indexByRoot has an index for each root. Variables stand under the zero Symbol.
func indexByRoot(terms []*Term) map[Symbol]*index {
	whole := &index{members: make([]int, len(terms))}
	for i := range terms {
		whole.members[i] = i
	}
	whole.divide(terms)
	return whole.parts
}

func (x *index) divide(terms []*Term) {
	x.parts = map[Symbol]*index{}
	for _, i := range x.members {
		f := symbolAt(terms[i], x.position)
		if x.parts[f] == nil {
			x.parts[f] = &index{}
		}
		x.parts[f].members = append(x.parts[f].members, i)
	}
	for _, part := range x.parts {
		if count := len(part.members); count > fewTerms {
			own := Map(part.members, func(i int) *Term { return terms[i] })
			if position, found := dividing(own, count-count/8); found {
				part.position = position
				part.divide(terms)
			}
		}
	}
}

// dividing finds a position at which no more than so many of the terms agree.
func dividing(terms []*Term, most int) (position []int, found bool) {
	agreeing, commonest := map[Symbol][]*Term{}, Symbol{}
	for _, t := range terms {
		if agreeing[t.Symbol] = append(agreeing[t.Symbol], t); len(agreeing[t.Symbol]) > len(agreeing[commonest]) {
			commonest = t.Symbol
		}
	}
	if terms = agreeing[commonest]; len(terms) <= most {
		return nil, true
	}
	for i := range terms[0].Args {
		if below, found := dividing(Map(terms, func(t *Term) *Term { return t.Args[i] }), most); found {
			return slices.Insert(below, 0, i+1), true
		}
	}
	return nil, false
}

func symbolAt(t *Term, position []int) Symbol {
	if u := t.At(position); u != nil {
		return u.Symbol
	}
	return Symbol{}
}

// anyNear reports whether a member passes the test, in no fixed order. It skips only members that clash with t.
func (x *index) anyNear(t *Term, test func(member int) bool) bool {
	switch {
	case x == nil:
		return false
	case x.parts == nil:
		return slices.ContainsFunc(x.members, test)
	}
	if f := symbolAt(t, x.position); f != (Symbol{}) {
		return x.parts[f].anyNear(t, test) || x.parts[Symbol{}].anyNear(t, test)
	}
	for _, part := range x.parts {
		if part.anyNear(t, test) {
			return true
		}
	}
	return false
}
