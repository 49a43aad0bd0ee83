package lower

import (
	"cmp"
	"math/rand/v2"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const maxSampledDepth = 3

// A value that stands several times in these lists is drawn that much more often.
var (
	rarities = []int{4, 12, 40, 40}
	// powerCounts is how many powers of one context a growing term has.
	powerCounts = []int{1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3}
)

// sampler draws families of start terms, from a fixed seed.
type sampler struct {
	*search
	demands *demands
	calls   *callGraph
	random  *rand.Rand
	// lefts is the left sides that are start terms and make calls.
	lefts []*trs.Term
	// rarity is the odds against each choice that makes a family less plain. It varies between samples.
	rarity int
}

func newSampler(s *search, calls *callGraph, demands *demands, seed uint64) sampler {
	makesCalls := map[*trs.Symbol]bool{}
	for _, r := range s.problem.All {
		makesCalls[r.Left.Sym] = makesCalls[r.Left.Sym] || s.hasCall(r.Right)
	}
	lefts := s.problem.All.Filter(func(r *trs.Rule) bool { return s.isStart(r.Left) && makesCalls[r.Left.Sym] }).Lefts()
	return sampler{search: s, demands: demands, calls: calls, random: rand.New(rand.NewPCG(1, seed)), lefts: lefts}
}

// draw instantiates one of the loops found so far, or a left side.
func (s sampler) draw() *trs.Term {
	seeds := s.lefts
	if len(s.families) > 0 && s.chance(3) {
		seeds = s.families
	}
	// The more functions a call can reach, the more loops it may nest.
	seed, rival := pick(s.random, seeds), pick(s.random, seeds)
	if len(s.calls.calleesOf(rival.Sym)) > len(s.calls.calleesOf(seed.Sym)) {
		seed = rival
	}
	return s.instantiate(seed)
}

func pick[T any](random *rand.Rand, items []T) T { return items[random.IntN(len(items))] }

func (s sampler) chance(oneIn int) bool { return s.random.IntN(oneIn) == 0 }

// instantiate fills the variables of a seed: within its powers by small terms, elsewhere by growing ones.
func (s sampler) instantiate(seed *trs.Term) *trs.Term {
	in := &instance{}
	var fill func(t *trs.Term, at slot, mayGrow bool)
	fill = func(t *trs.Term, at slot, mayGrow bool) {
		switch {
		case t.IsVar() && mayGrow:
			in.bind(t.Var, s.growing(at, maxSampledDepth))
		case t.IsVar():
			in.bind(t.Var, s.small(at, maxSampledDepth))
		case isPower(t):
			fill(t.Args[0], at, false)
			fill(t.Args[1], slot{t.Args[0].Sym, holeIndex(t.Args[0])}, !s.problem.Runtime && s.chance(2) || s.chance(4))
		default:
			for i, arg := range t.Args {
				fill(arg, slot{t.Sym, i}, mayGrow)
			}
		}
	}
	fill(seed, slot{}, true)
	family := in.apply(seed)
	if !s.problem.Runtime && s.chance(3) {
		return cmp.Or(s.iterated(family), family)
	}
	if !s.problem.Runtime && !s.chance(4) {
		// A derivational start term can stack the calls themselves.
		symbols := s.problem.Constructors
		if s.problem.IsDefined(seed.Sym) && !s.chance(4) {
			symbols = []*trs.Symbol{seed.Sym}
		}
		if context := s.context(symbols); context != nil {
			family = primitivePower(inductionCounter, context, family)
		}
	}
	return family
}

// small draws a term without powers, most often a constant.
func (s sampler) small(at slot, depth int) *trs.Term {
	const tries = 8
	symbols := s.demands.of(at)
	if len(symbols) == 0 || depth == 0 {
		return blank
	}
	f := pick(s.random, symbols)
	if depth == 1 || !s.chance(min(s.rarity, 6)) {
		for i := 0; len(s.demands.recursive(f)) > 0; i++ {
			if i == tries {
				return blank
			}
			f = pick(s.random, symbols)
		}
	}
	return s.build(f, func(below slot) *trs.Term { return s.small(below, depth-1) })
}

// growing draws a term that most often has powers. Repeating a power lets one argument exceed another by n.
func (s sampler) growing(at slot, depth int) *trs.Term {
	symbols := s.demands.of(at)
	if len(symbols) == 0 || depth == 0 || s.chance(6) {
		return s.small(at, maxSampledDepth)
	}
	context := s.context(symbols)
	if context == nil || s.chance(s.rarity) {
		return s.build(pick(s.random, symbols), func(below slot) *trs.Term { return s.growing(below, depth-1) })
	}
	t := s.small(at, maxSampledDepth)
	if s.chance(s.rarity) {
		t = s.growing(at, depth-1)
	}
	if s.chance(3) {
		t = plug(context, t)
	}
	for range pick(s.random, powerCounts) {
		t = primitivePower(inductionCounter, context, t)
	}
	return t
}

func (s sampler) build(f *trs.Symbol, argument func(slot) *trs.Term) *trs.Term {
	if !s.spend(moveWork) {
		argument = func(slot) *trs.Term { return blank }
	}
	args := make([]*trs.Term, f.Arity)
	for i := range args {
		args[i] = argument(slot{f, i})
	}
	return trs.App(f, args...)
}

// context draws a context over the symbols that is worth repeating, or nil.
func (s sampler) context(symbols []*trs.Symbol) *trs.Term {
	const tries = 6
	if !s.problem.Runtime && len(s.families) > 0 && s.chance(3) {
		if context := s.loopContext(); context != nil {
			return context
		}
	}
	for range tries {
		f := pick(s.random, symbols)
		if positions := s.demands.recursive(f); len(positions) > 0 {
			below := hole
			if s.chance(s.rarity) {
				below = cmp.Or(s.context(symbols), hole)
			}
			filled := s.build(f, s.element)
			return withArg(filled, pick(s.random, positions), below)
		}
	}
	return nil
}

// element draws what a context has beside its hole. Now and then that is the number 2, the least factor that multiplies.
func (s sampler) element(at slot) *trs.Term {
	if symbols := s.demands.of(at); len(symbols) > 0 && s.chance(4) {
		if f := pick(s.random, symbols); f.Arity == 1 && len(s.demands.recursive(f)) > 0 {
			return trs.App(f, trs.App(f, s.small(at, 1)))
		}
	}
	return s.small(at, maxSampledDepth-1)
}

// loopContext draws the context that some loop runs on, or nil. Where all data is built with one symbol, as app(s, _)
// is, the demands cannot tell it.
func (s sampler) loopContext() *trs.Term {
	for t := range pick(s.random, s.families).Subterms {
		if isPower(t) {
			return t.Args[0].Substitute(func(int) *trs.Term { return blank })
		}
	}
	return nil
}
