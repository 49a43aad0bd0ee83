package lower

import (
	"cmp"
	"math"
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	// maxRepeats is how many known families in a row end the search.
	maxRepeats    = 500
	maxFamilies   = 500_000
	maxFamilySize = 60
	eliteSize     = 6
	maxPending    = 64
	// A search with at least minOvertime work may get so many times as much again, up to maxOvertime.
	minOvertime    = 300_000
	overtimeFactor = 6
	maxOvertime    = 5_000_000
	// A search with at least minFreshWork is followed by so many fresh starts.
	minFreshWork = 1_000_000
	freshStarts  = 3
)

// specimen is a family of start terms that has been measured.
type specimen struct {
	family *trs.Term
	growth
	size int
}

// kind is what the families of a niche have in common.
type kind struct {
	// repeated is the top of the first context.
	root, repeated *trs.Symbol
	degree         int
	irregular      bool
}

// niche holds the families of one kind.
type niche struct {
	kind
	// elite is the fittest, and pending is the smallest of those that wait for a proof.
	elite, pending []specimen
	// proofWork is what has been spent on its proofs.
	proofWork int
}

// breeder draws families and mutates the slowest. Those that seem to beat the bound go to the prover.
type breeder struct {
	*search
	sampler sampler
	probe   *probe
	prover  *prover
	niches  []*niche
	// seen has the families that were measured, tried those that a proof was tried for, and started their variants.
	seen, tried, started map[uint64]bool
	// credit is the work that measuring has earned for proofs.
	credit int
	// favourite is the most promising of the tried families that seem polynomial.
	favourite specimen
	// sawSteep says that some family has been steep.
	sawSteep bool
	// goal is the degree at which to stop. INF is looked for only in a search that starts from NON_POLY.
	goal int
}

// newBreeder returns nil if there is no work left, or no family to draw.
func (s *search) newBreeder(seed uint64) *breeder {
	if !s.spend(len(s.problem.All) * moveWork) {
		return nil
	}
	b := &breeder{
		search: s, probe: newProbe(s), prover: newProver(s), goal: max(exponential, s.bestDegree+1),
		seen: map[uint64]bool{}, tried: map[uint64]bool{}, started: map[uint64]bool{},
	}
	b.sampler = newSampler(s, b.prover.calls, b.prover.demands, seed)
	if len(b.sampler.lefts) == 0 {
		return nil
	}
	return b
}

// breedAfresh follows a long search with some short ones. A population soon settles on one kind of family, and which
// that is depends on the first draws.
func (s *search) breedAfresh(seed uint64, allowed int) {
	for i := range uint64(freshStarts) {
		if allowed < minFreshWork || s.bestDegree >= min(exponential, s.atMost) {
			return
		}
		s.meter.Allow(allowed / (freshStarts + 1))
		if b := s.newBreeder(seed + 1 + i); b != nil {
			b.breed()
		}
	}
}

func (s *search) breedFamilies(seed uint64) {
	b := s.newBreeder(seed)
	if b == nil {
		return
	}
	for _, family := range s.hints {
		b.consider(canonical(family))
	}
	allowed := s.workLeft()
	b.breed()
	if b.favourite.degree > b.bestDegree && allowed >= minOvertime {
		// Where many families look alike, each gets too little work for a proof with many lemmas.
		s.meter.Allow(min(allowed, maxOvertime))
		clear(b.started)
		b.prove(b.favourite, b.workLeft())
	}
	// No upper bound will be found, so the work that the round would spend on one is better spent here.
	if b.sawSteep && s.atMost == infinite && b.goal == exponential && allowed >= minOvertime {
		s.meter.Allow(min(overtimeFactor*allowed, maxOvertime))
		b.retrySteepest()
		b.breed()
	}
	if s.problem.Runtime && s.problem.FullRewriting() && s.atMost == infinite && s.bestDegree < exponential {
		s.meter.Allow(allowed / copyParts)
		b.findCopies()
	}
}

// retrySteepest gives the smallest families above all polynomials another proof, before any other family.
func (b *breeder) retrySteepest() {
	clear(b.tried)
	clear(b.started)
	for _, n := range b.niches {
		if n.degree >= exponential {
			n.pending, n.proofWork = slices.Clone(n.elite), 0
		} else {
			n.proofWork += b.workLeft() / 2
		}
	}
}

func (b *breeder) breed() {
	proofs := 8
	if b.widest == 1 {
		proofs = 64 // A proof about words is short, and the failures are many.
	}
	proofWork := max(minProofWork, b.workLeft()/proofs)
	for repeats := 0; repeats < maxRepeats && len(b.seen) < maxFamilies && b.goOn(); repeats++ {
		before := b.workLeft()
		if b.consider(b.next()) {
			repeats = 0
		}
		// Proofs may take twice the work of measuring, and any amount once new families have become rare.
		b.credit += 2 * (before - b.workLeft())
		for (b.credit > 0 || repeats > maxRepeats/2) && b.goOn() {
			if !b.proveNext(proofWork) {
				break
			}
		}
	}
}

func (b *breeder) goOn() bool { return b.spend(moveWork) && b.bestDegree < b.goal }

// next draws a new family, or mutates a fit one from the most promising of three niches.
func (b *breeder) next() *trs.Term {
	random := b.sampler.random
	b.sampler.rarity = pick(random, rarities)
	isEarly := len(b.seen) < 2*len(b.sampler.lefts)
	if len(b.niches) == 0 || b.sampler.chance(3) || isEarly && !b.sampler.chance(3) {
		return b.sampler.draw()
	}
	promise := func(n *niche) int { return min(n.degree, b.bestDegree+1) }
	n := pick(random, b.niches)
	for range 2 {
		if rival := pick(random, b.niches); promise(rival) > promise(n) {
			n = rival
		}
	}
	family := b.sampler.mutate(pick(random, n.elite).family)
	for b.sampler.chance(3) {
		family = b.sampler.mutate(family)
	}
	return family
}

// consider measures a family, and reports whether it is new.
func (b *breeder) consider(family *trs.Term) bool {
	size := sizeUpTo(family, maxFamilySize)
	b.charge(4 * size)
	if size > maxFamilySize {
		return false
	}
	key := fingerprint(family)
	if b.seen[key] || !b.isStart(family) {
		return false
	}
	b.seen[key] = true
	s := specimen{family: family, growth: b.probe.measure(family), size: size}
	b.sawSteep = b.sawSteep || s.steep
	if s.degree == 0 {
		return true
	}
	n := b.nicheOf(s)
	n.elite = insertSorted(n.elite, s, eliteSize, b.compareFitness)
	if s.degree > b.bestDegree {
		n.pending = insertSorted(n.pending, s, maxPending, compareSize)
	}
	return true
}

func (b *breeder) nicheOf(s specimen) *niche {
	k := kind{root: rootOf(s.family), degree: s.degree, irregular: s.irregular}
	for t := range s.family.Subterms {
		if isPower(t) && s.degree > b.bestDegree {
			k.repeated = t.Args[0].Sym
			break
		}
	}
	b.charge(len(b.niches) / 8)
	i := slices.IndexFunc(b.niches, func(n *niche) bool { return n.kind == k })
	if i < 0 {
		i, b.niches = len(b.niches), append(b.niches, &niche{kind: k})
	}
	return b.niches[i]
}

func insertSorted(list []specimen, s specimen, limit int, compare func(a, b specimen) int) []specimen {
	i, _ := slices.BinarySearchFunc(list, s, compare)
	list = slices.Insert(list, i, s)
	return list[:min(len(list), limit)]
}

func compareSize(a, b specimen) int { return a.size - b.size }

// compareFitness prefers small families once they beat the bound, since those are easier to prove. Until then
// many steps for the size may lead to a higher degree.
func (b *breeder) compareFitness(x, y specimen) int {
	if x.degree > b.bestDegree {
		return compareSize(x, y)
	}
	density := func(s specimen) float64 {
		return float64(s.steps) / math.Pow(float64(s.size+4), float64(min(s.degree, maxCounts)))
	}
	return cmp.Compare(density(y), density(x))
}
