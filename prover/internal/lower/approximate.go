package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// maxDetail is the size beyond which an element becomes a wildcard.
const maxDetail = 16

// approximation finds a pattern, with wildcards and open powers, for results that follow no exact rule.
type approximation struct {
	// exponent stands for the lengths that the terms have along one spine.
	exponent func(lengths []*sum) *sum
	// coarse gives up all elements along a spine that are not equal.
	coarse bool
	// wrapping is how many symbols of such elements it keeps, as far as all begin with them.
	wrapping int
}

// approximations lists guesses from the results for 0, 1 and 2, the most telling first.
func approximations(results []*trs.Term) []*trs.Term {
	fine := approximation{exponent: growingLength}.of(results)
	coarse := approximation{exponent: growingLength, coarse: true}.of(results)
	coarseDoubling := approximation{exponent: doublingLength, coarse: true}.of(results)
	if coarseDoubling.Equal(coarse) {
		return []*trs.Term{fine, coarse}
	}
	wrapped := approximation{exponent: doublingLength, coarse: true, wrapping: 1}.of(results)
	return []*trs.Term{coarseDoubling, wrapped, approximation{exponent: doublingLength}.of(results), fine, coarse}
}

// leastLength does not depend on the induction counter.
func leastLength(lengths []*sum) *sum {
	least := lengths[0]
	for _, length := range lengths {
		least = least.common(length)
	}
	if slices.ContainsFunc(lengths, func(length *sum) bool { return !length.equal(least) }) {
		return least.opened()
	}
	return least
}

func increments(lengths []*sum) (first, second *sum) {
	return lengths[1].closed().minus(lengths[0].closed()), lengths[2].closed().minus(lengths[1].closed())
}

// growingLength continues the lengths by their least increment: 1, 3, 5 give 2n + 1, and 1, 3, 6 give 2n + 1 + ?.
func growingLength(lengths []*sum) *sum {
	first, second := increments(lengths)
	if first == nil || second == nil {
		return leastLength(lengths)
	}
	length := lengths[0].plus(first.common(second).times(inductionCounter.sum()))
	if !first.equal(second) || lengths[2].isOpen() {
		return length.opened()
	}
	return length
}

// doublingLength is for increments that at least double: 1, 2, 4 give 1 + (2^n - 1) + ?.
func doublingLength(lengths []*sum) *sum {
	first, second := increments(lengths)
	if first == nil || first.isZero() || second.minus(first.times(number(2))) == nil {
		return growingLength(lengths)
	}
	unit := number(1)
	if first.constant == 0 {
		unit = first.terms[0].sum()
	}
	return lengths[0].plus(unit.times(inductionCounter.exponential().monomial().sum())).opened()
}

func (a approximation) of(terms []*trs.Term) *trs.Term {
	if allEqual(terms) {
		return terms[0]
	}
	largest := slices.MaxFunc(terms, func(s, t *trs.Term) int { return s.Size() - t.Size() })
	sameRoot := !isPower(largest) && !slices.ContainsFunc(terms, func(t *trs.Term) bool { return t.Sym != largest.Sym })
	if f, down := spineOf(largest, !sameRoot); f != nil {
		return a.alongSpine(terms, f, down)
	}
	if !sameRoot || largest.IsVar() {
		return wildcard
	}
	args := make([]*trs.Term, len(largest.Args))
	for i := range args {
		args[i] = a.of(argumentsAt(terms, i))
	}
	return trs.App(largest.Sym, args...)
}

func argumentsAt(terms []*trs.Term, i int) []*trs.Term {
	args := make([]*trs.Term, len(terms))
	for j, t := range terms {
		args[j] = t.Args[i]
	}
	return args
}

// spineOf finds a symbol that repeats from the root of t, and the argument in which it does. If that is enough, the
// spine may have a single symbol.
func spineOf(t *trs.Term, single bool) (f *trs.Symbol, down int) {
	if isPower(t) {
		down = holeIndex(t.Args[0])
		if t.Args[0].Args[down] != hole {
			return nil, 0
		}
		return t.Args[0].Sym, down
	}
	longest := 0
	for i := range t.Args {
		if links, _ := linksOf(t, t.Sym, i); len(links) >= longest {
			longest, down = len(links), i
		}
	}
	if longest > 1 || longest == 1 && single {
		return t.Sym, down
	}
	return nil, 0
}

// link is one symbol or one power along a spine.
type link struct {
	// term is the link and all below it, and frame has the symbol's other arguments.
	term, frame *trs.Term
	count       *sum
}

func linksOf(t *trs.Term, f *trs.Symbol, down int) (links []link, end *trs.Term) {
	for {
		switch {
		case t.Sym == f:
			links, t = append(links, link{t, t, number(1)}), t.Args[down]
		case isPower(t) && t.Args[0].Sym == f && t.Args[0].Args[down] == hole:
			links, t = append(links, link{t, t.Args[0], exponentOf(t).sum()}), t.Args[1]
		default:
			return links, t
		}
	}
}

func (a approximation) alongSpine(terms []*trs.Term, f *trs.Symbol, down int) *trs.Term {
	spines, ends := make([][]link, len(terms)), make([]*trs.Term, len(terms))
	for i, t := range terms {
		spines[i], ends[i] = linksOf(t, f, down)
	}
	var shared []link
	if !a.coarse && f.Arity > 1 {
		shared = trimSpines(spines, ends, down)
	}
	frames, lengths := make([][]*trs.Term, len(terms)), make([]*sum, len(terms))
	for i, spine := range spines {
		lengths[i] = number(0)
		for _, l := range spine {
			frames[i], lengths[i] = append(frames[i], l.frame), lengths[i].plus(l.count)
		}
		if lengths[i] == nil {
			return wildcard
		}
		if lengths[i].isOpen() {
			lengths[i] = lengths[i].closed().opened()
		}
	}
	result := a.of(ends)
	if len(slices.Concat(frames...)) > 0 {
		// Any number of copies around any term tell nothing.
		if length := a.exponent(lengths); result != wildcard || !length.equal(excess.sum()) {
			result = repeat(length, a.contextFor(frames, down), result)
		}
	}
	for _, l := range slices.Backward(shared) {
		result = repeat(l.count, withArg(l.frame, down, hole), result)
	}
	return result
}

// trimSpines moves the ends up over the links that all spines end with, and takes off those that they begin with.
func trimSpines(spines [][]link, ends []*trs.Term, down int) (shared []link) {
	agree := func(same func(first, other []link) bool) bool {
		return !slices.ContainsFunc(spines, func(spine []link) bool {
			return len(spine) == 0 || !same(spines[0], spine)
		})
	}
	for agree(func(first, other []link) bool { return first[len(first)-1].term.Equal(other[len(other)-1].term) }) {
		for i, spine := range spines {
			spines[i], ends[i] = spine[:len(spine)-1], spine[len(spine)-1].term
		}
	}
	for agree(func(first, other []link) bool {
		return first[0].count.equal(other[0].count) &&
			withArg(first[0].frame, down, hole).Equal(withArg(other[0].frame, down, hole))
	}) {
		shared = append(shared, spines[0][0])
		for i := range spines {
			spines[i] = spines[i][1:]
		}
	}
	return shared
}

// contextFor finds a context that has the frames of each term.
func (a approximation) contextFor(frames [][]*trs.Term, down int) *trs.Term {
	all := slices.Concat(frames...)
	args := make([]*trs.Term, len(all[0].Args))
	for i := range args {
		switch elements := argumentsAt(all, i); {
		case i == down:
			args[i] = hole
		case allEqual(elements):
			args[i] = elements[0]
		case a.coarse:
			args[i] = commonTop(elements, a.wrapping)
		default:
			args[i] = elementFor(frames, i)
			if args[i].Size() > maxDetail {
				args[i] = wildcard
			}
		}
	}
	return trs.App(all[0].Sym, args...)
}

// elementFor lets the elements grow from result to result, if each result has some.
func elementFor(frames [][]*trs.Term, i int) *trs.Term {
	join := approximation{exponent: leastLength, coarse: true}
	if slices.ContainsFunc(frames, func(some []*trs.Term) bool { return len(some) == 0 }) {
		return join.of(argumentsAt(slices.Concat(frames...), i))
	}
	elements := make([]*trs.Term, len(frames))
	for n, some := range frames {
		elements[n] = join.of(argumentsAt(some, i))
	}
	return approximation{exponent: growingLength, coarse: true}.of(elements)
}

func allEqual(terms []*trs.Term) bool {
	return !slices.ContainsFunc(terms, func(t *trs.Term) bool { return !t.Equal(terms[0]) })
}
