package lower

import (
	"math/rand/v2"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	// maxRepeats is how many known families in a row end the sampling.
	maxRepeats      = 300
	maxKnownLemmas  = 4000
	workPerSample   = 300_000
	maxSampledDepth = 3
)

// sampler draws families of start terms, from a fixed seed.
type sampler struct {
	*search
	sorts  *sorts
	random *rand.Rand
}

// sampleFamilies evaluates families that instantiate the loops found so far, or left sides.
func (s *search) sampleFamilies() {
	if !s.spend(len(s.All) * moveWork) {
		return
	}
	sampler := sampler{search: s, sorts: inferSorts(s.Problem), random: rand.New(rand.NewPCG(1, 2))} //nolint:gosec // No secret.
	lefts := s.All.Filter(func(r *trs.Rule) bool { return s.isStart(r.Left) }).Lefts()
	e := &evaluator{search: s, known: map[uint64]*lemma{}}
	seen := map[uint64]bool{}
	for repeats := 0; len(lefts) > 0 && repeats < maxRepeats && s.spend(moveWork); repeats++ {
		seeds := lefts
		if len(s.families) > 0 && sampler.chance(2) {
			seeds = s.families
		}
		start := sampler.instantiate(pick(sampler.random, seeds))
		key := hashOf(start)
		if s.spend(4 * start.Size()); seen[key] || !start.Any(isPower) || !s.isStart(start) {
			continue
		}
		seen[key], repeats = true, 0
		if len(e.known) > maxKnownLemmas {
			clear(e.known)
		}
		e.floor = s.work - workPerSample
		d := s.derive(start, &instance{})
		e.evaluate(d, nil)
		s.offer(start, d.moves, d.degree)
	}
}

func pick[T any](random *rand.Rand, items []T) T { return items[random.IntN(len(items))] }

func (s sampler) chance(oneIn int) bool { return s.random.IntN(oneIn) == 0 }

// instantiate fills the variables of a seed: within its powers by small terms, elsewhere by growing ones.
func (s sampler) instantiate(seed *trs.Term) *trs.Term {
	in := &instance{}
	var fill func(t *trs.Term, sort int, mayGrow bool)
	fill = func(t *trs.Term, sort int, mayGrow bool) {
		switch {
		case t.IsVar() && mayGrow:
			in.bind(t.Var, s.growing(sort, maxSampledDepth))
		case t.IsVar():
			in.bind(t.Var, s.small(sort, maxSampledDepth))
		case isPower(t):
			sort = s.sorts.result(t.Args[0].Sym)
			fill(t.Args[0], sort, false)
			fill(t.Args[1], sort, !s.Runtime || s.chance(6))
		default:
			for i, arg := range t.Args {
				fill(arg, s.sorts.argument(t.Sym, i), mayGrow)
			}
		}
	}
	fill(seed, 0, true)
	family := in.apply(seed)
	if !s.Runtime && !s.chance(4) {
		if context := s.context(s.sorts.result(rootSymbol(seed))); context != nil {
			family = primitivePower(inductionCounter, context, family)
		}
	}
	return family
}

func rootSymbol(t *trs.Term) *trs.Symbol {
	if isPower(t) {
		return t.Args[0].Sym
	}
	return t.Sym
}

// small draws a term without powers, most often a constant.
func (s sampler) small(sort, depth int) *trs.Term {
	builders := s.sorts.builders[sort]
	if len(builders) == 0 || depth == 0 {
		return blank
	}
	f := pick(s.random, builders)
	for tries := 2; tries > 0 && s.isRecursive(f) || depth == 1 && f.Arity > 0 && tries > -8; tries-- {
		f = pick(s.random, builders)
	}
	if !s.Runtime && f.Arity > 0 && s.chance(2) {
		return blank
	}
	return s.build(f, func(sort int) *trs.Term { return s.small(sort, depth-1) })
}

// growing draws a term that most often has a power.
func (s sampler) growing(sort, depth int) *trs.Term {
	if len(s.sorts.builders[sort]) == 0 || depth == 0 || s.chance(6) {
		return s.small(sort, maxSampledDepth)
	}
	context := s.context(sort)
	if context == nil || s.chance(10) {
		return s.build(pick(s.random, s.sorts.builders[sort]), func(sort int) *trs.Term { return s.growing(sort, depth-1) })
	}
	base := s.small(sort, maxSampledDepth)
	if s.chance(6) {
		base = s.growing(sort, depth-1)
	}
	return primitivePower(inductionCounter, context, base)
}

func (s sampler) build(f *trs.Symbol, argument func(sort int) *trs.Term) *trs.Term {
	s.spend(moveWork)
	args := make([]*trs.Term, f.Arity)
	for i := range args {
		args[i] = argument(s.sorts.argument(f, i))
	}
	return trs.App(f, args...)
}

func (s sampler) isRecursive(f *trs.Symbol) bool { return len(s.recursivePositions(f)) > 0 }

func (s sampler) recursivePositions(f *trs.Symbol) []int {
	var positions []int
	for i := range f.Arity {
		if s.sorts.argument(f, i) == s.sorts.result(f) {
			positions = append(positions, i)
		}
	}
	return positions
}

// context draws a context whose hole has its own sort, or nil.
func (s sampler) context(sort int) *trs.Term {
	const tries = 6
	builders := s.sorts.builders[sort]
	for range min(len(builders), 1) * tries {
		f := pick(s.random, builders)
		if positions := s.recursivePositions(f); len(positions) > 0 {
			below := hole
			if s.chance(6) {
				if inner := s.context(sort); inner != nil {
					below = inner
				}
			}
			filled := s.build(f, func(sort int) *trs.Term { return s.small(sort, maxSampledDepth-1) })
			return withArg(filled, pick(s.random, positions), below)
		}
	}
	return nil
}

func hashOf(t *trs.Term) uint64 { return fingerprint(&node{origin: t, focus: blank}) }
